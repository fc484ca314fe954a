"""Kidney exchange: ``clear``, ``plan_crossmatches`` and ``kidney_experiment``."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from os import PathLike
from typing import TYPE_CHECKING, Any, ClassVar

import networkx as nx
import numpy as np

from stochvis.api.given import as_pool, as_seconds
from stochvis.api.reading import Source, path_bytes
from stochvis.api.results import Result, finite
from stochvis.arrays import Ints
from stochvis.errors import InputError, quoted
from stochvis.formats.pools.crossmatches import order_list, parse_results
from stochvis.kidney.clearing import Clearing, Exchange, route_labels
from stochvis.kidney.crossmatch import final_exchange, plans
from stochvis.kidney.experiment import MAX_TEST_ROUNDS, UNPROVED, Experiment, result_rows, share_of_omniscient
from stochvis.kidney.generators import POPULATIONS
from stochvis.kidney.pool import Pool
from stochvis.limits import check_probability, check_trials, check_whole
from stochvis.trials.progress import time_so_far, with_progress
from stochvis.trials.randomness import Stream, generator
from stochvis.trials.statistics import Share
from stochvis.trials.threads import cores, in_order, on_threads
from stochvis.view.numbers import percent
from stochvis.view.scenes.kidney import described
from stochvis.words import count, crossmatches

if TYPE_CHECKING:
    import plotly.graph_objects as go

CYCLE_CAP, CHAIN_CAP = 3, 4


@dataclass(frozen=True, eq=False, repr=False)
class _Routes(Result):
    _pool: Pool
    _exchange: Exchange

    @property
    def cycles(self) -> list[list[str]]:
        """Each pair gives to the next, and the last to the first."""
        return [route_labels(self._pool, route, chain=False) for route in self._exchange.cycles]

    @property
    def chains(self) -> list[list[str]]:
        """Each starts with its altruist."""
        return [route_labels(self._pool, route, chain=True) for route in self._exchange.chains]

    @property
    def expected(self) -> float:
        """The transplants that these cycles and chains give on average."""
        return round(self._exchange.expected, 9)

    def _repr_html_(self) -> str:
        from stochvis.api.display import table_html

        return table_html(repr(self), self.to_frame())


class Cleared(_Routes):
    """What ``clear`` returns. Its table has a row for each transplant."""

    _COLUMNS: ClassVar[list[str]] = ["kind", "number", "donor", "patient"]

    @property
    def transplants(self) -> int:
        return len(self._exchange.arcs)

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no exchange is better."""
        return self._exchange.optimal

    @property
    def gap(self) -> float:
        """How much more could be possible, where the time limit cut the search short."""
        return 0.0 if self.optimal else round(self._exchange.bound - self._exchange.expected, 9)

    def to_dict(self) -> dict[str, Any]:
        """What ``stochvis kidney solve --json`` prints.

        >>> clear(nx.DiGraph(["ab", "ba"])).to_dict()["cycles"]
        [['a', 'b']]
        """
        names = ("transplants", "optimal", "expected", "gap", "cycles", "chains")
        return {name: getattr(self, name) for name in names} | {"notes": list(self._pool.notes)}

    def _rows(self) -> list[dict[str, Any]]:
        routes = {"cycle": [[*cycle, cycle[0]] for cycle in self.cycles], "chain": self.chains}
        return [
            {"kind": kind, "number": number, "donor": donor, "patient": patient}
            for kind, each in routes.items()
            for number, route in enumerate(each, 1)
            for donor, patient in pairwise(route)
        ]

    def __repr__(self) -> str:
        expected = f", {self.expected:,.1f} expected" * (self.expected != self.transplants)
        proof = "proved optimal" if self.optimal else f"gap {self.gap:.3g}"
        return f"Exchange({count(self.transplants, 'transplant')}{expected}: {described(self._exchange)}; {proof})"


def clear(
    pool: Pool | nx.DiGraph,
    cycle_cap: int = CYCLE_CAP,
    chain_cap: int = CHAIN_CAP,
    *,
    failure: float = 0,
    time_limit: float = 60,
) -> Cleared:
    """The disjoint cycles and chains with the most transplants, or the most expected ones if arcs fail at ``failure``.

    A chain's cap counts transplants to patients of the pool. In a networkx DiGraph, u -> v says that u's donor can
    give to v's patient, and a vertex may have the attribute ``altruist``.

    >>> clear(nx.DiGraph(["ab", "bc", "ca", "ba"]))
    Exchange(3 transplants: 1 three-way cycle; proved optimal)
    """
    pool, chance = as_pool(pool), 1 - check_probability("The failure rate", failure)
    with time_so_far():
        return Cleared(pool, Clearing(pool, cycle_cap, chain_cap).solve(chance, seconds=as_seconds(time_limit)))


@dataclass(frozen=True, eq=False, repr=False)
class CrossmatchPlan(_Routes):
    """What ``plan_crossmatches`` returns: the tests to order, and the final matching given the results so far."""

    _COLUMNS: ClassVar[list[str]] = ["round", "donor", "patient"]
    _rounds: list[Exchange]

    @property
    def crossmatches(self) -> list[dict[str, Any]]:
        """Each one's ``round``, ``donor`` and ``patient``."""
        rows = order_list(self._pool, [each.arcs for each in self._rounds], {}).values()
        return [{name: row[name] for name in self._COLUMNS} for row in rows]

    def to_dict(self) -> dict[str, Any]:
        """``crossmatches``, ``cycles``, ``chains`` and ``expected``.

        >>> plan_crossmatches(nx.DiGraph(["ab", "ba"])).to_dict()["crossmatches"]
        [{'round': 1, 'donor': 'a', 'patient': 'b'}, {'round': 1, 'donor': 'b', 'patient': 'a'}]
        """
        return {name: getattr(self, name) for name in ("crossmatches", "cycles", "chains", "expected")}

    def _rows(self) -> list[dict[str, Any]]:
        return self.crossmatches

    def __repr__(self) -> str:
        unproved = "; a search ran out of time" * any(not each.optimal for each in [*self._rounds, self._exchange])
        return (
            f"Plan({crossmatches(len(self.crossmatches))}; so far {described(self._exchange)}, "
            f"for {self.expected:,.1f} expected transplants{unproved})"
        )


def plan_crossmatches(
    pool: Pool | nx.DiGraph,
    rounds: int = 5,
    results: Mapping[tuple[Any, Any], bool] | Source | None = None,
    *,
    failure: float = 0.5,
    cycle_cap: int = CYCLE_CAP,
    chain_cap: int = CHAIN_CAP,
    seed: int = 1,
) -> CrossmatchPlan:
    """Section 7's planner. Each round orders the tests of the best cycles and chains that no earlier round took.

    ``results`` says of each (donor, patient) whether it passed, or is a CSV file with the columns donor, patient and
    result. Results change the final matching, which uses the whole pool, and not the tests to order.

    >>> pool = nx.DiGraph(["ab", "ba", "bc", "cb"])
    >>> plan_crossmatches(pool, rounds=2, results={("a", "b"): False, ("b", "c"): True})
    Plan(4 crossmatches; so far 1 two-way swap, for 1.0 expected transplants)
    """
    pool, failure = as_pool(pool), check_probability("The failure rate", failure)
    rounds = check_whole("The number of rounds", rounds, 0, MAX_TEST_ROUNDS)
    chance, passed = np.full(pool.m, 1 - failure), _passed(pool, {} if results is None else results)
    chance[list(passed)] = list(passed.values())
    with time_so_far():
        clearing = Clearing(pool, cycle_cap, chain_cap)
        planned = list(plans(clearing, failure, rounds, generator(seed, Stream.TIES)))
        return CrossmatchPlan(pool, final_exchange(clearing, chance, seed), planned)


def _passed(pool: Pool, results: Mapping[tuple[Any, Any], bool] | Source) -> dict[int, bool]:
    """By the arc's number."""
    if isinstance(results, str | PathLike):
        return parse_results(path_bytes(results), pool)
    if not isinstance(results, Mapping):
        raise InputError("The results are a file, or a dictionary from (donor, patient) to whether it passed.")
    arcs = {(pool.labels[u], pool.labels[v]): arc for arc, (u, v) in enumerate(pool.arcs.tolist())} if results else {}
    passed = {}
    for pair, result in results.items():
        arc = arcs.get(tuple(map(str, pair))) if isinstance(pair, tuple) else None  # type: ignore[arg-type]
        if arc is None:
            raise InputError(f"The pool has no arc {quoted(pair)}, from a donor to a patient.")
        if not isinstance(result, bool | np.bool_):
            raise InputError(f"The result of {quoted(pair)} must be True (passed) or False, not {quoted(result)}.")
        passed[arc] = bool(result)
    return passed


@dataclass(frozen=True, eq=False, repr=False)
class KidneyTrials(Result):
    """What ``kidney_experiment`` returns."""

    _outcomes: Mapping[float, Ints]  # by failure rate
    _count_empty: bool
    _notes: tuple[str, ...] = ()

    @cached_property
    def shares(self) -> dict[float, Share]:
        return {failure: share_of_omniscient(each, self._count_empty) for failure, each in self._outcomes.items()}

    def to_dict(self) -> dict[str, Any]:
        """What ``stochvis kidney experiment --json`` prints.

        >>> kidney_experiment(nx.DiGraph(["ab", "ba"]), failure=0, trials=2).to_dict()["results"][0]["ratio"]
        1.0
        """
        unproved = sum(int(each[:, :, UNPROVED].sum()) for each in self._outcomes.values())
        return {"results": self._rows(), "unproved": unproved, "notes": list(self._notes)}

    def _rows(self) -> list[dict[str, Any]]:
        rows = result_rows(self.shares)
        return [row | {name: finite(row[name]) for name in ("ratio", "ratio_stderr")} for row in rows]

    def figure(self) -> go.Figure:
        """The share of the omniscient transplants by R, with a line for each failure rate.

        >>> kidney_experiment(nx.DiGraph(["ab", "ba"]), trials=20).figure().data[-1].name
        'f = 0.5'
        """
        from stochvis.view.exports.figures import crossmatch_figure

        return crossmatch_figure(self.shares)

    @property
    def _ends(self) -> str:
        return "; ".join(
            f"f = {failure:g}: {percent(share, 0)} at R = 0, {percent(share, -1)} at R = {len(share.value) - 1}"
            for failure, share in self.shares.items()
        )

    def __repr__(self) -> str:
        return f"KidneyExperiment({self._ends})"

    def _repr_html_(self) -> str:
        from stochvis.api.display import chart_html

        return chart_html(self.figure(), f"{self._ends}. Intervals are 95%.", self.to_frame())


def kidney_experiment(
    pool: Pool | nx.DiGraph | None = None,
    *,
    generator: str | None = None,
    pairs: int | None = None,
    altruists: int | None = None,
    cycle_cap: int = CYCLE_CAP,
    chain_cap: int = CHAIN_CAP,
    failure: float | Iterable[float] = 0.5,
    rounds: int = 5,
    trials: int = 100,
    seed: int = 1,
    adaptive: bool = False,
    count_empty: bool = False,
) -> KidneyTrials:
    """Section 7's experiment: the share of the omniscient transplants after 0 to ``rounds`` rounds of crossmatches.

    Without a pool, each trial draws one from ``generator`` (``saidman`` or ``sparse``), with 50 ``pairs`` and no
    ``altruists`` by default. ``failure`` is one rate or several. ``adaptive`` tests after each round. ``count_empty``
    counts a draw in which nothing is possible as 100%, where it is otherwise left out.

    >>> kidney_experiment(pairs=40, cycle_cap=2, rounds=2, trials=20)
    KidneyExperiment(f = 0.5: 48.6% (36.6–60.7) at R = 0, 79.3% (64.3–90.0) at R = 2)
    """
    given: dict[str, Any] = {"generator": generator, "pairs": pairs, "altruists": altruists}
    generated = {name: value for name, value in given.items() if value is not None}
    if pool is not None and generated:
        raise InputError(f"Give either a pool or {next(iter(generated))}, not both.")
    if generator not in (None, *POPULATIONS):
        raise InputError(f"There is no generator {quoted(generator)}; choose from {', '.join(POPULATIONS)}.")
    rates = failure if isinstance(failure, Iterable) and not isinstance(failure, str) else [failure]
    failures = list(dict.fromkeys(check_probability("The failure rate", each) for each in rates))
    if not failures:
        raise InputError("Give at least one failure rate.")
    pool = None if pool is None else as_pool(pool)
    setup = Experiment(
        pool, **generated, cycle_cap=cycle_cap, chain_cap=chain_cap, rounds=rounds, adaptive=adaptive, seed=seed
    )
    tasks = [(trial, rate) for trial in range(check_trials(trials, 10 * len(failures))) for rate in failures]
    outcomes = in_order(with_progress(on_threads(setup.outcome, tasks, cores()), len(tasks)))
    by_failure = {rate: np.array(outcomes[at :: len(failures)]) for at, rate in enumerate(failures)}
    return KidneyTrials(by_failure, count_empty, pool.notes if pool else ())
