from checks.rule_table import PAGE, with_tables

from gostfmt.checks.registry import RULES


def test_the_tables_of_rules_are_up_to_date():
    page = PAGE.read_text(encoding="utf-8")
    assert page == with_tables(page), "run: python tests/checks/rule_table.py"
    assert all(f"| `{code}`" in page for code in RULES)
