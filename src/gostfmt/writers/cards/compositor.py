"""Sets each `.card` of the template on as many real cards as its text needs.

Its <header> is repeated on every card and its <footer> sinks to the foot of the last. `.continuation` is printed
from the second card on, and `.see-next` beside the rod hole of every card but the last.
"""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from lxml import etree

from gostfmt.errors import OutputError
from gostfmt.messages import Message
from gostfmt.writers.cards.sheet import Sheet
from gostfmt.writers.fonts import FAMILY
from gostfmt.writers.lines import Line, ends_word, trimmed, width, wrap
from gostfmt.writers.source import Element, Run, Source, blocks, is_paragraph, runs
from gostfmt.writers.stylesheet import MM, Node

SMALLEST_TYPE = 8
_SLACK = 1  # for the rounding of other programs
_GUTTER_GAP = 2.5 * MM
_REPEATED_LINES = 2
_CARRIED_LINES = 2
_SHORT_FOOT = 5  # lines


class Block(NamedTuple):
    """Lines of one paragraph, `top` points down the card. Two with one `top` are a mark and the text beside it."""

    node: Node
    top: float
    lines: Sequence[Line]
    continued: bool = False
    """The paragraph began on an earlier card, so the first line has no indent."""

    @property
    def bottom(self) -> float:
        return self.top + len(self.lines) * self.node.style.leading


class Card(NamedTuple):
    node: Node
    blocks: list[Block]


class Deck(NamedTuple):
    source: Source
    sheet: Sheet
    cards: list[Card]

    def pages(self) -> list[list[Card]]:
        size = self.sheet.capacity
        return [self.cards[start : start + size] for start in range(0, len(self.cards), size)]


class _Row(NamedTuple):
    node: Node
    line: Line
    first: bool
    """Of its paragraph."""


@dataclass
class _Parts:
    header: list[Element] = field(default_factory=list)
    text: list[Element] = field(default_factory=list)
    footer: list[Element] = field(default_factory=list)
    continuation: list[Element] = field(default_factory=list)
    see_next: list[Element] = field(default_factory=list)


def compose(source: Source, sheet: Sheet) -> Deck:
    compositor = _Compositor(source.body_node.child("section", "sheet"), sheet)
    return Deck(source, sheet, [card for element in _card_elements(source.body) for card in compositor.set(element)])


class _Compositor:
    def __init__(self, parent: Node, sheet: Sheet) -> None:
        self._parent = parent
        self._sheet = sheet
        # The cards of a record share most of their paragraphs.
        self._wrap = lru_cache(maxsize=256)(self._lines)

    def set(self, element: Element) -> list[Card]:
        """In the usual type, unless the small one saves a card."""
        parts, classes = _parts(element), element.get("class")
        usual = list(self._cards(parts, self._parent.child("article", classes)))
        if len(usual) == 1:
            return usual
        return min(usual, list(self._cards(parts, self._parent.child("article", f"{classes} small"))), key=len)

    def _cards(self, parts: _Parts, node: Node) -> Iterator[Card]:
        footer = self._rows(parts.footer, node)
        rest = self._rows(parts.header + parts.text, node) + footer
        head: list[_Row] = []
        number = 1
        while True:
            rows = head + rest
            tops = self._fill(rows, node)
            if len(tops) == len(rows):
                yield self._card(node, rows, self._sunk(node, rows, tops, min(len(footer), len(rest))))
                return
            fitting = len(tops)
            # The foot is not divided, nor left alone on a card, if a few lines can go over with it.
            if len(footer) <= _SHORT_FOOT and len(rest) > len(footer) + 2 * _CARRIED_LINES:
                fitting = min(fitting, len(rows) - len(footer) - _CARRIED_LINES)
            count = _break_between_words(rows, len(head), fitting)
            card = self._card(node, rows[:count], tops[:count])
            card.blocks.extend(self._see_next(parts.see_next, node))
            yield card
            number += 1
            head, rest = self._repeated_head(parts, node, number), rows[count:]

    def _repeated_head(self, parts: _Parts, node: Node, number: int) -> list[_Row]:
        """The header and the card's number, cut short where they would take over half of the card."""
        for paragraph in parts.continuation:
            for blank in paragraph.iterfind(".//*[@class='card-number']"):
                blank.text = str(number)
        head = [row for element in parts.header for row in _shortened(self._rows([element], node))]
        label = self._rows(parts.continuation, node)
        half = (self._floor(node) - node.style.before) / 2
        while head and sum(row.node.style.leading for row in head + label if not _is_mark(row)) > half:
            head.pop()
        return head + label[:_REPEATED_LINES]

    def _see_next(self, elements: list[Element], node: Node) -> list[Block]:
        rows = self._rows(elements, node)[:1]
        return [Block(row.node, self._floor(node) + row.node.style.before, [row.line]) for row in rows]

    def _rows(self, elements: list[Element], card: Node) -> list[_Row]:
        rows: list[_Row] = []
        for element in elements:
            node = card.of(element)
            if not node.hidden:
                rows += self._wrap(node, tuple(runs(element, node)))
        return rows

    def _lines(self, node: Node, text: tuple[Run, ...]) -> list[_Row]:
        if any(run.look.size < SMALLEST_TYPE or run.look.font != FAMILY for run in text):
            message = Message("card-type", "the text of a card must be in PT Serif of 8 pt or more")
            raise OutputError(message, "cards.css")
        if any(run.picture for run in text):
            raise OutputError(Message("card-picture", "a card can hold only text, not a picture"), "cards.html")
        style = node.style
        lines = wrap(text, self._sheet.card_width - style.left - style.right - _SLACK, style.indent)
        return [_Row(node, line, not number) for number, line in enumerate(lines)]

    def _floor(self, card: Node) -> float:
        return self._sheet.card_height - card.style.after

    def _fill(self, rows: list[_Row], card: Node) -> list[float]:
        """The tops of as many rows as fit."""
        tops: list[float] = []
        floor, bottom = self._floor(card), card.style.before
        previous = None
        for row in rows:
            style = row.node.style
            top = bottom
            if previous and row.first:
                beside = _stands_beside(previous, row)
                top = tops[-1] if beside else bottom + max(previous.node.style.after, style.before, 0)
            bottom = top + style.leading
            if bottom > floor + 0.01:
                break
            tops.append(top)
            previous = row
        return tops

    def _sunk(self, card: Node, rows: list[_Row], tops: list[float], count: int) -> list[float]:
        """With the last `count` rows at the foot."""
        if not count or count == len(rows) or not rows[-count].first:
            return tops
        drop = self._floor(card) - tops[-1] - rows[-1].node.style.leading
        return tops[:-count] + [top + drop for top in tops[-count:]]

    def _card(self, node: Node, rows: list[_Row], tops: list[float]) -> Card:
        found: list[Block] = []
        lines: list[Line] = []
        for row, top in zip(rows, tops, strict=True):
            if row.first or not found or row.node is not found[-1].node:
                lines = []
                found.append(Block(row.node, top, lines, continued=not row.first))
            lines.append(row.line)
        return Card(node, found)


def _card_elements(container: Element) -> Iterator[Element]:
    """What the template puts between cards makes a card of its own, such as a divider."""
    for loose, elements in groupby(blocks(container), lambda element: not _holds_cards(element)):
        if loose:
            card: Element = etree.Element("article", {"class": "card"})
            for element in elements:
                card.append(copy(element))
                card[-1].tail = None
            if "".join(card.itertext()).strip():
                yield card
        else:
            for element in elements:
                yield from [element] if _is_card(element) else _card_elements(element)


def _is_card(element: Element) -> bool:
    return "card" in element.get("class", "").split()


def _holds_cards(element: Element) -> bool:
    return any(map(_is_card, element.iter()))


def _parts(card: Element) -> _Parts:
    parts = _Parts()
    for child in blocks(card):
        classes = child.get("class", "").split()
        if child.tag in ("header", "footer"):
            target = parts.header if child.tag == "header" else parts.footer
        elif "continuation" in classes:
            target = parts.continuation
        else:
            target = parts.see_next if "see-next" in classes else parts.text
        target += _paragraphs(child)
    return parts


def _paragraphs(element: Element) -> list[Element]:
    return [element] if is_paragraph(element) else [leaf for child in blocks(element) for leaf in _paragraphs(child)]


def _is_mark(row: _Row) -> bool:
    return "mark" in row.node.classes


def _stands_beside(mark: _Row, row: _Row) -> bool:
    """A mark that fits in the left margin shares its line with the text."""
    if not mark.first or not _is_mark(mark):
        return False
    style = row.node.style
    return mark.node.style.left + width(mark.line) + _GUTTER_GAP <= style.left + style.indent


def _break_between_words(rows: list[_Row], repeated: int, fitting: int) -> int:
    """How many rows stay on this card. A word is divided between cards only if it is too long for one."""
    if fitting <= repeated:
        raise OutputError(Message("card-too-small", "the card has no room for text: check its size and cards.css"))
    whole = (count for count in range(fitting, repeated, -1) if rows[count].first or ends_word(rows[count - 1].line))
    return next(whole, fitting)


def _shortened(rows: list[_Row]) -> list[_Row]:
    if len(rows) <= _REPEATED_LINES:
        return rows
    last = rows[_REPEATED_LINES - 1]
    *earlier, run = trimmed(last.line)
    text = run.text[:-2].rsplit(" ", 1)[0].rstrip(" ,.;:–") + "…"
    return [*rows[: _REPEATED_LINES - 1], last._replace(line=(*earlier, run._replace(text=text)))]
