"""The Kidney exchange page's first view: one pool on the stage, beside no testing and testing everything."""

import streamlit as st

from stochvis.scenario import PLANNINGS
from stochvis.ui import state
from stochvis.ui.kidney import pools, rules
from stochvis.ui.shell import PAGES
from stochvis.ui.text import literal
from stochvis.ui.unpromised import Container
from stochvis.ui.widgets import controls, shelf
from stochvis.ui.widgets.sharing import shared_stage
from stochvis.ui.widgets.stage import fill_window, stage
from stochvis.view.scenes.kidney import pool_scenes


def one_pool(bar: Container) -> None:
    bar.caption(rules.CAVEAT, width="stretch")
    with controls.toolbar():
        with controls.popover("Pool"):
            shelf.in_use("kidney", "pool")
            pools.generator_panel()
            st.caption("A pool that you upload under Your own pool can be chosen here too.")
        rules.rules_inputs("kidney")
        controls.rounds_input("kidney", 0, 10)
        controls.seed_inputs("kidney")
        scenario = pools.scenario()
        with controls.popover("More"):
            rules.planning_input(
                "kidney planning",
                scenario.planning,
                lambda name: state.work().change("kidney", **PLANNINGS[name]),
                rules.adapting_is_idle(scenario.cycle_cap, scenario.chain_cap, scenario.pool.altruists, scenario.pool),
            )
            rules.rare_inputs("kidney")

    with st.spinner("Clearing the pool"):
        told = state.remembered("pool scenes", scenario, lambda: pool_scenes(scenario))
    ours, others = st.columns([5, 2])
    with ours:
        shared_stage(scenario, told.scene, "kidney", kind="compact", height=fill_window(198))
    with others:
        for name, scene in (("untested", told.untested), ("omniscient", told.omniscient)):
            stage(
                scene,
                name,
                kind="still",
                arrangement="rows",
                titled=True,
                height=f"calc(({fill_window(198)} - 1rem) / 2)",
            )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(literal(f"{scenario.name}: {pools.size_of(scenario.pool)}."), width="content")
        if st.button("Send its two-way swaps to the Rounds page", icon=":material/arrow_forward:"):
            pools.send_swaps()
            st.switch_page(PAGES["Rounds"])
