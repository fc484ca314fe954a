"""The controls for the rules of an exchange: the risk, the caps, and how rounds of tests are planned."""

from collections.abc import Callable
from typing import Any

import numpy as np
import streamlit as st

from stochvis.kidney.clearing import MAX_CHAIN_CAP, MAX_CYCLE_CAP
from stochvis.kidney.experiment import MAX_TESTS
from stochvis.kidney.generators import FAILURE
from stochvis.kidney.pool import Pool
from stochvis.kidney.risk import PRA_BANDS, offers, own_rates
from stochvis.ui import state
from stochvis.ui.kidney import pools
from stochvis.ui.widgets import controls
from stochvis.view.charts.kidney import PLANNING_TITLES
from stochvis.view.scenes.kidney.words import spread
from stochvis.work.settings import ONE_RATE

RISK_TITLES = {ONE_RATE: "One rate", "pra": "By PRA", "file": "The file's p"}
OBJECTIVE_TITLES = {
    "transplants": "The most transplants",
    "score": "The highest score",
    "transplants-then-score": "The most transplants, then score",
}
PLANNING_ABOUT = {
    "at-once": "Section 7. Plan every round, then test in one batch.",
    "adaptive": "The appendix's variant. Test after each round, and pick new cycles and chains with the results.",
    "replan": "Algorithm 1. Keep what passed, and test only what would improve on it.",
}
CAVEAT = (
    "**For teaching and research, not for clinical decisions.** "
    "The UNOS data is not public: generated pools are synthetic."
)
IDLE = "Here that changes nothing, since two-way swaps share no crossmatch."

_ABOUT_RISK = (
    "How often a crossmatch fails. A patient's PRA is the percentage of donors that they react to. "
    "Its bands are as published in Table 2 of doi:10.1016/j.ekir.2022.03.023."
)


def risks_of(pool: Pool | None) -> list[str]:
    """Those that a pool has the numbers for. Without one, those of a generated pool."""
    if pool is None:
        return [ONE_RATE, "pra"]
    return [risk for risk in RISK_TITLES if risk == ONE_RATE or offers(pool, risk)] if pool.m else [ONE_RATE]


def rate_matters(pool: Pool | None, risk: str | None) -> bool:
    return risk is None or (pool is not None and bool(np.isnan(own_rates(pool, risk)).any()))


def _bands() -> str:
    r"""
    >>> _bands()
    '0–24: 5% · 25–49: 20%  \n50–74: 35% · 75–100: 50%'
    """
    starts = [round(100 * start) for start in PRA_BANDS]
    ends = [*(start - 1 for start in starts[1:]), 100]
    bands = [f"{start}–{end}: {rate:.0%}" for start, end, rate in zip(starts, ends, PRA_BANDS.values(), strict=True)]
    return f"{' · '.join(bands[:2])}  \n{' · '.join(bands[2:])}"


def risk_choice(key: str, pool: Pool | None, risk: str | None, choose: Callable[[str | None], None]) -> None:
    offered = risks_of(pool)
    # Each place always holds one element, so that the controls after it keep their focus and stay open.
    if len(offered) > 1:
        chosen = controls.bound(key, risk or ONE_RATE, lambda name: choose(None if name == ONE_RATE else name))
        controls.choice("Risk", {name: RISK_TITLES[name] for name in offered}, width=135, help=_ABOUT_RISK, **chosen)
    else:
        st.empty()


def rate_input(pool: Pool | None, risk: str | None, width: int = 175, **slider: Any) -> None:
    """The slider where that matters, or else the rates that are in use."""
    if rate_matters(pool, risk):
        label = {None: FAILURE.label, "pra": "f, where PRA is missing", "file": "f, where p is missing"}[risk]
        controls.fraction_slider(label, width=width, **slider)
    elif pool is None or risk == "pra":
        st.caption(f"Published failure rates:  \n{_bands()}", width=width)
    else:
        st.caption(f"Failure rates, 1 − p:  \n{spread(own_rates(pool, 'file'))}", width=width)


def rules_inputs(slot: str) -> None:
    """The risk and the caps of a run."""

    def field(name: str) -> dict[str, Any]:
        return controls.run_field(slot, name)

    run = pools.scenario(slot)
    risk_choice(f"{slot} risk", run.pool, run.risk, lambda risk: state.work().change(slot, risk=risk))
    rate_input(run.pool, run.risk, least=FAILURE.least, most=FAILURE.most, step=FAILURE.step, **field("failure"))
    controls.number_field("Longest cycle", 0, MAX_CYCLE_CAP, width=125, **field("cycle_cap"))
    about = "In transplants to patients of the pool."
    controls.number_field("Longest chain", 0, MAX_CHAIN_CAP, width=125, help=about, **field("chain_cap"))


def rare_inputs(slot: str) -> None:
    """Made for a popover."""
    st.number_input(  # not steady, since only a field whose default is None can be emptied
        "Most tests for one patient",
        0,
        MAX_TESTS,
        None,
        placeholder="No limit",
        help="Section 8.2: only so much blood can be drawn.",
        width=280,
        **controls.run_field(slot, "most_tests"),
    )
    if pools.scenario(slot).pool.score is not None:
        controls.choice("Aim for", OBJECTIVE_TITLES, width=280, **controls.run_field(slot, "objective"))


def adapting_is_idle(cycle_cap: int, chain_cap: int, altruists: int, pool: Pool | None = None) -> bool:
    """An arc is in only one two-way swap, and no swap is planned twice, so no result bears on a later round.

    Two donors of one patient are the exception: their swaps share the arc that comes back.
    """
    shared = pool is not None and pool.has_parallel_arcs
    return cycle_cap <= 2 and not (chain_cap and altruists) and not shared


def planning_input(key: str, planning: str, choose: Callable[[str], None], idle: bool) -> None:
    """Made for a popover. ``idle`` says that adapting changes nothing under these rules."""
    about = PLANNING_ABOUT | ({"adaptive": f"{PLANNING_ABOUT['adaptive']} {IDLE}"} if idle else {})
    controls.radio(
        "How rounds are planned",
        PLANNING_TITLES,
        captions=[about[name] for name in PLANNING_TITLES],
        width=360,
        **controls.bound(key, planning, choose),
    )
