"""Exercises, with their verdicts and solutions."""

import streamlit as st

from stochvis.classroom.exercises import EXERCISES, Verdict
from stochvis.limits import MAX_SEED
from stochvis.ui import state
from stochvis.ui.classroom.choosing import ask_for_edges
from stochvis.ui.text import literal
from stochvis.ui.widgets import controls
from stochvis.work.settings import EXERCISE, EXERCISE_SEED


def exercises() -> None:
    def another() -> None:
        state.work()[EXERCISE_SEED] = (state.work()[EXERCISE_SEED] + 1) % MAX_SEED

    with controls.toolbar():
        titles = dict(zip(EXERCISE.options, EXERCISES, strict=True))
        kind = titles[controls.choice("Exercise", titles, width=270, **controls.kept(EXERCISE))]
        seed = controls.number("Seed", EXERCISE_SEED, width=125)
        st.button("Another", icon=":material/casino:", on_click=another)
        exercise = state.remembered("exercise", (kind, seed), lambda: EXERCISES[kind](seed))
        verdicts: list[Verdict] = state.remembered("verdicts", (kind, seed), list)
        solved = st.button("Show a solution")

    def check(answer: object) -> None:
        verdicts[:] = [exercise.check(answer)]

    with st.container(horizontal=True, vertical_alignment="center", key="verdict"):
        if exercise.answer == "number":
            size = st.number_input(
                "Edges in the matching",
                0,
                20,
                None,
                placeholder="How many?",
                label_visibility="collapsed",
                width=170,
                key=f"size {seed}",
            )
            st.button("Check", type="primary")  # pressing it commits the field, as Enter does
            if size is not None:
                check(size)
        elif exercise.answer == "yes or no":
            st.button("It is done", on_click=check, args=(True,))
            st.button("It can go on", on_click=check, args=(False,))
        for verdict in verdicts:
            (st.success if verdict.right else st.warning)(f"**{verdict.word}** {literal(verdict.why)}")
        if not verdicts:
            st.caption("Any right answer counts, and a wrong one is explained.", width="stretch")
    rules = {"submit": "Check"} if exercise.answer == "edges" and not solved else None
    ask_for_edges(
        exercise.solution if solved else exercise.scene,
        "exercise",
        exercise.moment.graph,
        rules,
        check,
        272,
        (kind, seed, solved),
    )
