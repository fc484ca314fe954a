"""The editor on the Graph page."""

from dataclasses import replace

import streamlit as st

from stochvis.formats.saved.editor_graph import EDIT_EDGES, EDIT_VERTICES, editable, from_editor, to_editor
from stochvis.generators.layouts import placed, tidy
from stochvis.generators.probabilities import Probabilities
from stochvis.matching.graph import Graph
from stochvis.ui import state
from stochvis.ui.keeping.keeper import keeper
from stochvis.ui.widgets.stage import Message, fill_window, mount
from stochvis.view.style import looks


def _received(message: Message) -> None:
    keeper().edit = str(message.get("revision"))
    with state.complaining():
        graph, probabilities = from_editor(message.get("graph"))
        if message.get("tidy"):
            graph = placed(replace(graph, groups=None), tidy(graph))
        state.work().edit(graph, probabilities)
        st.session_state["edited"] = state.work().source("matching")
        st.session_state["echo"] = None if message.get("tidy") else state.scenario().graph.digest


def editor_panel(above: int = 122) -> None:
    scenario = state.scenario()
    if not editable(scenario.graph):
        st.info(
            f"The editor holds at most {EDIT_VERTICES:,} vertices and {EDIT_EDGES:,} edges, and this graph is larger."
        )
        st.button("Start from nothing", on_click=state.work().edit, args=(Graph.of_pairs([]), Probabilities()))
        return
    source, digest = state.work().source("matching"), scenario.graph.digest
    if st.session_state.get("edited") != source:
        st.session_state["edited"] = st.session_state["echo"] = None
    if st.session_state.get("echo") != digest:
        st.session_state["echo"] = None
    data = {
        "graph": to_editor(scenario),
        "source": source,
        "edited": st.session_state["edited"] is not None,
        "digest": digest,
        "echo": st.session_state["echo"] is not None,
        "vertices": EDIT_VERTICES,
        "edges": EDIT_EDGES,
        "looks": looks(),
        "height": fill_window(above, 460),
    }
    mount("editor/component", "editor", data, _received)
