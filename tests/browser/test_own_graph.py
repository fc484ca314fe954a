from itertools import pairwise
from xml.etree import ElementTree

from driving import export, go_to, idle, press, saved, upload
from helpers import AWKWARD, edge_set, read
from playwright.sync_api import expect

from stochvis import Graph
from stochvis.formats.saved.scenarios import from_link, to_file
from stochvis.generators.layouts import laid_out
from stochvis.scenario import Scenario, quick_packing
from stochvis.view.exports.player import player_html
from stochvis.view.scenes.kidney import pool_scenes
from stochvis.view.scenes.packing import packing_scene
from stochvis.view.scenes.scene import Panel
from stochvis.work.work import Work

CHAIN = Scenario("**x**", laid_out(Graph.from_edges(pairwise(AWKWARD))), step=3)
POOL = b"donor,patient\n=A,B\nB,=A\nB,C\nC,B\n"
EDITOR = "/Graph?view=editor&graph=petersen"


def blank_editor(page):
    editor = page.get_by_test_id("editor")
    press(editor, "Clear")
    expect(page.get_by_text("0 vertices, 0 edges")).to_be_visible()
    idle(page)
    box = editor.locator(".sv-surface").bounding_box()
    return editor, [(box["x"] + x, box["y"] + y) for x, y in [(150, 100), (400, 100), (400, 300), (650, 300)]]


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)
    page.mouse.up()


def test_edit_undo_run_share_and_play_offline(visit, tmp_path):
    page = visit(EDITOR)
    editor, (a, b, c, d) = blank_editor(page)
    for point in (a, b, c):
        page.mouse.click(*point)
    for start, end in [(a, b), (b, c), (c, d), (a, c)]:
        drag(page, start, end)
    expect(editor).to_have_attribute("data-edges", "4")
    page.keyboard.press("Control+z")
    press(editor, "Undo")
    press(editor, "Redo")
    idle(page)  # an earlier edit had these numbers too
    expect(page.get_by_text("4 vertices, 3 edges")).to_be_visible()

    press(editor, "Move")
    drag(page, d, (d[0], d[1] - 150))
    editor.get_by_label("Name").fill("<b>x</b>")
    page.keyboard.press("Enter")
    editor.get_by_role("table").get_by_label("Pin").nth(1).select_option("fails")
    editor.get_by_role("table").get_by_label("Probability").nth(0).fill("100%")
    page.keyboard.press("Enter")
    expect(page.get_by_role("combobox", name="Probabilities")).to_have_value("The graph's own")
    idle(page)
    expect(editor.get_by_label("To", exact=True).nth(2)).to_have_value("<b>x</b>")

    go_to(page, "Rounds")
    stage = page.get_by_test_id("stage")
    stage.get_by_label("Step", exact=True).fill("5")
    export(page, "Link").click()
    link = page.get_by_role("dialog").locator("code").inner_text()
    idle(page)
    scenario = read(saved(page, "Scenario file", tmp_path).read_bytes())
    assert (scenario.graph.labels, scenario.graph.chance.tolist(), scenario.step) == (
        ("1", "2", "3", "<b>x</b>"),
        [1, 0, 0.5],
        5,
    )
    assert scenario.graph.positions[0, 1] < scenario.graph.positions[3, 1] < scenario.graph.positions[2, 1]

    sentence = stage.get_by_test_id("stage-sentence").text_content()
    assert to_file(from_link(link.partition("?s=")[2])) == to_file(scenario)
    player = visit(saved(page, "HTML player", tmp_path).as_uri(), offline=True)
    expect(player.get_by_test_id("stage-sentence")).to_have_text(sentence)
    press(player, "Last")
    expect(player.get_by_test_id("stage")).to_have_attribute("data-matching", str(len(scenario.trace.matching)))


def test_touch_and_keyboard_both_edit(visit):
    page = visit(EDITOR)
    screen = page.context.new_cdp_session(page)  # Playwright's own touchscreen would need a new profile
    editor, (a, b, *_) = blank_editor(page)
    for x, y in (a, b, a, b):
        screen.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [{"x": x, "y": y}]})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(editor).to_have_attribute("data-edges", "1")
    editor.get_by_label("New edge from").focus()
    for key in ["2", "Tab", "A", "Enter"] * 2:
        page.keyboard.press(key)
    expect(editor.get_by_role("status")).to_contain_text("connected already")
    page.keyboard.press("Backspace")  # in a field, so it deletes nothing from the graph
    press(editor, "Tidy")
    idle(page)  # its answer replaces the drawing
    expect(page.get_by_text("3 vertices, 2 edges")).to_be_visible()
    press(editor, "Delete this edge")
    expect(page.get_by_text("3 vertices, 1 edge")).to_be_visible()


def test_labels_stay_as_typed_in_uploads_refusals_exports_and_pictures(visit, tmp_path):
    page = visit("/Graph?view=file")
    upload(page, "saved.json", to_file(CHAIN))
    expect(page.get_by_text("**x** · 14 vertices, 13 edges")).to_be_visible()
    upload(page, "bad.txt", b"a b\n<b>x</b>\n")
    expect(page.get_by_role("alert").first).to_contain_text(
        'Line 2: an edge needs two vertices, but this line has only "<b>x</b>".'
    )
    expect(page.get_by_role("region", name="The first rows")).to_contain_text("<b>x</b>")
    idle(page)  # each run makes the downloads anew
    page.get_by_role("button", name="Save").click()
    for name in ("GraphML", "JSON"):
        assert edge_set(read(saved(page, name, tmp_path).read_bytes()).graph) == edge_set(CHAIN.graph)
    floating = visit(saved(page, "Floating view", tmp_path).as_uri(), offline=True)
    assert floating.evaluate("window.network.body.data.nodes.map(node => node.label)") == AWKWARD
    page.keyboard.press("Escape")
    page.locator(".st-key-under-the-graph").get_by_text("Floating view").click()
    expect(page.frame_locator("iframe").locator("canvas")).to_be_visible()

    go_to(page, "Rounds")
    files = {}
    for kind in ("SVG", "PNG", "TikZ"):
        export(page, kind)
        files[kind] = saved(page, f"This step as {kind}", tmp_path)
    texts = {
        "".join(each.itertext()) for each in ElementTree.parse(files["SVG"]).iter("{http://www.w3.org/2000/svg}text")
    }
    assert {*AWKWARD, "augmenting path", "failed"} <= texts
    assert files["PNG"].read_bytes().startswith(b"\x89PNG")
    assert r"{a\_b\%}" in files["TikZ"].read_text("utf-8")


def test_sets_and_pools_play_offline_like_graphs(visit, tmp_path):
    sets, pool = Work().run("packing"), Work().run("kidney")
    best = quick_packing(sets.system, sets.exists)
    for name, scene in [("sets", packing_scene(sets.played(best), best, 3)), ("pool", pool_scenes(pool).scene)]:
        (file := tmp_path / f"{name}.html").write_text(player_html([Panel(scene, 4)], name), "utf-8")
        stage = visit(file.as_uri(), offline=True).get_by_test_id("stage")
        expect(stage).to_have_attribute("data-step", "4")
        expect(stage).to_have_attribute("data-phase", scene.data["steps"][4]["phase"])
        expect(stage.get_by_test_id("stage-sentence")).not_to_be_empty()


def test_a_pool_of_ones_own_goes_from_upload_to_final_matching(visit, tmp_path):
    page = visit("/Kidney_exchange?view=planner&planning=at-once")
    expect(page.get_by_text("crossmatches for 3 rounds")).to_be_visible()
    upload(page, "pool.csv", POOL)
    expect(page.get_by_text("4 crossmatches for 3 rounds")).to_be_visible()
    idle(page)
    # Before the download: the grid can lose a click that closely follows one on that button.
    grid = page.get_by_test_id("stDataFrame").first
    grid.click(position={"x": grid.bounding_box()["width"] - 40, "y": 52})
    expect(grid.get_by_test_id("glide-cell-3-0")).to_be_focused()
    expect(grid.get_by_role("button", name="Search")).to_be_visible()
    expect(grid.get_by_role("button", name="Download as CSV")).to_have_count(0)  # it would not defuse "=A"
    for row, word in enumerate(["f", "Incompatible"]):
        expect(grid.get_by_test_id(f"glide-cell-3-{row}")).to_be_focused()
        page.keyboard.press("Enter")
        page.locator("textarea").fill(word)
        page.keyboard.press("Enter")
        expect(page.get_by_text(f"With 0 passed and {row + 1} failed")).to_be_visible()
        idle(page)
    order = saved(page, "The list as CSV", tmp_path)
    header, *lines = order.read_text("utf-8-sig").splitlines()
    filled = (line.rpartition(",")[0] + (",passed" if "'=A" in line else ",failed") for line in lines)
    upload(page, order.name, "\n".join([header, *filled]).encode(), "Upload the results")
    expect(page.get_by_text("With 2 passed and 2 failed: 1 two-way swap, for 2.0 expected")).to_be_visible()
    idle(page)
    assert "'=A → B → =A" in saved(page, "The matching as CSV", tmp_path).read_text("utf-8-sig")

    upload(page, "second.csv", POOL + b"=A,C\n")
    expect(page.get_by_text("Plan for")).to_be_visible()
    idle(page)
    press(page, "Keep this one")
    expect(page.get_by_text("Plan for")).to_have_count(0)
    idle(page)
    expect(page.get_by_text("one file at a time")).to_have_count(0)
    results = read(saved(page, "Pool and results", tmp_path).read_bytes()).results
    assert results == ((0, True), (1, True), (2, False), (3, False))
