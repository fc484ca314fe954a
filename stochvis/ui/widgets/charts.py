"""A chart with its title, its sentence and its data."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

import streamlit as st

from stochvis.ui.state import dark
from stochvis.ui.text import literal
from stochvis.ui.widgets.binding import popover
from stochvis.ui.widgets.stage import fill_window, stage
from stochvis.view.charts.chart import Chart
from stochvis.view.charts.figure import LEAST_HEIGHT, plotly_figure
from stochvis.view.charts.tables import numbers_html
from stochvis.view.web import script

PHONE_HEIGHT, LETTER_WIDTH = 340, 6.8


def _slug(chart: Chart) -> str:
    return re.sub(r"\W+", "-", chart.title.lower()).strip("-")


def show_words(chart: Chart) -> None:
    """The finding is the headline, and the title only a label over it."""
    slug = _slug(chart)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key=f"title-{slug}"):
        st.subheader(chart.title, width="content")
        if chart.series:
            with popover("Numbers", type="tertiary", icon=":material/table:", key=f"numbers-{slug}"):
                st.html(numbers_html(chart))
        looks: dict[str, Any] = {"type": "tertiary", "icon": ":material/download:", "on_click": "ignore"}
        st.download_button("CSV", chart.csv, f"{slug}.csv", "text/csv", key=f"csv {slug}", **looks)
    with st.container(key=f"finding-{slug}"):
        st.markdown(literal(chart.sentence))


def show_note(chart: Chart) -> None:
    if chart.note:
        st.caption(literal(chart.note))


@cache
def _theme_watcher() -> Any:
    js = f'{script("stage/theme")}export default modules["stage/theme"].mount;\n'
    return st.components.v2.component("stochvis_theme", js=js, isolate_styles=False)


def show_figure(chart: Chart, height: int | None) -> None:
    """Without a ``height``, it fills its box."""
    slug, least = _slug(chart), height or LEAST_HEIGHT
    # Streamlit paints a figure before it has measured the box: at the figure's own height, or else at 450 pixels.
    figure = plotly_figure(chart, dark(), least, LETTER_WIDTH).update_layout(height=least)
    with st.container(height=height or PHONE_HEIGHT, border=False, gap=None, key=f"plot-{slug}"):
        config = {"displayModeBar": False}
        st.plotly_chart(figure, height="stretch", config=config, key=f"chart {slug}", alt=chart.sentence)
        _theme_watcher()(key=f"theme-of-{slug}", data={"dark": dark()}, on_dark_change=lambda: None)


def show_chart(chart: Chart, height: int | None = None) -> None:
    """Without a ``height``, the style sheet makes it fill the screen, with its words and its small print."""
    with st.container(gap="xxsmall", key=f"{'chart' if height else 'filling'}-{_slug(chart)}"):
        show_words(chart)
        if chart.scene:
            stage(chart.scene, _slug(chart), kind="still", height=fill_window(315, 340))
        else:
            show_figure(chart, height)
        show_note(chart)


def show_row(*charts: Chart, height: int | None = None, widths: Sequence[int] | None = None) -> None:
    with st.container(key=f"row-of-{len(charts)}-{_slug(charts[0])}"):
        for column, chart in zip(st.columns(widths or len(charts), gap="medium"), charts, strict=True):
            with column:
                show_chart(chart, height)
