import math

import numpy as np
import pytest
from scipy import stats

from stochvis.trials.statistics import (
    Z_95,
    Measured,
    as_share,
    mean,
    mean_of_sums,
    ratio,
    share_of_trials,
    stacked,
    t_95,
)
from stochvis.trials.tally import Trials

ACHIEVED, BEST = np.array([3, 5, 4, 7, 2, 6, 6]), np.array([4, 8, 4, 9, 5, 6, 7])


def covered(share, truth):
    return (share.low <= truth) & (truth <= share.high)


def test_the_constants_are_scipys():
    assert pytest.approx(stats.norm.isf(0.025), rel=1e-12) == Z_95
    assert [t_95(2), t_95(20)] == pytest.approx([12.7062, 2.0930], abs=1e-4)


@pytest.mark.parametrize("trials", [2, 3, 7])
def test_a_mean_has_students_interval(trials):
    samples = ACHIEVED[:trials]
    low, high = stats.ttest_1samp(samples, 0).confidence_interval()
    for measured in (mean(samples), mean_of_sums(samples.sum(), samples @ samples, trials)):
        assert measured == pytest.approx((samples.mean(), stats.sem(samples), trials))
        assert (measured.value - measured.margin, measured.value + measured.margin) == pytest.approx((low, high))


def test_rounding_cannot_make_a_spread_negative():
    assert mean_of_sums(0.1 * 3, 0.03, 3).stderr == 0


def test_one_trial_gives_a_value_alone_and_none_gives_nothing():
    one, none = np.array([[3, 1]]), np.zeros((0, 2))
    assert mean(one).value.tolist() == mean_of_sums(one[0], one[0] ** 2, 1).value.tolist() == [3, 1]
    assert np.isnan([mean(one).stderr, mean_of_sums(one[0], one[0] ** 2, 1).stderr, *mean(none)[:2]]).all()
    for share in (ratio(one, [4]), share_of_trials([0.75, 0.25], 1)):
        assert (share.value.tolist(), share.trials, share.interval(0)) == ([0.75, 0.25], 1, None)
        assert np.isnan([share.stderr, share.low, share.high]).all()
    assert np.isnan([ratio([[0, 4]], [4]).low, ratio([[0, 4]], [4]).high, as_share(mean(none), 1).low]).all()


def test_a_ratio_is_of_the_means_with_the_delta_methods_error():
    share, (x, y) = ratio(ACHIEVED, BEST), (ACHIEVED.mean(), BEST.mean())
    slope = np.array([1 / y, -x / y**2])
    assert share[:3] == pytest.approx((33 / 43, math.sqrt(slope @ np.cov(ACHIEVED, BEST) @ slope / 7), 7))


@pytest.mark.parametrize("step", [1, 3])
def test_the_ends_of_a_ratio_leave_a_binomial_tail_of_one_in_forty(step):
    share, value, unit = ratio(ACHIEVED, BEST, step), 33 / 43, step / 43
    variance = (float(share.stderr) ** 2 + 2 * unit**2) * (stats.t.isf(0.025, 6) / stats.norm.isf(0.025)) ** 2
    tosses = (value * (1 - value) + 2 * unit) / variance
    heads, tails = tosses * value, tosses * (1 - value)
    assert stats.beta.cdf(share.low, heads, tails + 1) == pytest.approx(0.025)
    assert stats.beta.sf(share.high, heads + 1, tails) == pytest.approx(0.025)


@pytest.mark.parametrize("heads", [0, 1, 3, 1500, 4999, 5000])
def test_a_ratio_of_coin_tosses_has_clopper_and_pearsons_interval(heads):
    share, exact = ratio(np.arange(5000) < heads, np.ones(5000)), stats.binomtest(heads, 5000).proportion_ci()
    assert (share.low - share.value, share.high - share.value) == pytest.approx(
        (exact.low - heads / 5000, exact.high - heads / 5000), rel=2e-3, abs=1e-15
    )


def test_a_sample_without_a_loss_still_has_width():
    share = ratio(np.full((200, 2), [10, 0]), np.full(200, 10))
    unseen = 1 - stats.binomtest(2000, 2000).proportion_ci().low
    assert share.interval(0) == [pytest.approx(1 - unseen, abs=unseen / 50), 1]
    assert share.interval(1) == [0, pytest.approx(unseen, rel=1 / 50)]
    steady = ratio([8] * 200, [10] * 200)
    assert steady.low < 0.8 - 2 / 2000 < 0.8 + 2 / 2000 < steady.high
    assert ratio([[1], [2]], [2, 2]).interval(0) is not None


def test_nothing_out_of_nothing_is_all_and_rules_nothing_out():
    share = ratio(np.zeros((50, 1)), np.zeros(50))
    assert (share.value, share.stderr, share.interval(0)) == (1, 0, [0, 1])
    rare = ratio([0, 1] * 25, [0, 1] * 25)
    assert rare.value == 1
    assert 0.8 < rare.low < 0.9


def test_a_benchmark_that_fell_short_keeps_the_interval_within_bounds():
    for value, end in ((1.01, 1), (-0.01, 0)):
        share = as_share(Measured(np.array(value), np.array(0.01), 30), 0.1)
        assert 0 <= share.low < share.high <= 1
        assert end in (share.low, share.high)


@pytest.mark.parametrize("trials", [20, 200])
@pytest.mark.parametrize("loss", [0.0003, 0.002, 0.01, 0.05, 0.3, 0.9, 0.995])
def test_a_ratio_is_covered_however_rare_a_loss_is(trials, loss):
    rng = np.random.default_rng(0)
    best = rng.binomial(13, 0.8, (trials, 1500))
    share = ratio(rng.binomial(best, 1 - loss), best)
    assert covered(share, 1 - loss).mean() > 0.93
    assert ((share.low >= 0) & covered(share, share.value) & (share.high <= 1) & (share.low < share.high)).all()
    if loss == 0.3:
        assert (share.high - share.low).mean() < 1.1 * 2 * t_95(trials) * share.stderr.mean()


@pytest.mark.parametrize(("times", "trials"), [(1, 2), (6, 20), (150, 200)])
def test_a_share_of_trials_has_agresti_and_coulls_interval_about_wilsons_centre(times, trials):
    share, wilson = (
        share_of_trials(times / trials, trials),
        stats.binomtest(times, trials).proportion_ci(method="wilson"),
    )
    centre, z = (wilson.low + wilson.high) / 2, stats.norm.isf(0.025)
    assert (share.low, share.high) == pytest.approx(
        stats.norm.interval(0.95, centre, stats.bernoulli.std(centre) / math.sqrt(trials + z**2))
    )
    assert share[:3] == pytest.approx((times / trials, stats.sem(np.arange(trials) < times), trials))


@pytest.mark.parametrize("trials", [20, 200])
def test_a_share_of_trials_is_covered_at_every_chance(trials):
    times, chance = np.arange(trials + 1), np.linspace(0, 1, 1001)[:, None]
    share = share_of_trials(times / trials, trials)
    assert (stats.binom.pmf(times, trials, chance) * covered(share, chance)).sum(1).min() > 0.92
    assert (share.low.min(), share.high.max()) == (0, 1)


def test_shares_stack_and_come_apart():
    first, second = ratio([[1, 2], [2, 2]], [3, 4]), ratio([[1, 1], [0, 3], [2, 2]], [3, 3, 3])
    both = stacked([first, second])
    assert both.trials == 3
    assert [np.asarray(each).tolist() for each in both.at(1)] == [np.asarray(each).tolist() for each in second]
    assert both.at(..., 1).interval(0) == [first.low[1], first.high[1]]


def test_a_total_has_the_interval_that_its_rows_would_give():
    def tally(counts):
        return Trials.tally((9, {"it": ({"size": np.array([n])}, {"load": np.array([n])})}) for n in counts)

    trials = Trials.joined([tally(ACHIEVED[:3]), tally(ACHIEVED[3:])])
    assert np.hstack(trials.share("it", "load", 9)) == pytest.approx(np.hstack(trials.ratio("it")))
