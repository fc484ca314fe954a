"""Tying a widget to a value that lives outside it. ``keeping/screen.py`` decides, and this tells Streamlit."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from stochvis.ui import state
from stochvis.ui.keeping.keeper import keeper, request
from stochvis.ui.keeping.screen import NOTHING, Control, Shown
from stochvis.ui.unpromised import Container, moved_in_history

_folded = ContextVar("folded", default=False)


@dataclass
class _Bindings:
    controls: dict[str, Control] = field(default_factory=dict)  # by name
    unheard: dict[str, Callable[[], None]] = field(default_factory=dict)  # changes that the work has yet to take


def _bindings() -> _Bindings:
    return state.kept("bindings", _Bindings)


def _controls() -> list[Control]:
    """A copy, since a run that is being ended may still add one."""
    return list(_bindings().controls.values())


def _is_late() -> bool:
    bar = keeper().address_bar
    return bar.is_late(state.work(), request(bar.page))


def _may_not_hear() -> bool:
    return _folded.get() or moved_in_history()


def _set_unless_settled(control: Control) -> None:
    if control.state is not Shown.SETTLED:
        st.session_state[control.key] = control.value


def _take_changes() -> None:
    unheard = _bindings().unheard
    for name, take in list(unheard.items()):
        take()
        unheard.pop(name, None)


def bound(name: str, value: Any, changed: Callable[[Any], None]) -> dict[str, Any]:
    """Arguments that make a widget show ``value`` and report a change. Unless made ``steady``, every run sets it."""
    own = _bindings()
    control = own.controls.setdefault(name, Control(name))

    def take() -> None:
        entered = st.session_state.get(control.key, NOTHING)
        if entered is not NOTHING and not control.is_echo(entered, _is_late()):
            st.session_state["unsaved"] = True
            with state.complaining():
                changed(entered)

    def report() -> None:
        # Noted first: a newer run ends this one at any look at the session, and Streamlit reports a change only once.
        own.unheard[name] = take
        _take_changes()

    control.show(value, st.session_state.get(control.key, NOTHING), _may_not_hear())
    _set_unless_settled(control)
    return {"key": control.key, "on_change": report}


def steady(
    widget: dict[str, Any],
    argument: str = "value",
    default: Callable[[Any], Any] = lambda value: value,
    form: Callable[[Any], Hashable] = lambda value: None,
) -> dict[str, Any]:
    """A bound widget's arguments, with ``default(value)`` as its ``argument``, unless it has a default of its own."""
    control = next((each for each in _controls() if each.key == widget.get("key")), None)
    if not control or argument in widget:
        return widget
    control.as_default(form(control.value), _may_not_hear())
    _set_unless_settled(control)
    return widget | {"key": control.key, argument: default(control.value)}


@contextmanager
def _folding(container: Container) -> Iterator[None]:
    before = _folded.set(True)
    try:
        with container:
            yield
    finally:
        _folded.reset(before)


def popover(label: str, **options: Any) -> AbstractContextManager[None]:
    """Use this and ``expander`` in place of Streamlit's, so that the controls inside know that they may be hidden."""
    return _folding(st.popover(label, **options))


def expander(label: str) -> AbstractContextManager[None]:
    return _folding(st.expander(label))


def begin_run() -> None:
    _take_changes()
    late = _is_late()
    for control in _controls():
        control.begin_run(late)


def end_run() -> None:
    for control in _controls():
        control.end_run()
