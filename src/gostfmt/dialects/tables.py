"""The code tables that lie beside the dialects as tab-separated files."""

import os
from functools import cache


@cache
def rows(name: str) -> list[list[str]]:
    """The rows of a table, without its comments."""
    # Not by pathlib, which is slow to import.
    with open(os.path.join(os.path.dirname(__file__), name), encoding="utf-8") as file:  # noqa: PTH118, PTH120, PTH123
        lines = file.read().splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


@cache
def _roles() -> dict[str, str]:
    return {code: role for *codes, role in rows("relators.tsv") for code in codes}


def role(relator: str) -> str:
    """The abbreviated role for a RUSMARC or MARC 21 relator code; a role typed in words stays."""
    code, _, words = relator.partition(" ")
    if code.isascii() and code.isalnum():
        return _roles().get(code) or words.strip().lower()
    return relator.lower()
