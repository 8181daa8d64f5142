"""Writes records.iso from records.txt: the same records as ISO 2709 in Windows-1251."""

import re
from pathlib import Path

ENCODING = "cp1251"
# Field 100$a/26-29 names the character sets: 50 is Unicode; 01 and 89 are basic Latin and Windows-1251.
DECLARED = re.compile(r"(?m)^(100 ##\$a.{26})50  ")


def iso_file(text: str) -> bytes:
    blocks = DECLARED.sub(r"\g<1>0189", text).strip().split("\n\n")
    return b"".join(iso_record(block.splitlines()) for block in blocks)


def iso_record(lines: list[str]) -> bytes:
    leader = lines[0][4:].replace("#", " ")
    directory, data = "", b""
    for line in lines[1:]:
        field = field_body(line[4:]).encode(ENCODING) + b"\x1e"
        directory += f"{line[:3]}{len(field):04}{len(data):05}"
        data += field
    base = len(leader) + len(directory) + 1
    head = f"{base + len(data) + 1:05}{leader[5:12]}{base:05}{leader[17:]}{directory}"
    return head.encode("ascii") + b"\x1e" + data + b"\x1d"


def field_body(notation: str) -> str:
    """The samples use # only for a blank indicator and $ only to open a subfield."""
    return notation.replace("#", " ").replace("$", "\x1f")


if __name__ == "__main__":
    source = Path(__file__).with_name("records.txt")
    source.with_suffix(".iso").write_bytes(iso_file(source.read_text(encoding="utf-8")))
