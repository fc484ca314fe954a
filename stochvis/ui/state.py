"""One visitor's work. Nothing here is shared between visitors, and each name holds one value."""

from collections.abc import Callable, Hashable
from functools import cache
from typing import Any, TypeVar, cast

import streamlit as st

from stochvis.generators.gallery import GALLERY
from stochvis.generators.layouts import laid_out
from stochvis.generators.probabilities import Probabilities
from stochvis.matching.graph import Graph
from stochvis.scenario import Scenario
from stochvis.view.scene import DRAW_MOST

T = TypeVar("T")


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


@cache
def exhibit(name: str) -> Graph:
    return laid_out(GALLERY[name].make())


def scenario() -> Scenario:
    return kept("scenario", lambda: Scenario(GALLERY["karate"].title, exhibit("karate")))


def change(**changes: Any) -> None:
    st.session_state["scenario"] = scenario().changed(**changes)


def choose_graph(name: str, graph: Graph, own_probabilities: bool = False) -> None:
    """The graph follows the visitor to every page. The chosen probabilities stay, unless it brings its own."""
    probabilities = scenario().probabilities
    if own_probabilities:
        probabilities = Probabilities("own")
    elif probabilities.model == "own":
        probabilities = Probabilities()
    change(name=name, source=laid_out(graph) if graph.n <= DRAW_MOST else graph, probabilities=probabilities)


def choose_exhibit(name: str) -> None:
    choose_graph(GALLERY[name].title, exhibit(name))


def current_exhibit() -> str | None:
    return next((name for name, each in GALLERY.items() if each.title == scenario().name), None)
