"""The start page: the problem, a small example that plays, and the way to each page."""

import streamlit as st

from stochvis.classroom.lessons.lesson import built_in
from stochvis.ui.shell import PAGES, onward, page
from stochvis.ui.start import opening_scene
from stochvis.ui.widgets.stage import fill_window, stage

with page():
    words, example = st.columns([5, 7], gap="large")
    with words, st.container(key="lead"):
        st.title("Ask a little, match almost everyone")
        st.markdown(
            "We want to pair up as many vertices as we can, but each edge exists only with some probability. "
            "Finding out takes a **query**, and queries are costly: in kidney exchange, each is a laboratory "
            "crossmatch.\n\n"
            "Someone who knew every edge would find the best matching. The surprise is that **a few queries at "
            "each vertex get almost as much**, however large the graph. Watch how."
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            onward("Classroom", "Start with lesson 1", lesson=next(iter(built_in())))
            st.page_link(PAGES["Rounds"].script, label="Step through the algorithm")
        st.caption(
            "After Blum, Dickerson, Haghtalab, Procaccia, Sandholm and Sharma, *Ignorance is Almost Bliss: "
            "Near-Optimal Stochastic Matching With Few Queries* (2015)."
        )
    with example:
        stage(opening_scene(), "start", kind="compact", height=fill_window(225, 440), autoplay=True)

    with st.container(horizontal=True, key="cards"):
        for title, each in PAGES.items():
            with st.container(border=True, gap=None, height="stretch", key=f"card-{title}"):
                st.page_link(each.script, label=f"**{title}**", width="stretch")
                st.caption(each.about)
