"""``kidney_experiment``: what rounds of crossmatches are worth, over many draws."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

from stochvis.api.given import as_pool
from stochvis.api.kidney.settings import CHAIN_CAP, CYCLE_CAP, FAILURE, UNUSED_FAILURE, rates_for
from stochvis.api.results import Result, finite
from stochvis.arrays import Ints
from stochvis.errors import InputError, quoted
from stochvis.kidney.experiment import OMNISCIENT, TESTS, UNPROVED, Experiment, result_rows, share_of_omniscient
from stochvis.kidney.generators import POPULATIONS
from stochvis.kidney.pool import Pool
from stochvis.limits import check_probability, check_trials
from stochvis.trials.progress import with_progress
from stochvis.trials.statistics import Measured, Share, mean
from stochvis.trials.threads import cores, in_order, on_threads
from stochvis.view.numbers import percent

if TYPE_CHECKING:
    import plotly.graph_objects as go


def risk_title(risk: str | None, failure: float | None) -> str:
    """How crossmatches fail, in a few words.

    >>> risk_title(None, 0.5), risk_title("pra", None), risk_title("file", 0.2)
    ('f = 0.5', 'by PRA', 'by arc, else f = 0.2')
    """
    own = [] if risk is None else ["by PRA" if risk == "pra" else "by arc"]
    return ", else ".join(own if failure is None else [*own, f"f = {failure:g}"])


@dataclass(frozen=True, eq=False, repr=False)
class KidneyTrials(Result):
    """What ``kidney_experiment`` returns."""

    _outcomes: Mapping[float | None, Ints]  # by failure rate, which a risk may do without
    _count_empty: bool
    _risk: str | None = None
    _notes: Sequence[str] = ()

    @cached_property
    def shares(self) -> dict[float | None, Share]:
        return {failure: share_of_omniscient(each, self._count_empty) for failure, each in self._outcomes.items()}

    @cached_property
    def tests(self) -> dict[float | None, Measured]:
        """The crossmatches spent by each R. A draw in which nothing was possible has spent them too."""
        return {failure: mean(each[:, :OMNISCIENT, TESTS]) for failure, each in self._outcomes.items()}

    @property
    def _titled(self) -> dict[str, Share]:
        return {risk_title(self._risk, failure): share for failure, share in self.shares.items()}

    def to_dict(self) -> dict[str, Any]:
        """What ``stochvis kidney experiment --json`` prints.

        >>> kidney_experiment(nx.DiGraph(["ab", "ba"]), failure=0, trials=2).to_dict()["results"][0]["ratio"]
        1.0
        """
        unproved = sum(int(each[:, :, UNPROVED].sum()) for each in self._outcomes.values())
        return {"results": self._rows(), "unproved": unproved, "notes": list(self._notes)}

    def _rows(self) -> list[dict[str, Any]]:
        rows = result_rows(self.shares)
        for row in rows:
            tests, r = self.tests[row["failure"]], row["rounds"]
            row |= {name: finite(row[name]) for name in ("ratio", "ratio_stderr")}
            row |= {"tests": float(tests.value[r]), "tests_stderr": finite(tests.stderr[r])}
        return rows

    def figure(self) -> go.Figure:
        """The share of the omniscient transplants by R, with a line for each failure rate.

        >>> kidney_experiment(nx.DiGraph(["ab", "ba"]), trials=20).figure().data[-1].name
        'f = 0.5'
        """
        from stochvis.view.exports.figures import crossmatch_figure

        return crossmatch_figure(self._titled)

    @property
    def _ends(self) -> str:
        return "; ".join(
            f"{title}: {percent(share, 0)} at R = 0, {percent(share, -1)} at R = {len(share.value) - 1}"
            for title, share in self._titled.items()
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
    failure: float | Iterable[float] | None = None,
    risk: str | None = None,
    rounds: int = 5,
    trials: int = 100,
    seed: int = 1,
    adaptive: bool = False,
    replan: bool = False,
    most_tests: int | None = None,
    count_empty: bool = False,
) -> KidneyTrials:
    """Section 7's experiment: the share of the omniscient transplants after 0 to ``rounds`` rounds of crossmatches.

    Without a pool, each trial draws one from ``generator`` (``saidman`` or ``sparse``), with 50 ``pairs`` and no
    ``altruists`` by default. ``failure`` is one rate or several, and 0.5 unless there is a ``risk``, as in ``clear``.
    ``adaptive`` tests after each round. ``replan`` also keeps what passed, and tests only what could improve on it. No
    patient gets more than ``most_tests``. ``count_empty`` counts a draw in which nothing is possible as 100%, where it
    is otherwise left out.

    >>> kidney_experiment(pairs=40, cycle_cap=2, rounds=2, trials=20)
    KidneyExperiment(f = 0.5: 48.6% (36.6–60.7) at R = 0, 79.3% (64.3–90.0) at R = 2)
    """
    given: dict[str, Any] = {"generator": generator, "pairs": pairs, "altruists": altruists}
    generated = {name: value for name, value in given.items() if value is not None}
    if pool is not None and generated:
        raise InputError(f"Give either a pool or {next(iter(generated))}, not both.")
    if generator not in (None, *POPULATIONS):
        raise InputError(f"There is no generator {quoted(generator)}; choose from {', '.join(POPULATIONS)}.")
    pool = None if pool is None else as_pool(pool)
    setup = Experiment(
        pool,
        **generated,
        cycle_cap=cycle_cap,
        chain_cap=chain_cap,
        rounds=rounds,
        adaptive=adaptive,
        seed=seed,
        risk=risk,
        replan=replan,
        most_tests=most_tests,
    )
    notes = list(pool.notes if pool else ())
    failures = checked_failures(setup, failure, notes)
    tasks = [(trial, rate) for trial in range(check_trials(trials, 10 * len(failures))) for rate in failures]
    outcomes = in_order(with_progress(on_threads(setup.outcome, tasks, cores()), len(tasks)))
    by_failure = {rate: np.array(outcomes[at :: len(failures)]) for at, rate in enumerate(failures)}
    return KidneyTrials(by_failure, count_empty, risk, notes)


def checked_failures(setup: Experiment, given: float | Iterable[float] | None, notes: list[str]) -> list[float | None]:
    """The rates to run at. What no trial could do is refused here, before a file or a cluster is touched."""
    if setup.replan and setup.adaptive:
        raise InputError("Choose either replan or adaptive: they are two ways to use the results of earlier rounds.")
    failures: list[float | None] = [None if setup.risk else FAILURE]
    if given is not None:
        rates = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
        failures = list(dict.fromkeys(check_probability("The failure rate", each) for each in rates))
    if not failures:
        raise InputError("Give at least one failure rate.")
    if setup.pool:
        rates_for(setup.pool, setup.risk, failures[0], FAILURE, notes)
    elif setup.risk == "file":
        raise InputError('A generated pool gives no chances of passing. Give a file, or the risk "pra".')
    elif setup.risk and given is not None:
        notes.append(UNUSED_FAILURE)
    return failures
