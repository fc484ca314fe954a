"""Disjoint cycles and chains: what clearing a pool gives."""

from dataclasses import dataclass

import numpy as np

from stochvis.arrays import Floats, Ints, Mask
from stochvis.kidney.pool import Pool, Route
from stochvis.solver.highs import TOLERANCE


@dataclass(frozen=True)
class Selection:
    """Cycles and chains that share no vertex."""

    cycles: tuple[Route, ...]
    chains: tuple[Route, ...]

    def worth(self, chance: Floats | Mask | float, gain: Floats) -> float:
        """The expected sum of ``gain`` over the transplants that happen."""
        each = np.broadcast_to(np.asarray(chance, float), len(gain))
        cycles = sum(each[list(cycle)].prod() * gain[list(cycle)].sum() for cycle in self.cycles)
        return float(cycles + sum(each[list(chain)].cumprod() @ gain[list(chain)] for chain in self.chains))

    @property
    def arcs(self) -> Ints:
        return np.array([arc for route in self.cycles + self.chains for arc in route], np.int64)

    def carried_out(self, exists: Mask) -> Ints:
        """The transplants that happen: a cycle is all or nothing, and a chain runs to its first failure."""
        done = [arc for cycle in self.cycles if exists[list(cycle)].all() for arc in cycle]
        for chain in self.chains:
            done += chain[: np.cumprod(exists[list(chain)]).sum()]
        return np.array(done, np.int64)


@dataclass(frozen=True)
class Heaviest(Selection):
    """What a search found, with a gain on each arc. ``value`` is its expected gain, and none has over ``bound``."""

    value: float
    bound: float

    @property
    def optimal(self) -> bool:
        return self.bound - self.value <= TOLERANCE


@dataclass(frozen=True)
class Exchange(Selection):
    """With its ``expected`` transplants, and its expected ``score`` if the search was for one.

    No exchange is better by more than ``gap``, in what the search was for.
    """

    expected: float
    gap: float
    score: float | None = None

    @property
    def optimal(self) -> bool:
        return not self.gap


def route_labels(pool: Pool, route: Route, chain: bool) -> list[str]:
    """Who gives to the next. A cycle closes on its first; a chain starts at its altruist."""
    vertices = [*pool.arcs[list(route), 0], *([pool.arcs[route[-1], 1]] if chain else [])]
    return [pool.labels[v] for v in vertices]
