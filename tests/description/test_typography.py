import pytest
from lxml import html

import gostfmt


def rich(*fields):
    """The text of the HTML, with ~ for a no-break space."""
    description = gostfmt.describe(next(gostfmt.read("\n".join(fields).encode())))
    assert "\xa0" not in description.text
    return html.fromstring(description.html).text_content().replace("\xa0", "~")


@pytest.mark.parametrize(
    ("field", "bound"),
    [
        ("700 #1$aРечкин$bА. А.", "Речкин,~А.~А. Лоция~/ А.~А.~Речкин.~– "),
        ("215 ##$a160 с.$cил.$d21 см", "160~с.~: ил.~; 21~см"),
        ("010 ##$910 000", "10~000~экз."),
        ("225 1#$aТруды$v№ 4", "(Труды~; №~4)"),
        ("225 1#$aТруды$vТ. 2", "т.~2"),
        ("320 ##$aБиблиогр.: с. 5", "Библиогр.: с.~5"),
        ("010 ##$a5-00000-001-X$bв пер.", "ISBN~5-00000-001-X (в~пер.)"),
        ("210 ##$d2014-", "2014–~~~~."),
    ],
)
def test_no_break_spaces(field, bound):
    assert bound in rich("200 1#$aЛоция", field)
