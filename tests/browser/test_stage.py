import re
import sys
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from driving import BLANK, choose, go_to, idle, picture, press, serving, show_view
from playwright.sync_api import expect

from stochvis.formats.saved.scenarios import to_link
from stochvis.scenario import Scenario
from stochvis.ui.shell import PAGES


def at(stage, round_, phase):
    expect(stage).to_have_attribute("data-phase", phase)
    expect(stage).to_have_attribute("data-round", str(round_))


def test_buttons_keys_and_scrubber_step_with_no_trip_to_the_server(visit, server):
    page, sent = visit(BLANK), []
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


def test_controls_show_their_own_pages_values(visit):
    page = visit("/Kidney_exchange")
    for name, rounds in [("Kidney exchange", "3"), ("Set packing", "5"), ("Rounds", "5"), ("Compare", "5")]:
        go_to(page, name)
        expect(page.get_by_role("spinbutton", name="Rounds, R")).to_have_value(rounds)
        expect(page.get_by_role("spinbutton", name="Seed", exact=True)).to_have_value("1")


def test_hover_isolate_layers_and_reveal(visit):
    page = visit(f"/Rounds?s={to_link(Scenario.from_gallery('long-path').changed(step=9))}")
    stage = page.get_by_test_id("stage")
    at(stage, 2, "paths")
    idle(page)
    stage.locator(".sv-surface").hover()  # the middle of the picture is the middle of the middle edge
    expect(stage.get_by_role("tooltip")).to_contain_text(
        re.compile("f – g.*Untested.*Round 2: in O2, on an augmenting path")
    )
    stage.locator(".sv-surface").press("ArrowDown")
    expect(stage.get_by_role("tooltip")).to_contain_text(re.compile("a – b.*Failed"))
    pictures = [picture(stage)]
    for name in ("Reveal", "failed"):
        press(stage, name)
        pictures.append(picture(stage))
    expect(stage).to_contain_text("hidden, exists")
    stage.get_by_label("Step", exact=True).fill("3")
    pictures.append(picture(stage))
    stage.get_by_label("Isolate a path").select_option("2")
    assert len({*pictures, picture(stage)}) == 5


@pytest.mark.parametrize("width", [1024, 1366])
@pytest.mark.parametrize("address", ["/Rounds", "/Set_packing", "/Kidney_exchange"])
def test_the_whole_stage_is_in_view_and_no_sentence_is_cut(visit, address, width):
    page = visit(address, viewport={"width": width, "height": 768})
    stage = page.get_by_test_id("stage")
    expect(stage).to_be_in_viewport(ratio=1)
    while stage.get_attribute("data-phase") != "done":
        assert stage.get_by_test_id("stage-sentence").evaluate("each => each.scrollHeight <= each.clientHeight + 4")
        page.keyboard.press("ArrowRight")


def test_the_start_page_plays_unless_motion_is_unwelcome(visit):
    expect(visit().get_by_test_id("stage")).to_have_attribute("data-round", re.compile("^[1-9]"))
    expect(visit(reduced_motion="reduce").get_by_role("button", name="Play")).to_have_attribute("aria-pressed", "false")


def test_presenting_fills_the_screen_and_follows_a_clicker(visit):
    page = visit("/Rounds")
    stage = page.get_by_test_id("stage")
    size = "each => parseFloat(getComputedStyle(each).fontSize)"
    before = stage.get_by_test_id("stage-sentence").evaluate(size)
    press(stage, "Present")
    page.wait_for_function("document.fullscreenElement")
    page.keyboard.press("PageDown")
    at(stage, 1, "matching")
    assert stage.get_by_test_id("stage-sentence").evaluate(size) > 1.25 * before


@pytest.mark.parametrize("name", PAGES)
def test_a_deep_link_works_as_a_fresh_servers_first_request(visit, name):
    with serving() as fresh:
        page = visit(f"{fresh.url}/{name.replace(' ', '_')}")
        expect(page.locator(".sv-stage, .js-plotly-plot").first).to_be_visible()
        expect(page.get_by_test_id("stException")).to_have_count(0)
        expect(page.get_by_text("Deploy")).to_have_count(0)
        page.close()


def test_streamlit_run_works_in_a_checkout(visit):
    command = [
        sys.executable,
        "-m",
        "streamlit",
        "run",
        "app.py",
        "--server.headless",
        "true",
        "--server.port",
    ]
    with serving(command, Path(__file__).parents[2]) as checkout:
        page = visit(checkout.url)
        expect(page.get_by_test_id("stage")).to_be_visible()
        page.close()


@pytest.mark.parametrize(
    "settings",
    [{"color_scheme": "light"}, {"color_scheme": "dark", "viewport": {"width": 390, "height": 844}}],
)
def test_our_elements_are_accessible_and_fit(visit, settings):
    page = visit(reduced_motion="reduce", **settings)
    for name, view, ready in [
        ("Rounds", None, ".sv-full"),
        ("Graph", "Editor", ".sv-editor"),
        ("Classroom", "Play", ".sv-stage:not([data-testid=deck] *) .sv-status"),
    ]:
        go_to(page, name)
        if view:
            show_view(page, view)
        expect(page.locator(ready).first).to_be_visible()
        page.wait_for_function("[...document.querySelectorAll('[data-stale=true]')].length === 0")
        found = Axe().run(page, context=".sv-stage").response["violations"]
        assert not [
            (each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")
        ]
        assert page.evaluate(
            "[...document.querySelectorAll('.sv-stage, "
            "[data-testid=stMain]')].every(e => e.scrollWidth <= e.clientWidth + 1)"
        )


def test_long_work_stops_survives_a_change_of_page_and_downloads(visit):
    page = visit("/Kidney_exchange")
    show_view(page, "The paper's figure")
    expect(page.get_by_text("When half of all crossmatches fail")).to_be_visible()
    go_to(page, "Rounds")
    go_to(page, "Kidney exchange")
    page.get_by_role("spinbutton", name="Pairs").fill("240")  # minutes of work, so there is something to stop
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("pairs=240"))
    idle(page)  # until then the progress is that of the last job
    expect(page.get_by_text(re.compile(r"^[1-9]\d? of 60 trials$"))).to_be_visible()
    press(page, "Stop")
    expect(page.get_by_text(re.compile(r"^\d+ trials?\.$"))).to_be_visible()
    idle(page)
    with page.expect_download() as saved:
        page.get_by_role("button", name="CSV").click()
    assert Path(saved.value.path()).read_text("utf-8-sig").startswith('"failure","rounds","ratio"')
