"""A chart with its title, its sentence and its data."""

import re

import streamlit as st

from stochvis.ui.text import literal
from stochvis.ui.widgets.stage import fill_window, stage
from stochvis.view.charts.plot import Chart
from stochvis.view.scenes.scene import Scene


def dark() -> bool:
    return st.context.theme.type == "dark"


def show_chart(chart: Chart, height: int = 340) -> None:
    slug = re.sub(r"\W+", "-", chart.title.lower()).strip("-")
    with st.container(gap="xxsmall"):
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
        if isinstance(chart.figure, Scene):
            stage(chart.figure, slug, kind="still", height=fill_window(460, height))
            return
        config = {"displayModeBar": False}
        # The style sheet lets it grow on a tall screen.
        with st.container(height=height, border=False, key=f"plot-{slug}"):
            st.plotly_chart(chart.figure, height="stretch", config=config, key=f"chart {slug}", alt=chart.sentence)


def show_pair(left: Chart, right: Chart, height: int = 390) -> None:
    for column, chart in zip(st.columns(2, gap="large"), (left, right), strict=True):
        with column:
            show_chart(chart, height)
