"""Section 7's procedure: plan rounds of crossmatches, test them, and clear the whole pool."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from stochvis.arrays import Floats, Ints, Mask
from stochvis.kidney.clearing import Clearing
from stochvis.kidney.exchange import Exchange
from stochvis.kidney.pool import Pool
from stochvis.kidney.replanning import Replanned, replanned
from stochvis.kidney.risk import Failure
from stochvis.matching.oracle import Oracle
from stochvis.trials.randomness import Stream, generator

# For one integer program. A result that it cuts short says so.
SECONDS = 30.0


@dataclass(frozen=True)
class CrossmatchRound:
    """What a round planned, the arcs newly tested for it, and each arc's chance once those answers are in.

    In re-planning, ``kept`` is the best exchange of the arcs that had passed before the round.
    """

    plan: Exchange
    tested: Ints
    chance: Floats
    kept: Exchange | None = None


def hidden_arcs(pool: Pool, failure: Failure, seed: int, trial: int = 0) -> Mask:
    """Which crossmatches would pass. Each arc fails on its own, so cycles that share one are not independent."""
    return generator(seed, Stream.ARCS, trial).random(pool.m) < 1 - failure


def belief(passed: Mask, failed: Mask, failure: Failure) -> Floats:
    return np.where(passed, 1.0, np.where(failed, 0.0, 1 - failure))


def outcomes(pool: Pool, results: Mapping[int, bool]) -> tuple[Mask, Mask]:
    """The arcs that passed, and those that failed."""
    passed, failed = np.zeros((2, pool.m), np.bool_)
    passed[list(results)] = list(results.values())
    failed[list(results)] = [not each for each in results.values()]
    return passed, failed


def within_limit(pool: Pool, chance: Failure, tested: Mask, most_tests: int | None) -> Failure:
    """Section 8.2: only so much blood can be drawn. A plan cannot count on a new arc to a patient at the limit."""
    if most_tests is None:
        return chance
    spent = np.bincount(pool.arcs[tested, 1], minlength=pool.n) >= most_tests
    return np.where(spent[pool.arcs[:, 1]] & ~tested, 0.0, chance)


def plans(
    clearing: Clearing,
    failure: Failure,
    rounds: int,
    rng: np.random.Generator,
    oracle: Oracle | None = None,
    most_tests: int | None = None,
    tested: Mask | None = None,
) -> Iterator[Exchange]:
    """Each round takes the best cycles and chains that no earlier round took. Their arcs may recur.

    With an ``oracle`` the plan is adaptive: it uses every answer that the oracle has by then. Arcs that were
    ``tested`` beforehand count towards ``most_tests``.
    """
    earlier, ordered = list[Exchange](), np.zeros(clearing.pool.m, np.bool_) if tested is None else tested.copy()
    for _ in range(rounds):
        chance = belief(oracle.confirmed, oracle.failed, failure) if oracle else 1 - failure
        chance = within_limit(clearing.pool, chance, ordered, most_tests)
        earlier.append(clearing.solve(chance, earlier, rng=rng, seconds=SECONDS))
        ordered[earlier[-1].arcs] = True
        yield earlier[-1]


def next_round(
    clearing: Clearing,
    failure: Failure,
    passed: Mask,
    failed: Mask,
    rng: np.random.Generator,
    most_tests: int | None = None,
) -> Replanned:
    """What re-planning keeps and hopes for after these results."""
    chance = within_limit(clearing.pool, belief(passed, failed, failure), passed | failed, most_tests)
    return replanned(clearing, np.asarray(chance), passed, rng, SECONDS)


def crossmatch_rounds(
    clearing: Clearing,
    exists: Mask,
    failure: Failure,
    rounds: int,
    adaptive: bool,
    seed: int,
    trial: int = 0,
    *,
    replan: bool = False,
    most_tests: int | None = None,
) -> Iterator[CrossmatchRound]:
    """Unless ``adaptive`` or ``replan``, no answer reaches the plan, so testing as we go equals testing at the end."""
    oracle, rng = Oracle.from_draw(exists), generator(seed, Stream.TIES, trial)

    def carried_out(plan: Exchange, kept: Exchange | None = None) -> CrossmatchRound:
        tested, _ = oracle.query(plan.arcs)
        return CrossmatchRound(plan, tested, belief(oracle.confirmed, oracle.failed, failure), kept)

    if not replan:
        yield from map(carried_out, plans(clearing, failure, rounds, rng, oracle if adaptive else None, most_tests))
        return
    step = None
    for _ in range(rounds):
        if step is None or len(step.plan.arcs):  # after an empty round nothing has changed
            step = next_round(clearing, failure, oracle.confirmed, oracle.failed, rng, most_tests)
        yield carried_out(step.plan, step.kept)


def final_exchange(clearing: Clearing, chance: Floats | Mask | float, seed: int, trial: int = 0) -> Exchange:
    """On the whole pool: passed arcs count as certain, failed ones as absent, the rest at their odds."""
    return clearing.solve(chance, rng=generator(seed, Stream.FINAL_TIES, trial), seconds=SECONDS)
