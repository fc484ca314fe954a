"""The download of a quiz for a whole class."""

import secrets

import streamlit as st

from stochvis.classroom.quiz.files import quiz_files
from stochvis.classroom.quiz.sets import MOST_SETS, quiz_sets
from stochvis.classroom.site import zipped
from stochvis.limits import MAX_SEED
from stochvis.trials.stopping import stoppable
from stochvis.ui import state
from stochvis.ui.widgets.sharing import download
from stochvis.words import count


def _made(sets: int, seed: int) -> bytes:
    waiting = st.empty()
    with waiting.container():
        bar, made = st.progress(0.0), []
        st.button("Stop", icon=":material/stop_circle:")  # a click ends this run
    for each in quiz_sets(sets, seed):
        made.append(each)
        bar.progress(len(made) / sets, f"{len(made):,} of {count(sets, 'set')}")
    archive = zipped(quiz_files(made, seed), "quiz")
    waiting.empty()
    return archive


@st.dialog("A quiz for marks", width="medium")
@stoppable(state.run_is_over)  # it also runs by itself, outside the page's frame
def _ask() -> None:
    st.markdown(
        "Each student gets a variant of each kind of exercise. The download has a question bank for Moodle, "
        "a sheet to print for each student, and the key."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        sets = st.number_input("Students", 1, MOST_SETS, 30)
        seed = st.number_input("Seed", 0, MAX_SEED, state.kept("quiz seed", lambda: secrets.randbelow(10**12)))
        is_wanted = st.button("Make the quiz")
    st.caption("Whoever has the seed can make the key, so keep it to yourself.")
    if is_wanted:
        download("Download the quiz", _made(sets, seed), f"quiz {seed}", "zip", type="primary")


def quiz_button() -> None:
    if st.button("Quiz for marks", icon=":material/download:"):
        _ask()
