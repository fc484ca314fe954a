"""The hunt for a counterexample: by the app's search, or by editing a graph."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

import streamlit as st

from stochvis.errors import InputError
from stochvis.formats.documents import shaped_like
from stochvis.matching.best.exact import best_play, most_edges, within_reach
from stochvis.matching.best.hunt import MEASURE, Hunt, Quarry
from stochvis.matching.best.parting import parting
from stochvis.matching.best.shortfall import Shortfall, luckiest, shortfall
from stochvis.matching.strategies import STRATEGIES, strategy_named
from stochvis.matching.strategies.base import Strategy
from stochvis.scenario import Scenario
from stochvis.trials.jobs import Job
from stochvis.ui import state
from stochvis.ui.graph.editor import editor_panel
from stochvis.ui.text import literal
from stochvis.ui.unpromised import Container
from stochvis.ui.widgets import controls, job_panel
from stochvis.ui.widgets.sharing import shared_stage
from stochvis.ui.widgets.stage import fill_window, stage
from stochvis.view.scenes.best import about_ties, as_run, measure, side_by_side, why
from stochvis.view.scenes.matching import graph_scene
from stochvis.view.scenes.scene import Panel, Scene
from stochvis.words import count
from stochvis.work import settings

FOR_EVER = 10**9
KEPT_FINDS = 20


class Examined(NamedTuple):
    """All that a page shows of one graph. A worker makes it, so that the page never waits."""

    found: Shortfall
    run: Scenario
    reasons: str
    pair: tuple[Scene, Scene, int] | None


def _examined(found: Shortfall, strategy: Strategy, run: Scenario) -> Examined:
    if not (parted := parting(found, strategy)):
        return Examined(found, run, "", None)
    reasons = f"{why(found, parted)} {about_ties(found, luckiest(found, strategy))}"
    run, theirs, rival, step = side_by_side(run, found, strategy, parted)
    return Examined(found, run, reasons, (theirs, rival, step))


def _meter(found: Shortfall, strategy: Strategy) -> None:
    with st.container(key="meter"):
        st.progress(min(1.0, found.ratio), literal(measure(found, strategy.title)))


def _stages(shown: Examined) -> None:
    height = fill_window(338, 420)
    if not shown.pair:
        stage(graph_scene(shown.run.graph), "hunted", kind="still", height=height)
        return
    st.markdown(literal(shown.reasons))
    theirs, rival, step = shown.pair
    shared_stage(shown.run, theirs, "hunted", height=height, beside=Panel(rival, step))


def _following(name: str, job: Job[Any], show: Callable[[Any], None]) -> None:
    def panel(result: Any) -> None:
        if result is not None:
            show(result)
        elif job.running:
            st.caption(f"Working out {name}…")

    job_panel.follow(job, panel)


def _edit(run: Scenario) -> None:
    state.work().open(run)
    state.work()[settings.HUNT_BY] = "editing"
    st.session_state["unsaved"] = True


class Searched(NamedTuple):
    progress: dict[str, Any]
    shown: Examined


def _finds() -> dict[str, Any]:
    """The progress of the visitor's last hunts, by their settings."""
    kept = state.work().games.get("hunts")
    return kept if isinstance(kept, dict) else {}


def _keep(name: str, progress: dict[str, Any], running: bool) -> None:
    """The browser hears of it as a run begins, so a running search asks for one only when it has a new find."""
    finds = _finds()
    kept = finds.get(name)
    same_find = isinstance(kept, dict) and kept | {"tried": progress["tried"]} == progress
    if kept != progress and not (running and same_find):
        others = [(each, finds[each]) for each in finds if each != name]
        state.work().games["hunts"] = dict([*others, (name, progress)][-KEPT_FINDS:])
        st.rerun()


def _searching(quarry: Quarry, ties: str, kept: Any) -> Job[Searched]:
    search, last = Hunt(quarry), list[Examined]()

    def work(steps: range) -> Searched:
        if kept and not search.tried:
            with suppress(InputError), shaped_like("hunt"):  # what is damaged is searched for again
                search.resume(kept)
        for step in steps:
            done_before = step < min(search.tried, len(search.small))
            if not done_before:
                search.step()
        assert search.find
        if not last or last[0].found is not search.find:
            run = as_run(search.find, quarry.strategy.name).changed(ties=ties)
            last[:] = [_examined(search.find, quarry.strategy, run)]
        return Searched(search.progress(), last[0])

    return Job(work, lambda parts: parts[-1], len(search.small))


def _search(strategy: Strategy, ties: str, rounds: int) -> Callable[[], None]:
    vary = state.work()[settings.HUNT_VARY]
    p = controls.number("Chance, p", settings.HUNT_P, step=0.1, width=125, disabled=vary)
    controls.toggle("Vary p by edge", **controls.kept(settings.HUNT_VARY))
    with controls.popover("More"):
        vertices = controls.number("Vertices, at most", settings.HUNT_VERTICES)
        edges = controls.number("Edges, at most", settings.HUNT_EDGES)
        controls.ties_input(settings.HUNT_TIES)
    limits = (rounds, None if vary else p, vertices, edges)
    name = " ".join(map(str, (strategy.name, *limits, *[ties] * (ties != "grow"))))  # as browsers have kept it
    job = job_panel.job("hunt", name, lambda: _searching(Quarry(strategy, *limits), ties, _finds().get(name)))

    def show(result: Searched) -> None:
        tried, shown = result.progress["tried"], result.shown
        _keep(name, result.progress, job.running)
        with st.container(horizontal=True, vertical_alignment="center"):
            _meter(shown.found, strategy)
            st.markdown(f"The worst of **{count(tried, 'graph')}**", width="content")
            if job.running:
                st.button("Stop", on_click=job.stop)
            else:
                st.button("Search on", type="primary", on_click=job.want, args=(FOR_EVER,))
            st.button("Edit this graph", on_click=_edit, args=(shown.run,))
        _stages(shown)

    return lambda: _following("best play on every small graph", job, show)


def _editing(strategy: Strategy, ties: str, rounds: int) -> Callable[[], None]:
    controls.p_input()
    with controls.popover("More"):
        controls.ties_input(settings.HUNT_TIES)
    run = state.scenario().changed(strategy=strategy.name, rounds=rounds, ties=ties)
    run = run.changed(source=run.source.without_pins())
    graph = run.graph

    def work(_: range) -> Examined:
        return _examined(shortfall(graph, strategy, rounds, range(MEASURE), best_play(graph, rounds)), strategy, run)

    def body() -> None:
        key = (graph.digest, strategy.name, ties, rounds)
        job = job_panel.job("meter", key, lambda: Job(work, lambda parts: parts[-1], 1)) if reachable else None
        with st.container(key="hunt-meter"):
            if job:
                _following("best play", job, lambda shown: _meter(shown.found, strategy))
            else:
                st.info(
                    f"The meter needs 1 to {most_edges(rounds)} edges, and this graph has {graph.m:,}. "
                    "Start a small one below, or edit a graph that the search has found."
                )
        editor_panel(above=280)
        if job:
            _following("where they part", job, lambda shown: _stages(shown) if shown.pair else None)

    reachable = graph.m and within_reach(graph, rounds)
    return body


def hunt(bar: Container) -> None:
    with bar:
        ways = {"search": "Let the app search", "editing": "Edit a graph"}
        way = controls.switch("Hunt by", ways, settings.HUNT_BY, label_visibility="collapsed")
    with controls.toolbar():
        titles = {name: each.title for name, each in STRATEGIES.items()}
        name = controls.choice("Strategy", titles, width=270, **controls.kept(settings.hunted()))
        ties = state.work()[settings.HUNT_TIES]
        rounds = controls.number("Rounds, R", settings.HUNT_ROUNDS, width=125)
        body = (_search if way == "search" else _editing)(strategy_named(name, ties), ties, rounds)
    body()
