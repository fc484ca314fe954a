"""The Classroom page's lessons."""

from urllib.parse import urlencode

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from stochvis.ui import state
from stochvis.ui.widgets import controls
from stochvis.ui.widgets.sharing import address, download
from stochvis.ui.widgets.stage import Message, fill_window, stage
from stochvis.work import lessons as shelf
from stochvis.work.addresses import address_of
from stochvis.work.settings import LESSON_STEP


def _go(name: str, part: int = 0) -> None:
    with state.complaining():
        shelf.choose(state.work(), name, part + 1)


def _uploaded() -> None:
    if upload := st.session_state["lesson upload"]:
        with state.complaining():
            shelf.adopt(state.work(), upload.getvalue())


def lessons(bar: DeltaGenerator) -> None:
    """``bar`` has room for the lesson's own controls."""
    work = state.work()
    name, titles, query = shelf.current(work), shelf.titles(work), address_of(work, "Classroom")
    lesson, own, names = shelf.lesson_named(work, name), work.shelf.get(("lesson", name)), list(titles)
    at = min(work[LESSON_STEP], len(lesson.parts)) - 1
    last = at == len(lesson.parts) - 1
    onward = (names[(names.index(name) + 1) % len(names)], 0) if last else (name, at + 1)

    with bar:
        chosen = controls.bound("lesson", name, _go)
        controls.choice("Lesson", titles, width=330, label_visibility="collapsed", **chosen)
        st.button("Previous", on_click=_go, args=(name, at - 1), disabled=not at, shortcut="P")
        label = "Next lesson" if last else "Continue"
        st.button(label, "lesson on", on_click=_go, args=onward, type="primary", shortcut="N")
        with st.popover("More"):
            if own and "text" not in query:
                st.markdown("This lesson is too long for a link. Share its file instead.")
            else:
                st.markdown("A link to this step:")
                st.code(address(urlencode(query)), language=None)
            with st.container(horizontal=True):
                download("This lesson as text", lambda: lesson.text, lesson.title, "txt")
                if own and st.button("Remove this lesson", icon=":material/delete:"):
                    st.button("Remove it for good", type="primary", on_click=work.remove, args=(own,))
            st.file_uploader("Upload a lesson of your own", key="lesson upload", on_change=_uploaded)

    def turn(message: Message) -> None:
        if message.get("turn") == 1:
            _go(*onward)
        elif message.get("turn") == -1:
            _go(name, max(0, at - 1))

    part = lesson.parts[at]
    prose, shown = state.remembered("lesson part", (lesson.text, at), part.told)
    stage(
        shown.scene,
        "lesson",
        kind="full" if shown.scene.chart else "compact",
        step=shown.step,
        arrangement=shown.arrangement,
        height=fill_window(120, 580),
        opening=(name, at),
        slide=(f"{at + 1}/{len(lesson.parts)} · {part.title}", prose),
        received=turn,
    )
