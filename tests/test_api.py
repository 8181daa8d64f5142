import io
import pickle

import pymarc
import pytest

import gostfmt

BOOK = "001 b1\n200 1#$aЛоция\n210 ##$aМ.$cПароход$d1999\n700 #1$aРечкин$bА.А.".encode()
TEXT = "Речкин, А. А. Лоция / А. А. Речкин. – Москва : Пароход, 1999. – Текст : непосредственный."


def book():
    return next(gostfmt.read(BOOK))


def test_a_path_bytes_and_a_binary_file_are_read_alike(tmp_path):
    (path := tmp_path / "книга.txt").write_bytes(BOOK)
    for source in (path, str(path), BOOK, io.BytesIO(BOOK)):
        assert [str(gostfmt.describe(record)) for record in gostfmt.read(source)] == [TEXT]


def test_a_pymarc_record_goes_in_and_comes_out():
    record = gostfmt.to_pymarc(book())
    assert isinstance(record, pymarc.Record)
    record["200"]["a"] = "Атлас"
    assert gostfmt.describe(record).text == TEXT.replace("Лоция", "Атлас")


@pytest.mark.parametrize("wrong", ["200 1#$aЛоция", b"bytes", 5, ["a"]], ids=repr)
def test_what_is_no_record_is_refused_by_name(wrong):
    with pytest.raises(TypeError, match=r"gostfmt\.read"):
        gostfmt.describe(wrong)


def test_a_wrong_option_is_refused_at_once():
    with pytest.raises(gostfmt.SettingsError, match="did you mean «level»"):
        gostfmt.describe_all([], levle="short")
    with pytest.raises(ValueError, match="expected: en, em"):
        gostfmt.describe(book(), dash="long")


def test_a_record_is_never_left_out_in_silence():
    records = list(gostfmt.read(b"801 ##$aRU\n\n" + BOOK))
    with pytest.raises(gostfmt.RecordError, match="record 1: there is nothing to describe"):
        gostfmt.describe(records[0])
    with pytest.warns(gostfmt.SkippedRecordWarning, match="record 1"):
        assert [each.text for each in gostfmt.describe_all(records)] == [TEXT]


def test_areas_and_spans():
    publication = gostfmt.describe(book()).areas[2]
    assert publication.text == "Москва : Пароход, 1999"
    assert [span.role for span in publication.spans] == ["place", "sign", "publisher", "sign", "date"]


def test_records_and_descriptions_can_be_cached_or_sent_to_another_process():
    assert gostfmt.describe(pickle.loads(pickle.dumps(book()))).text == TEXT
    description = gostfmt.describe(book())
    copy = pickle.loads(pickle.dumps(description))
    assert (copy.text, copy.html, copy.subjects) == (TEXT, description.html, [])
