"""Composed cards as DOCX. Sizes, line spacing and line breaks are all fixed, so no font can move a card."""

from collections.abc import Sequence
from itertools import pairwise

from gostfmt.writers.cards.compositor import Block, Card, Deck
from gostfmt.writers.cards.sheet import MARK, Sheet
from gostfmt.writers.lines import trimmed
from gostfmt.writers.progress import Progress
from gostfmt.writers.source import Run
from gostfmt.writers.word.package import Package
from gostfmt.writers.word.page import Page, cell, spacer, table_start
from gostfmt.writers.word.styles import Styles, style_name, twips
from gostfmt.writers.word.text import Text

_NEW_PAGE = "<w:pageBreakBefore/>"
_OPENER = 1  # height of the paragraph that starts a sheet's page


def write(deck: Deck, reference: str | None, progress: Progress) -> bytes:
    sheet, pages = deck.sheet, deck.pages()
    package = Package(deck.source, reference)
    writer = _Writer(package, deck)
    body = []
    for number, cards in enumerate(pages):
        progress("docx", number, len(pages))
        page_break = _NEW_PAGE if number else ""
        body.append(writer.card(cards[0], page_break) if sheet.is_card else writer.table(cards, page_break))
    x, y = sheet.corner(0)
    top, left = (0, 0) if sheet.is_card else (y - MARK - _OPENER, x - MARK)
    body.append("" if sheet.is_card else spacer())
    body.append(f"<w:sectPr>{Page(sheet.width, sheet.height, top, 0, 0, left).xml()}</w:sectPr>")
    content = package.finish(body, writer.styles.definitions)
    progress("docx", len(pages), len(pages))
    return content


class _Writer:
    def __init__(self, package: Package, deck: Deck) -> None:
        self._sheet = deck.sheet
        self.styles = Styles(deck.source.body_node.style, deck.sheet.card_width, package.existing_styles(), exact=True)
        self._text = Text(package, self.styles)

    def table(self, cards: Sequence[Card], page_break: str) -> str:
        """A cell for each card, inside a narrow frame of cells whose borders are the cut marks."""
        sheet = self._sheet
        widths = [MARK, *[sheet.card_width] * sheet.columns, MARK]
        contents = iter([self.card(card, "") for card in cards])
        rows = []
        for row, height in enumerate([MARK, *[sheet.card_height] * sheet.rows, MARK]):
            cells = []
            for column, width in enumerate(widths):
                inside = 0 < row <= sheet.rows and 0 < column <= sheet.columns
                cells.append(cell(width, next(contents, "") if inside else "", _borders(sheet, row, column)))
            size = f'<w:trPr><w:cantSplit/><w:trHeight w:val="{twips(height)}" w:hRule="exact"/></w:trPr>'
            rows.append(f"<w:tr>{size}{''.join(cells)}</w:tr>")
        return f"{spacer(_OPENER, page_break)}{table_start(widths)}{''.join(rows)}</w:tbl>"

    def card(self, card: Card, page_break: str) -> str:
        bottom = card.node.style.before
        parts = [spacer(max(bottom, 1), page_break)]
        mark = None
        for block, following in pairwise([*card.blocks, None]):
            assert block
            if following and following.top == block.top:
                mark = block
            else:
                # Beside a mark the first line is a paragraph of its own, whose hanging indent is the mark's.
                first = block._replace(lines=block.lines[:1]) if mark else block
                parts.append(self._paragraph(first, mark, block.top - bottom))
                if rest := block.lines[len(first.lines) :]:
                    parts.append(self._paragraph(block._replace(lines=rest, continued=True), None, 0))
                bottom, mark = block.bottom, None
        return "".join(parts)

    def _paragraph(self, block: Block, mark: Block | None, gap: float) -> str:
        # The right margin is left free for a wider font, which then overruns it and does not add a line.
        style = block.node.style._replace(before=0, after=0, hyphens=False, keep_with_next=False)
        style = style if style.align in ("right", "center") else style._replace(right=0, align="left")
        runs = [run for line in block.lines for run in (*trimmed(line), Run("\n", style.look))][:-1]
        indent = ""
        if mark:
            runs = [*trimmed(mark.lines[0]), Run("\t", style.look), *runs]
            left = style.left + style.indent
            indent = f'<w:ind w:left="{twips(left)}" w:hanging="{twips(left - mark.node.style.left)}"/>'
        elif block.continued:
            indent = '<w:ind w:firstLine="0"/>'
        spacing = f'<w:spacing w:before="{twips(gap)}"/>' if gap > 0.05 else ""
        identifier = self.styles.named(f"Card {style_name(block.node)}", style)
        xml = self._text.runs(_joined(runs), style.look)
        return f'<w:p><w:pPr><w:pStyle w:val="{identifier}"/>{spacing}{indent}</w:pPr>{xml}</w:p>'


def _joined(runs: list[Run]) -> list[Run]:
    joined: list[Run] = []
    for run in runs:
        if joined and joined[-1][1:] == run[1:]:
            run = run._replace(text=joined.pop().text + run.text)
        joined.append(run)
    return joined


def _borders(sheet: Sheet, row: int, column: int) -> str:
    """A cell draws its bottom and right edges: faintly along the cards, and in black where they are cut marks."""
    edges = (
        ("bottom", row <= sheet.rows, 0 < column <= sheet.columns),
        ("right", column <= sheet.columns, 0 < row <= sheet.rows),
    )
    borders = "".join(
        f'<w:{side} w:val="single" w:sz="2" w:space="0" w:color="{"CCCCCC" if along_card else "000000"}"/>'
        for side, drawn, along_card in edges
        if drawn
    )
    return f"<w:tcBorders>{borders}</w:tcBorders>" if borders else ""
