"""The stage as a Streamlit component."""

import hashlib
import json
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, Literal

import streamlit as st

from stochvis.ui.serving.code import loader
from stochvis.view.scenes.scene import Panel, Scene

Message = dict[str, Any]


@cache
def _component(entry: str) -> Any:
    return st.components.v2.component(f"stochvis_{entry.replace('/', '_')}", js=loader(entry), isolate_styles=False)


def mount(entry: str, name: str, data: dict[str, Any], received: Callable[[Message], None] | None) -> None:
    """``received`` gets what the browser sends, before the page runs again."""
    key = f"stage {name}"

    def deliver() -> None:
        message = st.session_state[key].get("message")
        if received and isinstance(message, dict):
            st.session_state["unsaved"] = True
            received(message)

    _component(entry)(key=key, data=data, on_message_change=deliver)


def fill_window(above: int, least: int = 500) -> str:
    """The height that is left under ``above`` pixels."""
    return f"max({least}px, 100vh - {above}px)"


def stage(
    scene: Scene,
    name: str,
    *,
    kind: Literal["full", "compact", "still"] = "full",
    height: str = fill_window(148),
    step: int = 0,
    arrangement: str | None = None,
    beside: Panel | None = None,
    share: str = "",
    titled: bool = False,
    select: dict[str, Any] | None = None,
    received: Callable[[Message], None] | None = None,
    opening: object = None,
    opened: int | None = None,
    actions: Sequence[tuple[str, bool]] | None = None,
) -> None:
    """Show ``scene``, opening at ``step`` (-1 for the last) and in ``arrangement``, else in the one that suits it.

    ``name`` is unique in the app. The viewer's cursor and choices last while the run is the same, or, given
    ``opening``, while that is. ``opened`` counts the openings of a saved run, each of which starts at ``step``.
    A second run ``beside`` it shares its controls. ``share`` is one more entry for the Export menu.
    ``actions`` are buttons by the picture, each a label and whether it can be pressed.
    """
    panels = [Panel(scene, step), *filter(None, [beside])]
    runs = [each.scene.run_key for each in panels]
    options = {
        "name": name,
        "kind": kind,
        "height": height,
        "step": panels[0].at,
        "besideAt": beside and beside.at,
        "arrangement": arrangement,
        "identity": repr((runs if opening is None else opening, step, arrangement)),
        "opened": opened,
        "share": share,
        "titled": titled,
        "select": select,
        "actions": actions,
        "testId": "pair" if beside else "preview" if kind == "still" else "stage",
    }
    outside_key = [each.scene.data[part] for each in panels for part in ("key", "chart", "legend", "title")]
    digest = hashlib.sha256(json.dumps([outside_key, options]).encode()).hexdigest()
    data = {"scene": scene.data, "beside": beside and beside.scene.data, "options": options, "digest": digest}
    mount("stage/component", name, data, received)
