"""Everything that gostfmt raises on purpose."""

from gostfmt.messages import Message, printable, translate


class GostfmtError(Exception):
    """A fault in the input, the settings or the surroundings. `str()` says where, and what to do."""

    def __init__(
        self, message: Message, file: str | None = None, number: int | None = None, line: int | None = None
    ) -> None:
        super().__init__(message, file, number, line)
        self._message = message
        self.code = message.code
        self.file = file
        self.number = number
        self.line = line

    @property
    def reason(self) -> str:
        """The message without the place."""
        return str(self._message)

    def __str__(self) -> str:
        place = locate(self.file, self.number, self.line)
        return f"{place}: {self.reason}" if place else self.reason


class InputError(GostfmtError):
    """A whole input cannot be read: it is missing, empty or not a catalogue export."""


class RecordError(GostfmtError):
    """One record cannot be read or described. The others are not affected."""


class SettingsError(GostfmtError, ValueError):
    """A wrong option, or a fault in gostfmt.toml or in a library's abbreviation table."""


class OutputError(GostfmtError):
    """A document cannot be made or saved."""


class SkippedRecordWarning(UserWarning):
    """A record was left out, and the caller gave no `on_error`."""


def unexpected(error: Exception) -> Message:
    return Message("internal", "a fault in gostfmt itself, please report it: {error}", error=repr(error))


def locate(file: str | None, number: int | None = None, line: int | None = None) -> str:
    """A place as messages name it: «export.iso, record 12»."""
    parts = [printable(file)] if file else []
    if number is not None:
        parts.append(translate("record {number}", number=number))
    if line is not None:
        parts.append(translate("line {line}", line=line))
    return ", ".join(parts)
