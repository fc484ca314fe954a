import math

import numpy as np
import pytest
from helpers import close_to

from stochvis import InputError
from stochvis.kidney.experiment import OMNISCIENT, TRANSPLANTS, Experiment
from stochvis.kidney.pool import Pool
from stochvis.kidney.risk import failure_rates


def test_the_bands_follow_the_patient_and_not_the_donor():
    pra = [0, 0.24, 0.25, 0.49, 0.5, 0.74, 0.75, 1]
    pool = Pool.build("abcdefghz", [(8, v) for v in range(8)], pra=[*pra, 0.6])
    assert failure_rates(pool, "pra", None).tolist() == [0.05, 0.05, 0.2, 0.2, 0.35, 0.35, 0.5, 0.5]


def test_the_rate_covers_only_what_the_pool_leaves_out():
    pool = Pool.build("ab", [(1, 0), (0, 1)], p=[0.9, math.nan], pra=[math.nan, 0.3])
    assert failure_rates(pool, "file", 0.4).tolist() == [0.4, 0.1]
    assert failure_rates(pool, "pra", 0.4).tolist() == [0.2, 0.4]
    assert failure_rates(pool, None, 0.4) == 0.4
    for risk, cause in {"file": "a.* to .b. has no p", "pra": "a. has no PRA", "age": "no risk"}.items():
        with pytest.raises(InputError, match=cause):
            failure_rates(pool, risk, None)


@pytest.mark.parametrize(("risk", "cause"), [("file", 'column "p"'), ("pra", "no patient's PRA")])
def test_a_risk_that_the_pool_does_not_have_is_refused(risk, cause):
    with pytest.raises(InputError, match=cause):
        failure_rates(Pool.build("ab", [(0, 1)]), risk, 0.5)


def test_each_donor_has_their_own_crossmatch_and_chance():
    pool = Pool.build("ab", [(0, 1), (0, 1), (1, 0)], givers=list("xyz"), several=[0], p=[0.3, 0.6, 0.8])
    experiment, either = Experiment(pool, rounds=0, risk="file"), (1 - 0.7 * 0.4) * 0.8
    swapped = np.array([experiment.outcome((trial, None))[[0, OMNISCIENT], TRANSPLANTS] for trial in range(300)]) / 2
    for share, chance in zip(swapped.mean(axis=0), [0.6 * 0.8, either], strict=True):
        assert close_to(share, math.sqrt(chance * (1 - chance) / 300), chance)
    assert pool.swaps(failure_rates(pool, "file", None)).p.tolist() == pytest.approx([either])
    assert (pool.merged.givers, pool.merged.arcs.tolist()) == (("x or y", "z"), [[0, 1], [1, 0]])
