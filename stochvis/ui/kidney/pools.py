"""The visitor's kidney pool: where it comes from, and its settings."""

from functools import partial
from typing import Any

import streamlit as st

from stochvis.errors import InputError
from stochvis.formats.graphs.draft import Reading
from stochvis.formats.options import Options
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.read import parse
from stochvis.kidney.clearing import MAX_CHAIN_CAP, MAX_CYCLE_CAP
from stochvis.kidney.generators import FAILURE, POPULATIONS, generate
from stochvis.kidney.pool import Pool
from stochvis.limits import MAX_SEED
from stochvis.scenario import KidneyScenario
from stochvis.trials.randomness import Stream, generator
from stochvis.ui import state
from stochvis.ui.widgets import controls
from stochvis.ui.widgets.file_input import Files, Receipt, file_input
from stochvis.words import count

GENERATORS = {name: each.title for name, each in POPULATIONS.items()}
# Few enough arrows to follow from the back of a room. A test holds its first draw to be a typical one.
_PAIRS, _ALTRUISTS, _SEED = 8, 1, 291


def _generated(name: str, pairs: int, altruists: int, seed: int) -> dict[str, Any]:
    pool = generate(POPULATIONS[name], pairs, altruists, generator(seed, Stream.GRAPH))
    return {"name": f"{GENERATORS[name]} pool", "pool": pool}


def scenario() -> KidneyScenario:
    return state.kept("kidney", lambda: KidneyScenario(**_generated("saidman", _PAIRS, _ALTRUISTS, _SEED), rounds=3))


def change(**changes: Any) -> None:
    state.put(scenario().changed(**changes))


def setting(name: str) -> dict[str, Any]:
    """Arguments that tie a widget to a field of the scenario."""
    return controls.bound(f"kidney {name}", getattr(scenario(), name), lambda value: change(**{name: value}))


def size_of(pool: Pool) -> str:
    return f"{count(pool.pairs, 'pair')}, {count(pool.altruists, 'altruist')} and {count(pool.m, 'arc')}"


def send_swaps() -> None:
    current = scenario()
    state.choose_graph(f"Two-way swaps of {current.name}", current.pool.swaps(current.failure), own_probabilities=True)


def accept_pool(files: Files, options: Options) -> Receipt:
    parsed = parse(files, options, arcs=True)
    if isinstance(parsed, Reading):
        raise InputError(f"This is a graph ({parsed.format}), not a kidney pool. Open it on the Graph page.")
    if not isinstance(parsed, PoolReading):
        return Receipt(state.opened(parsed))
    change(name=files[0][0], pool=parsed.pool)
    return Receipt(f"Read as {parsed.format}: {size_of(parsed.pool)}.", parsed.notes)


def upload_panel() -> None:
    file_input("pool", accept_pool, several=True)


def generator_panel() -> None:
    def regenerate() -> None:
        change(
            **_generated(*(st.session_state[f"pool {each}"] for each in ("generator", "pairs", "altruists", "seed")))
        )

    field = partial(st.number_input, on_change=regenerate, width=130)
    controls.choice("Generator", GENERATORS, on_change=regenerate, **controls.lasting("pool generator"))
    with st.container(horizontal=True):
        field("Pairs", 2, 300, _PAIRS, **controls.lasting("pool pairs"))
        field("Altruists", 0, 20, _ALTRUISTS, **controls.lasting("pool altruists"))
        field("Pool seed", 0, MAX_SEED, _SEED, **controls.lasting("pool seed"))
    st.button("Generate", on_click=regenerate, icon=":material/auto_awesome:")


def rules_inputs() -> None:
    """The failure rate, the caps and the rounds."""
    controls.parameter_input(FAILURE, width=160, **setting("failure"))
    st.number_input("Longest cycle", 0, MAX_CYCLE_CAP, width=125, **setting("cycle_cap"))
    st.number_input(
        "Longest chain",
        0,
        MAX_CHAIN_CAP,
        width=125,
        help="In transplants to patients of the pool.",
        **setting("chain_cap"),
    )
    controls.rounds_input(scenario().rounds, lambda rounds: change(rounds=rounds), 0, 10)


def adapting_is_idle(cycle_cap: int, chain_cap: int, altruists: int) -> bool:
    """An arc is in only one two-way swap, and no swap is planned twice, so no result bears on a later round."""
    return cycle_cap <= 2 and not (chain_cap and altruists)


def adaptive_input(cycle_cap: int, chain_cap: int, altruists: int, **widget: Any) -> None:
    """The Adaptive switch, over a few lines on what it does under these rules. It is made for a popover."""
    with st.container(gap="xxsmall", width=340):
        st.toggle("Adaptive", **widget)
        about = "Test after each round, and plan the next with the results."
        if adapting_is_idle(cycle_cap, chain_cap, altruists):
            about += (
                " Here that changes nothing: two-way swaps share no crossmatch, so a result says nothing about the "
                "swaps that are left. It can matter with longer cycles or with chains."
            )
        st.caption(about)
