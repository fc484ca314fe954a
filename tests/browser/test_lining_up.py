"""The lined-up arrangement, its motion, and the words that are tied to the picture."""

import re
from xml.etree import ElementTree

import pytest
from driving import MOVING, export, idle, picture, press, saved
from helpers import read
from playwright.sync_api import expect

from stochvis.formats.saved.scenarios import to_link
from stochvis.generators.families import FAMILIES
from stochvis.scenario import Scenario, quick_packing
from stochvis.view.exports.player import player_html
from stochvis.view.scenes.kidney import pool_scenes
from stochvis.view.scenes.matching import scenario_scene
from stochvis.view.scenes.packing import packing_scene
from stochvis.view.scenes.scene import Panel
from stochvis.work.work import Work


@pytest.fixture
def player(visit, tmp_path):
    """Opens a scenario in the HTML player, on a clock that the test moves."""

    def open_player(scenario, step=0, **settings):
        (file := tmp_path / "run.html").write_text(
            player_html([Panel(scenario_scene(scenario), step)], ""), encoding="utf-8"
        )
        page = visit("about:blank", **MOVING | settings)
        page.clock.install(time=0)
        page.goto(file.as_uri())
        expect(page.get_by_test_id("stage")).to_have_attribute("data-step", str(step))
        page.clock.pause_at(3_600)
        return page, page.get_by_test_id("stage")

    return open_player


def frames(page, stage, count):
    """Pictures a quarter of a second apart."""
    return [
        page.clock.run_for(250) or stage.locator("canvas").evaluate("each => each.toDataURL()") for _ in range(count)
    ]


def test_the_button_and_the_key_move_the_vertices_into_rows_and_back(player):
    page, stage = player(Scenario.from_gallery("karate"), 9)
    expect(stage).to_have_attribute("data-arrangement", "graph")
    before = picture(stage)
    press(stage, "Line up")
    expect(stage).to_have_attribute("data-arrangement", "rows")
    *moving, arrived, later = frames(page, stage, 5)
    assert len({before, *moving, arrived}) == 5
    assert later == arrived
    expect(stage.get_by_role("img").first).to_have_accessible_name("A graph. Lined up. Round 2.")
    expect(stage.get_by_role("group", name="Description").locator("b")).to_contain_text(
        [
            "5 paths of length 1, expect 5 × 0.5 = 2.5 to survive",
            "1 path of length 3, expect 0.25 to survive",
            "6 pairs in both matchings",
            "8 vertices in neither",
        ]
    )
    page.keyboard.press("l")
    expect(stage).to_have_attribute("data-arrangement", "graph")
    assert frames(page, stage, 4)[-1] == before


def test_a_flip_takes_time_but_the_attributes_do_not_and_fast_steps_never_queue(player):
    page, stage = player(Scenario.from_gallery("long-path"), 11)
    page.keyboard.press("ArrowRight")
    assert (stage.get_attribute("data-phase"), stage.get_attribute("data-matching")) == ("update", "5")
    assert len(set(frames(page, stage, 5))) == 5
    flipped = picture(stage)
    for key in ["Home", "l", *["ArrowRight"] * 12, "l"]:
        page.keyboard.press(key)
    assert frames(page, stage, 4)[-1] == flipped


def test_reduced_motion_goes_straight_to_each_picture(player):
    page, stage = player(Scenario.from_gallery("long-path"), 11, reduced_motion="reduce")
    for key in ("ArrowRight", "l"):
        page.keyboard.press(key)
        assert stage.get_attribute("data-moving") is None


def test_a_large_graph_opens_lined_up(player):
    _, stage = player(Scenario("", FAMILIES["random"].generate(n=20_000, m=60_000), rounds=2), 9)
    expect(stage).to_have_attribute("data-arrangement", "rows")
    expect(stage.get_by_role("button", name="Line up")).to_have_attribute("aria-pressed", "true")


def test_a_term_spotlights_its_edges_and_the_legend_stresses_the_step(player):
    page, stage = player(Scenario.from_gallery("florentine"), 8, reduced_motion="reduce")
    plain, lit = picture(stage), {}
    for letter in "OM":
        term = stage.get_by_test_id("stage-sentence").locator(f"[data-term={letter}]")
        term.hover()
        lit[letter] = picture(stage)
        page.mouse.move(0, 0)
        assert picture(stage) == plain
    stage.locator(".sv-code li", has_text="not failed").locator("[data-term=O]").focus()
    assert plain != picture(stage) == lit["O"] != lit["M"]
    expect(stage.locator("[data-stress=marked]")).to_have_text(["matching M", "hoped for, Or"])
    page.keyboard.press("ArrowRight")
    expect(stage.get_by_label("Isolate a path").locator("option")).to_have_text(
        ["All paths", "Peruzzi – Strozzi – Ridolfi – Tornabuoni – Guadagni – Bischeri"]
    )


def test_hover_isolate_layers_and_reveal(player):
    _, stage = player(Scenario.from_gallery("long-path"), 9, reduced_motion="reduce")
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


def test_the_arrangement_lasts_through_full_screen_links_files_and_another_draw(visit, tmp_path):
    page = visit(f"/Rounds?s={to_link(Scenario.from_gallery('karate').changed(step=8))}")
    stage = page.get_by_test_id("stage")
    sentence, size = stage.get_by_test_id("stage-sentence"), "each => parseFloat(getComputedStyle(each).fontSize)"
    before = sentence.evaluate(size)
    press(stage, "Present")
    page.wait_for_function("document.fullscreenElement")
    for key in ("l", "PageDown"):
        page.keyboard.press(key)
    expect(stage).to_have_attribute("data-step", "9")
    assert sentence.evaluate(size) > 1.25 * before
    press(stage, "Present")
    page.wait_for_function("!document.fullscreenElement")

    export(page, "SVG")
    texts = ElementTree.parse(saved(page, "This step as SVG", tmp_path)).iterfind(".//{*}text")
    assert any("".join(text.itertext()).startswith("5 paths of length 1") for text in texts)
    export(page, "Link").click()
    link = page.get_by_role("dialog").locator("code").inner_text()
    assert read(saved(page, "Scenario file", tmp_path).read_bytes()).arrangement == "rows"
    offline, linked = visit(saved(page, "HTML player", tmp_path).as_uri(), offline=True), visit(link)
    for other in (offline, linked):
        expect(other.get_by_test_id("stage")).to_have_attribute("data-arrangement", "rows")

    press(page.get_by_role("dialog"), "Close")
    press(page, "Draw again")
    expect(stage).to_have_attribute("data-step", "0")
    expect(stage).to_have_attribute("data-arrangement", "rows")


def sets_scene():
    run = Work().run("packing")
    best = quick_packing(run.system, run.exists)
    return packing_scene(run.played(best), best, 3)


def pool_scene():
    return pool_scenes(Work().run("kidney")).scene


@pytest.mark.parametrize(("scene", "buttons"), [(sets_scene, ["Line up"]), (pool_scene, ["Table", "Line up"])])
def test_sets_and_pools_play_to_the_end_in_each_arrangement(visit, tmp_path, scene, buttons):
    (file := tmp_path / "run.html").write_text(player_html([Panel(scene())], ""), encoding="utf-8")
    page = visit(file.as_uri(), **MOVING)
    stage = page.get_by_test_id("stage")
    pictures = {picture(stage)}
    for name in buttons:
        press(stage, "First")
        press(stage, name)
        pictures.add(picture(stage))
        while stage.get_attribute("data-phase") != "done":
            page.keyboard.press("ArrowRight")
            page.evaluate("new Promise(requestAnimationFrame)")  # so that each step is painted
    assert len(pictures) == 1 + len(buttons)
    expect(stage).to_have_attribute("data-arrangement", "rows")


def test_the_edges_asked_most_are_on_the_graph(visit):
    page = visit("/Compare?view=asked")
    expect(page.get_by_role("button", name=re.compile("^200 trials"))).to_be_visible()
    idle(page)
    page.get_by_test_id("preview").locator(".sv-surface").press("ArrowDown")
    expect(page.get_by_test_id("preview").get_by_role("tooltip")).to_contain_text("Asked in")
