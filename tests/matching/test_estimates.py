import itertools
import math

import networkx as nx
import numpy as np
import pytest
from helpers import random_graph, reference_size, seeded

import stochvis
from stochvis import Graph
from stochvis.matching import estimates
from stochvis.matching.estimates import omniscient_by_round
from stochvis.trials.randomness import draws


def brute_force(graph, chance):
    return sum(
        math.prod(p if exists else 1 - p for p, exists in zip(chance, outcome, strict=True))
        * reference_size(graph, np.array(outcome, bool))
        for outcome in itertools.product([False, True], repeat=graph.m)
    )


@pytest.mark.parametrize(
    ("network", "value"),
    [
        (nx.path_graph(4), 9 / 8),
        (nx.cycle_graph(3), 7 / 8),
        (nx.complete_graph(4), 25 / 16),
        (nx.cycle_graph(5), 13 / 8),
        (nx.complete_bipartite_graph(3, 3), 309 / 128),
        (nx.petersen_graph(), 126703 / 32768),
        (nx.empty_graph(3), 0),
    ],
)
def test_small_graphs_are_exact(network, value):
    estimate = stochvis.omniscient(Graph.from_networkx(network, p=0.5))
    assert (estimate.mean, estimate.stderr, estimate.exact) == (value, 0, True)


@pytest.mark.parametrize(("network", "value"), [(nx.karate_club_graph(), 10.599), (nx.les_miserables_graph(), 27.386)])
def test_larger_graphs_are_sampled(network, value):
    estimate = stochvis.omniscient(Graph.from_networkx(network, p=0.5), samples=40_000)
    assert not estimate.exact
    assert abs(estimate.mean - value) < 4 * math.hypot(estimate.stderr, 0.002)


def test_unequal_probabilities_and_answers_so_far_agree_with_brute_force():
    for seed, rng in enumerate(seeded(12)):
        graph = random_graph(rng, most=6)
        graph = graph.with_p(rng.random(graph.m))
        trace = stochvis.run(graph, seed=seed)
        chance = graph.p.tolist()
        for estimate, played in itertools.zip_longest(omniscient_by_round(trace, 100, 1), trace.rounds):
            assert estimate.mean == pytest.approx(brute_force(graph, chance))
            for edge in played.queried if played else []:
                chance[edge] = float(edge in trace.existing)


def test_the_interval_covers_the_exact_value_95_times_in_100(monkeypatch):
    monkeypatch.setattr(estimates, "EXACT_WORK", 1)
    graph = Graph.from_networkx(nx.petersen_graph())
    intervals = [stochvis.omniscient(graph, 200, seed).interval for seed in range(1000)]
    covered = np.mean([low <= 126703 / 32768 <= high for low, high in intervals])
    assert abs(covered - 0.95) < 4 * math.sqrt(0.95 * 0.05 / 1000)


def test_the_result_does_not_depend_on_workers_or_batches():
    graph = Graph.from_networkx(nx.les_miserables_graph())
    assert stochvis.omniscient(graph, 5000, workers=1) == stochvis.omniscient(graph, 5000, workers=3)
    assert (draws(graph.p, 1, range(10))[7:] == draws(graph.p, 1, range(7, 10))).all()


@pytest.mark.parametrize(("p", "value"), [(0, 0), (1, 32)])
def test_without_uncertainty_any_graph_is_exact(p, value):
    estimate = stochvis.omniscient(Graph.from_networkx(nx.les_miserables_graph(), p=p))
    assert (estimate.mean, estimate.exact) == (value, True)
