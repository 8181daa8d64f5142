import pytest
from description.fixture_files import fixtures
from lxml import html

import gostfmt

each_fixture = pytest.mark.parametrize("fixture", list(fixtures()), ids=lambda fixture: fixture.name)


def described(fixture):
    return list(gostfmt.describe_all(gostfmt.read(fixture.records), **fixture.options))


@each_fixture
def test_text(fixture):
    assert "\n".join(each.text for each in described(fixture)).split("\n") == fixture.printed


@each_fixture
def test_warnings(fixture):
    warnings = [warning for each in described(fixture) for warning in each.warnings]
    assert len(warnings) == len(fixture.warnings), warnings
    for part, warning in zip(fixture.warnings, warnings, strict=True):
        assert part in warning


@each_fixture
def test_html_has_the_same_text(fixture):
    for each in described(fixture):
        assert html.fromstring(each.html).text_content().replace("\xa0", " ") == each.text
