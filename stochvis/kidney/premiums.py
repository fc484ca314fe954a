"""The most transplants, and then the highest score.

Each transplant gets a premium on top of its score. Where the best exchange then has the most transplants, it also has
the highest score of those that do. A proof is harder the higher the premium, so that starts low and rises.
"""

import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from stochvis.arrays import Floats
from stochvis.kidney.exchange import Heaviest

# As multiples of the largest score.
PREMIUMS, USUALLY_ENOUGH = [4**power for power in range(9)], 64


def highest_score_among(
    most: Heaviest,
    search: Callable[[Floats, bool], Heaviest],
    chance: Floats,
    scores: Floats,
    ceiling: float,
    deadline: float,
) -> Heaviest:
    """Of the exchanges with as many transplants as ``most``. None of them scores more than ``ceiling``."""

    def scored(found: Heaviest, bound: float) -> Heaviest:
        score = found.worth(chance, scores)
        return replace(found, value=score, bound=max(score, bound))

    def is_over(best: Heaviest) -> bool:
        return best.optimal or time.monotonic() >= deadline

    def improved(best: Heaviest, premium: float, prove: bool) -> tuple[Heaviest, bool]:
        """And whether the premium was enough for the most transplants."""
        found = search(scores + premium, prove)
        enough = found.worth(chance, np.ones(len(scores))) >= most.value * (1 - 1e-9)
        if enough and found.optimal:
            return scored(found, -np.inf), True
        higher = enough and found.worth(chance, scores) > best.value
        return scored(found if higher else best, min(best.bound, found.bound - premium * most.value)), enough

    best = scored(most, ceiling)
    for times in PREMIUMS:
        if is_over(best):
            break
        premium = times * float(abs(scores).max())
        best, enough = improved(best, premium, prove=False)
        if (enough or times >= USUALLY_ENOUGH) and not is_over(best):
            best, _ = improved(best, premium, prove=True)
    return best
