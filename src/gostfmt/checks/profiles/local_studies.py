"""Subjects of a local-studies database, as the Altai regional library indexes them in IRBIS (2009)."""

import re
from collections.abc import Iterator
from functools import partial

from gostfmt.checks.examined import Examined
from gostfmt.checks.kinds import is_description
from gostfmt.checks.rule import Rule, Spot, fields_where, lacking, matching, out_of_order
from gostfmt.messages import N_

_KEYWORD_COUNT = range(3, 11)
_SPACING = r"\w\(|,[^\s\d]|[^\W\d] -[^\W\d]|[^\W\dIVX]- (?!и )[^\W\d]|\d ?(?:гг?|вв?|ГГ?|ВВ?)(?![.\w])"
_SHORT_PLACE_TYPE = r", (?:г|с|д|п|пос|р|оз|о|ст|ул)\.(?:\s*\(|$)"
_BBK = re.compile("bbk|ббк", re.IGNORECASE)

_rule = partial(Rule, when=is_description)


def _no_bbk(record: Examined) -> Iterator[Spot]:
    if not any(field.first("a") and _BBK.search(field.first("2") or "bbk") for _, field in record.fields("686")):
        yield Spot("686")


def _keyword_count(record: Examined) -> Iterator[Spot]:
    count = len(record.values("610 610$a" if record.dialect == "irbis" else "610$a"))
    if count not in _KEYWORD_COUNT:
        yield Spot("610", count)


RULES = (
    _rule(
        "local-subject",
        "error",
        N_("the record has no subject heading; add a person (600), a body (601), a topic (606) or a place (607)"),
        rusmarc=lacking("606 600 601 602 605 607"),
        irbis=lacking("606 600 601 602 605 607"),
    ),
    _rule(
        "local-place",
        "error",
        N_("the subject «{value}» needs a geographic subdivision, even if it is the whole region; add it"),
        rusmarc=fields_where("606", lambda field: not field.first("y"), "y"),
        irbis=fields_where("606", lambda field: not field.all("geo"), "g"),
    ),
    _rule(
        "local-order",
        "warning",
        N_("subdivisions go in the order topic, place, time, form; put {value} before {expected}"),
        rusmarc=out_of_order("606 607", "a x y z j"),
        irbis=out_of_order("606 607", "a bcd geo h 9"),
    ),
    _rule(
        "local-place-type",
        "warning",
        N_("spell out the kind of place in «{value}»: город, село, река"),
        rusmarc=matching("607$ay 606$y", _SHORT_PLACE_TYPE),
        irbis=matching("607$ageo 606$geo", _SHORT_PLACE_TYPE),
    ),
    _rule(
        "local-bbk",
        "error",
        N_("the record has no ББК class mark; add one"),
        rusmarc=_no_bbk,
        irbis=lacking("621"),
    ),
    _rule(
        "local-keywords",
        "warning",
        N_("the number of keywords is {value}; give from 3 to 10, each in its own field"),
        rusmarc=_keyword_count,
        irbis=_keyword_count,
    ),
    _rule(
        "local-spacing",
        "warning",
        N_("in «{value}» put a space before a bracket and after a comma, none at a hyphen, and a stop after г. or в."),
        rusmarc=matching("601$a 606$axyz 607$axyz 610$a", _SPACING),
        irbis=matching("601$a 606$abcdgeoh 607$abcdgeoh 610", _SPACING),
    ),
)
