"""``plan_crossmatches``: the tests to order, all at once or round by round, and the final matching."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from stochvis.api.given import as_pool
from stochvis.api.kidney.exchange import Routes
from stochvis.api.kidney.settings import CHAIN_CAP, CYCLE_CAP, FAILURE, check_scores, rates_for
from stochvis.api.reading import FilePath, Source, is_source, opened
from stochvis.arrays import Mask
from stochvis.errors import InputError
from stochvis.formats.objects import is_frame
from stochvis.formats.pools.crossmatches import RESULTS, Entered, given_results, name_columns, order_list, results_in
from stochvis.formats.pools.order_file import save_order_list
from stochvis.kidney.clearing import Clearing
from stochvis.kidney.crossmatch import belief, final_exchange, outcomes
from stochvis.kidney.experiment import MAX_TEST_ROUNDS, check_most_tests
from stochvis.kidney.planner import Planner
from stochvis.kidney.pool import Pool
from stochvis.limits import MAX_SEED, check_whole
from stochvis.trials.progress import time_so_far
from stochvis.view.scenes.kidney import described
from stochvis.words import count, crossmatches

_CUT_SHORT = "the search was cut short before it found any"


class Orders(NamedTuple):
    """The arcs of each round. The first ``done`` rounds are over, and hold only arcs with a result."""

    rounds: Sequence[Sequence[int]]
    done: int = 0
    proved: bool = True
    why_empty: str = ""


@dataclass(frozen=True, eq=False, repr=False)
class CrossmatchPlan(Routes):
    """What ``plan_crossmatches`` returns: the tests to order, and the final matching given the results so far."""

    _orders: Orders
    _results: Mapping[int, bool]

    @property
    def crossmatches(self) -> list[dict[str, Any]]:
        """Each one's ``round``, ``donor`` and ``patient``."""
        return [{name: row[name] for name in ("round", "donor", "patient")} for row in self._rows()]

    @property
    def optimal(self) -> bool:
        """False if a search was cut short, for the tests or for the final matching."""
        return self._orders.proved and self._exchange.optimal

    def to_dict(self) -> dict[str, Any]:
        """What ``stochvis kidney plan --json`` prints.

        >>> plan_crossmatches(nx.DiGraph(["ab", "ba"])).to_dict()["crossmatches"]
        [{'round': 1, 'donor': 'a', 'patient': 'b'}, {'round': 1, 'donor': 'b', 'patient': 'a'}]
        """
        return self._fields("crossmatches", "optimal", "expected")

    def save(self, path: FilePath) -> None:
        """The planner's CSV: the tests to order, beside the results so far. It never loses what the file holds.

        >>> import tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     plan_crossmatches(nx.DiGraph(["ab", "ba"])).save(f"{folder}/orders.csv")
        """
        save_order_list(path, self._pool, self._orders.rounds, self._results)

    def _columns(self) -> list[str]:
        return ["round", *name_columns(self._pool)]

    def _rows(self) -> list[dict[str, Any]]:
        rounds, done = self._orders.rounds, self._orders.done
        rows = order_list(self._pool, [*[()] * done, *rounds[done:]], {}).values()
        return [{name: row[name] for name in self._columns()} for row in rows]

    def __repr__(self) -> str:
        unproved = "; a search was cut short" * (not self.optimal)
        return (
            f"Plan({crossmatches(len(self.crossmatches))}; so far {described(self._exchange)}, "
            f"for {self.expected:,.1f} expected transplants{unproved})"
        )


def _all_rounds(planner: Planner, rounds: int, entered: Entered) -> Orders:
    """No result reaches the plan, unless a patient would then have too many tests."""
    arcs = np.arange(planner.clearing.pool.m)
    tested = np.isin(arcs, list(entered.passed))
    unplanned = tested & ~np.isin(arcs, entered.with_a_round)
    # Counting as few as will do, the list stays the same while its own results come in.
    for counted in (None, unplanned, tested):
        listed, proved = planner.at_once(rounds, counted)
        if _within_limit(planner, listed, tested):
            break
    if any(listed):
        return Orders(listed, proved=proved)
    if not rounds:
        return Orders(listed, why_empty="R is 0")
    if not proved:
        return Orders(listed, proved=False, why_empty=_CUT_SHORT)
    if planner.most_tests is not None and any(replace(planner, most_tests=None).at_once(1).rounds):
        return Orders(listed, why_empty=_limit_reached(planner.most_tests))
    return Orders(listed, why_empty="no cycle or chain could go ahead under these settings")


def _within_limit(planner: Planner, rounds: Sequence[Sequence[int]], tested: Mask) -> bool:
    patients = planner.clearing.pool.arcs[:, 1]
    new = np.isin(np.arange(len(tested)), [arc for arcs in rounds for arc in arcs]) & ~tested
    tests = np.bincount(patients[new | tested])[patients[new]]
    return planner.most_tests is None or bool((tests <= planner.most_tests).all())


def _next_round(planner: Planner, rounds: int, entered: Entered) -> Orders:
    stated = entered.rounds()
    done = max(stated.values(), default=0)
    earlier = [[arc for arc in stated if stated[arc] == r] for r in range(1, done + 1)]
    if done >= rounds:
        return Orders(
            earlier, done, why_empty=f"{count(rounds, 'round is', 'rounds are')} done" if rounds else "R is 0"
        )
    step, arcs = planner.after(entered.passed)
    if arcs:
        return Orders([*earlier, arcs], done, step.plan.optimal)
    if not step.plan.optimal:
        return Orders(earlier, done, proved=False, why_empty=_CUT_SHORT)
    if planner.most_tests is not None and replace(planner, most_tests=None).after(entered.passed)[1]:
        return Orders(earlier, done, why_empty=_limit_reached(planner.most_tests))
    return Orders(earlier, done, why_empty="no test could improve on what has passed")


def _limit_reached(most_tests: int) -> str:
    return f"the limit of {count(most_tests, 'test')} for a patient rules out all that could help"


def plan_crossmatches(
    pool: Pool | nx.DiGraph,
    rounds: int = 5,
    results: Mapping[tuple[Any, Any], bool] | Source | Entered | None = None,
    *,
    failure: float | None = None,
    risk: str | None = None,
    objective: str = "transplants",
    cycle_cap: int = CYCLE_CAP,
    chain_cap: int = CHAIN_CAP,
    seed: int = 1,
    replan: bool = False,
    most_tests: int | None = None,
) -> CrossmatchPlan:
    """Section 7's planner. Each round orders the tests of the best cycles and chains that no earlier round took.

    ``results`` says of each (donor, patient) whether it passed, or is a file or DataFrame with the columns donor,
    patient and result.

    Results change the final matching, which uses the whole pool, and not the tests to order. With ``replan``
    they do: only the next round is listed, with the tests that could improve on what has passed. No patient gets more
    than ``most_tests``. ``risk`` and ``objective`` are as in ``clear``, and without a risk ``failure`` is 0.5.

    >>> pool = nx.DiGraph(["ab", "ba", "bc", "cb"])
    >>> results = {("a", "b"): False, ("b", "c"): True}
    >>> plan_crossmatches(pool, rounds=2, results=results)
    Plan(4 crossmatches; so far 1 two-way swap, for 1.0 expected transplants)
    >>> plan_crossmatches(pool, rounds=2, results=results, replan=True).crossmatches
    [{'round': 1, 'donor': 'c', 'patient': 'b'}]
    """
    pool, rounds = as_pool(pool), check_whole("The number of rounds", rounds, 0, MAX_TEST_ROUNDS)
    check_whole("The seed", seed, 0, MAX_SEED)
    check_most_tests(most_tests)
    entered = _entered(pool, {} if results is None else results)
    notes = [*pool.notes, *entered.notes]
    rates = rates_for(pool, risk, failure, FAILURE, notes)
    check_scores(pool, objective, notes)
    chance = belief(*outcomes(pool, entered.passed), rates)
    with time_so_far():
        clearing = Clearing(pool, cycle_cap, chain_cap, objective)
        planner = Planner(clearing, rates, seed, most_tests)
        orders = (_next_round if replan else _all_rounds)(planner, rounds, entered)
        final = final_exchange(clearing, chance, seed)
    if orders.why_empty:
        notes.append(f"Nothing to test: {orders.why_empty}.")
    return CrossmatchPlan(pool, final, chance, notes, orders, entered.passed)


def _entered(pool: Pool, results: Any) -> Entered:
    if isinstance(results, Entered):
        return results
    if is_frame(results):  # True is Python's word for passed, as in a dictionary
        results = results.map(lambda cell: RESULTS[bool(cell)] if isinstance(cell, bool | np.bool_) else cell)
    if is_source(results):
        return results_in(opened(results), pool)
    if not isinstance(results, Mapping):
        raise InputError(
            "The results are a file, a DataFrame, or a dictionary from (donor, patient) to whether it passed."
        )
    return given_results(results, pool)
