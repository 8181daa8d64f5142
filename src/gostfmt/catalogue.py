"""What a library adds to a record beside the description: subjects, class marks, copies."""

from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple

SubjectKind = Literal["person", "family", "organisation", "title", "topic", "place", "form"]


class Subject(NamedTuple):
    kind: SubjectKind
    heading: str
    """With its qualifiers: «Петр I (император российский ; 1672–1725)»."""
    subdivisions: tuple[str, ...] = ()
    places: tuple[str, ...] = ()
    """Those of the heading and subdivisions that are place names."""

    def text(self, dash: str = "–") -> str:
        return f" {dash} ".join((self.heading, *self.subdivisions))


class Holding(NamedTuple):
    location: str
    """«аб.», «чз»; empty if the record does not say."""
    copies: int = 1
    inventory_number: str = ""
    accessioned: date | None = None


@dataclass(slots=True)
class Catalogue:
    annotation: str = ""
    subjects: list[Subject] = field(default_factory=list)
    keywords: list[str] = field(default_factory=list)
    bbk: list[str] = field(default_factory=list)
    """ББК class marks, one a string, as recorded."""
    udc: list[str] = field(default_factory=list)
    shelf_mark: str = ""
    author_mark: str = ""
    holdings: list[Holding] = field(default_factory=list)
    created: date | None = None
    """When the record was made."""
