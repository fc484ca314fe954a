"""Means and ratios over trials, with their uncertainty. Trials run along the first axis."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from stochvis.arrays import Floats


class Measured(NamedTuple):
    """``stderr`` is NaN until there are two trials."""

    value: Floats
    stderr: Floats
    trials: int

    @property
    def margin(self) -> Floats:
        """Half of the 95% interval."""
        return self.stderr * t_95(self.trials)


def stacked(measures: Collection[Measured]) -> tuple[Floats, Floats]:
    """The values and the margins, with a row for each measure."""
    return np.array([each.value for each in measures]), np.array([each.margin for each in measures])


def t_95(trials: int) -> float:
    """How many standard errors a 95% interval reaches to each side, by Student's t."""
    from scipy.special import stdtrit

    return float(stdtrit(trials - 1, 0.975))


def mean(samples: ArrayLike) -> Measured:
    values = np.asarray(samples, float)
    trials = len(values)
    if trials < 2:
        return Measured(values.sum(0) / (trials or np.nan), np.full(values.shape[1:], np.nan), trials)
    return Measured(values.mean(0), values.std(0, ddof=1) / np.sqrt(trials), trials)


def ratio(achieved: ArrayLike, benchmark: ArrayLike) -> Measured:
    """The ratio of the two means, which is what the theorems bound. Nothing out of nothing counts as all.

    Both come from the same draws, so the error is that of ``achieved - ratio * benchmark``: the delta method.

    >>> ratio([1, 2, 3], [2, 4, 6])[:2]
    (np.float64(0.5), np.float64(0.0))
    """
    top, bottom = np.asarray(achieved, float), np.asarray(benchmark, float)
    bottom = bottom.reshape(bottom.shape + (1,) * (top.ndim - bottom.ndim))
    scale = mean(bottom).value
    divisor = np.where(scale == 0, 1, scale)
    value = mean(top).value / divisor + (scale == 0)
    return Measured(value, mean(top - value * bottom).stderr / divisor, len(top))


def share_margin(shares: ArrayLike, trials: int) -> Floats:
    """Half of Agresti and Coull's 95% interval for a share of trials. It stays open at 0% and 100%."""
    adjusted = (np.asarray(shares, float) * trials + 2) / (trials + 4)
    return np.asarray(1.96 * np.sqrt(adjusted * (1 - adjusted) / (trials + 4)))
