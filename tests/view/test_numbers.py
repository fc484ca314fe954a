import math

import numpy as np
import pytest

from stochvis.matching.estimates import Estimate
from stochvis.trials.statistics import Share
from stochvis.view.numbers import huge, optimum, percent, with_margin


@pytest.mark.parametrize(
    ("value", "low", "high", "text"),
    [
        (0.8391, 0.8322, 0.8458, "83.9% (83.2–84.6)"),
        (0.5, 0.2, 0.9, "50.0% (20.0–90.0)"),
        (0.7, 0.69895, 0.70105, "70.0% (69.9–70.1)"),
        (0.7, 0.6991, 0.7009, "70.00% (69.91–70.09)"),
        (0.99997, 0.99993, 0.99999, "99.997% (99.993–99.999)"),
        (0.9997, 0.9972, 0.99999, "99.97% (99.72–100)"),
        (0.0002, 0.00001, 0.004, "0.02% (0–0.40)"),
        (1, 0.9822, 1, "100% (98.2–100)"),
        (0, 0, 0.0171, "0% (0–1.7)"),
        (1, 0, 1, "100% (0–100)"),
        (0.0104, 0.004, 0.02, "1.0% (0.4–2.0)"),
        (2 / 3, math.nan, math.nan, "66.7% (one trial)"),
        (math.nan, math.nan, math.nan, "nothing yet"),
    ],
)
def test_a_share_is_written_with_both_ends_of_its_interval(value, low, high, text):
    assert percent(Share(np.array(value), np.array(0.5), 9, np.array(low), np.array(high))) == text
    value, low, high = (np.array([0.123, each]) for each in (value, low, high))
    assert percent(Share(value, value, 9, low, high), 1) == text


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ((10.5987, 0.021), "10.60 ± 0.02"),
        ((10.5987, 0.31), "10.6 ± 0.3"),
        ((15204.4, 1300.2), "15,204 ± 1,300"),
        ((12.34, 3.21), "12 ± 3"),
        ((12.34, 3.21, "%"), "12.3% ± 3.2"),
        ((0.1234567, 0.00008), "0.1235 ± 0.0001"),
        ((1234.56, 0), "1,234.6 (in every trial)"),
        ((7, 1e-12, "%"), "7% (in every trial)"),
        ((7, math.nan), "7 (one trial)"),
        ((math.nan, math.nan), "nothing yet"),
    ],
)
def test_a_mean_has_the_digits_that_its_margin_supports(arguments, text):
    assert with_margin(*arguments) == text


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (31.2, "32"),
        (999_998.5, "999,999"),
        (1e6, "1.0 million"),
        (3_141_253, "3.1 million"),
        (9.87e8, "987.0 million"),
        (1e9, "1.0 × 10⁹"),
        (9.99e12, "9.9 × 10¹²"),
        (8.46e307, "8.5 × 10³⁰⁷"),
        (2.5e46, "2.5 × 10⁴⁶"),
        (2.5e58, "2.5 × 10⁵⁸"),
        (math.inf, "no number is enough"),
    ],
)
def test_a_huge_number_is_written_from_its_logarithm(number, text):
    assert huge(math.log10(number)) == text


def test_the_optimum_says_how_well_it_is_known():
    assert optimum(Estimate(126703 / 32768, 0, True, 32768, {})) == "3.86667 (exact)"
    assert optimum(Estimate(1200, 0, False, 5000, {})) == "1,200 (in each of 5,000 draws)"
    assert optimum(Estimate(10.599, 0.04, False, 10_000, {})) == "10.60 ± 0.08 (95% interval)"
