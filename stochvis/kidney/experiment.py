"""Section 7's experiment: the share of the omniscient transplants, by failure rate and rounds of tests."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

import numpy as np

from stochvis.arrays import NO_EDGES, Ints
from stochvis.kidney.clearing import Clearing, check_caps
from stochvis.kidney.crossmatch import crossmatch_rounds, final_exchange, hidden_arcs
from stochvis.kidney.exchange import Exchange
from stochvis.kidney.generators import POPULATIONS, check_counts, generate
from stochvis.kidney.pool import Pool
from stochvis.kidney.risk import check_risk, failure_rates
from stochvis.limits import MAX_SEED, check_whole
from stochvis.solver.processes import in_process
from stochvis.trials.randomness import Stream, generator
from stochvis.trials.statistics import Share, as_share, mean
from stochvis.trials.threads import on_own_thread

MAX_TEST_ROUNDS = 20
MAX_TESTS = 1_000

# Transplants are won and lost a swap at a time, which the intervals allow for.
SWAP = 2

# The columns of an outcome. The first three count transplants, in the order of Pool.patient_groups.
TRANSPLANTS, TO_SENSITISED, TO_BLOOD_O, TESTS, MOST_TESTS, UNPROVED = range(6)
# Its rows are R = 0, 1, …, then the omniscient exchange, then the patients who are waiting.
OMNISCIENT, WAITING = -2, -1

# The paper's published percentages for 250 Saidman pairs at f = 0.5, by cycle cap and R. Shown only as its own.
PAPER = {(2, 0): 29.8, (2, 1): 50.6, (2, 5): 84.0, (3, 0): 22.2, (3, 5): 69.3}
PAPER_PAIRS, PAPER_FAILURE = 250, 0.5


def check_most_tests(most_tests: object) -> None:
    if most_tests is not None:
        check_whole("The most tests for a patient", most_tests, 0, MAX_TESTS)


@dataclass(frozen=True)
class Experiment:
    """On one ``pool``, or on a new one from a generator in each trial."""

    pool: Pool | None = None
    generator: str = "saidman"
    pairs: int = 50
    altruists: int = 0
    cycle_cap: int = 2
    chain_cap: int = 4
    rounds: int = 5
    adaptive: bool = False
    seed: int = 1
    risk: str | None = None
    replan: bool = False
    most_tests: int | None = None

    def __post_init__(self) -> None:
        check_counts(self.pairs, self.altruists)
        check_caps(self.cycle_cap, self.chain_cap)
        check_whole("The number of rounds", self.rounds, 0, MAX_TEST_ROUNDS)
        check_whole("The seed", self.seed, 0, MAX_SEED)
        check_risk(self.risk)
        check_most_tests(self.most_tests)

    @property
    def is_small(self) -> bool:
        pool = self.pool or self
        return self.cycle_cap <= 2 and not pool.altruists and pool.pairs <= 60

    def outcome(self, task: tuple[int, float | None]) -> Ints:
        """One trial at one failure rate. A trial has the same pool and the same luck at every rate."""
        trial, rate = task
        pool = self.pool or _pool_of_trial(self.generator, self.pairs, self.altruists, self.seed, trial)
        clearing = Clearing(pool, self.cycle_cap, self.chain_cap)
        failure = failure_rates(pool, self.risk, rate)
        exists = hidden_arcs(pool, failure, self.seed, trial)
        groups = np.array(list(pool.patient_groups.values()))

        def row(exchange: Exchange, tested: Ints, planned: bool = True) -> list[int]:
            served = groups[:, pool.arcs[exchange.carried_out(exists), 1]].sum(axis=1)
            most = np.bincount(pool.arcs[tested, 1]).max(initial=0)
            return [*served, len(tested), most, not (exchange.optimal and planned)]

        tested = NO_EDGES
        rows = [row(final_exchange(clearing, 1 - failure, self.seed, trial), tested)]
        for each in crossmatch_rounds(
            clearing,
            exists,
            failure,
            self.rounds,
            self.adaptive,
            self.seed,
            trial,
            replan=self.replan,
            most_tests=self.most_tests,
        ):
            tested = np.concatenate([tested, each.tested])
            rows.append(row(final_exchange(clearing, each.chance, self.seed, trial), tested, each.plan.optimal))
        rows.append(row(final_exchange(clearing, exists, self.seed, trial), np.arange(pool.m)))
        return np.array([*rows, [*groups.sum(axis=1), 0, 0, 0]], np.int64)


def outcomes(tasks: Sequence[tuple[Experiment, int, float | None]]) -> list[Ints]:
    """Each experiment's, in that trial and at that rate.

    Small pools are mostly Python, at which threads only get in each other's way, so they go to a child process.
    """
    each = partial(_each_outcome, tasks)
    return in_process(each) if all(experiment.is_small for experiment, *_ in tasks) else each()


def _each_outcome(tasks: Sequence[tuple[Experiment, int, float | None]]) -> list[Ints]:
    return on_own_thread(lambda: [experiment.outcome((trial, rate)) for experiment, trial, rate in tasks])


@lru_cache(maxsize=2)
def _pool_of_trial(population: str, pairs: int, altruists: int, seed: int, trial: int) -> Pool:
    """A trial meets it at each failure rate, and with each way of planning."""
    return generate(POPULATIONS[population], pairs, altruists, generator(seed, Stream.GRAPH, trial))


def share_of_omniscient(outcomes: Sequence[Ints] | Ints, count_empty: bool = False) -> Share:
    """The mean over trials of each trial's own fraction, for each R, as the paper plots it.

    A draw where nothing is possible is left out (Section 7), or counts as 100% (Appendix E).
    """
    transplants = np.asarray(outcomes)[:, :, TRANSPLANTS]
    best = transplants[:, [OMNISCIENT]]
    fractions = np.where(best > 0, transplants[:, :OMNISCIENT] / np.maximum(best, 1), 1.0)
    possible = best[:, 0] > 0
    step = mean(np.minimum(1, SWAP / best[possible, 0])).value if possible.any() else 1
    return as_share(mean(fractions if count_empty else fractions[possible]), step)


def result_rows(shares: Mapping[float | None, Share]) -> list[dict[str, Any]]:
    """A row for each failure rate and R."""
    return [
        {
            "failure": failure,
            "rounds": r,
            "ratio": float(share.value[r]),
            "ratio_stderr": float(share.stderr[r]),
            "interval": share.interval(r),
            "trials": share.trials,
        }
        for failure, share in shares.items()
        for r in range(len(share.value))
    ]
