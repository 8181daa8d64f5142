import runpy
from pathlib import Path

import pymarc
import pytest

from gostfmt.checks.api import check
from gostfmt.reading import read_records

SAMPLES = Path(__file__).parents[1] / "samples"
TEXT, ISO = SAMPLES / "records.txt", SAMPLES / "records.iso"


def test_the_iso_file_is_made_from_the_text():
    iso_file = runpy.run_path(str(SAMPLES / "make_iso.py"))["iso_file"]
    assert ISO.read_bytes() == iso_file(TEXT.read_text(encoding="utf-8")), "run: python samples/make_iso.py"


def test_both_files_hold_the_same_records_and_declare_their_own_encodings():
    for typed, exported in zip(read_records(TEXT), read_records(ISO), strict=True):
        assert (typed.encoding, typed.first("100", "a")[26:30]) == ("UTF-8", "50  ")
        assert (exported.encoding, exported.first("100", "a")[26:30]) == ("Windows-1251", "0189")
        assert typed.tags == exported.tags
        assert typed.bodies == [body.replace("rusy0189", "rusy50  ") for body in exported.bodies]


def test_pymarc_reads_the_iso_file():
    records = list(pymarc.MARCReader(ISO.read_bytes(), file_encoding="cp1251"))
    assert [record["001"].data for record in records] == [f"sample-{number:02}" for number in range(1, 41)]


@pytest.mark.parametrize("path", [TEXT, ISO], ids=["text", "iso"])
def test_the_samples_are_clean(path):
    assert [str(finding) for finding in check(read_records(path))] == []
