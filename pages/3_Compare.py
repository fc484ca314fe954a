"""Strategies on shared draws of the current graph, and the theory beside them."""

import streamlit as st

from stochvis.matching.strategies import STRATEGIES
from stochvis.ui import state
from stochvis.ui.compare.size import by_size, family_input
from stochvis.ui.compare.views import VIEWS
from stochvis.ui.shell import page
from stochvis.ui.widgets import controls

with page("Compare"):
    with controls.view_bar():
        view = controls.views(VIEWS, "compare view", 800)
    with controls.toolbar():
        if view is by_size:
            family_input()
        else:
            controls.graph_input()
        controls.p_input()
        controls.scenario_rounds()
        controls.scenario_seed(again=False)
        with st.popover("Strategies"):
            first = list(STRATEGIES)[:3]
            names = [
                name
                for name, strategy in STRATEGIES.items()
                if st.checkbox(
                    strategy.title,
                    name in first,
                    help=strategy.summary,
                    **controls.lasting(f"compare {name}"),
                )
            ]
            controls.ties_input()

    if names:
        view(state.scenario(), names)
    else:
        st.info("Tick at least one strategy under Strategies.")
