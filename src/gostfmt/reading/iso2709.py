"""ISO 2709: find where each record ends, and read it."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from operator import itemgetter

from gostfmt.messages import Message
from gostfmt.reading import damage
from gostfmt.reading.assembly import FIELD_END, assemble
from gostfmt.reading.encoding import Decoder
from gostfmt.reading.iso_recovery import WRONG_LENGTHS, recover
from gostfmt.reading.stream import Stream
from gostfmt.record import Record

# A leader and the first entry of a directory.
_START = rb"\d{5}[^\d\x1d-\x1f]{3}[^\x1d-\x1f]{4}\d{5}[^\x1d-\x1f]{7}\w{3}\d{9}"
_RECORD_START = re.compile(_START)
_RECORD_BOUNDARY = re.compile(rb"(?<=\x1e\x1d)|" + _START)
_FILLER = b"\r\n\t \x00\x1a\x1d\x1e\xef\xbb\xbf"
_NOT_FILLER = re.compile(b"[^" + _FILLER + b"]")

_BETWEEN_RECORDS = Message("between-records", "line breaks or other stray bytes before the record were ignored")


def recognises(head: bytes) -> bool:
    if b"\x1e" not in head:
        # A record cut off within its directory.
        return bool(re.fullmatch(_START + rb"\d*\s*", head))
    return bool(_RECORD_START.search(head) or re.match(rb"\s*[^\x1e]{24}[\d\r\n]{12,}\x1e", head))


def read(stream: Stream, decoder: Decoder) -> Iterator[Record]:
    notices: tuple[Message, ...] = ()
    while start := stream.peek(5):
        if start.isdigit():
            size = int(start)
            data = stream.peek(size)
            if data.endswith(b"\x1e\x1d") and len(data) == size and _is_one_record(data):
                stream.skip(size)
                record = _parse(data, decoder)
                record.notices += notices
                notices = ()
                yield record
                continue
        if start[0] in _FILLER:
            filler = stream.until(_NOT_FILLER)
            # Spaces in place of the length belong to the leader.
            if not (filler and filler.endswith(b"     ") and stream.peek(1).isalpha()):
                notices = (_BETWEEN_RECORDS,)
                continue
        rest = stream.until(_RECORD_BOUNDARY, 1)
        if rest is not None and _is_stray(rest):
            notices = (_BETWEEN_RECORDS,)
            continue
        record = damage.lost(damage.TOO_LARGE) if rest is None else _parse_unframed(rest, decoder)
        record.notices += notices
        notices = ()
        yield record


def _is_one_record(data: bytes) -> bool:
    """A wrong length can end exactly where a later record does."""
    return data.index(b"\x1d") == len(data) - 1 or not _RECORD_START.search(data, 24)


def _is_stray(data: bytes) -> bool:
    """A caption or a comment, not the remains of a record."""
    return len(data) < 200 and not re.search(rb"^\d+\s*$|^\d{5}|[\x1e\x1f]", data)


def _parse_unframed(data: bytes, decoder: Decoder) -> Record:
    """A record whose leader does not say where it ends."""
    if data[:1].isalpha() and data[7:12].isdigit():
        data = b"00000" + data
    end = data.rfind(b"\x1d") + 1
    record = _parse(data[:end] if end and not data[end:].strip(_FILLER) else data.rstrip(b"\r\n\x00\x1a"), decoder)
    if not record.error and WRONG_LENGTHS not in record.notices:
        record.notices += (WRONG_LENGTHS,)
    return record


def _parse(data: bytes, decoder: Decoder) -> Record:
    parts = data.split(b"\x1e")
    head = parts[0].decode("latin-1")
    count = len(parts) - 2
    notices: tuple[Message, ...] = ()
    if (
        1 < count < 1000
        and len(head) == 24 + 12 * count
        and parts[-1] == b"\x1d"
        and head.isascii()
        and (tags := _tags_in_order(head, parts[1:-1]))
    ):
        leader, content = head[:24], data[len(head) + 1 : -1]
    else:
        try:
            leader, tags, content, notices = recover(data)
        except damage.Unreadable as fault:
            return damage.lost(fault.reason)
    text = decoder.decode(content, "245" in tags)
    record = assemble(leader, tags, text, decoder) if text.endswith(FIELD_END) else damage.lost(damage.CUT_OFF)
    record.notices += notices
    return record


def _tags_in_order(head: str, fields: list[bytes]) -> list[str] | None:
    """The tags, if the directory lists just these fields in this order, as it nearly always does."""
    tags, lengths, starts = _directory_columns(len(fields))
    offsets = list(starts(head))
    if lengths(head) == tuple(map(_length_entry, map(len, fields))) and offsets == sorted(offsets):
        return list(tags(head))
    return None


@lru_cache(maxsize=128)
def _directory_columns(count: int) -> list[Callable[[str], tuple[str, ...]]]:
    """Getters that cut all the tags, all the lengths or all the offsets out of a directory in one call."""
    entries = range(24, 24 + 12 * count, 12)
    return [itemgetter(*(slice(at + start, at + end) for at in entries)) for start, end in ((0, 3), (3, 7), (7, 12))]


@lru_cache(maxsize=4096)
def _length_entry(size: int) -> str:
    return f"{size + 1:04}"
