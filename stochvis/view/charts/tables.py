"""A chart's numbers as HTML tables, for a reader who cannot see it or point at it."""

from collections.abc import Sequence
from html import escape
from typing import Any

import numpy as np

from stochvis.view.charts.chart import OF_OPTIMUM, Axis, Chart, Point, Series
from stochvis.view.numbers import written_out

MOST_ROWS = 30


def _number(value: float, is_share: bool) -> str:
    """Only all is 100%.

    >>> _number(0.90437, True), _number(0.99996, True), _number(1, True), _number(1520.4, False)
    ('90.4', '99.996', '100', '1,520')
    """
    shown, digits = (100 * value, 3) if is_share else (value, 4)
    while is_share and value < 1 and written_out(shown, digits) == "100" and digits < 12:
        digits += 1
    return written_out(shown, digits)


def _cell(point: Point, is_share: bool) -> str:
    if not np.isfinite(point.y):
        return ""
    value, low, high = (_number(each, is_share) for each in point[1:])
    return value + ("%" if is_share else "") + ("" if low == high else f" ({low} to {high})")


def _place(x: Any, axis: Axis) -> str:
    return x if isinstance(x, str) else _number(x, axis.percent) + ("%" if axis.percent else "")


def _table(chart: Chart, series: Sequence[Series]) -> list[list[str]]:
    """Of series that have their points at the same places."""
    columns = [each.points for each in series]
    count = len(columns[0])
    rows = np.unique(np.linspace(0, count - 1, min(count, MOST_ROWS)).round().astype(int))
    is_share = [chart.y.percent or each.mark == "cells" for each in series]
    return [
        [chart.x.title, *(each.label or chart.y.title for each in series)],
        *(
            [_place(columns[0][at].x, chart.x), *map(_cell, (points[at] for points in columns), is_share)]
            for at in rows
        ),
    ]


def number_tables(chart: Chart) -> list[list[list[str]]]:
    """Each has a row of headings, and then a row for each x. Series share a table if they share their x."""
    alike: dict[tuple[Any, ...], list[Series]] = {}
    for each in chart.series:
        alike.setdefault(tuple(point.x for point in each.points), []).append(each)
    return [_table(chart, series) for places, series in alike.items() if places]


def _notes(chart: Chart) -> list[str]:
    is_heat_map = any(each.mark == "cells" for each in chart.series)
    title = OF_OPTIMUM.title if is_heat_map else chart.y.title
    notes = [f"{title}."] if title else []
    if any(point.low < point.high for each in chart.series for point in each.points):
        notes.append("Brackets hold 95% intervals.")
    if any(len(each.points) > MOST_ROWS for each in chart.series):
        notes.append(f"A long series has {MOST_ROWS} of its points here, and all in the CSV.")
    return notes + [f"A line at {_place(each.y, chart.y)} marks: {each.label}." for each in chart.levels]


def numbers_html(chart: Chart) -> str:
    def table(headings: list[str], *rows: list[str]) -> str:
        head = "".join(f'<th scope="col">{escape(text)}</th>' for text in headings)
        body = (
            f'<tr><th scope="row">{escape(x)}</th>{"".join(f"<td>{text}</td>" for text in cells)}</tr>'
            for x, *cells in rows
        )
        return f"<table><tr>{head}</tr>{''.join(body)}</table>"

    tables = "".join(table(*each) for each in number_tables(chart))
    return f'<div class="numbers" tabindex="0"><p>{escape(" ".join(_notes(chart)))}</p>{tables}</div>'
