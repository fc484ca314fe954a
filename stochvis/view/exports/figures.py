"""Figures of results that no page charts with Plotly, and any chart as one HTML file."""

import base64
import gzip
import json
from collections.abc import Mapping
from functools import cache

import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from stochvis.trials.statistics import Share, stacked
from stochvis.view.charts.plot import OF_OPTIMUM, Plot, whole_ticks
from stochvis.view.scenes.narration import plain
from stochvis.view.scenes.scene import Scene
from stochvis.view.style import palette
from stochvis.view.web import html_page


def run_figure(scene: Scene, counted: str) -> go.Figure:
    """The chart that stands beside the stage."""
    plot = Plot("Round", counted.capitalize(), dark=False)
    for series, each in enumerate(each for each in scene.chart if not each.level):
        x, y = zip(*((point.x, point.y) for point in each.points), strict=True)
        plot.line(plain(each.label.split(",")[0]), x, y, series=series)
    for below, each in enumerate(each for each in scene.chart if each.level):
        plot.level(each.label, each.points[0].y, right=bool(below))
    plot.x |= whole_ticks(point.x for each in scene.chart for point in each.points)
    return plot.figure()


def shares_figure(shares: Mapping[str, Share]) -> go.Figure:
    """A bar for each title."""
    plot = Plot("", OF_OPTIMUM, dark=False, percent=True)
    plot.bars("", list(shares), stacked(shares.values()), width=0.5)
    plot.level("knowing every edge", 1)
    return plot.figure()


def crossmatch_figure(shares: Mapping[str, Share]) -> go.Figure:
    """A line for each title, over the rounds of tests."""
    plot = Plot("Rounds of crossmatches, R", "Share of the omniscient transplants", dark=False, percent=True)
    for series, (title, share) in enumerate(shares.items()):
        plot.shares(title, range(len(share.value)), share, series)
        plot.x |= whole_ticks(range(len(share.value)))
    plot.level("testing everything", 1)
    plot.layout["showlegend"] = True
    return plot.figure()


@cache
def _library() -> str:
    """Every chart in a notebook carries it, so it is worth packing."""
    return base64.b64encode(gzip.compress(get_plotlyjs().encode(), mtime=0)).decode()


def figure_html(figure: go.Figure, title: str) -> str:
    return html_page(
        "figure", title=title, library=_library(), figure=json.loads(figure.to_json()), colours=palette(False)
    )
