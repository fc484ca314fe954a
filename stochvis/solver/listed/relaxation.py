"""The linear relaxation of a packing program: a bound on the optimum, and a dive for a good solution."""

import time

import numpy as np
from scipy.sparse import csc_array

from stochvis.arrays import NO_EDGES, Floats, Ints
from stochvis.solver.highs import TOLERANCE, Columns, Status, add_columns, checked, new_model, run, set_options
from stochvis.trials.stopping import checkpoint


class Relaxation:
    """The linear program on the ``active`` columns, which grow by pricing."""

    def __init__(self, matrix: csc_array, weights: Floats, limits: Floats, deadline: float) -> None:
        self.matrix, self.weights, self.limits, self.deadline = matrix, weights, limits, deadline
        self.transposed = matrix.T
        self.model = new_model(limits)
        self.columns = NO_EDGES
        self.active, self.open = np.zeros(len(weights), np.bool_), np.ones(len(weights), np.bool_)
        self.duals, self.reduced, self.x = np.zeros(len(limits)), weights, np.empty(0)

    def optimise(self) -> None:
        if len(self.columns):
            self._run()
        while len(entering := self._price()):
            add_columns(self.model, Columns.of(self.matrix[:, entering], self.weights[entering]), np.inf)
            self.columns, self.active[entering] = np.concatenate([self.columns, entering]), True
            self._run()
            if time.monotonic() >= self.deadline:
                break

    def _run(self) -> None:
        set_options(self.model, time_limit=self.model.getRunTime() + max(0.25, self.deadline - time.monotonic()))
        # The optimum is not needed: any duals give a ceiling, and the dive checks that each column fits.
        run(self.model, Status.kOptimal, Status.kTimeLimit, Status.kUnknown)
        solution = self.model.getSolution()
        if solution.value_valid:
            self.x = np.array(solution.col_value)
        if solution.dual_valid:
            self.duals = np.maximum(solution.row_dual, 0)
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
            checkpoint()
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
                    checked(self.model.changeColBounds(place, 1, 1))
                    self.open[column] = False
            if len(chosen) == before:
                return np.array(chosen, np.int64)
            if not hurry and not np.allclose(self.x, self.x.round(), 0, TOLERANCE):
                self.optimise()
