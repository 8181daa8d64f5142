"""Every message has its Russian wording, and every wording its message."""

import ast
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.pofile import read_po

import gostfmt
from gostfmt.messages import speaking, translate_plural

PACKAGE = Path(gostfmt.__file__).parent
# Where the text stands among the arguments of each call.
CALLS = {"N_": 0, "translate": 0, "translate_plural": 0, "Message": 1}


def entries():
    for path in sorted(PACKAGE.glob("locale/ru/LC_MESSAGES/*.po")):
        with path.open("rb") as file:
            for entry in read_po(file):
                if entry.id:
                    yield (entry.id[0], entry.string) if entry.pluralizable else (entry.id, (entry.string,))


@pytest.fixture(scope="module")
def nodes():
    return [node for path in PACKAGE.rglob("*.py") for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))]


def test_every_message_is_translated(nodes):
    calls = [node for node in nodes if isinstance(node, ast.Call) and getattr(node.func, "id", "") in CALLS]
    texts = {getattr(call.args[CALLS[call.func.id]], "value", None) for call in calls}
    texts = {text for text in texts if isinstance(text, str)}
    assert len(texts) > 200
    assert sorted(texts - {key for key, forms in entries() if all(forms)}) == []


def test_no_translation_is_left_over(nodes):
    strings = {node.value for node in nodes if isinstance(node, ast.Constant)}
    pages = "".join(path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.html"))
    assert [key for key, _ in entries() if key not in strings and key not in pages] == []


def test_a_message_has_one_translation():
    known = {}
    assert [key for key, forms in entries() if known.setdefault(key, forms) != forms] == []


def test_translations_keep_their_placeholders():
    def names(text):
        return {name for _, name, _, _ in Formatter().parse(text) if name}

    assert [key for key, forms in entries() if any(names(form) != names(key) for form in forms)] == []


def test_russian_plurals():
    with speaking("ru"):
        counted = [translate_plural("{count} record", "{count} records", count) for count in (1, 3, 11, 81)]
    assert counted == ["1 запись", "3 записи", "11 записей", "81 запись"]
