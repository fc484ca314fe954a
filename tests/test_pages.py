"""Every page, without a browser. What the stage would get is read from the component's data."""

import json

import pytest
from helpers import SAMPLES
from streamlit.testing.v1 import AppTest

from stochvis import Graph
from stochvis.cli.launch import start_page
from stochvis.formats.saved.scenarios import to_link
from stochvis.generators.families import FAMILIES
from stochvis.generators.probabilities import MODELS, Probabilities
from stochvis.matching.strategies import STRATEGIES
from stochvis.scenario import Scenario
from stochvis.ui.compare.views import VIEWS as COMPARE_VIEWS
from stochvis.ui.shell import PAGES


def visit(page=None, query=None, **state):
    app = AppTest.from_file(str(start_page()), default_timeout=120)
    if page:
        app.switch_page(PAGES[page].script)
    app.query_params.update(query or {})
    for name, value in state.items():
        app.session_state[name.replace("_", " ")] = value
    return run(app)


def run(app):
    app = app.run()
    assert not app.exception, app.exception[0].stack_trace
    return app


def settled(app):
    """With a few trials of each background job in."""
    for _, job in app.session_state["jobs"].values():
        job.want(min(job.target, max(job.done, 20)))
        job.result(wait=120)
    return run(app)


def scenes(app):
    data = (json.loads(element.proto.json) for element in app.get("bidi_component") if element.proto.json)
    return [each["scene"] for each in data if "scene" in each]


def press(app, label):
    return run(next(button for button in app.button if button.label == label).click())


def words(app):
    return " ".join(element.value for element in app.markdown)


@pytest.mark.parametrize("page", [None, *PAGES])
def test_every_page_opens_on_a_worked_example(page):
    app = visit(page)
    assert not app.error
    assert scenes(app) or settled(app).get("plotly_chart")


def test_the_chosen_graph_and_p_follow_to_other_pages():
    app = run(visit("Graph").radio("exhibit").set_value("petersen"))
    app = run(run(app.slider("model p").set_value(0.8)).switch_page(PAGES["Rounds"].script))
    assert (len(scenes(app)[0]["items"]), set(scenes(app)[0]["p"]), app.slider("p").value) == (15, {0.8}, 0.8)
    first = scenes(app)[0]["exists"]
    assert scenes(press(app, "Draw again"))[0]["exists"] != first
    assert app.number_input("seed").value == 2


@pytest.mark.parametrize("family", [*FAMILIES, "saidman", "sparse"])
def test_every_generator_makes_the_current_graph(family):
    app = visit("Graph", way="Generate")
    app = press(run(app.selectbox("family").set_value(family)), "Generate")
    assert not app.error
    assert len(scenes(app)[0]["items"]) == app.session_state["scenario"].graph.m != 78


def test_a_bad_paste_or_generator_leaves_the_graph_alone():
    app = visit("Graph", way="Paste or upload")
    app = press(run(app.text_area("graph text").set_value("a b\nb a\nb b\nb c")), "Read this list")
    assert "Dropped 1 loop" in app.info[0].value
    app = press(run(app.text_area("graph text").set_value("a b\n**x**")), "Read this list")
    assert [error.value for error in app.error] == [
        'Line 2: an edge needs two vertices, but this line has only ` "**x**". `'
    ]
    app.session_state["way"] = "Generate"
    app = run(run(app).number_input("family random m").set_value(999))
    assert "at most 435 edges" in app.error[0].value
    assert scenes(app)[0]["labels"] == ["a", "b", "c"]


def test_a_pool_on_the_graph_page_is_read_as_a_pool():
    app = visit("Graph", way="Paste or upload")
    app = press(run(app.text_area("graph text").set_value("donor,patient\na,b\nb,a\nb,c")), "Read this list")
    assert "kidney pool" in app.success[0].value
    assert (scenes(app)[0]["items"], scenes(app)[0]["p"], app.session_state["kidney"].pool.m) == (
        [[0, 1]],
        [0.25],
        3,
    )


EDGE_CASES = {
    "no vertices": Scenario("x", Graph.from_edges([])),
    "no edges": Scenario("x", Graph.build("ab", [])),
    "p = 0": Scenario.from_gallery("petersen").changed(probabilities=Probabilities.same(0.0)),
    "p = 1": Scenario.from_gallery("petersen").changed(probabilities=Probabilities.same(1.0), rounds=1),
    "pinned": Scenario.from_gallery("long-path").changed(rounds=50),
}


@pytest.mark.parametrize("case", EDGE_CASES)
def test_edge_cases_give_a_sensible_screen(case):
    scenario = EDGE_CASES[case]
    assert scenes(visit("Graph", scenario=scenario))
    assert visit("Graph", scenario=scenario, way="Editor").get("bidi_component")
    for name in STRATEGIES:
        last = scenes(visit("Rounds", scenario=scenario.changed(strategy=name), conditional=True))[0]["steps"][-1]
        assert last["size"] <= scenario.trace.omniscient
    for view in COMPARE_VIEWS:
        app = settled(visit("Compare", scenario=scenario, compare_view=view))
        assert app.get("plotly_chart")
        assert "nan" not in words(app).split()


@pytest.mark.parametrize("model", MODELS)
def test_probability_models_reach_the_stage_and_appendix_d(model):
    app = run(visit("Graph").selectbox("model").set_value(model))
    assert bool(scenes(app)[0]["vertexP"]) == MODELS[model].title.startswith("Per vertex")
    app = settled(visit("Compare", scenario=app.session_state["scenario"], compare_view="Weak vertices"))
    assert "Vacuous" in words(run(app.slider("delta").set_value(1.0)))


@pytest.mark.parametrize("view", COMPARE_VIEWS)
def test_trials_can_be_added_one_by_one(view):
    app = settled(press(settled(visit("Compare", compare_view=view)), "Start over"))
    assert "**1 trial.**" in words(app)
    assert "**2 trials.**" in words(settled(press(app, "One more trial")))


def test_an_unrelated_control_does_not_redo_the_trials():
    app = settled(visit("Compare", compare_view="Theory"))
    job = app.session_state["jobs"]["compare"][1]
    assert "3.1 million" in app.table[0].value.to_string()
    assert run(app.slider("epsilon").set_value(0.3)).session_state["jobs"]["compare"][1] is job
    assert run(app.slider("p").set_value(0.3)).session_state["jobs"]["compare"][1] is not job
    assert not job.running


@pytest.mark.parametrize("name", ["example-3.1", "example-a.1", "theorem-5.2"])
def test_a_counterexample_shows_both_strategies_on_one_draw(name):
    app = visit("Counterexamples", counterexample=name)
    loser, adaptive = scenes(app)
    assert loser["exists"] == adaptive["exists"]
    assert loser["lists"][loser["steps"][-1]["vertices"]["starved"]]
    app.session_state["jobs"][name][1].stop()


def test_impossible_counterexamples_are_explained():
    app = run(visit("Counterexamples").number_input("example-3.1 size").set_value(13))
    assert "must be even" in app.error[0].value


@pytest.mark.parametrize("instance", ["random", "planted", "three-dimensional", "stuck", "pool", "graph"])
def test_every_packing_instance_plays_with_every_strategy(instance):
    app = press(run(visit("Set packing").selectbox("instance").set_value(instance)), "Use this instance")
    for strategy in ("adaptive", "non-adaptive", "exact"):
        app = run(app.selectbox("packing strategy").set_value(strategy))
        assert scenes(app)[0]["steps"][-1]["phase"] == "done"
    app.session_state["packing view"] = "Many trials"
    assert "Solving each round exactly" in words(settled(run(app)))


@pytest.mark.parametrize("view", ["The paper's figure", "Policy"])
def test_the_kidney_experiment_shows_its_charts(view):
    app = settled(visit("Kidney exchange", kidney_view=view))
    assert app.get("plotly_chart")
    assert "not for clinical decisions" in app.caption[0].value


@pytest.mark.parametrize("view", ["One pool", "Your own pool"])
def test_every_kidney_control_goes_to_both_ends(view):
    app = visit("Kidney exchange", kidney_view=view)
    for kind, key in [
        ("number_input", "kidney cycle_cap"),
        ("number_input", "kidney chain_cap"),
        ("number_input", "rounds"),
        ("slider", "kidney failure"),
    ]:
        for end in ("min", "max"):
            widget = getattr(app, kind)(key)
            app = run(widget.set_value(type(widget.value)(getattr(widget, end))))
            assert not app.error


def test_a_pools_swaps_go_to_the_rounds_page():
    app = press(visit("Kidney exchange"), "Send its two-way swaps to the Rounds page")
    assert set(app.session_state["scenario"].graph.p) == {0.25}


@pytest.mark.parametrize(
    ("kind", "page"), [("matching", "Rounds"), ("packing", "Set packing"), ("kidney", "Kidney exchange")]
)
def test_a_saved_link_opens_on_its_page(kind, page):
    name = f"v1-{kind}.stochvis.json"
    app = visit(page, {"s": json.loads((SAMPLES / "links.json").read_text())[name]["link"]})
    assert "".join(map(str, scenes(app)[0]["exists"])) == json.loads((SAMPLES / name).read_bytes())["draw"]


def test_a_link_leaves_the_address_once_it_is_out_of_date_and_a_damaged_one_is_explained():
    link = to_link(Scenario.from_gallery("davis"))
    assert "s" not in press(visit("Rounds", {"s": link}), "Draw again").query_params
    app = visit("Rounds", {"s": link[:-10]})
    assert ("damaged" in app.error[0].value, len(scenes(app)[0]["items"])) == (True, 78)


def test_a_lesson_step_has_an_address():
    app = visit("Classroom", {"lesson": "augmenting-paths", "step": "3"})
    assert "a path of 9 edges" in words(app)
    assert press(app, "Continue").query_params["step"] in ("4", ["4"])
    assert "no lesson" in visit("Classroom", {"lesson": "juggling"}).error[0].value
