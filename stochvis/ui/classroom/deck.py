"""A deck of slides as a Streamlit component."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import streamlit as st

from stochvis.classroom.slides import Deck, deck_data
from stochvis.ui.serving.code import PROOFS
from stochvis.ui.widgets.stage import Message, fill_window, mount


class Onward(NamedTuple):
    """The last slide's button."""

    label: str
    go: Callable[[], None]


class _Held(NamedTuple):
    """What the browser last said that it has of the deck with this ``key``."""

    key: str = ""
    slides: Sequence[object] = ()
    scenes: Sequence[object] = ()
    glyphs: Sequence[object] = ()


def _held(message: Message) -> _Held:
    lists: list[Any] = [message.get("slides"), message.get("scenes"), message.get("glyphs", [])]
    return _Held(message["key"], *lists) if all(isinstance(each, list) for each in lists) else _Held()


def _lacking(deck: Deck, wanted: Iterable[int], held: _Held) -> dict[str, Any]:
    """As much of the deck as the browser needs to have the ``wanted`` slides."""
    if held.key != deck.key:
        return deck_data(deck, wanted)
    data = deck_data(deck, [at for at in wanted if at not in held.slides])
    scenes = {name: scene for name, scene in data["scenes"].items() if name not in held.scenes}
    lacking = {"key": deck.key, "slides": data["slides"], "scenes": scenes}
    if "formulas" in data:
        glyphs = {name: path for name, path in data["glyphs"].items() if name not in held.glyphs}
        lacking |= {"formulas": data["formulas"], "glyphs": glyphs}
    return lacking


def show_deck(
    deck: Deck,
    at: int,
    moved: Callable[[int], None],
    onward: Onward,
    sent: Iterable[int] | None,
    has_proof: bool = False,
) -> None:
    """The browser gets the slides in ``sent``, or all, and turns to those by itself. ``moved`` hears where it went."""

    def received(message: Message) -> None:
        st.session_state["deck heard"] = message.get("id")
        if message.get("key") != deck.key:  # from a double click, for a deck that has gone
            return
        st.session_state["deck held"] = _held(message)
        if message.get("onward"):
            onward.go()
        elif isinstance(message.get("at"), int):
            moved(min(max(message["at"], 0), len(deck) - 1))

    if st.session_state.get("deck held", _Held()).key != deck.key:  # the browser keeps only the latest deck
        st.session_state["deck held"] = _Held()
    lacking = _lacking(deck, range(len(deck)) if sent is None else sent, st.session_state.get("deck held", _Held()))
    place = {"at": at, "heard": st.session_state.get("deck heard"), "onward": onward.label}
    entry, name = (PROOFS, "proof") if has_proof else ("deck/component", "deck")
    mount(entry, name, place | {"deck": lacking, "height": fill_window(120, 520)}, received)
