"""The table of fields in fields.txt: which are mandatory, which repeat, their indicators and subfields."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

ANY = "-"


@dataclass(frozen=True)
class Definition:
    repeatable: bool
    indicators: tuple[str, str]
    """The values allowed in each place, a space for a blank; or ANY."""
    subfields: frozenset[str]
    """Empty if the table does not list them all."""
    single: frozenset[str]
    """Subfields that may not repeat."""
    required: tuple[str, ...]
    expected: tuple[str, ...]


@cache
def definitions(dialect: str) -> dict[str, Definition]:
    text = Path(__file__).with_name("fields.txt").read_text(encoding="utf-8")
    section = text.partition(f"\n[{dialect}]\n")[2].partition("\n[")[0]
    table = {}
    for line in filter(None, section.splitlines()):
        tags, repeats, first, second, *subfields = line.split()
        marks = {word[0]: word[1:] for word in subfields if word != "..."}
        definition = Definition(
            repeatable=repeats == "R",
            indicators=(first.replace("#", " "), second.replace("#", " ")),
            subfields=frozenset(() if "..." in subfields else marks),
            single=frozenset(code for code, mark in marks.items() if "*" not in mark),
            required=tuple(code for code, mark in marks.items() if "!" in mark),
            expected=tuple(code for code, mark in marks.items() if "?" in mark),
        )
        table.update(dict.fromkeys(re.findall(r"\d+", tags), definition))
    return table
