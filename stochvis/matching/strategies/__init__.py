"""The strategies, by their public names."""

from stochvis.errors import InputError, quoted
from stochvis.matching.strategies.adaptive import ADAPTIVE, ADAPTIVE_AFRESH
from stochvis.matching.strategies.base import Strategy

STRATEGIES = {strategy.name: strategy for strategy in (ADAPTIVE,)}

TIES = ("grow", "random")


def strategy_named(name: str, ties: str = "grow") -> Strategy:
    """``ties`` is Algorithm 1's rule for choosing O_r among the maximum matchings."""
    if name not in STRATEGIES:
        raise InputError(f"There is no strategy {quoted(name)}; choose from {', '.join(STRATEGIES)}.")
    if ties not in TIES:
        raise InputError(f"There is no tie rule {quoted(ties)}; choose from {', '.join(TIES)}.")
    return ADAPTIVE_AFRESH if (name, ties) == (ADAPTIVE.name, "random") else STRATEGIES[name]
