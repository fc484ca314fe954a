"""The ways to get a graph on the Graph page: the gallery and the generators, and its probabilities."""

from dataclasses import replace
from functools import partial

import streamlit as st

from stochvis.errors import InputError
from stochvis.generators.families import FAMILIES
from stochvis.generators.gallery import GALLERY
from stochvis.generators.probabilities import MODELS, Probabilities
from stochvis.limits import MAX_SEED
from stochvis.ui import controls, state
from stochvis.ui.text import show_error


def gallery_panel() -> None:
    with st.container(height=415):
        st.radio(
            "Gallery",
            list(GALLERY),
            index=None,
            format_func=lambda name: GALLERY[name].title,
            captions=[each.about for each in GALLERY.values()],
            label_visibility="collapsed",
            **controls.bound("exhibit", state.current_exhibit(), state.choose_exhibit),
        )


def generator_panel() -> None:
    def wanted() -> None:
        st.session_state["generate"] = True

    titles = {name: family.title for name, family in FAMILIES.items()}
    name = controls.choice("Family", titles, on_change=wanted, **controls.lasting("family"))
    family, seed = FAMILIES[name], 1
    st.caption(family.about)
    with st.container(horizontal=True):
        values = controls.parameter_inputs(family.parameters, f"family {name}", on_change=wanted, width=185)
        if family.random:
            seed = st.number_input(
                "Graph seed", 0, MAX_SEED, 1, on_change=wanted, width=185, **controls.lasting("graph seed")
            )
    st.button("Generate", on_click=wanted, icon=":material/auto_awesome:")
    if st.session_state.pop("generate", False):
        try:
            with st.spinner("Generating"):
                state.choose_graph(f"{family.title} graph", family.generate(seed, **values))
        except InputError as error:
            show_error(error)


def probability_panel() -> None:
    scenario = state.scenario()
    current = scenario.probabilities
    model = MODELS[current.model]

    def set_value(name: str, value: float) -> None:
        latest = state.scenario().probabilities
        state.change(probabilities=replace(latest, values=tuple((latest.arguments | {name: value}).items())))

    titles = {name: each.title for name, each in MODELS.items()}
    chosen = controls.bound(
        "model", current.model, lambda name: state.change(probabilities=Probabilities(name))
    )
    controls.choice("Probabilities", titles, **chosen)
    if current.model != "same":
        st.caption(model.about)
    with st.container(horizontal=True, gap="medium"):
        for each in model.parameters:
            value = controls.bound(
                f"model {each.name}", float(current.arguments[each.name]), partial(set_value, each.name)
            )
            controls.parameter_input(each, width="stretch" if len(model.parameters) == 1 else 175, **value)
        if model.random:
            seed = controls.bound(
                "model seed",
                current.seed,
                lambda seed: state.change(probabilities=replace(current, seed=seed)),
            )
            st.number_input("Probability seed", 0, MAX_SEED, width=175, **seed)
