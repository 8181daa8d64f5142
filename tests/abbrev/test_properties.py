import re
from concurrent.futures import ThreadPoolExecutor
from typing import get_args

from hypothesis import given, settings
from hypothesis import strategies as st

from gostfmt.abbrev import Abbreviator, Material, Zone, abbreviator
from gostfmt.abbrev.table import built_in_rules

shorten = abbreviator().shorten

zones = st.sampled_from(get_args(Zone))
materials = st.sampled_from(get_args(Material))
listed = st.sampled_from([rule.word for rule in built_in_rules()])
others = st.sampled_from(
    ["5", "1987", "XX", "Н", "Лосев", "Тверской", "и", "на", "картин", "детская", "научно", "наук"]
)
words = listed | listed.map(str.capitalize) | listed.map(str.upper) | others
signs = st.sampled_from([" ", " ", " ", ", ", ". ", "-", ": ", " (", ") ", "... ", "\u00a0"])
phrases = st.lists(st.tuples(words, signs).map("".join), max_size=7).map("".join)


@settings(max_examples=400)
@given(phrases | st.text(), zones, materials)
def test_abbreviating_twice_equals_abbreviating_once(text, zone, material):
    once = shorten(text, zone, material)
    assert shorten(once, zone, material) == once


@settings(max_examples=400)
@given(phrases, zones, materials)
def test_figures_and_signs_survive_and_no_stop_is_doubled(text, zone, material):
    short = shorten(text, zone, material)
    assert re.findall(r"[\d,:()]", short) == re.findall(r"[\d,:()]", text)
    assert set(re.findall(r"\.+", short)) <= {".", "..."}


@given(phrases, phrases, zones, materials)
def test_quoted_text_is_never_touched(before, quoted, zone, material):
    assert f"«{quoted}»" in shorten(f"{before}«{quoted}»", zone, material)


def test_threads_can_share_a_new_abbreviator():
    texts = [f"{rule.word} 7" for rule in built_in_rules()]
    shared = Abbreviator()
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(lambda text: shared.shorten(text, "text"), texts))
    assert results == [shorten(text, "text") for text in texts]
