"""A chart with its title, its sentence and its data."""

import re
from collections.abc import Sequence
from typing import Any, Literal

import streamlit as st

from stochvis.ui.text import literal
from stochvis.ui.widgets.stage import fill_window, stage
from stochvis.view.charts.plot import Chart
from stochvis.view.scenes.scene import Scene


def _slug(chart: Chart) -> str:
    return re.sub(r"\W+", "-", chart.title.lower()).strip("-")


def show_words(chart: Chart) -> None:
    """The finding is the headline, and the title only a label over it."""
    slug = _slug(chart)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key=f"title-{slug}"):
        st.subheader(chart.title, width="content")
        looks: dict[str, Any] = {"type": "tertiary", "icon": ":material/download:", "on_click": "ignore"}
        st.download_button("CSV", chart.csv, f"{slug}.csv", "text/csv", key=f"csv {slug}", **looks)
    with st.container(key=f"finding-{slug}"):
        st.markdown(literal(chart.sentence))


def show_note(chart: Chart) -> None:
    if chart.note:
        st.caption(literal(chart.note))


def show_figure(chart: Chart, height: int | Literal["stretch"]) -> None:
    config = {"displayModeBar": False}
    st.plotly_chart(chart.figure, height=height, config=config, key=f"chart {_slug(chart)}", alt=chart.sentence)


def show_chart(chart: Chart, height: int | None = None) -> None:
    """Without a ``height``, the style sheet makes it fill the screen, with its words and its small print."""
    with st.container(gap="xxsmall", key=f"{'chart' if height else 'filling'}-{_slug(chart)}"):
        show_words(chart)
        if isinstance(chart.figure, Scene):
            stage(chart.figure, _slug(chart), kind="still", height=fill_window(315, 340))
        else:
            with st.container(height=height or 340, border=False, key=f"plot-{_slug(chart)}"):
                show_figure(chart, "stretch")
        show_note(chart)


def show_row(*charts: Chart, height: int | None = None, widths: Sequence[int] | None = None) -> None:
    with st.container(key=f"row-of-{len(charts)}-{_slug(charts[0])}"):
        for column, chart in zip(st.columns(widths or len(charts), gap="medium"), charts, strict=True):
            with column:
                show_chart(chart, height)
