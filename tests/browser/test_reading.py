from playwright.sync_api import expect

RUSSIAN = "Перевозки;;;\r\n;Тула;Омск;Запасы\r\nСклад 1;2,5;М;1 200\r\nСклад 2;4;3;800\r\nПотребности;1 500;500;\r\n"


def test_a_block_from_a_spreadsheet_is_pasted_read_solved_and_remembered(visit):
    page = visit("/", permissions=["clipboard-read", "clipboard-write"])
    page.evaluate(
        "navigator.clipboard.writeText('<b>Mine</b>\\n\\tB1\\tB2\\tSupply\\r\\nA1\\t1\\t2\\t5\\r\\nA2\\t3\\t7\\t6\\r\\nDemand\\t4\\t7\\t\\r\\n')"
    )
    page.locator("#text").press("ControlOrMeta+v")
    page.get_by_role("button", name="Read it").click()
    expect(page.locator(".notes")).to_contain_text("transport problem of 2×2")
    page.locator("#solve").click()
    expect(page.locator(".answer")).to_contain_text("36")
    page.goto("/")
    page.get_by_role("link", name="<b>Mine</b>").click()
    expect(page.locator(".answer")).to_contain_text("36")


def test_a_russian_excel_csv_is_uploaded_in_the_editor_and_saved_again(visit):
    page = visit("/new/assignment?lang=ru")
    page.locator("#file").set_input_files(
        {"name": "задача.csv", "mimeType": "text/csv", "buffer": RUSSIAN.encode("cp1251")}
    )
    expect(page.locator(".notes")).to_contain_text("Windows-1251")
    expect(page.locator("#cell-1-0")).to_have_value("Склад 1")
    expect(page.locator("#cell-1-3")).to_have_value("1200")
    with page.expect_download() as saved:
        page.get_by_role("button", name="CSV").click()
    assert "Склад 1;2,5;M;1200" in saved.value.path().read_text("utf-8-sig")


def test_a_dropped_file_with_two_readings_asks(visit):
    page = visit("/")
    files = page.evaluate_handle(
        "() => { const d = new DataTransfer(); d.items.add(new File(['1,200\\t7\\n3\\t4'], 'a.txt')); return d }"
    )
    page.dispatch_event("h1", "drop", {"dataTransfer": files})
    page.get_by_role("button", name="Take reading 1").click()
    expect(page.locator("#cell-1-1")).to_have_value("1200")
