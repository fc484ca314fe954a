"""The lined-up groups and their numbers, against networkx and plain Python."""

import json
import math
import re
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from helpers import random_graph, seeded

from stochvis.generators.families import FAMILIES
from stochvis.generators.probabilities import Probabilities
from stochvis.kidney.generators import POPULATIONS, generate
from stochvis.packing.instances import SET_FAMILIES
from stochvis.scenario import KidneyScenario, PackingScenario, Scenario, quick_packing
from stochvis.view.scenes.asked import asked_scene
from stochvis.view.scenes.kidney import pool_scenes
from stochvis.view.scenes.lineup import SAMPLE, Told
from stochvis.view.scenes.matching import scenario_scene
from stochvis.view.scenes.packing import packing_scene


def numbers(text):
    return [float(each.replace(",", "")) for each in re.findall(r"\d[\d,]*\.?\d*(?:e-\d+)?", text)]


def check_odds(group, chances, survived):
    assert numbers(group.title)[0] == group.count == len(chances)
    *factors, expected = numbers(group.forecast)
    assert expected == pytest.approx(sum(chances), rel=0.0051)
    assert not factors or factors == pytest.approx([len(chances), chances[0]], rel=0.0051)
    assert numbers(group.outcome) == [sum(survived)]


def pieces_of_the_difference(graph, old, hoped):
    """The edges of each piece, by kind."""
    network = nx.Graph((*graph.edges[edge].tolist(), {"edge": edge}) for edge in old ^ hoped)
    kinds = {"path": [], "even path": [], "cycle": []}
    for piece in map(network.subgraph, nx.connected_components(network)):
        edges = [edge for *_, edge in piece.edges(data="edge")]
        kinds["cycle" if len(edges) == len(piece) else "path" if len(edges) % 2 else "even path"].append(edges)
    return kinds


def check_rounds(scenario):
    graph, trace, asked, seen = scenario.graph, scenario.trace, set(), Counter()
    for step in (step for step in scenario_scene(scenario).steps if step.phase == "optimistic"):
        played, old = trace.rounds[step.round - 1], set(trace.matching_after(step.round - 1).tolist())
        hoped = set(played.optimistic.tolist())
        kinds, groups = pieces_of_the_difference(graph, old, hoped), list(step.lineup)
        left = kinds["path"]
        while left:
            group = groups.pop(0)
            _, *lengths = numbers(group.title)
            paths = [path for path in left if len(path) <= lengths[-1]]
            left = [path for path in left if len(path) > lengths[-1]]
            assert lengths == sorted({min(map(len, paths)), max(map(len, paths))})
            chances = [math.prod(graph.p[edge] for edge in path if edge not in asked) for path in paths]
            check_odds(group, chances, [scenario.exists[path].all() for path in paths])
            assert {frozenset(row.items.tolist()) for row in group.rows} <= set(map(frozenset, paths))
        rest = {
            "even path": len(kinds["even path"]),
            "cycle": len(kinds["cycle"]),
            "both matchings": len(old & hoped),
            "neither": graph.n - len(set(graph.edges[sorted(old | hoped)].ravel().tolist())),
        }
        for group, (words, number) in zip(groups, [each for each in rest.items() if each[1]], strict=True):
            assert words in group.title
            assert numbers(group.title) == [group.count] == [number]
            seen[words] += 1
        for row in (row for group in step.lineup for row in group.rows):
            for edge, following in nx.utils.pairwise(row.items.tolist()):
                assert set(graph.edges[edge]) & set(graph.edges[following])
                assert (edge in old) != (following in old)
        asked |= set(played.queried.tolist())
    return seen


def test_a_round_lines_up_the_pieces_of_the_difference_with_their_own_chances():
    seen = Counter()
    for seed, rng in enumerate(seeded(40)):
        probabilities = Probabilities("edges", seed=seed) if seed % 4 else Probabilities.same(0.7)
        ties = "random" if seed % 3 else "grow"
        seen += check_rounds(Scenario("", random_graph(rng, 40), probabilities, ties=ties, seed=seed))
    assert len(seen) == 4


def test_a_large_graph_opens_lined_up_with_whole_counts_and_a_sample_that_the_browser_has():
    scenario = Scenario("", FAMILIES["random"].generate(n=12_000, m=30_000), Probabilities.same(0.7), rounds=2)
    check_rounds(scenario)
    scene = scenario_scene(scenario)
    data = json.loads(json.dumps(scene.data))
    assert data["arrangements"] == ["rows", "graph"]
    assert all(len(group["rows"]) <= SAMPLE and -1 not in group["vertices"] for group in data["rowGroups"])
    assert not any(-1 in row["items"] for row in data["rows"])
    matched = {data["labels"][v] for v in data["lists"][data["steps"][-1]["vertices"]["matched"]]}
    assert matched == set(data["labels"]) & {
        v for pair in scenario.graph.labelled(scenario.trace.matching) for v in pair
    }


def test_pinned_paths_say_so_and_outcomes_wait_for_the_answers():
    steps = scenario_scene(Scenario.from_gallery("long-path")).steps
    assert steps[9].lineup[0].forecast == "expect 1 to survive, as pinned"
    assert [step.told for step in steps[8:13]] == [Told.COUNTS, *[Told.FORECASTS] * 2, *[Told.OUTCOMES] * 2]


def every_vertex_is_accounted_for(scene):
    for step in scene.steps:
        shown = [scene.board.items[row.items].ravel() for group in step.lineup for row in group.rows]
        lone = [v for group in step.lineup for v in group.vertices.tolist()]
        assert sorted([*lone, *{v for each in shown for v in each.tolist()}]) == list(range(len(scene.board.labels)))
        assert all(numbers(group.title)[0] == len(group.rows) + len(group.vertices) for group in step.lineup)


@pytest.mark.parametrize("strategy", ["adaptive", "non-adaptive", "random-neighbours"])
def test_every_vertex_of_a_graph_has_a_place_at_every_step(strategy):
    scenario = Scenario.from_gallery("karate").changed(strategy=strategy, probabilities=Probabilities.same(0.3))
    scene = scenario_scene(scenario)
    every_vertex_is_accounted_for(scene)
    if strategy != "adaptive":
        asked = scenario.trace.queried_after(5)
        check_odds(scene.steps[-2].lineup[0], [0.3] * len(asked), scenario.exists[asked])


@pytest.mark.parametrize("strategy", ["adaptive", "non-adaptive", "exact"])
def test_swaps_line_up_with_the_chances_of_their_untested_sets(strategy):
    for seed in range(6):
        scenario = PackingScenario("", SET_FAMILIES["random"].generate(seed, n=24, m=30), 0.7, strategy, seed=seed)
        best = quick_packing(scenario.system, scenario.exists)
        trace = scenario.played(best)
        scene = packing_scene(trace, best, 3)
        every_vertex_is_accounted_for(scene)
        for step in (step for step in scene.steps if step.phase == "structures"):
            old, asked = set(trace.matching_after(step.round - 1)), set(trace.queried_after(step.round - 1))
            for group in (group for group in step.lineup if group.outcome):
                assert all(set(row.items[len(row.items) - row.leaving :]) == old & set(row.items) for row in group.rows)
                coming = [sorted(set(row.items) - old) for row in group.rows]
                survived = [scenario.exists[sets].all() for sets in coming]
                assert {len(sets) for sets in coming} == set(numbers(group.title)[1:])
                if strategy == "non-adaptive":
                    assert (group.forecast, numbers(group.outcome)) == ("", [sum(survived)])
                else:
                    check_odds(group, [0.7 ** len(set(sets) - asked) for sets in coming], survived)


@pytest.mark.parametrize("adaptive", [False, True])
def test_cycles_and_chains_line_up_with_the_chances_of_their_untested_arcs(adaptive):
    pool = generate(POPULATIONS["saidman"], 25, 2, np.random.default_rng(0))
    scenario = KidneyScenario("", pool, 0.2, adaptive=adaptive, rounds=3)
    scene, tested = pool_scenes(scenario).scene, set()
    every_vertex_is_accounted_for(scene)
    for step in scene.steps:
        for group in (group for group in step.lineup if group.rows):
            routes = [row.items.tolist() for row in group.rows]
            chances = [0.8 ** len(set(route) - tested) for route in routes]
            check_odds(group, chances, [scenario.exists[route].all() for route in routes])
            assert all(
                (pool.arcs[route[-1], 1] == pool.arcs[route[0], 0]) != ("chain" in group.title) for route in routes
            )
        if step.phase == "queries":
            assert set(step.marks["query"]) <= {arc for row in step.picks for arc in row.items}
        tested |= set(step.answered.tolist())


def test_the_table_of_a_large_pool_has_every_arc_in_blocks_of_blood_groups():
    pool = generate(POPULATIONS["saidman"], 60, 2, np.random.default_rng(0))
    data = pool_scenes(KidneyScenario("", pool, rounds=1, cycle_cap=2, chain_cap=1)).scene.data
    donors, patients, cells = (data["table"][part] for part in ("donors", "patients", "cells"))
    arcs = [
        [donor, patient]
        for donor, digits in zip(donors["vertices"], cells, strict=True)
        for patient, digit in zip(patients["vertices"], digits, strict=True)
        if digit == "1"
    ]
    assert (sorted(arcs), data["arrangements"][0]) == (pool.arcs.tolist(), "table")
    assert list(patients["blood"]) == [pool.patient_blood[v] for v in patients["vertices"]]
    assert list(donors["blood"]) == sorted(pool.donor_blood, key=["O", "A", "B", "AB"].index)


def test_an_edge_wears_the_grade_of_how_often_it_was_asked():
    scene = asked_scene(FAMILIES["path"].generate(n=9), np.array([0, 1, 25, 26, 50, 51, 75, 76]), 100)
    grades = {scene.legend[style]: edges.tolist() for style, edges in scene.steps[0].marks.items()}
    assert grades == {
        "never": [0],
        "up to 25%": [1, 2],
        "over 25%": [3, 4],
        "over 50%": [5, 6],
        "over 75% of trials": [7],
    }
    assert scene.board.item_notes[2].startswith("Asked in 25.0% (")
