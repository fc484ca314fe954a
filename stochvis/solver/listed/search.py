"""A packing program whose columns are all written out, solved exactly.

There are far more columns than rows, so the linear relaxation is solved on a growing subset of them. Its
value bounds the optimum, and a dive through it usually meets the bound. Where a gap remains, branch and
bound runs on every column whose reduced cost could still matter, which proves the result.
"""

import math
import time
from dataclasses import replace

import numpy as np
from scipy.sparse import csc_array

from stochvis.arrays import NO_EDGES, Floats, Mask
from stochvis.solver.branching import stoppable_branch
from stochvis.solver.highs import TOLERANCE, Columns
from stochvis.solver.listed.relaxation import Relaxation
from stochvis.solver.program import Solution, rounded_down, unit_of
from stochvis.trials.stopping import checkpoint
from stochvis.trials.threads import on_own_thread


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
    best = on_own_thread(lambda: _search(matrix[:, order], weights[order], limits, deadline, nodes))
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
