"""The contexts to which a table can confine an abbreviation. Each is asked about the words from `first` to `last`."""

import re
from collections.abc import Callable

from gostfmt.abbrev.morphology import looks_relative
from gostfmt.abbrev.passage import Passage
from gostfmt.patterns import pattern

_YEAR = pattern(r"(?:\d+-)?(?:\d{3,4}(?:-[а-я]{1,2})?|\d0-(?:х|е|м|ми|ые|ых))|\d{4}-\d\d")
_CENTURY = pattern(r"[IVXХ]+(?:-[IVXХ]+)?(?:-[а-я]{1,2})?|(?:\d\d?-)?[12]?\d(?:-[а-я]{1,2})?")
_TIME_UNIT = pattern(r"гг?|вв?|(?:год|век)(?:а|у|е|ы|ов|ах)?")
_BODY = pattern(
    r"(?:акад|ассоц|ин-т|институт|каф|колле[гд]|ком(?:ис|итет|$)|лаб|о-в|обществ[оаеу]|отд|редкол|сектор|секци|союз"
    r"|совет(?:[ауе]|ом)?$|ун-т|университет|фак(?:ультет|$)|б-к|библиотек|музе[йяе]|правлени|президиум|центр(?:а|ом)?$"
    r"|филиал|школ|редакци|газет|журнал|ансамбл|оркестр|хор(?:а|ом)?$|агентств|оргкомитет|палат|фонд).*"
)
_POST = pattern(
    r"(?:дир|ред(?:актор|$)|пред(?:седател|$)|министр|нач(?:альник|$)|рук(?:оводител|$)|зав(?:едующ|$)|глав[ыа]$"
    r"|декан|ректор|проректор|губернатор|президент|мэр|команд[иу]|прокурор|секретар|инженер|конструктор|управляющ).*"
)
_DISCIPLINE = pattern(r"наук|философии|богословия|теологии|искусствоведения|архитектуры|культурологии|медицины|права")
_TERRITORY = pattern(r"обл(?:аст[ьиея].*)?|окр(?:уг.*)?|респ(?:ублик.*)?")
_PROJECTION = pattern(r"(?:проекци|пр-ци).*")
_EDITION = pattern(r"\d\S{0,4}(?: \S{1,20}){0,3} (?:[eé]dition|auflage|ausgabe|(?:[eé]d|aufl|ausg)\.)", re.IGNORECASE)
# «Города России» are the towns of Russia, not a town of that name.
_LANDS = pattern(r"росси[ия]|руси|сибири|европы|азии|африки|америки|[а-я]+[лржмб]ья|кавказа|крыма|севера|мира|урала")


def _number_before(passage: Passage, at: int) -> str:
    """The number that the word counts or is counted by: «3 тома», «[20] отдельных листов»."""
    for place in range(at, max(at - 3, 0), -1):
        if not passage.follows_on(place, ("]",)):
            break
        if passage.is_number(place - 1):
            return passage.word(place - 1)
        if not (passage.is_abbreviation(place - 1) or passage.is_attribute(place - 1)):
            break
        if _TIME_UNIT.fullmatch(passage.form(place - 1)) or len(passage.word(place - 1)) < 2:
            break
    return ""


def _after_figures(passage: Passage, first: int, _last: int) -> bool:
    number = _number_before(passage, first)
    if number and not passage.is_number(first - 1):
        return number.isdigit()
    german_ordinal = passage.word(first).isascii() and passage.sign_before(first) == "."
    return bool(re.fullmatch(r"[^-]+(?:-[\dIVX]+|-\w{1,3})?", number)) or (
        german_ordinal and passage.word(first - 1).isdigit()
    )


def _before_figures(passage: Passage, _first: int, last: int) -> bool:
    return passage.sign_before(last + 1) in ("", "[") and passage.is_number(last + 1)


def _figures(passage: Passage, first: int, last: int) -> bool:
    if _after_figures(passage, first, last):
        return True
    if passage.zone == "numbering":
        return _before_figures(passage, first, last) or passage.has(last + 1, "Anum") or passage.has(first - 1, "Anum")
    # In «карта 1812 года» the figures belong to the year.
    is_date = _TIME_UNIT.fullmatch(passage.form(last + 2)) or re.match(r"(?:1[5-9]|20)\d\d\b", passage.word(last + 1))
    return _before_figures(passage, first, last) and (not is_date or passage.word(first).isascii())


def _year(passage: Passage, first: int, _last: int) -> bool:
    return bool(_YEAR.fullmatch(_number_before(passage, first)))


def _century(passage: Passage, first: int, _last: int) -> bool:
    return bool(_CENTURY.fullmatch(_number_before(passage, first)))


def _span(passage: Passage, first: int, last: int) -> bool:
    """Several years or centuries."""
    is_dated = _century if passage.form(first).startswith("век") else _year
    if not is_dated(passage, first, last):
        return False
    if all("plur" in reading.tags for reading in passage.readings(first)):
        return True
    is_range = passage.sign_before(first - 1) in ("-", "–", "—") and passage.is_number(first - 2)
    return passage.may_be(first, "plur") and (is_range or bool(re.search(r"-[\dIVXХ]", passage.word(first - 1))))


def _duration(passage: Passage, first: int, last: int) -> bool:
    return passage.zone == "physical" and _after_figures(passage, first, last)


def _is_genitive(passage: Passage, at: int) -> bool:
    return passage.may_be(at, "gent") and not passage.has(at, "PREP", "CONJ")


def _is_person(passage: Passage, at: int) -> bool:
    if not passage.is_capitalised(at):
        return False
    if passage.is_initial(at) or passage.is_initial(at + 1) or passage.may_be(at, "Name", "Surn"):
        return True
    is_foreign = not any(reading.known for reading in passage.readings(at))
    is_cut = passage.is_abbreviation(at) and bool(passage.word(at + 1))
    return is_foreign and not is_cut and not passage.word(at).isupper()


def _person(passage: Passage, first: int, last: int) -> bool:
    """Before a name, with other titles between them or not; or after a name and a comma."""
    names_an_owner = False  # «художник книги А. Петров», but «художник эпохи Пушкина»
    for place in passage.following(last, (":", ",", "[")):
        if _is_person(passage, place):
            if not names_an_owner or passage.is_initial(place) or ":" in passage.gaps[place]:
                return True
            break
        form = passage.form(place)
        if form in ("имени", "им") or (form == "и" and passage.is_capitalised(place + 1)):
            break
        if form == "и" or passage.is_abbreviation(place) or passage.is_attribute(place) or passage.has(place, "anim"):
            continue
        if not _is_genitive(passage, place):
            break
        names_an_owner = True
    after_name = passage.sign_before(first).lstrip(".)") in (",", "(") and _is_person(passage, first - 1)
    return after_name and not passage.is_capitalised(first)


def _clergy(passage: Passage, first: int, last: int) -> bool:
    """«Отец Иоанн» is a priest; «отец Иоанна» is a parent."""
    if not (passage.goes_on(last) and passage.is_capitalised(last + 1)):
        return False
    names = [name for name in passage.readings(last + 1) if {"Name", "masc"} <= name.tags]
    return any(title.agrees_with(name) for title in passage.readings(first) for name in names)


def _dedication(passage: Passage, first: int, last: int) -> bool:
    if passage.follows_on(first) and passage.has(first - 1, "PREP", "Apro") and not passage.has_stop(first - 1):
        return False
    return any(passage.is_capitalised(at) or passage.is_number(at) for at in passage.following(last, ("«", '"')))


def _body(passage: Passage, _first: int, last: int) -> bool:
    if passage.sign_before(last + 1) in ("«", '"'):
        return True
    return any(
        _BODY.fullmatch(passage.form(place)) or (len(passage.word(place)) > 1 and passage.word(place).isupper())
        for place in passage.after_attributes(last)
    )


def _place(passage: Passage, first: int, last: int) -> bool:
    name = last + 1
    after_name = passage.follows_on(first) and passage.is_capitalised(first - 1)
    if passage.material == "map" and after_name and looks_relative(passage.form(first - 1)):
        return True  # «Онежское озеро»
    if passage.sign_before(name) in ("«", '"'):
        return True
    if not (passage.goes_on(last) and passage.is_capitalised(name)) or _LANDS.fullmatch(passage.form(name)):
        return False
    if passage.word(name).isupper() and not passage.word(first).isupper():
        return passage.is_initial(name)
    found = passage.readings(name)
    if (head := passage.head_of(name, tuple(r for r in found if r.is_attribute))) and not head.is_proper:
        return False
    if not found or not found[0].known or any("nomn" in reading.tags for reading in found):
        return True
    return any(noun.same_case(reading) for noun in passage.readings(first) for reading in found)


def _followed_by(pattern: re.Pattern[str]) -> Callable[[Passage, int, int], bool]:
    """The context of a word that stands before one of the pattern, with only adjectives between them."""

    def holds(passage: Passage, _first: int, last: int) -> bool:
        return any(pattern.fullmatch(passage.form(place)) for place in passage.after_attributes(last))

    return holds


def _projection(passage: Passage, first: int, last: int) -> bool:
    """«Равноугольная проекция», «проекция Меркатора»."""
    if not _PROJECTION.fullmatch(passage.form(first)):
        return any(_PROJECTION.fullmatch(passage.form(at)) for at in (first - 1, *passage.following(last)))
    is_named_before = passage.follows_on(first) and passage.is_attribute(first - 1)
    return is_named_before or (
        passage.goes_on(last) and (passage.is_capitalised(last + 1) or passage.is_attribute(last + 1))
    )


def _honour(passage: Passage, first: int, _last: int) -> bool:
    return passage.form(first - 1).startswith(("засл", "почет"))


def _note(passage: Passage, first: int, last: int) -> bool:
    """In a note the word means a part of the book, unless it is «о том» or «глава района»."""
    if passage.zone not in ("note", "lead-in"):
        return False
    if passage.form(first) == "том" and passage.has(first - 1, "PREP"):
        return False
    if passage.goes_on(last) and passage.form(first).startswith(("глав", "раздел", "страниц", "лист")):
        return not _is_genitive(passage, last + 1) or passage.form(last + 1).startswith(("книг", "текст", "издани"))
    return True


def _edition(passage: Passage, first: int, _last: int) -> bool:
    return passage.zone == "edition" or (passage.zone == "text" and bool(_EDITION.search(passage.around(first))))


def is_numbering(passage: Passage, first: int, last: int) -> bool:
    """Whether a word numbers a part («книга 2», «январь») and does not begin its title («Книга для чтения»)."""
    stands_alone = not passage.follows_on(first) and not (passage.goes_on(last) and len(passage.word(last + 1)) > 1)
    return stands_alone or _figures(passage, first, last)


CONTEXTS: dict[str, Callable[[Passage, int, int], bool]] = {
    "figures": _figures,
    "before-figures": _before_figures,
    "after-figures": _after_figures,
    "year": _year,
    "century": _century,
    "span": _span,
    "duration": _duration,
    "person": _person,
    "clergy": _clergy,
    "dedication": _dedication,
    "body": _body,
    "place": _place,
    "post": _followed_by(_POST),
    "degree": _followed_by(_DISCIPLINE),
    "territory": _followed_by(_TERRITORY),
    "newspaper": _followed_by(re.compile(r"вып(?:уск.*)?")),
    "scoring": _followed_by(re.compile(r"средств|голосов|инстр(?:ументов)?|партий")),
    "projection": _projection,
    "honour": _honour,
    "last": lambda passage, _first, last: not passage.goes_on(last) or passage.has(last + 1, "PREP"),
    "note": _note,
    "edition": _edition,
    "physical": lambda passage, _first, _last: passage.zone == "physical",
    "heading": lambda passage, _first, _last: passage.zone == "heading",
    "reference": lambda _passage, _first, _last: False,  # such rows serve `short_place` alone
}
