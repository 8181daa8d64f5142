"""Books in MARC 21, as the school libraries of Surgut enter them in MARC-SQL."""

import re
from collections.abc import Iterator

from gostfmt.checks.examined import Examined
from gostfmt.checks.general.headings import absent_heading, needless_heading
from gostfmt.checks.general.text import edge_signs
from gostfmt.checks.rule import Rule, Spot, lacking, matching, not_matching, together
from gostfmt.messages import N_

# З, Ч, О and I take a hyphen, lest they be read as figures.
_AUTHOR_MARK = r"[ЗЧОI]-\d\d|(?![ЗЧОI])[А-ЯЁA-Z] ?\d\d"
_ARTICLES = {
    "eng": "the|an?",
    "ger": "der|die|das|eine?",
    "fre": "les?|la|une?|l(?=['’])",
    "spa": "el|l[ao]s|la|una?",
    "ita": "il|l[aeo]|gli|una?|l(?=['’])",
}
_FILING_LETTERS = str.maketrans("ЁЙ", "ЕИ")
# A word in lower case cut at a consonant, or a contraction; not «1917 г.» or «XX в.», which the manual itself writes.
_ABBREVIATION = (
    r"(?<![\w.])(?!(?:вв?|гг?)\.)[А-ЯЁ]?[а-яё]*[бвгджзклмнпрстфхцчшщ]\.(?!\.)|\b[а-яё]+-(?:во|ра|ка|т|н|ние)\b"
)
# In running text a stop before a capital, or at the end, may close a sentence.
_ABBREVIATION_IN_TEXT = r"(?<![\w.])(?!(?:вв?|гг?)\.)[А-ЯЁ]?[а-яё]*[а-яё]\.(?:,|\s*[а-яё])"


def _non_filing_length(record: Examined) -> int:
    title = record.first("245$a")
    articles = _ARTICLES.get(record.first("041$a")[:3], _ARTICLES["eng"])
    found = re.match(rf"[\W_]*(?:(?:{articles})[\s'’][\W_]*)?", title, re.IGNORECASE)
    return found.end() if found else 0


def _non_filing_count(record: Examined) -> Iterator[Spot]:
    length = min(_non_filing_length(record), 9)
    for path, field in list(record.fields("245"))[:1]:
        if (recorded := field.indicators[1].replace(" ", "0")) != str(length):
            yield Spot(path, recorded, length)


def _foreign_author_mark(record: Examined) -> Iterator[Spot]:
    heading = record.first("100$a 110$a 111$a") or record.first("245$a")[_non_filing_length(record) :]
    letter = heading.lstrip('«"[')[:1].upper()
    for path, mark in record.select("090$x"):
        if letter.isalpha() and mark[0].upper().translate(_FILING_LETTERS) != letter.translate(_FILING_LETTERS):
            yield Spot(path, mark, letter)


def _other_authors(record: Examined) -> int:
    """MARC-SQL keeps only authors in 700; a role shows a record borrowed from another catalogue."""
    return sum(not field.all("e4") for _, field in record.fields("700"))


def _author_twice(record: Examined) -> Iterator[Spot]:
    first = record.first("100$a").replace(" ", "")
    return (Spot(path, name) for path, name in record.select("700$a") if name.replace(" ", "") == first)


RULES = (
    Rule(
        "school-author-mark",
        "error",
        N_("enter the author mark as a capital and two figures, «С 16», with a hyphen after З, Ч, О and I: «Ч-14»"),
        marc21=together(lacking("090$x"), not_matching("090$x", _AUTHOR_MARK)),
    ),
    Rule(
        "school-author-mark-letter",
        "warning",
        N_("the author mark «{value}» should begin with {expected}, as the heading or else the title does"),
        marc21=_foreign_author_mark,
    ),
    Rule(
        "school-needless-heading",
        "error",
        N_("a work of four or more authors has no heading; move «{value}» to {expected}"),
        marc21=needless_heading("100", _other_authors),
        replaces="needless-heading",
    ),
    Rule(
        "school-missing-heading",
        "error",
        N_("a work of one to three authors goes under the first; move that name to {expected}"),
        marc21=absent_heading("100", _other_authors),
        replaces="missing-heading",
    ),
    Rule(
        "school-author-twice",
        "warning",
        N_("«{value}» is already in 100; keep only the other authors in 700"),
        marc21=_author_twice,
    ),
    Rule(
        "school-name-form",
        "warning",
        N_("write «{value}» as the surname, a comma and the initials"),
        marc21=matching("100$a 700$a", r"^[^,]*\b[А-ЯЁA-Z]\.[^,]*$"),
    ),
    Rule(
        "school-non-filing",
        "error",
        N_("indicator 2 is {value}, but the signs and article before the first word number {expected}; set it so"),
        marc21=_non_filing_count,
    ),
    Rule(
        "school-separator",
        "warning",
        N_("divide the items of «{value}» with semicolons"),
        marc21=together(
            # Not a comma inside brackets, nor that of «Сургут, Бажова (улица)» or «60-е, XX».
            matching("090$f 091$i 650$a 653$a 655$a 952$d", r",(?![^(]*\))"),
            matching("650$z", r",(?![^(;]*\)|[^;,]*\()"),
            matching("650$y", r"(?<!-е),"),
            matching("020$c", r"\d, +\d"),
        ),
    ),
    Rule(
        "school-class-mark",
        "warning",
        N_("write «{value}» without spaces, and join several class marks with +"),
        marc21=together(matching("090$a", r"\s"), matching("091$a", r"[\s;]")),
    ),
    Rule(
        "school-abbreviation",
        "warning",
        N_("spell out the words of «{value}», unless the book itself abbreviates them"),
        marc21=together(
            matching("650$az 653$a 655$a", _ABBREVIATION), matching("245$a 440$a 520$a", _ABBREVIATION_IN_TEXT)
        ),
    ),
    Rule(
        "school-edge-sign",
        "warning",
        N_("«{value}» begins or ends with a sign that is supplied in printing; delete it"),
        marc21=edge_signs,
        replaces="edge-sign",
    ),
    Rule(
        "school-contents",
        "warning",
        N_("the lead-in of «{value}» is supplied in printing; delete it and set indicator 1"),
        marc21=matching("505$a", r"(?i)^(?:в |из )?содерж(?:\.|ани[еия])\s*:"),
    ),
)
