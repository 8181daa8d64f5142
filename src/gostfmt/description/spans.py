"""Tagged runs of text, and their plain and HTML forms."""

import re
from collections.abc import Iterable
from operator import itemgetter
from typing import NamedTuple


class Span(NamedTuple):
    """A run of text and what it is: «title», «place», «url»; «sign» for punctuation, «break» between levels."""

    text: str
    role: str


def to_text(spans: Iterable[tuple[str, str]]) -> str:
    return "".join(map(itemgetter(0), spans))


def to_html(spans: Iterable[tuple[str, str]]) -> str:
    """Escaped HTML whose text is that of the spans. Only http(s) and ftp addresses become links."""
    from html import escape

    parts = []
    for text, role in spans:
        safe = escape(text)
        if role == "sign":
            parts.append(safe)
        elif role == "break":
            parts.append("<br>\n")
        elif role == "heading":
            parts.append(f'<b class="gost-heading">{safe}</b>')
        elif role == "url" and is_web_address(text):
            parts.append(f'<a class="gost-url" href="{safe}">{safe}</a>')
        else:
            parts.append(f'<span class="gost-{role}">{safe}</span>')
    return "".join(parts)


def is_web_address(text: str) -> bool:
    return re.match(r"(?i)(?:https?|ftp)://[^\s/\\]", text) is not None
