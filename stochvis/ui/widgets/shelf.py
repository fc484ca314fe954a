"""Choosing among what is built in and what is the visitor's own, and renaming or removing the latter."""

from typing import Any

import streamlit as st

from stochvis.ui import state
from stochvis.ui.widgets import controls
from stochvis.ui.widgets.binding import steady
from stochvis.words import count
from stochvis.work.recipes import built_in
from stochvis.work.shelf import LONGEST_NAME
from stochvis.work.slots import SLOTS


def titles(slot: str) -> dict[str, str]:
    """The visitor's own come first."""
    kind = SLOTS[slot].kind
    return {entry.id: entry.name for entry in state.work().shelf.entries(kind)} | built_in(kind)


def chosen(slot: str, key: str) -> dict[str, Any]:
    """Arguments that tie a widget to the run's instance."""
    return controls.bound(key, state.work().source(slot), lambda source: state.work().choose(slot, source))


def shelf_input(slot: str, label: str, key: str, **widget: Any) -> None:
    controls.choice(label, titles(slot), **chosen(slot, key), **widget)


def in_use(slot: str, key: str) -> None:
    """The list with its tools, once the visitor has something of their own."""
    # Always one element, so that the controls below keep their places, and with them the keyboard's focus.
    with st.container(key=f"in-use-{slot}"):
        if state.work().shelf.entries(SLOTS[slot].kind):
            shelf_input(slot, "In use", key)
            rename_or_remove(slot)


def rename_or_remove(slot: str) -> None:
    """Nothing, unless the run is on one of the visitor's own."""
    if not (entry := state.work().entry(slot)):
        return
    results = len(entry.results)
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        renamed = controls.bound(f"{slot} name", entry.name, lambda name: state.work().rename(entry, name))
        longest = max(LONGEST_NAME, len(entry.name))
        st.text_input("Its name", max_chars=longest, **steady(renamed, form=lambda _: longest))
        if st.button("Remove", f"{slot} remove", icon=":material/delete:"):
            st.session_state["removing"] = slot, entry.id
    if st.session_state.get("removing") == (slot, entry.id):
        with st.container(horizontal=True, vertical_alignment="center"):
            label = f"Remove it and its {count(results, 'result')}" if results else "Remove it for good"
            st.button(label, f"{slot} removal", type="primary", on_click=_remove, args=(slot, True))
            st.button("Keep it", f"{slot} keep", on_click=_remove, args=(slot, False))


def _remove(slot: str, agreed: bool) -> None:
    entry = state.work().entry(slot)
    if entry and st.session_state.pop("removing", None) == (slot, entry.id) and agreed:
        state.work().remove(entry)
