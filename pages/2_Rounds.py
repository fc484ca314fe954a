"""Step through a strategy on the current graph."""

import streamlit as st

from stochvis.matching.estimates import quick_estimate
from stochvis.ui import state
from stochvis.ui.shell import page
from stochvis.ui.widgets import controls
from stochvis.ui.widgets.sharing import shared_stage
from stochvis.view.scenes.matching import round_table, scenario_scene

with page("Rounds"):
    with controls.toolbar():
        controls.graph_input()
        controls.strategy_input()
        controls.p_input()
        controls.scenario_rounds()
        controls.scenario_seed()
        with st.popover("More"):
            controls.ties_input()
            conditional = st.toggle(
                "Chart $Z_r$, the expected optimum given the answers so far",
                **controls.lasting("conditional"),
            )

    scenario = state.scenario()
    estimate = state.remembered("estimate", scenario.graph.digest, lambda: quick_estimate(scenario.graph))
    scene = state.remembered("scene", (scenario, conditional), lambda: scenario_scene(scenario, estimate, conditional))
    shared_stage(scenario, scene, "rounds")

    st.subheader("Round by round")
    st.dataframe(round_table(scenario.trace), hide_index=True)
