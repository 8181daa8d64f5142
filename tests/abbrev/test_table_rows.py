"""Every row of the built-in table shortens its word where its condition holds, and nowhere else."""

import pytest
from pymorphy3 import MorphAnalyzer

from gostfmt.abbrev import abbreviator
from gostfmt.abbrev.table import built_in_rules

shorten = abbreviator().shorten

# For each context: a text that provides it, and the zone.
SETTINGS = {
    "figures": ("{} 7", "text"),
    "before-figures": ("{} 7", "text"),
    "after-figures": ("7 {}", "text"),
    "year": ("1987 {}", "text"),
    "century": ("XVII {}", "text"),
    "duration": ("2 {}", "physical"),
    "person": ("{} Н. П. Лосев", "text"),
    "clergy": ("{} Никодим", "text"),
    "dedication": ("{} Гоголя", "text"),
    "body": ("{} НИИ", "text"),
    "place": ("{} Кереть", "text"),
    "post": ("{} декана", "text"),
    "degree": ("{} наук", "text"),
    "territory": ("{} обл.", "text"),
    "newspaper": ("{} вып.", "text"),
    "scoring": ("{} голосов", "text"),
    "projection": ("{} пр-ция", "text"),
    "honour": ("засл. {}", "text"),
    "last": ("Лосев {}", "text"),
    "note": ("{}", "note"),
    "edition": ("{}", "edition"),
    "physical": ("{}", "physical"),
    "heading": ("{}", "heading"),
    None: ("{}", "text"),
}
# Rows whose setting needs a particular form of the word or a particular neighbour.
PARTICULAR = {
    ("год", "span"): ("1987–1990 годы", "1987–1990 гг."),
    ("век", "span"): ("XVII–XVIII века", "XVII–XVIII вв."),
    ("проекция", "projection"): ("проекция Гаусса", "пр-ция Гаусса"),
}

PLACES = [rule for rule in built_in_rules() if "reference" in rule.contexts]
WHOLE = [rule for rule in built_in_rules() if rule.short is None]
SHORTENED = [rule for rule in built_in_rules() if rule not in PLACES and rule not in WHOLE]


def each(rules):
    return pytest.mark.parametrize("rule", rules, ids=[rule.word for rule in rules])


@each(SHORTENED)
def test_row_applies_in_each_of_its_settings(rule):
    for material in rule.materials or [""]:
        for context in rule.contexts or [None]:
            if particular := PARTICULAR.get((rule.word, context)):
                assert shorten(particular[0], "text", material) == particular[1]
                continue
            template, zone = SETTINGS[context]
            for word in (rule.word, *rule.related):
                if word in ("медико", "северо"):
                    assert shorten(f"{word}-восточный", zone) == f"{rule.short}-вост."
                else:
                    assert shorten(template.format(word), zone, material) == template.format(rule.short)


@each([rule for rule in SHORTENED if not rule.always_applies])
def test_conditional_row_needs_its_condition(rule):
    if rule.word.endswith(("ный", "ний", "кий")) and rule.word.isalpha():  # the rule for adjectives takes over
        assert rule.word.startswith(shorten(rule.word, "text").rstrip("."))
    else:
        assert shorten(f"{rule.word} вовсе", "text") != f"{rule.short} вовсе"


@each([rule for rule in SHORTENED if rule.always_applies])
def test_row_reaches_only_the_headings_and_numbering_it_is_marked_for(rule):
    first = "also-heading" in rule.reaches
    inside = first or "also-inside-heading" in rule.reaches
    assert (shorten(rule.word, "heading") == rule.short) == first
    assert (shorten(f"наш {rule.word}", "heading") == f"наш {rule.short}") == inside
    assert (shorten(f"{rule.word} 7", "numbering") == f"{rule.short} 7") == ("also-numbering" in rule.reaches)


def test_every_case_of_every_listed_noun_is_recognised():
    analyzer = MorphAnalyzer()
    nouns = [
        noun
        for rule in SHORTENED
        if rule.always_applies
        for noun in analyzer.parse(rule.word)[:1]
        if noun.tag.POS == "NOUN" and noun.normal_form == rule.word
    ]
    forms = {
        form.word for noun in nouns for form in noun.lexeme if form.tag.grammemes.isdisjoint(("V-be", "Abbr", "Arch"))
    }
    assert len(forms) > 1000
    whole = {form for form in forms if shorten(form, "text") == form}
    shared_with_words_that_stay = {form for form in forms if form.startswith(("график", "цвет"))}
    assert whole - shared_with_words_that_stay == set()


@each(PLACES)
def test_place_is_short_only_in_a_reference(rule):
    assert abbreviator().short_place(rule.word) == rule.short
    assert shorten(rule.word, "text") == rule.word


@each(WHOLE)
def test_misleading_word_stays_whole(rule):
    assert shorten(rule.word, "text") == rule.word


def test_other_places_keep_their_name():
    assert abbreviator().short_place("Вологда") == "Вологда"
