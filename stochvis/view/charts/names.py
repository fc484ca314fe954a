"""Each line's name at its end, in place of a legend."""

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from stochvis.arrays import Floats
from stochvis.view.style import mixed
from stochvis.view.tellings import short_title

Trace = dict[str, Any]

# Plotly knows the room, and Python does not. These are for the lowest chart that the app shows, in pixels.
LOWEST_PLOT, LINE_HEIGHT, LETTER_WIDTH, LETTERS = 250, 16, 7, 13


class End(NamedTuple):
    x: float
    y: float
    line: Trace

    @property
    def rows(self) -> list[str]:
        return textwrap.wrap(short_title(self.line["name"]), LETTERS, break_long_words=False, break_on_hyphens=False)

    def named(self, text: str, ink: str, **place: Any) -> Trace:
        """In the line's colour, but nearer to the ink, since a pale line makes faint words."""
        font = {"size": 14, "color": mixed(self.line.get("meta") or self.line["line"]["color"], ink, 0.75)}
        return {
            "name": "end",
            "text": text,
            "font": font,
            "showarrow": False,
            "align": "left",
            "xanchor": "left",
        } | place


def _points(line: Trace) -> Floats:
    points = np.column_stack([line["x"], line["y"]]).astype(float)
    return points[np.isfinite(points).all(axis=1)]


def _spread(wanted: Sequence[float], heights: Sequence[float], low: float, high: float) -> Floats:
    """Ascending places that are as near to ``wanted`` as they can be without overlapping."""
    from scipy.optimize import isotonic_regression

    stacked = np.cumsum(heights) - np.array(heights) / 2
    bottoms = isotonic_regression(np.array(wanted) - stacked).x
    return np.minimum(np.maximum(bottoms, low), high - sum(heights)) + stacked


def end_names(lines: Sequence[Trace], x: Trace, y: Trace, colours: Mapping[str, str]) -> tuple[list[Trace], int]:
    """The annotations, and the margin that they need at the right. A line that stops early is named where it stops."""
    points = np.vstack([_points(line) for line in lines])
    if not len(points):
        return [], 10
    ends = [End(its[-1, 0], its[-1, 1], line) for line in lines if len(its := _points(line))]
    low, high = y.get("range") or (min(0, points[:, 1].min()), max(1e-9, points[:, 1].max()))
    row, width = LINE_HEIGHT * (high - low) / LOWEST_PLOT, np.ptp(points[:, 0])
    far = -np.inf if x.get("type") == "log" else max(end.x for end in ends) - 0.3 * width

    late = sorted((end for end in ends if end.x >= far), key=lambda end: end.y)
    places = _spread([end.y for end in late], [row * len(end.rows) for end in late], low, high)
    names = [
        end.named("<br>".join(end.rows), colours["ink"], xref="paper", x=1, y=place)
        for end, place in zip(late, places, strict=True)
    ]
    for end in (end for end in ends if end.x < far):
        right, up = (points - [end.x, end.y]).T
        in_the_way = ((right > 0) & (right < 0.5 * width) & (abs(up) < row)).any()
        place = {"xanchor": "center", "yshift": 16} if in_the_way else {"xshift": 7}
        names.append(end.named(" ".join(end.rows), colours["ink"], x=end.x, y=end.y, bgcolor=colours["paper"], **place))
    return names, 10 + LETTER_WIDTH * max((len(each) for end in late for each in end.rows), default=0)
