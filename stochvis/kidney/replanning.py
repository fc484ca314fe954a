"""Algorithm 1 for a pool: keep what passed, and test only what would improve on it."""

import time
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from stochvis.arrays import Floats, Mask
from stochvis.kidney.clearing import Clearing
from stochvis.kidney.exchange import Exchange, Selection
from stochvis.kidney.pool import Pool
from stochvis.solver.highs import TOLERANCE

# The share of an arc's real risk that O_r heeds. It is enough to prefer what passed or is likely among equals.
CAUTION = 0.05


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
    pool, ones = clearing.pool, np.ones(clearing.pool.m)
    # Any best exchange would do for O_r, but one that ignores what passed orders more tests.
    cautious = np.where(chance > 0, 1 - CAUTION * (1 - chance), 0)
    gain = clearing.scores if clearing.objective == "score" else ones
    # It takes its ties first, so that round 1 of two-way swaps is the same as in any other plan.
    quick = clearing.heaviest(cautious, gain, (), rng, time.monotonic() + seconds, prove=False)
    kept, best = (clearing.solve(usable, rng=rng, seconds=seconds) for usable in (passed, chance > 0))
    where = _ahead(clearing, best, quick)
    mended, rest = _within(pool, best, where), _within(pool, quick, ~where)
    hoped = Selection(tuple(sorted(mended.cycles + rest.cycles)), tuple(sorted(mended.chains + rest.chains)))

    where = _ahead(clearing, hoped, kept)
    better = _within(pool, hoped, where)
    plan = Exchange(better.cycles, better.chains, better.worth(chance, ones), max(best.gap, kept.gap))
    return Replanned(kept, plan, len(plan.arcs) - len(_within(pool, kept, where).arcs))


def _ahead(clearing: Clearing, new: Selection, old: Selection) -> Mask:
    """The vertices of each connected part of their union in which ``new`` is better: Algorithm 1's augmenting paths."""
    pool, arcs = clearing.pool, np.concatenate([new.arcs, old.arcs])
    union = coo_array((np.ones(len(arcs)), pool.arcs[arcs].T), shape=(pool.n, pool.n))
    count, part = connected_components(union, directed=False)
    sign = np.repeat([1, -1], [len(new.arcs), len(old.arcs)])
    more, higher = (np.bincount(part[pool.arcs[arcs, 0]], sign * gain, count) for gain in (1, clearing.scores[arcs]))
    leads = {"transplants": more, "score": higher, "transplants-then-score": np.where(more, more, higher)}
    return leads[clearing.objective][part] > TOLERANCE


def _within(pool: Pool, selection: Selection, vertices: Mask) -> Selection:
    cycles, chains = (
        tuple(route for route in routes if vertices[pool.arcs[route[0], 0]])
        for routes in (selection.cycles, selection.chains)
    )
    return Selection(cycles, chains)
