import re
from dataclasses import replace

import pytest
from visiting import counted, current, press, run, scenes, settled, visit, words

import stochvis
from stochvis.generators.growing import GROWING, SIZES
from stochvis.generators.probabilities import MODELS
from stochvis.work.settings import VIEWS


@pytest.mark.parametrize("model", MODELS)
def test_probability_models_reach_the_stage_and_appendix_d(model):
    app = run(visit("Graph").selectbox("model").set_value(model))
    assert bool(scenes(app)[0]["vertexP"]) == MODELS[model].title.startswith("Per vertex")
    app = settled(visit("Compare", current(app), view="weak"))
    assert "Vacuous" in words(run(app.slider("delta").set_value(1.0)))


@pytest.mark.parametrize("view", VIEWS["Compare"].options)
def test_trials_can_be_added_one_by_one(view):
    app = settled(press(visit("Compare", view=view), "Start over"))
    assert counted(app) == "1 trial"
    assert counted(settled(press(app, "One more trial"))) == "2 trials"


def test_an_unrelated_control_does_not_redo_the_trials():
    app = settled(visit("Compare", view="theory"))
    job = app.session_state["jobs"]["compare"][1]
    assert "3.1 million" in app.table[0].value.to_string()
    assert run(app.slider("epsilon").set_value(0.3)).session_state["jobs"]["compare"][1] is job
    assert run(app.slider("p").set_value(0.3)).session_state["jobs"]["compare"][1] is not job
    assert not job.running


def test_the_theory_view_says_how_loose_the_proof_is_and_what_it_does_not_cover():
    app = settled(visit("Compare", view="theory"))
    assert "after **4,285** rounds" in words(app)
    assert "Assadi, Khanna and Li" in words(app)
    app = settled(run(app.selectbox("graph").set_value("long-path")))
    assert "does not cover pinned edges" in app.table[0].value.to_string()
    assert "promises" not in words(app)


def test_the_size_view_fills_in_up_to_its_largest_graph(monkeypatch):
    monkeypatch.setitem(GROWING, "denser", replace(GROWING["denser"], sizes=SIZES))
    app = settled(visit("Compare", view="size"), len(SIZES))
    assert re.search(r"gets about 9\d% at 30 vertices, and about 9\d% at 100,000", words(app))
    assert len(app.get("plotly_chart")) == 3


def test_unequal_chances_bring_an_offer_of_the_likeliest_and_then_both_rules():
    assert "differ in their chances" not in words(settled(visit("Compare")))
    app = settled(visit("Compare", graph="karate", p="edges_0.05_0.95_1"))
    assert "differ in their chances" in words(app)
    app = settled(press(app, "Hope for the likeliest"))
    assert (current(app).ties, "differ in their chances" in words(app)) == ("likeliest", False)
    app = settled(run(app.toggle("both rules").set_value(True)), 200)
    found = re.search(r"gets about (\d+)% by hoping for the likeliest, and about (\d+)%", words(app).replace("\\", ""))
    for share, ties in zip(found.groups(), ("likeliest", "grow"), strict=True):
        ours = stochvis.compare(current(app).graph, ["adaptive"], 1, 200, ties=ties).to_frame()["ratio"][0]
        assert float(share) == pytest.approx(100 * ours, abs=0.5)


@pytest.mark.parametrize("view", VIEWS["Compare"].options)
def test_every_view_takes_both_rules(view):
    app = visit("Compare", view=view, p="beta_5_2_1", rounds="2", ties="likeliest", both="yes")
    app = settled(press(app, "Start over"))
    assert (len(app.get("plotly_chart")) > 0, list(app.error)) == (True, [])


def test_a_folded_view_opens_from_the_menu_and_then_stands_with_the_leading_ones():
    app = visit("Compare")
    assert app.segmented_control[0].options == ["Convergence", "Size", "Theory"]
    app = run(app.menu_button("more views").click("Heat map"))
    assert (app.segmented_control[0].value, app.segmented_control[0].options[-1]) == ("heat-map", "Heat map")


def test_theory_opens_where_its_lemmas_say_something_and_links_to_the_proofs():
    app = settled(visit("Compare", view="theory"), tasks=10**6)  # all of them, since the rounds depend on how many
    assert [int(each) for each in re.findall(r"From round (\d) the bound is at or below zero", words(app))] == [4, 3]
    queries = [link.proto.query_string for link in app.get("page_link")]
    assert all(any(f"lesson={name}" in query for query in queries) for name in ("proof-adaptive", "proof-non-adaptive"))
