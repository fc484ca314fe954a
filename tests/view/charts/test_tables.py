"""A chart's numbers as text."""

from dataclasses import replace

import numpy as np

from stochvis.trials.statistics import ratio
from stochvis.view.charts.chart import EVERY_EDGE, OF_OPTIMUM, ROUNDS, Axis, Chart, Series
from stochvis.view.charts.tables import MOST_ROWS, number_tables, numbers_html


def test_series_with_the_same_places_share_a_table_of_their_values_and_intervals():
    share = ratio([[1, 3], [2, 4], [3, 3]] * 20, [4] * 60)
    lines = [
        Series("ours", "<b>Ours</b>", [1, 2], share),
        Series("least", "A bound", [1, 2], [0.1, np.nan]),
        Series("other", "Elsewhere", [1.5], [1.0]),
    ]
    chart = Chart("Title", "Finding.", ROUNDS, OF_OPTIMUM, lines, [EVERY_EDGE])
    first, second = (f" ({100 * low:.3g} to {100 * high:.3g})" for low, high in zip(share.low, share.high, strict=True))
    assert number_tables(chart) == [
        [["Rounds, R", "<b>Ours</b>", "A bound"], ["1", f"50%{first}", "10%"], ["2", f"83.3%{second}", ""]],
        [["Rounds, R", "Elsewhere"], ["1.5", "100%"]],
    ]
    html = numbers_html(chart)
    assert ("<b>" in html, "95% intervals" in html, "100% marks: knowing every edge" in html) == (False, True, True)


def test_a_long_series_keeps_its_ends_and_says_that_it_is_thinned():
    line = Series("pairs", "", range(1, 2001), np.arange(1, 2001) / 2)
    chart = Chart("Title", "Finding.", Axis("Trials"), Axis("Pairs"), [line])
    ((headings, first, *between, last),) = number_tables(chart)
    assert (headings, first, last, len(between)) == (
        ["Trials", "Pairs"],
        ["1", "0.5"],
        ["2,000", "1,000"],
        MOST_ROWS - 2,
    )
    assert "all in the CSV" in numbers_html(chart)
    assert "CSV" not in numbers_html(replace(chart, series=[Series("", "", ["a"], [1])]))
