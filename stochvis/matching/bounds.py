"""What the paper proves. ``p`` is a lower bound on every edge's probability."""

import math

import numpy as np
from numpy.typing import ArrayLike

from stochvis.arrays import Floats

# The share of the optimum that Theorems 4.1 and 5.1 approach.
LIMIT = {"adaptive": 1.0, "non-adaptive": 0.5}

# Theorem 5.2 as printed, and what its construction gives: the t/4 unmatched vertices are t/8 edges, not t/4.
PRINTED_BOUND = 5 / 6
CONSTRUCTION_LIMIT = (3 / 2 - 1 / 8) / (3 / 2)


def log10_rounds(epsilon: float, p: float) -> float:
    """Theorems 4.1 and 5.1 ask for R = ln(2/ε) / p^(2/ε) rounds, which soon overflows. Appendix D has p = δ².

    >>> round(10 ** log10_rounds(0.1, 0.5), -5)
    3100000.0
    """
    return math.log10(math.log(2 / epsilon)) - 2 / epsilon * math.log10(p) if p > 0 else math.inf


def short_paths(hoped: ArrayLike, matched: ArrayLike, longest: int) -> Floats:
    """Lemma 4.2: O Δ M holds at least this many augmenting paths of at most ``longest`` edges."""
    return np.asarray(hoped) - (1 + 2 / (longest + 1)) * np.asarray(matched, float)


def gain(optimum: ArrayLike, matched: ArrayLike, longest: int, p: float) -> Floats:
    """Lemma 4.3: a round adds at least α Z_r - γ |M_{r-1}| in expectation."""
    return np.asarray(p ** ((longest + 1) / 2) * short_paths(optimum, matched, longest))


def guaranteed_ratio(rounds: ArrayLike, p: float) -> Floats:
    """The proof of Theorem 4.1 after ``rounds`` rounds: (α/γ)(1 - (1 - γ)^R), at the best odd L."""
    longest = np.arange(1, 200, 2)[:, None]
    # The recurrence needs γ <= 1. Capping it is the same as using a smaller lower bound for p.
    gamma = np.minimum(1, p ** ((longest + 1) / 2) * (longest + 3) / (longest + 1))
    return np.asarray(((longest + 1) / (longest + 3) * (1 - (1 - gamma) ** np.asarray(rounds))).max(axis=0))


def despite_weak_vertices(optimum: float, weak: ArrayLike, epsilon: float) -> Floats:
    """Appendix D: (1 - ε)(optimum - f_δ), or with n g_δ for f_δ. It is vacuous when not above zero."""
    return (1 - epsilon) * (optimum - np.asarray(weak, float))
