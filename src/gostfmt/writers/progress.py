"""How long work tells its caller where it is."""

from collections.abc import Callable
from typing import Literal

Stage = Literal["records", "pdf", "docx"]

Progress = Callable[[Stage, int, int | None], None]
"""Called with the stage, the steps done and their total if it is known. It may raise to stop the work."""


def silent(stage: Stage, done: int, total: int | None) -> None:
    """For a caller who does not ask."""
