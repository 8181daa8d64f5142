"""How long work tells its caller where it is, and what went amiss."""

from collections.abc import Callable
from typing import Literal

from gostfmt.messages import Message

Stage = Literal["records", "pdf", "docx"]

Progress = Callable[[Stage, int, int | None], None]
"""Called with the stage, the steps done and their total if it is known. It may raise to stop the work."""

Warn = Callable[[Message], None]


def silent(stage: Stage, done: int, total: int | None) -> None:
    """For a caller who does not ask."""
