"""Exercises, with their verdicts and solutions."""

import streamlit as st

from stochvis.classroom.exercises import EXERCISES, Verdict
from stochvis.limits import MAX_SEED
from stochvis.ui import state
from stochvis.ui.classroom.choosing import ask_for_edges
from stochvis.ui.text import literal
from stochvis.ui.widgets import controls


def exercises() -> None:
    seed = state.kept("exercise seed", lambda: 1)

    def set_seed(value: int) -> None:
        st.session_state["exercise seed"] = value % MAX_SEED

    with controls.toolbar():
        kind = controls.choice(
            "Exercise", {name: name for name in EXERCISES}, width=270, **controls.lasting("exercise kind")
        )
        controls.seed_inputs(seed, set_seed, again=False)
        st.button("Another", icon=":material/casino:", on_click=set_seed, args=(seed + 1,))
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
