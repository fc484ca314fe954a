"""Lessons and exercises, in the app and as static pages."""

import re
import zipfile

import pytest
from axe_playwright_python.sync_playwright import Axe
from driving import go_to, idle, pick, press, saved
from lessons import step_of
from playwright.sync_api import expect

from stochvis.classroom.exercises import ExerciseDeck
from stochvis.classroom.lessons.deck import built_in_deck
from stochvis.classroom.lessons.lesson import built_in

FITS = "each => each.scrollHeight <= each.clientHeight + 2"
SMALL = {"viewport": {"width": 1024, "height": 768}, "reduced_motion": "reduce"}
# The room that a deck has in the app on that screen. A static page gets no more, under its header, and a wider font.
DECK = {"width": 996, "height": 647}
AS_IN_THE_APP = {"viewport": DECK | {"height": DECK["height"] + 40}}


def answer(deck, slide):
    question = slide.question
    if question["kind"] == "choice":
        deck.locator(".sv-option").nth([each["right"] for each in question["options"]].index(True)).click()
        return
    if question["kind"] == "number":
        deck.get_by_label("Your answer").fill(str(question["answer"]))
    else:
        held = step_of(slide.frame).marks.get("matching", []) if question["kind"].startswith("maxim") else []
        pick(deck, [*set(held) - set(question["solution"]), *set(question["solution"]) - set(held)])
    press(deck, "Check")


def finish(page, slides):
    """Answers every question rightly, and stops on the last slide."""
    deck = page.get_by_test_id("deck")
    for at in range(len(slides)):
        slide = slides.slide(at)
        if at:
            press(deck, "Continue")
        expect(deck.get_by_role("heading")).to_have_text(slide.title)
        assert deck.locator(".sv-text").evaluate(FITS), slide.title
        if slide.question:
            answer(deck, slide)
            said = "guess" if slide.question.get("guess") else "verdict"
            expect(deck.get_by_test_id(said)).to_have_text(re.compile(r"^(Right\.|Your guess)"))
            assert deck.locator(".sv-asked p").count() == len(slide.frame.prose)
            assert deck.locator(".sv-text").evaluate(FITS), slide.title
        expect(deck.locator("canvas, .sv-plot svg, .sv-worked, .sv-stall, .sv-recap svg").first).to_be_visible()
        assert deck.locator(".sv-figure").evaluate(FITS), slide.title
    expect(deck).to_be_in_viewport(ratio=0.99)
    return deck


def test_a_lesson_is_finished_in_the_app_and_leads_to_the_next(visit):
    page, (first, second, *_) = visit("/Classroom", **SMALL), built_in()
    deck = finish(page, built_in_deck(first))
    assert all(deck.bounding_box()[side] >= least for side, least in DECK.items())
    expect(page).to_have_url(re.compile(f"lesson={first}&step={len(built_in_deck(first))}$"))
    idle(page)
    deck.locator("nav > button").last.click()
    expect(deck.get_by_role("heading")).to_have_text(built_in()[second].parts[0].title)


def test_the_stalled_plan_fits_a_laptop(visit):
    page = visit("/Classroom?lesson=one-round-or-many&step=6", viewport={"width": 1366, "height": 768})
    press(page.get_by_test_id("deck"), "Show the answer")
    expect(page.get_by_role("button", name="Toss again")).to_be_visible()
    assert page.locator(".sv-figure").evaluate(FITS)


def test_the_whole_course_is_finished_from_a_disk(visit, site):
    page, asked = visit((site / "index.html").as_uri(), offline=True, **AS_IN_THE_APP), []
    page.on("request", lambda request: asked.append(request.url))
    page.get_by_role("link").first.click()
    for slides in [*map(built_in_deck, built_in()), ExerciseDeck(1)]:
        deck = finish(page, slides)
        assert deck.locator("a[href='explore.html']").count() == (not slides.scored)
        deck.locator("nav > button").last.click()
    expect(page.get_by_test_id("score")).to_contain_text("set 1: 9 of 9 right at the first try")
    assert asked == [(site / f"{name}.html").as_uri() for name in [*built_in(), "exercises"]]
    press(page, "All lessons")
    expect(page.locator("output")).to_have_text(["✓ Done"] * len(built_in()))
    expect(page.locator("figure svg")).to_have_count(len(built_in()))


def test_a_puzzle_is_solved_by_touch_in_a_sandboxed_frame_on_a_phone(visit, site, tmp_path):
    (host := tmp_path / "platform.html").write_text(
        '<body style="margin: 0"><iframe sandbox="allow-scripts" style="width: 100%; height: 99vh; border: 0"'
        f' src="{(site / "one-matching.html").as_uri()}#2"></iframe>'
    )
    page = visit(host.as_uri(), viewport={"width": 390, "height": 664}, has_touch=True)
    deck = page.frame_locator("iframe").get_by_test_id("deck")
    surface = deck.locator(".sv-surface")
    box = surface.bounding_box()
    surface.tap(position={"x": 0.14 * box["width"], "y": 0.5 * box["height"]})  # the leftmost edge
    expect(deck.get_by_role("status")).to_have_text("1 pair")
    press(deck, "Check")
    expect(deck.get_by_test_id("verdict")).to_contain_text("Not yet. You have 1 pair, and more are possible.")
    expect(deck.get_by_test_id("verdict")).to_be_in_viewport(ratio=1)
    assert surface.bounding_box() == box
    for name in ("Show the answer", "Continue"):
        expect(deck.get_by_role("button", name=name)).to_be_in_viewport(ratio=1)
        press(deck, name)
    expect(deck).to_have_attribute("data-slide", "3")
    assert deck.evaluate("() => document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_static_page_is_accessible_and_keeps_its_step_and_answers(visit, site, scheme):
    page = visit((site / "one-matching.html").as_uri() + "#9", color_scheme=scheme)
    page.get_by_label("Your answer").fill("10")
    for _ in range(2):
        found = Axe().run(page).response["violations"]
        assert not [
            (each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")
        ]
        page.keyboard.press("Enter")
    page.reload()
    expect(page.get_by_test_id("guess")).to_have_text(re.compile(r"Your guess: 10%The answer: 9\d\.\d%"))
    expect(page.get_by_test_id("verdict")).to_have_count(0)
    press(page, "Ask me again")
    expect(page.get_by_test_id("chart")).to_have_count(0)
    page.get_by_label("Your answer").fill("150")
    press(page, "Check")
    expect(page.get_by_role("status")).to_have_text("A share is at most 100%.")


def test_the_adversary_runs_out_and_a_wrong_answer_gets_a_hint_and_one_more_try(visit, site):
    page = visit(
        (site / "constant-rounds.html").as_uri() + "#4", viewport={"width": 390, "height": 664}, has_touch=True
    )
    figure, verdict = page.get_by_test_id("long-paths"), page.get_by_test_id("verdict")
    for path in figure.get_by_role("button").all():
        path.tap()
    page.get_by_label("Your answer").fill("14")
    press(page, "Check")
    page.reload()
    expect(figure.get_by_role("button", pressed=True)).to_have_count(8)
    expect(figure.locator(".sv-conclusion")).to_have_text("The blue has run out. 6 paths must stay short.")
    expect(verdict).to_have_text(
        "Not yet. You said 14, which is too high. Each long path takes two of your 16 blue edges."
    )
    page.get_by_label("Your answer").fill("9")
    press(page, "Check")
    expect(verdict).to_have_text(re.compile("^Not quite.*The answer: 8$"))
    page.locator(".sv-word", has_text="gap").tap()
    expect(page.get_by_role("tooltip")).to_contain_text("How many more pairs the hopeful matching has")

    press(page, "Continue")
    status = page.get_by_test_id("gap").locator(".sv-conclusion")
    expect(page.get_by_role("slider")).to_have_count(1)
    for label, value, said in [
        ("Longest", 5, "More than half"),
        ("Longest", 7, "At least half"),
        ("Size", 3, "At least half"),
        ("Gap", 1, "More than half"),
    ]:
        page.get_by_role("slider", name=label).fill(str(value))
        expect(status).to_contain_text(said)
    assert page.evaluate("() => document.documentElement.scrollWidth <= innerWidth")


def test_blue_edges_that_are_left_over_are_not_said_to_have_run_out(visit):
    page, slides = visit("/Classroom?view=exercises&seed=1"), ExerciseDeck(1)
    deck = page.get_by_test_id("deck")
    for at in range(len(slides)):
        if slides.slide(at).title == "How many must be short?":
            break
        answer(deck, slides.slide(at))
        press(deck, "Continue")
    figure = deck.get_by_test_id("long-paths")
    expect(figure).to_contain_text("16 blue edges left")
    for path in figure.get_by_role("button").all():
        path.click()
    expect(figure).to_contain_text("1 blue edge left")
    expect(figure.locator(".sv-conclusion")).to_have_text("Too little blue is left. 4 paths must stay short.")


def test_the_plan_passes_half_and_a_swap_is_undone(visit, site):
    page = visit((site / "one-round-or-many.html").as_uri() + "#5")
    for pairs, said in [(4, "gains 2 pairs"), (5, "gains nothing")]:
        page.get_by_role("slider").fill(str(pairs))
        expect(page.get_by_test_id("stage")).to_have_attribute("data-matching", str(pairs))
        expect(page.locator(".sv-conclusion")).to_contain_text(said)
    page.goto((site / "augmenting-paths.html").as_uri() + "#3")
    for name, pairs in [("Show the answer", 5), ("Undo the swap", 4), ("Swap", 5)]:
        press(page, name)
        expect(page.get_by_test_id("stage")).to_have_attribute("data-matching", str(pairs))
    page.get_by_role("link", name="All lessons").click()
    expect(page.locator("output").nth(1)).to_have_text("1 of 11 steps")


def test_the_stalled_half_is_the_one_left_out_and_a_toss_is_a_new_draw(visit, site):
    figure = visit((site / "one-round-or-many.html").as_uri() + "#6").get_by_test_id("stall")
    score, seen = figure.locator(".sv-stall-score"), set()
    expect(score).to_be_empty()
    press(figure, "Toss the coins")
    for choice, half in [("The bottom", "top"), ("The top", "bottom")]:
        press(figure, choice)
        expect(figure).to_contain_text(f"leaves out the {half}")
        expect(figure.locator(f"[data-half={half}]")).to_contain_text("2 queriesboth fail 1 time in 4")
    for name in ("The top", "A random mix", "Toss again"):
        press(figure, name)
        seen.add(score.inner_text())
    assert len(seen) == 3


def test_on_a_phone_the_first_screen_plays_by_touch_and_earlier_progress_stays(visit, site):
    page = visit((site / "index.html").as_uri(), viewport={"width": 390, "height": 664}, has_touch=True)
    page.evaluate("localStorage.setItem('stochvis seen 94ddf6b175caafd4', '{\"version\":1,\"steps\":[0,1,4]}')")
    page.reload()
    expect(page.locator("output").first).to_have_text("3 of 9 steps")
    page.evaluate("localStorage.clear()")
    surface = page.locator(".sv-surface")
    for part in (surface, page.get_by_role("button", name="Test them")):
        expect(part).to_be_in_viewport(ratio=1)
    box = surface.bounding_box()
    surface.tap()  # the middle edge
    press(page, "Test them")
    expect(page.get_by_role("button", name="Let Algorithm 1 try")).to_be_in_viewport(ratio=1)
    assert surface.bounding_box() == box


def test_on_a_phone_the_counters_show_and_no_zoom_button_covers_the_picture(visit, site):
    page = visit(
        (site / "augmenting-paths.html").as_uri() + "#11", viewport={"width": 390, "height": 664}, has_touch=True
    )
    counters, nav = (page.locator(each).bounding_box() for each in (".sv-counters", "nav"))
    assert counters["y"] + counters["height"] < nav["y"]
    assert page.get_by_role("button", name="Play").bounding_box()["y"] < counters["y"]
    page.locator(".sv-surface").tap()
    expect(page.locator(".sv-zoom")).to_have_css("opacity", "0")
    expect(page.locator(".sv-zoom")).to_have_css("pointer-events", "none")


def test_the_start_page_leads_to_lesson_one_and_a_phases_name_to_its_step(visit):
    page = visit("/")
    page.get_by_role("link", name="Start with lesson 1").click()
    expect(page.get_by_role("heading", name="A kidney for a kidney")).to_be_visible()
    idle(page)
    page.go_back()
    expect(page.get_by_test_id("opening")).to_be_visible()
    idle(page)
    assert ("lesson" in page.url, page.get_by_test_id("stAlert").count()) == (False, 0)
    go_to(page, "Rounds")
    for name, phase in [("Answers", "answers"), ("Hope", "optimistic")]:
        press(page.get_by_test_id("stage"), name)
        expect(page.get_by_test_id("stage")).to_have_attribute("data-phase", phase)


def test_a_clicker_gives_a_lesson_in_full_screen_and_back_retraces_it(visit):
    page, titles = (
        visit("/Classroom?lesson=augmenting-paths"),
        [each.title for each in built_in()["augmenting-paths"].parts],
    )
    deck = page.get_by_test_id("deck")
    press(deck, "Present")
    page.wait_for_function("document.fullscreenElement")
    for _ in range(8):  # faster than the server: each question is shown, and then passed
        page.keyboard.press("PageDown")
        expect(deck).to_have_attribute("aria-busy", "false")
    expect(page).to_have_url(re.compile("step=5$"))
    expect(deck.get_by_role("heading")).to_have_text(titles[4])
    idle(page)
    page.keyboard.press("PageUp")
    expect(page).to_have_url(re.compile("step=4$"))
    assert page.evaluate("Boolean(document.fullscreenElement)")
    idle(page)
    page.go_back()
    expect(deck.get_by_role("heading")).to_have_text(titles[4])


def test_exercises_are_judged_in_full_screen_and_end_in_a_score(visit):
    page, slides = visit("/Classroom?view=exercises&seed=12", permissions=["clipboard-read"]), ExerciseDeck(12)
    deck = page.get_by_test_id("deck")
    verdict, path = deck.get_by_test_id("verdict"), slides.slide(0).question["solution"]
    press(deck, "Present")
    for edges, word in [(path[1:], "Not yet"), (path[:1], "Right")]:
        pick(deck, edges)
        press(deck, "Check")
        expect(verdict).to_have_text(re.compile(rf"^{word}\."))
    for name in ("Continue", "Show the answer", "Continue"):
        press(deck, name)
    for at in (2, 3):
        answer(deck, slides.slide(at))
        expect(verdict).to_have_text(re.compile(r"^Right\."))
        press(deck, "Continue")
    expect(page).to_have_url(re.compile("exercise=short"))
    deck.get_by_label("Go to step 10").click()
    press(deck, "Copy the score")
    expect(deck.get_by_role("status")).to_have_text("Copied.")
    assert page.evaluate("navigator.clipboard.readText()").startswith(
        "Exercises, set 12: 2 of 9 right at the first try"
    )
    assert page.evaluate("Boolean(document.fullscreenElement)")
    idle(page)
    press(deck, "Another set")
    expect(page).to_have_url(re.compile("exercise=path&seed=13"))


def test_a_lecturers_own_lesson_stays_text_in_a_link_and_in_its_site(visit, tmp_path):
    page = visit("/Classroom")
    idle(page)
    page.get_by_role("button", name="More").click()
    awkward = "<b>x</b> </script> ![i](http://127.0.0.1:1/i.png) {{ 1 + 1 }}"
    text = f"# <i>Mine</i>\n## **x**\n@edges a-b b-c\nWe have {{edges}} edges, {awkward} and $\\frac{{1}}{{2}}$."
    page.locator("input[type=file]").set_input_files(
        {"name": "m.txt", "mimeType": "text/plain", "buffer": text.encode()}
    )
    expect(page).to_have_url(re.compile("text="))
    idle(page)
    zipfile.ZipFile(saved(page, "Your lessons as a site", tmp_path)).extractall(tmp_path)
    static = visit((tmp_path / "course" / "index.html").as_uri(), offline=True)
    static.get_by_role("link", name="<i>Mine</i>").click()
    for other in (visit(page.url), static):
        expect(other.locator(".sv-words")).to_contain_text(f"**x**1 of 1We have 2 edges, {awkward} and ")
        expect(other.locator(".sv-formula mfrac mn")).to_have_text(["1", "2"])
        expect(other.get_by_role("button", name="Reveal")).to_be_visible()
    press(page.get_by_test_id("deck"), "Exercises")
    expect(page.get_by_role("heading", name="Find an augmenting path")).to_be_visible()
