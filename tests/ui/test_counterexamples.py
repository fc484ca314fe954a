import pytest
from visiting import run, scenes, visit

from stochvis.view.tellings import TELLINGS


@pytest.mark.parametrize("name", ["example-3.1", "example-a.1", "theorem-5.2"])
def test_a_counterexample_shows_both_strategies_on_one_draw(name):
    app = visit("Counterexamples", example=name)
    loser, adaptive = scenes(app)
    assert loser["exists"] == adaptive["exists"]
    assert loser["lists"][loser["steps"][-1]["vertices"]["starved"]]


def test_impossible_counterexamples_are_explained():
    app = run(visit("Counterexamples").number_input("example-3.1 size").set_value(13))
    assert "must be even" in app.error[0].value


@pytest.mark.parametrize("name", TELLINGS)
def test_the_least_size_plays(name):
    app = visit("Counterexamples", example=name, size=TELLINGS[name].size.least)
    assert (len(app.error), len(scenes(app))) == (0, 2)
