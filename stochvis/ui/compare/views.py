"""The views of the Compare page."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain
from typing import Any

import streamlit as st

from stochvis.classroom.lessons.lesson import proofs
from stochvis.generators.probabilities import Probabilities
from stochvis.matching.best.exact import Position, best_play, within_reach
from stochvis.matching.compare import SHORT, compare
from stochvis.matching.graph import Graph
from stochvis.matching.strategies import STRATEGIES, charted, strategy_named, with_blind
from stochvis.matching.strategies.best import BEST
from stochvis.scenario import Scenario
from stochvis.trials.jobs import Job
from stochvis.trials.tally import Trials
from stochvis.ui import state
from stochvis.ui.compare.size import by_size
from stochvis.ui.graph.probabilities import probability_panel
from stochvis.ui.shell import PAGES
from stochvis.ui.text import literal
from stochvis.ui.widgets import controls, job_panel
from stochvis.ui.widgets.binding import steady
from stochvis.ui.widgets.charts import show_chart, show_row
from stochvis.view.charts import compare as measured
from stochvis.view.charts import theory, weak
from stochvis.work.settings import BOTH_RULES, DELTA, EPSILON, LONGEST, compared, singled_out

P_VALUES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)


def strategies_input() -> list[str]:
    def tick(name: str, ticked: bool) -> None:
        others = state.work()[compared()]
        state.work()[compared()] = [each for each in STRATEGIES if (ticked if each == name else each in others)]

    chosen = state.work()[compared()]
    for name, strategy in STRATEGIES.items():
        ticked = controls.bound(f"compare {name}", name in chosen, partial(tick, name))
        st.checkbox(literal(strategy.title), help=literal(strategy.summary), **steady(ticked))
    return [name for name in STRATEGIES if name in chosen]


def with_both_rules(view: Callable[..., None], names: list[str]) -> list[str]:
    """Offers the tie rule likeliest and, once it is on, the usual rule beside it. Returns the lines to show."""
    if state.scenario().ties != "likeliest":
        if view not in (by_size, heat_map, weak_vertices):  # which may not use this graph's chances
            controls.offer_likeliest(names)
        return names
    if view not in (convergence, by_size, trial_by_trial) or with_blind(names) == names:
        return names
    with st.container(key="tie-rule"):
        both = controls.toggle("Show the usual rule for ties beside the likeliest", **controls.kept(BOTH_RULES))
    return with_blind(names) if both else names


def _watch(scenario: Scenario, names: Sequence[str], show: Callable[[Trials], None], **panel: Any) -> None:
    """Most views of the current graph share one set of trials. It always has the paper's two algorithms."""
    graph, strategies = scenario.graph, charted([*theory.THEOREMS, *names], scenario.ties)
    key = (graph.digest, tuple(strategies), scenario.ties, scenario.rounds, scenario.seed)
    work = partial(compare, graph, strategies, scenario.rounds, scenario.seed, detail=True)
    job = job_panel.job("compare", key, lambda: Job(work, Trials.joined, _trials_for(scenario)))
    job_panel.watch("compare", job, show, **panel)


def _trials_for(scenario: Scenario) -> int:
    is_slow = scenario.graph.m >= (5_000 if scenario.ties == "likeliest" else 50_000)  # it takes ten times as long
    return 10 if is_slow else 200


def _best_shares(graph: Graph, budgets: range) -> list[tuple[float, float]]:
    best = best_play(graph, budgets.stop)
    return [(best.value(Position(r + 1)) / best.omniscient, best.batch_value(r + 1) / best.omniscient) for r in budgets]


def convergence(scenario: Scenario, names: Sequence[str]) -> None:
    graph, exact = scenario.graph, None
    budgets = sum(within_reach(graph, r) for r in range(1, scenario.rounds + 1))
    if budgets and graph.possible.any() and not graph.pins.any():  # best play knows nothing of pins
        work = partial(_best_shares, graph)
        exact = job_panel.job(
            "best", (graph.digest, budgets), lambda: Job(work, lambda parts: [*chain(*parts)], budgets)
        )

    def show(trials: Trials) -> None:
        best = dict(zip(BEST, zip(*((exact and exact.result(wait=0.1)) or ()), strict=True), strict=False))
        show_row(
            measured.by_rounds(trials, names, best),
            measured.by_queries(trials, names, scenario.graph),
        )

    _watch(scenario, names, show, also=exact)


def trial_by_trial(scenario: Scenario, names: Sequence[str]) -> None:
    _watch(
        scenario,
        names,
        lambda trials: show_row(measured.settling(trials, names), measured.spread(trials, names)),
    )


def _one_of(names: Sequence[str]) -> str:
    titles = {name: STRATEGIES[name].title for name in names}
    chosen = state.work()[singled_out()] if state.work()[singled_out()] in names else names[0]
    changed = partial(state.work().__setitem__, singled_out())
    with controls.fine_tuning():
        return str(controls.choice("Strategy", titles, width=350, **controls.bound("one strategy", chosen, changed)))


def who_is_asked(scenario: Scenario, names: Sequence[str]) -> None:
    def show(trials: Trials) -> None:
        graph = scenario.graph
        show_row(measured.most_asked(trials, name, graph), measured.per_vertex(trials, names, graph))

    name = _one_of(names)
    _watch(scenario, names, show)


def heat_map(scenario: Scenario, names: Sequence[str]) -> None:
    name = _one_of(names)
    source, strategies = scenario.source, {name: strategy_named(name, scenario.ties)}

    def work(trials: range) -> dict[float, Trials]:
        return {p: compare(source.with_p(p), strategies, scenario.rounds, scenario.seed, trials) for p in P_VALUES}

    key = (source.digest, name, scenario.ties, scenario.rounds, scenario.seed)
    job = job_panel.job("heat map", key, lambda: Job(work, Trials.joined_by_key, 100 if source.m < 50_000 else 3))
    job_panel.watch("heat map", job, lambda by_p: show_chart(measured.heat_map(by_p, name)))


def _links_to_the_proofs() -> None:
    with st.container(horizontal=True):
        for name, lesson in proofs().items():
            st.page_link(
                PAGES["Classroom"],
                label=f"{lesson.title}, line by line",
                icon=":material/arrow_forward:",
                query_params={"view": "lessons", "lesson": name, "step": "1"},
            )


def theory_and_practice(scenario: Scenario, names: Sequence[str]) -> None:
    def show(trials: Trials) -> None:
        chart, words = st.columns(2, gap="large")
        with chart:
            show_chart(theory.guarantee(trials, scenario.graph))
        with words:
            st.subheader("How many rounds?")
            st.markdown(
                r"Both theorems ask for $R = \ln(2/\varepsilon)\,/\,p^{2/\varepsilon}$ rounds, however large the graph."
            )
            epsilon = controls.epsilon_input()
            st.table(theory.rounds_table(trials, scenario.graph, epsilon), hide_index=True, border="horizontal")
            st.markdown(theory.about_the_rounds(scenario.graph, epsilon))
            _links_to_the_proofs()

    def lemmas(trials: Trials) -> None:
        longest = controls.switch(
            "In the lemmas, a short path has at most L edges", {each: f"L = {each}" for each in SHORT}, LONGEST
        )
        show_row(
            theory.lemma_4_2(trials, longest),
            theory.lemma_4_3(trials, scenario.graph, longest),
            height=340,
        )

    _watch(scenario, names, show, below=lemmas)


def weak_vertices(scenario: Scenario, names: Sequence[str]) -> None:
    def show(trials: dict[str, Trials]) -> None:
        charts = [
            weak.counted(example.graph, example.probabilities, delta),
            weak.theorems(trials["these"], example.graph, delta, epsilon),
        ]
        if "afresh" in trials:
            drawn = example.probabilities
            charts.append(weak.corollaries(trials["afresh"], example.graph.n, drawn, delta, epsilon))
        show_row(*charts)

    with controls.fine_tuning():
        delta = controls.slider("A vertex is weak below δ", DELTA, width=360)
        epsilon = controls.slider("The share that we may lose, ε", EPSILON, width=390)
        with controls.popover("Chances", type="tertiary"):
            probability_panel()
    example, about = scenario, ""
    if not weak.follows_vertex_model(scenario.graph):
        example = state.remembered(
            "weak example",
            scenario,
            lambda: scenario.changed(source=scenario.source.without_pins(), probabilities=Probabilities("beta")),
        )
        about = "Your graph gives its vertices no chances, so here they come from a Beta distribution, without pins."
    key = (example.graph.digest, example.probabilities, example.ties, example.rounds, example.seed)
    work = partial(weak.measured, example)
    job = job_panel.job("weak", key, lambda: Job(work, Trials.joined_by_key, _trials_for(example)))
    job_panel.watch("weak", job, show, about=about)


VIEWS = {
    "Convergence": convergence,
    "Size": by_size,
    "Trial by trial": trial_by_trial,
    "Heat map": heat_map,
    "Who is asked": who_is_asked,
    "Theory": theory_and_practice,
    "Weak vertices": weak_vertices,
}
