"""Kidney exchange by brute force, and with searches that are cut short."""

from dataclasses import replace
from functools import cache
from itertools import product
from unittest.mock import patch

import networkx as nx
import numpy as np
from helpers import best_disjoint

from stochvis.kidney.clearing import Clearing
from stochvis.kidney.pool import Pool


def pool_routes(pool, cycle_cap, chain_cap):
    """Each cycle and chain as its list of arcs (donor, patient), by networkx."""
    network = nx.DiGraph(pool.arcs.tolist())
    cycles = [list(nx.utils.pairwise(cycle, cyclic=True)) for cycle in nx.simple_cycles(network, cycle_cap)]
    chains = [
        list(nx.utils.pairwise(chain))
        for altruist in set(np.flatnonzero(pool.altruist).tolist()) & set(network)
        for chain in nx.all_simple_paths(network, altruist, set(network) - {altruist}, chain_cap)
    ]
    return cycles + chains


def expected_transplants(route, chance):
    """``chance`` is by arc. A cycle needs all its arcs, and a chain runs to its first failure."""
    reached = np.cumprod([chance[arc] for arc in route], dtype=float)
    return float(len(route) * reached[-1] if route[0][0] == route[-1][1] else reached.sum())


def most_transplants(routes, chance):
    return best_disjoint(({v for arc in route for v in arc}, expected_transplants(route, chance)) for route in routes)


def routes_among(arcs):
    """Disjoint arcs, joined up into their cycles and chains."""
    network = nx.DiGraph(list(arcs))
    parts = [network.subgraph(part) for part in nx.weakly_connected_components(network)]
    return [list(nx.edge_dfs(part, min(part, key=part.in_degree))) for part in parts]


def random_pool(rng):
    """Small enough for brute force, with blood groups and PRAs on both sides of the line for sensitised."""
    pairs, altruists = int(rng.integers(2, 8)), int(rng.integers(0, 3))
    n = pairs + altruists
    return Pool.build(
        [f"v{'abcdefghi'[v]}" for v in range(n)],
        np.argwhere(rng.random((n, pairs)) < rng.uniform(0.25, 0.6)),
        np.arange(n) >= pairs,
        patient_blood=rng.choice(["O", "A", "AB"], n).tolist(),
        pra=rng.choice([0.05, 0.45, 0.79, 0.8, 0.95], n),
    )


def pool_with_donors(rng):
    """In half of them, some patients have two donors."""
    pool = random_pool(rng)
    second = (rng.random((pool.n, pool.pairs)) < 0.3) & (rng.random((pool.n, 1)) < rng.choice([0, 0.5]))
    more = np.argwhere(second & ~pool.altruist[:, None])
    givers = [f"first of {u}" for u, _ in pool.arcs] + [f"second of {u}" for u, _ in more]
    arcs = np.vstack([pool.arcs, more])
    return Pool.build(pool.labels, arcs, pool.altruist, pra=pool.pra, givers=givers, several=more[:, 0].tolist())


def each_route(pool, cycle_cap, chain_cap):
    """As tuples of arc numbers, once for each choice of donors. A cycle starts at its least."""
    numbers = {}
    for arc, ends in enumerate(pool.arcs.tolist()):
        numbers.setdefault(tuple(ends), []).append(arc)
    routes = []
    for route in pool_routes(pool, cycle_cap, chain_cap):
        first = route.index(min(route)) if route[0][0] == route[-1][1] else 0
        routes += product(*(numbers[ends] for ends in route[first:] + route[:first]))
    return routes


def worth(pool, routes, chance, gain):
    total = 0.0
    for route in routes:
        reached = np.cumprod([chance[arc] for arc in route], dtype=float)
        chain = pool.altruist[pool.arcs[route[0], 0]]
        total += sum(gain[arc] * reached[at if chain else -1] for at, arc in enumerate(route))
    return total


def best_exchange(pool, routes, chance, *gains):
    """The most of the first gain, then of the second among those."""
    best_on = {}
    for route in routes:
        vertices = frozenset(pool.arcs[list(route)].ravel().tolist())
        values = tuple(round(worth(pool, [route], chance, gain), 13) for gain in gains)
        best_on[vertices] = max(values, best_on.get(vertices, values))

    @cache
    def best(free):
        if not free:
            return (0.0,) * len(gains)
        v = min(free)
        options = [
            tuple(round(a + b, 12) for a, b in zip(values, best(free - vertices), strict=True))
            for vertices, values in best_on.items()
            if v in vertices and vertices <= free
        ]
        return max([best(free - {v}), *options])

    return list(best(frozenset(range(pool.n))))


def with_each_search_cut_short(run):
    """What ``run`` gives, and then what it gives with each of its searches in turn left one short of a proof."""
    real = Clearing.heaviest

    def with_cut(which):
        searches = []

        def heaviest(clearing, chance, gain, forbidden, rng, deadline, prove=True):
            found = real(clearing, chance, gain, forbidden, rng, deadline, prove)
            searches.extend([found] * prove)
            return replace(found, bound=found.value + 1) if prove and len(searches) == which else found

        with patch.object(Clearing, "heaviest", heaviest):
            return run(), len(searches)

    whole, searches = with_cut(None)
    return whole, [with_cut(which)[0] for which in range(1, searches + 1)]
