import json
import re
from dataclasses import replace

import numpy as np
import pytest
from helpers import SAMPLES, mutations, reference_size
from lessons import slides, step_of, told, words

import stochvis
from stochvis import Graph, InputError
from stochvis.classroom.lessons.deck import LessonDeck, checked
from stochvis.classroom.lessons.lesson import parse_lesson
from stochvis.classroom.lessons.staging import cursor
from stochvis.classroom.slides import deck_data
from stochvis.formats.saved.links import unpacked
from stochvis.formats.saved.scenarios import to_link
from stochvis.generators.counterexamples import theorem_5_2
from stochvis.generators.gallery import exhibit
from stochvis.generators.probabilities import Probabilities
from stochvis.matching.play import play
from stochvis.scenario import Scenario
from stochvis.view.scenes.matching import scenario_scene

KARATE = exhibit("karate")


def test_a_lessons_numbers_come_from_its_scenario_and_settings_carry_over():
    parts = told(
        "# T\n## A\n@seed 4\n@graph karate\n@p 70%\n@at 1 answers\n{new} {failed}\n## B\n@at "
        "end\n{matched} $M_{r}$\n## C\n@edges a-b b-c\n{edges} {p}"
    )
    trace = stochvis.run(KARATE.with_p(0.7), seed=4)
    assert parts == [
        f"13 {len(trace.rounds[0].failed)}",
        f"{len(trace.matching)} $M_{{r}}$",
        "2 0.5",
    ]
    link = to_link(Scenario.from_gallery("long-path").changed(step=9))
    assert told(f"# T\n## A\n@link http://localhost/Rounds?s={link}\n{{longest}}") == ["9"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("no title", "Line 1"),
        ("# T", "steps"),
        ("# T\n## A\n@colour red", "Line 3"),
        ("# T\n## A\n@graph nowhere", "Line 3.*not one of"),
        ("# T\n## A\n\n@p 2", "Line 4"),
        ("# T\n## A\n@arrangement table", "Line 3.*not one of graph or rows"),
        ("# T\n## A\n@at 9 paths", "no step"),
        ("# T\n## A\n@generate random n=4 m=99", "at most 6"),
        ("# T\n## A\nWe have {luck}.", 'Line 3: there is no number "luck"'),
        ("# T\n## A\n@arrangement groups", "Line 3.*not one of graph or rows"),
        ("# T\n## A\n@counterexample example-a.1 size=4096", "Line 3.*1,024"),
        ("# T\n## A\n@counterexample example-a.1\n@try toss", "Line 4"),
        ("# T\n## A\n@counterexample example-a.1 size=256\n@ask maximum", "Line 4"),
        ("# T\n## A\n@then", "Line 3: @then comes once"),
        ("# T\n## A\n@ask path\n@right Yes", "Line 4: a step has one question"),
        ("# T\n## A\n@wrong a\n@wrong b", "Line 3: a choice needs"),
        ("# T\n## A\n@ask riddle", "Line 3.*not one of number, maximum"),
        ("# T\n## A\n@ask number", "Line 3.*name of one number"),
        ("# T\n## A\n@ask number theorem_rounds", "Line 3.*typed in"),
        ("# T\n## A\n@ask queries", "Line 3.*hopes"),
        ("# T\n## A\n@ask cycle", "Line 3.*needs a pool"),
        ("# T\n## A\n@chart rounds\n@ask path", "Line 4.*one picture"),
        ("# T\n## A\n@edges a-b\n@mark matching a-b\n@ask path", "Line 5.*no answer"),
        ("# T\n## A\n@edges a-b b-c\n@mark matching a-b b-c", "Line 4.*overlap"),
        ("# T\n## A\n@edges a-b b-c\n@mark path a-c", 'Line 4.*no edge "a-c"'),
        ("# T\n## A\n@edges a-b\n@place a=0,0", 'Line 4.*"b" has none'),
        ("# T\n## A\n@show ledger", "Line 3.*not one of legend"),
        ("# T\n## A\n@beside luck", "Line 3.*no strategy"),
        ("# T\n## A\n@chart rounds luck", "Line 3.*no strategy"),
        ("# T\n## A\n@pool saidman\n@chart size", "Line 4.*needs a graph"),
        ("# T\n## A\n@try luck", "Line 3.*not one of toss"),
        ("# T\n## A\n@try trials", 'Line 3: "trials" does not go with this figure'),
        ("# T\n## A\n@try toss queries", 'Line 3: "toss" does not go with this figure'),
        ("# T\n## A\n@chart size\n@try p", "Line 4.*only rounds and settling"),
        ("# T\n## A\n@pool saidman\n@try toss", "Line 4.*needs a graph"),
        ("# T\n## A\n@generate path n=501\n@try toss", "Line 4.*at most 500 vertices"),
        ("# T\n## A\n@strategy edcs\n@try toss", 'Line 4.*cannot play "edcs"'),
        ("# T\n## A\n@at 2 hope\n@try toss", "Line 4.*may not have this step"),
        ("# T\n## A\n@mark matching 0-1\n@try toss", "Line 4.*no run"),
        ("# T\n## A\n@reveal unasked\n@try toss", "Line 4.*not the unasked"),
        ("# T\n## A\n@beside adaptive\n@try toss", "Line 4.*only use of @beside"),
        ("# T\n## A\n@try toss\n@ask maximum", "Line 4.*after @then"),
        ("# T\n## A\n@try queries\n@then\n@seed 2", "Line 5.*only text"),
        ("# T\n## A\n@try p\nOn average {expected}.", 'Line 4: there is no number "expected"'),
        ("# T\n## A\n@try toss\n@at 1 answers\n{failed} failed.", 'Line 5: there is no number "failed"'),
        ("# T\n## A\n@hint Think.", "Line 3.*after a question"),
        ("# T\n@term hub\n## A", "Line 2.*a colon and its meaning"),
        ("# T\n## A\n@cover this", "Line 3.*neither @then"),
        ("# T\n## A\n@explain life", "Line 3.*not one of swap"),
        ("# T\n## A\n@edges a-b b-c\n@mark matching a-b\n@mark path b-c\n@explain swap", "Line 6.*augmenting paths"),
        ("# T\n## A\n@explain long-paths", "Line 3.*needs a round"),
        ("# T\n## A\n@p 0.01\n@explain bite", "Line 4.*at least 0.3"),
        ("# T\n## A\n@explain gap\n@try toss", "Line 4.*not both"),
        ("# T\n## A\n@explain half\n@ask maximum", "Line 4.*one picture"),
        ("# T\n## A\n@recap mine Words.", "Line 3.*not one of one-matching"),
        ("# T\n" + "## A\n@chart rounds\n" * 11, "at most 10 steps with a chart"),
    ],
)
def test_a_mistake_in_a_lesson_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        told(text)


def test_a_mutated_lesson_is_told_or_refused():
    for damaged in mutations(
        b"# T\n## A\n@generate grid rows=2 columns=3\n@p 0.5\n@rounds 2\n@at 1 hope\n{hoped}\n"
        b"## B\n@pool saidman pairs=5\n@cycles 2\n"
        b"## C\n@edges a-b b-c c-d\n@place a=0,0 b=1,0 c=2,1 d=3,0\n@mark matching b-c\n@ask path\n@then\n@at end\n"
        b"@beside edcs\n## D\n@sets a-b-c c-d\n@show legend\n@ask number sets\n## E\n@right {term: a}\n@wrong b\n"
        b"## F\n@graph petersen\n@try queries p\n{chance}\n@then\n{matched}\n## G\n@chart settling\n@try trials\n"
        b"## H\n@term a: b\n@at 1 hope\n@explain long-paths\n@ask number paths\n@hint {L}\n@note {p}\n@cover\n"
        b"## I\n@edges a-b\n@mark path a-b = words\n@explain swap\n",
        250,
    ):
        try:
            outcome = deck_data(LessonDeck(parse_lesson(damaged)))
        except InputError as error:
            outcome = str(error)
        assert outcome


def test_a_lesson_that_an_earlier_release_read_opens_whole():
    """Never regenerate these samples: they stand for the lessons and links that lecturers hold."""
    text, kept = (SAMPLES / "v1-lesson.txt").read_bytes(), json.loads((SAMPLES / "v1-lesson.json").read_bytes())
    assert unpacked(kept["link"], len(text)) == text
    for part, then in zip(slides(text.decode()), kept["steps"], strict=True):
        prose, step = words(part.frame), step_of(part.frame)
        then["prose"] = then["prose"].replace(r"\varepsilon", "ε")  # which the browser used to do
        assert {"legend", "phases", "sentence", "controls", "tools"} <= set(part.frame.figure.parts)
        assert (part.title, step.round, step.phase) == (then["title"], then["round"], then["phase"])
        if part.title in ("Estimates", "Its outcome"):  # an interval's method and a solver's ties are not the format's
            assert re.findall(r"[a-z]{4,}", prose) == re.findall(r"[a-z]{4,}", then["prose"])
        else:
            assert prose == then["prose"]


@pytest.mark.parametrize(("p", "text"), [([0, 0.8], "0.8 260"), ([0, 0], "0 3")])
def test_a_lessons_p_is_the_least_that_is_not_zero(p, text):
    link = to_link(Scenario("", Graph.from_edges(["ab", "bc"], p), probabilities=Probabilities("own")))
    assert told(f"# T\n## A\n@link {link}\n{{p}} {{theorem_rounds}}") == [text]  # ln(20) / 0.8^20 = 259.8


def test_a_slider_for_p_needs_one_p():
    link = to_link(Scenario("", Graph.from_edges(["ab", "bc"], [0.2, 0.8]), probabilities=Probabilities("own")))
    assert told(f"# T\n## A\n@link {link}\n@try toss\n{{p}}") == ["0.2"]
    with pytest.raises(InputError, match=r"Line 4.*of their own"):
        told(f"# T\n## A\n@link {link}\n@try p")


def test_prose_has_paragraphs_and_terms():
    (slide,) = slides("# T\n## A\nOne\nline.\n\n\nA {term: word}, {hoped: {edges} edges} and {odd: one}.")
    assert slide.frame.prose == [
        [("One line.", "")],
        [("A ", ""), ("word", "term"), (", ", ""), ("78 edges", "optimistic"), (" and {odd: one}.", "")],
    ]


def test_what_follows_an_answer_has_settings_of_its_own():
    first, second = slides(
        "# T\n@show legend\n## A\n@graph petersen\n@at 1 hope\n@ask number matched\n@then\n@seed 3\n@at end\n"
        "## B\n@reveal draw\n@ask maximum\n@then\nSo."
    )
    trace = stochvis.run(exhibit("petersen"), seed=3)
    assert (step_of(first.frame).phase, first.frame.figure.caption) == ("optimistic", "")
    assert (step_of(first.answer).phase, first.answer.figure.caption) == ("done", "One draw")
    assert (first.question["answer"], first.question["slack"]) == (len(trace.matching), 0)
    assert (second.frame.figure.parts, second.answer.figure) == (("legend",), None)
    assert set(second.question["solution"]) <= set(trace.existing)
    assert len(second.question["solution"]) == reference_size(trace.graph, trace.existing)


def test_two_strategies_stand_side_by_side_on_one_draw():
    (slide,) = slides("# T\n## A\n@rounds 2\n@at end\n@beside edcs\n{matched} {other_matched}")
    assert words(slide.frame).split() == [
        str(len(stochvis.run(KARATE, name, 2).matching)) for name in ("adaptive", "edcs")
    ]
    left, right = slide.frame.figure.panels
    assert (left.scene.exists == right.scene.exists).all()


def test_a_chart_holds_the_numbers_of_its_prose():
    (slide,) = slides("# T\n## A\n@graph petersen\n@rounds 3\n@chart rounds adaptive edcs\n{share} {first} {last}")
    lines = slide.frame.figure.chart["lines"]
    ends = [
        f"{100 * y:.1f}% ({100 * low:.1f}–{100 * high:.1f})"
        for _, y, low, high in (each["points"][-1] for each in lines)
    ]
    assert words(slide.frame) == " ".join([ends[0], *ends])
    assert [x for x, *_ in lines[0]["points"]] == [1, 2, 3]
    assert "300 draws" in slide.frame.figure.caption


def test_a_lesson_with_questions_opens_whole():
    """Never regenerate this sample either."""
    path, largest, queries, guess, sets, ring, chart = every = slides((SAMPLES / "v2-lesson.txt").read_text("utf-8"))
    assert [each.question["kind"] for each in every] == [
        "path",
        "maximum",
        "queries",
        "number",
        "maximal",
        "cycle",
        "choice",
    ]
    assert [sorted(each.question["solution"]) for each in (path, largest, sets)] == [[0, 1, 2], [0, 2], [0, 2]]
    assert (words(path.frame), len(path.frame.prose)) == ("A path, with 1 pair. Find it.", 2)
    assert (words(queries.answer), queries.frame.figure.hidden) == ("5 against 5.", ("path",))
    assert (guess.question["answer"], guess.frame.figure.reveal, len(ring.question["solution"])) == (11, True, 3)
    assert [each["label"] for each in chart.question["options"]] == ["2", "1"]
    assert {y for _, y, *_ in chart.frame.figure.chart["lines"][0]["points"]} == {1}


def test_a_lesson_by_group_opens_whole():
    """Nor this one."""
    built, grouped = slides((SAMPLES / "v4-lesson.txt").read_text("utf-8"))
    example = theorem_5_2(40, 5)
    trace = play(example.graph, example.loser, 5, 3)
    asked = trace.queried_after(5)
    sizes = [reference_size(example.graph, each) for each in (np.intersect1d(asked, trace.existing), trace.existing)]
    assert (*sizes, len(asked)) == (51, 57, 240)
    assert words(built.frame) == "On 120 vertices, 5 rounds make 51 pairs of 57 from 240 queries."
    assert (len(built.frame.figure.panels), grouped.frame.figure.arrangement) == (2, "groups")


def test_a_lesson_with_hints_and_explainers_opens_whole():
    """Nor this one."""
    deck = checked(parse_lesson((SAMPLES / "v5-lesson.txt").read_bytes()))
    swap, worked, guessed, bites, half, paper, recap = map(deck.slide, range(len(deck)))
    assert deck.terms == dict.fromkeys(["hub", "hubs"], "A vertex with many edges.")
    assert (swap.question["hint"], swap.answer.note) == ("There are 3 edges.", [("A side note on 4 vertices.", "")])
    assert [step.marks["matching"].tolist() for step in swap.answer.figure.panels[0].scene.steps] == [[1], [0, 2]]
    assert (deck.cover["scene"]["labels"], deck.cover["scene"]["legend"]["matching"]) == (list("abcd"), "ours")
    assert [each.question["guess"] for each in (swap, worked, guessed)] == [False, False, True]
    first, second = stochvis.run(KARATE).rounds[:2]
    gap = len(second.optimistic) - len(first.matching)
    assert worked.frame.figure.values == {"blue": len(first.matching), "paths": gap, "limit": 3}
    assert guessed.frame.figure.panels[0].scene.data["positions"] == [[0, 0], [1, 0], [2, 1], [3, 0]]
    assert (bites.frame.figure.values, half.frame.figure.kind) == ({"p": 0.6}, "half")
    assert (words(paper.frame), "in the paper" in paper.frame.figure.caption) == ("From 29.8% to 84.0%.", True)
    assert [tile["words"] for tile in recap.frame.figure.values["tiles"]] == ["Paths, for 5 rounds."]


def test_a_lesson_with_the_stall_opens_whole():
    """Nor this one."""
    moves, promise, marked, stall = (
        each.frame for each in slides((SAMPLES / "v7-stall-lesson.txt").read_text("utf-8"))
    )
    assert [step_of(moves, side).phase for side in range(3)] == ["optimistic", "queries", "update"]
    assert moves.figure.values["titles"] == ["Hope for 6 pairs", "Ask 4 edges", "Keep 5 pairs"]
    assert promise.figure.values["run"][:2] == [(0, 7), (3, 6)]
    assert (step_of(marked).marks["best"].tolist(), marked.prose[0][1].look) == ([0, 2], "best")
    example = theorem_5_2(20, 5)
    pairs = [len(play(example.graph, example.loser, 5, seed).matching) for seed in range(3, 15)]
    assert [draw["plans"]["top"]["pairs"] for draw in stall.figure.values["draws"]] == pairs


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("@explain moves", "in which Algorithm 1 queries"),
        ("@strategy non-adaptive\n@explain promise", "run of Algorithm 1"),
        ("@counterexample example-a.1 size=16\n@explain stall", "theorem-5.2"),
        ("@counterexample theorem-5.2 size=8\n@p uniform\n@explain stall", "one p"),
    ],
)
def test_an_explainer_says_what_it_needs(lines, cause):
    with pytest.raises(InputError, match=cause):
        slides(f"# T\n## A\n{lines}")


def test_a_lesson_with_unequal_chances_opens_whole():
    """Nor this one."""
    hope, chart = map(checked(parse_lesson((SAMPLES / "v6-lesson.txt").read_bytes())).slide, range(2))
    ab, ad, bc, cd = p = hope.frame.figure.panels[0].scene.board.p
    likelier = [0, 3] if ab * cd > ad * bc else [1, 2]
    assert (len(set(p)), step_of(hope.frame).marks["optimistic"].tolist()) == (4, likelier)
    labels = [line["label"] for line in chart.frame.figure.chart["lines"]]
    assert labels == ["Hoping for the likeliest", "Ignoring the chances"]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("@ties likeliest\n@try toss", "cannot play the tie rule"),
        ("@p edges lo=0.1", '"lo" is not one of'),
        ("@p edges low=7", "From|low"),
        ("@chart ties edcs", '"edcs" is not one of'),
    ],
)
def test_what_does_not_go_with_unequal_chances(lines, cause):
    with pytest.raises(InputError, match=cause):
        checked(parse_lesson(f"# T\n## A\n@graph karate\n{lines}\nWords.".encode()))


def test_a_step_is_named_by_its_key_whatever_the_stage_calls_it():
    scene = scenario_scene(Scenario.from_gallery("karate"))
    translated = replace(scene, phases=tuple(phase._replace(title="Fase") for phase in scene.phases))
    words = ["have", "hope", "paths", "ask", "answers", "update"]
    assert [cursor(translated, ["2", word]) for word in words] == [7, 8, 9, 10, 11, 12]


def test_a_marks_own_words_keep_their_symbol():
    (slide,) = slides("# T\n## A\n@edges a-b\n@mark hoped a-b = the set $S$\nLook.")
    assert slide.frame.figure.panels[0].scene.data["legend"] == {"optimistic": "the set $S$"}
