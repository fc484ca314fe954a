"""Work outlasts a reload and a restarted server, tabs stay apart, and the address bar follows the screen."""

import json
import re

from driving import BLANK, choose, fully_loaded, go_to, idle, press, saved, serving, show_view, upload
from helpers import read
from playwright.sync_api import expect

from stochvis.ui.shell import PAGES

MINE = b"source,target,p\nAda,Ben,0.8\nBen,Cy,0.5\nCy,Dee,0.6\nDee,Eli,0.7\nEli,Flo,0.4\n"
POOL = b"donor,patient\nA,B\nB,A\nB,C\nC,B\n"

# Every sentence that a stage has shown since the page began to load.
WATCH_SENTENCES = """
window.sentences = new Set();
new MutationObserver(() => document.querySelectorAll(".sv-sentence").forEach((each) => sentences.add(each.textContent)))
  .observe(document, { childList: true, subtree: true });
"""


def upload_graph(page, name="mine.csv", data=MINE):
    show_view(page, "Paste or upload")
    upload(page, name, data)
    expect(page.get_by_text(f"{name} ·")).to_be_visible()
    idle(page)


def fill(page, label, value):
    idle(page)
    page.get_by_role("spinbutton", name=label, exact=True).fill(str(value))
    page.keyboard.press("Enter")


def has(page, **parameters):
    for name, value in parameters.items():
        expect(page).to_have_url(re.compile(f"[?&]{name}={value}(&|$)"))
    idle(page)


def lecture(page):
    """An upload, R = 7, seed 42 and step 9, lined up. Returns the stage and its sentence."""
    upload_graph(page)
    go_to(page, "Rounds")
    fill(page, "Rounds, R", 7)
    has(page, rounds=7)
    fill(page, "Seed", 42)
    has(page, seed=42)
    stage = page.get_by_test_id("stage")
    stage.get_by_label("Step", exact=True).fill("9")
    press(stage, "Line up")
    return stage, stage.get_by_test_id("stage-sentence").text_content()


def still_at_the_lecture(page, stage, sentence):
    expect(page.get_by_role("combobox", name="Graph")).to_have_value("mine.csv")
    expect(page.get_by_role("spinbutton", name="Rounds, R")).to_have_value("7")
    expect(stage.get_by_test_id("stage-sentence")).to_have_text(sentence)
    assert [stage.get_attribute(f"data-{name}") for name in ("step", "arrangement")] == ["9", "rows"]


def test_a_reload_brings_back_the_upload_its_settings_and_the_step_and_shows_no_default_first(visit):
    page = visit("/Graph")
    stage, sentence = lecture(page)
    page.add_init_script(WATCH_SENTENCES)
    page.reload()
    still_at_the_lecture(page, stage, sentence)
    assert page.evaluate("[...sentences]") == [sentence]
    for name, edges in [("Petersen", 15), ("mine.csv", 5)]:
        choose(page, "Graph", name)
        expect(stage).to_contain_text(f"{edges} edges might exist")
    expect(stage).to_contain_text("from 0.4 to 0.8")


def test_every_page_keeps_its_settings_even_without_its_address(visit, server):
    page = visit("/Graph?view=generate&graph=grid_3_4&p=0.7")
    addresses = {"Graph": "view=generate&graph=grid_3_4&p=0.7"}
    for name, label, value, parameter in [
        ("Rounds", "Rounds, R", 2, "rounds"),
        ("Compare", "Seed", 9, "seed"),
        ("Counterexamples", "Size, n", 8, "size"),
        ("Set packing", "Swap size, s", 2, "swap"),
        ("Kidney exchange", "Longest chain", 1, "chains"),
    ]:
        go_to(page, name)
        fill(page, label, value)
        has(page, **{parameter: value})
        addresses[name] = f"{parameter}={value}"
    go_to(page, "Classroom")
    press(page, "Go to step 2")
    has(page, step=2)
    addresses["Classroom"] = "step=2"
    for name in PAGES:
        page.goto(f"{server.url}/{name.replace(' ', '_')}")
        expect(page).to_have_url(re.compile(addresses[name]))
        expect(page.locator(".sv-stage, .js-plotly-plot").first).to_be_visible()


def test_a_restart_under_an_open_tab_loses_neither_the_work_nor_an_edit_made_meanwhile(visit):
    with serving() as first:
        page = visit(f"{first.url}/Graph")
        stage, sentence = lecture(page)
        other = page.context.new_page()
        other.goto(f"{first.url}/Graph?view=editor&graph=petersen")
        expect(other.get_by_test_id("editor")).to_have_attribute("data-edges", "15")
        expect(other.locator(".js-plotly-plot")).to_be_attached()
        for each in (page, other):
            fully_loaded(each)
    other.get_by_role("button", name="Delete this edge").first.dispatch_event("click")
    with serving(port=int(first.url.rpartition(":")[2])):
        expect(other.get_by_text("10 vertices, 14 edges")).to_be_visible()
        page.bring_to_front()
        expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-connection-state", "CONNECTED")
        still_at_the_lecture(page, stage, sentence)
        press(page, "Draw again")
        has(page, seed=43, rounds=7)
        expect(stage).to_contain_text("5 edges might exist")
        page.close()
        other.close()


def test_two_tabs_keep_their_own_runs_and_share_the_list_until_everything_is_forgotten(visit, server):
    page = visit("/Graph")
    upload_graph(page)
    other = page.context.new_page()
    other.goto(f"{server.url}/Graph")
    expect(other.get_by_text("Karate club ·")).to_be_visible()
    upload_graph(other, "other.txt", b"a b\n")
    show_view(other, "Gallery")
    other.get_by_text("mine.csv").click()
    expect(other.get_by_label("Its name")).to_have_value("mine.csv")  # until then it is the other graph's
    idle(other)
    other.get_by_label("Its name").fill("**Ours**")
    other.keyboard.press("Enter")
    expect(other.get_by_text("**Ours** ·")).to_be_visible()
    idle(other)
    other.get_by_role("button", name="Remove").click()
    press(other, "Remove it for good")
    expect(other.get_by_text("Karate club ·")).to_be_visible()
    idle(other)
    page.reload()
    expect(page.get_by_text("mine.csv ·")).to_be_visible()
    show_view(page, "Gallery")
    expect(page.get_by_text("other.txt")).to_be_visible()

    page.get_by_role("button", name="Your work").click()
    page.get_by_role("button", name="Forget everything").click()
    for each in (page, other):
        expect(each.get_by_text("Karate club ·")).to_be_visible()
        expect(each.get_by_text("other.txt")).to_have_count(0)
        assert not re.search("mine|other", each.evaluate("JSON.stringify([{...localStorage}, {...sessionStorage}])"))


def test_storage_that_is_refused_is_said_at_once_with_a_download(visit, server, tmp_path):
    page = visit(BLANK)
    page.add_init_script("Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }")
    page.goto(f"{server.url}/Graph")
    upload_graph(page)
    expect(page.get_by_text("store nothing, so mine.csv will be lost")).to_be_visible()
    idle(page)
    assert read(saved(page, "Download it", tmp_path).read_bytes()).graph.p.tolist() == [0.8, 0.5, 0.6, 0.7, 0.4]
    page.reload()
    expect(page.get_by_text("is not in the gallery or in this browser's list")).to_be_visible()


def test_the_planner_keeps_its_pool_and_results_and_asks_before_another(visit, tmp_path):
    page = visit("/Kidney_exchange?view=planner")
    upload(page, "first.csv", POOL)
    expect(page.get_by_text("In use: first.csv")).to_be_visible()
    upload(page, "results.csv", b"donor,patient,result\nA,B,passed\nB,A,passed\nB,C,failed\n", "Upload the results")
    results = page.get_by_text("With 2 passed and 1 failed")
    expect(results).to_be_visible()
    idle(page)
    page.reload()
    expect(results).to_be_visible()
    upload(page, "second.csv", POOL + b"A,C\n")
    expect(page.get_by_text("Plan for")).to_be_visible()
    idle(page)
    press(page, "Keep this one")
    expect(page.get_by_text("Plan for")).to_have_count(0)
    expect(results).to_be_visible()
    expect(page.get_by_text("one file at a time")).to_have_count(0)
    idle(page)
    assert read(saved(page, "Pool and results", tmp_path).read_bytes()).results == ((0, True), (1, True), (2, False))


def test_a_game_goes_on_after_a_reload(visit):
    page = visit("/Classroom?view=play")
    stage = page.get_by_test_id("stage")
    press(stage, "Add")
    press(stage, "Test these edges")
    expect(stage).to_contain_text("round 2 of 3")
    press(stage, "Add")
    idle(page)
    sentence = stage.get_by_test_id("stage-sentence").text_content()
    page.reload()
    expect(stage.get_by_test_id("stage-sentence")).to_have_text(sentence)
    expect(stage.get_by_role("status")).to_have_text("1 chosen")


def test_back_and_forward_take_one_step_each(visit):
    page = visit("/Rounds")
    has(page, graph="karate", seed=1)
    press(page, "Draw again")
    has(page, seed=2)
    go_to(page, "Compare")
    has(page, view="convergence")
    expect(page.get_by_text("200 trials.")).to_be_visible()
    show_view(page, "Theory")
    has(page, view="theory")
    page.go_back()
    expect(page.get_by_text("By queries spent")).to_be_visible()
    idle(page)
    for move, seed in [(page.go_back, 2), (page.go_back, 1), (page.go_forward, 2)]:
        move()
        expect(page).to_have_title(re.compile("^Rounds"))
        expect(page.get_by_role("spinbutton", name="Seed")).to_have_value(str(seed))
        has(page, seed=seed)


def delete_edges(page, how_many, left, row=0):
    for _ in range(how_many):
        page.get_by_role("button", name="Delete this edge").nth(row).dispatch_event("click")
        page.wait_for_timeout(60)
    expect(page.get_by_text(f"vertices, {left} edges").first).to_be_visible()
    idle(page)


def drawings(page):
    """Each stored graph's name and size."""
    kept = page.evaluate("Object.keys(localStorage).filter((key) => /shelf/.test(key)).map((key) => localStorage[key])")
    return {entry["name"]: entry["size"] for entry in map(json.loads, kept)}


def test_neither_undo_nor_a_stale_tab_overwrites_a_drawing(visit):
    page = visit("/Graph?view=editor&graph=florentine")
    delete_edges(page, 2, left=18)
    other = page.context.new_page()
    other.goto(page.url)
    expect(other.get_by_test_id("editor")).to_have_attribute("data-edges", "18")
    delete_edges(page, 1, left=17)
    expect(page.get_by_role("button", name="Undo")).to_be_enabled()
    show_view(page, "Gallery")
    page.get_by_text("Petersen").first.click()
    has(page, graph="petersen")
    show_view(page, "Editor")
    expect(page.get_by_test_id("editor")).to_have_attribute("data-edges", "15")
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()

    delete_edges(other, 2, left=16, row=3)
    expect(other.get_by_text("Another tab has changed My graph")).to_be_visible()
    other.wait_for_function("Object.values(localStorage).some((text) => text.includes('16 edges'))")
    assert drawings(other) == {"My graph": "15 vertices, 17 edges", "My graph (2)": "15 vertices, 16 edges"}


def test_a_tab_that_was_away_forgets_too(visit, server):
    page = visit("/Graph")
    upload_graph(page)
    page.goto("about:blank")
    other = page.context.new_page()
    other.goto(f"{server.url}/Graph")
    expect(other.get_by_text("mine.csv")).to_be_visible()
    idle(other)
    other.get_by_role("button", name="Your work").click()
    other.get_by_role("button", name="Forget everything").click()
    expect(other.get_by_text("mine.csv")).to_have_count(0)
    page.go_back()
    expect(page).to_have_url(re.compile("graph=karate"))
    idle(page)
    assert "mine" not in page.evaluate("JSON.stringify([{...localStorage}, {...sessionStorage}])")
