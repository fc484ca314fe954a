"""Why the naive strategies fail: each construction on the stage, then measured as it grows."""

from functools import partial
from typing import Any

import streamlit as st

from stochvis.generators.counterexamples import construction, most_rounds
from stochvis.matching.strategies import STRATEGIES, loaded
from stochvis.trials.jobs import Job
from stochvis.trials.tally import Trials
from stochvis.ui import state
from stochvis.ui.unpromised import Container
from stochvis.ui.widgets import controls, job_panel
from stochvis.ui.widgets.charts import dark, show_chart
from stochvis.ui.widgets.stage import fill_window, stage
from stochvis.view.charts.growth import curve, curve_work
from stochvis.view.scenes.counterexamples import scenes
from stochvis.view.tellings import ABOUT_A_CHALLENGE, TELLINGS
from stochvis.work.settings import COUNTEREXAMPLE, PAPERS, challenger, counterexample_settings, slug


def from_the_paper(_bar: Container) -> None:
    with controls.toolbar():
        titles = {key: each.title for key, each in TELLINGS.items()}
        name = controls.choice("Counterexample", titles, width=290, **controls.kept(COUNTEREXAMPLE))
        telling, own = TELLINGS[name], counterexample_settings(name)
        if loaded():
            players = {each: each for each in loaded()} | {PAPERS: "The paper's"}
            controls.choice("Strategy", players, width=150, **controls.kept(challenger()))
        if strategy := STRATEGIES.get(state.work()[challenger()]):
            switched: dict[str, Any] = {"strategy": strategy}
        else:
            switches = {slug(title): title for title in telling.switch}
            switched = telling.switch[switches[controls.switch(telling.switch_label, switches, own["switch"])]]
        size = int(controls.parameter_input(telling.size, width=125, **controls.kept(own["size"])))
        rounds = None
        if "rounds" in own:  # a small graph has room for only so many
            most, chosen = min(20, most_rounds(name, size)), state.work()[own["rounds"]]
            shown = controls.bound(
                own["rounds"].key, min(chosen, most), partial(state.work().__setitem__, own["rounds"])
            )
            rounds = controls.number_field("Rounds, R", 1, most, width=125, **shown)
        with controls.popover("More"):
            seed = controls.number("Seed", own["seed"])
            settings: dict[str, Any] = controls.parameter_inputs(telling.others, name) | switched
    with st.container(key="argument"):
        st.markdown(telling.challenge if strategy else telling.argument)

    example = construction(name, size, rounds, **settings)
    key = (name, *settings.items())
    pair = state.remembered("counterexample", (key, size, rounds, seed), lambda: scenes(name, example, seed))
    for column, scene, side in zip(st.columns(2), pair, ("loser", "winner"), strict=True):
        with column:
            stage(scene, side, kind="compact", height=fill_window(260, 505), step=-1, titled=True)

    chart, afterword = st.columns([2, 1], gap="large")
    with chart:
        job = job_panel.job(name, key, lambda: Job(curve_work(name, settings, 1), Trials.joined_by_key, 20))
        job_panel.watch(
            name,
            job,
            lambda by_size: show_chart(curve(name, example.loser.title, settings, by_size, dark())),
            more=20,
        )
    with afterword, st.container(border=True):
        st.markdown(ABOUT_A_CHALLENGE if strategy else telling.afterword)
