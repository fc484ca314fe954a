"""The course by the keyboard and the accessibility tree alone, whatever its lessons say.

Every choice of edges and every exercise is worked out from the tree. No program can understand a lesson's other
questions. For those the tree must tell all that the picture shows, and then the lesson's own answer is keyed in.
"""

import json
import re
from itertools import pairwise

from listening import Listener
from solving import EXERCISES, FROM_THE_LIST, largest, members

from stochvis.classroom.lessons.deck import checked
from stochvis.classroom.lessons.lesson import parse_lesson
from stochvis.classroom.site import deck_page

MOST_NAMED = 24
LESSON = b"""# Paths
@show legend

## Find one
@edges A-B B-F F-G B-C C-F
@mark matching B-F
@mark failed C-F B-C
Click an augmenting path.
@ask path
@then
It runs from free to free.

## Ask
@graph florentine
@seed 6
@at 2 ask
These are the queries.

## Hear
@at 2 answers
These are the answers.
"""


def decks_in(site):
    for path in sorted(site.glob("*.html")):
        if found := re.search(r'"deck/page"\]\.open.*?JSON\.parse\((".*?")\), ', path.read_text("utf-8")):
            yield path, json.loads(json.loads(found[1]))


def items_in(entries):
    """Of a list whose entries may be chains."""
    links = ([members(each)] if "{" in each else pairwise(members(each)) for each in entries)
    return {frozenset(item) for chain in links for item in chain}


def check_picture(told, figure, scene, at):
    """Each style of a small picture has a list of just its items, and a hidden style has none."""
    marked = {
        style: {frozenset(scene["labels"][vertex] for vertex in scene["items"][item]) for item in scene["lists"][place]}
        for style, place in scene["steps"][at]["marks"].items()
    }
    lists = [items_in(entries) for entries in told.facts().values()]
    shown = [items for style, items in marked.items() if style not in figure.get("hidden", ())]
    for style, items in marked.items():
        if 0 < len(items) <= MOST_NAMED:
            assert (items in lists) == (items in shown), style


def check_figure(main, figure, scenes):
    holder = main.one("figure")
    if "chart" in figure:
        assert figure["chart"]["sentence"] in holder.text
        assert len(list(holder.one("table").all("cell"))) >= len(figure["chart"]["lines"])
    panels = figure.get("panels", ())
    descriptions = [each for each in holder.all("group") if each.name == "Description"]
    for panel, told in zip(panels, descriptions[: len(panels)], strict=True):
        assert told.facts()
        if "kind" not in figure and not re.search("By group|Lined up", told.text):
            check_picture(told, figure, scenes[panel["scene"]], panel["step"])
    assert descriptions or len(holder.text.split()) > 10, "a figure of its own kind needs words of its own"


def from_the_key(question):
    if question["kind"] == "number":
        return question["answer"]
    return next(at for at, each in enumerate(question["options"]) if each["right"])


def answer(reader, slide, main, is_exercise):
    """Returns how the answer should be met."""
    question = slide["question"]
    if solve := FROM_THE_LIST.get(question["kind"]):
        choices = reader.choices()
        reader.toggle(choices, items := solve(choices))
        reader.use("Check")
        return rf"Right\..*{re.escape(members(items[-1])[0])}"
    given = EXERCISES[slide["title"]](reader, main.text) if is_exercise else from_the_key(question)
    if question["kind"] == "choice":
        options = [each.name for each in main.one("group", "Answers").all("button")]
        reader.use(given if is_exercise else options[given])
        return r"Right\."
    reader.tab_to("textbox", "Your answer")
    reader.press(*f"{given}{question['unit']}", "Enter")
    return r"Your guess: (\S+?)\s*The answer: \1" if question.get("guess") else r"Right\."


def test_every_figure_is_told_and_every_question_of_the_course_and_the_exercises_is_answered(visit, site):
    reader = Listener(page := visit((site / "index.html").as_uri()))
    kinds = set()
    for path, deck in decks_in(site):
        page.goto(path.as_uri())
        reader.press("Tab", "Tab")
        for slide in deck["slides"].values():
            main = reader.tree().one("main")
            check_figure(main, slide["frame"]["figure"], deck["scenes"])
            if slide["question"]:
                wanted = answer(reader, slide, main, deck["scored"])
                main = reader.tree().one("main")
                (focused,) = (each for each in main.all() if each.properties.get("focused"))
                assert re.match(wanted, focused.text), (slide["title"], main.text)
                kinds.add(slide["question"]["kind"])
            if deck["scored"] or slide is not [*deck["slides"].values()][-1]:
                reader.press("PageDown")
        if deck["scored"]:
            reader.hears(f"{deck['count']} of {deck['count']} right at the first try")
    assert kinds >= {*FROM_THE_LIST, "number", "choice"}


def test_the_first_screen_is_played_and_leads_to_the_first_lesson(visit, site):
    page = visit("about:blank")
    page.clock.install()
    page.goto((site / "index.html").as_uri())
    reader = Listener(page)
    choices = reader.choices()
    reader.toggle(choices, asked := largest(list(choices)))
    reader.use("Test them")
    page.clock.run_for(4000)
    mine, best = map(int, reader.hears(r"You made (\d) pairs?\. The omniscient.* makes (\d)").groups())
    facts = reader.facts()
    assert (len(facts["Pair"]), len(facts["The omniscient's pair"])) == (mine, best)
    assert sorted(facts["Pair"] + facts["Failed"]) == sorted(asked)
    reader.use("Let Algorithm 1 try")
    page.clock.run_for(16_000)
    assert len(reader.facts()["Pair"]) == int(reader.hears(r"Algorithm 1 made (\d)")[1])
    reader.press("Tab")
    with page.expect_navigation(url="**/one-matching.html"):
        page.keyboard.press("Enter")


def test_the_stall_is_chosen_tossed_and_heard(visit, site):
    reader = Listener(visit((site / "one-round-or-many.html").as_uri() + "#6"))
    reader.use("The bottom")
    reader.hears("top vertex: 2 queries.*bottom vertex: 8 queries")
    assert "600 edges between A and B2" in [*reader.tree().all("image")][2].name
    reader.use("Toss the coins")
    reader.hears(r"\d+\s+of 300 possible pairs.*by Algorithm 1")
    assert sum("with every query failed" in each.name for each in reader.tree().all("image")) == 2


def test_a_game_says_what_passed_and_keeps_the_focus(visit, site):
    reader = Listener(visit((site / "explore.html").as_uri() + "#view=play&graph=florentine&rounds=2&seed=6"))
    reader.page.get_by_text("Or choose from a list").wait_for()
    for is_last in (False, True):
        choices = reader.choices()
        assert all(states == {"untested"} for states in choices.values())
        reader.toggle(choices, asked := largest(list(choices))[:4])
        reader.hears(f"{asked[-1]} added")
        reader.use("Test these edges")
        assert is_last or reader.focus().name == "Test these edges"
        said = reader.hears("Passed|Failed").string
        told = {word: names.split("; ") for word, names in re.findall(r"(Passed|Failed): (.*?)\.", said)}
        facts = reader.facts()
        assert sorted(item for items in told.values() for item in items) == sorted(asked)
        assert set(told.get("Failed", ())) <= {*facts.get("Just failed", ()), *facts.get("Failed", ())}
        reader.hears("You made" if is_last else "Round 2 of 2")
    reader.press("Tab")
    assert reader.focus().name == "Play again"


def test_a_reader_walks_the_graph_and_hears_the_answer_and_the_next_step(visit, tmp_path):
    (path := tmp_path / "lesson.html").write_text(deck_page(checked(parse_lesson(LESSON))), encoding="utf-8")
    reader = Listener(page := visit(path.as_uri()))
    picture = page.locator(".sv-surface").bounding_box()
    reader.use("In words")
    words = page.get_by_role("group", name="Description").bounding_box()
    assert words["x"] + words["width"] <= picture["x"] + picture["width"] + 1
    assert words["width"] > 200
    for way, here in [
        ("B: unmarked", "B: paired with F."),
        ("F: matching", "F: paired with B."),
        ("C: failed", "C: free."),
    ]:
        reader.use(way)
        reader.hears(here)
    reader.use("Show the answer")
    reader.hears(r"The answer:\s+A – B – F – G\..*It runs from free to free")
    assert page.locator("#sv-said > *").count() == 1  # Orca would say it all for each
    assert reader.focus().name == "Continue"
    reader.press("Enter")
    reader.hears("Ask.*These are the queries")
    reader.tab_to("button", "Go to step 2", "Shift+Tab")
    reader.press("ArrowRight", "Enter")
    reader.hears(r"These are the answers.*Passed: \w+ – \w+.*Failed: \w+ – \w+")
