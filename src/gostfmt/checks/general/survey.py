"""Rules that look beyond one record. Their finders yield keys; the Survey compares those and keeps no record."""

import re
from collections.abc import Collection, Iterable, Iterator
from hashlib import blake2b
from typing import NamedTuple

from gostfmt.checks.examined import Examined
from gostfmt.checks.finding import Finding
from gostfmt.checks.kinds import is_article, is_description
from gostfmt.checks.rule import Finder, Origin, Rule, Spot, present
from gostfmt.errors import locate
from gostfmt.messages import N_

_KEYS = {"rusmarc": "001", "irbis": "903", "marc21": "001"}
_NOT_SIGNIFICANT = re.compile(r"[^\w|]+")


def _edition(*, title: str, imprint: str, part: str, isbn: str, details: str) -> Finder:
    """Two records are of one edition if they agree in title, imprint and part, and then in ISBN or in every detail.

    The subtitle counts as the part: volumes that share an ISBN may differ in nothing else.
    """

    def find(record: Examined) -> Iterator[Spot]:
        if record.has(title) and record.has(imprint):
            for proof in (details, isbn) if record.has(isbn) else (details,):
                text = "|".join(record.values(f"{title} {imprint} {part} {proof}")).casefold().replace("ё", "е")
                digest = blake2b(_NOT_SIGNIFICANT.sub("", text).encode(errors="replace"), digest_size=12).digest()
                yield Spot(None, digest)

    return find


def _needs_linked_record(record: Examined) -> bool:
    """Articles are exported without their journals, and need only the title that they embed."""
    return not (is_article(record) and record.has("461$1200$a" if record.has("461") else "463$1200$a 773$t"))


def _rusmarc_sets(record: Examined) -> Iterable[Spot]:
    """In anything but an article 463 points down, to a part."""
    return present("461$1001 463$1001" if is_article(record) else "461$1001 462$1001")(record)


def _marc21_sets(record: Examined) -> Iterator[Spot]:
    # The number may follow the code of its catalogue: «(RuMoRGB)000000002».
    return (Spot(path, value.rpartition(")")[2]) for path, value in record.select("773$w"))


MISSING_SET = Rule(
    "missing-set",
    "warning",
    N_("the linked record «{value}» is not in the input; export it too, or correct the link"),
    rusmarc=_rusmarc_sets,
    irbis=present("933"),
    marc21=_marc21_sets,
    when=_needs_linked_record,
)
DUPLICATE_ID = Rule(
    "duplicate-id",
    "error",
    N_("«{value}» already identifies another record ({expected}); give each record its own identifier"),
    every=lambda record: present(_KEYS[record.dialect])(record),
)
DUPLICATE_RECORD = Rule(
    "duplicate-record",
    "warning",
    N_("the same edition is already described ({expected}); merge the two records and their copies"),
    rusmarc=_edition(
        title="200$a",
        imprint="210$d 463$1200$av 463$1210$d",
        part="200$ehiv 205$a 461$1001 461$1200$av 462$1200$av 856$u",
        isbn="010$a",
        details="210$ac 215$a 225$v 700$ab 710$ab",
    ),
    irbis=_edition(
        title="200$av",
        imprint="210$d 461$h 463$cjvhs",
        part="200$e 205$a 461$cx 923$hikl 951$i",
        isbn="010$a",
        details="210$ac 215$a 225$v 700$ab 710$ab",
    ),
    marc21=_edition(
        title="245$a",
        imprint="260$c 264$c 773$tgw",
        part="245$bnp 250$a 856$u",
        isbn="020$a",
        details="100$a 110$a 260$ab 264$ab 300$a",
    ),
    when=is_description,
)
RULES = (MISSING_SET, DUPLICATE_ID, DUPLICATE_RECORD)


class _Place(NamedTuple):
    """A file and a number, worded only when the message is read."""

    file: str | None
    number: int

    def __str__(self) -> str:
        return locate(*self)


class Survey:
    def __init__(self, disabled: Collection[str]) -> None:
        self._rules = [rule for rule in RULES if rule.code not in disabled]
        self._ids: dict[str | None, dict[object, int]] = {}
        """By file, since two catalogues may well use the same numbers."""
        self._editions: dict[object, _Place] = {}
        self._open_links: list[tuple[Origin, Spot]] = []

    def add(self, record: Examined, origin: Origin) -> Iterator[Finding]:
        ids = self._ids.setdefault(origin.file, {})
        for spot in DUPLICATE_ID.spots(record):
            if spot.value not in ids:
                ids[spot.value] = origin.number
            elif DUPLICATE_ID in self._rules:
                yield DUPLICATE_ID.finding(origin, spot._replace(expected=_Place(None, ids[spot.value])))
        if DUPLICATE_RECORD in self._rules:
            here = _Place(origin.file, origin.number)
            places = [self._editions.setdefault(spot.value, here) for spot in DUPLICATE_RECORD.spots(record)]
            if first := next((place for place in places if place is not here), None):
                shown = first._replace(file=None) if first.file == origin.file else first
                yield DUPLICATE_RECORD.finding(origin, Spot(None, expected=shown))
        if MISSING_SET in self._rules:
            self._open_links += [(origin, spot) for spot in MISSING_SET.spots(record) if spot.value not in ids]

    def finish(self) -> Iterator[Finding]:
        """A set may follow its volumes, so only the end of the input shows that it is missing."""
        for origin, spot in self._open_links:
            if not any(spot.value in ids for ids in self._ids.values()):
                yield MISSING_SET.finding(origin, spot)
