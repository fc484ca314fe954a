import math

import networkx as nx
import numpy as np
import pytest
from helpers import close_to, is_matching, random_graph, reference_size, seeded

import stochvis
from stochvis import Graph
from stochvis.matching.compare import compare
from stochvis.matching.oracle import Oracle
from stochvis.matching.play import play
from stochvis.matching.strategies import STRATEGIES
from stochvis.matching.strategies.base import planned, with_plan
from stochvis.matching.strategies.budgeted_random import spend_budgets

KARATE = Graph.from_networkx(nx.karate_club_graph())
PLANNED = [name for name, strategy in STRATEGIES.items() if strategy.plan]


@pytest.mark.parametrize("name", STRATEGIES)
def test_every_strategy_keeps_its_budget_and_matches_what_it_confirmed(name):
    for seed, rng in enumerate(seeded(80)):
        graph, rounds = random_graph(rng), int(rng.integers(1, 6))
        trace = stochvis.run(graph, name, rounds, seed)
        asked = trace.queried_after(rounds)
        assert len(set(asked)) == len(asked)
        if name == "random-neighbours":  # the budget is on a vertex's own picks
            assert len(asked) <= np.minimum(graph.degrees(), rounds).sum()
            assert (graph.degrees(asked) >= np.minimum(graph.degrees(), rounds)).all()
        else:
            assert graph.degrees(asked).max() <= rounds
        for r, played in enumerate(trace.rounds, 1):
            confirmed = np.intersect1d(trace.queried_after(r), trace.existing)
            assert is_matching(graph, played.matching)
            assert set(played.matching) <= set(confirmed)
            assert len(played.matching) == reference_size(graph, confirmed)


@pytest.mark.parametrize("name", PLANNED)
def test_a_non_adaptive_strategy_asks_once_whatever_the_answers(name):
    batches = []
    for answer in (True, False):

        def always(edges, answer=answer):
            batches.append(edges.tolist())
            return np.full(len(edges), answer)

        list(STRATEGIES[name].play(KARATE, Oracle(KARATE.m, always), 4, np.random.default_rng(0)))
    assert len(batches) == 2
    assert batches[0] == batches[1]


def test_algorithm_2_takes_a_maximum_matching_of_what_is_left():
    left = set(range(KARATE.m))
    for played in stochvis.run(KARATE, "non-adaptive", 8).rounds:
        assert is_matching(KARATE, played.queried)
        assert len(played.queried) == reference_size(KARATE, sorted(left))
        left -= set(played.queried)


def test_an_edcs_meets_both_degree_conditions_and_budgets_leave_nothing_to_ask():
    for seed, rng in enumerate(seeded(60)):
        graph, rounds = random_graph(rng), int(rng.integers(1, 7))
        inside = stochvis.run(graph, "edcs", rounds, seed).queried_after(rounds)
        sums = graph.degrees(inside)[graph.edges].sum(axis=1)
        assert (sums[inside] <= rounds + 1).all()
        assert (np.delete(sums, inside) >= rounds).all()
        asked = stochvis.run(graph, "budgeted-random", rounds, seed).queried_after(rounds)
        assert (np.delete(graph.degrees(asked)[graph.edges].max(axis=1), asked) == rounds).all()


def test_random_neighbours_are_uniform():
    star = Graph.from_networkx(nx.complete_graph(6))
    times = compare(star, {"it": STRATEGIES["random-neighbours"]}, 2, 1, range(2000), detail=True).totals["it"][
        "edge asked"
    ]
    chance = 1 - (1 - 2 / 5) ** 2
    assert np.abs(times / 2000 - chance).max() < 4 * math.sqrt(chance * (1 - chance) / 2000)


def share_asked(graph, name, rounds, trials=400):
    """How often each edge is in the plan."""
    plans = (STRATEGIES[name].plan(graph, rounds, rng) for rng in seeded(trials))
    return np.bincount(np.concatenate([np.unique(np.concatenate(plan)) for plan in plans]), minlength=graph.m) / trials


def near(shares, chances, trials=400):
    chances = np.array(chances)
    return close_to(shares, np.sqrt(chances * (1 - chances) / trials), chances).all()


def test_sampled_matchings_toss_each_edge_apart_and_at_its_own_p():
    apart = Graph.from_edges(["ab", "cd", "ef"], p=[0.1, 0.8, 1])
    assert near(share_asked(apart, "sampled-matchings", 1), [0.1, 0.8, 1])
    assert near(share_asked(apart, "sampled-matchings", 2), [0.19, 0.96, 1])
    plans = [STRATEGIES["sampled-matchings"].plan(apart.with_p(0.3), 1, rng) for rng in seeded(400)]
    assert near(np.bincount([len(batch) for (batch,) in plans], minlength=4) / 400, [0.343, 0.441, 0.189, 0.027])
    # The middle edge is matched when it is alone, and half the time when it has one rival.
    path = Graph.from_edges(["ab", "bc", "cd"], p=[0.2, 0.9, 0.2])
    assert near(share_asked(path, "sampled-matchings", 1)[1], 0.9 * (0.64 + 0.32 / 2))


@pytest.mark.parametrize("name", ["non-adaptive", "budgeted-random", "sampled-matchings", "edcs"])
def test_ties_favour_no_edge_of_a_star(name):
    star = Graph.from_networkx(nx.star_graph(4), p=1)
    assert near(share_asked(star, name, 1), [1 / 4] * 4)


def test_a_budget_goes_to_neighbours_picked_uniformly_and_a_group_may_pick_first():
    graph = Graph.build("abcdef", [(0, 1), (0, 2), (0, 3), (0, 4), (4, 5)], groups="HLLLLL")
    asked = np.array([np.isin(range(5), spend_budgets(graph, 1, rng, first="H")[0]) for rng in seeded(400)])
    assert near(asked.mean(axis=0), [1 / 4] * 4 + [3 / 4])


@pytest.mark.parametrize("name", PLANNED)
def test_a_matched_vertex_stays_matched_and_zero_rounds_ask_nothing(name):
    for seed in range(5):
        trace = stochvis.run(KARATE, name, 5, seed)
        assert (np.diff([KARATE.degrees(played.matching) for played in trace.rounds], axis=0) >= 0).all()
    assert stochvis.run(KARATE, name, 0).rounds == ()


def test_a_plan_becomes_a_strategy_that_never_sees_an_edge_with_p_0():
    def one_by_one(graph, rounds, rng):
        return [np.array([edge]) for edge in range(rounds)]

    def backwards(graph, rounds, rng):
        return one_by_one(graph, graph.m, rng)[::-1][:rounds]

    mine = planned("mine", "Mine", "In order.", one_by_one, loop="each round:", body=["one more"], sentence="Next.")
    assert (mine.name, mine.title, mine.summary, mine.plan_sentence) == ("mine", "Mine", "In order.", "Next.")
    assert mine.nested
    assert not planned("", "", "", backwards, loop="", body=[], sentence="", nested=False).nested
    assert [phase for phase, _ in mine.pseudocode] == ["start", "", "plan", "queries", "answers", "done"]
    assert [line for _, line in mine.pseudocode[1:3]] == ["each round:", "  one more"]
    graph = Graph.from_edges(["ab", "bc", "cd", "de", "ef"], p=[0, 1, 1, 1, 0])
    for strategy, edges in ((mine, [1, 2]), (with_plan(mine, backwards), [3, 2])):
        assert play(graph, strategy, 2, 1).queried_after(2).tolist() == edges
        assert np.concatenate(strategy.plan(graph, 2, None)).tolist() == edges
