"""What holds whichever elements a record has."""

import contextlib
import re

from description.fixture_files import fixtures
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import html

import gostfmt

# Each subfield that a full description prints, with a word that appears nowhere else.
BOOK = [
    ("010 ##", "a978-5-00000-001-4", "9731"),
    ("200 1#", "aЛоция", "dPilot", "eсправочник", "fРечкин", "gОзерова"),
    ("205 ##", "aДополненная", "fПрудов"),
    ("210 ##", "aКотлас", "aУстюг", "cПароход", "d1999", "eКиров", "gПечатня"),
    ("215 ##", "a164 л.", "cчертежи", "d23 см", "eатлас"),
    ("225 1#", "aФарватер", "fМузей", "vвыпуск 47"),
    ("225 1#", "aПристань"),
    ("300 ##", "aПримечание"),
    ("327 1#", "aВерховья", "aНизовья"),
]
ARTICLE = [
    *BOOK[1:2],
    *BOOK[5:],
    ("461 #0$12001#$aВестник", "eжурнал"),
    ("463 #0$12001#$a№ 83", "vС. 59", "1210##$d2004"),
]
ENDINGS = st.sampled_from(["", "", "", "?", "!", "...", " и т. д."])
TYPED_SIGNS = st.sampled_from(["", "", "", " :", " ;", ",", " /", " =", "  "])
OPTIONS = st.fixed_dictionaries(
    {
        "level": st.sampled_from(["full", "extended", "short"]),
        "style": st.sampled_from(["description", "reference"]),
        "abbreviate": st.sampled_from(["none", "standard", "full"]),
        "dash": st.sampled_from(["en", "em"]),
        "without": st.lists(st.sampled_from(["subtitle", "edition", "size", "series", "notes", "content-area"])),
    }
)
SIGN = r"(?:[:;/=+,]|\. [–—]|//)"
FAULTS = re.compile(
    rf"(?<!\.)\.\.(?!\.)|\.{{4}}|  |{SIGN} {SIGN}[ .]|[:;/=+,–—] ?\.(?!\.)|\( ?[).]|\[ ?\]|[(\[] ?{SIGN}|{SIGN} ?[)\]]"
    rf"| [,)]|^[ .]|^{SIGN}"
)


@st.composite
def records(draw):
    """A record with any of its subfields, and the words that they hold."""
    lines, words = ["700 #1$aКлючев$bД. Д."], []
    for start, *subfields in draw(st.sampled_from([BOOK, ARTICLE])):
        kept = [subfield for subfield in subfields if draw(st.booleans())]
        words += [subfield.rpartition("$")[2][1:] for subfield in kept]
        typed = [each + draw(ENDINGS) + draw(TYPED_SIGNS) if each[-1].isalpha() else each for each in kept]
        if kept or "$" in start:
            lines.append(start + "".join(f"${subfield}" for subfield in typed))
    is_article = any(line.startswith("461") for line in lines)
    text = "\n".join([f"000 00000na{'a2' if is_article else 'm0'}#2200000#i#450#", *lines])
    return next(gostfmt.read(text.encode())), words


@settings(max_examples=400)
@given(records(), OPTIONS)
def test_no_sign_is_doubled_or_orphaned(case, options):
    text = gostfmt.describe(case[0], **options).text
    assert not FAULTS.search(text), text
    assert text.endswith(".")
    assert (text.count("("), text.count("[")) == (text.count(")"), text.count("]"))


@settings(max_examples=300)
@given(records())
def test_no_recorded_word_is_lost(case):
    record, words = case
    text = gostfmt.describe(record, abbreviate="none").text.lower()
    assert [word for word in words if word.lower() not in text] == [], text


@given(records(), OPTIONS)
def test_the_areas_hold_the_text_in_order(case, options):
    description = gostfmt.describe(case[0], **options)
    between = r"[ .–—/]*"
    assert re.fullmatch(between.join(re.escape(area.text) for area in description.areas) + r"\.?", description.text)


ODD_TEXT = st.text("<>&\"'=[]().,:;/-–+№ $^\\\x01\x98\x9c≠АаЁNIXс1²٣", max_size=12)
REAL = [fixture.records.decode() for fixture in fixtures()]


@settings(max_examples=1500)
@given(st.sampled_from(REAL), st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), ODD_TEXT), max_size=5), st.data())
def test_any_text_in_a_record_is_described_and_stays_text(typed, edits, data):
    for share, cut, text in edits:
        place = int(share * len(typed))
        typed = typed[:place] + text + typed[place + cut :]
    options = data.draw(OPTIONS) | {"as_recorded": data.draw(st.booleans()), "merge_volumes": data.draw(st.booleans())}
    errors = []
    with contextlib.suppress(gostfmt.InputError):
        read = gostfmt.read(typed.encode(), on_error=errors.append)
        for description in gostfmt.describe_all(read, on_error=errors.append, **options):
            assert html.fromstring(description.html).text_content().replace("\xa0", " ") == description.text
            assert description.text.replace("\n", "").isprintable()
            assert description.areas
            assert all(isinstance(subject, str) for subject in description.subjects)
    assert [str(error) for error in errors if error.code == "internal"] == []
