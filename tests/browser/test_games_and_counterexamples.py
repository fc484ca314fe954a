from xml.etree import ElementTree

from driving import choose, idle, pick, picture, press, saved, show_view
from playwright.sync_api import expect

from stochvis.view.tellings import TELLINGS


def test_a_game_is_played_to_the_end(visit):
    page = visit("/Classroom?view=play", viewport={"width": 390, "height": 664})
    stage = page.get_by_test_id("stage")
    expect(stage).to_contain_text("round 1 of 3")
    for name in ("Hint", "New game"):
        expect(stage.get_by_role("button", name=name)).to_be_in_viewport(ratio=1)
    assert stage.get_by_test_id("stage-sentence").evaluate("each => each.scrollHeight <= each.clientHeight + 4")
    idle(page)
    expect(stage.get_by_role("button", name="Reveal")).to_have_count(0)
    press(stage, "Test these edges")
    expect(stage.get_by_role("status")).to_have_text("Choose at least one edge first.")
    pick(stage, [0, 1])
    expect(stage.get_by_role("status")).to_contain_text("no queries left")
    page.get_by_role("button", name="Hint").click()
    expect(stage).to_contain_text("Best play tests the marked edges")
    expect(stage.get_by_role("status")).to_have_text("1 chosen")
    for number in (2, 3):
        idle(page)
        press(stage, "Test these edges")
        expect(stage).to_contain_text(f"round {number} of 3")
        pick(stage, [number])
    idle(page)
    press(stage, "Test these edges")
    expect(page.get_by_text("to play this draw again")).to_be_visible()
    expect(page.get_by_test_id("preview").first).to_contain_text("from 3 queries")
    expect(page.get_by_test_id("stage")).to_contain_text("Your move was worth")


def test_the_class_answers_with_coins(visit):
    page = visit("/Classroom?view=class")
    stage = page.get_by_test_id("stage")
    expect(stage).to_contain_text("asks about 7 edges")
    pick(
        stage,
        [option.get_attribute("value") for option in stage.get_by_label("Edge", exact=True).locator("option").all()],
    )
    idle(page)
    press(stage, "These exist, the rest fail")
    expect(stage).to_contain_text("no further query could give more: 7 pairs, from 7 queries")
    idle(page)
    press(stage, "Take back")
    expect(stage).to_contain_text("asks about 7 edges")


def test_each_counterexample_is_told_on_one_small_screen(visit):
    page = visit("/Counterexamples", viewport={"width": 1024, "height": 768})
    pair = page.get_by_test_id("pair")
    for telling in TELLINGS.values():
        expect(pair.get_by_test_id("stage")).to_have_count(2)
        choose(page, "Counterexample", telling.title)
        expect(page.get_by_text(telling.built[-20:])).to_be_visible()
        idle(page)
        expect(pair).to_have_attribute("data-arrangement", "groups")
        parts = (pair.get_by_role("button", name="Play", exact=True), page.get_by_text("The loss."))
        for part in [page.get_by_test_id("stall")] if "5.2" in telling.title else parts:
            expect(part).to_be_in_viewport(ratio=1)
        boxes = [each.bounding_box() for each in pair.locator("canvas").all()]
        assert sum(box["width"] * box["height"] for box in boxes) > 0.35 * 1024 * 768


def test_two_stages_step_and_change_together_and_leave_as_one_file(visit, tmp_path):
    page = visit("/Counterexamples?example=theorem-5.2&size=20")
    pair = page.get_by_test_id("pair")
    stages = pair.get_by_test_id("stage")
    expect(pair).to_have_attribute("data-arrangement", "graph")
    idle(page)
    scores, before = pair.get_by_test_id("stage-score").all_inner_texts(), picture(stages.last)
    press(pair, "By group")
    assert picture(stages.last) != before
    pair.get_by_text("Export").click()
    drawn = "|".join(ElementTree.parse(saved(page, "This step as SVG", tmp_path)).getroot().itertext())
    assert ("Algorithm 1" in drawn, "Algorithm 2" in drawn, drawn.count("B2")) == (True, True, 2)

    pair.get_by_text("Export").click()
    press(pair, "Link, HTML…")
    expect(page.get_by_role("dialog")).to_contain_text("example=theorem-5.2")
    idle(page)
    pair = visit(saved(page, "HTML player", tmp_path).as_uri(), offline=True).get_by_test_id("pair")
    expect(pair).to_have_attribute("data-arrangement", "groups")
    expect(pair.get_by_test_id("stage-score")).to_have_text(scores, use_inner_text=True)
    press(pair, "First")
    press(pair, "Next")
    planned, adaptive = pair.get_by_test_id("stage").all()
    expect(planned).to_have_attribute("data-phase", "plan")
    expect(adaptive).to_have_attribute("data-phase", "optimistic")
    pair.press("g")
    expect(adaptive).to_have_attribute("data-arrangement", "graph")


def test_a_hunt_is_stopped_and_its_find_is_edited_under_the_meter(visit):
    page = visit("/Counterexamples?view=hunt&vary=yes&vertices=4&rounds=1", viewport={"width": 1024, "height": 768})
    expect(page.get_by_text("The worst of 9 graphs")).to_be_visible()
    idle(page)
    press(page, "Search on")
    expect(page.get_by_text("The worst of 9 graphs")).to_have_count(0)
    press(page, "Stop")
    expect(page.get_by_role("button", name="Search on")).to_be_visible()
    idle(page)
    expect(page.get_by_test_id("pair").get_by_role("button", name="Play")).to_be_in_viewport(ratio=1)
    press(page, "Edit this graph")
    editor = page.get_by_test_id("editor")
    expect(page.get_by_text("Over all draws")).to_be_visible()
    for left in reversed(range(1, int(editor.get_attribute("data-edges")))):
        idle(page)
        press(editor, "Delete this edge")
        expect(editor).to_have_attribute("data-edges", str(left))
    expect(page.get_by_text("is as good as best adaptive play here")).to_be_visible()


def test_a_double_click_is_one_move(visit):
    """Its second click may come before the server has answered the first, or land on the next round's button."""
    page = visit("/Classroom?view=play&seed=1")
    stage = page.get_by_test_id("stage")
    pick(stage, [0])
    idle(page)
    submit = stage.get_by_role("button", name="Test these edges")
    submit.evaluate("async (each) => { each.click(); await new Promise(setTimeout); each.click(); }")
    expect(stage).not_to_contain_text("round 1 of 3")
    idle(page)
    expect(stage).to_contain_text("round 2 of 3")

    show_view(page, "You enter the coins")
    press(stage, "These exist, the rest fail")
    expect(stage).to_have_attribute("data-round", "2")
    stage.get_by_role("button", name="These exist").dispatch_event("click", {"detail": 2})
    idle(page)
    expect(stage).to_have_attribute("data-round", "2")
