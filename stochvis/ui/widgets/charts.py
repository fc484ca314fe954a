"""A chart with its title, its sentence and its data."""

import re
from collections.abc import Sequence
from typing import Literal

import streamlit as st

from stochvis.ui.text import literal
from stochvis.ui.widgets.stage import fill_window, stage
from stochvis.view.charts.plot import Chart
from stochvis.view.scenes.scene import Scene


def dark() -> bool:
    return st.context.theme.type == "dark"


def _slug(chart: Chart) -> str:
    return re.sub(r"\W+", "-", chart.title.lower()).strip("-")


def show_words(chart: Chart) -> None:
    slug = _slug(chart)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.subheader(chart.title)
        st.download_button(
            "CSV",
            chart.csv,
            f"{slug}.csv",
            "text/csv",
            key=f"csv {slug}",
            on_click="ignore",
            type="tertiary",
            icon=":material/download:",
        )
    with st.container(key=f"sentence-{slug}"):
        st.markdown(literal(chart.sentence))


def show_figure(chart: Chart, height: int | Literal["stretch"]) -> None:
    config = {"displayModeBar": False}
    st.plotly_chart(chart.figure, height=height, config=config, key=f"chart {_slug(chart)}", alt=chart.sentence)


def show_chart(chart: Chart, height: int = 340) -> None:
    with st.container(gap="xxsmall"):
        show_words(chart)
        if isinstance(chart.figure, Scene):
            stage(chart.figure, _slug(chart), kind="still", height=fill_window(460, height))
            return
        # The style sheet lets it grow on a tall screen.
        with st.container(height=height, border=False, key=f"plot-{_slug(chart)}"):
            show_figure(chart, "stretch")


def show_pair(left: Chart, right: Chart, height: int = 390) -> None:
    for column, chart in zip(st.columns(2, gap="large"), (left, right), strict=True):
        with column:
            show_chart(chart, height)


def show_row(charts: Sequence[Chart], height: int, widths: Sequence[int] | None = None) -> None:
    """Up to three, with room for longer sentences."""
    with st.container(key="three-charts"):
        for column, chart in zip(st.columns(widths or len(charts), gap="medium"), charts, strict=True):
            with column:
                show_chart(chart, height)
