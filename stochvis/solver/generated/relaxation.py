"""The linear relaxation of a set packing whose sets are too many to list: they are generated from its duals."""

import math
import time
from typing import NamedTuple, Protocol

import numpy as np
from scipy.sparse import vstack

from stochvis.arrays import Floats, Ints, Mask
from stochvis.solver.generated.sets import Sets, odd_groups
from stochvis.solver.highs import TOLERANCE, Columns, Status, add_columns, checked, new_model, run, set_options
from stochvis.solver.program import incidence

NEGLIGIBLE = TOLERANCE / 100  # as a reduced cost
PRIMAL, DUAL = 4, 1  # HiGHS's simplex strategies
MOST_CUTS = 62  # a source may keep an element's groups as the bits of one number


class Prices(NamedTuple):
    """A set pays the ``duals`` of its elements, and a group's toll for each whole pair that it has in the group."""

    duals: Floats
    groups: Mask
    tolls: Floats

    def reduced(self, sets: Sets) -> Floats:
        paid = np.append(self.duals, 0)[sets.members].sum(axis=1) + self.tolls @ sets.pairs_in(self.groups)
        return sets.weights - paid


class Source(Protocol):
    elements: int

    def none(self) -> Sets: ...

    def better(self, prices: Prices) -> Sets:
        """Some sets that are worth more than they pay. It may miss them."""

    def best(self, prices: Prices, hurry: bool = False) -> tuple[Sets, float]:
        """The same with care, unless in a hurry, and a bound on the total reduced cost of any disjoint sets."""

    def all_above(self, prices: Prices, floor: float, room: int) -> Sets | None:
        """Every set whose reduced cost is above ``floor``, or None if they are too many."""


class Master:
    """The linear program on the ``sets`` so far: a row for each element, and then one for each odd group."""

    def __init__(self, source: Source, deadline: float) -> None:
        self.source, self.deadline, self.limits = source, deadline, np.ones(source.elements)
        self.model = new_model(self.limits)
        set_options(self.model, dual_feasibility_tolerance=NEGLIGIBLE / 10)
        self.taken, self.groups = np.zeros(source.elements, np.bool_), np.zeros((0, source.elements), np.bool_)
        self.duals, self.x = np.zeros(source.elements), np.empty(0)
        self.sets, self._known = source.none(), set[bytes]()

    @property
    def prices(self) -> Prices:
        """Elements that fixed sets have taken are beyond any price."""
        duals, tolls = np.split(self.duals, [self.source.elements])
        return Prices(np.where(self.taken, np.inf, duals), self.groups[tolls > 0], tolls[tolls > 0])

    def columns(self, sets: Sets) -> Columns:
        matrix = vstack([incidence(sets.members, self.source.elements), sets.pairs_in(self.groups)], format="csc")
        return Columns.of(matrix, sets.weights)

    @property
    def value(self) -> float:
        return float(self.x @ self.sets.weights)

    @property
    def late(self) -> bool:
        return time.monotonic() >= self.deadline

    def improve(self, goal: float = math.inf) -> None:
        """Until the goal is met, time is up, or quick pricing finds nothing."""
        while self.value < goal - TOLERANCE and self._add(self.source.better(self.prices)):
            if self.late:
                return

    def optimise(self) -> float:
        """With nothing fixed. Returns a ceiling on any packing, which by weak duality holds even if time ran out."""
        while True:
            self.improve()
            sets, excess = self.source.best(self.prices, self.late)
            ceiling = float(self.duals @ self.limits + excess)
            if self.late or not self._add(sets):
                return ceiling

    def cut(self) -> bool:
        """Rule out the solution by odd groups, and solve again. False if none was found."""
        prices = self.prices
        found = odd_groups(self.sets, self.x, prices.reduced(self.sets) > -TOLERANCE, prices.duals)
        if not len(groups := np.array(found[: MOST_CUTS - len(self.groups)])):
            return False
        rows, limits = self.sets.pairs_in(groups).tocsr(), groups.sum(axis=1) // 2.0
        entries = rows.nnz, rows.indptr[:-1].astype(np.int32), rows.indices.astype(np.int32), rows.data
        checked(self.model.addRows(len(groups), np.full(len(groups), -np.inf), limits, *entries))
        self.groups, self.limits = np.vstack([self.groups, groups]), np.append(self.limits, limits)
        self.duals = np.pad(self.duals, (0, len(groups)))
        self.run()
        return True

    def fix(self, columns: Ints, taken: bool = True) -> None:
        """Take these disjoint sets whole, or let them go again."""
        members, count = self.sets.members[columns], len(columns)
        self.taken[members[members >= 0]] = taken
        bounds = np.full(count, float(taken)), np.full(count, np.inf)
        checked(self.model.changeColsBounds(count, np.sort(columns).astype(np.int32), *bounds))

    def release(self) -> None:
        """Let every set go, and solve again."""
        self.fix(np.arange(len(self.x)), False)
        self.run(PRIMAL)
        self.improve()

    def _add(self, sets: Sets) -> bool:
        new: Mask = np.zeros(len(sets.weights), np.bool_)
        for at, name in enumerate(map(bytes, np.sort(sets.names, axis=1))):
            new[at] = name not in self._known
            self._known.add(name)
        if new.any():
            sets = sets.at(new)
            add_columns(self.model, self.columns(sets), np.inf)
            self.sets = self.sets.joined(sets)
            self.run(PRIMAL)
        return bool(new.any())

    def run(self, strategy: int = DUAL) -> None:
        """New columns leave the last solution feasible, and new bounds its duals."""
        left = max(0.25, self.deadline - time.monotonic())
        set_options(self.model, time_limit=self.model.getRunTime() + left, simplex_strategy=strategy)
        # The optimum is not needed: any duals give a ceiling, and the dive checks that each set fits.
        run(self.model, Status.kOptimal, Status.kTimeLimit, Status.kUnknown)
        solution = self.model.getSolution()
        self.x = np.array(solution.col_value) if solution.value_valid else np.zeros(len(self.sets.weights))
        if solution.dual_valid:
            self.duals = np.maximum(solution.row_dual, 0)
