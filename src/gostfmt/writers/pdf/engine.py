"""WeasyPrint, with our font and with no way to the network or the disk."""

import gc
import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from functools import cache
from typing import Any, NamedTuple

from gostfmt.errors import OutputError
from gostfmt.messages import N_, Message, translate
from gostfmt.writers.fonts import FACES

_INSTALL = {
    "win32": N_(
        "install MSYS2 from https://www.msys2.org and run «pacman -S mingw-w64-ucrt-x86_64-pango» in its UCRT64 "
        "shell; if MSYS2 is not in C:\\msys64, set WEASYPRINT_DLL_DIRECTORIES to its folder ucrt64\\bin"
    ),
    "darwin": N_("run «brew install pango»"),
    "linux": N_(
        "on Debian or Ubuntu run «sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0», "
        "elsewhere install the package «pango»"
    ),
}


@cache
def load() -> Any:
    """The weasyprint module. Raises OutputError that says what to install if its system libraries are missing."""
    try:
        # When they are, it prints advice of its own to standard output, which is for results.
        with redirect_stdout(io.StringIO()):
            import weasyprint
    except (OSError, ImportError, AttributeError) as error:
        message = Message(
            "no-pdf-libraries",
            "PDF needs the Pango library, which could not be loaded: {advice}. HTML and DOCX work without it",
            advice=translate(_INSTALL.get(sys.platform, _INSTALL["linux"])),
        )
        raise OutputError(message) from error
    return weasyprint


@contextmanager
def collecting_once() -> Iterator[None]:
    """Layout frees almost nothing until it ends, so one collection after a batch saves a fifth of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.collect(0)
        if was_on:
            gc.enable()


class Printed(NamedTuple):
    pdf: bytes
    missing: frozenset[str]
    """Characters that no font on this machine has."""


def printed(document: Any) -> Printed:
    """Of a weasyprint.Document."""
    pdf = bytes(document.write_pdf())
    return Printed(pdf, frozenset(chr(code) for font in document.fonts.values() for code in font.missing))


class Engine:
    """Lays out any number of documents with one set of loaded fonts. For one thread."""

    def __init__(self) -> None:
        self._weasyprint = load()
        self._fonts = self._weasyprint.text.fonts.FontConfiguration()
        self._faces = self._weasyprint.CSS(
            string="\n".join(face.css(f'"{face.path.as_uri()}"') for face in FACES),
            font_config=self._fonts,
            url_fetcher=self._weasyprint.URLFetcher(allowed_protocols={"file"}),
        )

    def lay_out(self, html: str) -> Any:
        """A weasyprint.Document."""
        page = self._weasyprint.HTML(string=html, url_fetcher=self._weasyprint.URLFetcher(allowed_protocols={"data"}))
        return page.render(font_config=self._fonts, stylesheets=[self._faces])

    def write(self, html: str) -> Printed:
        with collecting_once():
            return printed(self.lay_out(html))
