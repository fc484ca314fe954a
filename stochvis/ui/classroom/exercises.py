"""A set of exercises."""

import streamlit as st

from stochvis.classroom.exercises import ExerciseDeck
from stochvis.limits import MAX_SEED
from stochvis.ui import state
from stochvis.ui.classroom.deck import Onward, show_deck
from stochvis.ui.classroom.quiz import quiz_button
from stochvis.ui.unpromised import Container
from stochvis.ui.widgets import controls
from stochvis.work.settings import EXERCISE, EXERCISE_SEED


def exercises(bar: Container) -> None:
    work, kinds = state.work(), list(EXERCISE.options)

    def moved(at: int) -> None:
        work[EXERCISE] = kinds[at]

    def another() -> None:
        work[EXERCISE_SEED] = (work[EXERCISE_SEED] + 1) % MAX_SEED
        moved(0)

    with bar:
        st.markdown("Set", width="content")
        seed = controls.number("Set", EXERCISE_SEED, width=125, label_visibility="collapsed")
        quiz_button()
    deck = state.remembered("exercises", seed, lambda: ExerciseDeck(seed))
    show_deck(deck, kinds.index(work[EXERCISE]), moved, Onward("Another set", another), None)
