"""Section 7's procedure: plan rounds of crossmatches, test them, and clear the whole pool."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from stochvis.arrays import Floats, Ints, Mask
from stochvis.kidney.clearing import Clearing, Exchange
from stochvis.kidney.pool import Pool
from stochvis.matching.oracle import Oracle
from stochvis.trials.randomness import Stream, generator

# For one integer program. A result that it cuts short says so.
SECONDS = 30.0


@dataclass(frozen=True)
class CrossmatchRound:
    """What a round planned, the arcs newly tested for it, and each arc's chance once those answers are in."""

    plan: Exchange
    tested: Ints
    chance: Floats


def hidden_arcs(pool: Pool, failure: float, seed: int, trial: int = 0) -> Mask:
    """Which crossmatches would pass. Each arc fails on its own, so cycles that share one are not independent."""
    return generator(seed, Stream.ARCS, trial).random(pool.m) < 1 - failure


def belief(passed: Mask, failed: Mask, failure: float) -> Floats:
    return np.where(passed, 1.0, np.where(failed, 0.0, 1 - failure))


def plans(
    clearing: Clearing, failure: float, rounds: int, rng: np.random.Generator, oracle: Oracle | None = None
) -> Iterator[Exchange]:
    """Each round takes the best cycles and chains that no earlier round took. Their arcs may recur.

    With an ``oracle`` the plan is adaptive: it uses every answer that the oracle has by then.
    """
    earlier: list[Exchange] = []
    for _ in range(rounds):
        chance = belief(oracle.confirmed, oracle.failed, failure) if oracle else 1 - failure
        earlier.append(clearing.solve(chance, earlier, rng=rng, seconds=SECONDS))
        yield earlier[-1]


def crossmatch_rounds(
    clearing: Clearing, exists: Mask, failure: float, rounds: int, adaptive: bool, seed: int, trial: int = 0
) -> Iterator[CrossmatchRound]:
    """Unless ``adaptive``, no answer reaches the plan, so testing as we go equals testing all at the end."""
    oracle = Oracle.from_draw(exists)
    for plan in plans(clearing, failure, rounds, generator(seed, Stream.TIES, trial), oracle if adaptive else None):
        tested, _ = oracle.query(plan.arcs)
        yield CrossmatchRound(plan, tested, belief(oracle.confirmed, oracle.failed, failure))


def final_exchange(clearing: Clearing, chance: Floats | Mask | float, seed: int, trial: int = 0) -> Exchange:
    """On the whole pool: passed arcs count as certain, failed ones as absent, the rest at their odds."""
    return clearing.solve(chance, rng=generator(seed, Stream.FINAL_TIES, trial), seconds=SECONDS)
