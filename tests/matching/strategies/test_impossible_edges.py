"""An edge with p = 0 is no edge, to every strategy."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from helpers import random_graph, seeded

import stochvis
from stochvis import Graph
from stochvis.generators.counterexamples import COUNTEREXAMPLES, theorem_5_2
from stochvis.matching.compare import compare
from stochvis.matching.graph import EXISTS, FAILS, FREE
from stochvis.matching.play import play
from stochvis.matching.strategies import STRATEGIES, strategy_named

EVERY = pytest.mark.parametrize(("name", "ties"), [*((name, "grow") for name in STRATEGIES), ("adaptive", "random")])
MIDDLE_ONLY = Graph.from_edges(["ab", "bc", "cd"], p=[0, 1, 0])


@EVERY
def test_one_round_finds_the_only_edge_that_can_exist(name, ties):
    for seed in range(10):
        (played,) = stochvis.run(MIDDLE_ONLY, name, 1, seed, ties=ties).to_dict()["rounds"]
        assert played["queried"] == played["matching"] == [["b", "c"]]


@EVERY
@pytest.mark.parametrize("last_only", [False, True])
def test_trials_leave_them_out_too(name, ties, last_only):
    rows = compare(MIDDLE_ONLY, {name: strategy_named(name, ties)}, 2, 1, range(10), last_only=last_only).rows[name]
    assert set(rows["size"].flat) == set(rows["queries"].flat) == {1}


@EVERY
def test_a_run_is_the_run_on_the_graph_without_them(name, ties):
    for seed, rng in enumerate(seeded(30)):
        graph = random_graph(rng, most=12)
        graph = graph.with_p(rng.choice([0, 0.3, 0.8], graph.m))
        kept, exists = graph.p > 0, rng.random(graph.m) < graph.p
        without = Graph.build(graph.labels, graph.edges[kept], graph.p[kept])
        strategy = strategy_named(name, ties)
        ours, theirs = play(graph, strategy, 3, seed, exists), play(without, strategy, 3, seed, exists[kept])
        assert ours.to_dict() == theirs.to_dict()


@EVERY
def test_pins_stay_hidden(name, ties):
    plain = Graph.from_networkx(nx.petersen_graph()).with_p([0, 0.3, 0.8] * 5)
    pinned = replace(plain, pins=np.repeat([EXISTS, FAILS, FREE], 5).astype(np.int8))
    trace = stochvis.run(pinned, name, 3, ties=ties)
    assert trace.to_dict() == play(plain, strategy_named(name, ties), 3, 1, trace.exists).to_dict()


@pytest.mark.parametrize("name", COUNTEREXAMPLES)
def test_a_counterexample_with_p_0_asks_nothing(name):
    example = COUNTEREXAMPLES[name](8, p=0)
    assert len(play(example.graph, example.loser, example.rounds, 1).queried_after(example.rounds)) == 0
    assert not example.trials(1, range(2)).rows["loser"]["queries"].any()


def test_the_proofs_schedule_skips_them_and_keeps_the_rest():
    example = theorem_5_2(8)
    whole, some = (
        set(play(graph, example.loser, example.rounds, 1).queried_after(example.rounds))
        for graph in (example.graph, example.graph.with_p(np.arange(example.graph.m) % 3 / 4))
    )
    assert some == {edge for edge in whole if edge % 3} != whole


def test_nothing_is_proved_when_one_exists_after_all():
    pinned = Graph.build("abcd", [(0, 1), (1, 2), (2, 3)], [0, 1, 0], pins=[EXISTS, FREE, EXISTS])
    saved = play(MIDDLE_ONLY, STRATEGIES["adaptive"], 5, 1, np.ones(3, bool))
    for trace in (stochvis.run(pinned), saved):
        assert (len(trace.matching), trace.omniscient, trace.to_dict()["optimal"]) == (1, 2, False)
        assert trace.overlooked.tolist() == [0, 2]
    assert stochvis.run(MIDDLE_ONLY).optimal
