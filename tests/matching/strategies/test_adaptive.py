import networkx as nx
import numpy as np
import pytest
from helpers import is_matching, random_graph, reference_size, seeded

import stochvis
from stochvis import Graph, InputError
from stochvis.matching.oracle import Oracle
from stochvis.matching.play import play
from stochvis.matching.strategies import strategy_named
from stochvis.matching.strategies.adaptive import adaptive

KARATE = Graph.from_networkx(nx.karate_club_graph(), p=0.5)


def reference_paths(graph, matching, optimistic):
    """The components of the symmetric difference with more of O than of M, by networkx."""
    difference = nx.Graph()
    for edge in set(matching) ^ set(optimistic):
        difference.add_edge(*graph.edges[edge], number=edge)
    components = [
        frozenset(number for *_, number in difference.edges(vertices, data="number"))
        for vertices in nx.connected_components(difference)
    ]
    return {edges for edges in components if len(edges & set(optimistic)) > len(edges & set(matching))}


@pytest.mark.parametrize("ties", ["grow", "random"])
def test_every_round_keeps_the_invariants(ties):
    for seed, rng in enumerate(seeded(200)):
        graph = random_graph(rng, p=rng.choice([0.2, 0.5, 0.8]))
        trace = stochvis.run(graph, rounds=8, seed=seed, ties=ties)
        existing, asked, previous = set(trace.existing), set(), []
        assert trace.omniscient == reference_size(graph, trace.existing)
        for played in trace.rounds:
            not_failed = sorted(set(range(graph.m)) - (asked - existing))
            assert is_matching(graph, played.optimistic)
            assert set(played.optimistic) <= set(not_failed)
            assert len(played.optimistic) == reference_size(graph, not_failed)

            paths = reference_paths(graph, previous, played.optimistic)
            assert {frozenset(path) for path in played.paths} == paths
            assert sorted(played.queried) == sorted(set().union(*paths) - asked)
            assert is_matching(graph, played.queried), "at most one new query at a vertex"
            assert set(played.failed) == set(played.queried) - existing
            for longest in (1, 3, 5, 7):  # Lemma 4.2
                short = sum(len(path) <= longest for path in paths)
                assert short >= len(played.optimistic) - (1 + 2 / (longest + 1)) * len(previous) - 1e-9

            asked |= set(played.queried)
            assert is_matching(graph, played.matching)
            assert set(played.matching) <= asked & existing
            assert len(played.matching) == reference_size(graph, sorted(asked & existing))
            assert len(played.matching) <= trace.omniscient <= len(played.optimistic)
            previous = played.matching


@pytest.mark.parametrize("ties", ["grow", "random"])
def test_it_stops_at_the_first_round_that_has_nothing_to_gain(ties):
    for seed in range(30):
        trace = stochvis.run(KARATE, rounds=100, seed=seed, ties=ties)
        stuck = [len(r.optimistic) == len(trace.matching_after(i)) for i, r in enumerate(trace.rounds)]
        assert stuck == [False] * (len(stuck) - 1) + [True]
        assert trace.optimal
        assert len(trace.matching) == trace.omniscient


def test_it_needs_nothing_but_answers():
    batches = []

    def coin(edges):
        batches.append(edges.tolist())
        return edges % 2 == 0

    rounds = list(adaptive(KARATE, Oracle(KARATE.m, coin), 100, np.random.default_rng(0)))
    assert batches == [played.queried.tolist() for played in rounds]
    assert len(rounds[-1].matching) == reference_size(KARATE, np.arange(0, KARATE.m, 2))


def test_a_seed_fixes_the_run_and_raising_p_only_adds_edges():
    assert stochvis.run(KARATE, ties="random").to_dict() == stochvis.run(KARATE, ties="random").to_dict()
    assert set(stochvis.run(KARATE, seed=1).existing) != set(stochvis.run(KARATE, seed=2).existing)
    assert set(stochvis.run(KARATE).existing) < set(stochvis.run(KARATE.with_p(0.8)).existing)


def test_certain_edges_take_one_round_and_impossible_ones_are_never_asked():
    certain = stochvis.run(KARATE.with_p(1))
    assert [len(played.queried) for played in certain.rounds] == [13, 0]
    impossible = stochvis.run(KARATE.with_p(0), rounds=100)
    assert (len(impossible.matching), impossible.optimal) == (0, True)
    assert [len(played.queried) for played in impossible.rounds] == [0]


def test_a_trace_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        stochvis.run(KARATE).rounds[0].matching[0] = 0


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"strategy": "magic"}, 'no strategy "magic"; choose from adaptive, non-adaptive'),
        ({"ties": "first"}, 'tie rule "first"; choose from grow, random'),
        ({"rounds": -1}, "rounds"),
        ({"rounds": 2.5}, "rounds"),
        ({"seed": -1}, "seed"),
    ],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(InputError, match=cause):
        stochvis.run(KARATE, **arguments)


def covered(graph, matching):
    return set(graph.edges[matching].flat)


def test_by_default_both_matchings_are_grown_from_the_last():
    for seed in range(20):
        trace = play(KARATE, strategy_named("adaptive"), 6, seed)
        for r, played in enumerate(trace.rounds):
            old = set(trace.matching_after(r))
            assert covered(KARATE, sorted(old)) <= covered(KARATE, played.optimistic) & covered(KARATE, played.matching)
            whole = [set(path) for path in played.paths if trace.exists[path].all()]
            if len(played.matching) == len(old) + len(whole):
                assert set(played.matching) == old ^ set().union(*whole), "only the surviving paths change it"


@pytest.mark.parametrize(("ties", "choices"), [("grow", 1), ("random", 4)])
def test_only_random_ties_vary_the_first_hope(ties, choices):
    star = Graph.from_networkx(nx.star_graph(4))
    assert len({stochvis.run(star, seed=seed, ties=ties).rounds[0].optimistic[0] for seed in range(60)}) == choices
