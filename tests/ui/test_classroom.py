import numpy as np
from visiting import press, run, stages, visit

import stochvis
from stochvis.generators.gallery import exhibit


def test_a_lesson_step_has_an_address():
    app = visit("Classroom", **{"lesson": "augmenting-paths", "step": "3"})
    assert "a path of 9 edges" in stages(app)[0]["options"]["slide"][1]
    assert press(app, "Continue").query_params["step"] in ("4", ["4"])
    assert "no lesson" in visit("Classroom", **{"lesson": "juggling"}).error[0].value


def test_a_verdict_starts_with_right_or_wrong():
    app = visit("Classroom", view="exercises", exercise="done")
    verdicts = []
    for answer in ("It is done", "It can go on"):
        app = press(app, answer)
        verdicts += [each.value.split()[0] for each in (*app.success, *app.warning)]
    assert sorted(verdicts) == ["**Right.**", "**Wrong.**"]


def test_a_lesson_step_may_be_lined_up():
    app = visit("Classroom", **{"lesson": "constant-rounds"})
    assert stages(app)[0]["options"]["arrangement"] is None
    assert stages(press(app, "Continue"))[0]["options"]["arrangement"] == "rows"


def test_a_game_at_a_seed_is_that_seeds_draw():
    app = visit("Classroom", view="play", graph="petersen", rounds=1, seed=5)
    game = app.session_state["memory"]["play"][1]
    game.ask(np.array([0]))
    omniscient = stochvis.run(exhibit("petersen"), seed=5).omniscient
    assert f"of a possible {omniscient}. The draw was seed 5." in run(app).subheader[0].value
