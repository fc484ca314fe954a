"""What every page starts with. It needs nothing before it, so any page can be a server's first request."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files

import streamlit as st

from stochvis.errors import InputError
from stochvis.trials.stopping import stoppable
from stochvis.ui import state
from stochvis.ui.keeping.keeper import keeper, request, save
from stochvis.ui.keeping.notices import about_your_work, notices
from stochvis.ui.room import join_button
from stochvis.ui.serving.code import Server, shell_styles
from stochvis.ui.text import show_error
from stochvis.ui.widgets import binding, job_panel

# Each page's script, in the order of the navigation. The lessons come first.
PAGES = {
    "Classroom": "pages/7_Classroom.py",
    "Graph": "pages/1_Graph.py",
    "Rounds": "pages/2_Rounds.py",
    "Compare": "pages/3_Compare.py",
    "Counterexamples": "pages/4_Counterexamples.py",
    "Set packing": "pages/5_Set_packing.py",
    "Kidney exchange": "pages/6_Kidney_exchange.py",
}

_GLOSSARY = files("stochvis.ui").joinpath("glossary.md").read_text(encoding="utf-8")
# Inline, because Streamlit fetches emoji and named icons for the tab from other hosts.
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><g fill="#0063a6" stroke="#0063a6">'
    '<path d="M8 24 24 8" stroke-width="5"/><circle cx="8" cy="24" r="6"/><circle cx="24" cy="8" r="6"/></g></svg>'
)


def _page_links() -> None:
    for title, script in PAGES.items():
        st.page_link(script, label=title)


@contextmanager
def page(name: str | None = None) -> Iterator[None]:
    """The frame of a page. Bad input inside it ends as one message, and long work ends with the run."""
    st.set_page_config(f"{name} · stochvis" if name else "stochvis", _ICON, layout="wide")
    binding.begin_run()
    job_panel.rest_unless_shown()
    if not Server.is_ours:  # ours links them from the page
        st.html(f"<style>{shell_styles()}</style>")
    with st.container(horizontal=True, vertical_alignment="center", gap="xxsmall", key="navigation"):
        st.page_link("app.py", label="stochvis")
        # The style sheet shows the row of links or the menu, whichever fits.
        with st.container(horizontal=True, gap="xxsmall", width="content", key="page-links"):
            _page_links()
        with binding.popover(name or "Menu", type="tertiary", icon=":material/menu:", key=f"page-menu-{name}"):
            _page_links()
        with binding.popover("Symbols", type="tertiary", icon=":material/menu_book:", key="symbols"):
            st.markdown(_GLOSSARY)
        about_your_work()
        join_button()
        unseen = st.container(key="unseen")
    if not keeper().waiting:
        home = keeper().address_bar.answer(state.work(), request(name), st.query_params.from_dict)
        if home and home != name:
            st.switch_page(PAGES[home])
    with unseen:
        save()
    if keeper().waiting:
        st.stop()
    with st.container(key="complaints"):
        notices()
        if "complaint" in st.session_state:
            show_error(st.session_state.pop("complaint"))
    try:
        with stoppable(state.run_is_over):
            yield
    except InputError as error:
        show_error(error)
    binding.end_run()


def onward(name: str, label: str) -> None:
    """The one link on a page that stands out."""
    with st.container(key="onward", width="content"):
        st.page_link(PAGES[name], label=label, icon=":material/arrow_forward:", icon_position="right")
