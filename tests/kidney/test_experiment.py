import numpy as np
import pytest
from helpers import close_to

from stochvis.kidney.experiment import (
    OMNISCIENT,
    PAPER,
    TRANSPLANTS,
    UNPROVED,
    Experiment,
    share_of_omniscient,
)


@pytest.mark.parametrize(("cap", "trials"), [(2, 60), (3, 6)])
def test_the_papers_values_are_within_sampling_error(cap, trials):
    outcomes = np.array([Experiment(pairs=250, cycle_cap=cap).outcome((trial, 0.5)) for trial in range(trials)])
    share = share_of_omniscient(outcomes)
    assert not outcomes[:, :, UNPROVED].any()
    for (its_cap, r), value in PAPER.items():
        assert its_cap != cap or close_to(share.value[r], share.stderr[r], value / 100)


def test_empty_draws_are_left_out_or_counted():
    outcomes = np.zeros((2, 3, UNPROVED + 1), int)
    outcomes[0, [0, OMNISCIENT], TRANSPLANTS] = 1, 4
    assert share_of_omniscient(outcomes).value.tolist() == [0.25]
    assert share_of_omniscient(outcomes, count_empty=True).value.tolist() == [0.625]
