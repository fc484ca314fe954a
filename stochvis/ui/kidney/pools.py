"""The visitor's kidney pools, and where they come from. One pool and the planner each have a run."""

from typing import cast

import streamlit as st

from stochvis.kidney.generators import POPULATIONS
from stochvis.kidney.pool import Pool
from stochvis.scenario import KidneyScenario
from stochvis.ui import state
from stochvis.ui.widgets import controls
from stochvis.work import shelf
from stochvis.work.recipes import POOL_SEED, POOL_SIZES, made_graph, recipe
from stochvis.work.settings import Setting

GENERATORS = {name: each.title for name, each in POPULATIONS.items()}

_GENERATOR, _SEED = Setting.choice("pool generator", GENERATORS), Setting.seed("pool seed", POOL_SEED)


def scenario(slot: str = "kidney") -> KidneyScenario:
    return cast(KidneyScenario, state.work().run(slot))


def size_of(pool: Pool) -> str:
    return shelf.size_of("pool", pool)


def send_swaps(origin: str = "") -> None:
    current = scenario()
    swaps = made_graph(f"Two-way swaps of {current.name}", current.pool.swaps(current.rates), own_probabilities=True)
    state.work().add("matching", swaps, origin)


def generator_panel() -> None:
    def wanted() -> None:
        st.session_state["new pool"] = True

    name = controls.choice("Generator", GENERATORS, **controls.kept(_GENERATOR, wanted))
    with st.container(horizontal=True):
        values = [*controls.parameter_inputs(POOL_SIZES, "pool", wanted, width=130).values()]
        values.append(controls.number("Pool seed", _SEED, wanted, width=130))
    controls.generate_when_wanted("new pool", "Generate", lambda: state.work().generate("kidney", recipe(name, values)))
