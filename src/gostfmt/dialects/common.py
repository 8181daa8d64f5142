"""Readings of a record's text that hold in every dialect."""

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date

from gostfmt import ranges
from gostfmt.catalogue import Subject, SubjectKind
from gostfmt.messages import Message
from gostfmt.names import Name, qualified, split_qualifiers
from gostfmt.patterns import pattern
from gostfmt.record import Field
from gostfmt.resource import Imprint, Link, Nature, Note, NoteKind, Resource, Statement, TitleRole
from gostfmt.tuning import recurring

_THESIS = pattern(r"(?i)\b(?:диссертация|автореф|дисс?\.|дисс?$)")
_LAW = pattern(r"(?i)^\[?(?:федер\S+ (?:конституц\S+ )?закон|закон (?:РФ|Рос|от|№)|указ |постановление )")
_WEBSITE = pattern(r"(?i)\b(?:сайт|портал)\b")
_WEB_ADDRESS = pattern(r"(?i)(?:https?|ftp)://[^\s/\\]\S*")
_PICTURE_FILE = pattern(r"(?i)\.(?:jpe?g|png|gif|bmp)$")
_NOT_THE_RESOURCE = pattern(r"(?i)обложк|оглавлен|^содержание|аннотаци|\bcover\b|table of contents")
_LEAD_IN = pattern(
    r"(?i)\[?(?:(?:из |в |кратк\S+ )?(?:содерж|огл|прил)|в (?:кн|сб|изд|т|вып)\b|в книге|на (?:обл|тит|пер)|режим дост"
    r"|contents|contient|inhalt)[^:;/]{0,30}:"
)
_TYPED_SIGN = pattern(r"(?: ?[;,=]| [:/]| )+$")
_SPECIAL_NOTE = pattern(
    r"(?P<access>Режим доступа)|(?P<deposit>(?:Рук(?:опись|\.) )?[Дд]еп\. ?в )|(?P<source>Загл(?:\.|авие) ?(?:со?|из) )"
    r"|(?P<system>Сист(?:ем\.|\.|емные) ?треб)"
)
_SPECIAL_KINDS: dict[str | None, NoteKind] = {
    "access": "access", "deposit": "deposit", "source": "title-source", "system": "system",
}  # fmt: skip
_SUBDIVIDED = pattern(r"\s+--?\s+(?![\dIVX]+\b)|\s+--\s+")
_AUTHOR_MARK = pattern(r"(.*?\S)\s*[ /]\s*([A-ZА-ЯЁ][ -]?\d{1,3})")


def statement(field: Field, roles: Mapping[str, TitleRole]) -> Statement:
    """The subfields that have a role, in recorded order. One that opens with «=» is parallel data."""
    found: Statement = []
    for code, value in field.subfields:
        if code in roles and (text := value.strip()):
            found.append(("parallel-title", text.lstrip("= ")) if text[0] == "=" else (roles[code], text))
    return found


def typed_title(text: str, colon: str = " : ") -> Statement:
    """A title area that was typed in one subfield, signs and all."""
    titles, _, responsibility = text.partition("/ ")
    title, _, subtitle = titles.partition(colon)
    elements: Statement = [("title", title), ("subtitle", subtitle), ("responsibility", responsibility)]
    return [(role, part.strip()) for role, part in elements if part.strip()]


def standard_number(number: str) -> str:
    """A standard's year of adoption follows a dash (GOST 7.80, 8.2)."""
    return re.sub(r"-(?=\d\d(?:\d\d)?$)", "–", number)


def imprints(field: Field, place: str, publisher: str, dated: str) -> list[Imprint]:
    """Places with their publishers, whatever the order of the subfields."""
    found = [current := Imprint([], [])]
    for code, value in field.subfields:
        if not (value := value.strip()):
            continue
        if code == place:
            if current.places and current.publishers:
                found.append(current := Imprint([], []))
            current.places.append(value)
        elif code == publisher:
            current.publishers.append(value)
        elif code == dated and value != current.date:
            current.date = f"{current.date}, {value}" if current.date else value
    if len(found) > 1 and not current.publishers:  # places after the last publisher are that publisher's
        found.pop()
        found[-1].places += current.places
        found[-1].date = found[-1].date or current.date
    return found


def note(text: str, kind: NoteKind = "general") -> Note:
    """A note, of the kind that its first words show if they show one."""
    special = _SPECIAL_NOTE.match(text)
    return Note(_SPECIAL_KINDS[special.lastgroup] if special else kind, text)


def contents_note(items: Iterable[str], *, complete: bool) -> Note:
    text = ""
    for item in items:  # a colon after a word introduces what follows: «Повести:»
        text += "" if not text else " " if text.endswith(":") else " ; "
        text += _TYPED_SIGN.sub("", item) if item[-1:] in " ;,=:/" else item
    if not _LEAD_IN.match(text):
        text = ("Содерж.: " if complete else "Из содерж.: ") + text
    return note(text, "contents")


def link(url: str, accessed: str = "", label: str = "") -> Link | None:
    """A link, if the address is a web one and is not that of a cover or a contents page."""
    if not _WEB_ADDRESS.match(url) or _NOT_THE_RESOURCE.search(label):
        return None
    day = coded_date(accessed)
    return Link(url.replace(" ", "%20"), f"{day:%d.%m.%Y}" if day else "")


def is_picture(address: Link) -> bool:
    return _PICTURE_FILE.search(address.url) is not None


def coded_date(text: str) -> date | None:
    """From «20261120», with or without a time after it, «2026-11-20» or «20.11.2026»."""
    if parts := re.match(r"(\d\d)\.(\d\d)\.(\d{4})", text):
        text = parts[3] + parts[2] + parts[1]
    text = text.replace("-", "")
    try:
        return date(int(text[:4]), int(text[4:6]), int(text[6:8])) if text[:2] in ("19", "20") else None
    except ValueError:
        return None


def coded_year(kind: str, first: str, second: str) -> str:
    """From the two coded dates. `kind` is «range», «uncertain» or anything else for a single year."""
    if not _is_year(first):
        return ""
    if kind == "range" and second == "9999":
        return f"{first}-"
    if kind == "range" and _is_year(second) and second > first:
        return f"{first}-{second}"
    if kind == "uncertain":
        return f"между {first} и {second}" if _is_year(second) and second > first else f"{first}?"
    return first


def nature_from_text(resource: Resource) -> Nature:
    """What the subtitle and the notes say of a work."""
    for role, text in resource.title:
        if role == "subtitle" and (nature := _nature_in(text)):
            return nature
    return "unpublished" if resource.notes and any(each.kind == "deposit" for each in resource.notes) else ""


@recurring
def _nature_in(subtitle: str) -> Nature:
    lowered = subtitle.lower()
    return (
        "dissertation"
        if ("дис" in lowered or "автореф" in lowered) and _THESIS.search(subtitle)
        else "law"
        if _LAW.match(subtitle)
        else ""
    )


def is_website(resource: Resource) -> bool:
    return resource.electronic and any(role == "subtitle" and _WEBSITE.search(text) for role, text in resource.title)


def same_title(one: str, other: str) -> bool:
    """Whether two forms of a title can be the same title: one may be cut short or have more after it."""
    one, other = (re.sub(r"\W", "", text).lower().replace("ё", "е") for text in (one, other))
    return bool(one and other) and (one.startswith(other) or other.startswith(one))


def complete(embedded: Resource, whole: Resource) -> Resource:
    """A linked record's own description, unless the title in the link shows that the key means another record."""
    first_words = [re.findall(r"\w{3}", each.title_proper.lower())[:1] for each in (embedded, whole)]
    if not whole.title or (all(first_words) and first_words[0] != first_words[1]):
        return embedded
    whole.heading = whole.heading or (None if whole.authors else embedded.heading)
    whole.imprints = whole.imprints or embedded.imprints
    return whole


def subject(kind: SubjectKind, heading: Name | str, subdivisions: Sequence[tuple[bool, str]] = ()) -> Subject:
    """A subject from its heading and its subdivisions, each with whether it is a place."""
    head, *rest = _SUBDIVIDED.split(heading) if isinstance(heading, str) else [heading.heading(full=True)]
    terms = [(kind == "place", head), *((False, text) for text in rest), *subdivisions]
    tidy = [(is_place, _subject_term(text)) for is_place, text in terms if text.strip(" .")]
    texts = [text for _, text in tidy] or [""]
    return Subject(kind, texts[0], tuple(texts[1:]), tuple(text for is_place, text in tidy if is_place))


def split_list(texts: Iterable[str], separators: str = ";") -> list[str]:
    """The items of lists typed in one subfield."""
    return [item for text in texts for part in re.split(f"[{separators}]", text) if (item := " ".join(part.split()))]


def split_call_number(text: str) -> tuple[str, str]:
    """«84(2) А68» as the class part and the author mark."""
    parts = _AUTHOR_MARK.fullmatch(text)
    return (parts[1], parts[2]) if parts else (text, "")


def nameless(field: Field) -> Message:
    return Message("no-name", "the name has no entry element, so it is left out", field=f"{field.tag}$a")


def missing_parent(field: Field) -> Message:
    return Message(
        "no-parent", "the link has no title, and the record it leads to is not in the input", field=field.tag
    )


def _is_year(text: str) -> bool:
    return len(text) == 4 and text.isdecimal() and "1000" <= text < "2200"


def _subject_term(text: str) -> str:
    text = " ".join(text.split()).rstrip(",; ").replace(" ,", ",").replace(" .", ".")
    if text[0].isdigit() or text[0] in "IVX":
        text = ranges.in_dates(text)
    return qualified(*split_qualifiers(ranges.in_prose(text))).replace("–" + " )", "–" + ranges.OPEN_END + ")")
