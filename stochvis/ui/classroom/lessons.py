"""The Classroom page's lessons. The address always names the step on screen."""

import re

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from stochvis.classroom.lesson import MAX_LESSON_BYTES, Lesson, built_in, parse_lesson
from stochvis.errors import InputError, quoted
from stochvis.formats.saved.links import packed, unpacked
from stochvis.ui import state
from stochvis.ui.text import show_error
from stochvis.ui.widgets import controls
from stochvis.ui.widgets.sharing import address, download
from stochvis.ui.widgets.stage import Message, fill_window, stage

OWN = "own"
_PARAMETERS = ("lesson", "text", "step")


def _go(name: str, part: int = 0) -> None:
    st.session_state["lesson place"] = name, part


def _adopt(data: bytes) -> None:
    lesson = parse_lesson(data)
    for part in lesson.parts:  # so that a mistake shows now, and not in front of the class
        part.told()
    st.session_state["own lesson"] = lesson
    _go(OWN)


def _follow_address() -> None:
    wanted = {name: st.query_params[name] for name in _PARAMETERS if name in st.query_params}
    if wanted.keys() & {"lesson", "text"} and wanted != st.session_state.get("lesson address"):
        st.session_state["lesson address"] = wanted
        if "text" in wanted:
            _adopt(unpacked(wanted["text"], MAX_LESSON_BYTES))
        elif wanted["lesson"] not in built_in():
            raise InputError(f"There is no lesson {quoted(wanted['lesson'])}.")
        step = re.fullmatch(r"[1-9]\d{0,3}", wanted.get("step", ""))
        _go(OWN if "text" in wanted else wanted["lesson"], int(step[0]) - 1 if step else 0)


def leave_address() -> None:
    for name in _PARAMETERS:
        st.query_params.pop(name, None)


def _write_address(name: str, lesson: Lesson, at: int) -> str | None:
    source = {"text": packed(lesson.text.encode())} if name == OWN else {"lesson": name}
    wanted = {key: value for key, value in source.items() if value} | {"step": str(at + 1)}
    if st.query_params.to_dict() != wanted:
        st.query_params.from_dict(wanted)
    st.session_state["lesson address"] = wanted
    return address("&".join(f"{key}={value}" for key, value in wanted.items())) if len(wanted) > 1 else None


def _uploaded() -> None:
    if upload := st.session_state["lesson upload"]:
        try:
            _adopt(upload.getvalue())
        except InputError as error:
            state.complain(error)


def lessons(bar: DeltaGenerator) -> None:
    """``bar`` has room for the lesson's own controls."""
    try:
        _follow_address()
    except InputError as error:
        show_error(error)
    shelf = built_in() | ({OWN: st.session_state["own lesson"]} if "own lesson" in st.session_state else {})
    name, at = state.kept("lesson place", lambda: (next(iter(shelf)), 0))
    lesson = shelf[name]
    at = min(at, len(lesson.parts) - 1)
    link, names = _write_address(name, lesson, at), list(shelf)
    last, following = at == len(lesson.parts) - 1, names[(names.index(name) + 1) % len(names)]

    with bar:
        titles = {key: each.title for key, each in shelf.items()}
        controls.choice(
            "Lesson", titles, width=330, label_visibility="collapsed", **controls.bound("lesson", name, _go)
        )
        st.button("Previous", on_click=_go, args=(name, at - 1), disabled=not at, shortcut="P")
        st.button(
            "Next lesson" if last else "Continue",
            "lesson on",
            on_click=_go,
            args=(following, 0) if last else (name, at + 1),
            type="primary",
            shortcut="N",
        )
        with st.popover("More"):
            st.markdown(
                "A link to this step:" if link else "This lesson is too long for a link. Share its file instead."
            )
            if link:
                st.code(link, language=None)
            download("This lesson as text", lambda: lesson.text, lesson.title, "txt")
            st.file_uploader("Upload a lesson of your own", key="lesson upload", on_change=_uploaded)

    def turn(message: Message) -> None:
        if message.get("turn") == 1:
            _go(*((following, 0) if last else (name, at + 1)))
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
