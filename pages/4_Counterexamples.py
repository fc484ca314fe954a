"""Why the naive strategies fail: each construction on the stage, then measured as it grows."""

from typing import Any

import streamlit as st

from stochvis.generators.counterexamples import COUNTEREXAMPLES
from stochvis.limits import MAX_SEED
from stochvis.trials.jobs import Job
from stochvis.trials.tally import Trials
from stochvis.ui import state
from stochvis.ui.shell import page
from stochvis.ui.widgets import controls, job_panel
from stochvis.ui.widgets.charts import dark, show_chart
from stochvis.ui.widgets.stage import fill_window, stage
from stochvis.view.charts.counterexamples import curve, curve_work
from stochvis.view.counterexamples import TELLINGS
from stochvis.view.scenes.counterexamples import scenes

with page("Counterexamples"):
    with controls.toolbar():
        name = controls.choice(
            "Counterexample",
            {key: each.title for key, each in TELLINGS.items()},
            width=290,
            **controls.lasting("counterexample"),
        )
        telling = TELLINGS[name]
        setting = controls.switch(telling.switch_label, {each: each for each in telling.switch}, f"{name} switch")
        size = controls.parameter_input(telling.size, width=125, **controls.lasting(f"{name} size"))
        rounds = None
        if telling.rounds:
            rounds = st.number_input(
                "Rounds, R", 1, 20, telling.rounds, width=125, **controls.lasting(f"{name} rounds")
            )
        with st.popover("More"):
            seed = st.number_input("Seed", 0, MAX_SEED, telling.seed, **controls.lasting(f"{name} seed"))
            settings: dict[str, Any] = controls.parameter_inputs(telling.others, name) | telling.switch[setting]
    with st.container(key="argument"):
        st.markdown(telling.argument)

    example = COUNTEREXAMPLES[name](size, rounds, **settings)
    key = (name, *settings.items())
    pair = state.remembered("counterexample", (key, size, rounds, seed), lambda: scenes(name, example, seed))
    for column, scene, side in zip(st.columns(2), pair, ("loser", "winner"), strict=True):
        with column:
            stage(scene, side, kind="compact", height=fill_window(212, 540), step=-1, titled=True)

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
        st.markdown(telling.afterword)
