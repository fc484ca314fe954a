"""Theorem 5.2's figure, against networkx and the paper's own count."""

import networkx as nx
import numpy as np
import pytest
from helpers import reference_size

import stochvis
from stochvis.generators.counterexamples import proof_schedule, theorem_5_2
from stochvis.matching.play import hidden_edges
from stochvis.view.scenes.stall import stall


@pytest.mark.parametrize("mirrored", [False, True])
def test_either_half_gives_a_maximum_matching_of_what_is_left(mirrored):
    graph = theorem_5_2(12).graph
    left = nx.Graph(graph.edges.tolist())
    for matching in proof_schedule(graph, 7, mirrored):
        pairs = set(map(tuple, graph.edges[matching].tolist()))
        assert (nx.is_matching(left, pairs), len(pairs)) == (True, len(nx.max_weight_matching(left)))
        left.remove_edges_from(pairs)


@pytest.mark.parametrize(("size", "rounds", "p"), [(4, 1, 0.5), (4, 3, 1), (20, 2, 0.05), (40, 6, 0.5)])
def test_every_number_is_that_of_the_draw(size, rounds, p):
    graph = theorem_5_2(size, rounds, p).graph
    for seed, draw in enumerate(stall(graph, rounds, range(3), opening=0)["draws"]):
        exists, random = hidden_edges(graph, seed), stochvis.run(graph, "non-adaptive", rounds, seed)
        assert draw["omniscient"] == reference_size(graph, np.flatnonzero(exists))
        assert draw["adaptive"] == len(stochvis.run(graph, "adaptive", rounds, seed).matching)
        plans = {
            "top": proof_schedule(graph, rounds),
            "bottom": proof_schedule(graph, rounds, True),
            "random": [each.queried for each in random.rounds],
        }
        for name, parts in plans.items():
            told, asked = draw["plans"][name], np.concatenate(parts)
            assert told["pairs"] == reference_size(graph, asked[exists[asked]])
            assert list(map(sum, told["matchings"])) == [
                sum(map(len, each)) for each in (parts[:1], parts[1:2], parts[2:])
            ]
            served = set(graph.edges[asked[exists[asked]]].ravel().tolist())
            for half, digit in [("top", "1"), ("bottom", "2")]:
                members = {v for v, group in enumerate(graph.groups) if group.endswith(digit)}
                assert told["halves"][half]["stranded"] == len(members - served)
                assert told["halves"][half]["matched"] <= len(members & served)


def test_the_neglected_vertex_keeps_two_coins_which_fail_one_time_in_four():
    draws = stall(theorem_5_2(20, 6).graph, 6, range(1, 201), opening=1)["draws"]
    for name, other in [("top", "bottom"), ("bottom", "top")]:
        halves = [draw["plans"][name]["halves"] for draw in draws]
        assert {(len(each[name]["coins"]), len(each[other]["coins"])) for each in halves} == {(6, 2)}
    failed = [not any(draw["plans"]["top"]["halves"]["bottom"]["coins"]) for draw in draws]
    assert failed[0]
    assert abs(np.mean(failed) - 1 / 4) < 4 * (3 / 16 / 200) ** 0.5
