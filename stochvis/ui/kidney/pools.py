"""The visitor's kidney pools: where they come from, and their settings. One pool and the planner each have a run."""

from typing import Any, cast

import streamlit as st

from stochvis.kidney.clearing import MAX_CHAIN_CAP, MAX_CYCLE_CAP
from stochvis.kidney.generators import FAILURE, POPULATIONS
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
    swaps = made_graph(f"Two-way swaps of {current.name}", current.pool.swaps(current.failure), own_probabilities=True)
    state.work().add("matching", swaps, origin)


def generator_panel() -> None:
    def wanted() -> None:
        st.session_state["new pool"] = True

    name = controls.choice("Generator", GENERATORS, **controls.kept(_GENERATOR, wanted))
    with st.container(horizontal=True):
        values = [*controls.parameter_inputs(POOL_SIZES, "pool", wanted, width=130).values()]
        values.append(controls.number("Pool seed", _SEED, wanted, width=130))
    controls.generate_when_wanted("new pool", "Generate", lambda: state.work().generate("kidney", recipe(name, values)))


def rules_inputs(slot: str) -> None:
    """The failure rate, the caps and the rounds."""

    def field(name: str) -> dict[str, Any]:
        return controls.run_field(slot, name)

    controls.parameter_input(FAILURE, width=160, **field("failure"))
    st.number_input("Longest cycle", 0, MAX_CYCLE_CAP, width=125, **field("cycle_cap"))
    about = "In transplants to patients of the pool."
    st.number_input("Longest chain", 0, MAX_CHAIN_CAP, width=125, help=about, **field("chain_cap"))
    controls.rounds_input(slot, 0, 10)


def adapting_is_idle(cycle_cap: int, chain_cap: int, altruists: int) -> bool:
    """An arc is in only one two-way swap, and no swap is planned twice, so no result bears on a later round."""
    return cycle_cap <= 2 and not (chain_cap and altruists)


def adaptive_input(cycle_cap: int, chain_cap: int, altruists: int, **widget: Any) -> None:
    """The Adaptive switch, over a few lines on what it does under these rules. It is made for a popover."""
    with st.container(gap="xxsmall", width=340):
        st.toggle("Adaptive", **widget)
        about = "Test after each round, and plan the next with the results."
        if adapting_is_idle(cycle_cap, chain_cap, altruists):
            about += (
                " Here that changes nothing: two-way swaps share no crossmatch, so a result says nothing about the "
                "swaps that are left. It can matter with longer cycles or with chains."
            )
        st.caption(about)
