"""Links, scenario files and exports."""

import re
from collections.abc import Callable
from functools import cache, partial
from typing import Any
from urllib.parse import urlencode, urlsplit

import streamlit as st

from stochvis.formats.graphs import writers
from stochvis.formats.saved.scenarios import Saved, fits_a_file, to_file, to_link
from stochvis.matching.graph import Graph
from stochvis.scenario import Scenario
from stochvis.ui import state
from stochvis.ui.serving.code import served_at
from stochvis.ui.state import dark
from stochvis.ui.widgets.stage import Message, mount, stage
from stochvis.view.exports.floating import floating_html, floating_library
from stochvis.view.exports.player import player_html
from stochvis.view.scenes.scene import SHOW_ALL, Panel, Scene
from stochvis.work.slots import slot_of

# By their extensions.
GRAPH_FILES = {
    "csv": ("CSV", writers.to_csv),
    "graphml": ("GraphML", writers.to_graphml),
    "json": ("JSON", writers.to_json),
}


def address(query: str) -> str:
    """This page's address as the visitor reaches it, with another query."""
    return urlsplit(st.context.url or "")._replace(query=query, fragment="").geturl()


def link_box(query: str, name: str) -> None:
    mount("link/component", f"{name} link", {"link": address(query)}, None)


def download(label: str, make: Callable[[], bytes | str] | bytes, name: str, extension: str, **widget: Any) -> None:
    """Given a function, it makes the file only when the button is pressed."""
    stem = re.sub(r"[\W_]+", "-", re.sub(r"\.\w+$", "", name)).strip("-").lower()[:60] or "graph"
    widget.setdefault("on_click", "ignore")
    st.download_button(
        label, make, f"{stem}.{extension}", "application/octet-stream", icon=":material/download:", **widget
    )


def _scenario_file(scenario: Saved) -> None:
    fits = state.remembered("fits a file", scenario, lambda: fits_a_file(scenario))
    why = None if fits else "It would be over the size limit, and would not open again."
    download("Scenario file", lambda: to_file(scenario), scenario.name, "stochvis.json", disabled=not fits, help=why)


def _for_its_instance(scenario: Saved) -> Saved:
    """Saving a graph must not wait for a user's function, nor fail with it."""
    live = isinstance(scenario, Scenario) and scenario.queries is None and scenario.algorithm.own
    return state.remembered("plain run", scenario, lambda: scenario.changed(strategy="adaptive")) if live else scenario


def instance_download(label: str, scenario: Saved, key: str) -> None:
    """A file that brings the run's instance back: its scenario file, or for a graph too large for that, its edges."""
    scenario = _for_its_instance(scenario)
    if isinstance(scenario, Scenario) and not state.remembered(f"{key} fits", scenario, lambda: fits_a_file(scenario)):
        download(label, lambda: writers.to_csv(scenario.graph), scenario.name, "csv", key=key)
    else:
        download(label, lambda: to_file(scenario), scenario.name, "stochvis.json", key=key)


@st.dialog("Keep and share this run", width="medium")
def _share(name: str, scenario: Saved | None, panels: list[Panel], arrangement: str | None) -> None:
    if not scenario:
        st.markdown("This link opens the same draw. It works on any stochvis: change only the host.")
        link_box(urlencode(st.query_params.to_dict()), "run")
    elif token := to_link(scenario):
        st.markdown("This link opens the same run at this very step. It works on any stochvis: change only the host.")
        link_box(f"s={token}", "run")
    else:
        st.info("This is too large for a link. A scenario file holds far more.")
    with st.container(horizontal=True):
        if scenario:
            _scenario_file(scenario)
        download("HTML player", lambda: player_html(panels, name, arrangement), name, "html")
    about_files = "A scenario file opens wherever files are uploaded. " * bool(scenario)
    st.caption(f"{about_files}The HTML player needs no server and no network.")


def shared_stage(scenario: Saved | None, scene: Scene, name: str, **options: Any) -> None:
    """A stage whose Export menu also offers the link and the files. Only the browser knows what is on it.

    Without a ``scenario``, the page's own address is the link.
    """

    def asked(message: Message) -> None:
        if isinstance(message.get("share"), int):
            st.session_state["to share"] = message

    if scenario:
        opened = state.work().openings.get(slot_of(scenario))
        options |= {"step": scenario.step, "arrangement": scenario.arrangement, "opened": opened}
    stage(scene, name, share="Link, scenario file, HTML…" if scenario else "Link, HTML…", received=asked, **options)
    if not (message := st.session_state.pop("to share", None)):
        return
    arrangement = message.get("arrangement") if message.get("arrangement") in scene.arrangements else None
    panels = [Panel(scene, max(0, message["share"]))]
    if options.get("beside") and isinstance(message.get("beside"), int):
        panels.append(Panel(options["beside"].scene, message["beside"]))
    if scenario:
        # A user's function might not ask the same again, so what is shared is the run on the stage.
        shown = scenario.recorded() if isinstance(scenario, Scenario) else scenario
        scenario = shown.changed(step=panels[0].step, arrangement=arrangement)
    _share(scenario.name if scenario else scene.title, scenario, panels, arrangement)


def can_float(graph: Graph) -> bool:
    return max(graph.n, graph.m) <= SHOW_ALL


def graph_exports(scenario: Scenario) -> None:
    """Made for a popover."""
    graph, name = scenario.graph, scenario.name
    for kind, (label, write) in GRAPH_FILES.items():
        why = writers.why_not(kind, graph)
        download(label, partial(write, graph), name, kind, disabled=bool(why), help=why)
    _scenario_file(_for_its_instance(scenario))
    limit = None if can_float(graph) else f"For at most {SHOW_ALL:,} vertices and edges."
    download("Floating view", lambda: floating_html(graph, name), name, "html", disabled=bool(limit), help=limit)


@cache
def _library_address() -> str:
    return served_at("vis-network.js", floating_library())


def floating_view(scenario: Scenario) -> None:
    graph, name = scenario.graph, scenario.name
    page = state.remembered(
        "floating", (graph.digest, dark()), lambda: floating_html(graph, name, dark(), _library_address())
    )
    with st.container(key="floating"):
        st.iframe(page, height=480, alt="The graph, free to be pulled about")
