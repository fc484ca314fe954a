"""The Kidney exchange page's views of many trials: the paper's figure, and the policy questions."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import streamlit as st

from stochvis.arrays import Ints
from stochvis.kidney.clearing import MAX_CHAIN_CAP
from stochvis.kidney.experiment import PAPER_FAILURE, PAPER_PAIRS, Experiment
from stochvis.kidney.generators import FAILURE
from stochvis.trials.jobs import Job
from stochvis.trials.threads import cores
from stochvis.ui import state
from stochvis.ui.kidney import pools
from stochvis.ui.widgets import controls, job_panel
from stochvis.ui.widgets.charts import dark, show_chart
from stochvis.view.charts import kidney as charts
from stochvis.view.charts.kidney import FAILURES

PAPER_SETUP = Experiment(pairs=PAPER_PAIRS)


def _set_up(experiment: Experiment) -> None:
    st.session_state["experiment"] = experiment


def _controls() -> Experiment:
    experiment = state.kept("experiment", Experiment)

    def setting(name: str) -> dict[str, Any]:
        def changed(value: Any) -> None:
            _set_up(replace(st.session_state["experiment"], **{name: value}))

        return controls.bound(f"experiment {name}", getattr(experiment, name), changed)

    own = experiment.generator == "own"
    controls.choice("Pools", pools.GENERATORS | {"own": "The current pool"}, width=200, **setting("generator"))
    st.number_input("Pairs", 2, 300, width=125, disabled=own, **setting("pairs"))
    st.number_input(
        "Altruists", 0, 20, width=125, disabled=own, help="Chains start at altruists.", **setting("altruists")
    )
    st.number_input("Longest cycle", 2, 4, width=125, **setting("cycle_cap"))
    st.number_input(
        "Longest chain",
        0,
        MAX_CHAIN_CAP,
        width=125,
        disabled=not (pools.scenario().pool if own else experiment).altruists,
        **setting("chain_cap"),
    )
    st.toggle("Adaptive", help="Test after each round, and plan the next with the results.", **setting("adaptive"))
    return replace(experiment, pool=pools.scenario().pool) if own else experiment


def _joined(parts: Sequence[list[Ints]]) -> list[Ints]:
    return list(chain.from_iterable(parts))


def _watch(experiment: Experiment, show: Callable[[dict[float, Ints]], None]) -> None:
    """A task is one failure rate of one trial, so that large pools still show progress."""
    rates = len(FAILURES)

    def work(tasks: range) -> list[Ints]:
        return [experiment.outcome((task // rates, FAILURES[task % rates])) for task in tasks]

    job = job_panel.job("experiment", experiment, lambda: Job(work, _joined, 60 * rates, cores()))
    job_panel.watch("experiment", job, lambda outcomes: show(charts.by_failure(outcomes)), more=20, tasks_a_trial=rates)


def figure() -> None:
    with controls.toolbar():
        experiment = _controls()
        with st.popover("More"):
            titles = {False: "Leave them out (Section 7)", True: "Count them as 100% (Appendix E)"}
            count_empty = st.radio(
                "Draws where no transplant is possible",
                list(titles),
                format_func=titles.__getitem__,
                **controls.lasting("count empty"),
            )
        st.button(f"The paper's {PAPER_PAIRS} pairs", type="primary", on_click=_set_up, args=(PAPER_SETUP,))
    as_in_paper = (
        experiment.cycle_cap < 4 and replace(experiment, cycle_cap=2, chain_cap=PAPER_SETUP.chain_cap) == PAPER_SETUP
    )
    cap = experiment.cycle_cap if as_in_paper else None
    columns = st.columns([3, 2] if as_in_paper else 1, gap="large")
    with columns[0]:
        _watch(
            experiment,
            lambda outcomes: show_chart(charts.paper_figure(outcomes, count_empty, cap, dark()), 385),
        )
    if as_in_paper:
        with columns[1]:
            _published_values()


def _published_values() -> None:
    def work(tasks: range) -> list[Ints]:
        return [replace(PAPER_SETUP, cycle_cap=2 + task % 2).outcome((task // 2, PAPER_FAILURE)) for task in tasks]

    def show(outcomes: list[Ints]) -> None:
        if len(outcomes) > 1:
            st.subheader(f"The paper's five values, at f = {PAPER_FAILURE}")
            st.table(
                charts.beside_the_paper({2: outcomes[::2], 3: outcomes[1::2]}),
                hide_index=True,
                border="horizontal",
            )

    job_panel.watch(
        "published",
        job_panel.job("published", None, lambda: Job(work, _joined, 80)),
        show,
        more=20,
        tasks_a_trial=2,
    )


def policy() -> None:
    with controls.toolbar():
        experiment = _controls()
        failure = round(
            st.slider(FAILURE.label, 0.0, 0.9, 0.5, 0.1, width=160, **controls.lasting("policy failure")), 1
        )

    def show(outcomes: dict[float, Ints]) -> None:
        if failure in outcomes:
            for column, chart in zip(
                st.columns(3, gap="medium"),
                (charts.value_of_tests, charts.tests_per_patient, charts.who_gains),
                strict=True,
            ):
                with column:
                    show_chart(chart(outcomes[failure], dark()), 330)

    with st.container(key="three-charts"):
        _watch(experiment, show)
