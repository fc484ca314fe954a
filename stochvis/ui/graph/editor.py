"""The editor on the Graph page, and bringing its graph back after a reload."""

from dataclasses import replace

import streamlit as st

from stochvis.errors import InputError
from stochvis.formats.saved.editor_graph import EDIT_EDGES, EDIT_VERTICES, editable, from_editor, to_editor
from stochvis.generators.layouts import placed, tidy
from stochvis.matching.graph import Graph
from stochvis.ui import state
from stochvis.ui.widgets.stage import Message, fill_window, mount
from stochvis.view.style import looks

NAME = "My graph"


def _received(message: Message) -> None:
    try:
        graph, probabilities = from_editor(message.get("graph"))
    except InputError as error:
        state.complain(error)
        return
    if message.get("tidy"):
        graph = placed(replace(graph, groups=None), tidy(graph))
    state.change(name=NAME, source=graph, probabilities=probabilities)
    st.session_state["echo"] = None if message.get("tidy") else state.scenario().graph.digest


def editor_panel() -> None:
    scenario = state.scenario()
    if not editable(scenario.graph):
        st.info(
            f"The editor holds at most {EDIT_VERTICES:,} vertices and {EDIT_EDGES:,} edges, and this graph is larger."
        )
        st.button("Start from nothing", on_click=state.choose_graph, args=(NAME, Graph.from_edges([])))
        return
    digest = scenario.graph.digest
    if st.session_state.get("echo") != digest:
        st.session_state["echo"] = None
    data = {
        "graph": to_editor(scenario),
        "digest": digest,
        "echo": st.session_state["echo"] is not None,
        "own": scenario.name == NAME,
        "vertices": EDIT_VERTICES,
        "edges": EDIT_EDGES,
        "looks": looks(),
        "height": fill_window(135),
    }
    mount("editor/component", "editor", data, _received)


def restore_edited_graph() -> None:
    """A reload starts a new session, so the tab offers the graph that it kept. A link outranks it."""

    def restore(message: Message) -> None:
        if "chose a graph" not in st.session_state:
            _received(message)
            st.session_state["way"] = "Editor"

    with st.container(key="unseen"):
        mount("editor/storage", "storage", {}, restore)
