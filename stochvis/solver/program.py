"""Packing integer programs, solved exactly with HiGHS: maximise w·x over 0-1 vectors with Ax <= b.

There are far more columns than rows, so the linear relaxation is solved on a growing subset of them. Its
value bounds the optimum, and a dive through it usually meets the bound. Where a gap remains, branch and
bound runs on every column whose reduced cost could still matter, which proves the result.
"""

import math
import time
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from scipy.sparse import csc_array

from stochvis.arrays import NO_EDGES, Floats, Ints, Mask

TOLERANCE = 1e-6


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
    matrix, weights = matrix[:, order], weights[order]
    unit = _unit(weights)

    relaxation = _Relaxation(matrix, weights, limits, deadline)
    relaxation.optimise()
    reduced, ceiling = relaxation.reduced, relaxation.ceiling()
    bound = _rounded_down(ceiling, unit)
    chosen = relaxation.dive()
    value = float(weights[chosen].sum())

    def worth_trying() -> Mask:  # a solution with column j is worth at most the ceiling plus j's reduced cost
        return np.asarray(reduced >= value + unit - ceiling - TOLERANCE)

    stages = [relaxation.active] if worth_trying().sum() > 4 * relaxation.active.sum() else []
    for among in [*stages, None]:
        if value >= bound - TOLERANCE or nodes == 0 or time.monotonic() >= deadline:
            break
        columns = np.flatnonzero(worth_trying() if among is None else worth_trying() & among)
        found, limit = _branch(matrix[:, columns], weights[columns], limits, value, unit, deadline, nodes)
        if weights[columns[found]].sum() > value + TOLERANCE:
            chosen, value = columns[found], float(weights[columns[found]].sum())
        if among is None:
            bound = min(bound, max(value, _rounded_down(limit, unit)))
    return Solution(np.sort(order[chosen]), value, max(value, bound))


def _unit(weights: Floats) -> float:
    """The largest step that all weights are multiples of, or 0. No solution can be better by less."""
    scaled = np.unique(weights) * 1e6
    return (
        float(np.gcd.reduce(scaled.round().astype(np.int64)) / 1e6)
        if np.allclose(scaled, scaled.round(), 0, 1e-6)
        else 0.0
    )


def _rounded_down(value: float, unit: float) -> float:
    return math.floor((value + TOLERANCE) / unit) * unit if unit and math.isfinite(value) else value


def _model(limits: Floats) -> Any:
    model: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    model.setOptionValue("output_flag", False)
    model.setOptionValue("threads", 1)
    model.setOptionValue("presolve", "off")  # it finds little here, and costs more than small solves do
    model.changeObjectiveSense(highspy.ObjSense.kMaximize)
    rows, none = len(limits), np.empty(0, np.int32)
    model.addRows(rows, np.full(rows, -np.inf), limits, 0, np.zeros(rows, np.int32), none, np.empty(0))
    return model


def _add(model: Any, part: csc_array, weights: Floats, upper: float) -> None:
    count = len(weights)
    starts, rows = part.indptr[:-1].astype(np.int32), part.indices.astype(np.int32)
    model.addCols(count, weights, np.zeros(count), np.full(count, upper), part.nnz, starts, rows, part.data)


class _Relaxation:
    """The linear program on the ``active`` columns, which grow by pricing."""

    def __init__(self, matrix: csc_array, weights: Floats, limits: Floats, deadline: float) -> None:
        self.matrix, self.weights, self.limits, self.deadline = matrix, weights, limits, deadline
        self.transposed = matrix.T
        self.model = _model(limits)
        self.columns = NO_EDGES
        self.active, self.open = np.zeros(len(weights), np.bool_), np.ones(len(weights), np.bool_)
        self.duals, self.reduced, self.x = np.zeros(len(limits)), weights, np.empty(0)

    def optimise(self) -> None:
        if len(self.columns):
            self._run()
        while len(entering := self._price()):
            _add(self.model, self.matrix[:, entering], self.weights[entering], np.inf)
            self.columns, self.active[entering] = np.concatenate([self.columns, entering]), True
            self._run()
            if time.monotonic() >= self.deadline:
                break

    def _run(self) -> None:
        self.model.setOptionValue("time_limit", self.model.getRunTime() + max(0.25, self.deadline - time.monotonic()))
        self.model.run()
        solution = self.model.getSolution()
        self.x, self.duals = np.array(solution.col_value), np.maximum(solution.row_dual, 0)
        self.reduced = self.weights - self.transposed @ self.duals

    def _price(self) -> Ints:
        """The best column at each row, so that the new ones are spread over the whole pool."""
        wanted = np.flatnonzero((self.reduced > TOLERANCE / 100) & self.open & ~self.active)
        if len(wanted) <= 2 * len(self.limits):
            return wanted
        wanted = wanted[np.argsort(-self.reduced[wanted].round(9), kind="stable")]
        first, last = self.matrix.indptr[wanted], self.matrix.indptr[wanted + 1] - 1
        best = np.full((3, len(self.limits)), len(wanted))
        for slots, at in zip(best, (first, (first + last) // 2, last), strict=True):
            np.minimum.at(slots, self.matrix.indices[at], np.arange(len(wanted)))
        return wanted[np.unique(best[best < len(wanted)])]

    def ceiling(self) -> float:
        """Weak duality. It holds even if pricing was cut short: a solution has at most one column a row."""
        gains = self.reduced[self.reduced > TOLERANCE / 100]
        return float(self.duals @ self.limits + np.sort(gains)[::-1][: len(self.limits)].sum())

    def dive(self) -> Ints:
        """Fix the columns that the relaxation likes most, and solve again, until none is left."""
        room, chosen = self.limits.copy(), list[int]()
        indptr, indices, data = self.matrix.indptr, self.matrix.indices, self.matrix.data
        while True:
            before = len(chosen)
            hurry = time.monotonic() >= self.deadline
            for place in np.argsort(-self.x.round(6), kind="stable").tolist():
                if self.x[place] < TOLERANCE or (len(chosen) > before and self.x[place] < 0.7 and not hurry):
                    break
                column = self.columns[place]
                entries = slice(indptr[column], indptr[column + 1])
                if self.open[column] and (data[entries] <= room[indices[entries]]).all():
                    room[indices[entries]] -= data[entries]
                    chosen.append(column)
                    self.model.changeColBounds(place, 1, 1)
                    self.open[column] = False
            if len(chosen) == before:
                return np.array(chosen, np.int64)
            if not hurry and not np.allclose(self.x, self.x.round(), 0, TOLERANCE):
                self.optimise()


def _branch(
    matrix: csc_array,
    weights: Floats,
    limits: Floats,
    beat: float,
    unit: float,
    deadline: float,
    nodes: int | None,
) -> tuple[Ints, float]:
    """The best solution found that may be worth more than ``beat``, and a bound on all such solutions."""
    count = len(weights)
    if not count:
        return NO_EDGES, beat
    model = _model(limits)
    _add(model, matrix, -weights, 1.0)
    model.changeObjectiveSense(highspy.ObjSense.kMinimize)  # the cutoff below is defined for minimising
    model.changeColsIntegrality(count, np.arange(count, dtype=np.int32), np.ones(count, np.uint8))
    settings = {
        "objective_bound": -(beat + max(unit / 2, TOLERANCE / 2)),
        "mip_rel_gap": 0.0,
        "mip_abs_gap": max(0.99 * unit, TOLERANCE / 10),
        "time_limit": max(0.01, deadline - time.monotonic()),
        "mip_max_nodes": nodes or 2**31 - 1,
        "mip_detect_symmetry": False,
    }
    # The dive has done the heuristics' job.
    settings |= {
        f"mip_heuristic_run_{name}": False for name in ("feasibility_jump", "rins", "rens", "root_reduced_cost")
    }
    for name, setting in settings.items():
        model.setOptionValue(name, setting)
    model.run()
    solution, status = model.getSolution(), model.getModelStatus()
    found = np.flatnonzero(np.array(solution.col_value) > 0.5) if solution.value_valid else NO_EDGES
    finished = (
        highspy.HighsModelStatus.kOptimal,
        highspy.HighsModelStatus.kInfeasible,
        highspy.HighsModelStatus.kObjectiveBound,
    )
    return found, beat if status in finished else -model.getInfo().mip_dual_bound
