"""The manual's sections and template do what it says. Its commands run in test_manual.py."""

import re
import shutil
from pathlib import Path

import pytest
from documents.outputs import ROOT, samples, texts, tree

import gostfmt


def examples(page, language):
    found = re.findall(rf"(?s)```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"))
    assert found
    return "\n".join(found)


@pytest.fixture(autouse=True)
def beside_samples(in_tmp_path):
    shutil.copytree(ROOT / "samples", "samples")


def test_sections(gostfmt_command):
    Path("gostfmt.toml").write_text(examples("documents.md", "toml"), encoding="utf-8")
    assert gostfmt_command("list", "samples/records.iso", "-o", "l.html").messages == "40 records → l.html\n"
    assert re.findall("<h2>(.*)</h2>", Path("l.html").read_text(encoding="utf-8")) == [
        "Наш край",
        "История",
        "Другие издания",
    ]


def test_template():
    Path("list.html").write_text(examples("templates.md", "jinja"), encoding="utf-8")
    page = tree(gostfmt.reading_list(samples(), templates=".", title="Осень"))
    assert texts(page, "h1") == ["Осень: 40 книг"]
    assert "Евгений Онегин" in texts(page, ".gost-title")
