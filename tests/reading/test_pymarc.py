import pymarc
import pytest
from reading.containers import BOOK, fields_of, iso, read_one

from gostfmt.errors import RecordError
from gostfmt.reading import from_pymarc, to_pymarc


@pytest.mark.parametrize("encoding", ["utf-8", "cp1251", "cp866", "koi8-r"])
def test_undecoded_records_are_decoded(encoding):
    assert fields_of(from_pymarc(pymarc.Record(iso(BOOK, encoding), to_unicode=False))) == BOOK


def test_there_and_back():
    record = read_one(iso(BOOK, "cp866"))
    theirs = to_pymarc(record)
    assert (theirs["001"].data, theirs["700"]["a"], theirs["700"].indicator2) == ("RU\\TEST\\17", "Ветлугин", "1")
    assert (fields_of(from_pymarc(theirs)), from_pymarc(theirs).leader) == (BOOK, record.leader)
    assert fields_of(read_one(theirs.as_marc())) == BOOK


def test_irbis_there_and_back():
    record = read_one("#920: PAZK\n#1: ^Ax\n#200: ^AСад\n#610: сады\n#2006: a\n*****\n")
    back = from_pymarc(to_pymarc(record))
    assert (fields_of(back), back.dialect) == (fields_of(record), "irbis")


def test_damaged_records():
    assert from_pymarc(None).error
    with pytest.raises(RecordError, match="record 1: the record is cut off"):
        to_pymarc(read_one(iso(BOOK)[:-20]))
