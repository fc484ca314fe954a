"""A deck of slides as a Streamlit component."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import streamlit as st

from stochvis.classroom.slides import Deck, deck_data
from stochvis.ui.widgets.stage import Message, fill_window, mount


class Onward(NamedTuple):
    """The last slide's button."""

    label: str
    go: Callable[[], None]


def show_deck(deck: Deck, at: int, moved: Callable[[int], None], onward: Onward, sent: Iterable[int] | None) -> None:
    """The browser gets the slides in ``sent``, or all, and turns to those by itself. ``moved`` hears where it went."""

    def received(message: Message) -> None:
        st.session_state["deck heard"] = message.get("id")
        if message.get("key") != deck.key:  # from a double click, for a deck that has gone
            return
        if message.get("onward"):
            onward.go()
        elif isinstance(message.get("at"), int):
            moved(min(max(message["at"], 0), len(deck) - 1))

    place = {"at": at, "heard": st.session_state.get("deck heard"), "onward": onward.label}
    mount("deck/component", "deck", place | {"deck": deck_data(deck, sent), "height": fill_window(120, 520)}, received)
