import numpy as np
from visiting import decks, run, scenes, slide, visit

import stochvis
from stochvis.classroom.lessons.deck import built_in_deck
from stochvis.classroom.lessons.lesson import built_in
from stochvis.classroom.slides import deck_data
from stochvis.formats.saved.links import packed
from stochvis.generators.gallery import exhibit
from stochvis.work.work import Work


def test_a_lesson_step_has_an_address_and_comes_with_its_neighbours():
    app = visit("Classroom", **{"lesson": "augmenting-paths", "step": "3"})
    assert slide(app)["title"] == built_in()["augmenting-paths"].parts[2].title
    assert list(decks(app)[0]["deck"]["slides"]) == ["1", "2", "3"]
    assert "no lesson" in visit("Classroom", **{"lesson": "juggling"}).error[0].value


def test_the_last_lesson_leads_to_the_exercises():
    *_, before, last = built_in()
    onward = [decks(visit("Classroom", lesson=name))[0]["onward"] for name in (before, last)]
    assert onward == ["Next lesson", "Exercises"]


def test_an_exercise_has_an_address():
    app = visit("Classroom", view="exercises", exercise="done", seed=12)
    assert (slide(app)["title"], decks(app)[0]["deck"]["title"]) == ("Is it done?", "Exercises, set 12")


def test_mathematics_that_cannot_be_set_is_said():
    app = visit("Classroom", text=packed(b"# T\n## A\n$\\nonsense{2}$"))
    assert (slide(app)["title"], len(app.error)) == ("A", 0)
    assert "cannot be set" in app.warning[0].value


def test_a_game_that_was_begun_on_the_earlier_default_graph_goes_on():
    work = Work()
    assert scenes(visit("Classroom", view="play"))[0]["labels"][0] == "A"
    moves = {"asked": [[0]], "exist": [0], "seed": None}
    work.games["play"] = {"rules": [exhibit("florentine").digest, 3, 1, None]} | moves
    game = visit("Classroom", work=work, view="play").session_state["memory"]["play"][1]
    assert (game.graph.labels[1], len(game.played)) == ("Medici", 1)


def test_a_game_at_a_seed_is_that_seeds_draw():
    app = visit("Classroom", view="play", graph="petersen", rounds=1, seed=5)
    game = app.session_state["memory"]["play"][1]
    game.ask(np.array([0]))
    omniscient = stochvis.run(exhibit("petersen"), seed=5).omniscient
    assert f"of a possible {omniscient}. Enter seed 5 " in run(app).subheader[0].value


def test_a_turn_brings_only_the_slides_and_scenes_that_the_browser_lacks(monkeypatch):
    def mount(_entry, _name, data, received):
        sent.append(data["deck"])
        if said:
            received(said.pop())

    sent, said = [], []
    monkeypatch.setattr("stochvis.ui.classroom.deck.mount", mount)
    app = visit("Classroom", lesson="augmenting-paths", step=3)
    first = sent[-1]
    said.append({"key": first["key"], "at": 3, "slides": list(first["slides"]), "scenes": list(first["scenes"])})
    run(run(app))
    whole = deck_data(built_in_deck("augmenting-paths"), [4])
    assert (sent[-1]["slides"], "looks" in sent[-1]) == (whole["slides"], False)
    assert sent[-1]["scenes"].keys() == whole["scenes"].keys() - first["scenes"].keys()

    said.append({"key": first["key"]})  # from a browser that has lost them
    run(run(app))
    assert (list(sent[-1]["slides"]), "looks" in sent[-1]) == ([2, 3, 4], True)


def test_a_quiz_is_made_from_a_seed_of_its_own_and_then_offered():
    app = visit("Classroom", view="exercises")
    run(next(each for each in app.button if each.label == "Quiz for marks").click())
    students, seed = (next(each for each in app.number_input if each.label == name) for name in ("Students", "Seed"))
    run(students.set_value(2))
    assert not app.get("download_button")
    run(next(each for each in app.button if each.label == "Make the quiz").click())
    job_seed, job = app.session_state["jobs"]["quiz"]
    assert (job_seed, len(job.result(wait=100))) == (seed.value, 2)
    assert [each.proto.label for each in run(app).get("download_button")] == ["Download the quiz"]
