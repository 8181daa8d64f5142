"""Elements that GOST R 7.0.100 requires of a book, an article or an online resource."""

import re
from collections.abc import Iterator

from gostfmt.checks.examined import Examined
from gostfmt.checks.kinds import is_archival, is_article, is_description, is_electronic, is_online, is_patent, worksheet
from gostfmt.checks.rule import Finder, Rule, Spot, lacking, matching, together
from gostfmt.messages import N_

_PAGES = re.compile(r"(?<!\w)(?:[СCPSЛ]|стр|стб|pp)\.\s*\[?[\dIVX]", re.IGNORECASE)
_ACCESS_DATE = re.compile(r"дата\s+обращения", re.IGNORECASE)


def _needs_year(record: Examined) -> bool:
    """A set and its volumes may leave the year to each other; patents and websites have none."""
    if is_article(record) or is_archival(record) or is_online(record) or is_patent(record):
        return False
    if record.dialect == "irbis":
        return is_description(record) and worksheet(record) != "J"
    in_set = record.leader(8) == "1" or record.has("461$1001 461$1210$d 773$w")
    return is_description(record) and not in_set and record.leader(7) not in ("s", "i", "c")


def _has_pages(record: Examined) -> bool:
    """Not a track of a disc, nor a page of a website."""
    on_paper = record.leader(6) not in ("g", "i", "j") and not (is_electronic(record) or is_online(record))
    return on_paper and is_article(record)


def _no_year(selector: str) -> Finder:
    return together(lacking(selector), matching(selector, r"(?i)\bб\. ?г\b"))


def _pages(selector: str, typed_in: str) -> Finder:
    """Some catalogues type the pages after the issue number, or in the extent."""

    def find(record: Examined) -> Iterator[Spot]:
        if not (record.has(selector) or any(map(_PAGES.search, record.values(typed_in)))):
            yield Spot((selector or typed_in).split()[0])

    return find


def _access_date(path: str, coded: bool = True) -> Finder:
    """The date has a subfield of its own (`coded`), or is written out in any note."""

    def find(record: Examined) -> Iterator[Spot]:
        if not ((coded and record.has(path)) or any(map(_ACCESS_DATE.search, record.record.bodies))):
            yield Spot(path)

    return find


RULES = (
    Rule(
        "missing-year",
        "warning",
        N_("there is no date of publication; enter it, or a probable one in square brackets (not «б. г.»)"),
        rusmarc=_no_year("210$d 210$h"),
        irbis=_no_year("210$d 461$h"),
        marc21=_no_year("260$c 264$c"),
        when=_needs_year,
    ),
    Rule(
        "missing-host",
        "error",
        N_("the article does not say where it was published; enter the title of the journal or book"),
        rusmarc=lacking("461 463$1200$a 463$1001 463$t"),
        irbis=lacking("463$c 463$w"),
        marc21=lacking("773$t 773$a 773$w"),
        when=is_article,
    ),
    Rule(
        "missing-pages",
        "warning",
        N_("the article has no pages; enter where it stands in its host"),
        rusmarc=_pages("463$1200$v 463$v", typed_in="463$1200$a 461$1200$v 215$a"),
        irbis=_pages("463$s 463$n", typed_in="463$hk"),
        marc21=_pages("", typed_in="773$g 773$q 300$a"),
        when=_has_pages,
    ),
    Rule(
        "missing-access-date",
        "warning",
        N_("an online resource needs the date when it was consulted; enter it"),
        rusmarc=_access_date("856$e"),
        irbis=_access_date("951$3"),
        marc21=_access_date("856$z", coded=False),
        when=is_online,
    ),
)
