"""Following the address bar, and keeping it true."""

from collections import deque
from dataclasses import dataclass, field
from urllib.parse import urlencode

import streamlit as st

from stochvis.ui import state
from stochvis.ui.presence import moved_in_history
from stochvis.work.addresses import address_of, follow


@dataclass
class AddressBar:
    page: str | None = None
    # The browser may still send the address that it arrived with, after we have filled that in. It is no news.
    arrived_with: str | None = None
    in_the_bar: str | None = None  # the query as a new session found it, where the browser has said
    pushed: tuple[str | None, dict[str, str]] | None = None  # the last page and query that a control led to
    left: deque[str] = field(default_factory=lambda: deque(maxlen=100))  # the addresses that controls led away from
    arrivals: int = 0
    problem: str = ""


def _whole(page: str | None, query: dict[str, str]) -> str:
    return f"{(page or '').replace(' ', '_')}?{urlencode(query)}"


def is_behind(bar: AddressBar) -> bool:
    """Whether the browser asked for this run before it heard of a change. Ask before the address is updated."""
    given = _whole(bar.page, st.query_params.to_dict())
    return given in bar.left and given not in (bar.arrived_with, state.work().address) and not moved_in_history()


def follow_and_update(bar: AddressBar, page: str | None) -> str | None:
    """Returns the page that the address is for.

    A change by a control is a new entry in the browser's history. An address that was typed, or reached by a link or
    by Back, is only filled in, which the browser does: a second entry for the same screen would swallow a Back.
    """
    work, query = state.work(), st.query_params.to_dict()
    stayed = bar.arrived_with is not None and bar.page == page
    if stayed and _whole(page, wanted := address_of(work, page)) != work.address:
        st.query_params.from_dict(wanted)
        bar.left.extend(filter(None, (bar.arrived_with, work.address)))
        work.address = bar.arrived_with = _whole(page, wanted)
        bar.problem, bar.pushed = "", (page, wanted)
        return page
    # To follow a late address, as after Back, would undo the change.
    if stayed and query and is_behind(bar):
        st.query_params.from_dict(address_of(work, page))  # a run that is cut short may never have sent it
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
