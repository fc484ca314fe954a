import sys

import pytest
from axe_playwright_python.sync_playwright import Axe
from driving import BLANK, MOVING, choose, go_to, idle, picture, press, serving, show_view
from helpers import ROOT
from playwright.sync_api import expect

from stochvis.scenario import Scenario


def at(stage, round_, phase):
    expect(stage).to_have_attribute("data-phase", phase)
    expect(stage).to_have_attribute("data-round", str(round_))


def test_buttons_keys_and_scrubber_step_with_no_trip_to_the_server(visit, server):
    page, sent = visit(BLANK, **MOVING), []
    page.on("websocket", lambda socket: socket.on("framesent", sent.append))
    page.goto(f"{server.url}/Rounds")
    stage, trace = page.get_by_test_id("stage"), Scenario.from_gallery("karate").trace
    at(stage, 0, "start")
    idle(page)
    sent.clear()
    pictures = []
    for phase in ("matching", "optimistic", "paths", "queries", "answers", "update"):
        press(stage, "Next")
        at(stage, 1, phase)
        pictures.append(picture(stage))
    assert len(set(pictures)) == 6
    expect(stage).to_have_attribute("data-matching", str(len(trace.rounds[0].matching)))
    expect(stage.locator(".sv-code [aria-current]")).to_contain_text("confirmed edges")
    press(stage, "Back")
    at(stage, 1, "answers")
    press(stage, "Last")
    expect(stage).to_have_attribute("data-matching", str(len(trace.matching)))
    last = int(stage.get_attribute("data-step"))
    press(stage, "First")
    for key, step in [
        ("ArrowRight", 1),
        ("PageDown", 2),
        ("ArrowLeft", 1),
        ("End", last),
        ("PageUp", last - 1),
        ("Home", 0),
    ]:
        page.keyboard.press(key)
        expect(stage).to_have_attribute("data-step", str(step))
    stage.get_by_label("Step", exact=True).fill("9")
    at(stage, 2, "paths")
    stage.get_by_label("Speed").select_option("8")
    press(stage, "Play")
    at(stage, len(trace.rounds), "done")
    expect(stage.get_by_role("button", name="Play")).to_have_attribute("aria-pressed", "false")
    stage.get_by_label("Speed").select_option(index=0)  # or it could have played to the end before we look
    page.keyboard.press("Space")
    expect(stage.get_by_role("button", name="Play")).to_have_attribute("aria-pressed", "true")
    assert not sent


def test_reruns_and_page_changes_keep_the_cursor_and_pile_up_no_listeners(visit):
    page = visit("/Rounds")
    stage = page.get_by_test_id("stage")
    for name in ("Petersen", "Davis", "A long augmenting path"):
        choose(page, "Graph", name)
    expect(stage).to_contain_text("0 of 11")
    page.keyboard.press("ArrowRight")
    expect(stage).to_have_attribute("data-step", "1")
    go_to(page, "Graph")
    expect(page.get_by_text("12 vertices, 11 edges")).to_be_visible()
    go_to(page, "Rounds")
    expect(stage).to_have_attribute("data-step", "1")
    page.keyboard.press("ArrowRight")
    expect(stage).to_have_attribute("data-step", "2")
    page.get_by_role("button", name="More").click()
    page.get_by_text("the expected optimum given the answers").click()
    expect(stage.get_by_test_id("stage-chart")).to_contain_text("given the answers")
    expect(stage).to_have_attribute("data-step", "2")


@pytest.mark.parametrize("width", [1024, 1366])
def test_each_page_shows_its_own_values_its_whole_stage_and_every_sentence_uncut(visit, width):
    page = visit("/Kidney_exchange", viewport={"width": width, "height": 768})
    stage = page.get_by_test_id("stage")

    def shows(rounds):
        expect(page.get_by_role("spinbutton", name="Rounds, R")).to_have_value(rounds)
        expect(page.get_by_role("spinbutton", name="Seed", exact=True)).to_have_value("1")

    for name, rounds in [("Kidney exchange", "3"), ("Set packing", "5"), ("Rounds", "5")]:
        if name != "Kidney exchange":
            go_to(page, name)
        shows(rounds)
        at(stage, 0, "start")
        expect(stage).to_be_in_viewport(ratio=1)
        while stage.get_attribute("data-phase") != "done":
            assert stage.get_by_test_id("stage-sentence").evaluate("each => each.scrollHeight <= each.clientHeight + 4")
            page.keyboard.press("ArrowRight")
    if width == 1366:
        go_to(page, "Compare")
        expect(page.get_by_role("spinbutton", name="Rounds, R")).to_have_value("5")


def test_streamlit_run_works_in_a_checkout_from_a_deep_link_and_the_start_page_plays(visit):
    command = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless", "true", "--server.port"]
    with serving(command, ROOT) as checkout:
        page = visit(f"{checkout.url}/Rounds", **MOVING)
        at(page.get_by_test_id("stage"), 0, "start")
        idle(page)
        expect(page.get_by_test_id("stException")).to_have_count(0)
        page.locator(".st-key-navigation").get_by_role("link").first.click()
        expect(page.get_by_test_id("stage")).to_have_attribute("data-phase", "choose")
        page.close()


@pytest.mark.parametrize(
    "settings",
    [{"color_scheme": "light"}, {"color_scheme": "dark", "viewport": {"width": 390, "height": 844}}],
)
def test_our_elements_are_accessible_and_fit(visit, settings):
    page = visit(**settings)
    expect(page.get_by_role("button", name="Test them")).to_be_in_viewport(ratio=1)
    expect(page.get_by_text("Deploy")).to_have_count(0)
    for name, view, ready in [
        ("Rounds", None, ".sv-full"),
        ("Graph", "Editor", ".sv-editor"),
        ("Classroom", "Play", ".sv-stage:not([data-testid=deck] *) .sv-status"),
    ]:
        go_to(page, name)
        if view:
            show_view(page, view)
        expect(page.locator(ready).first).to_be_visible()
        found = Axe().run(page, context=".sv-stage").response["violations"]
        assert not [
            (each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")
        ]
        assert page.evaluate(
            "[...document.querySelectorAll('.sv-stage, "
            "[data-testid=stMain]')].every(e => e.scrollWidth <= e.clientWidth + 1)"
        )


# Each element that the bottom of the window cuts through.
CUT = """() => [...document.querySelectorAll('[data-testid=stMain] [data-testid=stElementContainer]')]
  .filter((each) => !each.closest('.st-key-choices') && each.innerText.trim())
  .filter((each) => each.getBoundingClientRect().top < innerHeight - 6)
  .filter((each) => each.getBoundingClientRect().bottom > innerHeight + 2)
  .map((each) => each.innerText.slice(0, 40))"""


def test_the_fold_cuts_nothing_and_a_chart_has_most_of_the_screen(visit):
    page = visit("/Graph")
    for name, view, ready in [
        ("Graph", "Gallery", "[data-testid=preview]"),
        ("Graph", "Editor", ".sv-editor"),
        ("Counterexamples", "From the paper", ".scatterlayer"),
        ("Compare", "Convergence", ".scatterlayer"),
    ]:
        go_to(page, name)
        show_view(page, view)
        for width in (1024, 1366):
            page.set_viewport_size({"width": width, "height": 768})
            expect(page.locator(ready).first).to_be_visible()
            page.wait_for_function(f"!({CUT})().length")
    # A new size makes the chart anew, so for a moment there is none to measure.
    page.wait_for_function("document.querySelector('.js-plotly-plot')?.offsetHeight > 0.6 * innerHeight")
