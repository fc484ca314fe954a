"""Kidney exchange by brute force."""

import networkx as nx
import numpy as np
from helpers import best_disjoint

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
