from stochvis.view.charts.plot import Plot
from stochvis.view.style import SERIES


def test_bars_start_over_when_there_are_more_series_than_looks():
    plot = Plot("x", "y", dark=False)
    for series in range(len(SERIES) + 1):
        plot.bars(str(series), [1], [1], series=series)
    first, second, *_, last = plot.figure().data
    assert last.marker == first.marker != second.marker
