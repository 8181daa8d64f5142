"""What Word needs in order to open a file without repairing it, and what a librarian sees in it."""

import posixpath
import re
import zipfile
from io import BytesIO

import docx
import pytest
from documents.outputs import MAKERS, W, paragraph_text, part, pdf, plain, samples, squashed, text_of
from docx.shared import Mm, Pt

import gostfmt

R = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
# The order of children in ECMA-376, part 1, annex A, for the elements that we write.
ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr pBdr shd tabs suppressAutoHyphens "
    "spacing ind contextualSpacing jc outlineLvl rPr sectPr",
    "rPr": "rStyle rFonts b i color sz szCs u vertAlign lang",
    "sectPr": "type pgSz pgMar cols titlePg",
    "tblPr": "tblStyle tblW tblInd tblBorders tblLayout tblCellMar",
    "tcPr": "tcW tcBorders",
    "tcBorders": "top left bottom right",
    "style": "name basedOn next qFormat pPr rPr",
    "settings": "embedTrueTypeFonts defaultTabStop autoHyphenation consecutiveHyphenLimit doNotHyphenateCaps compat",
    "font": "altName panose1 charset family pitch embedRegular embedBold embedItalic embedBoldItalic",
}
every_document = pytest.mark.parametrize("kind", MAKERS)


def values(root, tag, attribute="val"):
    return [each.get(W + attribute) for each in root.iter(W + tag)]


def check_package(content):
    archive = zipfile.ZipFile(BytesIO(content))
    names = archive.namelist()
    assert len(names) == len(set(names))
    types = part(content, "[Content_Types].xml")
    typed, endings = ({each.get(key) for each in types} - {None} for key in ("PartName", "Extension"))
    assert typed <= {f"/{name}" for name in names}
    assert all(f"/{name}" in typed or name.rpartition(".")[2] in endings for name in names)
    for name in (name for name in names if name.endswith(".rels")):
        folder = posixpath.dirname(posixpath.dirname(name))
        targets = {each.get("Target") for each in part(content, name) if not each.get("TargetMode")}
        assert {posixpath.normpath(posixpath.join(folder, target)) for target in targets} <= set(names)
    body, styles = part(content), values(part(content, "word/styles.xml"), "style", "styleId")
    relations = {each.get("Id") for each in part(content, "word/_rels/document.xml.rels")}
    assert {each.get(R + "id") for each in body.iter()} - {None} <= relations
    assert len(styles) == len(set(styles))
    assert set(values(body, "pStyle")) <= set(styles)


@every_document
def test_the_package_is_whole(sample, kind):
    check_package(sample(kind, "docx"))


@every_document
def test_elements_stand_in_the_order_of_the_schema(sample, kind):
    for name in ("document", "styles", "settings", "fontTable"):
        for element in part(sample(kind, "docx"), f"word/{name}.xml").iter(*(W + tag for tag in ORDER)):
            tags = [child.tag.removeprefix(W) for child in element]
            while tags and tags[0] in ("headerReference", "footerReference"):
                del tags[0]
            assert tags == [tag for tag in ORDER[element.tag.removeprefix(W)].split() if tag in tags]
    body = part(sample(kind, "docx"))[0]
    assert [each.tag for each in body[-2:]] == [W + "p", W + "sectPr"]
    assert all(cell[-1].tag == W + "p" for cell in body.iter(W + "tc"))


def test_bookmarks_and_fields_are_paired(sample):
    body = part(sample("bulletin", "docx"))
    ids, names = values(body, "bookmarkStart", "id"), values(body, "bookmarkStart", "name")
    assert len(set(ids)) == len(set(names)) == len(ids) > 60
    assert sorted(values(body, "bookmarkEnd", "id")) == sorted(ids)
    assert set(values(body, "hyperlink", "anchor")) - {None} == set(names)
    marks = values(body, "fldChar", "fldCharType")
    assert marks.count("begin") == marks.count("separate") == marks.count("end") > 30


def test_index_numbers_link_to_their_entries(sample):
    body = part(sample("bulletin", "docx"))
    rows = {mark.get(W + "name"): row for row in body.iter(W + "tr") for mark in row.iter(W + "bookmarkStart")}
    links = [link for link in body.iter(W + "hyperlink") if paragraph_text(link).isdigit()]
    assert len(links) > 100
    assert all(
        paragraph_text(rows[link.get(W + "anchor")][-1]).split()[0] == paragraph_text(link) + "." for link in links
    )


def test_styles_paper_and_properties(sample):
    document = docx.Document(BytesIO(sample("bulletin", "docx")))
    styles = {plain(paragraph.text): paragraph.style.name for paragraph in document.paragraphs}
    assert [styles[text] for text in ("Новые книги", "85 Искусство", "39 Транспорт", "Именной указатель")] == [
        "Title", "Heading 1", "Heading 2", "Heading 1",
    ]  # fmt: skip
    assert {"Description", "Volume", "Holdings", "Marks", "toc 1", "toc 2", "index 1"} <= {
        each.name for each in document.styles
    }
    assert {(round(each.page_width.mm), round(each.page_height.mm)) for each in document.sections} == {(210, 297)}
    properties = document.core_properties
    assert (properties.title, properties.author, properties.language) == ("Новые книги", "Городская библиотека", "ru")


def test_libreoffice_finds_the_pages_that_the_contents_give(sample, libreoffice):
    converted = libreoffice({kind: sample(kind, "docx") for kind in ("list", "bulletin")})
    pages = [page.extract_text() for page in pdf(converted["bulletin"]).pages]
    lines = [
        plain(paragraph_text(each))
        for each in part(sample("bulletin", "docx")).iter(W + "p")
        if "Toc" in str(values(each, "pStyle"))
    ]
    assert len(lines) > 30
    for title, number in (line.rsplit(" ", 1) for line in lines):
        found = next(
            page for page, text in enumerate(pages[2:], 3) if squashed(title) in squashed(text.partition("\n")[2])
        )
        assert abs(found - int(number)) <= 1  # with a hyphenation dictionary, lines break otherwise
    assert pages[1].startswith("Содержание")
    assert [(text.startswith("Новые книги"), text.split()[-1]) for text in pages[2:]] == [
        (True, str(number)) for number in range(3, len(pages) + 1)
    ]
    assert re.search(r"Байкал, озеро \d+ Россия", plain(pages[-1])), "the last index is not in two columns"
    assert pdf(converted["list"]).pages[0].extract_text().endswith("\n1")


@every_document
def test_a_reference_gives_styles_and_page_but_no_text(kind, tmp_path):
    reference = docx.Document()
    reference.add_paragraph("Текст образца")
    reference.styles["Normal"].font.name = "Arial"
    reference.styles.add_style("Description", 1).font.size = Pt(14)
    reference.sections[0].left_margin = Mm(40)
    reference.sections[0].header.paragraphs[0].text = "Бланк библиотеки"
    reference.save(tmp_path / "own.docx")
    content = MAKERS[kind](samples(), reference_docx=str(tmp_path / "own.docx")).render("docx")
    check_package(content)
    document = docx.Document(BytesIO(content))
    assert "Текстобразца" not in text_of(content, "docx")
    assert (document.styles["Normal"].font.name, document.styles["Description"].font.size) == ("Arial", Pt(14))
    if kind == "cards":
        assert document.styles["Card Description"].font.name == "PT Serif"
    else:
        assert "Description" in values(part(content), "pStyle")
        assert round(document.sections[-1].left_margin.mm) == 40
        assert document.sections[-1].header.paragraphs[0].text == "Бланк библиотеки"


@every_document
def test_our_own_file_serves_as_a_reference(sample, kind, tmp_path):
    (tmp_path / "own.docx").write_bytes(sample("bulletin", "docx"))
    check_package(MAKERS[kind](samples(), reference_docx=str(tmp_path / "own.docx")).render("docx"))


@pytest.mark.parametrize(("content", "words"), [(None, "cannot be read"), (b"{\\rtf1}", "not a Word document")])
def test_a_bad_reference_is_named(content, words, tmp_path):
    if content:
        (tmp_path / "own.docx").write_bytes(content)
    with pytest.raises(gostfmt.SettingsError, match=rf"own\.docx: .*{words}"):
        gostfmt.reading_list(samples(), reference_docx=str(tmp_path / "own.docx"))
