"""The Kidney exchange page's last view: the crossmatches to order for a pool, their results, and the matching."""

import math
from dataclasses import replace

import numpy as np
import streamlit as st

from stochvis.errors import InputError
from stochvis.formats.graphs.draft import Reading
from stochvis.formats.options import Options
from stochvis.formats.pools.crossmatches import RESULTS, order_list, parse_results
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.read import parse
from stochvis.formats.table import write_csv
from stochvis.kidney.clearing import Clearing, Exchange, route_labels
from stochvis.kidney.crossmatch import belief, final_exchange, plans
from stochvis.limits import MAX_BYTES
from stochvis.scenario import KidneyScenario
from stochvis.trials.randomness import Stream, generator
from stochvis.ui import state
from stochvis.ui.kidney import pools
from stochvis.ui.text import literal
from stochvis.ui.widgets import controls, shelf
from stochvis.ui.widgets.file_input import Files, Receipt, file_input
from stochvis.ui.widgets.sharing import download, instance_download
from stochvis.view.scenes.kidney import described
from stochvis.words import count, crossmatches
from stochvis.work.recipes import Made

Results = dict[int, bool]


def planner() -> None:
    with controls.toolbar():
        pools.rules_inputs("planner")
    with st.container(key="offer"):
        _offer()
    scenario = pools.scenario("planner")
    source, order, final = st.columns([4, 5, 4], gap="medium")
    with source:
        st.subheader("1. The pool")
        st.markdown(literal(f"In use: {scenario.name}, with {pools.size_of(scenario.pool)}."))
        with st.container(horizontal=True):
            if state.work().entries("pool"):
                with st.popover("Your pools"), st.container(width=330):
                    shelf.in_use("planner", "planner pool")
            instance_download("Pool and results", scenario, "planner file")
        file_input("pool", _accept, several=True)
        st.caption(
            "A table with the columns donor and patient, a matrix, a directed graph, "
            "or the files of PrefLib, kidney_solver or kep_solver."
        )
    # Results belong to the pool, so they outlast a change of the plan, and a new one does not change the plan.
    rules = (scenario.pool.digest, scenario.cycle_cap, scenario.chain_cap)
    with order, st.spinner("Planning"):
        st.subheader("2. Crossmatches to order")
        clearing = state.remembered("planner's clearing", rules, lambda: scenario.clearing)
        _order(scenario, clearing, dict(scenario.results or ()))
    with final, st.spinner("Clearing the pool"):
        st.subheader("3. The final matching")
        _final(scenario, clearing, dict(scenario.results or ()))


def _accept(files: Files, options: Options, origin: str) -> Receipt:
    parsed = parse(files, options, arcs=True)
    assert not isinstance(parsed, Reading)  # a graph comes back as a pool, or is refused
    if isinstance(parsed, KidneyScenario):
        state.work().open(replace(parsed, results=parsed.results or ()))
        return Receipt(f"Read a saved run: {pools.size_of(parsed.pool)}.")
    if not isinstance(parsed, PoolReading):
        return Receipt(state.opened(parsed))
    state.work().add("planner", Made(files[0][0], parsed.pool), origin)
    return Receipt(f"Read as {parsed.format}: {pools.size_of(parsed.pool)}.", parsed.notes, parsed)


def _offer() -> None:
    """A pool of the visitor's own is never replaced without asking."""
    if not (offer := state.work().offer):
        return
    current = pools.scenario("planner")
    results = f" with its {count(len(current.results), 'result')}" if current.results else ""
    question = f"Plan for {offer[1].name} in place of {current.name}? The latter stays in Your pools{results}."
    with st.container(horizontal=True, vertical_alignment="center"):
        st.warning(literal(question), width="stretch")
        st.button("Use the new pool", type="primary", on_click=state.work().answer_offer, args=(True,))
        st.button("Keep this one", on_click=state.work().answer_offer, args=(False,))


def _record(results: Results) -> None:
    state.work().change("planner", results=tuple(sorted(results.items())))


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


def _order(scenario: KidneyScenario, clearing: Clearing, results: Results) -> None:
    rng = generator(scenario.seed, Stream.TIES)
    plan = state.remembered(
        "plan",
        (clearing, scenario.failure, scenario.rounds, scenario.seed),
        lambda: list(plans(clearing, scenario.failure, scenario.rounds, rng)),
    )
    rows = order_list(scenario.pool, [each.arcs for each in plan], results)
    # The table keeps its edits by row, so it starts afresh whenever its rows would mean something else.
    key = (
        f"results table {hash((state.work().source('planner'), tuple(rows), st.session_state.get('results uploads')))}"
    )

    def entered() -> None:
        for place, edit in st.session_state[key]["edited_rows"].items():
            arc = list(rows)[int(place)]
            results.pop(arc, None)
            if edit.get("result"):
                results[arc] = edit["result"] == RESULTS[True]
        _record(results)

    def uploaded() -> None:
        if upload := st.session_state["results upload"]:
            try:
                _record(results | parse_results(upload.read(MAX_BYTES + 1), scenario.pool))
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


def _final(scenario: KidneyScenario, clearing: Clearing, results: Results) -> None:
    pool = scenario.pool
    passed, failed = (
        np.isin(np.arange(pool.m), [arc for arc in results if results[arc] == outcome]) for outcome in (True, False)
    )
    chance = belief(passed, failed, scenario.failure)
    final = state.remembered(
        "final",
        scenario,
        lambda: final_exchange(clearing, chance, scenario.seed),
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
