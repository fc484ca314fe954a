"""The visitor's sets: where they come from, and their settings."""

from typing import Any

import streamlit as st

from stochvis.errors import InputError
from stochvis.formats.options import Options
from stochvis.formats.read import parse_sets
from stochvis.generators.parameters import Parameter
from stochvis.kidney.cycles import cycles_as_sets
from stochvis.limits import MAX_SEED
from stochvis.packing.instances import SET_FAMILIES, laid_out
from stochvis.packing.sets import SetSystem
from stochvis.packing.strategies import PACKING_STRATEGIES
from stochvis.scenario import PackingScenario
from stochvis.ui import state
from stochvis.ui.kidney import pools
from stochvis.ui.text import literal, show_error
from stochvis.ui.widgets import controls
from stochvis.ui.widgets.file_input import Files, Receipt, file_input
from stochvis.words import count

P = Parameter("p", "Chance of a set, p", 0.5, 0.0, 1.0, 0.01)
EXAMPLE = "Ada, Ben, Cy\nCy, Dee, Eli\nEli, Flo, Ada, p=0.8\nBen, Dee\nFlo, Gus, Hal\n"
ABOUT = {name: family.about for name, family in SET_FAMILIES.items()} | {
    "pool": "The 2- and 3-cycles of the pool on the Kidney exchange page. Here they are independent sets, "
    "although real cycles that share an arc fail together.",
    "graph": "The edges of the graph on the Graph page, as sets of two, without their pins.",
    "own": "One set to a line. End a line with p=0.8 to give the set its own probability.",
}
TITLES = {name: family.title for name, family in SET_FAMILIES.items()} | {
    "pool": "The kidney pool's cycles",
    "graph": "The current graph",
    "own": "Typed or uploaded sets",
}


def scenario() -> PackingScenario:
    return state.kept(
        "packing", lambda: PackingScenario(TITLES["random"], laid_out(SET_FAMILIES["random"].generate()), 0.5)
    )


def change(**changes: Any) -> None:
    state.put(scenario().changed(**changes))


def _setting(name: str) -> dict[str, Any]:
    return controls.bound(f"packing {name}", getattr(scenario(), name), lambda value: change(**{name: value}))


def _choose(name: str, system: SetSystem, **changes: Any) -> None:
    alike = system.m and (system.p == system.p[0]).all()
    change(
        name=name,
        source=laid_out(system),
        p=float(system.p[0]) if alike else None if system.m else 0.5,
        **changes,
    )


def _accept(files: Files, options: Options) -> Receipt:
    reading = parse_sets(files[0][1], options)
    if isinstance(reading, PackingScenario):
        return Receipt(state.opened(reading))
    _choose(files[0][0], reading.system)
    return Receipt(f"Read {count(reading.system.m, 'set')} of {count(reading.system.n, 'element')}.", reading.notes)


def _instance_panel() -> None:
    def wanted() -> None:
        st.session_state["new sets"] = True

    name = controls.choice("Instance", TITLES, on_change=wanted, **controls.lasting("instance"))
    st.caption(ABOUT[name])
    if name == "own":
        st.session_state.pop("new sets", None)
        file_input("sets", _accept, ("Or type them", EXAMPLE))
        return
    values, seed = {}, 1
    if name in SET_FAMILIES and SET_FAMILIES[name].parameters:
        with st.container(horizontal=True):
            values = controls.parameter_inputs(
                SET_FAMILIES[name].parameters, f"sets {name}", on_change=wanted, width=150
            )
            seed = st.number_input(
                "Instance seed", 0, MAX_SEED, 1, on_change=wanted, width=150, **controls.lasting("sets seed")
            )
    st.button("Use this instance", on_click=wanted)
    if st.session_state.pop("new sets", False):
        try:
            if name == "pool":
                _choose(TITLES[name], cycles_as_sets(pools.scenario().pool, pools.scenario().failure))
            elif name == "graph":
                _choose(state.scenario().name, SetSystem.from_graph(state.scenario().graph))
            else:
                _choose(
                    TITLES[name],
                    SET_FAMILIES[name].generate(seed, **values),
                    **({"structure_size": 2} if name == "stuck" else {}),
                )
        except InputError as error:
            show_error(error)


def toolbar() -> None:
    with st.popover("Instance"), st.container(width=330):
        _instance_panel()
    titles = {name: strategy.title for name, strategy in PACKING_STRATEGIES.items()}
    controls.choice(
        "Strategy",
        titles,
        width=240,
        help=PACKING_STRATEGIES[scenario().strategy].summary,
        **_setting("strategy"),
    )
    about = "The most sets that one swap may bring in."
    st.number_input(
        "Swap size, s",
        1,
        max(12, scenario().structure_size),
        width=125,
        help=about,
        **_setting("structure_size"),
    )
    if scenario().p is None:
        st.button(
            "Give all sets one p",
            on_click=change,
            kwargs={"p": 0.5},
            help="The sets now have probabilities of their own.",
        )
    else:
        controls.parameter_input(P, width=170, **_setting("p"))
    controls.rounds_input(scenario().rounds, lambda rounds: change(rounds=rounds), most=20)
    controls.seed_inputs(scenario().seed, lambda seed: change(seed=seed))


def caption() -> None:
    current = scenario()
    about = next((ABOUT[name] for name, title in TITLES.items() if title == current.name), "")
    st.caption(
        literal(f"{current.name}: {count(current.system.m, 'set')} of {count(current.system.n, 'element')}. {about}"),
        width="stretch",
    )
