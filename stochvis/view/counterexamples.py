"""The argument, the scenes and the chart of each counterexample."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from stochvis.generators.counterexamples import COUNTEREXAMPLES, Counterexample, example_a_1_bound
from stochvis.generators.parameters import Parameter
from stochvis.matching.bounds import CONSTRUCTION_LIMIT, PRINTED_BOUND
from stochvis.matching.play import play
from stochvis.matching.strategies import STRATEGIES
from stochvis.trials.tally import Trials
from stochvis.view.figures import OF_OPTIMUM, Chart, Plot, columns_to_rows
from stochvis.view.matching_scene import matching_scene, with_starved
from stochvis.view.narration import percent
from stochvis.view.scene import Scene


@dataclass(frozen=True)
class Telling:
    """``switch`` maps each setting's name to its arguments; the first setting is the one that fails."""

    title: str
    argument: str
    starved: str
    size: Parameter
    rounds: int | None
    others: tuple[Parameter, ...]
    switch_label: str
    switch: dict[str, dict[str, Any]]
    sizes: tuple[int, ...]
    budget_rule: str
    afterword: str


def _p(default: float) -> Parameter:
    return Parameter("p", "Chance of an edge, p", default, 0.05, 1.0, 0.05)


TELLINGS = {
    "example-3.1": Telling(
        "Random queries (Example 3.1)",
        "The best matching pairs A with B and C with D. "
        "But every vertex of C also knows all of B, so random picks from C "
        "use up B's budget. By the time a vertex of A has its turn, its few neighbours can take no more queries.",
        "never asked",
        Parameter("size", "Size, n", 12, 4, 40, 2),
        3,
        (_p(0.9),),
        "Who picks first",
        {"Random order": {}, "A first": {"first": "A"}, "C first": {"first": "C"}},
        (24, 50, 100, 200, 400, 800),
        "R = ln(n)/p, rounded up, or n/2 if that is less",
        "Let A pick first and the loss goes away, since A then claims B before "
        "C can. But an algorithm that does not know "
        "the construction cannot know that order.\n\nR is a hard budget at both "
        "ends of an edge here. If each vertex could "
        "add R queries of its own whatever it had received, A would never go unasked.",
    ),
    "example-a.1": Telling(
        "Random neighbours (Example A.1)",
        "Nearly all the value is in the rungs between B and C. "
        "But a vertex of B has one rung among many edges to A, so "
        "random picks mostly miss it. They land on A and D, which are too small to take more than a few partners.",
        "rung not asked",
        Parameter("size", "Size, t", 16, 4, 40),
        None,
        (
            _p(0.5),
            Parameter("alpha", "Budget exponent, α", 0.25, 0.05, 0.95, 0.05),
            Parameter("beta", "Hub exponent, β", 0.5, 0.05, 0.95, 0.05),
        ),
        "Spend the budget on",
        {"Neighbours": {}, "Matchings": {"matchings": True}},
        (16, 64, 256, 1024, 4096),
        "R = t^α queries for each vertex, with t^β vertices in A and in D",
        "The share falls towards zero although the budget grows with the graph. It falls slowly, so the small drawing "
        "only hints at it.\n\nA maximum matching cannot crowd the hubs, so Algorithm 2 must ask the rungs. Switch to "
        "matchings to see the loss go away.",
    ),
    "theorem-5.2": Telling(
        "Unlucky matchings (Theorem 5.2)",
        "Algorithm 2 may pick any maximum matching. "
        "The proof picks ones that serve B2 and C2 twice and then only B1 and C1. "
        "Where both of a vertex's queries fail it stays alone, however many "
        "rounds follow. Algorithm 1 sees that, and goes back.",
        "two queries at most",
        Parameter("size", "Size, t", 12, 4, 40, 2),
        5,
        (_p(0.5),),
        "Ties between matchings",
        {"The proof's schedule": {}, "Random ties": {"random_ties": True}},
        (20, 50, 100, 200, 400, 1000),
        "R = 1 + log₂ t, rounded up",
        "**The paper prints 5/6; its construction gives 11/12.** At p = 1/2 the "
        "proof rightly finds t/4 vertices left alone, "
        "and then takes t/4 edges off the optimum of 3t/2. "
        "An edge covers two vertices, so the loss is t/8, which leaves "
        "11t/8.\n\nThe theorem's lesson is untouched: "
        "Algorithm 2 can stall short of the optimum. It takes the proof's own "
        "choice of matchings, as random ties show.",
    ),
}

# A point of the chart is left out when its graph would be larger than this.
CURVE_EDGES = 1_100_000


def scenes(name: str, example: Counterexample, seed: int) -> tuple[Scene, Scene]:
    """The losing strategy, and Algorithm 1 on the same draw at the same budget."""
    loser, adaptive = (
        play(example.graph, strategy, example.rounds, seed) for strategy in (example.loser, STRATEGIES["adaptive"])
    )
    starved = example.starved(loser.queried_after(example.rounds))
    return with_starved(matching_scene(loser, example.loser), starved, TELLINGS[name].starved), matching_scene(
        adaptive, STRATEGIES["adaptive"]
    )


def curve_work(name: str, settings: Mapping[str, Any], seed: int) -> Callable[[range], dict[int, Trials]]:
    """Trials at each size. The graphs are built by the first batch, out of the page's way."""
    sizes = [size for size in TELLINGS[name].sizes if 2 * size ** (1 + settings.get("beta", 0)) <= CURVE_EDGES]
    built = cache(lambda size: COUNTEREXAMPLES[name](size, **settings))
    return lambda trials: {size: built(size).trials(seed, trials) for size in sizes}


def curve(name: str, loser: str, settings: Mapping[str, Any], by_size: Mapping[int, Trials], dark: bool) -> Chart:
    telling, sizes = TELLINGS[name], list(by_size)
    plot = Plot(f"{telling.size.label} (logarithmic scale)", OF_OPTIMUM, dark, percent=True)
    columns: dict[str, Any] = {"size": sizes}
    for key, title, series in (("loser", loser, 2), ("adaptive", STRATEGIES["adaptive"].title, 0)):
        shares = [trials.ratio(key) for trials in by_size.values()]
        columns |= {
            f"{key}_ratio": [each.value[0] for each in shares],
            f"{key}_stderr": [each.stderr[0] for each in shares],
        }
        plot.line(title, sizes, columns[f"{key}_ratio"], [each.margin[0] for each in shares], series)
    if name == "example-a.1":
        columns["bound"] = [
            example_a_1_bound(size, settings["p"], settings["alpha"], settings["beta"]) for size in sizes
        ]
        plot.bound("The paper's bound for random neighbours", sizes, columns["bound"], 2)
    elif name == "example-3.1":
        plot.level("5/6, the paper's bound for a random order", PRINTED_BOUND, right=True)
    elif settings["p"] == 0.5:
        plot.level("5/6, as printed in the paper", PRINTED_BOUND, below=True, right=True)
        plot.level("11/12, the limit of its construction", CONSTRUCTION_LIMIT, right=True)
    if name != "example-a.1":
        plot.y["range"] = [min(0.75, float(np.min(columns["loser_ratio"])) - 0.06), 1.01]
    plot.x |= {"type": "log", "tickvals": sizes}
    largest = by_size[sizes[-1]]
    sentence = (
        f"At size {sizes[-1]:,}, {loser} reaches {percent(largest.ratio('loser'), 0)} and Algorithm 1 reaches "
        f"{percent(largest.ratio('adaptive'), 0)}. Both get {telling.budget_rule}."
    )
    if len(sizes) < len(telling.sizes):
        sentence += f" Sizes with over {CURVE_EDGES:,} edges are left out."
    return Chart("As the graph grows", sentence, plot.figure(), columns_to_rows(columns))
