"""Generated RUSMARC records that look like a real export: old-style books, sets with volumes, articles."""

import random
from collections.abc import Iterator
from pathlib import Path

from pymarc import Field, Indicators, Record, Subfield

SURNAMES = "Иванов Петров Смирнов Кузнецов Соколов Лебедев Козлов Новиков Морозов Волков Зайцев Орлов".split()  # noqa: SIM905
SYLLABLES = "ба ве ги до ку ла ми но пе ра си ту фе хо че ша".split()  # noqa: SIM905
TOPICS = ["История", "Основы", "Очерки", "Теория", "Проблемы", "Вопросы", "Словарь", "Методика"]
OBJECTS = ["русской словесности", "речного флота", "лесного хозяйства", "городского быта", "книжного дела", "механики"]
ASPECTS = ["в XIX веке", "на Русском Севере", "для начинающих", "в документах и воспоминаниях", "и его преподавания"]
SUBTITLES = ["Учебное пособие", "Сб. науч. тр.", "монография", "Справочник", "Очерки: Пер. с англ.", "Роман"]
PLACES = ["М.", "СПб.", "Л.", "Казань", "Новосибирск", "Ростов н/Д"]
CLASSES = ["22.3", "26.8", "28.0", "32.97", "41.4", "53.5", "63.3(2)", "65.05", "67.4", "74.2", "81.2", "84(2)", "85.1"]


def write_export(path: str | Path, count: int) -> None:
    """Write `count` records as ISO 2709 in UTF-8; the same ones on every call."""
    with Path(path).open("wb") as file:
        for record in records(count):
            file.write(record.as_marc())


def records(count: int) -> Iterator[Record]:
    chance = random.Random(2018)
    for number in range(1, count + 1):
        # Of every twenty: a volume, its set, another volume, three articles and fourteen books.
        place = number % 20
        level = {1: "am2", 2: "am1", 3: "am2", 4: "aa2", 5: "aa2", 6: "aa2"}.get(place, "am0")
        record = Record(force_utf8=True)
        record.leader[5:9] = f"n{level}"
        record.add_field(Field("001", data=f"gen{number}"))
        for tag, indicators, *subfields in sorted(_fields(chance, number, level)):
            record.add_field(Field(tag, Indicators(*indicators), [Subfield(each[0], each[1:]) for each in subfields]))
        yield record


def _fields(chance: random.Random, number: int, level: str) -> Iterator[tuple[str, ...]]:
    pick, year = chance.choice, chance.randint(1950, 2026)
    surname = pick(SURNAMES) if chance.random() < 0.3 else "".join(chance.sample(SYLLABLES, 3)).title() + "нов"
    initials = f"{pick('АБВГДЕИКЛМНОПС')}.{pick('АБВГДЕИКЛМНОПС')}."
    title = f"{pick(TOPICS)} {pick(OBJECTS)} {pick(ASPECTS)}, {year - 60}-{year - chance.randint(1, 50)}"
    class_mark = pick(CLASSES)
    yield "100", "  ", f"a202611{chance.randint(1, 30):02}d{year}    u  y0rusy50      ca"
    yield "101", "0 ", "arus"
    yield "102", "  ", "aRU"
    yield "606", "1 ", f"a{pick(TOPICS)} {pick(OBJECTS)}", f"y{pick(PLACES[3:5])}", "jУчебные издания"
    yield "686", "  ", f"a{class_mark}", "2rubbk"
    yield "801", " 0", "aRU", "bГенератор", "c20261101"
    if level == "am2":
        volume, whole = ("Т.1", number + 1) if number % 20 == 1 else ("Т.2", number - 1)
        yield "200", "0 ", f"a{volume}"
        yield "210", "  ", f"d{year}"
        yield "461", " 0", f"1001gen{whole}", "12001 ", f"v{volume}"
    else:
        subtitle = "В 2 т." if level == "am1" else pick(SUBTITLES)
        yield "200", "1 ", f"a{title}", f"e{subtitle}", f"f{initials}{surname}", f"gПод ред. В.В. {pick(SURNAMES)}а"
        yield "700", " 1", f"a{surname}", f"b{initials}"
        yield "702", " 1", f"a{pick(SURNAMES)}", "bВ.В.", "4340"
    if level == "aa2":
        page = chance.randint(3, 150)
        yield "461", " 0", "12001 ", f"aВестник {pick(OBJECTS)}"
        yield "463", " 0", "12001 ", f"aN {chance.randint(1, 12)}", f"vС.{page}-{page + 7}", "1210  ", f"d{year}"
        return
    if level != "am2":
        yield "210", "  ", f"a{pick(PLACES)}", f"c{''.join(chance.sample(SYLLABLES, 2)).title()}издат", f"d{year}"
    if level == "am1":
        return
    pages = chance.randint(48, 900)
    yield "215", "  ", f"a{pages}с.", *["cил."] * (chance.random() < 0.4), f"d{chance.randint(17, 29)}"
    yield (
        "899",
        "  ",
        "aЦБС",
        f"b{pick(['аб.', 'чз'])}",
        f"h{class_mark}",
        f"i{surname[0]} {number % 89 + 10}",
        f"p{number}",
    )
    if chance.random() < 0.3:
        yield "320", "  ", f"aБиблиогр.:с.{pages - 9}-{pages - 1}"
    if chance.random() < 0.3:
        yield "010", "  ", f"a5-{chance.randint(100, 999)}-{chance.randint(10000, 99999)}-0", "bВ пер.", "95000"
