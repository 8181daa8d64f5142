"""The stretches of an element that are never abbreviated: quotations, addresses, titles, a publisher's own name."""

import re
from collections.abc import Iterator

from gostfmt.abbrev.morphology import fold, readings
from gostfmt.abbrev.zones import LEAD_IN, Zone
from gostfmt.patterns import pattern

Span = tuple[int, int]

_QUOTE = pattern(r"""[«»„“”"<>‘'’](?<!\w['’](?=\w))""")  # an apostrophe within a word is none
_ADDRESS_SIGN = pattern(r"://|www\.|\w@\w|\\|\w\.(?:рф|рус|[a-z]{2,4})\b|^10\.\d{4,}/")
_CAPITALISED_WORD = pattern(r" [А-ЯЁ](?!\w?\.)")
_NAMED_WORK = pattern(
    r"""\b(?: (?:журнал|альманах|сборник|роман|рассказ|фильм|учебник|бюллетен|цикл)(?:[аеуяью]|ом|ем)?
            | (?:газет|книг|стать|сери|повест|пьес|поэм|рубрик)(?:[аеиуыьюя]|[ео]й)
            | (?:заглави|названи)ем | (?:журн|газ|кн|сб|сер|загл|назв)\.
        )\ (?![А-ЯЁ]\w?\.)(?P<title>[А-ЯЁ][^;]*)""",
    re.VERBOSE,
)
_TITLE_LEAD_IN = pattern(
    r"""\b(?: содерж | загл | назв | кн\b | книг | изд | сер\b | сери | обл\b | облож | ориг | журн | газ\b | газет
            | сб\b | сборник | пер\b | перевод | рец | прил | корешк | перепл | тит | продолж | начало | окончание
            | включ | вместе | также | источник | стать | ст\b | произв | припл | из\b | отт )[^:]{0,40}:""",
    re.VERBOSE | re.IGNORECASE,
)
_SOURCE = pattern(r"(?:^\W?Из|\b(?i:отт|перепеч|извлеч)\w*\.? из) (?=[А-ЯЁ])")
_NUMBERED_SERIES = pattern(r"\(?[А-ЯЁ][^:.,;]*(?=[,;] (?:вып\.|выпуск|№) ?\d)")
_CITATION = pattern(r" / |//")
_GENERIC_PUBLISHER = pattern(
    r"""\b(?: (?:книго)?издательств | издательск | издани[еяи] | изд\b | типограф | тип\. | университет(?!ск) | ун-т
            | институт | ин-т | министерств | обществ[оа]\b | о-в[оа] | товариществ | комитет | отделени | отд-ни
            | филиал | управлени[ея]\ | музе[йя]\b | академи[яи]\ (?:\w+\ )?наук | гос\.
            | (?:государственн|областн|национальн|научн)\w+\ .{0,60}(?:библиотек|академи|архив) )""",
    re.VERBOSE | re.IGNORECASE,
)
_PUBLISHER_LABEL = pattern(
    r"\b(?:издательство|изд-во|изд\.|тип\.|дом|центр|группа|фирма|компания) (?=(\w+)(?![\w.]))", re.I
)


def protected_spans(text: str, zone: Zone) -> list[Span]:
    if zone == "lead-in":
        lead_in = LEAD_IN.match(text)
        return [(lead_in.end() if lead_in else 0, len(text))]
    spans = [*_quotations(text), *_addresses(text), *_named_works(text)]
    if zone in ("note", "edition") or (zone == "text" and LEAD_IN.match(text)):
        spans.extend(_titles_in_note(text))
    elif zone == "publisher":
        spans.extend(_publisher_names(text))
    return spans


def _quotations(text: str) -> Iterator[Span]:
    """Outermost quotations. One closing mark may serve nested ones; a quotation never closed runs to the end."""
    depth = start = 0
    end = opened = -1
    for match in _QUOTE.finditer(text):
        at, mark = match.start(), match[0]
        after_space = at == 0 or at - 1 == opened or text[at - 1].isspace() or text[at - 1] in "([:"
        before_word = text[at + 1 : at + 2].isalnum()
        if mark in "«„<‘" or (mark not in "»”>" and (not depth or before_word or (after_space and at - 1 == opened))):
            if not depth:
                start = at
            depth, opened, end = depth + 1, at, len(text)
        elif depth:
            depth, end = depth - 1, at + 1
            if not depth:
                yield start, end
        else:  # the opening mark stands in an earlier element
            yield 0, at
    if depth:
        yield start, end


def _addresses(text: str) -> Iterator[Span]:
    if _ADDRESS_SIGN.search(text) or "10." in text:
        yield from (chunk.span() for chunk in re.finditer(r"\S+", text) if _ADDRESS_SIGN.search(chunk[0]))


def _named_works(text: str) -> Iterator[Span]:
    """A title without quotation marks: «приложение к журналу Вопросы истории». A genitive names an owner instead."""
    for match in _NAMED_WORK.finditer(text) if _CAPITALISED_WORD.search(text) else ():
        if _is_nominative(match["title"].split()[0].rstrip(".,:")):
            yield match.span("title")


def _titles_in_note(text: str) -> Iterator[Span]:
    lead_in = _TITLE_LEAD_IN.search(text)
    citation = _CITATION.search(text.replace("://", ":.."))
    if lead_in and not re.match(r"\s*(?:[сcСC]\. ?)?\[?\d+(?!\d*\.)\b", text[lead_in.end() :]):
        yield lead_in.end(), len(text)
    if citation and not (lead_in and lead_in.end() <= citation.start()):
        yield 0, len(text)
    if series := _NUMBERED_SERIES.match(text):
        yield series.span()
    if source := _SOURCE.search(text):
        yield source.end(), len(text)


def _publisher_names(text: str) -> Iterator[Span]:
    """«Высшая школа» is a name, and so is what follows the label in «Издательство Детская литература»."""
    for part in re.finditer(r"[^,;:()]+", text):
        if not _GENERIC_PUBLISHER.search(part[0]):
            yield part.span()
        for label in _PUBLISHER_LABEL.finditer(part[0]):
            if label[1][0].isupper() and _is_nominative(label[1]):
                yield part.start() + label.end(), part.end()


def _is_nominative(word: str) -> bool:
    cases = {case for reading in readings(fold(word)) for case in ("nomn", "gent") if case in reading.tags}
    return cases == {"nomn"}
