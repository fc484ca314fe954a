"""Tying a widget to a value that lives outside it, without losing what the visitor does while a run is under way.

A value that the server sets replaces the one in the browser, even one that was entered a moment ago. So it is set only
when it is news. That needs the value to be the widget's default too, since the browser may build the widget at any time
from the last run alone. A widget that has not been through ``steady`` is set on every run.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from stochvis.ui import state
from stochvis.ui.keeping.address_bar import is_behind
from stochvis.ui.keeping.keeper import keeper


@dataclass
class _Bindings:
    unheard: dict[str, Callable[[Any], None]] = field(default_factory=dict)  # changes that the work has yet to take
    values: dict[str, Any] = field(default_factory=dict)  # of this run's bound widgets
    showing: dict[str, Hashable] = field(default_factory=dict)  # those that are steady, and their forms
    settled: dict[str, Hashable] = field(default_factory=dict)  # the same, of those that the browser has been sent
    replaced: dict[str, Any] = field(default_factory=dict)  # what the browser holds until it hears the news


def _bindings() -> _Bindings:
    return state.kept("bindings", _Bindings)


def _set(key: str, value: Any) -> None:
    own = _bindings()
    own.settled.pop(key, None)
    if key in st.session_state and st.session_state[key] != value:
        own.replaced.setdefault(key, st.session_state[key])
    st.session_state[key] = value


def _is_echo(key: str) -> bool:
    """A request carries every widget's value, and Streamlit takes one that is merely late for a change back."""
    replaced = _bindings().replaced
    return key in replaced and replaced[key] == st.session_state[key] and is_behind(keeper().address_bar)


def _take_changes() -> None:
    unheard = _bindings().unheard
    for key, changed in list(unheard.items()):
        if key in st.session_state and not _is_echo(key):
            st.session_state["unsaved"] = True
            with state.complaining():
                changed(st.session_state[key])
        unheard.pop(key, None)


def bound(key: str, value: Any, changed: Callable[[Any], None]) -> dict[str, Any]:
    """Arguments that make a widget show ``value`` and report a change."""
    own = _bindings()

    def report() -> None:
        # Noted first: a newer run ends this one at any look at the session, and Streamlit reports a change only once.
        own.unheard[key] = changed
        _take_changes()

    own.values[key] = value
    if key not in own.settled or key not in st.session_state or st.session_state[key] != value:
        _set(key, value)
    return {"key": key, "on_change": report}


def steady(
    widget: dict[str, Any],
    argument: str = "value",
    default: Callable[[Any], Any] = lambda value: value,
    form: Callable[[Any], Hashable] = lambda value: None,
) -> dict[str, Any]:
    """A bound widget's arguments, with ``default(value)`` as its ``argument``, unless it has a default of its own.

    ``form`` gives whatever else the browser's copy of the value depends on, such as the title of an option.
    """
    own, key = _bindings(), widget.get("key", "")
    if key not in own.values or argument in widget:
        return widget
    value = own.values[key]
    own.showing[key] = form(value)
    if own.settled.get(key) != own.showing[key]:
        _set(key, value)
    return widget | {argument: default(value)}


def begin_run() -> None:
    own = _bindings()
    own.values, own.showing = {}, {}
    _take_changes()
    if not is_behind(keeper().address_bar):
        own.replaced = {}


def end_run() -> None:
    """What a run sets before it is cut short may never be sent, so only its end settles anything."""
    own = _bindings()
    own.settled = dict(own.showing)
