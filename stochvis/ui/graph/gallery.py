"""The gallery: a small picture of each graph, in groups, with the visitor's own first."""

import base64
from functools import cache
from weakref import WeakKeyDictionary

import streamlit as st

from stochvis.errors import InputError
from stochvis.generators.gallery import GALLERY, GROUPS, exhibit
from stochvis.generators.layouts import laid_out
from stochvis.matching.graph import Graph
from stochvis.ui import state
from stochvis.ui.text import literal
from stochvis.ui.widgets import shelf
from stochvis.view.exports.still import thumbnail_svg
from stochvis.work.shelf import Content, Entry

# A graph that packs into more characters than this would be a blur, and slow to unpack.
LONGEST_PICTURED = 12_000

_own_pictures: WeakKeyDictionary[Content, str] = WeakKeyDictionary()


def _picture(graph: Graph) -> str:
    return f"![](data:image/svg+xml;base64,{base64.b64encode(thumbnail_svg(laid_out(graph)).encode()).decode()})"


@cache
def exhibit_picture(name: str) -> str:
    return _picture(exhibit(name))


def _own_picture(entry: Entry) -> str:
    """Or its size in words."""
    content = entry.content
    if content not in _own_pictures:
        is_small = 0 < len(content.data or "") <= LONGEST_PICTURED
        try:
            _own_pictures[content] = _picture(content.instance) if is_small else f"*{literal(entry.size)}*"
        except InputError:  # choosing it will say what is wrong
            _own_pictures[content] = ""
    return _own_pictures[content]


def _choose(source: str) -> None:
    st.session_state["unsaved"] = True
    with state.complaining():
        state.work().choose("matching", source)


def _group(title: str, tiles: dict[str, tuple[str, str]]) -> None:
    """``tiles`` has each graph's picture and name, by its id."""
    st.caption(title)
    with st.container(horizontal=True, gap="xsmall", key=f"tiles-{title}"):
        for source, (picture, name) in tiles.items():
            is_chosen = source == state.work().source("matching")
            label, key = f"{picture} {literal(name)}", f"exhibit {source}"
            st.button(label, key, type="primary" if is_chosen else "secondary", on_click=_choose, args=(source,))


def gallery_panel() -> None:
    with st.container(gap="xxsmall", key="gallery"):
        # Always one element, so that the tiles below keep their places, and with them the keyboard's focus.
        with st.container(gap="xxsmall"):
            if own := state.work().shelf.entries("graph"):
                _group("Yours", {entry.id: (_own_picture(entry), entry.name) for entry in own})
                shelf.rename_or_remove("matching")
        for title, names in GROUPS.items():
            _group(title, {name: (exhibit_picture(name), GALLERY[name].title) for name in names})
