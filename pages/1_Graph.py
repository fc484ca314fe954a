"""Choose the graph and its probabilities."""

import streamlit as st

from stochvis.matching.maximum import maximum_matching
from stochvis.ui import controls, state
from stochvis.ui.bring import bring_panel
from stochvis.ui.charts import dark, show_chart
from stochvis.ui.graph_sources import gallery_panel, generator_panel, probability_panel
from stochvis.ui.shell import onward, page
from stochvis.ui.stage import fill_window, stage
from stochvis.ui.text import literal
from stochvis.view.graph_charts import omniscient_chart
from stochvis.view.matching_scene import graph_scene
from stochvis.view.runs import quick_estimate
from stochvis.words import count, vertices

PANELS = {"Gallery": gallery_panel, "Generate": generator_panel, "Paste or upload": bring_panel}

with page("Graph"):
    choices, picture = st.columns([1, 2], gap="medium")
    with choices:
        controls.views(PANELS, "way")()
        with st.container(border=True):
            probability_panel()

    scenario = state.scenario()
    graph = scenario.graph
    with picture:
        with st.container(horizontal=True, vertical_alignment="center"):
            size = f"{vertices(graph.n)}, {count(graph.m, 'edge')}"
            st.markdown(f"**{literal(scenario.name)}** · {size}", width="stretch")
            onward("Rounds", "Step through the rounds")
        scene = state.remembered("preview", graph.digest, lambda: graph_scene(graph))
        stage(scene, "graph", kind="still", height=fill_window(150, 420))
        estimate = state.remembered("estimate", graph.digest, lambda: quick_estimate(graph))
        most = state.remembered("maximum", graph.digest, lambda: len(maximum_matching(graph)))
        show_chart(omniscient_chart(estimate, most, dark()), height=260)
