"""The searches against every route's reduced cost, at any prices. A proof of optimality rests on them."""

import numpy as np
import pytest
from exchanges import each_route, pool_with_donors, worth
from helpers import best_disjoint, seeded

from stochvis.kidney.pricing import routes as pricing
from stochvis.solver.generated.relaxation import Prices


@pytest.fixture(scope="module")
def cases():
    """What a source is made of, some prices, and each route's vertices and reduced cost."""
    made = []
    for rng in seeded(150):
        pool, caps = pool_with_donors(rng), (int(rng.integers(2, 5)), int(rng.integers(0, 7)))
        if not pool.m:
            continue
        chance = rng.choice(rng.uniform(0.05, 1, rng.choice([1, 2, 30])), pool.m)
        gain = rng.choice([np.ones(pool.m), rng.uniform(0, 2, pool.m), rng.uniform(-1, 2, pool.m)])
        groups = rng.random((rng.integers(4), pool.n)) < 0.7
        prices = Prices(rng.uniform(0, rng.random(), pool.n), groups, rng.uniform(0, 0.6, len(groups)))
        routes = each_route(pool, *caps)
        barred = [route for route in routes if rng.random() < 0.1]
        reduced = {}
        for route in set(routes) - set(barred):
            vertices = sorted(set(pool.arcs[list(route)].flat))
            paid = prices.duals[vertices].sum() + prices.tolls @ (groups[:, vertices].sum(axis=1) // 2)
            if (value := worth(pool, [route], chance, gain)) > 0:
                reduced[frozenset(route)] = vertices, value - paid
        made.append(((pool, chance, gain, *caps, barred), prices, reduced))
    return made


def sources(cases):
    for (given, prices, reduced), rng in zip(cases, seeded(len(cases)), strict=True):
        yield pricing.Routes(*given, rng), prices, reduced


def found(sets, prices, reduced):
    names = [frozenset(name) - {-1} for name in sets.names.tolist()]
    assert prices.reduced(sets).tolist() == pytest.approx([reduced[name][1] for name in names])
    return names


@pytest.mark.parametrize("floor", [-0.4, 0.05])
def test_all_routes_above_a_floor_are_listed_once(cases, floor):
    for source, prices, reduced in sources(cases):
        wanted = {route for route, (_, value) in reduced.items() if value > floor}
        names = found(source.all_above(prices, floor, max(1, len(wanted))), prices, reduced)
        assert (set(names), len(names)) == (wanted, len(wanted))
        assert len(wanted) < 2 or source.all_above(prices, floor, len(wanted) - 1) is None


def test_the_best_route_is_found_and_the_excess_bounds_any_packing(cases):
    for source, prices, reduced in sources(cases):
        sets, excess = source.best(prices)
        gains = [(vertices, value) for vertices, value in reduced.values() if value > 0]
        most = max((reduced[name][1] for name in found(sets, prices, reduced)), default=0)
        assert most == pytest.approx(max((value for _, value in gains), default=0))
        assert excess >= best_disjoint(gains) - 1e-9
        assert (excess > 0) == bool(gains) == bool(found(source.better(prices), prices, reduced))


def test_a_search_that_gives_up_still_bounds_and_never_claims_a_whole_list(cases, monkeypatch):
    monkeypatch.setattr(pricing, "THOROUGH_STEPS", 1)
    gave_up = 0
    for source, prices, reduced in sources(cases):
        assert source.best(prices)[1] >= best_disjoint(each for each in reduced.values() if each[1] > 0) - 1e-9
        sets = source.all_above(prices, -9, 10_000)
        gave_up += sets is None
        assert sets is None or len(sets.weights) == len(reduced)
    assert gave_up
