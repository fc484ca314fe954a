"""The start page: a game that shows the problem, and the way to the first lesson."""

import streamlit as st

from stochvis.classroom.lessons.lesson import built_in
from stochvis.classroom.opening import opening_game
from stochvis.ui import state
from stochvis.ui.shell import PAGES, page
from stochvis.ui.widgets.stage import mount
from stochvis.work.lessons import choose
from stochvis.work.settings import VIEWS

with page():
    first = next(iter(built_in()))
    if st.session_state.pop("to the lessons", False):
        # Not by the address, which Streamlit would leave in this page's history.
        state.work()[VIEWS["Classroom"]] = "lessons"
        choose(state.work(), first)
        st.switch_page(PAGES["Classroom"])
    with st.container(key="start", gap="small"):
        st.title("Ask a little, match almost everyone", anchor=False)
        game = opening_game() | {"onward": f"Classroom?lesson={first}"}
        mount("live/component", "start", game, lambda _: st.session_state.update({"to the lessons": True}))
        st.caption(
            "After Blum, Dickerson, Haghtalab, Procaccia, Sandholm and Sharma, *Ignorance is Almost Bliss: "
            "Near-Optimal Stochastic Matching With Few Queries* (2015)."
        )
