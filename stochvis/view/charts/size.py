"""The headline: as the graph grows, the same few queries at a vertex get the same share of the optimum."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from stochvis.generators.growing import AtSize
from stochvis.matching.strategies import title_of
from stochvis.trials.statistics import Measured, Share, mean, ratio, stacked
from stochvis.view.charts.compare import series_of
from stochvis.view.charts.plot import OF_OPTIMUM, Chart, Plot, columns_to_rows, share_columns
from stochvis.view.numbers import around, roughly
from stochvis.view.tellings import short_title


def _plot(y_title: str, sizes: Sequence[int], dark: bool, percent: bool) -> Plot:
    """The axis has all the sizes from the start, so that it stands still while the points arrive."""
    plot = Plot("Vertices (logarithmic scale)", y_title, dark, percent)
    ticks = [size for size in (100, 1_000, 10_000, 100_000) if size <= sizes[-1]]
    span = np.log10([sizes[0] / 1.4, sizes[-1] * 1.6]).tolist()
    words = [f"{size // 1000}k" if size >= 1000 else str(size) for size in ticks]
    plot.x |= {"type": "log", "range": span, "tickvals": ticks, "ticktext": words, "hoverformat": ",d"}
    return plot


def _rows(results: Sequence[AtSize], columns: dict[str, Any]) -> list[dict[str, Any]]:
    counts = {
        "vertices": [each.vertices for each in results],
        "edges": [each.edges for each in results],
        "draws": [len(each.trials) for each in results],
    }
    return columns_to_rows(counts | columns)


def _ends(results: Sequence[AtSize], texts: Sequence[str]) -> str:
    first = f"{texts[0]} at {results[0].vertices:,} vertices"
    return f"{first}, and {texts[-1]} at {results[-1].vertices:,}" if len(results) > 1 else first


def _shares(plot: Plot, results: Sequence[AtSize], shares: dict[str, list[Share]]) -> tuple[str, list[dict[str, Any]]]:
    """Adds a line for each strategy. Returns the first one's two ends in words, and the rows of data."""
    columns: dict[str, Any] = {}
    for name, each in shares.items():
        plot.shares(title_of(name), [at.vertices for at in results], stacked(each), series_of(name))
        columns |= share_columns(name, stacked(each))
    return _ends(results, [roughly(share) for share in next(iter(shares.values()))]), _rows(results, columns)


def share_by_size(results: Sequence[AtSize], sizes: Sequence[int], names: Sequence[str], dark: bool) -> Chart:
    plot = _plot(OF_OPTIMUM, sizes, dark, percent=True)
    ends, rows = _shares(plot, results, {name: [at.trials.ratio(name).at(0) for at in results] for name in names})
    plot.level("knowing every edge", 1)
    plot.y |= {"range": [0, 1.09], "dtick": 0.25}
    return Chart("What it gets", f"{short_title(title_of(names[0]))} gets {ends}.", plot.figure(), rows)


def queries_by_size(results: Sequence[AtSize], sizes: Sequence[int], names: Sequence[str], dark: bool) -> Chart:
    plot, columns = _plot("Queries at a vertex, on average", sizes, dark, percent=False), dict[str, Any]()
    # A query counts at both of its ends.
    loads: dict[str, list[Measured]] = {
        name: [mean(2 * at.trials.rows[name]["queries"][:, 0] / at.vertices) for at in results] for name in names
    }
    for name, each in loads.items():
        values, margins = [load.value for load in each], [load.margin for load in each]
        plot.line(title_of(name), [at.vertices for at in results], values, margins, series_of(name))
        columns |= {name: values, f"{name}_stderr": [load.stderr for load in each]}
    ends = _ends(results, [around(load.value) for load in loads[names[0]]])
    return Chart("What a vertex pays", f"Its queries at a vertex are {ends}.", plot.figure(), _rows(results, columns))


def asked_by_size(results: Sequence[AtSize], sizes: Sequence[int], names: Sequence[str], dark: bool) -> Chart:
    def asked(at: AtSize, name: str) -> Share:
        return ratio(at.trials.rows[name]["queries"][:, 0], np.full(len(at.trials), at.edges))

    plot = _plot("Share of the edges asked", sizes, dark, percent=True)
    ends, rows = _shares(plot, results, {name: [asked(at, name) for at in results] for name in names})
    return Chart("How much it asks", f"Of all the edges it asks {ends}.", plot.figure(), rows)
