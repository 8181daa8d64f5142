"""ISO 2709 records whose directory and terminators do not simply agree."""

import re
from collections.abc import Iterator
from itertools import accumulate
from operator import add

from gostfmt.messages import Message
from gostfmt.reading import damage, limits

WRONG_LENGTHS = Message("wrong-lengths", "the lengths in the leader or directory are wrong; the record was recovered")
_STRAY_TERMINATOR = Message("stray-terminator", "a terminator in the wrong place was ignored")
_BROKEN_DIRECTORY = Message("broken-directory", "the record is damaged: its directory does not match its fields")

END_OF_WHOLE_FIELD = re.compile(rb"\x1e(?!\x1f)")
_END = b"\x1e"
# Cyrillic look-alikes typed into a leader. A byte that two code pages share goes to the commoner one.
_LEADER_LETTERS = {ord(letter.encode(codec)): letter for codec in ("koi8-r", "cp866", "cp1251") for letter in "асемор"}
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
    leader, directory = _split_head(head.replace(b"\x1d", b""))
    if not content.endswith(_END):
        content += _END
    tags, fields, notices = _match(directory, content, complete=data.endswith(b"\x1d"))
    joined = _END.join(fields)
    if joined.count(_END) >= len(fields) or b"\x1d" in joined:
        fields = [field.replace(b"\x1e\x1f", b"\x1f") for field in fields]
        joined = _END.join([field.translate(None, b"\x1d\x1e") for field in fields])
        if len(joined) < sum(map(len, fields)) + len(fields) - 1:
            notices += (_STRAY_TERMINATOR,)
    return leader, tags, joined + _END, notices


def _split_head(head: bytes) -> tuple[str, str]:
    """The leader and the directory."""
    try:
        text = head.decode()
    except UnicodeDecodeError:
        text = head.decode("latin-1").translate(_LEADER_LETTERS)
    # A leader may have lost or gained a few characters, such as its last space.
    size = 18 + (len(text) - 18) % 12
    if size != 24 and not _Directory(text[size:]).is_gapless:
        size = 24
    return text[:size], text[size:]


class _Directory:
    """The columns of a directory. Those that cannot be made out are empty."""

    def __init__(self, text: str) -> None:
        entries = _ENTRY.findall(text) if len(text) % 12 == 0 else []
        numbers = [(_number(length), _number(start)) for _, length, start in entries]
        legible = all(tag.strip().isalnum() for tag, _, _ in entries) and numbers.count((-1, -1)) <= len(numbers) // 2
        self.tags = [tag for tag, _, _ in entries] if legible else []
        self.lengths = [length for length, _ in numbers] if legible else []
        self.starts = [start for _, start in numbers] if legible else []
        self.ends = list(map(add, self.starts, self.lengths))
        self.is_gapless = min(self.lengths, default=0) > 0 and [0, *sorted(self.ends)[:-1]] == sorted(self.starts)
        """It agrees with itself, so any fault lies in the fields."""


def _number(text: str) -> int:
    return int(text) if text.strip(" ").isdecimal() else -1


def _match(text: str, content: bytes, complete: bool) -> tuple[list[str], list[bytes], tuple[Message, ...]]:
    directory = _Directory(text)
    tags, lengths = directory.tags, directory.lengths
    covers = directory.is_gapless and sum(lengths) == len(content)
    sliced = [content[at : end - 1] for at, end in zip(directory.starts, directory.ends, strict=True)] if covers else []
    if covers and all(content[end - 1 : end] == _END for end in directory.ends):
        return tags, sliced, ()
    if not complete and len(content) < sum(lengths):
        raise damage.Unreadable(damage.CUT_OFF)
    parts = content.split(_END)[:-1]
    if long_tags := _tags_of_overflowing(text, parts):
        return long_tags, parts, (WRONG_LENGTHS,)
    if fields := _by_terminators(content, directory) or sliced or _around_stray_terminators(content, directory):
        return tags, fields, (WRONG_LENGTHS,)
    cut = len(parts) < len(tags) and [len(part) + 1 for part in parts[:-1]] == lengths[: len(parts) - 1]
    raise damage.Unreadable(damage.CUT_OFF if cut else _BROKEN_DIRECTORY)


def _tags_of_overflowing(directory: str, parts: list[bytes]) -> list[str] | None:
    """A field of over 9,999 bytes, or a record of over 99,999, makes some writers widen the entries."""
    tags, at = [], 0
    for part, start in zip(parts, _offsets(parts), strict=False):
        numbers = f"{len(part) + 1:04}{start:05}"
        if not directory.startswith(numbers, at + 3):
            return None
        tags.append(directory[at : at + 3])
        at += 3 + len(numbers)
    return tags if at == len(directory) else None


def _by_terminators(content: bytes, directory: _Directory) -> list[bytes] | None:
    """The fields, if the terminators give as many as the directory has tags."""
    for ending in (_END, END_OF_WHOLE_FIELD.pattern, _END + b"+"):
        parts = re.split(ending, content)[:-1]
        if not parts or len(parts) != len(directory.tags):
            continue
        if not directory.is_gapless:
            return _in_likeliest_order(parts, directory)
        fields = _in_order_of_offsets(parts, directory.starts)
        # Recoding makes all fields longer, or all shorter. If both happen, a terminator has moved.
        excess = [len(field) + 1 - length for field, length in zip(fields, directory.lengths, strict=True)]
        if not min(excess) < 0 < max(excess) or not any(part[:1] == b"\x1f" for part in parts):
            return fields
    return None


def _in_order_of_offsets(parts: list[bytes], starts: list[int]) -> list[bytes]:
    """Fields may be stored in another order than they are listed."""
    placed = dict(zip(sorted(range(len(parts)), key=starts.__getitem__), parts, strict=True))
    return [placed[at] for at in range(len(parts))]


def _in_likeliest_order(parts: list[bytes], directory: _Directory) -> list[bytes]:
    """When some lengths or offsets are wrong: the order in which most lengths fit."""
    by_offset = dict(zip(_offsets(parts), parts, strict=False))
    entries = zip(directory.starts, directory.lengths, strict=True)
    found = [by_offset.pop(at) if at in by_offset and len(by_offset[at]) + 1 == size else None for at, size in entries]
    others = iter(by_offset.values())
    return max(
        parts,
        [next(others) if field is None else field for field in found],
        _in_order_of_offsets(parts, directory.starts),
        key=lambda order: sum(len(part) + 1 == size for part, size in zip(order, directory.lengths, strict=True)),
    )


def _offsets(parts: list[bytes]) -> Iterator[int]:
    return accumulate((len(part) + 1 for part in parts), initial=0)


def _around_stray_terminators(content: bytes, directory: _Directory) -> list[bytes] | None:
    """The fields of a record into which terminators were inserted after its directory was written."""
    if not directory.is_gapless:
        return None
    fields, at = {}, 0
    for start, length in sorted(zip(directory.starts, directory.lengths, strict=True)):
        end = content.find(_END, at + length - 1)
        field = content[at:end]
        if end < 0 or len(field) - (length - 1) > field.count(_END):
            return None
        fields[start], at = field, end + 1
    return [fields[start] for start in directory.starts] if at == len(content) else None
