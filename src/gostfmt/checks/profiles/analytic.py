"""Articles in RUSMARC, as the union local-studies catalogue of the Murmansk region records them (2020)."""

import re
from collections.abc import Iterator
from functools import partial

from gostfmt.checks.examined import Examined
from gostfmt.checks.kinds import is_archival, is_article
from gostfmt.checks.rule import Rule, Spot, fields_where, lacking, lacking_parts, matching, out_of_order, together
from gostfmt.messages import N_

_LEAD_IN = re.compile(r"^[^:/;]*содерж[^:/;]*:", re.IGNORECASE)
_NOT_LETTERS = re.compile(r"\W+")
_REVIEW = re.compile(r"Рец(?:\.|ензия)", re.IGNORECASE)


def _is_part(record: Examined) -> bool:
    """A record typed without a leader is taken for an article unless it has an imprint."""
    return is_article(record) or not (record.leader(7) or record.has("210") or is_archival(record))


_rule = partial(Rule, when=_is_part)


def _bare(text: str) -> str:
    return _NOT_LETTERS.sub("", text).casefold().replace("ё", "е")


def _contents_not_linked(record: Examined) -> Iterator[Spot]:
    # The manual lets IRBIS libraries repeat the titles in 517 instead.
    linked = [_bare(title) for title in record.values("464$1200$a 517$a")]
    for note in record.values("327$a"):
        for item in _LEAD_IN.sub("", note).split(";"):
            # A slash opens the responsibility, and lower case a later statement of it.
            title = item.partition("/")[0].strip()
            if title and not title[0].islower() and not any(known and known in _bare(title) for known in linked):
                yield Spot("464", title)


def _links_not_in_contents(record: Examined) -> Iterator[Spot]:
    contents = _bare(" ".join(record.values("327$a 200$a")))
    return (Spot("327", title) for title in record.values("464$1200$a") if _bare(title) not in contents)


def _half_of_review(record: Examined) -> Iterator[Spot]:
    noted = any(map(_REVIEW.match, record.values("311$a")))
    if noted and not record.has("470"):
        yield Spot("470")
    elif record.has("470") and not record.has("311"):
        yield Spot("311")


def _record_source(record: Examined) -> Iterator[Spot]:
    sources = [field for _, field in record.fields("801")]
    if not any(field.indicators[1] == "0" for field in sources):
        yield Spot("801")
    for field in sources:
        wanted = {"0": "cg", "1": "c2"}.get(field.indicators[1], "c")
        yield from (Spot(f"801${code}") for code in wanted if not field.first(code))


RULES = (
    _rule(
        "analytic-host",
        "error",
        N_("an article needs the title of its host in 461, and the issue and pages in 463; fill this in"),
        rusmarc=together(lacking_parts("461", "461$1200$a"), lacking_parts("463", "463$1200$a", "463$1200$v")),
        replaces="missing-pages",
    ),
    _rule(
        "analytic-place",
        "error",
        N_("every article needs the place that it is about; add a field 617"),
        rusmarc=lacking("617"),
    ),
    _rule(
        "analytic-place-order",
        "warning",
        N_("places go from larger to smaller; put {value} before {expected}"),
        rusmarc=together(out_of_order("617", "o a b c d k e"), out_of_order("617", "o m")),
    ),
    _rule(
        "analytic-place-country",
        "warning",
        N_("«{value}» is not entered as the country; begin with the republic or region"),
        rusmarc=matching("617$a", r"^(?:Россия|Российская Федерация|РФ)$"),
    ),
    _rule(
        "analytic-place-venue",
        "warning",
        N_("a field holds one building or monument; give each its own 617"),
        rusmarc=fields_where("617", lambda field: len(field.all("e")) > 1, "e"),
    ),
    _rule(
        "analytic-topic-place",
        "error",
        N_("the subject «{value}» needs a geographic subdivision; add $y"),
        rusmarc=fields_where("606", lambda field: not field.first("y"), "y"),
    ),
    _rule(
        "analytic-indicator",
        "warning",
        N_("the first indicator of this field is always 1 in an article; set it"),
        rusmarc=fields_where("200 606", lambda field: field.indicators[0] != "1"),
    ),
    _rule(
        "analytic-contents",
        "warning",
        N_("each work of a selection stands both in 327 and in a 464; add «{value}» here"),
        rusmarc=together(_contents_not_linked, _links_not_in_contents),
    ),
    _rule(
        "analytic-review",
        "warning",
        N_("a review names the work both in a note (311) and in a link (470); add this field"),
        rusmarc=_half_of_review,
    ),
    _rule(
        "analytic-keyword",
        "warning",
        N_("each keyword takes a field of its own; split the field that begins with «{value}»"),
        rusmarc=fields_where("610", lambda field: len(field.all("a")) > 1, "a"),
    ),
    _rule(
        "analytic-role",
        "warning",
        N_("«{value}» has no relator code; say in $4 what this person did"),
        rusmarc=fields_where("702", lambda field: not field.first("4"), "4"),
    ),
    _rule(
        "analytic-source",
        "error",
        N_("801 must name the creating library (indicator 2 = 0), each date, and the rules or format; fill this in"),
        rusmarc=_record_source,
    ),
)
