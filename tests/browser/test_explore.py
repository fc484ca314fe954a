"""The Explore page, from a disk."""

import json
import re

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from driving import export, pick, picture, press, saved
from helpers import SAMPLES, reference_size
from playwright.sync_api import expect

import stochvis
from stochvis.formats.saved.scenarios import from_dict
from stochvis.generators.gallery import exhibit
from stochvis.matching.compare import compare
from stochvis.matching.strategies import STRATEGIES
from stochvis.view.numbers import percent
from stochvis.view.scenes.matching import scenario_scene

PHONE = {"viewport": {"width": 390, "height": 664}, "has_touch": True}


@pytest.fixture
def explore(visit, site):
    return lambda words="", **settings: visit(f"{(site / 'explore.html').as_uri()}#{words}", **settings)


def scores(page, which):
    return [int(each) for each in page.get_by_test_id(which).locator(".sv-player b").all_inner_texts()]


def test_an_address_opens_pythons_run_and_the_picture_follows_the_controls(explore, tmp_path):
    page = explore("graph=karate&p=0.37&strategy=adaptive&rounds=2&seed=90210", offline=True)
    stage, karate = page.get_by_test_id("stage"), exhibit("karate")

    def shows(p, strategy, rounds, seed=90210):
        trace = stochvis.run(karate.with_p(p), strategy, rounds, seed)
        expect(stage).to_have_attribute("data-matching", str(len(trace.matching)))
        expect(page.get_by_test_id("stage-counters")).to_contain_text(f"{len(trace.queried_after(rounds))} of 78")
        return trace

    expect(stage).to_have_attribute("data-phase", "start")
    press(stage, "Last")
    shows(0.37, "adaptive", 2)
    before, slider = picture(stage), page.get_by_label("Chance of an edge, p").bounding_box()
    page.mouse.move(slider["x"] + 0.37 * slider["width"], slider["y"] + slider["height"] / 2)
    page.mouse.down()
    page.mouse.move(slider["x"] + slider["width"] + 5, slider["y"], steps=3)
    shows(1, "adaptive", 2)  # while the slider is still held
    assert picture(stage) != before
    page.mouse.up()
    page.get_by_label("Chance of an edge, p").fill("0.6")
    page.get_by_label("Rounds, R").fill("3")
    page.get_by_label("Strategy").select_option("non-adaptive")
    press(page, "Draw again")
    trace = shows(0.6, "non-adaptive", 3, int(re.search(r"seed=(\d+)", page.url)[1]))
    press(stage, "Back")
    press(stage, "Line up")
    page.reload()
    expect(stage).to_have_attribute("data-phase", "answers")
    expect(stage).to_have_attribute("data-arrangement", "rows")
    export(page, "scenario file")
    opened = from_dict(json.loads(saved(page, "scenario file", tmp_path).read_bytes()))
    assert opened.trace.to_dict() == trace.to_dict()
    assert (scenario_scene(opened).steps[opened.step].phase, opened.arrangement) == ("answers", "rows")


def test_the_chart_fills_in_to_pythons_shares(explore):
    page, names = explore("graph=useful-failure&against=random-neighbours"), ["adaptive", "random-neighbours"]
    page.get_by_label("Graph", exact=True).select_option("petersen")
    page.get_by_label("Rounds, R").fill("2")
    chart = page.get_by_test_id("chart")
    trials = compare(exhibit("petersen"), {name: STRATEGIES[name] for name in names}, 2, 1, range(1000))
    expect(chart).to_contain_text("After 2 rounds, in 1,000 draws")
    assert chart.locator("output").all_inner_texts() == [percent(trials.ratio(name), -1) for name in names]
    page.go_back()
    expect(page.get_by_label("Graph", exact=True)).to_have_value("useful-failure")


def test_a_game_outlasts_a_reload_and_is_scored_once(explore):
    page, graph = explore("view=play&graph=florentine&rounds=2&seed=6"), exhibit("florentine")
    stage, rival = page.get_by_test_id("stage"), stochvis.run(graph, "adaptive", 2, 6)
    first, second = rival.rounds[0].queried[:3], rival.rounds[0].queried[3:5]
    pick(page, first)
    press(page, "Test these edges")
    expect(stage).to_have_attribute("data-round", "2")
    pick(page, second)
    page.reload()
    expect(page.get_by_role("status")).to_have_text("2 chosen")
    press(page, "Test these edges")
    expected = [int(rival.exists[[*first, *second]].sum()), len(rival.matching), reference_size(graph, rival.existing)]
    press(page, f"Algorithm 1 {expected[1]}")
    expect(stage).to_have_attribute("data-matching", str(expected[1]))
    page.reload()
    press(page, "Play again")
    assert (scores(page, "running-score"), "seed=6&" in f"{page.url}&") == (expected, False)
    page.get_by_label("Rounds, R").fill("1")
    pick(page, first)
    press(page, "Test these edges")
    expect(page.get_by_test_id("running-score")).to_contain_text("Pairs in 2 games")
    assert scores(page, "running-score") == np.add(expected, scores(page, "game-score")).tolist()


def test_an_edited_graph_is_kept_and_travels_in_its_link(explore, visit, tmp_path):
    page = explore("graph=petersen&view=editor")
    editor = page.get_by_test_id("editor")
    page.get_by_label("New edge from").fill("0")
    page.get_by_label("New edge to").fill("<b>Zoë</b>")
    press(editor, "Add edge")
    press(editor, "Clear")
    expect(editor).to_have_attribute("data-edges", "0")
    page.reload()
    page.get_by_label("Graph", exact=True).select_option(label="Petersen graph, edited")
    press(page, "Watch")
    expect(page).to_have_url(re.compile("edited="))
    other = visit(page.url)
    export(other, "scenario file")
    opened = from_dict(json.loads(saved(other, "scenario file", tmp_path).read_bytes()))
    assert (opened.graph.m, ["0", "<b>Zoë</b>"] in opened.graph.labelled()) == (16, True)
    for name in ("Edit the graph", "Remove this graph", "Remove it for good"):
        press(page, name)
    page.reload()
    expect(page.locator("optgroup[label=Yours] option")).to_have_text(["My graph", "Start empty…"])
    page.evaluate("localStorage.clear()")


def test_a_graph_is_made_and_played_by_touch_in_a_sandboxed_frame(visit, site, tmp_path):
    (host := tmp_path / "platform.html").write_text(
        '<body style="margin: 0"><iframe sandbox="allow-scripts" style="width: 100%; height: 99vh; border: 0"'
        f' src="{(site / "explore.html").as_uri()}#p=1"></iframe>'
    )
    frame = visit(host.as_uri(), **PHONE).frame_locator("iframe")
    surface = frame.locator(".sv-surface")
    for control in (surface, frame.get_by_label("Rounds, R"), frame.get_by_role("button", name="Next")):
        expect(control).to_be_in_viewport(ratio=1)
    frame.get_by_label("Graph", exact=True).select_option(label="Start empty…")
    for x in (100, 250, 100, 250):  # two vertices, and then the edge between them
        surface.tap(position={"x": x, "y": 100})
    frame.get_by_role("button", name="Play it yourself").tap()
    surface.tap()
    frame.get_by_role("button", name="Test these edges").tap()
    expect(frame.get_by_test_id("stage-sentence")).to_contain_text("You made 1 pair from 1 query.")
    assert surface.evaluate("() => document.documentElement.scrollWidth <= innerWidth")


def test_a_bad_address_gets_one_message_and_an_earlier_release_its_score(explore):
    page = explore("graph=<b>x</b>&p=7", color_scheme="dark")
    expect(page.get_by_role("alert")).to_contain_text('graph was not used: "<b>x</b>" is not')
    expect(page).to_have_url(re.compile("#graph=karate&p=0.5&strategy=adaptive&rounds=5&seed=1$"))
    kept = json.loads((SAMPLES / "v1-explore.json").read_bytes())
    page.evaluate("kept => { Object.assign(sessionStorage, kept) }", kept["sessionStorage"])
    for _ in range(2):
        found = Axe().run(page).response["violations"]
        assert not [each["nodes"][0]["html"] for each in found if each["impact"] in ("serious", "critical")]
        page.evaluate("hash => { location.hash = hash }", kept["address"])
        expect(page.get_by_test_id("running-score")).to_be_visible()
    assert (scores(page, "running-score"), page.get_by_role("alert").count()) == ([5, 6, 8], 0)
