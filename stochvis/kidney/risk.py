"""Each crossmatch's chance of failing: one rate for all, the file's own, or by how sensitised the patient is."""

import numpy as np

from stochvis.arrays import Floats
from stochvis.errors import InputError, quoted
from stochvis.kidney.pool import Pool

RISKS = ("file", "pra")

# From each PRA upward, the chance that a crossmatch fails: Table 2 of doi:10.1016/j.ekir.2022.03.023.
PRA_BANDS = {0.0: 0.05, 0.25: 0.20, 0.5: 0.35, 0.75: 0.50}

Failure = float | Floats  # one rate, or one for each arc


def check_risk(risk: object) -> None:
    if risk is not None and risk not in RISKS:
        raise InputError(f"There is no risk {quoted(risk)}; choose from {', '.join(RISKS)}.")


def own_rates(pool: Pool, risk: str) -> Floats:
    """NaN where the pool does not say."""
    check_risk(risk)
    if risk == "file":
        return np.full(pool.m, np.nan) if pool.p is None else (1 - pool.p).round(15)
    band = np.searchsorted(list(PRA_BANDS), np.nan_to_num(pool.pra), side="right") - 1
    return np.where(np.isnan(pool.pra), np.nan, np.array(list(PRA_BANDS.values()))[band])[pool.arcs[:, 1]]


def offers(pool: Pool, risk: str) -> bool:
    return not (pool.m and np.isnan(own_rates(pool, risk)).all())


def failure_rates(pool: Pool, risk: str | None, failure: float | None) -> Failure:
    """With a ``risk``, ``failure`` is only for the arcs on which the pool is silent."""
    if risk is None:
        assert failure is not None
        return failure
    rates = own_rates(pool, risk)
    silent = np.flatnonzero(np.isnan(rates))
    if not offers(pool, risk):
        raise InputError(
            'The pool gives no chances of passing. It needs a column "p".'
            if risk == "file"
            else "The pool gives no patient's PRA."
        )
    if len(silent) and failure is None:
        donor, patient = quoted(pool.donor(silent[0])), quoted(pool.labels[pool.arcs[silent[0], 1]])
        lacking = f"The arc from {donor} to {patient} has no p" if risk == "file" else f"{patient} has no PRA"
        raise InputError(f"{lacking}. Give a failure rate for what the pool leaves out.")
    rates[silent] = failure
    return rates
