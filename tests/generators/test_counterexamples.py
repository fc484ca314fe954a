import random

import networkx as nx
import numpy as np
import pytest
from helpers import close_to, is_matching, reference_size

from stochvis import InputError
from stochvis.generators.counterexamples import (
    example_3_1,
    example_a_1,
    example_a_1_bound,
    proof_schedule,
    theorem_5_2,
)
from stochvis.matching.bounds import CONSTRUCTION_LIMIT, PRINTED_BOUND
from stochvis.trials.statistics import ratio

# The reference values are rounded, and come from samples of their own.
TWO_DIGITS, THREE_DIGITS = 0.005, 0.001


def measured(example, trials, name="loser"):
    share = example.trials(1, range(trials)).ratio(name)
    return share.value[0], share.stderr[0]


@pytest.mark.parametrize(("t", "value"), [(16, 0.78), (64, 0.72), (256, 0.53), (1024, 0.41), (4096, 0.27)])
def test_example_a_1_fades_under_its_bound(t, value):
    share = measured(example_a_1(t), 40 if t < 1000 else 6)
    assert close_to(*share, value, TWO_DIGITS)
    assert share[0] < example_a_1_bound(t, 0.5, 0.25, 0.5)


def test_example_a_1_at_the_papers_exponents_and_with_matchings():
    assert example_a_1(4096).graph.m == 528_384
    assert close_to(*measured(example_a_1(256, alpha=0.5, beta=0.75), 20), 0.71, TWO_DIGITS)
    assert measured(example_a_1(256, matchings=True), 10)[0] > 0.9


@pytest.mark.parametrize(
    ("t", "rounds", "value", "error"),
    [(20, 5, 0.87, TWO_DIGITS), (100, 8, 0.91, TWO_DIGITS), (400, 20, 0.918, THREE_DIGITS)],
)
def test_theorem_5_2_stalls(t, rounds, value, error):
    assert close_to(*measured(theorem_5_2(t, rounds), 30), value, error)


def test_theorem_5_2_gives_eleven_twelfths_and_needs_its_schedule():
    share = measured(theorem_5_2(400, 20), 30)
    assert close_to(*share, CONSTRUCTION_LIMIT)
    assert not close_to(*share, PRINTED_BOUND)
    assert close_to(*measured(theorem_5_2(200, 16, random_ties=True), 20), 0.995, THREE_DIGITS)


@pytest.mark.parametrize("t", [2, 4, 10, 20])
def test_each_round_of_the_proofs_schedule_is_a_maximum_matching_of_what_is_left(t):
    graph = theorem_5_2(t).graph
    left = set(range(graph.m))
    for matching in proof_schedule(graph, t // 2 + 1):
        assert set(matching) <= left
        assert is_matching(graph, matching)
        assert len(matching) == reference_size(graph, sorted(left))
        left -= set(matching)


def test_example_3_1_depends_on_the_order():
    share, stderr = measured(example_3_1(400, 7), 20)
    assert share + 4 * stderr < PRINTED_BOUND
    assert close_to(*measured(example_3_1(400, 7, first="A"), 5), 1.0, THREE_DIGITS)
    assert close_to(*measured(example_3_1(400, 7, first="C"), 5), 2 / 3, THREE_DIGITS)
    assert measured(example_3_1(400, 7), 5, "adaptive")[0] > 0.99


def test_example_3_1_agrees_with_a_plain_simulation():
    example, chance = example_3_1(400, 7), random.Random(0)
    network, sizes = nx.Graph(example.graph.edges.tolist()), []
    sides = [v for v, group in enumerate(example.graph.groups) if group in "AC"]
    for _ in range(20):
        asked = nx.empty_graph(network)
        for v in chance.sample(list(network), len(network)):
            open_ends = [u for u in network[v] if len(asked[u]) < 7 and u not in asked[v]]
            asked.add_edges_from((v, u) for u in chance.sample(open_ends, min(7 - len(asked[v]), len(open_ends))))
        asked.remove_edges_from([edge for edge in asked.edges if chance.random() >= 0.9])
        sizes.append(len(nx.bipartite.maximum_matching(asked, sides)) // 2)
    plain = ratio(sizes, np.full(20, 600))
    assert close_to(*measured(example, 20), plain.value, plain.stderr)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: theorem_5_2(21), "must be even"),
        (lambda: theorem_5_2(10, 7), "at most 6"),
        (lambda: example_3_1(10, 6), "at most 5"),
        (lambda: example_a_1(64, alpha=0.6), "α < β"),
        (lambda: example_a_1(100_000), "limit"),
        (lambda: example_3_1(0), "whole number"),
    ],
)
def test_impossible_parameters_are_explained(make, cause):
    with pytest.raises(InputError, match=cause):
        make()
