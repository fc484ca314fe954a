"""Following the address bar, and keeping it true."""

from dataclasses import dataclass
from urllib.parse import urlencode

import streamlit as st

from stochvis.ui import state
from stochvis.work.addresses import address_of, follow


@dataclass
class AddressBar:
    page: str | None = None
    # The browser may still send the address that it arrived with, after we have filled that in. It is no news.
    arrived_with: str | None = None
    in_the_bar: str | None = None  # the query as a new session found it, where the browser has said
    pushed: tuple[str | None, dict[str, str]] | None = None  # the last page and query that a control led to
    arrivals: int = 0
    problem: str = ""


def _whole(page: str | None, query: dict[str, str]) -> str:
    return f"{(page or '').replace(' ', '_')}?{urlencode(query)}"


def follow_and_update(bar: AddressBar, page: str | None) -> str | None:
    """Returns the page that the address is for.

    A change by a control is a new entry in the browser's history. An address that was typed, or reached by a link or
    by Back, is only filled in, which the browser does: a second entry for the same screen would swallow a Back.
    """
    work, query = state.work(), st.query_params.to_dict()
    stayed = bar.arrived_with is not None and bar.page == page
    if stayed and _whole(page, wanted := address_of(work, page)) != work.address:
        st.query_params.from_dict(wanted)
        work.address = bar.arrived_with = _whole(page, wanted)
        bar.problem, bar.pushed = "", (page, wanted)
        return page
    # A quick hand is ahead of the address bar: the query is then that of the page or the change before.
    if stayed and st.session_state.get("unsaved"):
        return page
    if bar.pushed and bar.pushed[0] != page and bar.pushed[1] == query:
        query, stayed = {}, False
    given, home = _whole(page, query), page
    if stayed and given in (bar.arrived_with, work.address):
        return page
    problems: list[str] = []
    found = given if bar.in_the_bar is None else _whole(page, {}) + bar.in_the_bar
    # After a reload or a restart the work is already as the address says, and more exactly.
    if found != work.address:
        home, problems = follow(work, page, query)
    bar.page, bar.arrived_with, bar.arrivals, bar.problem = page, given, bar.arrivals + 1, " ".join(problems)
    work.address, bar.in_the_bar = _whole(page, address_of(work, page)), None
    return home
