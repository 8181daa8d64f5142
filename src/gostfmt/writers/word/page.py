"""Paper and tables as WordprocessingML."""

from collections.abc import Sequence
from typing import NamedTuple

from gostfmt.writers.word.styles import twips


class Page(NamedTuple):
    width: float
    height: float
    top: float
    right: float
    bottom: float
    left: float

    @property
    def text_width(self) -> float:
        return self.width - self.left - self.right

    @property
    def text_height(self) -> float:
        return self.height - self.top - self.bottom

    def xml(self) -> str:
        turned = ' w:orient="landscape"' if self.width > self.height else ""
        return (
            f'<w:pgSz w:w="{twips(self.width)}" w:h="{twips(self.height)}"{turned}/>'
            f'<w:pgMar w:top="{twips(self.top)}" w:right="{twips(self.right)}" w:bottom="{twips(self.bottom)}" '
            f'w:left="{twips(self.left)}" w:header="{twips(self.top / 2)}" w:footer="{twips(self.bottom / 2)}" '
            'w:gutter="0"/>'
        )


def table_start(widths: Sequence[float]) -> str:
    """A table with fixed columns and no padding."""
    margins = "".join(f'<w:{side} w:w="0" w:type="dxa"/>' for side in ("top", "left", "bottom", "right"))
    grid = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{sum(map(twips, widths))}" w:type="dxa"/><w:tblInd w:w="0" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>{grid}</w:tblGrid>'
    )


def cell(width: float, paragraphs: str, properties: str = "") -> str:
    return (
        f'<w:tc><w:tcPr><w:tcW w:w="{twips(width)}" w:type="dxa"/>{properties}</w:tcPr>{paragraphs or "<w:p/>"}</w:tc>'
    )


def spacer(height: float = 1, properties: str = "", ending: str = "") -> str:
    """An empty paragraph of an exact height. `ending` is the properties of the section that it ends."""
    spacing = f'<w:spacing w:before="0" w:after="0" w:line="{twips(height)}" w:lineRule="exact"/>'
    return f"<w:p><w:pPr>{properties}{spacing}{ending}</w:pPr></w:p>"
