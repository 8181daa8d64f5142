"""One fault in one record."""

import dataclasses
from typing import Literal

from gostfmt.errors import locate
from gostfmt.messages import printable, translate

Severity = Literal["error", "warning"]


@dataclasses.dataclass(frozen=True, slots=True)
class Finding:
    rule: str
    severity: Severity
    file: str | None
    number: int
    """Position of the record in its file, from 1."""
    id: str | None
    """Field 001."""
    field: str | None
    """«700», «010$a», «463$1200$v» for an embedded field, «000» for the leader; None for the whole record."""
    _template: str = dataclasses.field(repr=False)
    _value: object = dataclasses.field(repr=False)
    _expected: object = dataclasses.field(repr=False)

    @property
    def message(self) -> str:
        """What is wrong and what to do, in the current language."""
        return printable(translate(self._template, value=self._value, expected=self._expected))

    def as_dict(self) -> dict[str, str | int | None]:
        """What a line of `gostfmt check --format jsonl` holds."""
        return {key: getattr(self, key) for key in ("rule", "severity", "file", "number", "id", "field", "message")}

    def __str__(self) -> str:
        parts = locate(self.file, self.number), printable(self.field or ""), f"{self.message} [{self.rule}]"
        return ": ".join(filter(None, parts))
