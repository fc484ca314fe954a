"""The strategies, by their public names."""

from stochvis.errors import InputError, quoted
from stochvis.matching.strategies import (
    adaptive,
    budgeted_random,
    edcs,
    non_adaptive,
    random_neighbours,
    sampled_matchings,
)
from stochvis.matching.strategies.base import Strategy
from stochvis.matching.strategies.best import BEST

# `stochvis app` adds those that it was started with. Nothing else may.
STRATEGIES = {
    strategy.name: strategy
    for strategy in (
        adaptive.ADAPTIVE,
        non_adaptive.NON_ADAPTIVE,
        budgeted_random.BUDGETED_RANDOM,
        random_neighbours.RANDOM_NEIGHBOURS,
        sampled_matchings.SAMPLED_MATCHINGS,
        edcs.EDCS,
    )
}

TIES = ("grow", "random")


def playable() -> dict[str, Strategy]:
    """With best play, which only small graphs allow."""
    return STRATEGIES | BEST


def loaded() -> list[str]:
    """The names of those that the app was started with."""
    return [name for name, strategy in STRATEGIES.items() if strategy.own]


def title_of(name: str) -> str:
    """A strategy of one's own has its name for a title."""
    return playable()[name].title if name in playable() else name


def check_ties(ties: str) -> None:
    if ties not in TIES:
        raise InputError(f"There is no tie rule {quoted(ties)}; choose from {', '.join(TIES)}.")


def strategy_named(name: str, ties: str = "grow") -> Strategy:
    """``ties`` is Algorithm 1's rule for choosing O_r among the maximum matchings."""
    if name not in playable():
        raise InputError(f"There is no strategy {quoted(name)}; choose from {', '.join(playable())}.")
    check_ties(ties)
    return adaptive.ADAPTIVE_AFRESH if (name, ties) == ("adaptive", "random") else playable()[name]
