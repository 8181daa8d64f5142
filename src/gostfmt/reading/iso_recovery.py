"""ISO 2709 records whose directory and terminators do not simply agree."""

import re
from itertools import accumulate
from operator import add

from gostfmt.messages import Message
from gostfmt.reading import damage, limits

WRONG_LENGTHS = Message("wrong-lengths", "the lengths in the leader or directory are wrong; the record was recovered")
_STRAY_TERMINATOR = Message("stray-terminator", "a terminator in the wrong place was ignored")
_BROKEN_DIRECTORY = Message("broken-directory", "the record is damaged: its directory does not match its fields")

_END = b"\x1e"
_ENTRY = re.compile("(...)(....)(.....)", re.DOTALL)


def recover(data: bytes) -> tuple[str, list[str], bytes, tuple[Message, ...]]:
    """The leader, the tags, the fields in the order of the tags and each with its terminator, and notices."""
    head, found, content = data.removesuffix(b"\x1d").partition(_END)
    if not found or not content:
        complete = data.endswith(b"\x1d")
        raise damage.Unreadable(damage.CUT_OFF if not complete else damage.NO_FIELDS if found else _BROKEN_DIRECTORY)
    if b"\n" in head or b"\r" in head:
        # The file was folded into lines.
        head, content = head.translate(None, b"\r\n"), content.translate(None, b"\r\n")
    if len(head) > 24 + 12 * limits.FIELDS:
        raise damage.Unreadable(damage.TOO_MANY_FIELDS)
    leader, directory = _split_head(head)
    if not content.endswith(_END):
        content += _END
    tags, fields, notices = _match(directory, content, complete=data.endswith(b"\x1d"))
    joined = _END.join(fields)
    if joined.count(_END) >= len(fields) or b"\x1d" in joined:
        # Some systems end a field before each subfield that they add to it; nothing is in doubt then.
        fields = [field.replace(b"\x1e\x1f", b"\x1f") for field in fields]
        joined = _END.join([field.translate(None, b"\x1d\x1e") for field in fields])
        if len(joined) < sum(map(len, fields)) + len(fields) - 1:
            notices += (_STRAY_TERMINATOR,)
    return leader, tags, joined + _END, notices


def _split_head(head: bytes) -> tuple[str, str]:
    """A Cyrillic letter typed into the leader takes one byte or two, and can only be a look-alike."""
    try:
        text = head.decode()
    except UnicodeDecodeError:
        text = head.decode("latin-1").translate(_leader_letters())
    return text[:24], text[24:]


def _leader_letters() -> dict[int, str]:
    # Record types and levels only; the bytes that two code pages share go to the commoner one.
    return {ord(letter.encode(codec)): letter for codec in ("koi8-r", "cp866", "cp1251") for letter in "асемор"}


def _match(directory: str, content: bytes, complete: bool) -> tuple[list[str], list[bytes], tuple[Message, ...]]:
    entries = _ENTRY.findall(directory) if len(directory) % 12 == 0 else []
    tags = [entry[0] for entry in entries]
    try:
        lengths, starts = [int(entry[1]) for entry in entries], [int(entry[2]) for entry in entries]
    except ValueError:
        lengths = starts = []
    covers = bool(lengths) and sum(lengths) == len(content) and _is_gapless(lengths, starts)
    if covers:
        fields = [content[start : start + length - 1] for start, length in zip(starts, lengths, strict=True)]
        if all(content[end - 1] == _END[0] for end in map(add, starts, lengths)):
            return tags, fields, ()
    parts = content.split(_END)[:-1]
    if not complete and len(content) < sum(lengths):
        raise damage.Unreadable(damage.CUT_OFF)
    if long_tags := _tags_of_overflowing(directory, parts):
        return long_tags, parts, (WRONG_LENGTHS,)
    if parted := _by_terminators(content, len(tags)):
        if not lengths and sum(entry[1].isdigit() and entry[2].isdigit() for entry in entries) < len(tags) // 2:
            raise damage.Unreadable(_BROKEN_DIRECTORY)
        return tags, _in_directory_order(parted, lengths, starts), (WRONG_LENGTHS,)
    if covers:
        return tags, fields, (WRONG_LENGTHS,)
    if lengths and (parted := _around_stray_terminators(content, lengths, starts)):
        return tags, parted, (WRONG_LENGTHS,)
    cut = len(parts) < len(tags) and [len(part) + 1 for part in parts[:-1]] == lengths[: len(parts) - 1]
    raise damage.Unreadable(damage.CUT_OFF if cut else _BROKEN_DIRECTORY)


def _is_gapless(lengths: list[int], starts: list[int]) -> bool:
    return min(lengths) > 0 and [0, *sorted(map(add, starts, lengths))[:-1]] == sorted(starts)


def _tags_of_overflowing(directory: str, parts: list[bytes]) -> list[str] | None:
    """A field of over 9,999 bytes, or a record of over 99,999, makes some writers widen the entries."""
    tags, at = [], 0
    for part, start in zip(parts, accumulate((len(part) + 1 for part in parts), initial=0), strict=False):
        numbers = f"{len(part) + 1:04}{start:05}"
        if not directory.startswith(numbers, at + 3):
            return None
        tags.append(directory[at : at + 3])
        at += 3 + len(numbers)
    return tags if at == len(directory) else None


def _by_terminators(content: bytes, count: int) -> list[bytes] | None:
    """The fields, if the terminators give as many as the directory has tags."""
    for variant in (content, content.replace(b"\x1e\x1f", b"\x1f"), re.sub(_END + b"+", _END, content)):
        if variant.count(_END) == count:
            return variant.split(_END)[:-1]
    return None


def _in_directory_order(parts: list[bytes], lengths: list[int], starts: list[int]) -> list[bytes]:
    """Fields may be stored in another order than they are listed; but an offset may also be simply wrong."""
    if not lengths:
        return parts
    placed = parts.copy()
    for part, at in zip(parts, sorted(range(len(parts)), key=starts.__getitem__), strict=True):
        placed[at] = part
    if _is_gapless(lengths, starts):
        return placed
    return max(
        parts, placed, key=lambda order: sum(len(part) + 1 == size for part, size in zip(order, lengths, strict=True))
    )


def _around_stray_terminators(content: bytes, lengths: list[int], starts: list[int]) -> list[bytes] | None:
    """The fields of a record into which terminators were inserted after its directory was written."""
    if not _is_gapless(lengths, starts):
        return None
    fields, at = {}, 0
    for start, length in sorted(zip(starts, lengths, strict=True)):
        end = content.find(_END, at + length - 1)
        field = content[at:end]
        if end < 0 or len(field) - (length - 1) > field.count(_END):
            return None
        fields[start], at = field, end + 1
    return [fields[start] for start in starts] if at == len(content) else None
