import json

import numpy as np
import pytest
from visiting import counted, current, press, run, scenes, settled, visit, words

from stochvis.kidney.experiment import OMNISCIENT, TESTS, TRANSPLANTS, Experiment
from stochvis.kidney.pool import Pool
from stochvis.scenario import KidneyScenario
from stochvis.ui.kidney.rules import adapting_is_idle
from stochvis.work.recipes import Made
from stochvis.work.work import Work


@pytest.mark.parametrize("view", ["figure", "policy"])
def test_the_kidney_experiment_shows_its_charts(view):
    app = settled(visit("Kidney exchange", view=view))
    assert app.get("plotly_chart")
    assert any("not for clinical decisions" in each.value for each in app.caption)


@pytest.mark.parametrize("view", ["pool", "planner"])
def test_every_kidney_control_goes_to_both_ends(view):
    app = visit("Kidney exchange", view=view)
    slot = "kidney" if view == "pool" else view
    if view == "planner":
        app = run(app.selectbox("planner planning").set_value("at-once"))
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


def test_unequal_risk_reaches_the_stage_and_the_swaps_and_needs_no_slider():
    app = visit("Kidney exchange", pool="saidman_20_1_3")
    assert app.selectbox("kidney risk").options == ["One rate", "By PRA"]
    app = run(app.selectbox("kidney risk").set_value("pra"))
    pool = current(app, "kidney").pool
    passes = [0.95 if pra < 0.25 else 0.8 if pra < 0.5 else 0.65 if pra < 0.75 else 0.5 for pra in pool.pra]
    assert scenes(app)[0]["p"] == pytest.approx([passes[v] for _, v in pool.arcs])
    assert not app.slider
    assert any("Published" in each.value and "75–100: 50%" in each.value for each in app.caption)
    graph = current(press(app, "Send its two-way swaps to the Rounds page")).graph
    assert graph.p == pytest.approx([passes[u] * passes[v] for u, v in graph.edges])


def test_a_pool_offers_only_the_risks_that_it_has_numbers_for():
    work, swap = Work(), [(0, 1), (1, 0)]
    work.add("kidney", Made("Chances", Pool.build("ab", swap, p=[0.9, np.nan])))
    app = visit("Kidney exchange", work=work)
    assert (app.selectbox("kidney risk").options, app.slider[0].label) == (
        ["One rate", "The file's p"],
        "f, where p is missing",
    )
    assert "chance of 10% (50% without one)" in scenes(app)[0]["steps"][0]["sentence"]
    work.add("kidney", Made("Bare", Pool.build("ab", swap)))
    app = run(app)
    assert (len(app.error), scenes(app)[0]["p"], app.slider[0].label) == (0, [0.5, 0.5], "Failure rate, f")
    assert "Risk" not in [each.label for each in app.selectbox]
    assert not settled(visit("Kidney exchange", work=work, view="policy", pools="own", risk="pra")).error


def policy_lines(app):
    return {each["name"]: each for each in json.loads(app.get("plotly_chart")[0].proto.spec)["data"] if "name" in each}


def test_the_policy_view_sets_the_ways_that_differ_side_by_side_on_the_same_trials():
    app = settled(visit("Kidney exchange", view="policy", pairs=12, risk="pra"))
    lines, (_, job) = policy_lines(app), app.session_state["jobs"]["policy"]
    assert (list(lines), len(app.slider)) == (["All at once", "Re-planning"], 0)
    for title, replan in [("All at once", False), ("Re-planning", True)]:
        trials = [
            Experiment(pairs=12, risk="pra", replan=replan).outcome((trial, None)) for trial in range(job.done // 2)
        ]
        assert lines[title]["x"] == pytest.approx(np.mean(trials, 0)[:OMNISCIENT, TESTS], abs=0.051)
    app = run(app.radio("experiment planning").set_value("replan"))
    assert (app.session_state["jobs"]["policy"][1], "Planning: re" in words(app)) == (job, True)
    app = settled(run(app.number_input("experiment cycle_cap").set_value(3)))
    assert list(policy_lines(app)) == ["All at once", "Adaptive", "Re-planning"]


def test_adapting_matters_for_swaps_once_two_donors_share_the_arc_back():
    pool = Pool.build("ab", [(0, 1), (0, 1), (1, 0)], givers=["x", "y", "z"], several=[0])
    planned, adaptive = outcomes(pool=pool, cycle_cap=2)
    assert (planned == adaptive, adapting_is_idle(2, 0, 0, pool)) == (False, False)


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


def test_the_adaptive_choice_says_when_it_is_idle_and_then_keeps_the_trials():
    def says_idle(app):
        return any("changes nothing" in caption for caption in app.radio("experiment planning").proto.captions)

    app = visit("Kidney exchange", view="figure", pairs=6)
    _, job = app.session_state["jobs"]["experiment"]
    app = run(app.radio("experiment planning").set_value("adaptive"))
    assert says_idle(app)
    assert app.radio("experiment planning").value == "adaptive"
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
    assert "No test could lead to a transplant." in planner([(0, 1), (1, 2)], replan=True)
    for replan in (False, True):
        assert "Nothing to test: the limit is 0" in planner(swap, most_tests=0, replan=replan)


def test_the_planner_counts_earlier_results_apart_from_its_plan():
    said = planner([(0, 1), (1, 0), (1, 2)], {0: True, 2: False}, rounds=1)
    assert "2 crossmatches for 1 round." in said
    assert "keeps 1 result from outside this plan" in said
    assert "With 1 passed and 1 failed: 1 two-way swap, for 1.0 expected transplants of 2 planned. Proved" in said


def test_the_charts_use_just_the_trials_that_the_panel_counts():
    app = visit("Kidney exchange", view="policy", pairs=20)
    key, job = app.session_state["jobs"]["policy"]
    job.stop()
    said = []
    for tasks in (2, 3):  # a trial has a task for each way of planning
        app.session_state["jobs"]["policy"] = key, (fresh := job.afresh(tasks))
        fresh.result(wait=120)
        said.append(words(run(app)))
    assert counted(app) == "1 trial"
    assert said[0] == said[1]


def test_the_opening_pool_is_small_shows_each_kind_of_exchange_and_has_a_typical_draw():
    app = visit("Kidney exchange")
    scenario, (ours, untested, omniscient) = current(app, "kidney"), scenes(app)
    assert (ours["arrangements"][0], scenario.pool.m <= 30) == ("graph", True)
    titles = " ".join(group["title"] for group in ours["rowGroups"])
    assert all(kind in titles for kind in ("two-way swap", "three-way cycle", "chain"))
    experiment = Experiment(scenario.pool, cycle_cap=3, chain_cap=3, rounds=scenario.rounds)
    average = np.mean([experiment.outcome((trial, 0.5))[[0, -3, OMNISCIENT], TRANSPLANTS] for trial in range(100)], 0)
    shown = [scene["steps"][-1]["size"] for scene in (untested, ours, omniscient)]
    assert shown[0] + 3 <= shown[1] <= shown[2]
    assert average[1] > 2 * average[0]  # so testing matters
    results = next(step["marks"] for step in ours["steps"] if step["phase"] == "answers")
    passed, failed = (len(ours["lists"][results[style]]) for style in ("passed", "broke"))
    assert abs(passed - failed) <= (passed + failed) ** 0.5  # within one standard deviation of a half
    assert shown == pytest.approx(average, abs=1)
