import json

import pytest
from classes import QUIZ, class_of, click, imitate, move, rows_of

from stochvis.classroom.hall.activities.asking import lesson_setup
from stochvis.classroom.hall.presentation import presentation
from stochvis.classroom.lessons.lesson import built_in
from stochvis.errors import InputError


@pytest.fixture(scope="module")
def setup():
    return lesson_setup("quiz", presentation(QUIZ).deck)


@pytest.fixture
def live(setup):
    live = class_of(3)
    live.apply({"do": "begin", "setup": setup})
    return live


def test_the_clicker_shows_what_the_room_said_then_the_answer_and_then_why(live):
    seen = []
    for _ in range(5):
        seen.append((live.projector()["at"], live.projector()["phase"], live.phone(0)["phase"], bool(live.turn(0))))
        click(live)
    assert seen == [
        (0, "asking", "asking", True),
        (0, "tallied", "tallied", False),
        (0, "revealed", "revealed", False),
        (0, "explained", "revealed", False),
        (1, "asking", "asking", True),
    ]


def test_asking_again_keeps_both_votes_and_a_revealed_question_stays_shut(live):
    move(live, 0, 0)
    with pytest.raises(InputError, match="Nothing is being asked"):
        move(live, 0, 1)
    click(live)
    click(live, "back")
    assert live.phone(0)["given"] is None
    move(live, 0, 1)
    click(live, "other")
    live.apply({"do": "mark", "activity": 0, "at": 0, "vote": 1, "marks": [[0, True]]})
    with pytest.raises(InputError, match="moved on"):
        live.apply({"do": "go", "activity": 0, "place": [0, "again"]})
    first, *_ = rows_of(live.results().decode())
    assert list(first.items())[3:] == [
        ("1. Quiz: step 1, Pick", "'=1+1"),
        ("1. Quiz: step 1, Pick, vote 2", "The second"),
        ("1. Quiz: step 1, Pick, vote 2: right", "1"),
    ]


def test_asking_again_by_a_slip_loses_no_answer(live):
    move(live, 1, 1)
    for way in ("forward", "back", "forward"):
        click(live, way)
    assert live.projector()["votes"] == [[{"student": 1, "given": 1, "right": None}]]


@pytest.mark.parametrize(
    ("step", "wrong"),
    [(0, [2, -1, "1", None, 0.5]), (1, [[], [3], 0, ["a"], [[0]]]), (2, [-1, "7", True, 1e13, float("nan"), [1]])],
)
def test_an_answer_that_does_not_fit_its_question_changes_nothing(live, step, wrong):
    live.apply({"do": "go", "activity": 0, "place": [step]})
    for given in wrong:
        with pytest.raises(InputError):
            move(live, 0, given)
    assert (live.projector()["votes"], bool(live.turn(0))) == ([[]], True)


def test_someone_who_is_removed_leaves_the_count_but_not_the_results(live):
    imitate(live)
    live.apply({"do": "remove", "students": [1]})
    assert [each["student"] for each in live.projector()["votes"][0]] == [0, 2]
    assert [row["removed"] for row in rows_of(live.results().decode())] == ["no", "yes", "no"]


@pytest.mark.parametrize("name", built_in())
def test_no_phone_gets_an_answer_or_a_hidden_edge_before_the_screen_shows_it(name):
    shown = presentation(built_in()[name].text)
    for at, projected in json.loads(shown.projected)["slides"].items():
        text = shown.for_phones(int(at), revealed=False)
        ((place, slide),) = json.loads(text)["slides"].items()
        assert (place, slide["answer"]) == (at, None)
        assert set(slide["question"] or ()) <= {"kind", "unit", "guess", "options"}
        assert '"right":' not in text
        assert len(text) < 100_000
        figure = slide["frame"]["figure"] or {}
        assert figure.get("settings", {}).get("seed") is None
        if "reveal" in figure and not figure["reveal"]:
            for scene in json.loads(text)["scenes"].values():
                assert len(scene["steps"]) == 1
                assert not any(exists for exists, at in zip(scene["exists"], scene["answered"], strict=True) if at < 0)
        if projected["question"]:
            after = json.loads(shown.for_phones(int(at), revealed=True))["slides"][at]
            assert after["question"] == projected["question"]
