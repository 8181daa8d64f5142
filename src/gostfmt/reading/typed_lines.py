"""What the containers of one field a line have in common."""

import re

from gostfmt.messages import Message
from gostfmt.reading.damage import excerpt


def mostly(head: bytes, field: bytes, sure: bytes) -> bool:
    """Whether a file is made of such lines, rather than prose that quotes a few or happens to resemble them."""
    lines = [line for raw in head.splitlines() if (line := raw.strip(b" \t\xa0\xc2"))]
    is_field = re.compile(field).match
    if not any(map(re.compile(sure).match, lines)):
        return False
    return bool(is_field(lines[0])) or 2 * sum(bool(is_field(line)) for line in lines) >= len(lines)


def ignored(line: str) -> Message:
    return Message("line-ignored", "«{line}» is not a field and was ignored", line=excerpt(line))


def joined(tag: str, line: str) -> Message:
    return Message("line-joined", "«{line}» has no tag and was joined to this field", field=tag, line=excerpt(line))
