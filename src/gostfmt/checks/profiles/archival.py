"""Archival fonds, inventories and files in RUSMARC."""

import re
from collections.abc import Iterator
from functools import partial

from gostfmt.checks.examined import Examined
from gostfmt.checks.kinds import is_archival
from gostfmt.checks.rule import Rule, Spot, fields_where, lacking, lacking_parts, not_matching, together
from gostfmt.messages import N_

_LEVELS = ("фонд", "опись", "дело", "документ")
_DATES = re.compile(r".{8}(?:l(\d[\d #]{3})([\d #]{4})|u[ #|]{8})")


def _level(record: Examined) -> str:
    return record.first("251$c").lower()


def _is_unit(record: Examined) -> bool:
    """A book gets one finding, that it has no level, and not one from each rule."""
    return is_archival(record) or not (record.leader(7) or record.has("210 463"))


def _is_collection(record: Examined) -> bool:
    """The manual says nothing of the codes and dates of a single document."""
    return _is_unit(record) and _level(record) != "документ"


def _leader_codes(record: Examined) -> Iterator[Spot]:
    wanted = {9: "a", 18: "x"}
    if _is_collection(record):
        wanted[7] = "c"
    if record.has("461$1001"):
        wanted[8] = "2"
    for position, code in sorted(wanted.items()):
        if record.leader(position) not in ("", code):
            yield Spot("000", f"{position:02}", code)


def _coded_dates(record: Examined) -> Iterator[Spot]:
    for path, value in record.select("100$a"):
        found = _DATES.match(value)
        if not found or (found[1] and found[2].isdigit() and found[1] > found[2]):
            yield Spot(path, value[8:17])


def _unknown_level(record: Examined) -> Iterator[Spot]:
    if _level(record) not in _LEVELS:
        yield Spot("251$c")


def _links_upward(record: Examined) -> Iterator[Spot]:
    if _level(record) not in _LEVELS[1:]:
        return
    if not record.has("461"):
        yield Spot("461")
    elif not record.has("461$1001"):
        yield from (Spot(path) for path in ("461$1200$a", "461$1251$c", "461$1852$j") if not record.has(path))
    if record.has("462") and not record.has("462$1001"):
        yield from (Spot(path) for path in ("462$1251$c", "462$1852$j") if not record.has(path))


def _repeated_fonds(record: Examined) -> Iterator[Spot]:
    if len(record.by_path.get("461", ())) > 1:
        yield Spot("461")


_unit_rule = partial(Rule, when=_is_unit)
_collection_rule = partial(Rule, when=_is_collection)

RULES = (
    Rule(
        "archival-level",
        "error",
        N_("name the level of the archival unit: Фонд, Опись, Дело or Документ"),
        rusmarc=_unknown_level,
    ),
    _unit_rule(
        "archival-leader",
        "error",
        N_("position {value} of the leader must be «{expected}» in this archival record; set it"),
        rusmarc=_leader_codes,
    ),
    _collection_rule(
        "archival-coded-dates",
        "error",
        N_("positions 8-16 are «{value}»; write l with the first and last year, or u with blanks if they are unknown"),
        rusmarc=_coded_dates,
    ),
    _collection_rule(
        "archival-dates",
        "error",
        N_("enter the inclusive dates of the unit"),
        rusmarc=lacking("200$j"),
    ),
    _unit_rule(
        "archival-imprint",
        "error",
        N_("an archival unit has no publication area; delete the field and keep the dates in 100 and 200$j"),
        rusmarc=fields_where("210", lambda field: True),
    ),
    _collection_rule(
        "archival-extent",
        "error",
        N_("enter the extent as a number with its unit, such as «112 л.» or «40 ед. хр.»"),
        rusmarc=together(lacking("215$a"), not_matching("215$a", r"(?=.*\d).*[^\W\d].*")),
    ),
    _unit_rule(
        "archival-parent",
        "error",
        N_("link the unit to its fonds (461) and any inventory (462) by 001, or by title, level and number"),
        rusmarc=_links_upward,
    ),
    _unit_rule(
        "archival-one-fonds",
        "error",
        N_("a unit belongs to one fonds; keep one 461, and name the inventory in 462"),
        rusmarc=_repeated_fonds,
    ),
    _unit_rule(
        "archival-reference",
        "error",
        N_("852 must name the archive in $a and the number of the unit in $j; fill this in"),
        rusmarc=lacking_parts("852", "852$a", "852$j"),
    ),
    _unit_rule(
        "archival-number",
        "warning",
        N_("only the figures of «{value}» belong here; put letters before them in $g, and after them in $l"),
        rusmarc=not_matching("852$j 461$1852$j 462$1852$j", r"\d+"),
    ),
)
