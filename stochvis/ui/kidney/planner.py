"""The Kidney exchange page's last view: the crossmatches to order for a pool, their results, and the matching."""

import math

import numpy as np
import streamlit as st

from stochvis.errors import InputError
from stochvis.formats.pools.crossmatches import RESULTS, order_list, parse_results
from stochvis.formats.table import write_csv
from stochvis.kidney.clearing import Exchange, route_labels
from stochvis.kidney.crossmatch import belief, final_exchange, plans
from stochvis.limits import MAX_BYTES
from stochvis.scenario import KidneyScenario
from stochvis.trials.randomness import Stream, generator
from stochvis.ui import state
from stochvis.ui.kidney import pools
from stochvis.ui.text import literal
from stochvis.ui.widgets import controls
from stochvis.ui.widgets.sharing import download
from stochvis.view.scenes.kidney import described
from stochvis.words import count, crossmatches

Results = dict[int, bool]


def planner() -> None:
    with controls.toolbar():
        pools.rules_inputs()
    source, order, final = st.columns([4, 5, 4], gap="medium")
    with source:
        st.subheader("1. The pool")
        pools.upload_panel()
        scenario = pools.scenario()
        st.markdown(literal(f"In use: {scenario.name}, with {pools.size_of(scenario.pool)}."))
        st.caption(
            "PrefLib .wmd and .dat, kidney_solver .input and .ndds, kep_solver JSON, XML "
            "or YAML, or a CSV with the columns donor and patient."
        )
    # Results belong to the pool, so they outlast a change of the plan.
    results: Results = state.remembered("results", scenario.pool.digest, dict)
    with order, st.spinner("Planning"):
        st.subheader("2. Crossmatches to order")
        _order(scenario, results)
    with final, st.spinner("Clearing the pool"):
        st.subheader("3. The final matching")
        _final(scenario, results)


def _save(label: str, rows: list[dict[str, object]], name: str) -> None:
    download(
        label,
        lambda: write_csv(rows[0], (["" if cell is None else cell for cell in row.values()] for row in rows)),
        name,
        "csv",
        disabled=not rows,
    )


def _about_the_list(scenario: KidneyScenario, plan: list[Exchange], listed: int) -> str:
    """The list also keeps the results of crossmatches that are not in this plan."""
    planned = {arc for each in plan for arc in each.arcs.tolist()}
    proved = all(each.optimal for each in plan)
    if planned:
        sentences = [
            f"{crossmatches(len(planned))} for {count(scenario.rounds, 'round')}.",
            "Enter the results here, or fill in the CSV and upload it.",
        ]
    elif not scenario.rounds:
        sentences = ["Nothing to test: R is 0."]
    elif scenario.failure == 1:
        sentences = ["Nothing to test: at f = 1 every crossmatch fails."]
    else:
        sentences = ["Nothing to test: this pool has no cycle or chain under these settings."] if proved else []
    if listed > len(planned):
        sentences.append(f"The list keeps {count(listed - len(planned), 'result')} from outside this plan.")
    if not proved:
        sentences.append("A search ran out of time, so the plan may not be the best.")
    return " ".join(sentences)


def _order(scenario: KidneyScenario, results: Results) -> None:
    rng = generator(scenario.seed, Stream.TIES)
    plan = state.remembered(
        "plan", scenario, lambda: list(plans(scenario.clearing, scenario.failure, scenario.rounds, rng))
    )
    rows = order_list(scenario.pool, plan, results)
    # The table keeps its edits by row, so it starts afresh whenever its rows would mean something else.
    key = f"results table {hash((scenario.pool.digest, tuple(rows), st.session_state.get('results uploads')))}"

    def entered() -> None:
        for place, edit in st.session_state[key]["edited_rows"].items():
            arc = list(rows)[int(place)]
            results.pop(arc, None)
            if edit.get("result"):
                results[arc] = edit["result"] == RESULTS[True]

    def uploaded() -> None:
        if upload := st.session_state["results upload"]:
            try:
                results.update(parse_results(upload.read(MAX_BYTES + 1), scenario.pool))
                st.session_state["results uploads"] = upload.file_id
            except InputError as error:
                state.complain(error)

    st.markdown(_about_the_list(scenario, plan, len(rows)))
    if not rows:
        return
    table, result = list(rows.values()), st.column_config.SelectboxColumn(options=list(RESULTS.values()))
    fixed = [name for name in table[0] if name != "result"]
    st.data_editor(
        table,
        key=key,
        on_change=entered,
        hide_index=True,
        height=260,
        disabled=fixed,
        column_config={"result": result},
        placeholder="",
    )
    _save("The list as CSV", table, "crossmatches")
    st.file_uploader("Upload the results", key="results upload", on_change=uploaded)


def _final(scenario: KidneyScenario, results: Results) -> None:
    pool = scenario.pool
    passed, failed = (
        np.isin(np.arange(pool.m), [arc for arc in results if results[arc] == outcome]) for outcome in (True, False)
    )
    chance = belief(passed, failed, scenario.failure)
    final = state.remembered(
        "final",
        (scenario, frozenset(results.items())),
        lambda: final_exchange(scenario.clearing, chance, scenario.seed),
    )
    most = math.ceil(10 * final.bound) / 10  # rounded up, so that it is still a bound
    proof = "Proved optimal." if final.optimal else f"The search ran out of time; at most {most:,.1f} can be expected."
    st.markdown(
        f"With {passed.sum():,} passed and {failed.sum():,} failed: {described(final)}, "
        f"for {final.expected:,.1f} expected transplants of {len(final.arcs):,} planned. {proof}"
    )
    routes = [("cycle", route) for route in final.cycles] + [("chain", route) for route in final.chains]
    rows: list[dict[str, object]] = [
        {
            "kind": kind,
            "who gives to whom": " → ".join(names + names[:1] * (kind == "cycle")),
            "untested": int((~passed[list(route)]).sum()),
        }
        for kind, route in routes
        for names in [route_labels(pool, route, kind == "chain")]
    ]
    if rows:
        st.dataframe(rows, hide_index=True)
    _save("The matching as CSV", rows, "matching")
