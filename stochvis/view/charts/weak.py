"""Appendix D: what the paper still promises when some vertices are weak, beside what was measured."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from stochvis.generators.probabilities import Probabilities, f_delta
from stochvis.matching import bounds
from stochvis.matching.compare import compare
from stochvis.matching.graph import FREE, Graph
from stochvis.matching.strategies import charted
from stochvis.scenario import Scenario
from stochvis.trials.statistics import mean
from stochvis.trials.tally import Trials
from stochvis.view.charts.chart import Axis, Chart, Series
from stochvis.view.charts.compare import look_of
from stochvis.view.numbers import around, huge, with_margin
from stochvis.view.style import INK
from stochvis.words import amount, count, noun, vertices

ALGORITHMS = {"adaptive": "Algorithm 1", "non-adaptive": "Algorithm 2"}
DELTAS = np.linspace(0, 1, 101).round(2)
THRESHOLD = Axis("Threshold, δ", "delta")


def follows_vertex_model(graph: Graph) -> bool:
    """Whether every edge exists with p_i p_j, as Appendix D assumes."""
    return (
        graph.vertex_p is not None
        and bool((graph.pins == FREE).all())
        and np.allclose(graph.p, graph.vertex_p[graph.edges].prod(1))
    )


def measured(run: Scenario, trials: range) -> dict[str, Trials]:
    """The theorems speak of ``these`` chances. The corollaries average over chances that are drawn ``afresh``."""

    def on(graph: Graph, trials: range) -> Trials:
        return compare(graph, charted(ALGORITHMS, run.ties), run.rounds, run.seed, trials)

    results = {"these": on(run.graph, trials)}
    if run.probabilities.is_distribution:
        each = [on(run.probabilities.apply(run.source, trial), range(trial, trial + 1)) for trial in trials]
        results["afresh"] = Trials.joined(each)
    return results


def counted(graph: Graph, probabilities: Probabilities, delta: float) -> Chart:
    assert graph.vertex_p is not None
    columns = {"delta": DELTAS, "f_delta": np.array([f_delta(graph.vertex_p, each) for each in DELTAS])}
    lines = [Series("f_delta", "counted", DELTAS, columns["f_delta"], INK)]
    weak = f_delta(graph.vertex_p, delta)
    sentence = f"At δ = {delta:g}, {weak:,} of the {vertices(graph.n)} {noun(weak, 'counts', 'count')} as weak."
    note = ""
    if probabilities.is_distribution:
        share = probabilities.g_delta(delta)
        columns["g_delta"] = np.array([probabilities.g_delta(each) for each in DELTAS])
        lines.append(Series("g_delta", "expected (dotted)", DELTAS, graph.n * columns["g_delta"], INK, "bound"))
        note = f"Each is weak with chance g = {share:.3g}, so on average {graph.n * share:,.1f} vertices are."
    y = Axis("Vertices with a chance below δ")
    return Chart("Weak vertices", sentence, THRESHOLD, y, lines, note=note, cursor=delta, table=[columns])


class Bound(NamedTuple):
    """(1 - ε)(optimum - weak), where ``weak`` is f_δ or n g_δ as a function of δ."""

    trials: Trials
    weak: Callable[[float], float]
    epsilon: float

    def at(self, delta: float) -> float:
        return float(bounds.despite_weak_vertices(self.trials.omniscient.mean(), self.weak(delta), self.epsilon))

    def pairs(self, delta: float) -> str:
        return with_margin(self.at(delta), (1 - self.epsilon) * mean(self.trials.omniscient).margin)

    def verdict(self, delta: float) -> str:
        needed = bounds.log10_rounds(self.epsilon, delta**2)
        if self.at(delta) <= 0:
            return f"Vacuous at δ = {delta:g}: too many weak vertices, so Algorithm 1 is promised nothing."
        if math.isinf(needed):
            return "Vacuous at δ = 0: Algorithm 1 would need endless rounds."
        return f"Algorithm 1 is promised {around(self.at(delta), 'pair')} after {amount(huge(needed), 'round')}."

    def chart(self, title: str, delta: float, aside: str = "") -> Chart:
        promised, flat = np.array([self.at(each) for each in DELTAS]).clip(0), np.ones(len(DELTAS))
        sizes = {name: mean(self.trials.rows[name]["size"][:, -1]) for name in ALGORITHMS}
        lines = []
        for name, size in sizes.items():
            label, look, its_promise = ALGORITHMS[name], look_of(name), bounds.LIMIT[name] * promised
            lines += [
                Series(name, label, DELTAS, size._replace(value=size.value * flat, stderr=size.stderr * flat), look),
                Series(f"{name}_guarantee", f"{label}'s promise", DELTAS, its_promise, look, "bound"),
            ]
        rounds = count(self.trials.rows["adaptive"]["size"].shape[1], "round")
        sentence = f"{self.verdict(delta)} In {rounds} it matches {around(sizes['adaptive'].value)}."
        promise = f"The promise is {self.pairs(delta)}, and half of that for Algorithm 2." if self.at(delta) > 0 else ""
        note = f"{promise}{aside}".strip()
        return Chart(title, sentence, THRESHOLD, Axis("Pairs matched"), lines, note=note, cursor=delta)


def theorems(trials: Trials, graph: Graph, delta: float, epsilon: float) -> Chart:
    assert graph.vertex_p is not None
    return Bound(trials, partial(f_delta, graph.vertex_p), epsilon).chart("With these chances", delta)


def corollaries(trials: Trials, n: int, drawn: Probabilities, delta: float, epsilon: float) -> Chart:
    """Two hold for any distribution. The other two are their case of the uniform one, at δ = ε."""
    bound, aside = Bound(trials, lambda delta: n * drawn.g_delta(delta), epsilon), ""
    if drawn.model == "uniform":
        gives = f"promises {bound.pairs(epsilon)}" if bound.at(epsilon) > 0 else "is vacuous"
        aside = f" The paper's choice for uniform chances, δ = ε, {gives}."
    return bound.chart("With new chances each trial", delta, aside)
