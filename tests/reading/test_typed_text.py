import pytest
from reading.containers import fields_of, notice_codes, outcomes, read_one

from gostfmt.reading import read_records


@pytest.mark.parametrize(
    ("typed", "body"),
    [
        ("200 1#$aСад", "1 |aСад"),
        ("2001#$aСад", "1 |aСад"),
        ("\t200  1#  $aСад  ", "1 |aСад"),
        ("200\t1#\t$aСад", "1 |aСад"),
        ("200\xa01#$aСад", "1 |aСад"),
        ("200 1 $aСад", "1 |aСад"),
        ("200 1$aСад", "1 |aСад"),
        ("200 1_$aСад", "1 |aСад"),
        ("200 $aСад", "  |aСад"),
        ("200 1#$$aСад$$eбыль", "1 |aСад|eбыль"),
        ("200 1#$aСад$$eбыль", "1 |aСад|eбыль"),
        ("700#1$aАнин", " 1|aАнин"),
        ("700 1$aАнин", " 1|aАнин"),
        ("700  1 $a Анин $b А.", " 1|aАнин|bА."),
        ("200 1#‡aСад‡eза $5", "1 |aСад|eза $5"),
        ("200 1#$АСад$сТом", "1 |АСад|сТом"),
        ("200 1#$aСад\n$eповесть\n   $fА. Анин", "1 |aСад|eповесть|fА. Анин"),
        ("330 ##$aВышло\n    500 экз. книги", "  |aВышло 500 экз. книги"),
        ("200 1#$aЯзык C# и #хештеги", "1 |aЯзык C# и #хештеги"),
        ("105 ##$aa###z###001yy", "  |aa   z   001yy"),
        ("461 #0$1001A#1$12001#$aC#$1700#1$aАнин", " 0|1001A#1|12001 |aC#|1700 1|aАнин"),
        ("461 #0 $12001# $aСад", " 0|12001 |aСад"),
        ("=200  1\\$aЗа {dollar}a", "1 |aЗа $a"),
        ("200 1#$aВокруг света за $100$eпутевые заметки", "1 |aВокруг света за $100|eпутевые заметки"),
        ("200 1#$a$1000000 в кармане", "1 |a$1000000 в кармане"),
        ("200 1#$aЗнак $ и курс ($)", "1 |aЗнак $ и курс ($)"),
        ("010 ##$d$15.00$9500", "  |d$15.00|9500"),
        ("010 ##$d20 US$$9500", "  |d20 US$|9500"),
        ("010 ##$d120 р. $9500", "  |d120 р. |9500"),
        ("010 ##$a5-00-000000-0 $9300 экз.", "  |a5-00-000000-0 |9300 экз."),
        ("702 #1$aАнин $4340 $312345", " 1|aАнин |4340 |312345"),
        ("463 #0$12001#$aКак добыть $1000 за день", " 0|12001 |aКак добыть $1000 за день"),
    ],
)
def test_a_typed_field(typed, body):
    record = read_one(f"001 1\n{typed}\n801 #0$aRU")
    assert (record.bodies[1].replace("\x1f", "|"), len(record.tags), record.notices) == (body, 3, ())


@pytest.mark.parametrize(
    "line",
    [
        "000 00000nam0#2200000#i#450#",
        "000 #####nam0#22######i#450",
        "LDR 00000nam0 2200000 i 450",
        "=LDR  00000nam0\\2200000\\i\\450\\",
        "00000nam0 2200000 i 450 ",
        "000 nam0",
        "000 00000nаm0#2200000#i#450#",
    ],
)
def test_a_typed_leader(line):
    record = read_one(f"{line}\n200 1#$aСад")
    assert (record.leader[5:10], len(record.leader), record.tags) == ("nam0 ", 24, ["200"])


def test_marc_21_keeps_signs_in_names_and_gets_blanks_in_008():
    record = read_one("=001  A\\1\n=008  240115s2023\\\\\\\\ru\n=130  0\\$aC#\n=245  10$aСад")
    assert record.bodies[:3] == ["A\\1", "240115s2023    ru", "0 \x1faC#"]


@pytest.mark.parametrize("gap", ["\n\n", "\n \t\n\n\n", "\n\xa0\n", "\n-----\n", "\n000 00000nam0\n", "\n001 2\n"])
def test_what_parts_records(gap):
    assert outcomes(f"001 1\n200 1#$aСад{gap}200 1#$aЛес") == ["Сад", "Лес"]


def test_captions_are_reported_and_take_no_number():
    first, second = read_records("Новые книги\n\n200 1#$aСад\n210 ##$d2020\n\nЗапись 2\n200 1#$aЛес\n".encode())
    assert [str(notice) for notice in first.notices] == ["«Новые книги» is not a field and was ignored"]
    assert (second.number, fields_of(second), notice_codes(second)) == (2, [("200", "1 $aЛес")], ["line-ignored"])


def test_doubtful_lines_are_kept_with_a_notice():
    record = read_one("200 1#$aСад и\nогород\n300 ##Без кода")
    assert fields_of(record) == [("200", "1 $aСад и огород"), ("300", "  Без кода")]
    assert [(notice.code, notice.field) for notice in record.notices] == [
        ("line-joined", "200"),
        ("no-subfield-code", "300"),
    ]


def test_subfields_without_tags_are_a_lost_record():
    assert outcomes("200 1#$aСад\n\n2оо 1#$aЛуг\n\n200 1#$aЛес") == ["Сад", "no-tags", "Лес"]


def test_irbis_text():
    first, second = read_records(
        "#10: ^A5-00^D30\r\n#200: ^AЦена в $ и C#^Вповесть\r\n#101: rus\r\n#2006: a\r\n*****\r\n"
        "\r\n*****\r\n#200:^AЛес\r\n^Eбыль\r\n*****\r\n".encode("cp1251")
    )
    assert first.tags == ["010", "200", "101", "2006"]
    assert first.bodies == ["\x1fA5-00\x1fD30", "\x1fAЦена в $ и C#\x1fВповесть", "rus", "a"]
    assert (first.dialect, first.container, first.leader, first.notices) == ("irbis", "IRBIS text", "", ())
    assert (second.number, fields_of(second), second.notices) == (2, [("200", "$AЛес$Eбыль")], ())


def test_irbis_text_that_stops_short_is_doubted():
    first, second = read_records("#200: ^AСад\n*****\n#200: ^AЛе".encode())
    assert (first.notices, notice_codes(second)) == ((), ["unended"])
    assert read_one("#200: ^AСад").notices == ()
