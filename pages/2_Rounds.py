"""Step through a strategy on the current graph."""

from contextlib import nullcontext

import streamlit as st

from stochvis.matching.estimates import quick_estimate
from stochvis.matching.strategies import STRATEGIES
from stochvis.matching.strategies.best import BEST
from stochvis.ui import state
from stochvis.ui.shell import page
from stochvis.ui.text import literal
from stochvis.ui.widgets import controls
from stochvis.ui.widgets.sharing import shared_stage
from stochvis.ui.widgets.shelf import shelf_input
from stochvis.ui.widgets.stage import fill_window
from stochvis.view.scenes.matching import round_table, scenario_scene
from stochvis.work.settings import CONDITIONAL

with page("Rounds"):
    with controls.toolbar():
        shelf_input("matching", "Graph", "graph", width=235)
        controls.strategy_input()
        controls.p_input()
        controls.rounds_input("matching")
        controls.seed_inputs("matching")
        with controls.popover("More"):
            controls.ties_input()
            conditional = controls.toggle(
                "Chart $Z_r$, the expected optimum given the answers before round $r$",
                **controls.kept(CONDITIONAL),
            )

    scenario = state.scenario()
    above = 172 if controls.offer_likeliest([scenario.strategy]) else 148
    estimate = state.remembered("estimate", scenario.graph.digest, lambda: quick_estimate(scenario.graph))
    may_be_slow = scenario.strategy in BEST or scenario.algorithm.likeliest
    with st.spinner("Working out the queries…") if may_be_slow else nullcontext():
        scene = state.remembered(
            "scene", (scenario, conditional), lambda: scenario_scene(scenario, estimate, conditional)
        )
    shared_stage(scenario, scene, "rounds", height=fill_window(above))
    if scenario.queries is not None:
        then = scenario.strategy if scenario.strategy in STRATEGIES else "Algorithm 1"
        st.caption(literal(f"This run is replayed from its recorded queries. Change it, and {then} takes over."))

    st.subheader("Round by round")
    st.dataframe(state.remembered("round table", scenario, lambda: round_table(scenario.trace)), hide_index=True)
