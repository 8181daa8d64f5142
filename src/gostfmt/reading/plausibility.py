"""How unlike catalogue text a decoding is. A cost is a rounded negative natural logarithm of a probability."""

import re
from itertools import pairwise

_LETTERS = "абвгдежзийклмнопрстуфхцчшщъыьэюя"
_LETTER_COSTS = "34344254243333243334545456845654"
# Counted in the words of Russian catalogue records. A row holds the cost of the word's end, then of each next letter.
_PAIR_COSTS = {
    " ": "933333454373433323234445457999465",
    "а": "274343553543332643335444555999853",
    "б": "426775266295263282473956773447865",
    "в": "229666295295363274344876658836994",
    "г": "327676299297344172563888999999788",
    "д": "327456245294543253363975669745775",
    "е": "265343554643332442237555455999976",
    "ж": "334772177294952487494899699985999",
    "з": "315353396294432283594996889535875",
    "и": "245444353333432454337544366999853",
    "й": "076775696795553566358975649999996",
    "к": "328587486296475183433875979997878",
    "л": "327856268295465288664779778942943",
    "м": "225567297295544247493687679836675",
    "н": "327644377294893295335584678925975",
    "о": "363233444534333543335555456999666",
    "п": "426987299396395151454795889955795",
    "р": "325545257294543266343645659945764",
    "с": "436487389391354335314656669855874",
    "т": "327276298294563272463767689833765",
    "у": "243543434563333732337645344999647",
    "ф": "329988297195466283444499979666677",
    "х": "128559498297553273554779899888899",
    "ц": "326476296193697388674988999939787",
    "ч": "229698187294572676644989769995989",
    "ш": "327489199292343455534989999995779",
    "щ": "429999199199963799994999999996999",
    "ъ": "177777177777777777777777777777771",
    "ы": "195465276924534954449927447999995",
    "ь": "194455374594941667239595558999943",
    "э": "365454965541232943425466776999997",
    "ю": "163553744564443773429964352999679",
    "я": "195454554864633964437935563999955",
}
_COLUMN = {letter: column for column, letter in enumerate(" " + _LETTERS)}
_NEIGHBOURS = str.maketrans("ёіїєґў", "еииегу")
_SIGNS = "№«»–—…°§“”„’•©\xa0\xad"
# Often the only Russian in the record of a foreign book.
_ABBREVIATIONS = frozenset({"с", "см", "ил", "изд", "экз", "р", "руб", "Б", "Л", "М", "СПб", "Т", "С", "Ч", "кн"})

_ODD = 12
_CODE = re.compile(r"[\x1f$^][A-Za-z]")
_WORD_OR_SIGN = re.compile(r"[^\W\d_]+|[^\x00-\x7f]")


def byte_costs(codec: str) -> bytes:
    """A table for `bytes.translate`: the cost of each byte as a Russian letter of either case."""
    costs = dict(zip(_LETTERS, map(int, _LETTER_COSTS), strict=True))
    return bytes(costs.get(char.lower(), 9) for char in bytes(range(256)).decode(codec, "replace"))


def cost(text: str) -> float:
    """The cost of everything in the text that is not ASCII."""
    found = [word for word in _WORD_OR_SIGN.findall(_CODE.sub(" ", text)) if not word.isascii()]
    # A word that recurs, such as a code, is no further evidence.
    words = [*{word for word in found if word.isalpha()}, *(word for word in found if not word.isalpha())]
    # Capitals in Windows-1251 are small letters in KOI8-R and the reverse, and a record has some capitals.
    all_small = re.search("[а-я]{4}", text) and not re.search("[А-Я]", text)
    return sum(map(_word_cost, words)) + (5 if all_small else 0)


def _word_cost(word: str) -> float:
    if word in _ABBREVIATIONS:
        return 1.5 * len(word)
    if not word.isalpha():
        return 6 if word in _SIGNS else _ODD * len(word)
    case = 0 if word.islower() or word.istitle() else 1 if word.isupper() else 7
    foreign = [char for char in word.lower() if not char.isascii()]
    if all("ß" <= char <= "ž" for char in foreign):
        return 7 if len(word) == 1 else case + len(foreign) * (4 if 2 * len(foreign) <= len(word) else _ODD)
    total = case + sum(2 if char == "ё" else 4 for char in foreign if ord(char) in _NEIGHBOURS)
    for before, after in pairwise(f" {word.lower().translate(_NEIGHBOURS)} "):
        if before in _COLUMN and after in _COLUMN:
            total += int(_PAIR_COSTS[before][_COLUMN[after]])
        elif not after.isascii():
            total += 6 if after in _COLUMN else _ODD
        elif not before.isascii():
            total += 4
    return total
