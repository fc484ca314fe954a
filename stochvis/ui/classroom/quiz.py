"""The download of a quiz for a whole class."""

import secrets
from itertools import chain

import streamlit as st

from stochvis.classroom.quiz.files import quiz_files
from stochvis.classroom.quiz.sets import MOST_SETS, Quiz, Set
from stochvis.classroom.site import zipped
from stochvis.limits import MAX_SEED
from stochvis.trials.jobs import Job
from stochvis.ui import state
from stochvis.ui.widgets import job_panel
from stochvis.ui.widgets.sharing import download
from stochvis.words import count

_IS_OPEN = "quiz is open"


def _job(seed: int) -> Job[list[Set]]:
    quiz = Quiz(seed)
    return Job(lambda places: list(map(quiz.set_at, places)), lambda parts: list(chain(*parts)), 0, uneven=True)


def _close() -> None:
    st.session_state.pop(_IS_OPEN, None)


@st.dialog("A quiz for marks", width="medium", on_dismiss=_close)
def _ask() -> None:
    st.markdown(
        "Each student gets a variant of each kind of exercise. The download has a question bank for Moodle, "
        "a sheet to print for each student, and the key."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        wanted = st.number_input("Students", 1, MOST_SETS, 30)
        seed = st.number_input("Seed", 0, MAX_SEED, state.kept("quiz seed", lambda: secrets.randbelow(10**12)))
        job = job_panel.job("quiz", seed, lambda: _job(seed))
        st.button("Make the quiz", on_click=job.want, args=(wanted,))
    st.caption("Whoever has the seed can make the key, so keep it to yourself.")

    def show(made: list[Set] | None) -> None:
        sets = (made or [])[:wanted]
        if len(sets) == wanted:
            download("Download the quiz", lambda: _archive(sets, seed), f"quiz {seed}", "zip", type="primary")
        elif job.running:
            st.progress(len(sets) / wanted, f"{len(sets):,} of {count(wanted, 'set')}")
            st.button("Stop", on_click=job.stop, icon=":material/stop_circle:")

    job_panel.follow(job, show)


def _archive(sets: list[Set], seed: int) -> bytes:
    return zipped(quiz_files(sets, seed), "quiz")


def quiz_button() -> None:
    """The dialog outlasts the whole run that follows the end of its job."""
    if st.button("Quiz for marks", icon=":material/download:"):
        st.session_state[_IS_OPEN] = True
    if st.session_state.get(_IS_OPEN):
        _ask()
