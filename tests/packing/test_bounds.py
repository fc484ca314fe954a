import numpy as np
import pytest

from stochvis.packing import bounds


def test_the_theorems_settings():
    size, rounds = bounds.theorem_settings("adaptive", 3, 0.2, 0.5)
    assert (size, 10**rounds) == (4, pytest.approx(0.6 * 3 * 4 * 16 * np.log(10)))
    assert bounds.non_adaptive_limit(2) == 0.5
