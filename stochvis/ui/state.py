"""One visitor's work. Nothing here is shared between visitors, and each name holds one value."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

import streamlit as st

from stochvis.errors import InputError
from stochvis.formats.saved.scenarios import Saved, from_link
from stochvis.generators.gallery import GALLERY, exhibit
from stochvis.generators.layouts import laid_out
from stochvis.generators.probabilities import Probabilities
from stochvis.matching.graph import Graph
from stochvis.scenario import KidneyScenario, PackingScenario, Scenario
from stochvis.view.scenes.scene import SHOW_MOST

T = TypeVar("T")

# Where each kind of scenario is kept, and the page that shows it.
HOMES = {
    Scenario: ("scenario", "Rounds"),
    PackingScenario: ("packing", "Set packing"),
    KidneyScenario: ("kidney", "Kidney exchange"),
}


def kept(name: str, first: Callable[[], T]) -> T:
    """A value that lasts from page to page."""
    if name not in st.session_state:
        st.session_state[name] = first()
    return cast(T, st.session_state[name])


def remembered(name: str, key: Hashable, compute: Callable[[], T]) -> T:
    """``compute()``, done again only when ``key`` changes."""
    memory: dict[str, tuple[Hashable, Any]] = kept("memory", dict)
    if name not in memory or memory[name][0] != key:
        memory.pop(name, None)
        memory[name] = (key, compute())
    return cast(T, memory[name][1])


def complain(error: InputError) -> None:
    """For callbacks, which cannot show anything: the page shows the message when it next runs."""
    st.session_state["complaint"] = str(error)


def scenario() -> Scenario:
    return kept("scenario", lambda: Scenario.from_gallery("karate"))


def put(saved: Saved) -> None:
    """Make this the current scenario of its kind."""
    if isinstance(saved, Scenario):
        st.session_state["chose a graph"] = True
    st.session_state[HOMES[type(saved)][0]] = saved


def opened(saved: Saved) -> str:
    put(saved)
    return f"Opened the saved run. It is on the {HOMES[type(saved)][1]} page, at the step where it was saved."


def follow_link() -> str | None:
    """Open the address's scenario, once, and name its page. An address that is out of date is cleared."""
    token = st.query_params.get("s")
    if token is None:
        return None
    last, saved = st.session_state.get("link", (None, None))
    if token != last:
        st.session_state["link"] = token, None
        saved = from_link(token)
        put(saved)
        st.session_state["link"] = token, saved
        return HOMES[type(saved)][1]
    if saved is None or st.session_state[HOMES[type(saved)][0]] is not saved:
        del st.query_params["s"]
    return None


def change(**changes: Any) -> None:
    put(scenario().changed(**changes))


def choose_graph(name: str, graph: Graph, own_probabilities: bool = False) -> None:
    """The graph follows the visitor to every page. The chosen probabilities stay, unless it brings its own."""
    probabilities = scenario().probabilities
    if own_probabilities:
        alike = graph.m and graph.vertex_p is None and (graph.p == graph.p[0]).all()
        probabilities = Probabilities.same(float(graph.p[0])) if alike else Probabilities("own")
    elif probabilities.model == "own":
        probabilities = Probabilities()
    change(name=name, source=laid_out(graph) if graph.n <= SHOW_MOST else graph, probabilities=probabilities)


def choose_exhibit(name: str) -> None:
    choose_graph(GALLERY[name].title, exhibit(name))


def current_exhibit() -> str | None:
    return next((name for name, each in GALLERY.items() if each.title == scenario().name), None)
