"""The look that all Plotly charts share, and the pieces that they are made of."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np
import pandas  # noqa: F401  (Plotly fails if another visitor's thread has half imported it)
import plotly.graph_objects as go
from numpy.typing import ArrayLike

from stochvis.arrays import Floats
from stochvis.formats.tables.rows import write_csv
from stochvis.trials.statistics import Share
from stochvis.view.charts.names import end_names
from stochvis.view.numbers import percent
from stochvis.view.scenes.scene import Scene
from stochvis.view.style import SERIES, mixed, palette

OF_OPTIMUM = "Share of the omniscient optimum"


@dataclass(frozen=True)
class Chart:
    """A figure or a still scene, and its data.

    ``sentence`` is its computed finding, in words that can be said aloud, and ``note`` any small print.
    """

    title: str
    sentence: str
    figure: go.Figure | Scene
    rows: Sequence[dict[str, Any]]
    note: str = ""

    def csv(self) -> bytes:
        columns = list(dict.fromkeys(name for row in self.rows for name in row))
        return write_csv(columns, ([row.get(name, "") for name in columns] for row in self.rows))


def columns_to_rows(columns: Mapping[str, ArrayLike]) -> list[dict[str, Any]]:
    lists = [np.asarray(column).tolist() for column in columns.values()]
    return [dict(zip(columns, row, strict=True)) for row in zip(*lists, strict=True)]


def share_columns(name: str, share: Share) -> dict[str, Any]:
    """A share in a chart's data: its value, its standard error and the ends of its 95% interval."""
    return {name: share.value, f"{name}_stderr": share.stderr, f"{name}_low": share.low, f"{name}_high": share.high}


def _hover(share: Share) -> dict[str, Any]:
    return {
        "customdata": [percent(share, at) for at in range(len(share.value))],
        "hovertemplate": "%{x}: %{customdata}",
    }


def _ends(share: Share) -> tuple[Floats, Floats]:
    """Without an interval, both ends are the value."""
    return np.fmin(share.low, share.value), np.fmax(share.high, share.value)


def whole_ticks(values: Iterable[float]) -> dict[str, Any]:
    """An axis of counts has no ticks between them."""
    numbers = list(values)
    return {"dtick": 1} if numbers and max(numbers) - min(numbers) <= 12 else {}


class Plot:
    """A figure under construction. Traces are plain dictionaries, which Plotly checks once at the end."""

    def __init__(self, x_title: str, y_title: str, dark: bool, percent: bool = False) -> None:
        self.colours = palette(dark)
        self.traces: list[dict[str, Any]] = []
        axis = {
            "tickfont": {"size": 14, "color": self.colours["quiet"]},
            "fixedrange": True,
            "automargin": True,
        }
        font = {"size": 15, "color": self.colours["quiet"]}
        self.x: dict[str, Any] = axis | {"title": {"text": x_title, "font": font}}
        self.y: dict[str, Any] = axis | {
            "title": {"text": y_title, "font": font},
            "gridcolor": self.colours["rule"],
            "rangemode": "tozero",
        }
        self.y |= {"tickformat": ".0%", "hoverformat": ".1%"} if percent else {"hoverformat": ".4~r"}
        self.layout: dict[str, Any] = {"shapes": [], "annotations": []}

    def line(
        self,
        name: str,
        x: ArrayLike,
        y: ArrayLike,
        margin: ArrayLike | None = None,
        series: int = 0,
        **extra: Any,
    ) -> None:
        """``margin`` is half of each mean's interval, shown as a band."""
        hue, dash, marker, _ = SERIES[series % len(SERIES)]
        colour, xs, ys = self.colours[hue], np.asarray(x).tolist(), np.asarray(y, float)
        trace = {
            "x": xs,
            "y": ys.tolist(),
            "name": name,
            "legendgroup": name,
            "mode": "lines+markers" if len(xs) <= 30 else "lines",
        }
        if margin is not None:
            half = np.nan_to_num(np.asarray(margin, float))
            self._band(name, xs, ys - half, ys + half, series)
            form = self.y["hoverformat"]
            trace |= {
                "customdata": half.tolist(),
                "hovertemplate": f"%{{x}}: %{{y}} ± %{{customdata:{form}}}",
            }
        looks = {
            "line": {"color": colour, "dash": dash, "width": 2.5},
            "marker": {"symbol": marker, "size": 8},
        }
        self.traces.append(trace | looks | extra)

    def shares(self, name: str, x: ArrayLike, share: Share, series: int = 0) -> None:
        """A line of shares, with a band from the low end of each interval to the high end."""
        self._band(name, np.asarray(x).tolist(), *_ends(share), series)
        self.line(name, x, share.value, None, series, **_hover(share))

    def family(self, names: Sequence[str], x: ArrayLike, shares: Sequence[Share], series: int = 0) -> None:
        """Ordered lines, in ever stronger shades of one colour. Only the first and the last show their bands."""
        colour = self.colours[SERIES[series % len(SERIES)][0]]
        for place, (name, share) in enumerate(zip(names, shares, strict=True)):
            self.shares(name, x, share, series)
            shade = mixed(colour, self.colours["paper"], 0.4 + 0.6 * (place + 1) / len(names))
            band, line = self.traces[-2:]
            band["visible"] = place in (0, len(names) - 1)
            line |= {"line": {"color": shade, "dash": "solid", "width": 2.5}, "mode": "lines", "meta": colour}

    def _band(self, name: str, xs: list[float], low: Floats, high: Floats, series: int) -> None:
        self.traces.append(
            {
                "x": xs + xs[::-1],
                "y": [*high.tolist(), *low[::-1].tolist()],
                "fill": "toself",
                "fillcolor": self.colours[SERIES[series % len(SERIES)][0]],
                "opacity": 0.2,
                "mode": "none",
                "hoverinfo": "skip",
                "legendgroup": name,
                "showlegend": False,
            }
        )

    def bound(self, name: str, x: ArrayLike, y: ArrayLike, series: int = 0) -> None:
        """A line from theory: thin, and without markers."""
        colour = self.colours[SERIES[series % len(SERIES)][0]]
        self.line(name, x, y, mode="lines", line={"color": colour, "dash": "dot", "width": 2})

    def bars(self, name: str, x: ArrayLike, y: ArrayLike | Share, series: int = 0, **extra: Any) -> None:
        """Shares get error bars."""
        hue, _, _, hatching = SERIES[series % len(SERIES)]
        trace = {
            "type": "bar",
            "name": name,
            "x": np.asarray(x).tolist(),
            "y": np.asarray(y.value if isinstance(y, Share) else y).tolist(),
            "marker": {"color": self.colours[hue], "pattern": {"shape": hatching}},
        }
        if isinstance(y, Share):
            low, high = _ends(y)
            reach = {"array": (high - y.value).tolist(), "arrayminus": (y.value - low).tolist()}
            trace |= _hover(y) | {"error_y": reach | {"color": self.colours["ink"], "thickness": 1.2}}
        self.traces.append(trace | extra)

    def level(self, label: str, y: float, below: bool = False, right: bool = False) -> None:
        line = {"color": self.colours["quiet"], "dash": "dash", "width": 1.5}
        self.layout["shapes"].append(
            {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": y, "y1": y, "line": line}
        )
        place = {
            "xref": "paper",
            "x": int(right),
            "y": y,
            "xanchor": "right" if right else "left",
            "yanchor": "top" if below else "bottom",
        }
        self.layout["annotations"].append(
            place | {"text": label, "showarrow": False, "font": {"size": 14, "color": self.colours["quiet"]}}
        )

    def tag(self, text: str, x: float, y: float, series: int, above: bool, right: bool) -> None:
        """A line's name at one of its points, in place of a legend."""
        place = {
            "x": np.log10(x) if self.x.get("type") == "log" else x,
            "y": y,
            "xanchor": "right" if right else "left",
            "yanchor": "bottom" if above else "top",
            "yshift": 3 if above else -8,
        }
        font = {"size": 14, "color": self.colours[SERIES[series % len(SERIES)][0]]}
        self.layout["annotations"].append(place | {"text": escape(text, quote=False), "showarrow": False, "font": font})

    def cursor(self, x: float) -> None:
        """A pale bar under everything else, so that it strikes out no label."""
        place = {"yref": "paper", "x0": x, "x1": x, "y0": 0, "y1": 1, "layer": "below"}
        self.layout["shapes"].append(place | {"type": "line", "line": {"color": self.colours["rule"], "width": 9}})

    def figure(self) -> go.Figure:
        """Several lines are named at their ends, unless ``showlegend`` was set either way. Bars have a legend."""
        named = [trace for trace in self.traces if trace.get("showlegend", True)]
        lines = [trace for trace in named if "lines" in trace.get("mode", "")]
        layout: dict[str, Any] = {
            "template": "none",
            "xaxis": {"showgrid": False, "zeroline": False} | self.x,
            "yaxis": {"zeroline": False} | self.y,
            "margin": {"l": 10, "r": 10, "t": 10, "b": 10},
            "showlegend": len(named) > 1 and not lines,
            "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom", "font": {"size": 14}},
        } | self.layout
        if len(lines) > 1 and "showlegend" not in self.layout:
            names, room = end_names(lines, self.x, self.y, self.colours)
            layout |= {"annotations": [*layout["annotations"], *names], "margin": layout["margin"] | {"r": room}}
        return go.Figure(self.traces, layout)
