"""Choose, generate, bring or edit the graph, set its probabilities, and save it."""

import streamlit as st

from stochvis.matching.estimates import quick_estimate
from stochvis.matching.maximum import maximum_matching
from stochvis.ui import state
from stochvis.ui.graph.editor import editor_panel
from stochvis.ui.graph.probabilities import probability_panel
from stochvis.ui.graph.sources import file_panel, gallery_panel, generator_panel
from stochvis.ui.shell import onward, page
from stochvis.ui.text import literal
from stochvis.ui.widgets import controls
from stochvis.ui.widgets.charts import dark, show_chart
from stochvis.ui.widgets.sharing import graph_exports
from stochvis.ui.widgets.stage import fill_window, stage
from stochvis.view.charts.graph import omniscient_chart
from stochvis.view.scenes.matching import graph_scene
from stochvis.words import count, vertices

PANELS = {
    "Gallery": gallery_panel,
    "Generate": generator_panel,
    "Paste or upload": file_panel,
    "Editor": editor_panel,
}

with page("Graph"):
    with (heading := st.container(horizontal=True, vertical_alignment="center", gap="medium")):
        panel = controls.views("Graph", PANELS, 424)
    above = st.container() if panel is editor_panel else None
    choices, picture = st.columns([1, 2], gap="medium")
    with above or choices:
        panel()
    with choices, st.container(border=True):
        probability_panel()

    scenario = state.scenario()
    graph = scenario.graph
    with heading:
        st.markdown(f"**{literal(scenario.name)}** · {vertices(graph.n)}, {count(graph.m, 'edge')}", width="stretch")
        onward("Rounds", "Step through the rounds")
    with picture:
        if panel is not editor_panel:
            scene = state.remembered("preview", graph.digest, lambda: graph_scene(graph))
            stage(scene, "graph", kind="still", height=fill_window(195, 420))
        graph_exports(scenario)
        estimate = state.remembered("estimate", graph.digest, lambda: quick_estimate(graph))
        most = state.remembered("maximum", graph.digest, lambda: len(maximum_matching(graph)))
        show_chart(omniscient_chart(estimate, most, dark()), height=260)
