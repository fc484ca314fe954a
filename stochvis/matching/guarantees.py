"""The paper's bounds, applied to one instance."""

import math

import numpy as np

from stochvis.arrays import Floats


def least_p(p: Floats) -> float:
    """The theorems' p. An edge with p = 0 is no edge, so it is the least of the others."""
    return float(p[p > 0].min(initial=1))


def log10_proof_rounds(epsilon: float, p: float) -> float:
    """Where ``guaranteed_ratio`` reaches 1 - ε: the rounds that Theorem 4.1's proof needs with nothing rounded off.

    >>> math.ceil(10 ** log10_proof_rounds(0.1, 0.5))
    4285
    """
    longest = np.arange(1, max(200, 8 / epsilon), 2)
    limit = (longest + 1) / (longest + 3)
    log_gamma = (longest + 1) / 2 * math.log(p) - np.log(limit)
    if (log_gamma[limit >= 1 - epsilon] >= 0).any():  # with γ = 1, one round reaches the limit
        return 0.0
    log_gamma, limit = (each[limit > 1 - epsilon + 1e-12] for each in (log_gamma, limit))
    # A round shrinks the gap at the rate -ln(1 - γ), which is γ itself long before γ underflows.
    log_rate = np.where(log_gamma < -30, log_gamma, np.log(-np.log1p(-np.exp(log_gamma.clip(-30, -1e-15)))))
    return max(0.0, float((np.log(-np.log1p(-(1 - epsilon) / limit)) - log_rate).min()) / math.log(10))
