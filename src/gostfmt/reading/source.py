"""Open an input, recognise its container and number its records."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, BinaryIO

from gostfmt.errors import InputError
from gostfmt.messages import Message
from gostfmt.record import DELIMITER, Record


def expand(arguments: Iterable[str]) -> list[str]:
    return [str(p) for a in arguments for p in (sorted(Path(a).iterdir()) if Path(a).is_dir() else [a])]


def decode_text(data: bytes) -> str:
    return _decode(data)[0]


def read_records(
    source: str | os.PathLike[str] | bytes | BinaryIO, encoding: str | None = None, name: str | None = None
) -> Iterator[Record]:
    if isinstance(source, str | os.PathLike):
        name = name or os.fspath(source)
        try:
            data = Path(source).read_bytes()
        except OSError:
            raise InputError(Message("no-file", "there is no such file"), name) from None
    else:
        data = source if isinstance(source, bytes) else source.read()
    reader = _iso if b"\x1e" in data else _xml if data.lstrip().startswith(b"<") else _text
    for number, record in enumerate(reader(data), 1):
        record.file, record.number = name, number
        yield record


def _decode(data: bytes) -> tuple[str, str]:
    try:
        return data.decode("utf-8-sig"), "UTF-8"
    except UnicodeDecodeError:
        texts = [(data.decode(name, "replace"), name) for name in ("Windows-1251", "CP866", "KOI8-R")]
        return max(texts, key=lambda pair: sum(map(pair[0].count, "оеаинтср")))


def _iso(data: bytes) -> Iterator[Record]:
    for raw in data.split(b"\x1d")[:-1]:
        raw = raw.lstrip()
        encoding = _decode(raw)[1]
        base = raw.index(b"\x1e") + 1
        entries = [raw[at : at + 12].decode() for at in range(24, base - 1, 12)]
        fields = [raw[base + int(entry[7:]) :][: int(entry[3:7])].replace(b"\x1e", b"") for entry in entries]
        bodies = [field.decode(encoding, "replace") for field in fields]
        record = Record(raw[:24].decode(encoding, "replace"), [entry[:3] for entry in entries], bodies)
        record.container, record.encoding = "ISO 2709", encoding
        yield record


def _text(data: bytes) -> Iterator[Record]:
    text, encoding = _decode(data)
    text = text.replace("\r", "")
    irbis = text.startswith("#")
    for block in re.split(r"\*{5}\n" if irbis else r"\n\s*\n", text):
        record = Record("", [], [])
        for line in re.sub(r"\n\s*\$", "$", block).strip().splitlines():
            if irbis:
                tag, _, body = line[1:].partition(": ")
                tag, body = tag.zfill(3), body.replace("^", DELIMITER)
            else:
                tag, body = line[:3], line[3:].lstrip()
                body = re.sub(r"^[^$]*|\$1\d{3}..", lambda found: found[0].replace("#", " "), body)
                body = (body.replace("#", " ") if tag < "200" else body).replace("$", DELIMITER)
            if tag == "000" and not irbis:
                record.leader = body
            else:
                record.tags.append(tag)
                record.bodies.append(body)
        record.container, record.encoding = "IRBIS text" if irbis else "line notation", encoding
        record.dialect = "irbis" if irbis else None
        if record.tags:
            yield record


def _xml(data: bytes) -> Iterator[Record]:
    from lxml import etree

    for element in etree.fromstring(data, etree.XMLParser(resolve_entities=False)).iter("{*}record"):
        leader, *fields = element
        text = "".join(part.text or " " for part in leader) or leader.text or ""
        record = Record(text.ljust(24), [str(f.get("tag") or f.get("id")) for f in fields], list(map(_body, fields)))
        record.container, record.encoding = "XML", "UTF-8"
        yield record


def _body(field: Any) -> str:
    if not len(field):
        return field.text or ""
    body: str = field.get("ind1", "") + field.get("ind2", "")
    for part in field:
        if part.tag == "indicator":
            body += part.text or " "
        else:
            value = part[0].get("id") + _body(part[0]) if len(part) else part.text or ""
            body += DELIMITER + (part.get("code") or part.get("id")) + value
    return body
