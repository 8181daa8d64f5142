from contextlib import suppress

import pymarc
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reading.containers import BOOK, TEXT_WRITERS, fields_of, iso, titled

from gostfmt.errors import InputError
from gostfmt.reading import from_pymarc, read_records, to_pymarc

WORDS = [
    "Река",
    "ветер",
    "и",
    "СЕВЕР",
    "Ёлки",
    "2-е",
    "изд.",
    "C#",
    "<b>",
    "&",
    '"A"',
    "{x}",
    "100",
    "[и др.]",
    "*****",
]
values = st.lists(st.sampled_from(WORDS), min_size=1, max_size=5).map(" ".join)
subfields = st.lists(st.tuples(st.sampled_from("abcefv49"), values), min_size=1, max_size=4)
extra_fields = st.builds(
    lambda tag, indicators, parts: (tag, indicators + "".join(f"${code}{value}" for code, value in parts)),
    st.sampled_from(["205", "225", "300", "327", "606", "702", "899"]),
    st.sampled_from(["  ", "1 ", " 1", "02"]),
    subfields,
)
files = st.lists(st.lists(extra_fields, max_size=4).map(lambda extra: BOOK + extra), min_size=1, max_size=3)
CODE_PAGES = ["utf-8", "cp1251", "cp866", "koi8-r"]
ENCODINGS = [*CODE_PAGES, "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


@pytest.mark.parametrize("container", TEXT_WRITERS)
@settings(max_examples=60)
@given(files, st.sampled_from(ENCODINGS), st.sampled_from(["\n", "\r\n", "\r", "\r\r\n"]))
def test_every_text_container_gives_the_same_fields(container, records, encoding, line_end):
    data = TEXT_WRITERS[container](records).replace("\n", line_end).encode(encoding)
    read = list(read_records(data))
    assert [fields_of(record) for record in read] == records
    assert all(record.leader[5:9] == "nam0" and not record.notices for record in read)


@given(files, st.sampled_from(CODE_PAGES), st.randoms())
def test_iso_agrees_with_pymarc(records, encoding, random):
    data = b"".join(iso(fields, encoding, stored=random.sample(range(len(fields)), len(fields))) for fields in records)
    theirs = pymarc.MARCReader(data, force_utf8=encoding == "utf-8", file_encoding=encoding)
    for fields, own, other in zip(records, read_records(data), theirs, strict=True):
        assert fields_of(own) == fields_of(from_pymarc(other)) == fields
        assert to_pymarc(own).as_dict() == other.as_dict()
        assert not own.notices


SOUND = [BOOK, titled("Сад"), BOOK]
SEEDS = {name: write(SOUND).encode() for name, write in TEXT_WRITERS.items()} | {
    "iso": b"".join(map(iso, SOUND)),
    "marc-8": iso([("001", "1"), ("245", "10$a\x1b(NsAD\x1b(B K\xe8usten\x1b")], "latin-1") * 2,
    "irbis": "#920: PAZK\n#200: ^AСад^Eбыль\n*****\n".encode("cp1251") * 3,
}
SPLINTERS = [b"", b"\x1d", b"\x1e", b"\x1f", b"\n", b"\n\n", b"$", b"<", b"&", b'"', b"{", b"]", b"\xff", b"9", b"\x1b"]
mutations = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 40), st.sampled_from(SPLINTERS) | st.binary(max_size=4)), max_size=5
)


@pytest.mark.parametrize("container", SEEDS)
@given(mutations)
def test_mutated_bytes_raise_only_our_error(container, changes):
    data = SEEDS[container]
    for place, cut, added in changes:
        at = int(place * len(data))
        data = data[:at] + added + data[at + cut :]
    with suppress(InputError):
        for number, record in enumerate(read_records(data), 1):
            assert record.number == number
            assert bool(record.error) != bool(fields_of(record))
            assert len(record.leader) in (0, 24)
            assert all(len(tag) >= 3 for tag in record.tags)


@given(st.integers(0, len(iso(BOOK)) - 1), st.integers(0, 60), st.sampled_from(SPLINTERS))
def test_damage_to_one_iso_record_spares_its_neighbours(at, cut, added):
    damaged = iso(BOOK)[:at] + added + iso(BOOK)[at + cut :]
    first, *_, last = read_records(iso(titled("Сад")) + damaged + iso(titled("Лес")))
    assert (fields_of(first), fields_of(last)) == (titled("Сад"), titled("Лес"))
