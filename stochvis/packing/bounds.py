"""What Theorems 6.3 and 6.4 promise."""

import math

from stochvis.packing.structures import local_ratio


def adaptive_limit(k: int) -> float:
    """Theorem 6.3."""
    return min(1, 2 / k)


def non_adaptive_limit(k: int) -> float:
    """Theorem 6.4."""
    return adaptive_limit(k) ** 2 / (adaptive_limit(k) + 1)


def theorem_settings(name: str, k: int, epsilon: float, p: float) -> tuple[int, float]:
    """The structure size s that the theorem's η needs, and log10 of R = (2/k - η) k s ln(2/ε) / p^s."""
    eta = epsilon / k if name == "adaptive" else epsilon / (2 * k)
    size = 1
    while local_ratio(k, size) < adaptive_limit(k) - eta - 1e-12:
        size += 1
    rounds = math.log10((adaptive_limit(k) - eta) * k * size * math.log(2 / epsilon))
    return size, rounds - size * math.log10(p) if p > 0 else math.inf
