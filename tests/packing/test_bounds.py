import math

import pytest

from stochvis.packing import bounds


@pytest.mark.parametrize(
    ("k", "adaptive", "non_adaptive"),
    [(1, 1, 1 / 2), (2, 1, 1 / 2), (3, 2 / 3, 4 / 15), (4, 1 / 2, 1 / 6), (5, 2 / 5, 4 / 35)],
)
def test_the_limits_of_theorems_6_3_and_6_4(k, adaptive, non_adaptive):
    assert (bounds.adaptive_limit(k), bounds.non_adaptive_limit(k)) == pytest.approx((adaptive, non_adaptive))


# For k = 3, local search has 1/3, 1/2, 5/9 and 3/5 at s = 1 to 4. For k = 2 it has s/(s + 1).
@pytest.mark.parametrize(
    ("name", "k", "epsilon", "p", "size", "rounds"),
    [
        ("adaptive", 3, 1, 0.2, 1, 3.46574),  # 2/k - η = 1/3: ln 2 / 0.2
        ("adaptive", 3, 0.5, 0.2, 2, 103.972),  # 1/2: 3 ln 4 / 0.04
        ("adaptive", 3, 0.4, 0.8, 3, 15.0885),  # 8/15: 4.8 ln 5 / 0.512
        ("adaptive", 3, 0.2, 0.5, 4, 265.258),  # 3/5: 7.2 ln 10 / 0.0625
        ("adaptive", 2, 0.2, 0.9, 9, 96.2827),  # 9/10: 16.2 ln 10 / 0.387420
        ("non-adaptive", 3, 0.5, 0.8, 4, 23.6916),  # 7/12: 7 ln 4 / 0.4096
        ("non-adaptive", 2, 0.4, 1, 9, 26.0729),  # 9/10: 16.2 ln 5
        ("adaptive", 3, 0.5, 0, 2, math.inf),
    ],
)
def test_the_theorems_settings(name, k, epsilon, p, size, rounds):
    needed, log10 = bounds.theorem_settings(name, k, epsilon, p)
    assert (needed, 10**log10) == (size, pytest.approx(rounds, rel=1e-5))
