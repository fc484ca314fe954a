import json

import numpy as np
import pytest
from helpers import random_graph, seeded

from stochvis import Graph
from stochvis.generators.families import FAMILIES
from stochvis.generators.probabilities import Probabilities
from stochvis.matching.estimates import quick_estimate
from stochvis.matching.strategies import STRATEGIES
from stochvis.scenario import Scenario
from stochvis.view.scenes.matching import scenario_scene
from stochvis.view.scenes.scene import SHOW_ALL
from stochvis.view.style import STYLES


def test_a_round_has_six_phases_and_speaks_of_itself():
    scene = scenario_scene(Scenario.from_gallery("long-path"))
    second = [step for step in scene.steps if step.round == 2]
    assert [step.phase for step in second] == [
        "matching",
        "optimistic",
        "paths",
        "queries",
        "answers",
        "update",
    ]
    assert [step.size for step in second] == [4, 4, 4, 4, 4, 5]
    assert second[2].sentence.startswith("1 augmenting path, of length 9, needs 5 new queries.")
    assert second[3].counters[1:] == (("11 of 11", "edges queried"), ("2", "most at one vertex"))
    assert "provably the best" in scene.steps[-1].sentence


@pytest.mark.parametrize("name", STRATEGIES)
def test_a_scene_agrees_with_its_trace(name):
    for seed, rng in enumerate(seeded(15)):
        scenario = Scenario("", random_graph(rng, most=14), strategy=name, seed=seed)
        data, trace = (
            json.loads(json.dumps(scenario_scene(scenario, conditional=True).data, allow_nan=False)),
            scenario.trace,
        )
        assert np.flatnonzero(np.array(data["answered"]) >= 0).tolist() == sorted(trace.queried_after(5))
        assert data["steps"][-1]["size"] == len(trace.matching)
        for at, step in enumerate(data["steps"]):
            assert step["phase"] in {phase for phase, _ in data["pseudocode"]}
            assert step["marks"].keys() <= STYLES.keys()
            matched = data["lists"][step["marks"]["matching"]] if "matching" in step["marks"] else []
            assert all(data["exists"][edge] and 0 <= data["answered"][edge] <= at for edge in matched)


def test_a_large_graph_shows_only_what_the_run_touches_and_says_so():
    scenario = Scenario("", FAMILIES["random"].generate(n=500, m=SHOW_ALL + 1))
    data = scenario_scene(scenario, quick_estimate(scenario.graph)).data
    touched = np.unique(np.concatenate([played.optimistic for played in scenario.trace.rounds]))
    assert data["items"] == scenario.graph.edges[touched].tolist()
    assert f"only the {len(touched):,} that this run touches" in data["note"]


def test_one_pair_and_one_edge_are_no_plurals():
    (*_, last) = scenario_scene(Scenario("", Graph.from_edges(["ab"]), Probabilities.same(1))).steps
    assert last.counters[:2] == (("1", "pair matched"), ("1 of 1", "edge queried"))


@pytest.mark.parametrize("strategy", ["adaptive", "non-adaptive"])
def test_z_r_knows_the_answers_before_round_r(strategy):
    scenario = Scenario.from_gallery("petersen").changed(strategy=strategy, rounds=2)
    scene = scenario_scene(scenario, conditional=True)
    (series,) = (each for each in scene.chart if each.style == "conditional")
    first, second = series.points
    assert (series.label[-5:], first.x, second.x) == ("$Z_r$", 1, 2)
    assert first.y == pytest.approx(126703 / 32768, abs=2 * first.margin + 1e-9)  # Z_1 is the omniscient optimum
    assert sum(len(step.answered) for step in scene.steps[: second.step + 1]) >= len(scenario.trace.rounds[0].queried)
    assert scene.steps[second.step].round == 2
