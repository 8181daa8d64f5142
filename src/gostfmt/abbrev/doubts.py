"""Reasons to leave whole a word that the table or the rules would shorten: it may be a name, or another word."""

from gostfmt.abbrev.lexicon import Choice
from gostfmt.abbrev.morphology import Reading
from gostfmt.abbrev.passage import Passage

_PERSONAL = ("Name", "Surn", "Patr")
# An adjective before one of these is the name itself: «Черное море», «Дальний Восток», «Ясная Поляна».
_LANDMARKS = frozenset({"море", "океан", "восток", "поляна", "площадь", "село", "посад", "гора", "озеро", "река"})


def is_beside_initials(passage: Passage, at: int) -> bool:
    """Whether a capitalised word is the surname or forename in «В. Г. Белинский» or «Белинский, В. Г.»."""
    if passage.is_initial(at - 1) and passage.sign_before(at) == ".":
        return True
    if passage.sign_before(at + 1) not in ("", ",") or not passage.is_initial(at + 1):
        return False
    after = next(place for place in range(at + 1, len(passage.words) + 1) if not passage.is_initial(place))
    # In «Редактор В. И. Иванов» the initials have a surname of their own.
    return "," in passage.gaps[at + 1] or not (passage.is_capitalised(after) and passage.follows_on(after))


def is_name(passage: Passage, at: int, choice: Choice) -> bool:
    """Whether a capitalised word may be the name of a person or a place."""
    after_forename = passage.is_capitalised(at - 1) and not passage.sign_before(at) and passage.has(at - 1, "Name", "Patr")
    may_be_personal = passage.may_be(at, *_PERSONAL)
    attributes = tuple(reading for reading in choice.readings if reading.is_attribute)
    if not attributes:
        if passage.is_number(at + 1) or passage.is_number(at - 1):
            return False
        before_name = passage.is_capitalised(at + 1) and passage.follows_on(at + 1)
        is_ambiguous = may_be_personal or (passage.may_be(at, "Geox") and not choice.is_listed)
        return after_forename or (is_ambiguous and (before_name or not passage.starts_sentence(at)))
    is_plain = not may_be_personal and all(reading.known for reading in attributes)
    if head := passage.head_of(at, attributes):
        if not head.is_proper or not passage.is_capitalised(at + 1):
            is_landmark = head.lemma in _LANDMARKS and not choice.is_listed and passage.material != "map"
            return is_landmark or (not is_plain and (after_forename or "anim" in head.tags))
        return not (choice.is_listed and "Geox" in head.tags)
    if after_forename:
        return True
    goes_on = passage.follows_on(at + 1, (",",)) and not passage.is_capitalised(at + 1)
    if goes_on and "," not in passage.gaps[at + 1]:
        if passage.is_abbreviation(at + 1) or passage.form(at + 1) in ("ордена", "орденов"):
            return False
    is_ordinary = is_plain and not any(reading.is_proper for reading in passage.readings(at))
    return not (is_ordinary and passage.starts_sentence(at) and (goes_on or choice.is_listed))


def is_another_word(passage: Passage, at: int, form_readings: tuple[Reading, ...], choice: Choice) -> bool:
    """Whether the form more likely belongs to a word that the choice is not for: «ученые», «компьютерной графики»."""
    ours = choice.readings
    if not ours or choice.rule.contexts:
        return False
    lemmas = {reading.lemma for reading in ours}
    rivals = [r for r in form_readings if r not in ours and r.known and not r.is_proper and "Abbr" not in r.tags]
    if choice.is_listed:
        rivals = [r for r in rivals if not (r.is_attribute and ours[0].is_attribute)]
        weight = sum(reading.score for reading in rivals if reading.lemma not in lemmas or "sing" in reading.tags)
    else:
        weight = sum(reading.score for reading in rivals if not reading.is_attribute)
    attributes = tuple(reading for reading in ours if reading.is_attribute)
    if not attributes:
        return passage.zone != "physical" and weight >= sum(reading.score for reading in ours)
    if weight < 0.2 or (choice.is_listed and all(r.lemma in lemmas or "NOUN" in r.tags for r in rivals)):
        return False
    return not _qualifies_noun(passage, at, attributes)


def _qualifies_noun(passage: Passage, at: int, attributes: tuple[Reading, ...]) -> bool:
    if passage.head_of(at, attributes) or (passage.follows_on(at + 1) and passage.is_abbreviation(at + 1)):
        return True
    is_language = passage.form(at).endswith("кого") and passage.form(at - 1) in ("с", "со")
    return is_language or passage.zone in ("edition", "physical")
