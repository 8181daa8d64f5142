import pytest
from reading.containers import BOOK, TEXT_WRITERS, iso

import gostfmt

EXPECTED = (
    "Ветлугин, А. Н. Берега и острова. Т. 2. Маяки северного побережья : очерки & заметки / А. Н. Ветлугин. – "
    "Архангельск : Поморский дом, 2023. – 184 с. : ил. – Текст : непосредственный."
)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251", "cp866", "koi8-r"])
@pytest.mark.parametrize("container", ["iso", *TEXT_WRITERS])
def test_a_record_is_described_alike_in_every_container_and_encoding(container, encoding):
    if container != "iso":
        data = TEXT_WRITERS[container]([BOOK]).encode(encoding)
    elif encoding in ("utf-8-sig", "utf-16"):
        data = iso(BOOK).decode().encode(encoding)
    else:
        data = iso(BOOK, encoding)
    assert [gostfmt.describe(record).text for record in gostfmt.read(data)] == [EXPECTED]
