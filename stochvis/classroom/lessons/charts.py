"""The charts that a lesson can show: the app's own, on few enough draws to be ready in a moment."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import cycle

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
from stochvis.scenario import KidneyScenario, PackingScenario
from stochvis.trials.statistics import Share
from stochvis.view.charts import compare, growth, kidney, packing, size
from stochvis.view.charts.chart import Axis, Chart, Series
from stochvis.view.charts.slide import slide_chart
from stochvis.view.numbers import percent
from stochvis.view.style import SERIES, Look
from stochvis.view.tellings import TELLINGS
from stochvis.words import count

MOST_SIZES, SWEEPS = 7, 3
POOL_PAIRS, POOLS = 60, 20
EXAMPLE_SIZES, EXAMPLE_DRAWS = 4, 20
# Beyond these, so few transplants are possible that this many pools would show only noise.
FAILURES = sorted(each for each in kidney.FAILURES if each <= 0.7)
# Blue is Algorithm 1, or else the first strategy. The other colours mean something else in the pictures.
LOOKS = (Look("blue"), Look("ink", "dash"), Look("quiet", "dot"), *SERIES[3:])


@dataclass(frozen=True)
class Measured:
    """The prose may use ``numbers``."""

    figure: Graphic | Special
    numbers: dict[str, object] = field(default_factory=dict)


def _picked(chart: Chart, keys: Sequence[str], labels: Mapping[str, str] | None = None) -> Chart:
    """Only these lines, in this order and in a slide's looks. Some may get ``labels`` that suit a beginner."""
    keys = list(dict.fromkeys(keys))
    looks = dict(zip(sorted(keys, key=lambda key: key != "adaptive"), cycle(LOOKS)))
    lines = [replace(chart[key], look=looks[key], label=(labels or {}).get(key, chart[key].label)) for key in keys]
    return replace(chart, series=lines)


def _graphic(chart: Chart, basis: str, bottom: float = 0, at_cursor: str = "") -> Graphic:
    """``basis`` says what was averaged."""
    return Graphic(
        slide_chart(chart, bottom, at_cursor), f"{basis}. A shaded band shows how far off an average may be."
    )


def _ends(line: Series) -> dict[str, object]:
    assert isinstance(line.y, Share)
    return {"first": percent(line.y, 0), "last": percent(line.y, -1)}


def _rounds(scenario: Saved, names: list[str]) -> Measured:
    if isinstance(scenario, KidneyScenario):
        raise InputError("This chart needs a graph or sets as its source.")
    names = names or [scenario.strategy]
    if isinstance(scenario, PackingScenario):
        trials = many_draws(scenario, list(dict.fromkeys([*packing.THEOREMS, *names])))
        chart = packing.by_rounds(trials, scenario.system)
        chart = replace(chart, levels=[level for level in chart.levels if level.key in names])
    else:
        chart = compare.by_rounds(trials := many_draws(scenario, names), names)
        if "non-adaptive" in names:  # whose one batch has no rounds
            chart = replace(chart, x=Axis("Queries allowed at a vertex"))
    chart = _picked(chart, names)
    lowest = min(point.low for line in chart.series for point in line.points)
    bottom = min(0.9, np.floor(10 * lowest) / 10) if len(names) > 1 else 0  # the axis shows how they differ
    shares = {"first": percent(trials.ratio(names[0]), -1), "last": percent(trials.ratio(names[-1]), -1)}
    return Measured(_graphic(chart, f"Averages over {len(trials)} draws", bottom), dict(shares))


def _ties(scenario: Saved, names: list[str]) -> Measured:
    """One algorithm hoping for the likeliest, and with its usual ties. The numbers are those of one round."""
    run = graph_run(scenario)
    name = " ".join(names) or run.strategy
    one_of(name, TIES["likeliest"])
    strategies = charted(with_blind([name]), "likeliest")
    trials = trials_of(run.graph, strategies, run.rounds, run.seed, range(DRAWS))
    labels = dict(zip(strategies, ("Hoping for the likeliest", "Ignoring the chances"), strict=True))
    chart = _picked(compare.by_rounds(trials, list(strategies)), list(strategies), labels)
    first, last = (percent(trials.ratio(each), 0) for each in strategies)
    return Measured(_graphic(chart, f"Averages over {DRAWS} draws"), {"first": first, "last": last})


def _settling(scenario: Saved, names: list[str]) -> Measured:
    run = graph_run(scenario)
    names = names or [run.strategy]
    chart = _picked(compare.settling(many_draws(run, names), names), names)
    return Measured(_graphic(chart, "The average of the draws so far"))


def _growing(make: Callable[..., Chart]) -> Callable[[Saved, list[str]], Measured]:
    def measure(scenario: Saved, names: list[str]) -> Measured:
        run = graph_run(scenario)
        strategies = {name: strategy_named(name, run.ties) for name in names or [run.strategy]}
        # A whole sweep goes on to sizes that a slide cannot wait for.
        whole = growing.GROWING["denser"].sizes_for(strategies)
        sizes, starts = whole[:MOST_SIZES], range(0, SWEEPS * len(whole), len(whole))
        sweep = partial(growing.sweep, "denser", run.probabilities, strategies, run.rounds, run.seed)
        parts = [sweep(range(start, start + len(sizes))) for start in starts]
        results = growing.joined(parts)
        chart = _picked(make(results, sizes, list(strategies)), list(strategies))
        basis = f"Averages over {len(results[-1].trials)} to {len(results[0].trials)} draws of each random graph"
        return Measured(_graphic(chart, basis), _ends(chart.series[0]) | {"largest": f"{results[-1].vertices:,}"})

    return measure


def _kidney(scenario: Saved, _: list[str]) -> Measured:
    experiment = Experiment(pairs=POOL_PAIRS, rounds=scenario.rounds, seed=scenario.seed)
    outcomes = {each: np.array([experiment.outcome((pool, each)) for pool in range(POOLS)]) for each in FAILURES}
    labels = {str(rounds): _tested(rounds) for rounds in (scenario.rounds, 1, 0)}
    chart = _picked(kidney.paper_figure(outcomes, False, None), list(labels), labels)
    # The most rounds are blue, but the key reads from none upwards.
    chart = replace(chart, x=Axis("Chance that a crossmatch fails"), series=chart.series[::-1], cursor=PAPER_FAILURE)
    basis = f"Averages over {POOLS} made-up pools of {POOL_PAIRS} couples, with cycles of two only"
    half = share_of_omniscient(outcomes[PAPER_FAILURE])
    graphic = _graphic(chart, basis, at_cursor="0.5: our case")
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
    chart = growth.curve(name, examples[telling.sizes[0]].loser, settings, by_size)
    basis = f"Averages over {EXAMPLE_DRAWS} draws at each size"
    return Measured(_graphic(_picked(chart, ["loser", "adaptive"]), basis), _ends(chart["loser"]))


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
