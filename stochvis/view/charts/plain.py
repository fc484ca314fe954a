"""A chart's estimates as plain data, which the browser paints without Plotly's megabytes."""

from typing import Any

import numpy as np

from stochvis.view.charts.plot import Chart
from stochvis.view.scenes.scene import Scene
from stochvis.view.style import palette

DASHES = {
    "solid": (),
    "dash": (8, 6),
    "dot": (1, 6),
    "dashdot": (8, 6, 1, 6),
    "longdash": (14, 7),
    "longdashdot": (14, 6, 1, 6),
}


def plain(chart: Chart, omitted: tuple[str, ...] = ()) -> dict[str, Any]:
    """``chart`` is of shares, and in the light theme. Colours go by name, so that the viewer's theme applies.

    Lines and levels whose labels end in one of ``omitted`` are left out.
    """
    assert not isinstance(chart.figure, Scene)
    traces, layout = chart.figure.data, chart.figure.layout
    hues = {colour: name for name, colour in palette(False).items()}
    bands = {trace.legendgroup: trace.y for trace in traces if trace.fill and not trace.legendgroup.endswith(omitted)}
    lines = [
        {
            "label": trace.name,
            "points": np.column_stack([trace.x, trace.y, band[::-1][: len(trace.x)], band[: len(trace.x)]])
            .round(5)
            .tolist(),
            "colour": hues[trace.meta or trace.line.color],
            "dash": DASHES[trace.line.dash],
        }
        for trace in traces
        if not trace.fill and (band := bands.get(trace.name))
    ]
    ticks = layout.xaxis.tickvals or ()
    return {
        "title": chart.title,
        "sentence": chart.sentence,
        "x": {"title": layout.xaxis.title.text, "log": layout.xaxis.type == "log", "ticks": ticks},
        "y": {"title": layout.yaxis.title.text},
        "lines": lines,
        "levels": [
            {"label": each.text, "y": each.y, "right": bool(each.x)}
            for each in layout.annotations
            if each.xref == "paper" and not each.name and not each.text.endswith(omitted)
        ],
    }
