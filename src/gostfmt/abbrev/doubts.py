"""Reasons to leave whole a word that the table or the rules would shorten: it may be a name, or another word."""

from gostfmt.abbrev.lexicon import Choice
from gostfmt.abbrev.morphology import Reading, looks_relative
from gostfmt.abbrev.passage import Passage

_PERSONAL = ("Name", "Surn", "Patr")
# An adjective before one of these is the name itself: «Черное море», «Дальний Восток», «Ясная Поляна».
_LANDMARKS = frozenset({"море", "океан", "восток", "поляна", "площадь", "село", "посад", "гора", "озеро", "река"})


def is_beside_initials(passage: Passage, at: int) -> bool:
    """Whether a capitalised word is the surname or forename in «В. Г. Белинский» or «Белинский, В. Г.»."""
    if passage.is_initial(at - 1) and passage.sign_before(at) == ".":
        owner = at - 3 if passage.is_initial(at - 2) else at - 2  # «Иванов И. И. Сборник»
        return not (passage.is_capitalised(owner) and passage.has(owner, "Surn")) or passage.may_be(at, *_PERSONAL)
    if passage.sign_before(at + 1) not in ("", ",") or not passage.is_initial(at + 1):
        return False
    after = next(place for place in range(at + 1, len(passage.words) + 1) if not passage.is_initial(place))
    # In «Редактор В. И. Иванов» the initials have a surname of their own.
    return "," in passage.gaps[at + 1] or not (passage.is_capitalised(after) and passage.follows_on(after))


def is_name(passage: Passage, at: int, choice: Choice) -> bool:
    """Whether a capitalised word may be the name of a person or a place, or a part of one."""
    is_inside = not passage.starts_sentence(at) or (at > 0 and looks_relative(passage.form(at)))
    if passage.zone in ("edition", "physical") and is_inside:
        return True
    if passage.zone == "responsibility" and _stands_alone(passage, at):
        return True
    if attributes := tuple(reading for reading in choice.readings if reading.is_attribute):
        return _is_adjectival_name(passage, at, attributes, choice.is_listed)
    if passage.is_number(at + 1) or passage.is_number(at - 1):
        return False
    before_name = passage.is_capitalised(at + 1) and passage.goes_on(at)
    looks_like_name = passage.may_be(at, *_PERSONAL) and (before_name or not passage.starts_sentence(at))
    return looks_like_name or _is_after_forename(passage, at)


def _is_adjectival_name(passage: Passage, at: int, attributes: tuple[Reading, ...], is_listed: bool) -> bool:
    """A capitalised adjective is taken for a name until a noun shows that it is only an attribute."""
    may_be_surname = passage.may_be(at, *_PERSONAL) or not any(reading.known for reading in attributes)
    if may_be_surname and _is_after_forename(passage, at):
        return True
    if passage.sign_before(at + 1) == "," and looks_relative(passage.form(at)):  # «Франциск Ассизский, св.»
        return True
    if head := passage.head_of(at, attributes):
        if head.is_proper:
            return not (is_listed and "Geox" in head.tags)
        is_landmark = head.lemma in _LANDMARKS and not is_listed and passage.material != "map"
        return is_landmark or (may_be_surname and "anim" in head.tags)
    for place in passage.after_attributes(at):
        if passage.is_contraction(place) or passage.form(place) in ("ордена", "орденов"):
            return False
        if passage.is_abbreviation(place) and not passage.is_capitalised(place) and not may_be_surname:
            return False
    if may_be_surname or any(reading.is_proper for reading in passage.readings(at)):
        return True
    after_title = passage.follows_on(at) and passage.word(at - 1).islower()  # «еп. Тверской»
    goes_on = any(not passage.is_capitalised(place) for place in passage.after_attributes(at))
    is_alone = not passage.word(at + 1)
    return after_title or not (passage.starts_sentence(at) and (goes_on or (is_listed and is_alone)))


def _stands_alone(passage: Passage, at: int) -> bool:
    """In responsibility any word can be a surname: «под ред. Язык», «Южный и др.»."""
    is_qualified = passage.follows_on(at) and passage.is_capitalised(at - 1) and passage.is_attribute(at - 1)
    is_qualified = is_qualified or (passage.is_capitalised(at - 1) and passage.has_stop(at - 1))
    before_others = passage.form(at + 1) == "и" and passage.form(at + 2) in ("др", "другие")
    return not is_qualified and (before_others or not passage.goes_on(at, (":", "«", '"')))


def _is_after_forename(passage: Passage, at: int) -> bool:
    return passage.is_capitalised(at - 1) and not passage.sign_before(at) and passage.has(at - 1, "Name", "Patr")


def is_another_word(passage: Passage, at: int, form_readings: tuple[Reading, ...], choice: Choice) -> bool:
    """Whether the form is another part of speech here: the noun «ученые», the adverb «издали»."""
    if choice.rule.contexts or choice.short is None:
        return False
    others = [r for r in form_readings if r not in choice.readings and r.known and not r.is_proper]
    attributes = tuple(reading for reading in choice.readings if reading.is_attribute)
    if not attributes:
        weight = sum(reading.score for reading in others if reading.tags.isdisjoint(("NOUN", "PRTS", "ADJS")))
        return weight > sum(reading.score for reading in choice.readings)
    nouns = [reading for reading in others if "NOUN" in reading.tags]
    if choice.is_listed or sum(reading.score for reading in nouns) < 0.2:
        return False
    return not _qualifies_noun(passage, at, attributes)


def _qualifies_noun(passage: Passage, at: int, attributes: tuple[Reading, ...]) -> bool:
    if passage.head_of(at, attributes) or (passage.goes_on(at) and passage.is_abbreviation(at + 1)):
        return True
    is_language = passage.form(at).endswith(("кого", "кий", "ком")) and passage.form(at - 1) in ("с", "со", "на")
    return is_language or len(passage.words) == 1 or passage.zone in ("edition", "physical")
