"""Packing integer programs, solved exactly with HiGHS: maximise w·x over 0-1 vectors with Ax <= b.

There are far more columns than rows, so the linear relaxation is solved on a growing subset of them. Its
value bounds the optimum, and a dive through it usually meets the bound. Where a gap remains, branch and
bound runs on every column whose reduced cost could still matter, which proves the result.
"""

import math
import time
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.sparse import csc_array

from stochvis.arrays import NO_EDGES, Floats, Ints, Mask
from stochvis.solver.branching import branch
from stochvis.solver.highs import TOLERANCE, Columns
from stochvis.solver.processes import in_process
from stochvis.solver.relaxation import Relaxation
from stochvis.trials.stopping import checkpoint
from stochvis.trials.threads import on_new_thread

__all__ = ["TOLERANCE", "Solution", "incidence", "rounded_down", "scale_for", "solve", "stoppable_branch", "unit_of"]

# Branch and bound cannot be interrupted while it solves a linear program. With more entries than this, that may take
# seconds, so it runs in a process that can be killed.
INTERRUPTIBLE_ENTRIES = 5_000


@dataclass(frozen=True)
class Solution:
    """No choice of columns is worth more than ``bound``."""

    columns: Ints
    value: float
    bound: float

    @property
    def optimal(self) -> bool:
        return self.value >= self.bound - TOLERANCE


def incidence(members: np.ndarray, rows: int) -> csc_array:
    """A column of ones for each row of ``members``, which is padded with -1."""
    present = members >= 0
    starts = np.concatenate([[0], np.cumsum(present.sum(axis=1))])
    return csc_array((np.ones(starts[-1]), members[present], starts), shape=(rows, len(members)))


def solve(
    matrix: csc_array,
    weights: Floats,
    limits: Floats,
    *,
    rng: np.random.Generator | None = None,
    seconds: float = math.inf,
    nodes: int | None = None,
) -> Solution:
    """Weights are positive, limits are not negative, and each column has a 1 in some row of ones with limit 1.

    ``rng`` breaks ties. ``seconds`` and ``nodes`` limit the search; only ``nodes`` does so repeatably.
    """
    if not len(weights):
        return Solution(NO_EDGES, 0.0, 0.0)
    deadline = time.monotonic() + seconds
    order = (rng or np.random.default_rng(0)).permutation(len(weights))
    checkpoint()
    # HiGHS fixes its number of threads for each thread that calls it. On the caller's, a program that uses HiGHS itself
    # would have our choice refused, or its own.
    best = on_new_thread(lambda: _search(matrix[:, order], weights[order], limits, deadline, nodes))
    return replace(best, columns=np.sort(order[best.columns]))


def _search(matrix: csc_array, weights: Floats, limits: Floats, deadline: float, nodes: int | None) -> Solution:
    checkpoint()
    unit = unit_of(weights)
    relaxation = Relaxation(matrix, weights, limits, deadline)
    relaxation.optimise()
    reduced, ceiling = relaxation.reduced, relaxation.ceiling()
    bound = rounded_down(ceiling, unit)
    chosen = relaxation.dive()
    value = float(weights[chosen].sum())

    def worth_trying() -> Mask:  # a solution with column j is worth at most the ceiling plus j's reduced cost
        return np.asarray(reduced >= value + unit - ceiling - TOLERANCE)

    stages = [relaxation.active] if worth_trying().sum() > 4 * relaxation.active.sum() else []
    for among in [*stages, None]:
        if value >= bound - TOLERANCE or nodes == 0 or time.monotonic() >= deadline:
            break
        columns = np.flatnonzero(worth_trying() if among is None else worth_trying() & among)
        part = Columns.of(matrix[:, columns], weights[columns])
        found, limit = stoppable_branch(part, limits, value, unit, deadline - time.monotonic(), nodes)
        if weights[columns[found]].sum() > value + TOLERANCE:
            chosen, value = columns[found], float(weights[columns[found]].sum())
        if among is None:
            bound = min(bound, max(value, rounded_down(limit, unit)))
    return Solution(chosen, value, max(value, bound))


def stoppable_branch(
    columns: Columns, limits: Floats, beat: float, unit: float, seconds: float, nodes: int | None
) -> tuple[Ints, float]:
    search = partial(branch, columns, limits, beat, unit, seconds, nodes)
    return search() if len(columns.entries) <= INTERRUPTIBLE_ENTRIES else in_process(search)


def scale_for(heaviest: float) -> float:
    """A power of two for the weights, so that the solver's tolerances mean the same when they are tiny or huge."""
    if heaviest > 1024:
        return 1024 / 2.0 ** math.ceil(math.log2(heaviest))
    return 2.0 ** -math.floor(math.log2(heaviest)) if 0 < heaviest < 0.25 else 1.0


def unit_of(weights: Floats) -> float:
    """The largest step that all weights are multiples of, or 0. No solution can be better by less."""
    scaled = np.unique(weights) * 1e6
    return (
        float(np.gcd.reduce(scaled.round().astype(np.int64)) / 1e6)
        if np.allclose(scaled, scaled.round(), 0, 1e-6)
        else 0.0
    )


def rounded_down(value: float, unit: float) -> float:
    return math.floor((value + TOLERANCE) / unit) * unit if unit and math.isfinite(value) else value
