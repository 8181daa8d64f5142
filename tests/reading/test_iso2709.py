import pytest
from reading.containers import BOOK, fields_of, iso, notice_codes, outcomes, read_one, titled

from gostfmt.reading import read_records

FIRST, SECOND, THIRD = (iso(titled(title)) for title in ("Первая", "Вторая", "Третья"))


def test_a_sound_record_is_read_without_notices():
    record = read_one(iso(BOOK, "cp1251"), name="a.iso")
    assert fields_of(record) == BOOK
    assert (record.file, record.number, record.container, record.encoding) == ("a.iso", 1, "ISO 2709", "Windows-1251")
    assert (record.leader[5:9], record.notices, record.dialect) == ("nam0", (), None)


def test_fields_stored_in_another_order_keep_their_tags():
    fields = [("001", "1"), ("700", " 1$aАнин"), ("701", " 1$aЮнин")]
    record = read_one(iso(fields, stored=[0, 2, 1]))
    assert (fields_of(record), record.notices) == (fields, ())


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "koi8-r", "utf-8"])
def test_a_cyrillic_letter_in_the_leader_is_its_look_alike(encoding):
    record = read_one(iso(BOOK, encoding, leader="00000nаm0 2200000 i 450 "))
    assert (record.leader[5:9], fields_of(record)) == ("nam0", BOOK)


def test_a_terminator_before_a_subfield_loses_nothing_and_is_not_worth_a_notice():
    record = read_one(iso([*BOOK, ("995", "  $aЦБ\x1e$k1\x1e$k2"), ("999", "  $ax")], "cp866"))
    assert fields_of(record) == [*BOOK, ("995", "  $aЦБ$k1$k2"), ("999", "  $ax")]
    assert record.notices == ()


@pytest.mark.parametrize("stray", ["\x1d", "\x1e"])
def test_a_terminator_within_a_value_is_dropped(stray):
    counted = iso(titled(f"Вто{stray}рая"))
    inserted = SECOND.replace("Вто".encode(), f"Вто{stray}".encode())
    for data in (counted, inserted):
        assert outcomes(FIRST + data + THIRD) == ["Первая", "Вторая", "Третья"]
        assert "stray-terminator" in notice_codes(read_one(data))


@pytest.mark.parametrize(
    "damaged",
    [
        b"00000" + SECOND[5:],
        b"99999" + SECOND[5:],
        b"     " + SECOND[5:],
        b"xxxxx" + SECOND[5:],
        b"%05d" % (len(SECOND) - 1) + SECOND[5:],
        b"%05d" % len(SECOND + THIRD) + SECOND[5:],
        SECOND[:39] + b"0003" + SECOND[43:],
        SECOND[:43] + b"99999" + SECOND[48:],
        SECOND[:39] + b"????" + SECOND[43:],
        SECOND[:-1],
        SECOND[:-2] + b"\x1d",
        SECOND.replace(b"1\x1e1 ", b"1#1 "),
        iso(titled("Вторая"), "cp1251").decode("cp1251").encode(),
        b"\r\n".join(SECOND[at : at + 40] for at in range(0, len(SECOND), 40)),
    ],
    ids=range(14),
)
def test_wrong_lengths_are_recovered_with_a_notice(damaged):
    first, second, third = read_records(FIRST + damaged + THIRD)
    assert fields_of(second) == titled("Вторая")
    assert [notice_codes(record) for record in (first, second, third)] == [[], ["wrong-lengths"], []]


def test_a_field_too_long_for_its_directory_entry_is_recovered():
    fields = [("001", "1"), ("327", "1 $a" + "глава ; " * 900), ("700", " 1$aАнин")]
    assert fields_of(read_one(iso(fields))) == fields


@pytest.mark.parametrize("between", [b"\r\n", b"\n", b"\x1d", b"\x00\x00", b"\xef\xbb\xbf", b"\r\nRecord 2\r\n"])
def test_bytes_between_records_give_a_notice(between):
    first, second = read_records(FIRST + between + SECOND + b"\r\n\x1a")
    assert (first.notices, notice_codes(second), second.first("200", "a")) == ((), ["between-records"], "Вторая")


@pytest.mark.parametrize("kept", [3, 20, 50, 64, len(SECOND) - 4])
def test_a_cut_off_record_is_reported_and_keeps_its_number(kept):
    assert outcomes(FIRST + SECOND[:kept]) == ["Первая", "cut-off"]
    assert outcomes(FIRST + SECOND[:kept] + THIRD) == ["Первая", "cut-off", "Третья"]


def test_a_ruined_record_costs_no_other():
    ruined = b"?" * 50 + SECOND[50:]
    assert outcomes(FIRST + ruined + THIRD) == ["Первая", "broken-directory", "Третья"]
    assert outcomes(SECOND[70:] + THIRD)[1:] == ["Третья"]


@pytest.mark.parametrize(
    ("typed", "mended"),
    [
        ("2001", "2001 "),
        ("7001", "700 1"),
        ("210", "210  "),
        ("200 1#", "2001 "),
        (" 2001 ", "2001 "),
        ("210##", "210  "),
    ],
)
def test_embedded_headers_get_two_indicators(typed, mended):
    record = read_one(iso([("001", "1"), ("461", f" 0$1{typed}$aИмя"), ("950", f"  $1{typed}$aИмя")]))
    assert fields_of(record)[1:] == [("461", f" 0$1{mended}$aИмя"), ("950", f"  $1{typed}$aИмя")]


@pytest.mark.parametrize("indicators", ["", "  "])
@pytest.mark.parametrize("delimiter", ["^", "$"])
def test_irbis_comes_out_as_from_its_text(indicators, delimiter):
    fields = [("920", "PAZK"), ("010", "^A5-00-000000-0"), ("200", "^AЛёд^Eповесть"), ("463", "^1120"), ("610", "льды")]
    record = read_one(iso([(tag, indicators + body.replace("^", delimiter)) for tag, body in fields], "cp1251"))
    text = read_one("".join(f"#{int(tag)}: {body}\n" for tag, body in fields) + "*****\n")
    assert (record.tags, record.bodies, record.dialect) == (text.tags, text.bodies, "irbis")


def test_a_local_field_920_does_not_make_a_record_irbis():
    record = read_one(iso([*BOOK, ("920", "  $aPAZK")]))
    assert (record.dialect, fields_of(record)[:-1]) == (None, BOOK)


def test_a_leader_that_lost_its_last_space():
    assert fields_of(read_one(SECOND[:23] + SECOND[24:])) == titled("Вторая")


def test_a_wrong_offset_among_reordered_fields_moves_no_field():
    data = iso(BOOK, stored=[6, 5, 0, 1, 2, 3, 4])
    assert fields_of(read_one(data[:43] + b"9" + data[44:])) == BOOK


def test_a_lost_terminator_and_a_stray_one_do_not_shift_the_tags():
    data = iso([*BOOK, ("995", "  $aЦБ\x1e$k1")])
    assert fields_of(read_one(data.replace(b"2023\x1e", b"2023?"))) == [*BOOK, ("995", "  $aЦБ$k1")]
    assert outcomes(data.replace(b"2023\x1e", b"2023")) == ["broken-directory"]


def test_a_record_terminator_between_fields_does_not_part_the_record():
    assert outcomes(FIRST + SECOND.replace(b"1\x1e1 ", b"1\x1e\x1d1 ") + THIRD) == ["Первая", "Вторая", "Третья"]


def test_irbis_without_a_worksheet_is_known_by_its_stages_of_work():
    fields = [("200", "$AЛёд"), ("907", "$CКТ$A20240115")]
    record = read_one(iso([(tag, "  " + body) for tag, body in fields]))
    assert (record.dialect, fields_of(record)) == ("irbis", fields)
    assert read_one(iso([*BOOK, ("907", "  $A20240115")])).dialect is None
