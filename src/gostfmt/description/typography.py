"""No-break spaces, for HTML, PDF and DOCX."""

import re
from collections.abc import Sequence

from gostfmt.description.spans import Span
from gostfmt.patterns import pattern

_INITIAL = r"[A-ZА-ЯЁ]\."
_BINDING_SPACE = pattern(
    rf"""[ ](?:
        (?=(?:[–—:;/=+]|//)(?:[ ]|$))                                           # before a spaced sign
      | (?<=\b{_INITIAL}[ ])(?={_INITIAL})                                      # between initials
      | (?<=№[ ]) | (?<=\b[ТтСсЧчЛлPpS]\.[ ])(?=[\d\[IVX])                      # before a number
      | (?<=\b(?:[Вв]ып|[Vv]ol)\.[ ])(?=[\d\[IVX]) | (?<=\b(?:[Кк]н|Оп|Bd)\.[ ])(?=[\d\[IVX]) | (?<=\b[ФД]\.[ ])(?=\d)
      | (?<=[\d\]IVXL][ ])(?=(?:[слтчгвpS]|гг|вв|экз|назв|кн)\.|[см]м\b)        # before a unit
      | (?<=\d[ ])(?=\d{{3}}\b) | (?<=\[и[ ]) | (?<=\b[Бб]\.[ ])(?=[ми]\.)
      | (?<=\bIS[BSM]N[ ])(?=\d) | (?<=\(в[ ])
      | (?<=[–—][ ])(?=[ ]) | (?<=[ ][ ])                                       # in an open range
    )""",
    re.VERBOSE,
)
# Initials hold to the surname after them, or failing that to the one before.
_NAME = pattern(rf"(?<!\w)(?:{_INITIAL}[\xa0-]?)+ (?=[A-ZА-ЯЁ][^\W\d_])")
_INVERTED_NAME = pattern(rf"(?<=[a-zа-яё]),? (?=(?:{_INITIAL}[\xa0-]?)+(?:$|[,\]\xa0](?![A-ZА-ЯЁ])| [\[(]))")
_NAME_ROLES = ("heading", "responsibility", "subtitle", "note", "title", "publisher", "host", "series", "part-title")


def with_no_break_spaces(spans: Sequence[tuple[str, str]]) -> list[Span]:
    """The same spans, some of their spaces made no-break ones."""
    text = _BINDING_SPACE.sub("\xa0", "".join([text for text, _ in spans]))
    result, start = [], 0
    for recorded, role in spans:
        own = text[start : start + len(recorded)]
        start += len(recorded)
        if role in _NAME_ROLES and "." in own:
            own = _INVERTED_NAME.sub(_bound, _NAME.sub(_bound, own))
        result.append(Span(own, role))
    return result


def _bound(match: re.Match[str]) -> str:
    return match[0].replace(" ", "\xa0")
