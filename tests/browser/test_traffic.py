"""What a visit costs on the wire, and what becomes of it on a bad one."""

import metering
from driving import PATIENCE, fully_loaded, go_to, idle, press, saved
from playwright.sync_api import expect

# The stage's script alone is twice this, compressed.
STEP = 25_000
ICONS_ARE_SQUARE = """() => [...document.querySelectorAll('span')]
  .filter((each) => getComputedStyle(each).fontFamily.includes('Material') && each.checkVisibility())
  .map((each) => [each.textContent, each.scrollWidth < 1.5 * parseFloat(getComputedStyle(each).fontSize)])"""


def test_a_first_lesson_takes_under_a_megabyte_and_each_step_only_its_own_data(visit, server):
    metering.wait_for_lighter_fonts(server)
    with metering.metered(server) as meter:
        page = visit("about:blank")
        opening, steps = metering.first_lesson(page, meter)
        assert 500_000 < opening + sum(steps) < 1_000_000
        opening, turns = metering.exercises(page, meter)
        assert opening < 80_000  # the page is loaded anew, and its code is not
        steps += turns
        for each in (metering.game, metering.rounds, metering.editor):
            steps += each(page, meter)[1]
        assert 0 < min(steps) <= max(steps) < STEP, steps

        icons = dict(page.evaluate(ICONS_ARE_SQUARE))
        assert set(icons.values()) == {True}, icons
        # Other letters come from the whole font, but not a sign that it lacks as well.
        for text, is_fetched in [("⏮", False), ("Ж", True)]:
            page.evaluate("""text => document.fonts.load('1em "Source Sans"', text)""", text)
            assert (meter.read() > 100_000) == is_fetched
        page.close()


def test_code_that_fails_to_arrive_is_asked_for_again(browser, server):
    with browser.new_context() as context:
        page = context.new_page()
        page.route("**/components.*.js", lambda route: route.abort())
        page.goto(f"{server.url}/Rounds", timeout=PATIENCE)
        expect(page.get_by_test_id("stage").locator("canvas")).to_be_visible()


def test_the_exports_are_fetched_only_when_a_menu_opens(visit, tmp_path):
    page = visit("/Classroom?lesson=augmenting-paths")
    expect(page.get_by_test_id("deck").locator("canvas")).to_be_visible()
    with page.expect_request("**/exports.*.js"):
        page.get_by_label("Export this figure").click()
    assert saved(page, "This figure as PNG", tmp_path).read_bytes().startswith(b"\x89PNG")


def test_a_deck_keeps_its_slides_through_a_change_of_page_and_of_lesson(visit):
    page = visit("/Classroom?lesson=augmenting-paths")
    deck = page.get_by_test_id("deck")
    deck.get_by_label("Go to step 5").click()
    expect(deck).to_have_attribute("data-slide", "5")
    fully_loaded(page)
    go_to(page, "Rounds")
    go_to(page, "Classroom")
    expect(deck).to_have_attribute("data-slide", "5")
    deck.locator(".sv-marker").last.click()
    expect(deck).to_have_attribute("aria-busy", "false")
    if deck.get_attribute("data-asking") == "true":
        press(deck, "Show the answer")
    idle(page)
    last = deck.get_by_role("heading").inner_text()
    press(deck, "Next lesson")
    expect(deck).to_have_attribute("data-slide", "1")
    idle(page)
    page.go_back()
    expect(deck.get_by_role("heading")).to_have_text(last)
    expect(deck.locator("canvas, svg").first).to_be_visible()
