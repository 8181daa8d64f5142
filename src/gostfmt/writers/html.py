"""HTML as one file that needs nothing else."""

import re
from base64 import b64encode

from gostfmt.writers.fonts import FACES, subset

# Letters that a browser adds by itself, or that the HTML holds as character references.
_IMPLIED = "-\xad\xa0&<>\"'–—…«»•"


def write(html: str) -> bytes:
    """The page with as much of the font as its text needs."""
    letters = set(html) | set(_IMPLIED)
    letters |= {letter.upper()[0] for letter in letters}
    italic = re.search(r"italic|<(?:i|em|cite)\b", html)
    rules = "\n".join(
        face.css("data:font/woff;base64," + b64encode(subset(face, letters, web=True)).decode())
        for face in FACES
        if italic or not face.italic
    )
    found = re.search(r"(?i)</head>|<body\b", html)
    position = found.start() if found else len(html)
    return f"{html[:position]}<style>\n{rules}\n</style>\n{html[position:]}".encode()
