"""HTML as one file that needs nothing else."""

import re
import string
from base64 import b64encode

from gostfmt.writers.fonts import FACES, subset

# With these always in, most documents share one subset, and what a browser adds or a reference names is covered.
_ALWAYS = string.printable + "абвгдеёжзийклмнопрстуфхцчшщъыьэюя\xad\xa0–—…«»„“”•№©§°×"


def write(html: str) -> bytes:
    """The page with as much of the font as its text needs."""
    letters = frozenset(form for letter in set(html + _ALWAYS) for form in (letter, letter.upper()[0]))
    italic = re.search(r"italic|<(?:i|em|cite)\b", html)
    rules = "\n".join(
        face.css("data:font/woff;base64," + b64encode(subset(face, letters, web=True)).decode())
        for face in FACES
        if italic or not face.italic
    )
    found = re.search(r"(?i)</head>|<body\b", html)
    position = found.start() if found else len(html)
    return f"{html[:position]}<style>\n{rules}\n</style>\n{html[position:]}".encode()
