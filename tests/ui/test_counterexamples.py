import json
import math

import pytest
from visiting import run, scenes, settled, stages, visit

from stochvis.view.tellings import TELLINGS


@pytest.mark.parametrize("name", ["example-3.1", "example-a.1", "theorem-5.2"])
def test_a_counterexample_shows_both_strategies_on_one_draw(name):
    app = visit("Counterexamples", example=name)
    loser, adaptive = scenes(app)
    assert loser["omniscient"] == adaptive["omniscient"] == sum(band["best"] for band in loser["grouping"]["bands"])
    assert stages(app)[0]["options"]["arrangement"] == "groups"
    assert loser["lists"][loser["steps"][-1]["vertices"]["starved"]]


def test_the_stall_shows_the_stages_draw_and_its_choice_and_toss_are_the_pages(monkeypatch):
    def mount(_entry, _name, data, received):
        sent.append(data)
        if said:
            received(said.pop())

    sent, said = [], []
    monkeypatch.setattr("stochvis.ui.counterexamples.paper.mount", mount)
    app = visit("Counterexamples", example="theorem-5.2", size=40)
    for choice, seed in [("top", "11"), ("random", "12")]:
        (draw,), (planned, adaptive) = sent[-1]["values"]["draws"], scenes(app)
        assert (draw["plans"][choice]["pairs"], draw["adaptive"]) == (
            planned["steps"][-1]["size"],
            adaptive["steps"][-1]["size"],
        )
        assert (sent[-1]["isRandom"], str(app.number_input[0].value)) == (choice == "random", seed)
        said.append({"toss": True, "random": True})
        app = run(run(app))


def test_impossible_counterexamples_are_explained():
    app = visit("Counterexamples", size=13)
    assert "must be even" in app.error[0].value


@pytest.mark.parametrize("name", TELLINGS)
def test_the_least_size_plays(name):
    app = visit("Counterexamples", example=name, size=TELLINGS[name].size.least)
    assert (len(app.error), len(scenes(app))) == (0, 2)
    assert stages(app)[0]["options"]["arrangement"] == "graph"


def test_another_size_brings_back_the_rounds_of_the_chart():
    app = visit("Counterexamples", size=24, rounds=2)
    assert scenes(app)[0]["steps"][-1]["round"] == 2
    app = run(app.select_slider[0].set_value(100))
    assert scenes(app)[0]["steps"][-1]["round"] == math.ceil(math.log(100) / 0.9)
    layout = json.loads(settled(app, 2).get("plotly_chart")[0].proto.spec)["layout"]
    assert [shape["x0"] for shape in layout["shapes"] if shape["x0"] == shape["x1"]] == [100]
