"""The proofs in a real browser: by pointer, by keyboard, on a phone and in the app."""

import re

from axe_playwright_python.sync_playwright import Axe
from driving import press
from listening import Listener
from playwright.sync_api import expect

from stochvis.classroom.lessons.deck import built_in_deck
from stochvis.classroom.lessons.lesson import proofs

PHONE = {"viewport": {"width": 390, "height": 844}}
IS_TOO_WIDE = """() => [...document.querySelectorAll('.sv-formula svg, .sv-numbers p, .sv-controls > *')]
  .some((each) => each.getBoundingClientRect().right > innerWidth) || document.body.scrollWidth > innerWidth"""


def settled(page):
    expect(page.get_by_test_id("proof")).to_have_attribute("aria-busy", "false")
    return page.locator(".sv-derivation [aria-current]")


def test_a_reader_points_types_a_graph_and_finds_it_after_a_reload(visit, site):
    page = visit((site / "proof-adaptive.html").as_uri() + "#4", offline=True)
    expect(settled(page).get_by_test_id("sides")).to_have_text("4 ≥ 12 − 1.5 × 7 = 1.5")
    expect(page.get_by_text("Not drawn: 1 orange edge on no augmenting path.")).to_be_visible()
    picture = page.locator(".sv-surface")
    before = picture.screenshot()
    page.get_by_role("img", name="the long paths").hover()
    assert picture.screenshot() != before

    press(page, "Edit")
    page.get_by_role("textbox").fill("a-b c")
    press(page, "Use these edges")
    expect(page.get_by_role("alert")).to_contain_text('"c" is not two different vertices')
    page.get_by_role("textbox").fill("a-b b-c c-d")
    press(page, "Use these edges")
    page.get_by_label("Round, r").fill("1")
    page.goto(page.url.replace("#4", "#11"))
    page.reload()
    expect(settled(page).get_by_test_id("sides")).to_have_text("1.125 = 1.125")  # 9/8, on a path of three edges
    assert not [each["id"] for each in Axe().run(page).response["violations"]]


def test_a_round_is_tossed_again_by_keyboard_and_heard(visit, site):
    page = visit((site / "proof-adaptive.html").as_uri() + "#10", offline=True)
    reader, line = Listener(page), settled(page)
    assert line.locator("math msub").count() > 0
    reader.use("Toss 300 times")
    mean, margin, bound = map(float, reader.hears(r"300 tosses average (\S+) ± (\S+), against (\S+) ±").groups())
    assert mean - margin > bound
    reader.tab_to("slider", "p")
    reader.press("ArrowRight")
    assert reader.hears("Nothing is tossed yet")


def test_every_step_fits_a_phone(visit, site):
    for name in proofs():
        page = visit((site / f"{name}.html").as_uri(), offline=True, **PHONE)
        for turned in range(len(built_in_deck(name)) + 1):  # and the last step's answer
            if turned:
                page.keyboard.press("PageDown")
            assert not re.search(r"NaN|undefined|Infinity|\$", settled(page).inner_text())
            assert not page.evaluate(IS_TOO_WIDE)


def test_the_app_goes_from_the_course_to_a_proof_and_on_to_the_next(visit):
    page = visit("/Classroom")
    expect(page.get_by_test_id("deck").get_by_role("heading")).to_be_visible()
    page.get_by_role("combobox", name="Lesson").click()
    page.get_by_role("option", name="Seminar").first.click()
    settled(page)
    page.locator(".sv-marker").last.click()
    press(page, "Show the answer")
    expect(page.get_by_text("3,141,253")).to_be_visible()
    assert not page.locator(".sv-formula path:not([d])").count()
    press(page, "Next lesson")
    expect(page.locator("[data-line='B.1a'] svg").first).to_be_visible()
