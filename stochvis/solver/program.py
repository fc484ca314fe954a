"""Packing integer programs: maximise w·x over 0-1 vectors with Ax <= b. Both searches use these pieces."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csc_array

from stochvis.arrays import Floats, Ints
from stochvis.solver.highs import TOLERANCE

USUAL_HEAVIEST, MOST_HEAVIEST, LEAST_STEP = 2**10, 2**24, 2**-10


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


def scale_for(heaviest: float, step: float) -> float:
    """A power of two for the weights, so that the solver's tolerances mean the same when they are tiny or huge.

    A ``step`` of weight stays far above those tolerances, unless the ``heaviest`` would then drown it in rounding.
    """
    if heaviest <= USUAL_HEAVIEST:
        return 2.0 ** -math.floor(math.log2(heaviest)) if 0 < heaviest < 0.25 else 1.0
    usual, most = (limit / 2.0 ** math.ceil(math.log2(heaviest)) for limit in (USUAL_HEAVIEST, MOST_HEAVIEST))
    return min(max(usual, LEAST_STEP / 2.0 ** math.floor(math.log2(step))), most)


def unscaled_bound(bound: float, scale: float, step: float) -> float:
    """Where the solver could not tell one ``step`` from none, it has proved that much less."""
    return (bound + TOLERANCE * (step * scale < 10 * TOLERANCE)) / scale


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
