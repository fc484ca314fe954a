import math
from dataclasses import replace
from itertools import cycle

import networkx as nx
import numpy as np
import pytest
from exchanges import best_exchange, each_route, pool_with_donors, worth
from helpers import seeded
from scipy.optimize import linear_sum_assignment

from stochvis.kidney import clearing, cycles
from stochvis.kidney.chains import chain_columns
from stochvis.kidney.clearing import Clearing
from stochvis.kidney.crossmatch import plans
from stochvis.kidney.exchange import Heaviest, Selection
from stochvis.kidney.generators import POPULATIONS, generate
from stochvis.kidney.pool import Pool
from stochvis.kidney.risk import failure_rates

CHANCES = [[1.0], [0.5], [0.1], [0.0, 0.7, 1.0], [0.05, 0.31, 0.5, 0.77, 0.95]]
SCORES = [[0, 1, 2, 76, 100], [0.013, 0.4, 0.97], [-3, 1, 5], [1e-5, 3e-4], [7e5, 2e7]]


def only(method, monkeypatch):
    if method == "generated":
        monkeypatch.setattr(clearing.Listed, "solve", lambda *given: None)
    else:
        monkeypatch.setattr(clearing, "FEW", 10**6)


@pytest.fixture(params=["listed", "generated"])
def method(request, monkeypatch):
    only(request.param, monkeypatch)


def check_routes(pool, exchange, routes):
    chosen = exchange.cycles + exchange.chains
    assert set(chosen) <= set(routes)
    members = [v for route in chosen for v in set(pool.arcs[list(route)].flat)]
    assert len(members) == len(set(members))


def check_against_brute_force(pool, exchange, routes, chance):
    check_routes(pool, exchange, routes)
    ones = np.ones(pool.m)
    assert exchange.optimal
    assert exchange.expected == pytest.approx(worth(pool, exchange.cycles + exchange.chains, chance, ones))
    assert exchange.expected == pytest.approx(best_exchange(pool, routes, chance, ones)[0])


def test_clearing_agrees_with_brute_force(method):
    for rng, chances in zip(seeded(100), cycle(CHANCES), strict=False):
        pool, caps = pool_with_donors(rng), (int(rng.integers(0, 5)), int(rng.integers(0, 13)))
        chance = rng.choice(chances, pool.m)
        check_against_brute_force(pool, Clearing(pool, *caps).solve(chance, rng=rng), each_route(pool, *caps), chance)


def test_scores_agree_with_brute_force(method):
    for rng, scores in zip(seeded(40), cycle(SCORES), strict=False):
        pool, caps = pool_with_donors(rng), (int(rng.integers(2, 5)), int(rng.integers(0, 5)))
        pool = replace(pool, score=rng.choice(scores, pool.m).astype(float))
        chance, routes, ones = rng.choice(CHANCES[rng.integers(5)], pool.m), each_route(pool, *caps), np.ones(pool.m)
        for objective, gains in {"score": [pool.score], "transplants-then-score": [ones, pool.score]}.items():
            exchange = Clearing(pool, *caps, objective).solve(chance, rng=rng)
            check_routes(pool, exchange, routes)
            own = [worth(pool, exchange.cycles + exchange.chains, chance, gain) for gain in (ones, pool.score)]
            assert exchange.optimal
            assert [exchange.expected, exchange.score] == pytest.approx(own)
            assert own[-len(gains) :] == pytest.approx(best_exchange(pool, routes, chance, *gains))


def test_later_rounds_forbid_exactly_the_earlier_cycles_and_chains(method):
    for rng in seeded(25):
        pool, caps = pool_with_donors(rng), (int(rng.integers(2, 5)), int(rng.integers(0, 5)))
        routes = each_route(pool, *caps)
        for plan in plans(Clearing(pool, *caps), 0.5, 3, rng):
            check_against_brute_force(pool, plan, routes, np.full(pool.m, 0.5))
            routes = [route for route in routes if route not in plan.cycles + plan.chains]


@pytest.mark.parametrize(("population", "pairs"), [("saidman", 45), ("sparse", 110)])
@pytest.mark.parametrize("risk", [0, 0.3, 0.5, "pra"])
def test_both_methods_agree_past_brute_force(monkeypatch, population, pairs, risk):
    for rng in seeded(2):
        pool = generate(POPULATIONS[population], pairs, int(rng.integers(0, 4)), rng)
        chance, found = 1 - (failure_rates(pool, risk, None) if risk == "pra" else risk), []
        for each in ("listed", "generated"):
            with monkeypatch.context() as patch:
                only(each, patch)
                found.append(Clearing(pool, 3, 3).solve(chance))
        assert found[0].optimal
        assert found[1].optimal
        assert found[1].expected == pytest.approx(found[0].expected)


def test_weighted_swaps_agree_with_networkx(method):
    for rng in seeded(4):
        pool = generate(POPULATIONS["saidman"], 90, 0, rng)
        chance = rng.choice([0.5, 0.9, 1.0], pool.m)
        weight = dict(zip(map(tuple, pool.arcs.tolist()), chance, strict=True))
        swaps = nx.Graph((u, v, {"weight": 2 * q * weight[v, u]}) for (u, v), q in weight.items() if (v, u) in weight)
        best = sum(swaps.edges[edge]["weight"] for edge in nx.max_weight_matching(swaps))
        assert Clearing(pool, 2, 0).solve(chance).expected == pytest.approx(best)


@pytest.mark.parametrize(("pairs", "altruists", "caps"), [(600, 30, (3, 3)), (400, 20, (4, 3)), (200, 10, (3, 12))])
def test_a_pool_too_large_to_list_is_proved(pairs, altruists, caps):
    """No exchange beats the best assignment of donors to patients, in which cycles and chains have no cap."""
    pool = generate(POPULATIONS["saidman"], pairs, altruists, np.random.default_rng(0))
    exchange = Clearing(pool, *caps).solve()
    assert exchange.optimal
    assert exchange.expected == len(exchange.arcs) == uncapped_transplants(pool)
    assert [np.bincount(pool.arcs[exchange.arcs, end]).max() for end in (0, 1)] == [1, 1]
    for routes, cap, closes in ((exchange.cycles, caps[0], True), (exchange.chains, caps[1], False)):
        for tails, heads in (pool.arcs[list(route)].T for route in routes):
            assert len(tails) <= cap
            assert (tails[1:] == heads[:-1]).all()
            assert tails[0] == heads[-1] if closes else pool.altruist[tails[0]]


def uncapped_transplants(pool):
    weights = np.full((pool.n, pool.n), -math.inf)
    np.fill_diagonal(weights, 0)
    weights[:, pool.altruist] = 0
    weights[tuple(pool.arcs.T)] = 1
    return weights[linear_sum_assignment(weights, maximize=True)].sum()


def test_the_written_out_program_gives_a_proof_that_generation_could_not(monkeypatch):
    pool = generate(POPULATIONS["saidman"], 40, 2, np.random.default_rng(0))
    best = Clearing(pool, 3, 3).solve()
    monkeypatch.setattr(clearing, "MANY", 0)
    monkeypatch.setattr(clearing, "generated", lambda *given: Heaviest((), (), 0, 40))
    assert Clearing(pool, 3, 3).solve() == best
    monkeypatch.setattr(clearing, "MOST", 0)
    assert not Clearing(pool, 3, 3).solve().optimal


@pytest.mark.parametrize(("first", "second"), [((3, 9), (5, 12)), ((5, 12), (3, 9))])
def test_two_searches_without_a_proof_give_the_better_exchange_and_the_lower_bound(monkeypatch, first, second):
    written_out = iter([None, Heaviest((), (), *second)])
    monkeypatch.setattr(clearing, "generated", lambda *given: Heaviest((), (), *first))
    monkeypatch.setattr(clearing.Listed, "solve", lambda *given: next(written_out))
    exchange = Clearing(Pool.build(map(str, range(20)), np.argwhere(np.ones((20, 20)))), 2, 0).solve()
    assert (exchange.expected, exchange.gap, exchange.optimal) == (5, 4, False)


def test_chains_with_a_chance_for_each_arc_are_not_written_out():
    pool, rng = generate(POPULATIONS["saidman"], 60, 3, np.random.default_rng(0)), np.random.default_rng(1)
    assert chain_columns(pool, rng.random(pool.m), np.ones(pool.m), 3, [], 10**9) is None
    assert chain_columns(pool, rng.choice([0.5, 1], pool.m), np.ones(pool.m), 12, [], 10**9)


def test_a_cycle_is_all_or_nothing_and_a_chain_stops_at_its_first_failure():
    exchange = Selection(((0, 1), (2, 3)), ((4, 5, 6),))
    assert exchange.carried_out(np.array([1, 1, 1, 0, 1, 0, 1], bool)).tolist() == [0, 1, 4]


def test_a_time_limit_gives_a_valid_exchange_and_an_honest_bound(method):
    pool = generate(POPULATIONS["sparse"], 250, 10, np.random.default_rng(0))
    hurried, best = (Clearing(pool, 3, 3).solve(seconds=seconds) for seconds in (1e-9, math.inf))
    assert not hurried.optimal
    assert 0 < hurried.expected <= best.expected <= hurried.expected + hurried.gap < math.inf
    assert np.bincount(pool.arcs[hurried.arcs, 1]).max() == 1


def test_cycles_are_listed_only_if_there_is_room():
    everyone = Pool.build(map(str, range(30)), np.argwhere(np.ones((30, 30))))
    total = math.comb(30, 2) + 2 * math.comb(30, 3)
    assert len(cycles.short_cycles(everyone, 3, total)) == total
    assert cycles.short_cycles(everyone, 3, total - 1) is None


@pytest.mark.parametrize("chance", [1.0, 0.5, 0.1])
def test_a_hurried_bound_is_true_and_no_weaker_than_counting_patients(method, chance):
    for rng in seeded(2):
        pool = generate(POPULATIONS["saidman"], 60, 3, rng)
        best, hurried = (Clearing(pool, 3, 3).solve(chance, seconds=seconds) for seconds in (math.inf, 0))
        assert (
            best.expected - 1e-9 <= hurried.expected + hurried.gap <= chance * len(set(pool.arcs[:, 1].tolist())) + 1e-9
        )
