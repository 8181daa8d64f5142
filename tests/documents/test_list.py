import pytest
from documents.outputs import book, outline, records, samples, texts, tree

import gostfmt


def test_front_matter_numbers_and_annotations():
    page = tree(gostfmt.reading_list(samples(), compiler="Отдел", introduction="Раз\nдва.\n\nТри.", group_by="year"))
    assert texts(page, "h1") == ["Рекомендательный список литературы"]
    assert texts(page, ".compiler") == ["Составитель: Отдел"]
    assert texts(page, ".introduction") == ["Раз два.", "Три."]
    assert texts(page, ".number") == [f"{number}." for number in range(1, 41)]
    assert texts(page, "h2") == sorted(texts(page, "h2"), reverse=True)
    onegin = next(each for each in page.find_class("description") if "Онегин" in each.text_content())
    assert onegin.getnext().text.startswith("Роман в стихах печатается")
    assert texts(tree(gostfmt.reading_list(samples(), annotations=False)), ".annotation") == []


def test_by_kind():
    sections = outline(gostfmt.reading_list(samples(), group_by="kind"))
    assert [(title, entries[0].split()[0]) for title, entries in sections.items()] == [
        ("Нормативные правовые акты", "Российская"),
        ("Стандарты и патентные документы", "ГОСТ"),
        ("Книги", "Багдановіч,"),
        ("Диссертации и авторефераты", "Луговская,"),
        ("Статьи", "Заречная,"),
        ("Электронные ресурсы", "Заозёрье:"),
        ("Другие материалы", "Гоголь,"),
        ("Литература на иностранных языках", "Carroll,"),
    ]


def test_by_subject():
    books = records(book("Без темы"), book("Лоция", "606 ##$aРеки$xКарты"), book("Атлас", "606 ##$aГоры"))
    assert list(outline(gostfmt.reading_list(books, group_by="subject")).items()) == [
        ("Горы", ["Атлас"]), ("Реки", ["Лоция"]), ("Другие издания", ["Без темы"]),
    ]  # fmt: skip


def test_by_file_in_the_order_given(tmp_path):
    books = []
    for name, title in (("1_основная_литература", "Ялта"), ("дополнительная литература", "Арбат")):
        (tmp_path / f"{name}.txt").write_text(book(title), encoding="utf-8")
        books += gostfmt.read(tmp_path / f"{name}.txt")
    assert list(outline(gostfmt.reading_list(books, group_by="file")).items()) == [
        ("Основная литература", ["Ялта"]), ("Дополнительная литература", ["Арбат"]),
    ]  # fmt: skip


def test_own_sections():
    books = records(
        book("Летопись", "686 ##$a63.3(2)$2rubbk"),
        book("Названная", "001 n1", "686 ##$a63.3(2)$2rubbk"),
        book("Лоция", "606 ##$aРеки$yТверская область"),
        book("Тверичи", "606 ##$aТверскаяобласть"),
    )
    sections = [
        {"title": "История", "class_marks": ["63.3"]},
        {"title": "Край", "subjects": ["тверская область"], "ids": ["n1"]},
    ]
    assert outline(gostfmt.reading_list(books, sections=sections)) == {
        "История": ["Летопись"], "Край": ["Лоция", "Названная"], "Другие издания": ["Тверичи"],
    }  # fmt: skip
    with pytest.raises(gostfmt.SettingsError, match=r"list\.sections"):
        gostfmt.reading_list(books, group_by="sections")
