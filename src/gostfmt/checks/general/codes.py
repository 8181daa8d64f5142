"""Standard numbers and coded data."""

import re
from collections.abc import Callable, Iterator

from stdnum import isbn, ismn, issn

from gostfmt.checks.examined import Examined
from gostfmt.checks.rule import Finder, Rule, Spot, matching, not_matching, together
from gostfmt.messages import N_

# A number may be followed by a qualifier, or by a second number: «5-02-011751-X (т. 1)».
_NUMBER = re.compile(r"\d(?:[-–‐ ]{0,3}\d){5,}(?:[-–‐ ]?[XxХх](?!\w))?")
_CHECK_LETTER = str.maketrans("Хх", "XX")
_CYRILLIC = "[А-яЁё]"
_CYRILLIC_CHECK_LETTER = r"\d-?[Хх]"
_YEAR = re.compile(r"(?<!\d)(?:1[4-9]|20)\d\d(?!\d)")
_APPROXIMATE = re.compile(r"между|ок\.|не ран|не позд|после|ценз|\?", re.IGNORECASE)
# Types of date (100$a/8, 008/06) whose first date is the year printed on the resource.
_PRINTED_DATE_TYPES = {"rusmarc": "deghijk", "marc21": "ermpst"}
# 100$a/26-29: the character set that holds Cyrillic, and what to write for it.
_CHARACTER_SETS = {"UTF-8": "50##", "Windows-1251": "0189", "CP866": "0179", "KOI8-R": "0199"}


def _invalid(selector: str, is_valid: Callable[[str], bool]) -> Finder:
    def find(record: Examined) -> Iterator[Spot]:
        for path, value in record.select(selector):
            for number in _NUMBER.findall(value) or [value]:
                if not is_valid(number.translate(_CHECK_LETTER)):
                    yield Spot(path, number)

    return find


def _valid_host_isbn(number: str) -> bool:
    """IRBIS 963^I holds either kind of number; eight characters make an ISSN."""
    return len(issn.compact(number)) == 8 or bool(isbn.is_valid(number))


def _valid_host_issn(number: str) -> bool:
    return len(issn.compact(number)) != 8 or bool(issn.is_valid(number))


def _year_mismatch(coded: str, type_at: int, *sources: str) -> Finder:
    """The coded year is compared with the first of the sources that names a year."""

    def find(record: Examined) -> Iterator[Spot]:
        data = record.first(coded)
        kind, year = data[type_at : type_at + 1], data[type_at + 1 : type_at + 5]
        if not _YEAR.fullmatch(year) or kind not in _PRINTED_DATE_TYPES[record.dialect]:
            return
        for source in sources:
            dates = " ".join(record.values(source))
            if years := _YEAR.findall(dates):
                open_range = dates.rstrip(" .]").endswith(("-", "–")) and years[0] <= year
                if not (min(years) <= year <= max(years) or open_range or _APPROXIMATE.search(dates)):
                    yield Spot(coded, year, dates)
                return

    return find


def _encoding_shows(record: Examined) -> bool:
    """XML and text files state their own encoding, and plain ASCII is true to any declaration."""
    return record.record.container == "ISO 2709" and not all(map(str.isascii, record.record.bodies))


def _false_character_set(record: Examined) -> Iterator[Spot]:
    encoding, declared = record.record.encoding, record.first("100$a")[26:30]
    true = _CHARACTER_SETS.get(encoding)
    if true and declared[:2].isdigit():
        code = true.removeprefix("01")[:2]
        if code not in (declared[:2], declared[2:]):
            yield Spot("100$a", encoding, f"100$a/26-29 = {true}")


def _false_unicode_flag(record: Examined) -> Iterator[Spot]:
    is_unicode = record.record.encoding == "UTF-8"
    if is_unicode != (record.leader(9) == "a"):
        yield Spot("000", record.record.encoding, f"000/09 = {'a' if is_unicode else '#'}")


RULES = (
    Rule(
        "bad-isbn",
        "error",
        N_("ISBN «{value}» has a wrong check digit or length; correct it, or move it to $z if it is printed so"),
        rusmarc=_invalid("010$a 461$1010$a 463$1010$a", isbn.is_valid),
        irbis=together(_invalid("010$a 461$i", isbn.is_valid), _invalid("963$i", _valid_host_isbn)),
        marc21=_invalid("020$a 773$z", isbn.is_valid),
    ),
    Rule(
        "bad-issn",
        "error",
        N_("ISSN «{value}» has a wrong check digit or length; compare it with the publication"),
        rusmarc=_invalid("011$a 225$x 461$1011$a 463$1011$a", issn.is_valid),
        irbis=together(_invalid("011$a 225$x 461$j", issn.is_valid), _invalid("963$i", _valid_host_issn)),
        marc21=_invalid("022$a 440$x 490$x 773$x", issn.is_valid),
    ),
    Rule(
        "bad-ismn",
        "error",
        N_("ISMN «{value}» has a wrong check digit or length; correct it, or move it to $z if it is printed so"),
        # The older form has M where the newer has 979-0.
        rusmarc=_invalid("013$a", lambda number: ismn.is_valid(number) or ismn.is_valid("M" + number)),
    ),
    Rule(
        "year-mismatch",
        "error",
        N_("the coded year is {value}, but the date of publication is «{expected}»; correct the wrong one"),
        rusmarc=_year_mismatch("100$a", 8, "210$dh", "463$1210$d", "461$1210$d"),
        marc21=_year_mismatch("008", 6, "260$cg 264$c", "773$dg"),
    ),
    Rule(
        "bad-coded-data",
        "warning",
        N_("«{value}» is not 36 positions that begin with the date of entry; restore the missing or shifted ones"),
        # Exports drop the blanks at the end, so the language of cataloguing at 22-24 shows that nothing has shifted.
        rusmarc=not_matching("100$a", r"(?:19|20)\d\d[01]\d[0-3]\d.{14}(?:[a-z]{3}|[ #|]{3}).{0,11}"),
    ),
    Rule(
        "cyrillic-in-code",
        "warning",
        N_("the code «{value}» has a Cyrillic letter; type a Latin one"),
        rusmarc=together(
            matching("100$a", rf"^\d{{8}}(?=.[\d ]{{8}}).*{_CYRILLIC}"),
            matching("101$abc 102$a 105$a 106$a 110$a 135$a 181$ab 182$a 801$a", _CYRILLIC),
            matching("010$a 011$a", _CYRILLIC_CHECK_LETTER),
        ),
        irbis=together(matching("101 102", _CYRILLIC), matching("010$a 011$a", _CYRILLIC_CHECK_LETTER)),
        marc21=together(matching("008 041$a", _CYRILLIC), matching("020$a 022$a", _CYRILLIC_CHECK_LETTER)),
    ),
    Rule(
        "false-encoding",
        "warning",
        N_("the record is in {value} but declares another encoding; set {expected} in the export"),
        rusmarc=_false_character_set,
        marc21=_false_unicode_flag,
        when=_encoding_shows,
    ),
)
