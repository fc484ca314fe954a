"""A counterexample, measured as its graph grows."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import numpy as np

from stochvis.generators.counterexamples import construction, example_a_1_bound
from stochvis.matching.bounds import CONSTRUCTION_LIMIT, PRINTED_BOUND
from stochvis.matching.strategies import STRATEGIES
from stochvis.trials.statistics import stacked
from stochvis.trials.tally import Trials
from stochvis.view.charts.plot import Chart, Plot, columns_to_rows, share_columns
from stochvis.view.numbers import roughly
from stochvis.view.tellings import TELLINGS, short_title

# A point of the chart is left out when its graph would be larger than this, or than the second with a strategy of
# one's own, which networkx makes far slower.
CURVE_EDGES, OWN_CURVE_EDGES = 1_100_000, 10_000


def _most_edges(settings: Mapping[str, Any]) -> int:
    return OWN_CURVE_EDGES if "strategy" in settings else CURVE_EDGES


def _edges(name: str, size: int, settings: Mapping[str, Any]) -> float:
    """Roughly, since it is the complete parts that count."""
    return {"example-3.1": size**2 / 2, "theorem-5.2": size**2}.get(name) or 2 * size ** (1 + settings.get("beta", 0))


def curve_work(name: str, settings: Mapping[str, Any], seed: int) -> Callable[[range], dict[int, Trials]]:
    """Trials at each size. The graphs are built by the first batch, out of the page's way."""
    sizes = [size for size in TELLINGS[name].sizes if _edges(name, size, settings) <= _most_edges(settings)]
    built = cache(lambda size: construction(name, size, **settings))
    return lambda trials: {size: built(size).trials(seed, trials) for size in sizes}


def curve(
    name: str, loser: str, settings: Mapping[str, Any], by_size: Mapping[int, Trials], dark: bool, shown: int = 0
) -> Chart:
    """``shown`` is the size on the stage."""
    telling, sizes = TELLINGS[name], list(by_size)
    plot = Plot(f"{telling.size.label} (logarithmic scale)", "Share of the optimum", dark, percent=True)
    plot.x |= {"type": "log", "tickvals": sizes}
    columns: dict[str, Any] = {"size": sizes}
    for key, title, series in (("loser", loser, 2), ("adaptive", STRATEGIES["adaptive"].title, 0)):
        shares = stacked([trials.ratio(key).at(0) for trials in by_size.values()])
        columns |= {f"{key}_ratio" if what == key else what: each for what, each in share_columns(key, shares).items()}
        plot.shares(title, sizes, shares, series)
        plot.tag(short_title(title), sizes[-1], float(shares.value[-1]), series, above=key == "adaptive", right=True)
    if name == "example-a.1":
        columns["bound"] = [
            example_a_1_bound(size, settings["p"], settings["alpha"], settings["beta"]) for size in sizes
        ]
        plot.bound("The paper's bound for random neighbours", sizes, columns["bound"], 2)
        plot.tag("Paper's bound", sizes[len(sizes) // 2], columns["bound"][len(sizes) // 2], 2, above=True, right=False)
    elif name == "example-3.1":
        plot.level("5/6, the paper's bound", PRINTED_BOUND, right=True)
    elif settings["p"] == 0.5:
        plot.level("5/6, as printed in the paper", PRINTED_BOUND, below=True, right=True)
        plot.level("11/12, its true limit", CONSTRUCTION_LIMIT, right=True)
    if name != "example-a.1":
        plot.y["range"] = [min(0.75, float(np.min(columns["loser_ratio"])) - 0.06), 1.04]
    if shown:
        plot.cursor(shown)
    plot.layout["showlegend"] = False
    largest = by_size[sizes[-1]]
    sentence = (
        f"At size {sizes[-1]:,}, {short_title(loser)} gets {roughly(largest.ratio('loser'), 0)}, "
        f"and Algorithm 1 {roughly(largest.ratio('adaptive'), 0)}."
    )
    note = f"Both get {telling.budget_rule}."
    if len(sizes) < len(telling.sizes):
        note += f" Sizes with over {_most_edges(settings):,} edges are left out."
    return Chart("As the graph grows", sentence, plot.figure(), columns_to_rows(columns), note)
