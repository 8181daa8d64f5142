"""Where a document goes: checked before the work, and replaced only by a finished file."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, Literal, get_args

from gostfmt.errors import OutputError
from gostfmt.messages import Message

Format = Literal["html", "pdf", "docx"]
FORMATS: tuple[Format, ...] = get_args(Format)


def format_of(path: str | os.PathLike[str]) -> Format:
    """The format that the ending asks for. Raises OutputError if no document could be saved there."""
    target = Path(path)
    ending = target.suffix.lower()[1:]
    ending = "html" if ending == "htm" else ending
    if ending not in FORMATS:
        raise OutputError(Message("wrong-ending", "the name must end in .html, .pdf or .docx"), str(path))
    try:
        if not target.parent.is_dir():
            raise OutputError(Message("no-folder", "there is no folder «{folder}»", folder=target.parent), str(path))
        if target.is_dir():
            raise OutputError(Message("output-is-folder", "this is a folder; name a file"), str(path))
        if target.is_file():
            target.open("r+b").close()
        elif not os.access(target.parent, os.W_OK):
            raise PermissionError
    except OSError as error:
        raise _refusal(error, path) from error
    return ending


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file to write, which takes the place of `path` only if the block ends without an error."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".gostfmt-{secrets.token_hex(6)}.tmp"
    try:
        if target.exists() and not target.is_file():  # a device or a pipe is written to, never replaced
            with target.open("wb") as file:
                yield file
            return
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise _refusal(error, path) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _refusal(error: OSError, path: str | os.PathLike[str]) -> OutputError:
    if isinstance(error, PermissionError):
        message = Message(
            "output-locked",
            "the file cannot be written: close it if it is open in Word or another program, or choose another name",
        )
    else:
        message = Message("output-failed", "the file cannot be written: {cause}", cause=error.strerror or error)
    return OutputError(message, str(path))
