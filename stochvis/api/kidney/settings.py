"""What the three calls share: their caps, and holding a risk or an objective against what the pool gives."""

import numpy as np

from stochvis.formats.pools.values import check_read
from stochvis.kidney.clearing import check_objective
from stochvis.kidney.pool import Pool
from stochvis.kidney.risk import Failure, check_risk, failure_rates, own_rates
from stochvis.limits import check_probability

CYCLE_CAP, CHAIN_CAP = 3, 4
FAILURE = 0.5

UNUSED_FAILURE = "The failure rate was not used, since the risk gives every arc its own."


def leaves_out_arcs(pool: Pool, risk: str) -> bool:
    return bool(np.isnan(own_rates(pool, risk)).any())


def rates_for(pool: Pool, risk: str | None, failure: float | None, default: float, notes: list[str]) -> Failure:
    """The ``default`` never stands in for what a risk leaves out."""
    check_risk(risk)
    failure = None if failure is None else check_probability("The failure rate", failure)
    if risk is None:
        return default if failure is None else failure
    check_read("p" if risk == "file" else "pra", pool.notes)
    if failure is not None and not leaves_out_arcs(pool, risk):
        notes.append(UNUSED_FAILURE)
    return failure_rates(pool, risk, failure)


def check_scores(pool: Pool, objective: str, notes: list[str]) -> None:
    check_objective(objective)
    if objective != "transplants":
        check_read("score", pool.notes)
        if pool.score is None:
            notes.append("The pool has no scores other than 1, so the highest score is the most transplants.")
