"""Figures of results that no page charts, and any figure as one HTML file."""

import base64
import gzip
import json
from collections.abc import Mapping
from functools import cache
from itertools import cycle

import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from stochvis.trials.statistics import Share, stacked
from stochvis.view.charts.chart import EVERY_EDGE, OF_OPTIMUM, Axis, Chart, Level, Series
from stochvis.view.charts.figure import plotly_figure
from stochvis.view.charts.kidney import OF_TRANSPLANTS
from stochvis.view.scenes.scene import Scene
from stochvis.view.scenes.steps import Words
from stochvis.view.style import SERIES, palette
from stochvis.view.web import html_page, script, style_sheet


def run_figure(scene: Scene, words: Words) -> go.Figure:
    """The chart that stands beside the stage, without the paper's symbols."""
    lines, labels = (
        [],
        {"hoped": "Hoped for", "achieved": words.chosen.capitalize(), "conditional": "… given the answers"},
    )
    for each, look in zip((each for each in scene.chart if not each.level), SERIES, strict=False):
        x, y = zip(*((point.x, point.y) for point in each.points), strict=True)
        lines.append(Series(each.style, labels[each.style], x, y, look))
    levels = [Level(each.style, each.label, each.points[0].y) for each in scene.chart if each.level]
    return plotly_figure(Chart("", "", Axis("Round", counts=True), Axis(words.counted.capitalize()), lines, levels))


def shares_figure(shares: Mapping[str, Share]) -> go.Figure:
    """A bar for each title."""
    bars = Series("share", "", list(shares), stacked(shares.values()), mark="bars")
    return plotly_figure(Chart("", "", Axis(), OF_OPTIMUM, [bars], [EVERY_EDGE]))


def crossmatch_figure(shares: Mapping[str, Share]) -> go.Figure:
    """A line for each title, over the rounds of tests."""
    lines = [
        Series(title, title, range(len(share.value)), share, look)
        for (title, share), look in zip(shares.items(), cycle(SERIES))
    ]
    x, everything = Axis("Rounds of crossmatches, R", counts=True), Level("omniscient", "testing everything", 1)
    return plotly_figure(Chart("", "", x, OF_TRANSPLANTS, lines, [everything]))


@cache
def _library() -> str:
    """Every chart in a notebook carries it, so it is worth packing."""
    return base64.b64encode(gzip.compress(get_plotlyjs().encode(), mtime=0)).decode()


def figure_html(figure: go.Figure, title: str, headline: str) -> str:
    """The ``headline`` stands over the SVG and the PNG that the page saves."""
    return html_page(
        "figure",
        title=title,
        headline=headline,
        library=_library(),
        figure=json.loads(figure.to_json()),
        colours=palette(False),
        css=style_sheet("stage", "exports"),
        script=script("exports/plotly"),
    )
