"""The heading against the number of authors: one to three go under the first, more under the title (GOST 7.80, 5.2)."""

import re
from collections.abc import Callable, Iterator

from gostfmt.checks.examined import Examined
from gostfmt.checks.kinds import is_patent
from gostfmt.checks.rule import Finder, Rule, Spot
from gostfmt.messages import N_

MOST_AUTHORS = 3

_HEADINGS = {"rusmarc": "700 710 720 740", "irbis": "700 710", "marc21": "100 110 111 130"}
_STATEMENTS = {"rusmarc": "200$f", "irbis": "200$f", "marc21": "245$c"}
_OTHERS = re.compile(r"\bи\s*др\b|\bet\s+al\b")
# «под ред.», «сост.», «пер.»: any word in lower case shows that the names may not be the authors'.
_ROLE_WORD = re.compile(r"\b[a-zа-яё]{3,}|\b(?:Под|Сост|Ред|Пер|Отв|Авт|Ed)\b")

CoAuthors = Callable[[Examined], int]


def _first_statement(record: Examined) -> str:
    return record.first(_STATEMENTS[record.dialect]).partition(";")[0]


def _in_701(record: Examined) -> int:
    return sum(bool(field.first("a")) and field.first("4")[:3] in ("", "070") for _, field in record.fields("701"))


def _named_as_authors(record: Examined) -> int:
    """MARC 21 keeps co-authors, editors and translators in one field; the role or the statement tells them apart."""
    statement = _first_statement(record)
    names = "" if _ROLE_WORD.search(statement) else statement
    count = 0
    for _, field in record.fields("700"):
        surname, role = field.first("a").partition(",")[0], "".join(field.all("e4")).lower().rstrip(".,")
        is_author = role in ("авт", "автор", "author", "aut", "070") if role else surname and surname in names
        count += bool(is_author and not field.first("t"))
    return count


def _joins_separate_works(record: Examined) -> bool:
    """A collection without a common title goes under its first author, however many follow."""
    if record.dialect == "marc21":
        return any(" / " in value for value in record.values("245$abc"))
    return record.has("423 922") or (len(record.values("200$a")) > 1 and len(record.values("200$f")) > 1)


def needless_heading(tag: str, co_authors: CoAuthors) -> Finder:
    def find(record: Examined) -> Iterator[Spot]:
        name, statement = record.first(f"{tag}$a"), _first_statement(record)
        if name and not _joins_separate_works(record):
            shortened = _OTHERS.search(statement) and name.partition(",")[0] in statement
            if co_authors(record) >= MOST_AUTHORS or (shortened and not _ROLE_WORD.search(statement)):
                yield Spot(tag, name, "700" if tag == "100" else "701")

    return find


def absent_heading(tag: str, co_authors: CoAuthors) -> Finder:
    def find(record: Examined) -> Iterator[Spot]:
        headed = record.has(_HEADINGS[record.dialect]) or (record.dialect != "marc21" and record.has("461"))
        statement = _first_statement(record)
        under_title = is_patent(record) or _OTHERS.search(statement) or _ROLE_WORD.match(statement)
        if not (headed or under_title) and 0 < co_authors(record) <= MOST_AUTHORS:
            yield Spot(tag, expected=tag)

    return find


def _rival_headings(record: Examined) -> Iterator[Spot]:
    first, *others = [tag for tag in _HEADINGS[record.dialect].split() if record.has(f"{tag}$a")] or [""]
    return (Spot(tag, first) for tag in others)


RULES = (
    Rule(
        "needless-heading",
        "warning",
        N_("a work of four or more authors has no heading; move «{value}» to {expected}"),
        marc21=needless_heading("100", _named_as_authors),
        every=needless_heading("700", _in_701),
    ),
    Rule(
        "missing-heading",
        "warning",
        N_("a work of one to three authors goes under the first; move that name to {expected}"),
        marc21=absent_heading("100", _named_as_authors),
        every=absent_heading("700", _in_701),
    ),
    Rule(
        "two-headings",
        "error",
        N_("the record already has a heading in {value}; make one of the two an added entry"),
        every=_rival_headings,
    ),
)
