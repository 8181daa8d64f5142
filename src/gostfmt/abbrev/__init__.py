"""Abbreviation by GOST R 7.0.12-2011."""

import re
from functools import cache
from typing import Literal

Zone = Literal[
    "edition", "physical", "numbering", "lead-in", "subtitle", "responsibility", "publisher", "note", "heading", "text"
]
Material = Literal["", "map", "music", "graphic", "early"]

_WORDS = {
    "издание": "изд.", "исправленное": "испр.", "дополненное": "доп.", "страниц": "с.", "иллюстрации": "ил.",
    "таблицы": "табл.", "том": "т.", "часть": "ч.", "выпуск": "вып.", "номер": "№", "библиография": "библиогр.",
}  # fmt: skip
_PLACES = {"Москва": "М.", "Ленинград": "Л.", "Санкт-Петербург": "СПб.", "Нижний Новгород": "Н. Новгород"}


class Abbreviator:
    def shorten(self, text: str, zone: Zone, material: Material = "") -> str:
        return re.sub(r"\w+", _short, text, count=zone == "lead-in")

    def short_place(self, place: str) -> str:
        return _PLACES.get(place, place)


def _short(match: re.Match[str]) -> str:
    short = _WORDS.get(match[0].lower(), match[0])
    return short.capitalize() if match[0].istitle() else short


@cache
def abbreviator(own_table: str | None = None) -> Abbreviator:
    return Abbreviator()
