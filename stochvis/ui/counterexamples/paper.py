"""Why the naive strategies fail: each construction on the stage, then measured as it grows."""

from functools import partial
from typing import Any

import streamlit as st

from stochvis.generators.counterexamples import construction, most_rounds, usual_rounds
from stochvis.limits import MAX_SEED
from stochvis.matching.strategies import STRATEGIES, loaded
from stochvis.matching.strategies.base import Strategy
from stochvis.trials.jobs import Job
from stochvis.trials.tally import Trials
from stochvis.ui import state
from stochvis.ui.text import literal
from stochvis.ui.unpromised import Container
from stochvis.ui.widgets import controls, job_panel
from stochvis.ui.widgets.charts import show_figure, show_note, show_words
from stochvis.ui.widgets.sharing import shared_stage
from stochvis.ui.widgets.stage import Message, fill_window, mount
from stochvis.view.charts.growth import curve, curve_work
from stochvis.view.scenes.counterexamples import scenes, story
from stochvis.view.scenes.scene import Panel, Scene
from stochvis.view.scenes.stall import stall
from stochvis.view.style import looks
from stochvis.view.tellings import ABOUT_A_CHALLENGE, STALL, TELLINGS, Telling
from stochvis.work.settings import COUNTEREXAMPLE, PAPERS, Setting, challenger, counterexample_settings

SMALLEST = 8
EVERY_VERTEX = 130  # up to this many, the stages open on the graph


def _size(telling: Telling, own: dict[str, Setting]) -> int:
    """Another size brings the construction's own rounds back, as in the chart."""
    work = state.work()
    reset = partial(work.__setitem__, own["rounds"], None) if "rounds" in own else None
    sizes = sorted({SMALLEST, *telling.sizes, work[own["size"]]})
    return controls.step_slider(telling.size.label, sizes, width=260, **controls.kept(own["size"], reset))


def _player(telling: Telling, own: dict[str, Setting]) -> dict[str, Any]:
    """The construction's arguments for who meets it."""
    if loaded():
        players = {each: each for each in loaded()} | {PAPERS: "The paper's"}
        controls.choice("Strategy", players, **controls.kept(challenger()))
    if strategy := STRATEGIES.get(state.work()[challenger()]):
        return {"strategy": strategy}
    titles = {key: position.title for key, position in telling.switch.items()}
    return telling.switch[controls.switch(telling.switch_label, titles, own["switch"])].arguments


def _rounds(name: str, size: int, settings: dict[str, Any], setting: Setting | None) -> int | None:
    if not setting:
        return None
    most = most_rounds(name, size)  # a small graph has room for only so many
    rounds = min(most, state.work()[setting] or usual_rounds(name, size, settings["p"]))
    shown = controls.bound(setting.key, rounds, partial(state.work().__setitem__, setting))
    return controls.number_field("Rounds, R", 1, min(most, max(20, rounds)), **shown)


def _stall(size: int, rounds: int | None, settings: dict[str, Any], seed: int, own: dict[str, Setting]) -> None:
    """Theorem 5.2's own figure. Its choice and its tosses are the page's too."""
    scheduled, random = TELLINGS["theorem-5.2"].switch

    def received(message: Message) -> None:
        work = state.work()
        work[own["switch"]] = random if message.get("random") else scheduled
        if message.get("toss"):
            work[own["seed"]] = (work[own["seed"]] + 1) % MAX_SEED

    def counted() -> dict[str, Any]:
        example = construction("theorem-5.2", size, rounds, p=settings["p"])
        return stall(example.graph, example.rounds, [seed], opening=own["seed"].default)

    values = state.remembered("stall", (size, rounds, settings["p"], seed), counted)
    data = {"values": values, "looks": looks(), "isRandom": "random_ties" in settings}
    st.markdown(STALL)
    mount("deck/figures/stall/component", "stall", data, received)


def from_the_paper(bar: Container) -> None:
    with bar:
        titles = {key: each.title for key, each in TELLINGS.items()}
        listed = {"width": 310, "label_visibility": "collapsed"}
        name = controls.choice("Counterexample", titles, **listed, **controls.kept(COUNTEREXAMPLE))
        telling, challenged = TELLINGS[name], state.work()[challenger()] != PAPERS
        own = counterexample_settings(name, challenged)
        size = _size(telling, own)
    argument = st.container() if name == "theorem-5.2" and not challenged else None
    pictures, side = st.columns([5, 2])
    words = side.container(gap="xsmall", key="story")
    with words:
        settings = _player(telling, own)
    with bar, controls.popover("More"):
        seed = controls.number("Seed", own["seed"])
        settings = controls.parameter_inputs(telling.others, name) | settings
        rounds = _rounds(name, size, settings, own.get("rounds"))

    key = (name, *settings.items())
    if argument:
        with argument:
            _stall(size, rounds, settings, seed, own)

    def staged() -> tuple[Scene, Scene, Strategy]:
        example = construction(name, size, rounds, **settings)
        return *scenes(name, example, seed), example.loser

    loser, adaptive, strategy = state.remembered("counterexample", (key, size, rounds, seed), staged)
    with pictures:
        arrangement = "graph" if len(loser.board.labels) <= EVERY_VERTEX else "groups"
        options = {"height": fill_window(128, 540), "step": -1, "arrangement": arrangement}
        shared_stage(None, loser, "counterexample", beside=Panel(adaptive, -1), **options)
    told = "\n".join(f"1. **{lead}.** {literal(text)}" for lead, text in story(name, strategy, loser, adaptive).items())
    words.markdown(told.replace("–", "–\N{WORD JOINER}"))
    figure = words.empty()

    def show(by_size: dict[int, Trials]) -> None:
        chart = curve(name, strategy, settings, by_size, size)
        with figure:
            show_figure(chart, 280)
        show_words(chart)
        show_note(chart)

    afterword, measured = st.columns(2, gap="large")
    afterword.markdown(
        f"{telling.challenge}\n\n{ABOUT_A_CHALLENGE}" if challenged else f"{telling.argument}\n\n{telling.afterword}"
    )
    with measured:
        job = job_panel.job(name, key, lambda: Job(curve_work(name, settings, 1), Trials.joined_by_key, 20))
        job_panel.watch(name, job, show, more=20, beside=figure)
