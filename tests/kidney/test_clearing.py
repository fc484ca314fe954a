import math

import networkx as nx
import numpy as np
import pytest
from helpers import best_disjoint, seeded

from stochvis.kidney import cycles
from stochvis.kidney.clearing import Clearing, Exchange
from stochvis.kidney.crossmatch import plans
from stochvis.kidney.generators import POPULATIONS, generate
from stochvis.kidney.pool import Pool


def small_pool(rng):
    pairs, altruists = int(rng.integers(2, 8)), int(rng.integers(0, 3))
    arcs = np.argwhere(rng.random((pairs + altruists, pairs)) < rng.uniform(0.2, 0.6))
    return Pool.build(map(str, range(pairs + altruists)), arcs, np.arange(pairs + altruists) >= pairs)


def every_route(pool, chance, cycle_cap, chain_cap):
    """(vertices, expected transplants) for each cycle and chain, by its arcs, listed with networkx."""
    network = nx.DiGraph((u, v, {"arc": arc}) for arc, (u, v) in enumerate(pool.arcs.tolist()))
    routes = {}
    for cycle in nx.simple_cycles(network, cycle_cap):
        arcs = [network.edges[step]["arc"] for step in nx.utils.pairwise(cycle, cyclic=True)]
        routes[frozenset(arcs)] = cycle, len(arcs) * chance[arcs].prod()
    for altruist in set(np.flatnonzero(pool.altruist)) & set(network):
        for chain in nx.all_simple_paths(network, altruist, set(network) - {altruist}, chain_cap):
            arcs = [network.edges[step]["arc"] for step in nx.utils.pairwise(chain)]
            routes[frozenset(arcs)] = chain, chance[arcs].cumprod().sum()
    return routes


def check_against_brute_force(exchange, routes):
    chosen = [routes[frozenset(route)] for route in exchange.cycles + exchange.chains]
    members = [v for vertices, _ in chosen for v in vertices]
    assert len(members) == len(set(members))
    assert exchange.optimal
    assert exchange.expected == pytest.approx(sum(value for _, value in chosen))
    assert exchange.expected == pytest.approx(best_disjoint(routes.values()))


@pytest.mark.parametrize("chances", [[1.0], [0.5], [0.1], [0.0, 0.7, 1.0]], ids=str)
def test_clearing_agrees_with_brute_force(chances):
    for rng in seeded(150):
        pool, caps = small_pool(rng), (int(rng.integers(2, 5)), int(rng.integers(0, 7)))
        chance = rng.choice(chances, pool.m)
        check_against_brute_force(Clearing(pool, *caps).solve(chance, rng=rng), every_route(pool, chance, *caps))


def test_later_rounds_forbid_exactly_the_earlier_cycles_and_chains():
    for rng in seeded(100):
        pool, caps = small_pool(rng), (int(rng.integers(2, 5)), int(rng.integers(0, 5)))
        routes = every_route(pool, np.full(pool.m, 0.5), *caps)
        for plan in plans(Clearing(pool, *caps), 0.5, 4, rng):
            check_against_brute_force(plan, routes)
            for route in plan.cycles + plan.chains:
                del routes[frozenset(route)]


def test_weighted_swaps_agree_with_networkx():
    for rng in seeded(10):
        pool = generate(POPULATIONS["saidman"], 90, 0, rng)
        chance = rng.choice([0.5, 0.9, 1.0], pool.m)
        weight = dict(zip(map(tuple, pool.arcs.tolist()), chance, strict=True))
        swaps = nx.Graph((u, v, {"weight": 2 * q * weight[v, u]}) for (u, v), q in weight.items() if (v, u) in weight)
        best = sum(swaps.edges[edge]["weight"] for edge in nx.max_weight_matching(swaps))
        assert Clearing(pool, 2, 0).solve(chance).expected == pytest.approx(best)


def test_a_cycle_is_all_or_nothing_and_a_chain_stops_at_its_first_failure():
    exchange = Exchange(((0, 1), (2, 3)), ((4, 5, 6),), 0, 0)
    assert exchange.carried_out(np.array([1, 1, 1, 0, 1, 0, 1], bool)).tolist() == [0, 1, 4]


def test_a_time_limit_gives_a_valid_exchange_and_an_honest_bound():
    pool = generate(POPULATIONS["saidman"], 150, 5, np.random.default_rng(0))
    clearing = Clearing(pool, 3, 4)
    hurried, best = clearing.solve(seconds=1e-9), clearing.solve()
    assert not hurried.optimal
    assert 0 < hurried.expected <= best.expected <= hurried.bound < math.inf
    assert np.bincount(pool.arcs[hurried.arcs, 1]).max() == 1


def test_cycles_are_listed_only_if_there_is_room():
    everyone = Pool.build(map(str, range(30)), np.argwhere(np.ones((30, 30))))
    total = math.comb(30, 2) + 2 * math.comb(30, 3)
    assert len(cycles.short_cycles(everyone, 3, total)) == total
    assert cycles.short_cycles(everyone, 3, total - 1) is None


@pytest.mark.parametrize("chance", [1.0, 0.5, 0.1])
def test_a_hurried_bound_is_true_and_no_weaker_than_counting_patients(chance):
    for rng in seeded(4):
        pool = generate(POPULATIONS["saidman"], 60, 3, rng)
        clearing = Clearing(pool, 3, 3)
        reachable = len(set(pool.arcs[:, 1].tolist()))
        assert clearing.solve(chance).expected - 1e-9 <= clearing.solve(chance, seconds=0).bound
        assert clearing.solve(chance, seconds=0).bound <= chance * reachable + 1e-9
