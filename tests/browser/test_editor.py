from playwright.sync_api import expect

PASTE = """(input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""


def test_tab_runs_through_the_numbers_and_the_totals_follow(visit):
    page = visit("/new/transport")
    page.locator("#cell-1-1").focus()
    for number in [7, 8, 1, 2, 160, 4, 5, 9, 8, 140, 9, 2, 3, 6, 170, 120, 50, 190, "100,5"]:
        page.keyboard.type(str(number))
        page.keyboard.press("Tab")
    expect(page.locator("#totals")).to_have_text("Supply 470, demand 460.5: 9.5 will stay in stock.")
    expect(page.locator("#cell-3-5")).to_have_value("170")


def test_the_arrows_and_enter_move_between_cells(visit):
    page = visit("/new/transport")
    page.locator("#cell-1-1").focus()
    for key, cell in [
        ("ArrowRight", "1-2"),
        ("Enter", "2-2"),
        ("ArrowLeft", "2-1"),
        ("ArrowLeft", "2-0"),
        ("ArrowUp", "1-0"),
    ]:
        page.keyboard.press(key)
        expect(page.locator(f"#cell-{cell}")).to_be_focused()


def test_paste_resize_change_language_mend_a_cell_and_solve(visit):
    page = visit("/new/assignment")
    page.locator("#cell-1-1").evaluate(PASTE, "\tDoor\tRoof\nFitter\t4\tsix\nJoiner\t5\t9\n")
    expect(page.locator("#cell-2-0")).to_have_value("Joiner")
    page.get_by_role("button", name="Add a row").click()
    expect(page.locator("#cell-3-1")).to_be_visible()
    page.get_by_role("button", name="Remove row 3").click()
    expect(page.locator("#cell-3-1")).to_have_count(0)
    page.get_by_role("button", name="Clear").click()
    expect(page.locator("#cell-2-0")).to_have_value("")
    page.get_by_role("button", name="Undo").click()
    expect(page.locator("#cell-2-0")).to_have_value("Joiner")
    page.get_by_role("button", name="Русский").click()
    page.get_by_role("button", name="Решить").click()
    expect(page.get_by_role("alert")).to_contain_text("строка 1, столбец 2. «six» — не число")
    expect(page.locator("#cell-1-2")).to_be_focused()
    page.locator("#cell-1-2").fill("6")
    page.locator("#title").press("Enter")
    expect(page.locator(".answer strong")).to_have_text("Наименьшие затраты: 11")


def test_a_textbooks_conventions_are_one_click(visit):
    page = visit("/new/transport")
    page.get_by_text("Match my textbook").click()
    page.get_by_role("button", name="Lecture notes").click()
    expect(page.locator("#signs")).to_have_value("c-v+u")
    page.locator("#method").select_option("egervary")
    expect(page.locator("#signs")).to_be_hidden()


def test_back_from_the_solution_finds_the_grid_as_it_was_left(visit):
    page = visit("/new/assignment")
    page.locator("#cell-1-1").evaluate(PASTE, "1 2 3 4 5\n" * 5)
    page.locator("#cell-5-5").fill("77")
    page.get_by_role("button", name="Solve").click()
    expect(page.locator("#position")).to_be_visible()
    page.go_back()
    expect(page.locator("#cell-5-5")).to_have_value("77")
    expect(page.locator("#cell-1-2")).to_have_value("2")
