"""Set packing by column generation, for sets that are too many to list.

The relaxation bounds the optimum, and a dive through it usually meets the bound. Where a gap remains, only sets with a
reduced cost within that gap could close it. If those are few enough to list, branch and bound on them is a proof.
"""

import time
from dataclasses import dataclass

import numpy as np

from stochvis.solver.branching import stoppable_branch
from stochvis.solver.generated.diving import dive
from stochvis.solver.generated.relaxation import Master, Prices, Source
from stochvis.solver.generated.sets import Sets
from stochvis.solver.highs import TOLERANCE
from stochvis.solver.program import rounded_down
from stochvis.trials.threads import on_own_thread

IDLE_CUTS = 5  # rounds in a row that may leave the ceiling where it was
MOST_LISTED = 50_000
# The steps that each dive may take back. Those after the first are only for the last few units.
RETREATS, FEW_UNITS = (12, 30, 60), 5


@dataclass(frozen=True)
class Packing:
    """No disjoint sets are worth more than ``bound``."""

    sets: Sets
    bound: float

    @property
    def value(self) -> float:
        return float(self.sets.weights.sum())

    @property
    def optimal(self) -> bool:
        return self.value >= self.bound - TOLERANCE

    def or_else(self, sets: Sets) -> "Packing":
        return Packing(sets, self.bound) if sets.weights.sum() > self.value + TOLERANCE else self


def generate(source: Source, unit: float, seconds: float, rng: np.random.Generator, prove: bool) -> Packing:
    """Every weight is a multiple of ``unit``, unless that is 0. It may give up on a proof before time is up."""
    deadline = time.monotonic() + seconds
    return on_own_thread(lambda: _search(Master(source, deadline), unit, rng, prove))  # ``listed.search`` says why


def _search(master: Master, unit: float, rng: np.random.Generator, prove: bool) -> Packing:
    ceiling, prices = _tightened(master)
    best = Packing(master.source.none(), rounded_down(ceiling, unit))
    for retreats in RETREATS:
        best = best.or_else(dive(master, best.bound, retreats, rng))
        if best.optimal or master.late or not prove:
            return best
        if best.bound - best.value > FEW_UNITS * unit + TOLERANCE:
            break

    def floor() -> float:  # a packing is worth at most the ceiling plus the reduced cost of any one of its sets
        return best.value + unit - ceiling - TOLERANCE

    def branch(sets: Sets, share_of_time: float) -> tuple[Packing, float]:
        seconds = share_of_time * (master.deadline - time.monotonic())
        found, limit = stoppable_branch(master.columns(sets), master.limits, best.value, unit, seconds, None)
        return best.or_else(sets.at(found)), rounded_down(limit, unit)

    contenders = master.source.all_above(prices, floor(), MOST_LISTED)
    known = master.sets.at(prices.reduced(master.sets) > floor())
    if contenders is None or len(contenders.weights) > 4 * len(known.weights):
        before, best = best, branch(known, 1 / 3)[0]
        if best is not before and not (best.optimal or master.late):
            contenders = master.source.all_above(prices, floor(), MOST_LISTED)
    if contenders is None or best.optimal or master.late:
        return best
    best, limit = branch(contenders, 1)
    return Packing(best.sets, min(best.bound, max(best.value, limit)))


def _tightened(master: Master) -> tuple[float, Prices]:
    """The lowest ceiling that a few rounds of cuts give, and the prices that prove it."""
    ceiling, prices, idle = master.optimise(), master.prices, 0
    while idle < IDLE_CUTS and not master.late and master.cut():
        lower = master.optimise()
        idle = 0 if lower < ceiling - TOLERANCE else idle + 1
        if not idle:
            ceiling, prices = lower, master.prices
    return ceiling, prices
