"""The Set packing page: its instances and its two views."""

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
from stochvis.scenario import PackingScenario, quick_packing
from stochvis.trials.jobs import Job
from stochvis.trials.tally import Trials
from stochvis.ui import controls, live, pools, state
from stochvis.ui.bring import Files, Receipt, bring
from stochvis.ui.charts import dark, show_chart
from stochvis.ui.sharing import shared_stage
from stochvis.ui.stage import fill_window
from stochvis.ui.text import literal, show_error
from stochvis.view.charts import packing as charts
from stochvis.view.scenes.matching import round_table
from stochvis.view.scenes.packing import packing_scene
from stochvis.view.scenes.steps import PACKING
from stochvis.words import count

P = Parameter("p", "Chance of a set, p", 0.5, 0.0, 1.0, 0.01)
EXAMPLE = "Ada, Ben, Cy\nCy, Dee, Eli\nEli, Flo, Ada, p=0.8\nBen, Dee\nFlo, Gus, Hal\n"
ABOUT = {name: family.about for name, family in SET_FAMILIES.items()} | {
    "pool": "The 2- and 3-cycles of the pool on the Kidney exchange page. Here they are independent sets, "
    "although real cycles that share an arc fail together.",
    "graph": "The edges of the graph on the Graph page, as sets of two.",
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
        bring("sets", _accept, ("Or type them", EXAMPLE))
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


def one_run() -> None:
    current = scenario()
    best = state.remembered(
        "best packing",
        (current.system.digest, current.exists.tobytes()),
        lambda: quick_packing(current.system, current.exists),
    )
    with st.spinner("Searching"):
        trace = state.remembered("packing trace", current, lambda: current.played(best))
    scene = state.remembered("packing scene", current, lambda: packing_scene(trace, best, current.structure_size))
    shared_stage(current, scene, "packing", height=fill_window(198))
    st.subheader("Round by round")
    st.dataframe(round_table(trace, PACKING), hide_index=True)


def many_trials() -> None:
    current = scenario()
    system, can_solve = current.system, charts.solved_exactly(current.system)
    chart, theory = st.columns([3, 2], gap="large")
    with theory:
        st.subheader("What the theorems ask for")
        epsilon = controls.epsilon_input()
        table = st.container()
        exact = (
            st.toggle(
                "Also solve each round exactly",
                True,
                disabled=not can_solve,
                **controls.lasting("exact rounds"),
            )
            and can_solve
        )
        st.caption(
            "The paper's third open question: with unlimited computing but "
            "still few queries, can a strategy get almost "
            f"everything? A measurement can only suggest the answer. For at most {charts.EXACT_TRIALS} sets."
        )
    names = list(PACKING_STRATEGIES)[: 3 if exact else 2]
    key = (system.digest, current.structure_size, current.rounds, current.seed, exact)
    job = live.job(
        "packing",
        key,
        lambda: Job(charts.trial_work(current, names), Trials.joined, 100 if can_solve else 10),
    )
    with chart:
        live.watch("packing", job, lambda trials: show_chart(charts.by_rounds(trials, system, dark()), 370))
    if trials := job.result():
        table.table(charts.theorem_table(trials, system, epsilon), hide_index=True, border="horizontal")


VIEWS = {"One run": one_run, "Many trials": many_trials}
