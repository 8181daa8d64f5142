"""Rewrites the tables of rules in docs/checks.md from the rules themselves: python tests/checks/rule_table.py"""

import re
from pathlib import Path

from gostfmt.checks.registry import GENERAL, PROFILES
from gostfmt.checks.rule import DIALECT_NAMES

PAGE = Path(__file__).parents[2] / "docs" / "checks.md"


def table(rules):
    rows = ["| Rule | Severity | Dialects | Message |", "|---|---|---|---|"]
    for rule in rules:
        names = [name for dialect, name in DIALECT_NAMES.items() if rule.finder(dialect)]
        dialects = ", ".join(names) if 0 < len(names) < len(DIALECT_NAMES) else "all"
        message = rule.text.format(value="…", expected="…").replace("$", r"\$")
        replaces = f" (in place of `{rule.replaces}`)" if rule.replaces else ""
        rows.append(f"| `{rule.code}`{replaces} | {rule.severity} | {dialects} | {message} |")
    return "\n".join(rows)


def with_tables(page):
    for name, rules in {"general": GENERAL, **PROFILES}.items():
        opening = f"<!-- rules: {name} -->\n"
        before, after = page.split(opening)
        page = f"{before}{opening}{table(rules)}\n" + re.sub(r"\A(?:\|.*\n)*", "", after)
    return page


if __name__ == "__main__":
    PAGE.write_text(with_tables(PAGE.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
