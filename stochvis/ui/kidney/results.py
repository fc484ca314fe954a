"""The laboratory's results, coming back to the planner in a file."""

import secrets
from typing import NamedTuple

import streamlit as st

from stochvis.errors import InputError
from stochvis.formats.pools.crossmatches import Entered, changes, read_results
from stochvis.limits import MAX_BYTES
from stochvis.scenario import KidneyScenario, Queries
from stochvis.ui import state
from stochvis.ui.text import literal, show_notes
from stochvis.ui.widgets.upload import uploader
from stochvis.work import plans


class Overturned(NamedTuple):
    """An upload that changed recorded results, and the run before and after it."""

    sentence: str
    before: KidneyScenario
    after: KidneyScenario


def record(scenario: KidneyScenario, results: dict[int, bool], handed_out: Queries) -> None:
    ordered = handed_out if scenario.replan else scenario.ordered
    state.work().change("planner", results=tuple(sorted(results.items())), ordered=ordered)


def _for_another_pool(data: bytes) -> Entered | None:
    """If just one of the planner's pools has all these crossmatches, it is opened."""
    work, fitting = state.work(), []
    for entry in plans.planned(work.shelf):
        try:
            fitting.append((entry, read_results(data, entry.content.instance)))
        except InputError:
            continue
    if len(fitting) != 1:
        return None
    ((entry, entered),) = fitting
    work.choose("planner", entry.id)
    return entered


def _take(data: bytes, scenario: KidneyScenario, rounds: Queries) -> None:
    work, notes = state.work(), []
    try:
        entered = read_results(data, scenario.pool)
    except InputError:
        if not (elsewhere := _for_another_pool(data)):
            raise
        entered, scenario = elsewhere, work.run("planner")
        rounds = scenario.ordered or (tuple(entered.with_a_round),)
        notes.append(f"These results are for {scenario.name}, so the planner has opened it.")
    # Results from elsewhere do not hand out a round that was planned without them.
    answers_the_list = entered.passed.keys() & set().union(*rounds)
    recorded = dict(scenario.results or ())
    record(scenario, recorded | entered.passed, rounds if answers_the_list else scenario.ordered)
    for sentence in changes(scenario.pool, recorded, entered.passed):
        st.session_state["results overturned"] = Overturned(sentence, scenario, work.run("planner"))
    st.session_state["results uploads"] = secrets.token_hex(4)
    st.session_state["results notes"] = [*notes, *entered.notes]


def _undo(before: KidneyScenario) -> None:
    state.work().change("planner", results=before.results, ordered=before.ordered)
    st.session_state["results uploads"] = secrets.token_hex(4)


def results_upload(scenario: KidneyScenario, rounds: Queries) -> None:
    def uploaded() -> None:
        if upload := st.session_state["results upload"]:
            with state.complaining():
                _take(upload.read(MAX_BYTES + 1), scenario, rounds)

    # The offer stands until the results change again.
    last = st.session_state.get("results overturned")
    if last and all(getattr(last.after, part) == getattr(scenario, part) for part in ("pool", "results", "ordered")):
        st.warning(literal(last.sentence))
        st.button("Undo this upload", icon=":material/undo:", on_click=_undo, args=(last.before,))
    uploader("Upload the results", key="results upload", on_change=uploaded)
    show_notes(st.session_state.pop("results notes", ()))
