"""The planner's table, in which results are typed or pasted."""

from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import streamlit as st

from stochvis.errors import InputError
from stochvis.formats.pools.crossmatches import result_in
from stochvis.scenario import KidneyScenario, Queries, Results
from stochvis.ui import state
from stochvis.ui.kidney.results import record
from stochvis.ui.text import show_error
from stochvis.words import count

_INITIALS = {"p": "passed", "f": "failed"}


@dataclass
class Table:
    """The browser lays its edits over the results, so any other change of those needs a new ``edition``."""

    edition: int = 0
    results: Results | None = None
    key: str = ""
    edits: dict[Any, Any] = field(default_factory=dict)  # as last reported, by row
    unclear: dict[Any, str] = field(default_factory=dict)  # what is wrong with those that were not taken


def results_table(scenario: KidneyScenario, rounds: Queries, rows: dict[int, dict[str, object]]) -> None:
    table, arcs = state.kept("results table", Table), list(rows)
    if table.results != scenario.results:
        table.edition, table.results = table.edition + 1, scenario.results
    key = f"results table {hash((scenario.pool.digest, tuple(arcs), rounds, table.edition))}"
    if key != table.key or key not in st.session_state:
        table.key, table.edits, table.unclear = key, {}, {}

    def entered() -> None:
        work, edits = state.work(), st.session_state[key]["edited_rows"]
        recorded = dict(work.run("planner").results or ())
        results, unclear = dict(recorded), {place: why for place, why in table.unclear.items() if place in edits}
        for place in (place for place in edits if edits[place] != table.edits.get(place)):
            arc, word = arcs[int(place)], edits[place].get("result") or ""
            try:
                passed = result_in(_INITIALS.get(word.strip().lower(), word))
            except InputError as error:
                unclear[place] = f"{scenario.pool.crossmatch(arc)}: {error}"
                continue
            unclear.pop(place, None)
            results.pop(arc, None)
            if passed is not None:
                results[arc] = passed
        if results != recorded:
            record(results, rounds)
        table.results, table.edits, table.unclear = work.run("planner").results, deepcopy(edits), unclear

    # Left to be inferred, the column's type would change with the first result, and the table would lose the focus.
    data = pd.DataFrame(rows.values()).astype({"result": "string"})
    st.data_editor(
        data,
        key=key,
        on_change=entered,
        hide_index=True,
        height=298 if len(data) > 7 else "content",  # half a row shows that there are more
        disabled=[name for name in data if name != "result"],
        column_config={"result": st.column_config.TextColumn(help="Type p or f, or paste a column of results.")},
        placeholder="",
    )
    if st.session_state[key]["edited_rows"] != table.edits:  # a newer run ended the callback
        entered()
        st.rerun()
    with st.container(key="unclear"):
        if first := next(iter(table.unclear.values()), None):
            show_error(f"{count(len(table.unclear), 'result was', 'results were')} not taken. {first}")
