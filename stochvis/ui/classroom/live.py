"""The projector of a live class. It talks to the server over a line of its own, so steering runs no script."""

import streamlit as st

from stochvis.classroom.hall.journal import KEPT_DAYS
from stochvis.classroom.lessons.lesson import every_built_in
from stochvis.ui import state
from stochvis.ui.room import addresses_for_the_room
from stochvis.ui.serving.code import PROJECTOR, Server
from stochvis.ui.unpromised import Container
from stochvis.ui.widgets.stage import fill_window, mount
from stochvis.view.style import looks
from stochvis.work import lessons as shelf

FOR_A_CLASS = "stochvis app --host 0.0.0.0"


def live_class(_bar: Container) -> None:
    if not Server.is_ours:
        st.info(
            "A live class needs the app's own server, and this one was started with `streamlit run`. "
            f"Stop it, run `{FOR_A_CLASS}`, and open this view again."
        )
        return
    course = [{"name": name, "title": lesson.title} for name, lesson in every_built_in().items()]
    own = [
        {"name": entry.id, "title": shelf.title_of(entry), "text": entry.content.instance}
        for entry in shelf.published(state.work())
    ]
    data = {
        "lessons": course + own,
        "addresses": addresses_for_the_room(),
        "base": st.get_option("server.baseUrlPath").strip("/"),
        "command": FOR_A_CLASS,
        "keptDays": KEPT_DAYS,
        "looks": looks(),
        "height": fill_window(120, 520),
    }
    mount(PROJECTOR, "live", data, None)
