"""Reads the fixtures: files that a cataloguer can check without knowing Python.

    == What the case shows | the clause it rests on | options, if any, as on the command line
    200 1#$aThe record, in line notation or IRBIS text; an empty line parts two records
    > Each line that is printed.
    ! A part of each warning.

A bare clause number is one of GOST R 7.0.100-2018; «choice» is a decision listed in docs/description.md.
The records and the expected texts are model-written, and their names and titles are invented.
"""

from pathlib import Path
from typing import NamedTuple


class Fixture(NamedTuple):
    name: str
    records: bytes
    options: dict
    printed: list
    warnings: list


def fixtures():
    for path in sorted(Path(__file__).with_name("fixtures").glob("*.txt")):
        for block in ("\n" + path.read_text(encoding="utf-8")).split("\n== ")[1:]:
            header, *lines = block.strip().split("\n")
            name, _clause, *options = header.split(" | ")
            yield Fixture(
                f"{path.stem}: {name}",
                "\n".join(line for line in lines if not line.startswith((">", "!"))).encode(),
                _keywords(options[0] if options else ""),
                [line[2:] for line in lines if line.startswith(">")],
                [line[2:] for line in lines if line.startswith("!")],
            )


def _keywords(options):
    found = {}
    for option in options.split("--")[1:]:
        name, _, value = option.strip().partition(" ")
        found[name] = value.split(",") if name in ("with", "without") else value or True
    return found
