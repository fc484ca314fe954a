"""The charts that a lesson can show: the app's own, on few enough draws to be ready in a moment."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from stochvis.classroom.lessons.numbers import DRAWS, many_draws
from stochvis.classroom.lessons.staging import graph_run, one_of
from stochvis.classroom.slides import Graphic, Special
from stochvis.errors import InputError
from stochvis.formats.saved.scenarios import Saved
from stochvis.generators import growing
from stochvis.generators.counterexamples import COUNTEREXAMPLES
from stochvis.kidney.experiment import PAPER, PAPER_FAILURE, PAPER_PAIRS, Experiment, share_of_omniscient
from stochvis.matching.compare import compare as trials_of
from stochvis.matching.strategies import TIES, charted, strategy_named, with_blind
from stochvis.packing.strategies import PACKING_STRATEGIES
from stochvis.scenario import KidneyScenario, PackingScenario
from stochvis.trials.statistics import Share
from stochvis.view.charts import compare, growth, kidney, packing, size
from stochvis.view.charts.plain import DASHES, plain
from stochvis.view.charts.plot import Chart
from stochvis.view.numbers import percent
from stochvis.view.tellings import TELLINGS
from stochvis.words import count

MOST_SIZES, SWEEPS = 7, 3
POOL_PAIRS, POOLS = 60, 20
EXAMPLE_SIZES, EXAMPLE_DRAWS = 4, 20
# Beyond these, so few transplants are possible that this many pools would show only noise.
FAILURES = sorted(each for each in kidney.FAILURES if each <= 0.7)
# Blue is the first strategy's pairs, as in the pictures. The other colours mean something else there.
LINES = (("blue", "solid"), ("ink", "dash"), ("quiet", "dot"))
THEOREMS = {"adaptive": "Theorem 6.3", "non-adaptive": "Theorem 6.4"}


@dataclass(frozen=True)
class Measured:
    """The prose may use ``numbers``."""

    figure: Graphic | Special
    numbers: dict[str, object] = field(default_factory=dict)


def _graphic(chart: Chart, basis: str, omitted: tuple[str, ...] = ()) -> Graphic:
    """``basis`` says what was averaged. ``omitted`` lines would crowd a slide."""
    data = plain(chart, omitted)
    for line, (colour, dash) in zip(data["lines"], LINES, strict=False):
        line |= {"colour": colour, "dash": DASHES[dash]}
    for level in data["levels"]:  # a theorem's name is for the side note
        level["label"] = level["label"].partition(", Theorem")[0]
    return Graphic(data, f"{basis}. A shaded band shows how far off an average may be.")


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
    graphic = _graphic(chart, f"Averages over {len(trials)} draws", omitted)
    if "non-adaptive" in names and not isinstance(scenario, PackingScenario):  # whose one batch has no rounds
        graphic.chart["x"]["title"] = "Queries allowed at a vertex"
    if len(names) > 1:  # the axis shows how they differ
        lowest = min(low for line in graphic.chart["lines"] for _, _, low, _ in line["points"])
        graphic.chart["y"]["bottom"] = min(0.9, np.floor(10 * lowest) / 10)
    return Measured(graphic, dict(shares))


def _ties(scenario: Saved, names: list[str]) -> Measured:
    """One algorithm hoping for the likeliest, and with its usual ties. The numbers are those of one round."""
    run = graph_run(scenario)
    name = " ".join(names) or run.strategy
    one_of(name, TIES["likeliest"])
    strategies = charted(with_blind([name]), "likeliest")
    trials = trials_of(run.graph, strategies, run.rounds, run.seed, range(DRAWS))
    graphic = _graphic(compare.by_rounds(trials, list(strategies), False), f"Averages over {DRAWS} draws")
    for line, label in zip(graphic.chart["lines"], ("Hoping for the likeliest", "Ignoring the chances"), strict=True):
        line["label"] = label
    first, last = (percent(trials.ratio(each), 0) for each in strategies)
    return Measured(graphic, {"first": first, "last": last})


def _settling(scenario: Saved, names: list[str]) -> Measured:
    run = graph_run(scenario)
    names = names or [run.strategy]
    return Measured(_graphic(compare.settling(many_draws(run, names), names, False), "The average of the draws so far"))


def _growing(make: Callable[..., Chart]) -> Callable[[Saved, list[str]], Measured]:
    def measure(scenario: Saved, names: list[str]) -> Measured:
        run = graph_run(scenario)
        strategies = {name: strategy_named(name, run.ties) for name in names or [run.strategy]}
        # A whole sweep goes on to sizes that a slide cannot wait for.
        whole = growing.GROWING["denser"].sizes_for(strategies)
        sizes, starts = whole[:MOST_SIZES], range(0, SWEEPS * len(whole), len(whole))
        sweep = partial(growing.sweep, "denser", run.probabilities, strategies, run.rounds, run.seed)
        parts = [sweep(range(start, start + len(sizes))) for start in starts]
        chart = make(growing.joined(parts), sizes, list(strategies), False)
        basis = f"Averages over {chart.rows[-1]['draws']} to {chart.rows[0]['draws']} draws of each random graph"
        return Measured(_graphic(chart, basis), _ends(chart, next(iter(strategies))))

    return measure


def _kidney(scenario: Saved, _: list[str]) -> Measured:
    experiment = Experiment(pairs=POOL_PAIRS, rounds=scenario.rounds, seed=scenario.seed)
    outcomes = {each: np.array([experiment.outcome((pool, each)) for pool in range(POOLS)]) for each in FAILURES}
    half, chart = share_of_omniscient(outcomes[PAPER_FAILURE]), kidney.paper_figure(outcomes, False, None, False)
    basis = f"Averages over {POOLS} made-up pools of {POOL_PAIRS} couples, with cycles of two only"
    graphic = _graphic(chart, basis, tuple(f"R = {r}" for r in range(2, scenario.rounds)))
    lines, shown = graphic.chart["lines"], sorted({0, 1, scenario.rounds})
    for line, rounds, (colour, dash) in zip(lines[::-1], shown[::-1], LINES, strict=False):
        line |= {"label": _tested(rounds), "colour": colour, "dash": DASHES[dash]}
    graphic.chart["x"] |= {"title": "Chance that a crossmatch fails", "stressed": (PAPER_FAILURE, "0.5: our case")}
    return Measured(graphic, {"first": percent(half, 0), "last": percent(half, -1)})


def _tested(rounds: int) -> str:
    return f"{count(rounds, 'exchange')} tested" if rounds else "no tests"


def _paper(_scenario: Saved, _names: list[str]) -> Measured:
    """Section 7's own figures."""
    caps = {2: "Cycles of two", 3: "Cycles of two or three"}
    groups = {
        title: [(_tested(rounds), value) for (its, rounds), value in PAPER.items() if its == cap]
        for cap, title in caps.items()
    }
    caption = f"Published in the paper, for made-up pools of {PAPER_PAIRS} couples when half of all crossmatches fail."
    figure = Special("shares", {"title": "Share of the omniscient's transplants", "groups": groups}, caption=caption)
    (_, first), *_, (_, last) = groups[caps[2]]
    return Measured(figure, {"first": f"{first}%", "last": f"{last}%"})


def _counterexample(scenario: Saved, names: list[str]) -> Measured:
    name = " ".join(names)
    telling = one_of(name, TELLINGS)
    settings = {each.name: each.default for each in telling.others}
    examples = {each: COUNTEREXAMPLES[name](each, **settings) for each in telling.sizes[:EXAMPLE_SIZES]}
    by_size = {each: example.trials(scenario.seed, range(EXAMPLE_DRAWS)) for each, example in examples.items()}
    first, *_, last = by_size.values()
    chart = growth.curve(name, examples[telling.sizes[0]].loser.title, settings, by_size, False)
    return Measured(
        _graphic(chart, f"Averages over {EXAMPLE_DRAWS} draws at each size"),
        {"first": percent(first.ratio("loser"), 0), "last": percent(last.ratio("loser"), 0)},
    )


CHARTS = {
    "rounds": _rounds,
    "settling": _settling,
    "ties": _ties,
    "size": _growing(size.share_by_size),
    "asked": _growing(size.asked_by_size),
    "kidney": _kidney,
    "paper": _paper,
    "counterexample": _counterexample,
}


def measured(scenario: Saved, kind: str, *names: str) -> Measured:
    return one_of(kind, CHARTS)(scenario, list(names))
