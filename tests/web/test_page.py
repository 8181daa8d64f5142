"""The page in headless Chromium, against the real server."""

import re

import docx
import pdfplumber
import pytest
from playwright.sync_api import expect, sync_playwright
from web.serving import MARKUP, SAMPLE_COUNT, SAMPLES, book, books

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
BAD_ISBN = "010 ##$a978-5-00000-000-1"

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser(needs):
    path = needs("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture
def page(browser, server):
    """Every test also shows that the page needs no other server, and that no script fails or is blocked."""
    with browser.new_context(permissions=["clipboard-read", "clipboard-write"]) as context:
        page, faults, addresses = context.new_page(), [], []
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
        page.on("request", lambda request: addresses.append(request.url))
        page.goto(server.url)
        yield page
    assert faults == []
    assert [each for each in addresses if not re.match(r"(blob:)?http://127\.0\.0\.1:|data:", each)] == []


def choose(page, *exports):
    """Each export is a name and its content. By default, the samples."""
    files = [
        {"name": name, "mimeType": "", "buffer": content.encode() if isinstance(content, str) else content}
        for name, content in exports or [("выгрузка.iso", SAMPLES.read_bytes())]
    ]
    page.set_input_files("#files", files)


def opened(page, *exports):
    choose(page, *exports)
    expect(rows(page).first).to_be_visible()
    expect(page.locator("#found")).to_be_empty()


def rows(page):
    return page.locator("#list > li")


def tick(page, text):
    rows(page).filter(has_text=text).get_by_role("checkbox").check()


def button(page, name):
    return page.get_by_role("button", name=name).first


def download(page, form):
    with page.expect_download(timeout=60_000) as started:
        button(page, f"Скачать {form}").click()
    return started.value


def preview(page, kind):
    page.locator(".kinds").get_by_text(kind).click()
    button(page, "Просмотр").click()
    return page.frame_locator("#preview iframe").locator("body")


def test_three_actions_give_a_bulletin(page, needs):
    needs("pango")
    with page.expect_file_chooser() as chooser:
        button(page, "Выбрать файл").click()
    chooser.value.set_files(SAMPLES)
    saved = download(page, "PDF")
    assert saved.suggested_filename == "Бюллетень новых поступлений.pdf"
    with pdfplumber.open(saved.path()) as pdf:
        assert "Евгений Онегин" in " ".join(each.extract_text() for each in pdf.pages)


def test_it_says_what_it_found_and_describes_as_the_api_does(page, server):
    opened(page)
    detected = rf"выгрузка.iso {SAMPLE_COUNT} запис\S+ · RUSMARC · ISO\s2709 · Windows-1251"
    expect(page.locator("#sources")).to_have_text(re.compile(detected))
    expect(page.locator("#list .description")).to_have_text([each["text"] for each in server.post("describe").json()])


def test_dropping_and_pasting(page):
    page.evaluate("text => navigator.clipboard.writeText(text)", book("Вставлено"))
    page.keyboard.press("ControlOrMeta+v")
    expect(rows(page)).to_contain_text(["Вставлено"])
    make = "text => { const data = new DataTransfer(); data.items.add(new File([text], 'b.txt')); return data }"
    page.dispatch_event("body", "drop", {"dataTransfer": page.evaluate_handle(make, book("Брошено"))})
    expect(rows(page)).to_contain_text(["Вставлено", "Брошено"])


def test_the_example_shows_one_finding(page):
    button(page, "Попробовать на примере").click()
    expect(page.locator("#list .remark")).to_contain_text(["bad-isbn"])
    expect(page.locator("#list .remark")).to_have_count(1)


def test_findings_stand_beside_their_record_and_common_ones_once(page):
    export = books(9).decode() + book("С ошибкой", BAD_ISBN) + "200 1#$aБез года\n\n101 0#$arus\n"
    opened(page, ("a.txt", export))
    expect(rows(page).nth(0).locator(".remark")).to_have_count(0)
    expect(rows(page).nth(9).locator(".remark.error")).to_have_text(re.compile(r"Ошибка · 010\$a .*контрольн"))
    expect(rows(page).nth(10)).to_contain_text("Год издания неизвестен")
    expect(rows(page).nth(11)).to_contain_text("Эту запись нельзя описать")
    expect(rows(page).nth(11).get_by_role("checkbox")).to_be_disabled()
    page.get_by_text("Общее для всего файла").click()
    expect(page.locator("#sources .remark").first).to_have_text(re.compile("001 .* 12 из 12"))
    page.select_option("#filter", label="С замечаниями")
    expect(page.locator("#list .number")).to_have_text(["10", "11", "12"])


def test_only_ticked_records_are_printed_and_a_volume_keeps_its_set(page):
    opened(page)
    page.fill("#search", "ЧЕХОВ пьесы")
    expect(rows(page)).to_have_count(1)
    tick(page, "Пьесы")
    page.fill("#search", "заозерье память")
    tick(page, "краеведческий портал")
    page.fill("#search", "")
    expect(page.locator("#takes")).to_have_text("Отмеченные: 2 записи")
    page.locator(".kinds").get_by_text("Список").click()
    page.get_by_role("textbox", name="Заглавие документа").fill("К уроку")
    page.get_by_role("textbox", name="Название библиотеки").fill("Школьная библиотека")

    saved = download(page, "DOCX")
    assert saved.suggested_filename == "К уроку.docx"
    lines = [" ".join(each.text.split()) for each in docx.Document(str(saved.path())).paragraphs]
    assert {"К уроку", "Школьная библиотека"} <= set(lines)
    site, volume = (line for line in lines if "Текст :" in line or "электронн" in line)
    assert "Заозёрье" in site
    assert re.search("Чехов, А. П. Избранные сочинения.*Пьесы.*Тихая пристань", volume)

    html = download(page, "HTML").path().read_text(encoding="utf-8")
    assert ("Пьесы" in html, "Онегин" in html) == (True, False)


@pytest.mark.parametrize("kind", ["Бюллетень", "Список", "Карточки"])
def test_markup_in_a_title_stays_text(page, kind):
    opened(page, (f"{MARKUP}.txt".replace("/", ""), book(MARKUP, f"010 ##$a{MARKUP}")))
    expect(page.locator("#list .gost-title")).to_have_text(MARKUP)
    document = preview(page, kind)
    expect(document).to_contain_text("<img src=x")
    assert page.locator("main img[src=x]").count() + document.locator("img").count() == 0


def test_links_of_the_preview_stay_in_it_and_escape_closes_it(page):
    opened(page)
    document = preview(page, "Бюллетень")
    document.get_by_role("link", name="Именной указатель").click()
    expect(document.get_by_role("heading", name="Именной указатель")).to_be_in_viewport()
    page.keyboard.press("Escape")
    expect(page.locator("#preview")).to_be_hidden()


def test_copying_keeps_the_formatting(page, server):
    read = "async type => (await (await navigator.clipboard.read())[0].getType(type)).text()"
    texts = [each["text"] for each in server.post("describe").json()]
    opened(page)
    button(page, "Копировать описание записи 1").click()
    assert page.evaluate(read, "text/plain") == texts[0]
    assert re.search("<b[^>]*>Пушкин", page.evaluate(read, "text/html"))
    button(page, "Копировать все").click()
    assert page.evaluate(read, "text/plain").splitlines() == texts


def test_a_bad_file_is_explained_and_costs_nothing(page):
    archive = ("отчёт.zip", b"PK\x03\x04" + bytes(50))
    choose(page, archive, ("пустой.txt", b""))
    expect(page.locator("#start-alert")).to_contain_text("отчёт.zip: это архив")
    opened(page, ("a.txt", books(2)))
    tick(page, "номер 2")
    choose(page, archive)
    expect(page.locator("#work-alert")).to_contain_text("отчёт.zip: это архив")
    expect(page.locator("#takes")).to_have_text("Отмеченные: 1 запись")
    expect(rows(page)).to_have_count(2)


def test_a_wrong_setting_is_named_by_its_label(page):
    opened(page)
    page.get_by_text("Другие настройки").first.click()
    page.get_by_label("Поступления с").fill("вчера")
    button(page, "Скачать HTML").click()
    expect(page.locator("#document-alert")).to_contain_text("«Поступления с»")
    expect(page.get_by_label("Поступления с")).to_be_focused()


def test_what_a_period_leaves_out_is_said_outright(page):
    opened(page, ("a.txt", book("Новая", "100 ##$a20261102d2026") + book("Старая", "100 ##$a20200102d2020") * 2))
    page.get_by_text("Другие настройки").first.click()
    page.get_by_label("Поступления с").fill("01.11.2026")
    assert "Старая" not in download(page, "HTML").path().read_text(encoding="utf-8")
    expect(page.locator("#notes li").first).to_be_visible()
    expect(page.locator("#notes li").first).to_contain_text("2")


def test_style_and_places_reach_the_list_and_the_document_and_places_are_remembered(page):
    export = ("a.txt", book("Сад", place="К4."))
    opened(page, export)
    expect(rows(page)).to_contain_text("«К4.» не раскрыто")
    page.get_by_label("К4.").fill("Кинешма")
    page.get_by_text("Настройки описаний").click()
    page.get_by_label("Тире").select_option("em")
    expect(rows(page)).to_contain_text("Сад. — Кинешма")
    expect(preview(page, "Список")).to_contain_text("Сад. — Кинешма")
    page.reload()
    opened(page, export)
    expect(rows(page)).to_contain_text("Сад. – Кинешма")


def test_every_control_is_understood_by_the_server(page):
    opened(page, ("a.txt", book("Сад", "700 #1$aРечкин$bА. Б.")))
    page.evaluate("""() => {
        for (const each of document.querySelectorAll('.fields select')) each.selectedIndex = 1;
        for (const each of document.querySelectorAll('.fields [type=checkbox]:not([value=added])')) each.click();
    }""")
    for kind in ("Бюллетень", "Список", "Карточки"):
        expect(preview(page, kind)).to_contain_text("Речкин")
        button(page, "Закрыть").click()
    expect(page.locator("#work-alert")).to_be_empty()


def test_by_keyboard_alone(page):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Выбрать файл").and_(page.locator(":focus")).press("Enter")
    chooser.value.set_files({"name": "a.txt", "mimeType": "", "buffer": books(3)})
    expect(page.locator("#copy")).to_be_enabled()

    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    def tab_to(selector):
        for _ in range(20):
            press("Tab")
            if page.locator(f"{selector}:focus").count():
                return
        pytest.fail(f"Tab does not reach {selector}")

    tab_to("#list input")
    press("ArrowDown", "Space")
    tab_to("[name=kind]")
    press("ArrowRight")
    tab_to("[data-format=html]")
    with page.expect_download() as started:
        press("Enter")
    assert re.findall(r"Книга номер.(\d)", started.value.path().read_text(encoding="utf-8")) == ["2"]
    expect(page.locator("[data-format=html]")).to_be_focused()


def test_nothing_overflows_a_phone(page):
    def fits():
        return page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    page.set_viewport_size({"width": 320, "height": 640})
    assert fits()
    opened(page, ("я" * 90 + ".txt", book("Ю" * 200, BAD_ISBN, place="К4.") + books(60).decode()))
    page.evaluate("for (const each of document.querySelectorAll('details')) each.open = true")
    assert fits()
    page.locator("#bar a").click()
    assert download(page, "HTML").suggested_filename.endswith(".html")


def test_four_thousand_records_are_shown_a_page_at_a_time(page):
    opened(page, ("a.txt", books(4000)))
    expect(rows(page)).to_have_count(50)
    button(page, "Далее").click()
    expect(page.locator("#range")).to_have_text("51–100 из 4000")
    rows(page).nth(0).get_by_role("checkbox").click()
    rows(page).nth(4).get_by_role("checkbox").click(modifiers=["Shift"])
    expect(page.locator("#takes")).to_have_text("Отмеченные: 5 записей")
    page.fill("#search", "3999")
    expect(rows(page)).to_contain_text(["Книга номер 3999"])


def test_progress_is_shown_and_work_can_be_cancelled_or_lose_its_server(page, start, endless_list):
    server = start(endless_list + "[web]\nmax_renders = 1\n")
    page.goto(server.url)
    opened(page, ("a.txt", books(1)))
    preview(page, "Список")
    expect(page.get_by_role("progressbar")).to_be_visible()
    expect(page.locator("#stage")).to_have_text("Расстановка записей…")
    button(page, "Отменить").click()
    expect(preview(page, "Бюллетень")).to_contain_text("Книга номер 1")
    button(page, "Закрыть").click()
    server.close()
    button(page, "Скачать HTML").click()
    expect(page.locator("#document-alert")).to_contain_text("Сервер не отвечает")
