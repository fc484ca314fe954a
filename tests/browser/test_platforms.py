"""Forced colours, other keyboards, other languages, and a course platform's frame."""

from driving import press
from helpers import SAMPLES
from playwright.sync_api import expect

from stochvis.classroom.lessons.deck import checked
from stochvis.classroom.lessons.lesson import parse_lesson
from stochvis.classroom.site import deck_page

PHONE = {"viewport": {"width": 390, "height": 664}, "has_touch": True}
BACKGROUND = "each => getComputedStyle(each).backgroundColor"
LANGUAGE = "each => each.closest('[lang]').lang"


def stands_out(page, kind, current):
    colours = [page.locator(f"{kind}{which}").first.evaluate(BACKGROUND) for which in (current, f":not({current})")]
    return (
        len({*colours, page.locator("body").evaluate(BACKGROUND)} - {"rgba(0, 0, 0, 0)"}) > 1
        and colours[0] != colours[1]
    )


def test_in_forced_colours_the_current_choice_stands_out(visit, site):
    page = visit((site / "explore.html").as_uri() + "#step=9", forced_colors="active")
    assert stands_out(page, ".sv-tab", "[aria-current=page]")
    assert stands_out(page, ".sv-phases li", "[aria-current]")
    assert stands_out(page, ".sv-code li", "[aria-current]")
    press(page, "Edit the graph")
    assert stands_out(page, "[data-tool]", "[aria-pressed=true]")
    page.goto((site / "augmenting-paths.html").as_uri())
    assert stands_out(page, ".sv-marker", "[aria-current=step]")
    assert page.locator(".sv-marker").last.evaluate(BACKGROUND) != page.locator("nav").evaluate(BACKGROUND)


def test_on_a_phone_any_step_can_be_reached_and_the_phase_has_its_name(visit, site):
    page = visit((site / "augmenting-paths.html").as_uri(), **PHONE)
    steps = page.get_by_role("combobox", name="Go to a step")
    assert min(steps.bounding_box()[side] for side in ("width", "height")) >= 24
    steps.select_option(index=2)
    expect(page.get_by_test_id("deck")).to_have_attribute("data-slide", "3")
    page.goto((site / "explore.html").as_uri() + "#step=8")
    top = page.locator(".sv-surface").bounding_box()["y"]
    for name in ("Hope", "Paths", "Ask", "Answers"):
        expect(page.get_by_role("button", name=name, exact=True)).to_be_in_viewport(ratio=1)
        assert page.locator(".sv-surface").bounding_box()["y"] == top
        page.keyboard.press("ArrowRight")


def test_a_sandboxed_frame_adds_edges_on_any_keyboard_and_says_why_it_gives_no_file(visit, site, tmp_path):
    (host := tmp_path / "platform.html").write_text(
        '<body style="margin: 0"><iframe sandbox="allow-scripts" style="width: 100%; height: 99vh; border: 0"'
        f' src="{(site / "explore.html").as_uri()}#graph=petersen&view=editor"></iframe>',
        encoding="utf-8",
    )
    page = visit(host.as_uri())
    frame = page.frame_locator("iframe")
    editor = frame.get_by_test_id("editor")
    for name, add in [("x", lambda: press(editor, "Add edge")), ("y", lambda: page.keyboard.press("Enter"))]:
        editor.get_by_label("New edge from").fill("0")
        editor.get_by_label("New edge to").fill(name)
        add()
    expect(editor).to_have_attribute("data-edges", "17")
    for key, code, edges in [("я", "KeyZ", 16), ("ζ", "KeyZ", 15), ("н", "KeyY", 16)]:
        editor.dispatch_event("keydown", {"key": key, "code": code, "ctrlKey": True})
        expect(editor).to_have_attribute("data-edges", str(edges))
    editor.get_by_role("button", name="Undo").press("Enter")  # which disables it
    expect(editor.locator(".sv-tools")).to_be_focused()

    press(frame, "Watch")
    # Chromium logs a download that it has refused as an error, which would fail the visit.
    frame.locator("body").evaluate("() => { HTMLAnchorElement.prototype.click = () => {} }")
    for entry, content in [("This step as SVG", "<svg"), ("This run as a scenario file", '"edges"')]:
        frame.get_by_text("Export").click()
        press(frame, entry)
        expect(frame.get_by_role("alert")).to_contain_text("this frame allows no downloads")
        expect(frame.locator(".sv-saving code")).to_contain_text(content)
        press(frame, "Close")


def test_esc_closes_the_export_menu_and_space_plays_after_a_click(visit, site):
    page = visit((site / "explore.html").as_uri())
    page.get_by_text("Export").press("Enter")
    page.keyboard.press("Tab")
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="This step as SVG")).to_be_hidden()
    expect(page.get_by_text("Export")).to_be_focused()
    press(page, "Draw again")
    seed = page.locator(".sv-again span").inner_text()
    page.keyboard.press("Space")
    expect(page.get_by_role("button", name="Play", exact=True)).to_have_attribute("aria-pressed", "true")
    expect(page.locator(".sv-again span")).to_have_text(seed)
    page.get_by_label("Rounds, R").focus()
    page.keyboard.press("Tab")
    page.keyboard.press("Space")
    expect(page.locator(".sv-again span")).not_to_have_text(seed)


def test_a_lessons_words_are_marked_as_its_own_and_the_apps_as_english(visit, tmp_path):
    lesson = checked(parse_lesson((SAMPLES / "v7-lesson-language.txt").read_bytes()))
    (path := tmp_path / "lesson.html").write_text(deck_page(lesson), encoding="utf-8")
    page = visit(path.as_uri())

    def language_of(*texts):
        return {page.get_by_text(text).first.evaluate(LANGUAGE) for text in texts}

    for typed in ("2,500", "2.500"):
        assert language_of("Pocas preguntas", "Un grafo grande", "¿Cuántas") == {"es"}
        assert language_of("1 of 3", "Check", "Show the answer", "In words") == {"en"}
        page.get_by_label("Your answer").fill(typed)
        press(page, "Check")
        if typed == "2,500":
            assert (language_of("Not yet", "You said 2.5,"), language_of("Son más que")) == ({"en"}, {"es"})
    expect(page.get_by_test_id("verdict")).to_contain_text("Right.")
    press(page, "Continue")
    page.get_by_label("Chance of an edge, p").fill("0.57")
    expect(page.locator(".sv-words p")).to_have_text("Ahora p vale 0,57.")
    press(page, "Continue")
    assert language_of("Siempre") == {"es"}
