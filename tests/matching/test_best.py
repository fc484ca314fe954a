"""Best play and the hunt, against exact values and a brute force of their own."""

import itertools
import math
import random
from fractions import Fraction
from functools import cache
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from helpers import close_to, reference_size

import stochvis
from stochvis import Graph, InputError
from stochvis.api.given import as_strategy
from stochvis.generators.gallery import exhibit
from stochvis.matching.best import exact, hunt
from stochvis.matching.best.exact import BestPlay, Position
from stochvis.matching.best.hunt import MEASURE, Hunt, Quarry, atlas
from stochvis.matching.best.parting import parting
from stochvis.matching.best.shortfall import luckiest, shortfall
from stochvis.matching.play import play
from stochvis.matching.strategies import STRATEGIES, strategy_named
from stochvis.trials.stopping import Stopped, stoppable
from stochvis.view.scenes.best import about_ties, as_run, measure, side_by_side, why

ADAPTIVE = STRATEGIES["adaptive"]


def small_graph(seed):
    rng = np.random.default_rng(seed)
    edges = list(nx.gnm_random_graph(6, int(rng.integers(3, 8)), seed).edges)
    return Graph.build("abcdef", edges, rng.choice([0, 0.2, 0.5, 0.7, 0.9, 1], len(edges)))


def subsets(edges):
    return [frozenset(each) for size in range(len(edges) + 1) for each in itertools.combinations(edges, size)]


def outcomes(graph, asked):
    for passed in subsets(asked):
        yield passed, math.prod(graph.p[edge] if edge in passed else 1 - graph.p[edge] for edge in asked)


def within(graph, edges, budget):
    return [each for each in subsets(edges) if graph.degrees(np.array([*each], int)).max() <= budget]


def brute_force(graph):
    """Over every matching of the untested edges, maximal or not."""

    @cache
    def value(confirmed, untested, rounds):
        if not rounds:
            return (
                reference_size(graph, np.array([*confirmed], int))
                if untested == frozenset()
                else value(confirmed, frozenset(), 0)
            )
        return max(
            sum(
                chance * value(confirmed | passed, untested - move, rounds - 1)
                for passed, chance in outcomes(graph, move)
            )
            for move in within(graph, untested, 1)
        )

    return value


def over_all_draws(graph, strategy, rounds, seed=1):
    return sum(
        chance * len(play(graph, strategy, rounds, seed, np.isin(range(graph.m), [*passed])).matching)
        for passed, chance in outcomes(graph, range(graph.m))
        if chance
    )


@pytest.mark.parametrize(
    ("graph", "values"),
    [
        (nx.complete_graph(3), "3/4 7/8 7/8 7/8"),
        (nx.complete_graph(5), "3/2 13/8 57/32 57/32"),
        (nx.complete_bipartite_graph(3, 3), "69/32 129/64 309/128 309/128"),
        (nx.grid_2d_graph(3, 3), "95/32 45/16 419/128 6527/2048"),
        (nx.petersen_graph(), "1777/512 13/4 31153/8192 126703/32768"),
    ],
)
def test_the_known_values(graph, values):
    results = [stochvis.best(graph, rounds) for rounds in (2, 3)]
    assert [value for each in results for value in (each.adaptive, each.non_adaptive)] == list(
        map(Fraction, values.split())
    )


@pytest.mark.parametrize("seed", range(10))
def test_values_and_both_strategies_agree_with_brute_force(seed):
    graph, rounds = small_graph(seed), 1 + seed % 4
    value, every, best = brute_force(graph), frozenset(range(graph.m)), stochvis.best(graph, rounds)

    def worth(batch):
        return sum(chance * value(passed, frozenset(), 0) for passed, chance in outcomes(graph, batch))

    adaptive, batch = value(frozenset(), every, rounds), max(map(worth, within(graph, every, rounds)))
    assert (best.omniscient, best.adaptive, best.non_adaptive) == pytest.approx((worth(every), adaptive, batch))
    for name, wanted in [("best-adaptive", adaptive), ("best-batch", batch)]:
        assert over_all_draws(graph, strategy_named(name), rounds) == pytest.approx(wanted)
    played = stochvis.run(graph, "best-adaptive", rounds).rounds
    assert all(graph.degrees(each.queried).max() == 1 and graph.p[each.queried].all() for each in played)
    assert best.first_queries == (graph.labelled(played[0].queried) if played else [])
    assert max(dict(nx.Graph(best.plan).degree).values(), default=0) <= rounds


def test_a_search_that_is_stopped_or_short_of_memory_gives_the_same(monkeypatch):
    monkeypatch.setattr(exact, "FULL", 2**14)
    monkeypatch.setattr(exact, "QUICK_EDGES", 5)
    best, looks = BestPlay(exhibit("petersen"), 3), itertools.count()
    with pytest.raises(Stopped), stoppable(lambda: next(looks) > 5):
        best.value(Position(3))
    assert best.value(Position(3)) == 31153 / 8192


@pytest.mark.parametrize(("rounds", "most"), [(1, 20), (3, 20), (4, 16)])
def test_best_play_reaches_its_limit_and_names_it(rounds, most):
    at, past = (Graph.from_edges([(f"u{i}", f"v{i}") for i in range(edges)]) for edges in (most, most + 1))
    assert (exact.within_reach(at, rounds), exact.within_reach(past, rounds)) == (True, False)
    assert exact.best_play(at, rounds).value(Position(rounds)) == most / 2
    with pytest.raises(InputError, match=f"at most 20 edges with up to 3 rounds, and 16.*This has {most + 1} edges"):
        stochvis.best(past, rounds)


def test_edges_that_cannot_exist_do_not_count():
    assert stochvis.best(exhibit("karate").with_p([1] + [0] * 77), 50).adaptive == 1
    assert repr(stochvis.best(Graph.from_edges([]))) == "Best(omniscient=0, adaptive=0, non_adaptive=0)"


def greedy(known):
    matched = {v for pair in known.matching for v in pair}
    return nx.maximal_matching(nx.Graph(sorted(known.untested.subgraph(set(known.graph) - matched).edges)))


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("given", ["adaptive", greedy])
def test_a_strategy_without_luck_is_valued_exactly(given, seed):
    graph, strategy = small_graph(seed), as_strategy(given)
    found = shortfall(graph, strategy, 2, range(3))
    assert (found.exact, found.batch, found.in_class) == (True, False, True)
    assert found.value == pytest.approx(over_all_draws(graph, strategy, 2))


def test_a_strategy_with_luck_is_averaged_over_its_seeds():
    graph, strategy = Graph.from_networkx(nx.house_graph()), STRATEGIES["non-adaptive"]
    found = shortfall(graph, strategy, 2, range(6))
    assert (found.exact, found.batch, found.best) == (False, True, stochvis.best(graph).non_adaptive)
    assert found.value == pytest.approx(np.mean([over_all_draws(graph, strategy, 2, seed) for seed in range(6)]))


def test_a_function_is_put_in_its_class_and_may_not_hide_its_luck():
    triangle = Graph.from_networkx(nx.complete_graph(3))
    found = shortfall(triangle, as_strategy(lambda known: known.untested.edges), 2, range(3))
    assert (found.batch, found.ratio) == (True, 1)
    lucky = as_strategy(lambda known: [sorted(known.untested.edges)[known.rng.integers(2)]])
    assert not shortfall(triangle, lucky, 2, range(20)).exact
    hidden = random.Random(1)
    with pytest.raises(InputError, match=r"known\.rng"):
        shortfall(exhibit("petersen"), as_strategy(lambda known: [hidden.choice([*known.untested.edges])]), 3, range(3))


@cache
def hunted(quarry, beyond=0):
    search = Hunt(quarry)
    return [search.step() for _ in range(len(search.small) + beyond)][-1]


def test_algorithm_1_on_every_small_graph():
    graphs = [Graph.from_networkx(each) for each in atlas() if each.size() <= 8]
    ratios = [shortfall(graph, ADAPTIVE, 2, range(1)).ratio for graph in graphs]
    assert (len(ratios), ratios.count(1), min(ratios)) == (199, 162, pytest.approx(65 / 69))
    assert hunted(Quarry(ADAPTIVE)).ratio == min(ratios)


@pytest.mark.parametrize(("vertices", "edges"), [(2, 1), (4, 3), (4, 8), (9, 5)])
def test_a_hunt_tries_graphs_up_to_its_limits_and_none_past_them(monkeypatch, vertices, edges):
    tried = []

    def no_loss(graph, *_):  # so that local changes start from one edge, and all are taken
        tried.append(graph)
        return SimpleNamespace(graph=graph, ratio=1)

    monkeypatch.setattr(hunt, "shortfall", no_loss)
    search = Hunt(Quarry(ADAPTIVE, p=0.3, vertices=vertices, edges=edges))
    for steps, most_vertices in ((len(search.small), min(vertices, edges + 1)), (150, vertices)):
        tried.clear()
        for _ in range(steps):
            search.step()
        assert max(graph.m for graph in tried) == min(edges, math.comb(vertices, 2))
        assert min(vertices, edges + 1) <= max(graph.n for graph in tried) <= most_vertices
        assert {p for graph in tried for p in graph.p} == {0.3}


def test_local_changes_find_worse_and_a_random_find_is_measured_afresh():
    quarry = Quarry(ADAPTIVE, p=None, vertices=5, edges=4)
    first, later = hunted(quarry), hunted(quarry, 200)
    assert later.ratio < first.ratio
    assert later.value == pytest.approx(over_all_draws(later.graph, ADAPTIVE, 2))
    found = hunted(Quarry(STRATEGIES["non-adaptive"], vertices=5, edges=5))
    again = shortfall(found.graph, STRATEGIES["non-adaptive"], 2, range(MEASURE))
    assert len(found.trees) == MEASURE
    assert close_to(found.value, found.margin / 2, again.value, again.margin / 2)


def test_a_find_opens_where_the_two_part():
    found = hunted(Quarry(ADAPTIVE))
    parted, value = parting(found, ADAPTIVE), brute_force(found.graph)
    run, theirs, rival, at = side_by_side(as_run(found, "adaptive"), found, ADAPTIVE, parted)
    steps = theirs.steps[run.step], rival.steps[at]
    earlier = frozenset(run.trace.queried_after(parted.r - 1).tolist())
    for step, choice in zip(steps, (parted.theirs, parted.better), strict=True):
        asked = frozenset(step.marks["query"].tolist())
        assert (step.round, asked) == (parted.r, frozenset(choice.asked.tolist()))
        confirmed, untested = earlier & {*run.trace.existing}, frozenset(range(found.graph.m)) - earlier - asked
        worth = sum(p * value(confirmed | passed, untested, 2 - parted.r) for passed, p in outcomes(found.graph, asked))
        assert choice.in_the_end == pytest.approx(worth)
    assert theirs.steps[-1].size < rival.steps[-1].size
    assert f"ends with {parted.better.in_the_end:.2f} pairs on average, against {parted.theirs.in_the_end:.2f}" in why(
        found, parted
    )
    assert f"averages {found.value:.2f} pairs, and best adaptive play {found.best:.2f}. That is 94.2%" in measure(
        found, "It"
    )


def test_what_is_said_of_ties_and_of_why():
    star = Graph.from_edges(["ab", "ac"], [0.1, 0.9])
    found = shortfall(star, ADAPTIVE, 1, range(1))
    assert about_ties(found, luckiest(found, ADAPTIVE)).endswith("in another order, it loses nothing.")
    assert "asks a–c in place of a–b. That spends the budget on likelier edges" in why(found, parting(found, ADAPTIVE))
    # Algorithm 1 must hope for both ends of this path, in any order.
    path = Graph.from_edges(["ab", "bc", "cd"], [0.1, 0.9, 0.1])
    found = shortfall(path, ADAPTIVE, 1, range(1))
    assert (found.ratio, about_ties(found, luckiest(found, ADAPTIVE))) == (pytest.approx(2 / 9), "")


def test_ties_stay_as_they_are_since_saved_runs_replay_through_them():
    asked = {
        name: [each.queried.tolist() for each in stochvis.run(exhibit("petersen"), name, 2).rounds]
        for name in ("best-adaptive", "best-batch")
    }
    assert asked == {
        "best-adaptive": [[2, 4, 6, 8, 9], [3, 7, 12, 14]],
        "best-batch": [[0, 1, 4, 5, 6, 8, 9, 10, 11, 13]],
    }


@pytest.mark.parametrize("strategy", STRATEGIES.values(), ids=STRATEGIES)
def test_any_loss_of_any_strategy_is_shown_and_explained(strategy):
    for seed in range(12):
        found = shortfall(small_graph(seed), strategy, 1 + seed % 3, range(4))
        assert found.ratio <= 1 + 1e-9 or not found.in_class
        assert f"{found.best:.2f}"[:-1] in measure(found, "It")
        if parted := parting(found, strategy):
            _, theirs, rival, _ = side_by_side(as_run(found, strategy.name), found, strategy, parted)
            assert parted.better.in_the_end > parted.theirs.in_the_end
            assert why(found, parted).startswith("They part")
            assert (theirs.exists == rival.exists).all()
        assert parted or not found.falls_short
