import numpy as np
import pytest
from visiting import current, press, run, scenes, settled, visit, words

from stochvis.kidney.experiment import OMNISCIENT, TRANSPLANTS, Experiment
from stochvis.kidney.pool import Pool
from stochvis.scenario import KidneyScenario
from stochvis.ui.kidney.pools import adapting_is_idle


@pytest.mark.parametrize("view", ["figure", "policy"])
def test_the_kidney_experiment_shows_its_charts(view):
    app = settled(visit("Kidney exchange", view=view))
    assert app.get("plotly_chart")
    assert any("not for clinical decisions" in each.value for each in app.caption)


@pytest.mark.parametrize("view", ["pool", "planner"])
def test_every_kidney_control_goes_to_both_ends(view):
    app = visit("Kidney exchange", view=view)
    slot = "kidney" if view == "pool" else view
    for kind, key in [
        ("number_input", f"{slot} cycle_cap"),
        ("number_input", f"{slot} chain_cap"),
        ("number_input", "rounds"),
        ("slider", f"{slot} failure"),
    ]:
        for end in ("min", "max"):
            widget = getattr(app, kind)(key)
            app = run(widget.set_value(type(widget.value)(getattr(widget, end))))
            assert not app.error


def test_a_pools_swaps_go_to_the_rounds_page():
    app = press(visit("Kidney exchange"), "Send its two-way swaps to the Rounds page")
    assert set(current(app).graph.p) == {0.25}


def outcomes(**rules):
    tasks = [(trial, failure) for trial in range(3) for failure in (0.2, 0.6)]
    return [
        [Experiment(pairs=20, rounds=3, adaptive=adaptive, **rules).outcome(task).tolist() for task in tasks]
        for adaptive in (False, True)
    ]


@pytest.mark.parametrize(
    ("cycle_cap", "chain_cap", "altruists"), [(2, 4, 0), (2, 0, 3), (0, 0, 0), (3, 0, 0), (2, 3, 3)]
)
def test_adapting_changes_nothing_just_where_the_page_says_so(cycle_cap, chain_cap, altruists):
    planned, adaptive = outcomes(cycle_cap=cycle_cap, chain_cap=chain_cap, altruists=altruists)
    assert (planned == adaptive) == adapting_is_idle(cycle_cap, chain_cap, altruists)


def test_the_adaptive_switch_says_when_it_is_idle_and_then_keeps_the_trials():
    def says_idle(app):
        return any("changes nothing" in caption.value for caption in app.caption)

    app = visit("Kidney exchange", view="figure", pairs=6)
    _, job = app.session_state["jobs"]["experiment"]
    app = run(app.toggle("experiment adaptive").set_value(True))
    assert says_idle(app)
    assert app.toggle("experiment adaptive").value
    assert app.session_state["jobs"]["experiment"][1] is job

    app = run(app.number_input("experiment cycle_cap").set_value(3))
    experiment, newer = app.session_state["jobs"]["experiment"]
    newer.stop()
    assert (says_idle(app), experiment.adaptive, job.running) == (False, True, False)


def planner(arcs, results=None, **settings):
    scenario = KidneyScenario("Mine", Pool.build("abc", arcs), results=tuple((results or {}).items()), **settings)
    return words(visit("Kidney exchange", scenario, view="planner"))


def test_the_planner_gives_the_true_reason_for_an_empty_list():
    swap = [(0, 1), (1, 0)]
    assert "Nothing to test: R is 0." in planner(swap, rounds=0)
    assert "Nothing to test: at f = 1" in planner(swap, failure=1.0)
    assert "Nothing to test: this pool has no cycle or chain" in planner([(0, 1), (1, 2)])


def test_the_planner_counts_earlier_results_apart_from_its_plan():
    said = planner([(0, 1), (1, 0), (1, 2)], {0: True, 2: False}, rounds=1)
    assert "2 crossmatches for 1 round." in said
    assert "keeps 1 result from outside this plan" in said
    assert "With 1 passed and 1 failed: 1 two-way swap, for 1.0 expected transplants of 2 planned. Proved" in said


def test_the_charts_use_just_the_trials_that_the_panel_counts():
    app = visit("Kidney exchange", view="policy", pairs=20)
    experiment, job = app.session_state["jobs"]["experiment"]
    job.stop()
    said = []
    for tasks in (10, 15):  # a trial is ten tasks, and the eleventh is at the failure rate shown
        app.session_state["jobs"]["experiment"] = experiment, (fresh := job.afresh(tasks))
        fresh.result(wait=120)
        said.append(words(run(app)))
    assert "1 trial." in said[0]
    assert said[0] == said[1]


def test_the_opening_pool_is_small_shows_each_kind_of_exchange_and_has_a_typical_draw():
    app = visit("Kidney exchange")
    scenario, (ours, untested, omniscient) = current(app, "kidney"), scenes(app)
    assert (ours["arrangements"][0], scenario.pool.m <= 24) == ("graph", True)
    titles = " ".join(group["title"] for group in ours["rowGroups"])
    assert all(kind in titles for kind in ("two-way swap", "three-way cycle", "chain"))
    experiment = Experiment(scenario.pool, cycle_cap=3, chain_cap=3, rounds=scenario.rounds)
    average = np.mean([experiment.outcome((trial, 0.5))[[0, -3, OMNISCIENT], TRANSPLANTS] for trial in range(100)], 0)
    shown = [scene["steps"][-1]["size"] for scene in (untested, ours, omniscient)]
    assert shown[0] < shown[1] <= shown[2]
    results = next(step["marks"] for step in ours["steps"] if step["phase"] == "answers")
    passed, failed = (len(ours["lists"][results[style]]) for style in ("passed", "broke"))
    assert abs(passed - failed) <= (passed + failed) ** 0.5  # within one standard deviation of a half
    assert shown == pytest.approx(average, abs=1)
