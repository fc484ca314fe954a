"""The Classroom page's lessons."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar
from urllib.parse import urlencode

import streamlit as st

from stochvis.classroom.lessons.deck import LessonDeck, built_in_deck
from stochvis.classroom.lessons.lesson import built_in, every_built_in, proofs
from stochvis.classroom.lessons.shared import shared_deck
from stochvis.classroom.site import deck_page, site, whole_course, zipped
from stochvis.errors import InputError
from stochvis.trials.stopping import Stopped, stoppable
from stochvis.ui import state
from stochvis.ui.classroom.deck import Onward, show_deck
from stochvis.ui.text import literal
from stochvis.ui.unpromised import Container, tab_is_open
from stochvis.ui.widgets import controls
from stochvis.ui.widgets.sharing import download, link_box
from stochvis.ui.widgets.upload import uploader
from stochvis.words import count, listed
from stochvis.work import lessons as shelf
from stochvis.work.addresses import address_of
from stochvis.work.settings import LESSON_STEP, VIEWS

T = TypeVar("T")


def _go(name: str, part: int = 0) -> None:
    with state.complaining():
        shelf.choose(state.work(), name, part + 1)


def _uploaded() -> None:
    if upload := st.session_state["lesson upload"]:
        st.session_state["lesson to adopt"] = upload.getvalue()


def _adopt_the_upload() -> None:
    """In the page, since a callback cannot be stopped. A run that is cut short leaves the rest to the next."""
    if (data := st.session_state.get("lesson to adopt")) is not None:
        with st.spinner("Building the lesson"), state.complaining():
            shelf.adopt(state.work(), data, uploaded=True)
        del st.session_state["lesson to adopt"]
        st.rerun()


def _while_open(make: Callable[[], T]) -> Callable[[], T]:
    """A download is made outside any run, and may have slides to build."""
    is_open = tab_is_open()

    def made() -> T:
        try:
            with stoppable(lambda: not is_open()):
                return make()
        except Stopped:
            raise InputError("The tab was closed.") from None

    return made


def _more(name: str, deck: LessonDeck) -> None:
    work = state.work()
    own, query = work.shelf.get(("lesson", name)), address_of(work, "Classroom")
    if own and "text" not in query:
        st.markdown("This lesson is too long for a link. Share its file instead.")
    else:
        st.markdown("A link to this step:")
        link_box(urlencode(query), "lesson")
    st.markdown("Web pages need no install, no server and no network:")
    with st.container(horizontal=True):
        download("This lesson as a page", _while_open(lambda: deck_page(deck)), deck.title, "html")
        if own:
            mine = [(shelf.title_of(entry), entry.content.instance) for entry in shelf.published(work)]
            holds = literal(f"It holds {listed(title for title, _ in mine)}.")
            download("Your lessons as a site", _while_open(partial(_own_site, mine)), "course", "zip", help=holds)
        else:
            download("The course as a site", _while_open(lambda: zipped(site(whole_course()))), "course", "zip")
    uploader("Upload a lesson of your own", key="lesson upload", on_change=_uploaded, max_upload_size=1)
    with st.container(horizontal=True):
        download("This lesson as text", lambda: deck.lesson.text, deck.title, "txt")
        if own and st.button("Remove this lesson", icon=":material/delete:"):
            st.button("Remove it for good", type="primary", on_click=work.remove, args=(own,))


def _own_site(texts: list[tuple[str, str]]) -> bytes:
    return zipped(site([(name, shared_deck(text.encode(), check=False)) for name, text in texts]))


def _exercises() -> None:
    state.work()[VIEWS["Classroom"]] = "exercises"


def lessons(bar: Container) -> None:
    _adopt_the_upload()
    work = state.work()
    name, titles = shelf.current(work), shelf.titles(work)
    lesson = shelf.lesson_named(work, name)
    own = [entry.id for entry in shelf.published(work)]
    course = next((list(each) for each in (built_in(), proofs()) if name in each), own)
    deck = (
        built_in_deck(name)
        if name in every_built_in()
        else state.remembered("lesson", lesson.text, lambda: shared_deck(lesson.text.encode(), check=False))
    )
    with bar:
        controls.choice(
            "Lesson", titles, width=350, label_visibility="collapsed", **controls.bound("lesson", name, _go)
        )
        with controls.popover("More"):
            _more(name, deck)
        if notes := deck.lesson.notes:
            with controls.popover(f"{count(len(notes), 'note')} for its writer", icon=":material/warning:"):
                for note in notes:
                    st.warning(literal(note))
    onward = Onward("Exercises", _exercises)
    if name in course[:-1]:
        onward = Onward("Next lesson", partial(_go, course[course.index(name) + 1]))
    at = min(work[LESSON_STEP], len(deck)) - 1
    show_deck(deck, at, partial(_go, name), onward, range(at - 1, at + 2), lesson.has_proof)
