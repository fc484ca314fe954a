"""Algorithm 1 for a pool: keep what passed, and test only what would improve on it."""

from dataclasses import dataclass

import networkx as nx
import numpy as np

from stochvis.arrays import Floats, Mask
from stochvis.kidney.clearing import Clearing, Exchange
from stochvis.solver.program import TOLERANCE


@dataclass(frozen=True)
class Replanned:
    """``kept`` is M_{r-1}, the best exchange of arcs that passed. ``plan`` is the part of O_r that would beat it.

    O_r is the best exchange if every open arc passed, and ``gain`` the transplants that it would add. An empty plan
    that is optimal proves that no test could improve on ``kept``.
    """

    kept: Exchange
    plan: Exchange
    gain: int


def replanned(clearing: Clearing, chance: Floats, passed: Mask, rng: np.random.Generator, seconds: float) -> Replanned:
    """An arc with no ``chance`` cannot be tested or used."""
    pool = clearing.pool
    kept = clearing.solve(passed, rng=rng, seconds=seconds)
    hoped = clearing.solve(chance > 0, rng=rng, seconds=seconds)
    network = nx.Graph(pool.arcs[np.concatenate([kept.arcs, hoped.arcs])].tolist())
    better, gain = set[int](), 0
    for part in nx.connected_components(network):
        new, old = (each.arcs[np.isin(pool.arcs[each.arcs, 0], list(part))] for each in (hoped, kept))
        more, higher = len(new) - len(old), pool.scores[new].sum() - pool.scores[old].sum()
        lead = {"transplants": more, "score": higher, "transplants-then-score": more or higher}[clearing.objective]
        if lead > TOLERANCE:
            better, gain = better | set(new.tolist()), gain + more
    cycles, chains = (tuple(route for route in routes if route[0] in better) for routes in (hoped.cycles, hoped.chains))
    expected = Exchange(cycles, chains, 0, 0).worth(chance, np.ones(pool.m))
    return Replanned(kept, Exchange(cycles, chains, expected, expected + max(hoped.gap, kept.gap)), gain)
