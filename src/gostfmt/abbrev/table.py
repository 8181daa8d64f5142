"""Tables of abbreviations, ours and a library's own. docs/abbreviation.md describes the format."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple, get_args

from gostfmt.abbrev.conditions import CONTEXTS
from gostfmt.abbrev.morphology import fold
from gostfmt.abbrev.passage import count_letters
from gostfmt.abbrev.zones import Material
from gostfmt.errors import SettingsError
from gostfmt.messages import Message
from gostfmt.patterns import pattern

MATERIALS = frozenset(get_args(Material)) - {""}
REACHES = frozenset({"also-heading", "also-inside-heading", "also-numbering"})

_COLUMNS = ("word", "abbreviation", "condition", "related")
_REMARK = "remark"
_HEADERS = {
    **{column: column for column in _COLUMNS},
    **dict.fromkeys(("слово", "словосочетание", "слово (словосочетание)"), "word"),
    "сокращение": "abbreviation",
    **dict.fromkeys(("условие", "условие применения"), "condition"),
    "производные": "related",
    **dict.fromkeys(("source", "comment", "источник", "примечание", "комментарий"), _REMARK),
}
_KEEP_WHOLE = ("-", "–", "—")
_WORDS = pattern(r"[^\W\d_]+(?:[ -][^\W\d_]+)*")
_SPREADSHEET_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class Rule(NamedTuple):
    word: str
    short: str | None
    """None keeps the word whole."""
    contexts: frozenset[str] = frozenset()
    materials: frozenset[str] = frozenset()
    reaches: frozenset[str] = frozenset()
    related: tuple[str, ...] = ()

    @property
    def always_applies(self) -> bool:
        return not (self.contexts or self.materials)


@cache
def built_in_rules() -> tuple[Rule, ...]:
    path = Path(__file__).with_name("gost_7_0_12.tsv")
    if not path.exists():  # a checkout rather than a wheel
        path = Path(__file__).parents[3] / "data" / path.name
    return _parse(path.read_text(encoding="utf-8"), str(path))


def read_own_table(path: str) -> tuple[Rule, ...]:
    from gostfmt.reading import decode_text

    try:
        data = Path(path).read_bytes()
    except (OSError, ValueError):
        message = Message("table-unreadable", "the abbreviation table is missing or cannot be read")
        raise SettingsError(message, path) from None
    if data.startswith(_SPREADSHEET_SIGNATURES):
        message = Message("table-not-text", "the abbreviation table must be plain text: save it as CSV")
        raise SettingsError(message, path)
    return _parse(unicodedata.normalize("NFC", decode_text(data)), path)


def overlay(ours: tuple[Rule, ...], own: tuple[Rule, ...]) -> tuple[Rule, ...]:
    """A library's rows for a word replace all of ours, and inherit the word's relatives and reach.

    A row that keeps a word whole under a condition only makes an exception to ours.
    """
    replacing = [rule for rule in own if rule.short or rule.always_applies]
    replaced = {fold(word) for rule in replacing for word in (rule.word, *rule.related)}
    trimmed = [rule._replace(related=tuple(w for w in rule.related if fold(w) not in replaced)) for rule in ours]
    former = {fold(rule.word): rule for rule in trimmed}
    heirs = []
    for rule in own:
        old = former.get(fold(rule.word), rule)
        heirs.append(rule._replace(related=rule.related or old.related, reaches=rule.reaches or old.reaches))
    return (*heirs, *(rule for rule in trimmed if fold(rule.word) not in replaced))


class _BadRow(Exception):
    def __init__(self, message: Message) -> None:
        self.message = message


def _parse(text: str, file: str) -> tuple[Rule, ...]:
    rules: dict[object, Rule] = {}
    columns: tuple[str, ...] | None = None
    for line, cells in _rows(text, file):
        try:
            if columns is None:
                header = _header(cells)
                columns = header or _COLUMNS
                if header:
                    continue
            rule = _rule(dict(zip(columns, cells, strict=False)))
            if rules.setdefault((fold(rule.word), rule.contexts, rule.materials), rule).short != rule.short:
                raise _BadRow(Message("table-conflict", "«{word}» already has another abbreviation", word=rule.word))
        except _BadRow as error:
            raise SettingsError(error.message, file, line=line) from None
    return tuple(rules.values())


def _rows(text: str, file: str) -> Iterator[tuple[int, list[str]]]:
    """Each row that says something, with the line on which it starts."""
    lines = io.StringIO(text, newline=None).readlines()
    lines = ["\n" if re.match(r'\s*("?#|sep=.$)', line) else line for line in lines]
    first = next((line for line in lines if line.strip()), "")
    separator = next((sign for sign in "\t;," if sign in first), "\t")
    reader = csv.reader(lines, delimiter=separator, strict=True, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            cells = [" ".join(cell.split()) for cell in row]
            if any(cells):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        message = Message("table-bad-row", "the row cannot be split into columns: check its quotation marks")
        raise SettingsError(message, file, line=line) from None


def _header(cells: list[str]) -> tuple[str, ...] | None:
    columns = tuple(_HEADERS.get(cell.lower(), "") for cell in cells)
    if "word" not in columns or "abbreviation" not in columns:
        return None
    for cell, column in zip(cells, columns, strict=True):
        if cell and (not column or (column != _REMARK and columns.count(column) > 1)):
            known = ", ".join((*_COLUMNS, "comment"))
            raise _BadRow(
                Message("table-bad-column", "unknown or repeated column «{name}»; use: {known}", name=cell, known=known)
            )
    return columns


def _rule(row: dict[str, str]) -> Rule:
    word, short = row.get("word", ""), row.get("abbreviation", "")
    related = tuple(row.get("related", "").replace(",", " ").split())
    if not word or not short:
        raise _BadRow(Message("table-incomplete", "a row needs a word and its abbreviation, or «-» to keep it whole"))
    for spelling in (word, *related):
        if not _WORDS.fullmatch(spelling):
            raise _BadRow(Message("table-bad-word", "«{word}» is not a word or phrase written in full", word=spelling))
    if count_letters(short) >= count_letters(word) or not short.isprintable():
        raise _BadRow(Message("table-not-shorter", "«{short}» does not abbreviate «{word}»", short=short, word=word))
    return Rule(word, None if short in _KEEP_WHOLE else short, *_condition(row.get("condition", "")), related)


@cache
def _condition(cell: str) -> tuple[frozenset[str], frozenset[str], frozenset[str]]:
    codes = frozenset(cell.lower().replace(",", " ").split())
    known = CONTEXTS.keys() | MATERIALS | REACHES
    if not codes <= known:
        raise _BadRow(
            Message(
                "table-bad-condition",
                "unknown condition «{name}»; use: {known}",
                name=" ".join(sorted(codes - known)),
                known=", ".join(sorted(known)),
            )
        )
    return codes - MATERIALS - REACHES, codes & MATERIALS, codes & REACHES
