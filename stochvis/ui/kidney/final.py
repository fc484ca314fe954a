"""The planner's last part: the matching to carry out, given the results so far."""

import math

import streamlit as st

from stochvis.arrays import Mask
from stochvis.formats.tables.rows import write_csv
from stochvis.kidney.clearing import Clearing
from stochvis.kidney.crossmatch import belief, final_exchange, outcomes
from stochvis.kidney.exchange import Exchange, route_labels
from stochvis.kidney.pool import Pool, Route
from stochvis.scenario import KidneyScenario
from stochvis.ui import state
from stochvis.ui.widgets.sharing import download
from stochvis.view.scenes.kidney.words import as_score, described

WHO = "who gives to whom"

# In pixels. A long chain makes the table scroll, and is never cut off.
_A_CHARACTER = 7
_WIDTHS = {"kind": 52, "untested": 74, "score": 58}


def final_matching(scenario: KidneyScenario, clearing: Clearing) -> None:
    pool = scenario.pool
    passed, failed = outcomes(pool, dict(scenario.results or ()))
    chance = belief(passed, failed, scenario.rates)
    final = state.remembered(
        "final",
        (clearing, scenario.risk, scenario.failure, scenario.results, scenario.seed),
        lambda: final_exchange(clearing, chance, scenario.seed),
    )
    score = "" if pool.score is None else f", and an expected score of {as_score(final.worth(chance, pool.score))}"
    st.markdown(
        f"With {passed.sum():,} passed and {failed.sum():,} failed: {described(final)}, "
        f"for {final.expected:,.1f} expected transplants of {len(final.arcs):,} planned{score}. {_proof(final)}"
    )
    kinds = {"cycle": final.cycles, "chain": final.chains}
    rows = [_row(pool, kind, route, passed) for kind, routes in kinds.items() for route in routes]
    if rows:
        widths = _WIDTHS | {WHO: _A_CHARACTER * max(len(WHO), *(len(str(row[WHO])) for row in rows))}
        columns = {name: st.column_config.Column(width=width) for name, width in widths.items()}
        st.dataframe(rows, hide_index=True, height=330 if len(rows) > 8 else "content", column_config=columns)
    download(
        "The matching as CSV",
        lambda: write_csv(rows[0], (row.values() for row in rows)),
        "matching",
        "csv",
        disabled=not rows,
    )


def _proof(final: Exchange) -> str:
    if final.optimal:
        return "Proved optimal."
    what, found = ("", final.expected) if final.score is None else ("a score of ", final.score)
    most = math.ceil(round(10 * (found + final.gap), 9)) / 10  # rounded up, so that it is still a bound
    return f"The search was cut short; {what}at most {most:,.1f} can be expected."


def _row(pool: Pool, kind: str, route: Route, passed: Mask) -> dict[str, object]:
    """A patient with several donors has the one who gives in brackets."""
    names = route_labels(pool, route, kind == "chain")
    names += names[:1] * (kind == "cycle")
    for place, arc in enumerate(route):
        if pool.givers and pool.arcs[arc, 0] in pool.several:
            names[place] += f" (donor {pool.donor(arc)})"
    row = {"kind": kind, WHO: " → ".join(names), "untested": int((~passed[list(route)]).sum())}
    return row if pool.score is None else row | {"score": round(float(pool.score[list(route)].sum()), 9)}
