"""Choosing where the graph's probabilities come from."""

from dataclasses import replace
from functools import partial

import streamlit as st

from stochvis.generators.probabilities import MODELS, Probabilities
from stochvis.limits import MAX_SEED
from stochvis.ui import state
from stochvis.ui.widgets import controls


def probability_panel() -> None:
    scenario = state.scenario()
    current = scenario.probabilities
    model = MODELS[current.model]

    def set_value(name: str, value: float) -> None:
        latest = state.scenario().probabilities
        state.change(probabilities=replace(latest, values=tuple((latest.arguments | {name: value}).items())))

    titles = {name: each.title for name, each in MODELS.items()}
    chosen = controls.bound("model", current.model, lambda name: state.change(probabilities=Probabilities(name)))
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
            controls.number_field("Probability seed", 0, MAX_SEED, width=175, **seed)
