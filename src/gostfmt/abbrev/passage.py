"""An element's text as a row of words, with the questions that conditions ask about a word's neighbours."""

from collections.abc import Iterator
from itertools import accumulate

from gostfmt.abbrev.morphology import Reading, fold, readings
from gostfmt.abbrev.zones import Material, Zone
from gostfmt.patterns import pattern

_LETTERS = r"[\w\u0300-\u036f\u00ad]+"
_WORD = pattern(f"({_LETTERS}(?:[-'’]{_LETTERS}|\\[[а-яё]+\\])*)")
_NUMBER = pattern(r"\d.*|[IVXLХ][IVXLCХ]*(?:-[IVXLCХ]+|-[а-я]{1,2})?")
_SENTENCE_BREAK = pattern(r"[.!?;:/(\[–—]")
_CONTRACTION = pattern(r"[а-я]{1,4}-(?:[а-я]{1,3}|[а-я]{2}(?:ми|ем|ям|ях))")
_FARTHEST = 8


def count_letters(text: str) -> int:
    return sum(map(str.isalpha, text))


class Passage:
    """`gaps[i]` stands before `words[i]` and `gaps[i + 1]` after it. A place outside the row holds an empty word."""

    def __init__(self, text: str, zone: Zone, material: Material) -> None:
        parts = self._parts = _WORD.split(text)
        self.text = text
        self.zone = zone
        self.material = material
        self.words = parts[1::2]
        self.forms = fold(" ".join(self.words)).split()
        self.gaps = parts[0::2]

    def spans(self) -> list[tuple[int, int]]:
        """Where each word starts and ends in the text."""
        ends = list(accumulate(map(len, self._parts)))
        return list(zip(ends[0::2], ends[1::2], strict=False))

    def word(self, at: int) -> str:
        return self.words[at] if 0 <= at < len(self.words) else ""

    def form(self, at: int) -> str:
        return self.forms[at] if 0 <= at < len(self.forms) else ""

    def around(self, at: int) -> str:
        """The text for a few words on either side."""
        places = range(max(at - _FARTHEST, 0), min(at + _FARTHEST, len(self.words)))
        return "".join(self.words[place] + self.gaps[place + 1] for place in places)

    def sign_before(self, at: int) -> str:
        """The punctuation between this word and the previous one."""
        return "".join(self.gaps[at].split()) if 0 <= at < len(self.gaps) else ""

    def readings(self, at: int) -> tuple[Reading, ...]:
        form = self.form(at)
        return readings(form) if "а" <= form[:1] <= "я" else ()

    def has(self, at: int, *tags: str) -> bool:
        """Whether the word's likeliest reading has one of the tags."""
        return any(not reading.tags.isdisjoint(tags) for reading in self.readings(at)[:1])

    def may_be(self, at: int, *tags: str) -> bool:
        return any(not reading.tags.isdisjoint(tags) for reading in self.readings(at))

    def is_capitalised(self, at: int) -> bool:
        return self.word(at)[:1].isupper()

    def is_number(self, at: int) -> bool:
        return bool(_NUMBER.fullmatch(self.word(at)))

    def has_stop(self, at: int) -> bool:
        return bool(self.word(at)) and self.gaps[at + 1].startswith(".")

    def is_initial(self, at: int) -> bool:
        word = self.word(at)
        return word.istitle() and self.has_stop(at) and (len(word) == 1 or word in ("Вл", "Вс", "Дж", "Ал", "Ив", "Ан"))

    def is_abbreviation(self, at: int) -> bool:
        form = self.form(at)
        return (self.has_stop(at) and form[-1] in "бвгджзклмнпрстфхцчшщ") or self.is_contraction(at)

    def is_contraction(self, at: int) -> bool:
        return bool(_CONTRACTION.fullmatch(self.form(at)))

    def is_attribute(self, at: int) -> bool:
        return any(reading.is_attribute for reading in self.readings(at))

    def starts_sentence(self, at: int) -> bool:
        return at == 0 or bool(_SENTENCE_BREAK.search(self.gaps[at]))

    def is_cut_short(self, at: int) -> bool:
        """Whether the word has a stop that cannot end a sentence: «автор. коллектив», «обществ.-полит.»."""
        if not (self.has_stop(at) and self.is_abbreviation(at)):
            return False
        sign = self.sign_before(at + 1)
        return self.gaps[at + 1].startswith((".,", ".:", ".-")) or (sign == "." and self.word(at + 1).islower())

    def follows_on(self, at: int, signs: tuple[str, ...] = ()) -> bool:
        """Whether only a space, an abbreviation's stop or one of the signs parts this word from the previous one."""
        if not 0 < at < len(self.words):
            return False
        sign = self.sign_before(at)
        if self.is_abbreviation(at - 1) or self.is_initial(at - 1):
            sign = sign.removeprefix(".").removeprefix("-")
        return not sign or sign in signs

    def goes_on(self, at: int, signs: tuple[str, ...] = ()) -> bool:
        """Whether the phrase continues after this word, which is written in full."""
        return not self.has_stop(at) and self.follows_on(at + 1, signs)

    def following(self, at: int, signs: tuple[str, ...] = ()) -> Iterator[int]:
        """The places of the next few words of the same phrase."""
        for place in range(at + 1, at + 1 + _FARTHEST):
            if self.has_stop(at) or not self.follows_on(place, signs):
                return
            yield place

    def after_attributes(self, at: int) -> Iterator[int]:
        """The following places up to the first word that is not an adjective, a joining «и» or an abbreviation."""
        for place in self.following(at, (",",)):
            if self.form(place) == "и":
                continue
            is_joined = "," in self.gaps[place] or self.form(place - 1) == "и"
            if is_joined and (not self.is_attribute(place) or self.form(place) in ("др", "другие")):
                return
            yield place
            if not (self.is_attribute(place) or self.is_abbreviation(place)):
                return

    def head_of(self, at: int, attributes: tuple[Reading, ...]) -> Reading | None:
        """The noun further on that an adjective agrees with."""
        for place in self.after_attributes(at):
            for noun in self.readings(place):
                if "NOUN" not in noun.tags or "Abbr" in noun.tags or self.is_contraction(place):
                    continue
                if noun.is_proper and (self.is_attribute(place) or not self.is_capitalised(place)):
                    continue
                if any(attribute.agrees_with(noun) for attribute in attributes):
                    return noun
        return None
