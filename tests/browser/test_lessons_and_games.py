import re

from driving import choose, idle, press, show_view
from playwright.sync_api import expect

from stochvis.classroom import exercises
from stochvis.classroom.lessons.lesson import built_in
from stochvis.view.counterexamples import TELLINGS


def pick(stage, edges):
    for edge in edges:
        stage.get_by_label("Edge", exact=True).select_option(str(edge))
        press(stage, "Add")


def test_a_lesson_is_finished_and_each_step_has_a_link(visit):
    page, lesson = visit("/Classroom?lesson=augmenting-paths"), built_in()["augmenting-paths"]
    for number, part in enumerate(lesson.parts, 1):
        expect(page.get_by_text(f"{number}/{len(lesson.parts)} · {part.title}")).to_be_visible()
        expect(page.get_by_test_id("stage")).to_have_attribute("data-step", str(part.told()[1].step))
        expect(page).to_have_url(re.compile(f"step={number}$"))
        link = page.url
        page.get_by_role("button", name=re.compile("Continue|Next lesson")).click()
    expect(page.get_by_text("· A ceiling and a floor")).to_be_visible()
    expect(visit(link).get_by_text(f"· {lesson.parts[-1].title}")).to_be_visible()


def test_a_clicker_gives_a_lesson_in_full_screen(visit):
    page = visit("/Classroom?lesson=augmenting-paths")
    stage = page.get_by_test_id("stage")
    press(stage, "Present")
    for key, title in [("PageDown", "A better one may exist"), ("PageDown", "The path"), ("PageUp", "A better one")]:
        page.keyboard.press(key)
        expect(stage.get_by_text(title).first).to_be_visible()
        idle(page)
    assert page.evaluate("Boolean(document.fullscreenElement)")


def test_a_lecturers_own_lesson_stays_text_and_travels_in_a_link(visit):
    page = visit("/Classroom")
    page.get_by_role("button", name="More").click()
    text = "# Mine\n## **x**\n@edges a-b b-c\nWe have {edges} edges, <b>x</b> ![i](http://127.0.0.1:1/i.png) and $M_r$."
    page.locator("input[type=file]").set_input_files(
        {"name": "mine.txt", "mimeType": "text/plain", "buffer": text.encode()}
    )
    expect(page).to_have_url(re.compile("text="))
    expect(visit(page.url).locator(".sv-slide")).to_contain_text(
        "**x** We have 2 edges, <b>x</b> ![i](http://127.0.0.1:1/i.png) and"
    )


def test_a_game_is_played_to_the_end(visit):
    page = visit("/Classroom")
    show_view(page, "Play")
    stage = page.get_by_test_id("stage")
    expect(stage).to_contain_text("round 1 of 3")
    expect(stage.get_by_role("button", name="Reveal")).to_have_count(0)
    pick(stage, [0, 1])
    expect(stage.get_by_role("status")).to_contain_text("no queries left")
    page.get_by_role("button", name="Hint").click()
    expect(stage).to_contain_text("Algorithm 1 would test")
    expect(stage.get_by_role("status")).to_have_text("1 chosen")
    for number in (2, 3):
        press(stage, "Test these edges")
        expect(stage).to_contain_text(f"round {number} of 3")
        pick(stage, [number])
    press(stage, "Test these edges")
    expect(page.get_by_text("The draw was seed")).to_be_visible()
    expect(page.get_by_test_id("preview").first).to_contain_text("from 3 queries")


def test_the_class_answers_with_coins(visit):
    page = visit("/Classroom")
    show_view(page, "The class decides")
    stage = page.get_by_test_id("stage")
    expect(stage).to_contain_text("asks about 7 edges")
    pick(
        stage,
        [option.get_attribute("value") for option in stage.get_by_label("Edge", exact=True).locator("option").all()],
    )
    press(stage, "These exist, the rest fail")
    expect(stage).to_contain_text("no further query could give more: 7 pairs, from 7 queries")


def test_each_kind_of_exercise_is_got_wrong_and_then_right(visit):
    page = visit("/Classroom")
    show_view(page, "Exercises")
    stage = page.get_by_test_id("stage")

    def verdict(text):
        expect(page.locator(".st-key-verdict")).to_contain_text(text)
        idle(page)

    for name, edges in [
        ("Find an augmenting path", next(iter(exercises.find_path(1).moment.paths))),
        ("What is queried next?", exercises.next_queries(1).moment.played.queried),
    ]:
        choose(page, "Exercise", name)
        expect(stage).to_contain_text("augmenting path" if "path" in name else "queries next")
        pick(stage, edges[1:])
        press(stage, "Check")
        verdict("Wrong.")
        pick(stage, edges[:1])
        press(stage, "Check")
        verdict("Right.")

    choose(page, "Exercise", "How large")
    for answer, text in [
        (0, "never shrinks"),
        (len(exercises.matching_size(1).moment.played.matching), "Right."),
    ]:
        page.get_by_label("Edges in the matching").fill(str(answer))
        page.keyboard.press("Enter")
        verdict(text)

    choose(page, "Exercise", "Is it done?")
    done = not exercises.is_it_done(1).moment.paths
    for answer, text in [(not done, "Wrong."), (done, "Right.")]:
        press(page, "It is done" if answer else "It can go on")
        verdict(text)


def test_each_counterexample_fits_a_small_screen(visit):
    page = visit("/Counterexamples", viewport={"width": 1024, "height": 768})
    for telling in TELLINGS.values():
        expect(page.get_by_test_id("stage")).to_have_count(2)
        choose(page, "Counterexample", telling.title)
        expect(page.get_by_test_id("stage").first).to_contain_text(telling.starved)
        idle(page)
        assert page.locator(".st-key-toolbar").bounding_box()["height"] < 100
        for stage in page.get_by_test_id("stage").all():
            expect(stage.get_by_role("button", name="Play", exact=True)).to_be_in_viewport(ratio=1)
