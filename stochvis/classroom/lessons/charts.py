"""The charts that a lesson can show: the app's own, on few enough draws to be ready in a moment."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from itertools import product
from typing import Any

import numpy as np

from stochvis.classroom.lessons.numbers import many_draws
from stochvis.classroom.lessons.staging import graph_run, one_of
from stochvis.classroom.slides import Graphic
from stochvis.errors import InputError
from stochvis.formats.saved.scenarios import Saved
from stochvis.generators import growing
from stochvis.generators.counterexamples import COUNTEREXAMPLES
from stochvis.kidney.experiment import PAPER_FAILURE, Experiment, share_of_omniscient
from stochvis.matching.strategies import strategy_named
from stochvis.packing.strategies import PACKING_STRATEGIES
from stochvis.scenario import KidneyScenario, PackingScenario
from stochvis.trials.statistics import Share
from stochvis.view.charts import compare, growth, kidney, packing, size
from stochvis.view.charts.plain import plain
from stochvis.view.charts.plot import Chart
from stochvis.view.numbers import percent
from stochvis.view.tellings import TELLINGS

SIZES, SWEEPS = growing.SIZES[:7], 3
POOL_PAIRS, POOLS = 60, 20
EXAMPLE_SIZES, EXAMPLE_DRAWS = 4, 20
THEOREMS = {"adaptive": "Theorem 6.3", "non-adaptive": "Theorem 6.4"}


@dataclass(frozen=True)
class Measured:
    """``basis`` says what was averaged, and the prose may use ``numbers``. ``omitted`` lines would crowd a slide."""

    chart: Chart
    basis: str
    numbers: dict[str, object] = field(default_factory=dict)
    omitted: tuple[str, ...] = ()

    @property
    def graphic(self) -> Graphic:
        return Graphic(
            plain(self.chart, self.omitted), f"{self.basis}. A shaded band shows how far off an average may be."
        )


def _ends(chart: Chart, column: str) -> dict[str, object]:
    """The first and the last point of one line."""

    def at(row: dict[str, Any]) -> str:
        value, stderr, low, high = (np.array(row[column + end]) for end in ("", "_stderr", "_low", "_high"))
        return percent(Share(value, stderr, row["draws"], low, high))

    first, last = chart.rows[0], chart.rows[-1]
    return {"first": at(first), "last": at(last), "largest": f"{last['vertices']:,}"}


def _rounds(scenario: Saved, names: list[str]) -> Measured:
    if isinstance(scenario, KidneyScenario):
        raise InputError("This chart needs a graph or sets as its source.")
    names, omitted = names or [scenario.strategy], tuple[str, ...]()
    if isinstance(scenario, PackingScenario):
        trials = many_draws(scenario, list(dict.fromkeys([*THEOREMS, *names])))
        chart = packing.by_rounds(trials, scenario.system, False)
        left_out = [name for name in THEOREMS if name not in names]
        omitted = (*(PACKING_STRATEGIES[name].title for name in left_out), *(THEOREMS[name] for name in left_out))
    else:
        chart = compare.by_rounds(trials := many_draws(scenario, names), names, False)
    shares = {"first": percent(trials.ratio(names[0]), -1), "last": percent(trials.ratio(names[-1]), -1)}
    return Measured(chart, f"Averages over {len(trials)} draws", dict(shares), omitted)


def _settling(scenario: Saved, names: list[str]) -> Measured:
    run = graph_run(scenario)
    names = names or [run.strategy]
    return Measured(compare.settling(many_draws(run, names), names, False), "The average of the draws so far")


def _growing(make: Callable[..., Chart]) -> Callable[[Saved, list[str]], Measured]:
    def measure(scenario: Saved, names: list[str]) -> Measured:
        run = graph_run(scenario)
        strategies = {name: strategy_named(name, run.ties) for name in names or [run.strategy]}
        # A whole sweep goes on to sizes that a slide cannot wait for.
        starts = range(0, SWEEPS * len(growing.SIZES), len(growing.SIZES))
        sweep = partial(growing.sweep, "denser", run.probabilities, strategies, run.rounds, run.seed)
        parts = [sweep(range(start, start + len(SIZES))) for start in starts]
        chart = make(growing.joined(parts), SIZES, list(strategies), False)
        basis = f"Averages over {chart.rows[-1]['draws']} to {chart.rows[0]['draws']} draws of each random graph"
        return Measured(chart, basis, _ends(chart, next(iter(strategies))))

    return measure


def _kidney(scenario: Saved, _: list[str]) -> Measured:
    experiment = Experiment(pairs=POOL_PAIRS, rounds=scenario.rounds, seed=scenario.seed)
    outcomes = kidney.by_failure([experiment.outcome(task) for task in product(range(POOLS), kidney.FAILURES)])
    half = share_of_omniscient(outcomes[PAPER_FAILURE])
    return Measured(
        kidney.paper_figure(outcomes, False, None, False),
        f"Averages over {POOLS} made-up pools of {POOL_PAIRS} couples, with cycles of two only",
        {"first": percent(half, 0), "last": percent(half, -1)},
        tuple(f"R = {r}" for r in range(2, scenario.rounds)),
    )


def _counterexample(scenario: Saved, names: list[str]) -> Measured:
    name = " ".join(names)
    telling = one_of(name, TELLINGS)
    settings = {each.name: each.default for each in telling.others}
    examples = {each: COUNTEREXAMPLES[name](each, **settings) for each in telling.sizes[:EXAMPLE_SIZES]}
    by_size = {each: example.trials(scenario.seed, range(EXAMPLE_DRAWS)) for each, example in examples.items()}
    first, *_, last = by_size.values()
    return Measured(
        growth.curve(name, examples[telling.sizes[0]].loser.title, settings, by_size, False),
        f"Averages over {EXAMPLE_DRAWS} draws at each size",
        {"first": percent(first.ratio("loser"), 0), "last": percent(last.ratio("loser"), 0)},
    )


CHARTS = {
    "rounds": _rounds,
    "settling": _settling,
    "size": _growing(size.share_by_size),
    "asked": _growing(size.asked_by_size),
    "kidney": _kidney,
    "counterexample": _counterexample,
}


def measured(scenario: Saved, kind: str, *names: str) -> Measured:
    return one_of(kind, CHARTS)(scenario, list(names))
