"""COinS: the OpenURL (ANSI/NISO Z39.88) that reference managers read from an empty span."""

import re
from html import escape
from urllib.parse import quote, urlencode

from gostfmt.resource import Resource

_ISSUE = re.compile(r"(?:№|[Вв]ып\.|[Nn]o\.|[Ii]ss\.) ?(\d[\w/–-]*)")
_VOLUME = re.compile(r"(?:[ТтT]\.|[Vv]ol\.|Bd\.) ?(\d+|[IVXL]+)")
_PAGES = re.compile(r"(\d+)(?: ?[–—-] ?(\d+))?")


def coins(resource: Resource, title: str, year: int | None) -> str:
    host = resource.host
    location = resource.locations[0] if resource.locations else None
    imprints = (host or resource).imprints
    is_article = host is not None and (host.kind == "serial" or not any(each.publishers for each in imprints))
    pairs: list[tuple[str, str]]
    if host and is_article:
        kind, pairs = "journal", [("genre", "article"), ("atitle", title), ("jtitle", host.title_proper)]
    elif host:
        kind, pairs = "book", [("genre", "bookitem"), ("atitle", title), ("btitle", host.title_proper)]
    elif resource.nature == "dissertation":
        kind, pairs = "dissertation", [("title", title)]
    else:
        kind, pairs = "book", [("genre", "book"), ("btitle", title)]
    for author in resource.authors[:1]:
        pairs += [("aulast", author.name), ("aufirst", author.forenames or author.initials)]
    pairs += [
        ("au", ", ".join(filter(None, (each.name, each.forenames or each.initials)))) for each in resource.authors
    ]
    if resource.heading and not resource.authors and not resource.nature:
        pairs.append(("aucorp", resource.heading.heading()))
    pairs.append(("date", str(year or "")))
    if kind == "book":
        pairs += [("place", place.strip("[]")) for each in imprints for place in each.places][:1]
        pairs += [("pub", name.strip("[]")) for each in imprints for name in each.publishers][:1]
        pairs += [("edition", text) for _, text in resource.edition[:1]]
        pairs += [("series", statement[0][1]) for statement in resource.series[:1]]
        counts = re.findall(r"(?<![\[\d])\d+", resource.physical[0].extent) if resource.physical and not host else []
        pairs += (
            [("tpages", max(counts, key=len))]
            if counts and resource.physical[0].extent.endswith(("с.", "p.", "S."))
            else []
        )
    if location:
        pairs += [
            (key, found[1])
            for key, rule in (("volume", _VOLUME), ("issue", _ISSUE))
            if (found := rule.search(location.issue))
        ]
        if pages := _PAGES.search(location.pages):
            pairs += [("spage", pages[1]), ("epage", pages[2] or "")]
    numbers = [each for each in (*resource.identifiers, *(host.identifiers if host else ())) if not each.doubted]
    pairs += [(each.scheme.lower(), each.value) for each in numbers if each.scheme in ("ISBN", "ISSN")][:1]
    query = [("ctx_ver", "Z39.88-2004"), ("rft_val_fmt", f"info:ofi/fmt:kev:mtx:{kind}")]
    query += [("rft_id", f"info:doi/{each.value}") for each in numbers if each.scheme == "DOI"]
    query += [("rft_id", link.url) for link in resource.links[:1]]
    query += [(f"rft.{key}", value) for key, value in pairs if value]
    return f'<span class="Z3988" title="{escape(urlencode(query, quote_via=quote))}"></span>'
