"""Means and shares over trials, with their 95% intervals. Trials run along the first axis."""

from collections.abc import Collection
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from stochvis.arrays import Floats

Z_95 = 1.959963984540054

# A sample may have missed a rare outcome. So its spread counts this many more trials, each one step off the rest.
UNSEEN = 2


class Measured(NamedTuple):
    """A mean. ``stderr`` is NaN until there are two trials."""

    value: Floats
    stderr: Floats
    trials: int

    @property
    def margin(self) -> Floats:
        """Half of the 95% interval."""
        return self.stderr * t_95(self.trials)


class Share(NamedTuple):
    """A part of a whole. Its 95% interval stays within 0 and 1, so it is lopsided near either.

    All but ``value`` are NaN until there are two trials.
    """

    value: Floats
    stderr: Floats
    trials: int
    low: Floats
    high: Floats

    def interval(self, at: int) -> list[float] | None:
        """For JSON, which has no NaN."""
        return [float(self.low[at]), float(self.high[at])] if self.trials > 1 else None

    def at(self, *index: Any) -> "Share":
        return Share(self.value[index], self.stderr[index], self.trials, self.low[index], self.high[index])


def stacked(shares: Collection[Share]) -> Share:
    """A row for each share. ``trials`` is the most that any had."""
    value, stderr, trials, low, high = map(np.array, zip(*shares, strict=True))
    return Share(value, stderr, int(trials.max()), low, high)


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


def mean_of_sums(total: ArrayLike, squares: ArrayLike, trials: int) -> Measured:
    """As ``mean``, from the sum of the samples and the sum of their squares."""
    value = np.asarray(total, float) / trials
    spread = np.maximum(0, np.asarray(squares, float) / trials - value**2)
    return Measured(value, np.sqrt(spread / (trials - 1 or np.nan)), trials)


def as_share(measured: Measured, step: ArrayLike) -> Share:
    """A mean of numbers between 0 and 1, where one loss takes ``step`` off a trial's number.

    The interval is Clopper and Pearson's, for as many coin tosses as would be equally precise (Korn and Graubard's
    effective sample size). Away from 0 and 1 it is close to Student's. Where nothing was lost, each step is a toss.
    """
    from scipy.special import betaincinv

    value, stderr, trials = measured
    share, unit = np.clip(value, 0, 1), np.asarray(step, float) / (trials or np.nan)
    tosses = (share * (1 - share) + UNSEEN * unit) / (stderr**2 + UNSEEN * unit**2) * (Z_95 / t_95(trials)) ** 2
    heads, tails = tosses * share, tosses * (1 - share)
    low = np.where(heads == 0, 0, betaincinv(heads, tails + 1, 0.025))
    high = np.where(tails == 0, 1, betaincinv(heads + 1, tails, 0.975))
    return Share(value, stderr, trials, low, high)


def ratio(achieved: ArrayLike, benchmark: ArrayLike, step: int = 1) -> Share:
    """The ratio of two mean counts, which is what the theorems bound. Nothing out of nothing counts as all.

    Both come from the same draws, so the error is that of ``achieved - ratio * benchmark``: the delta method.
    One loss takes ``step`` off the count achieved.

    >>> ratio([1, 2, 3], [2, 4, 6])[:2]
    (np.float64(0.5), np.float64(0.0))
    """
    top, bottom = np.asarray(achieved, float), np.asarray(benchmark, float)
    bottom = bottom.reshape(bottom.shape + (1,) * (top.ndim - bottom.ndim))
    scale = mean(bottom).value
    divisor = np.where(scale == 0, 1, scale)
    value = mean(top).value / divisor + (scale == 0)
    share = as_share(Measured(value, mean(top - value * bottom).stderr / divisor, len(top)), step / divisor)
    return share._replace(low=share.low * (scale > 0))  # draws with nothing to match rule nothing out


def share_of_trials(shares: ArrayLike, trials: int) -> Share:
    """How often something happened, with Agresti and Coull's interval, whose centre is nearer to a half."""
    value = np.asarray(shares, float)
    padded = trials + Z_95**2 if trials > 1 else np.nan
    centre = (value * trials + Z_95**2 / 2) / padded
    half = Z_95 * np.sqrt(centre * (1 - centre) / padded)
    stderr = mean_of_sums(value * trials, value * trials, trials).stderr
    return Share(value, stderr, trials, np.maximum(0, centre - half), np.minimum(1, centre + half))
