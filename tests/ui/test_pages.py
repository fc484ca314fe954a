"""What holds for every page."""

import json
import sys

import pytest
from helpers import ROOT, SAMPLES
from streamlit.testing.v1 import AppTest
from visiting import current, decks, exhibit, links, press, run, scenes, settled, visit, words

from stochvis import Graph
from stochvis.formats.saved.scenarios import to_link
from stochvis.generators.probabilities import Probabilities
from stochvis.matching.strategies import STRATEGIES
from stochvis.scenario import Scenario
from stochvis.ui.shell import PAGES
from stochvis.work.records import from_records, to_records
from stochvis.work.settings import VIEWS
from stochvis.work.work import Work


@pytest.fixture
def fresh_process():
    """None of stochvis has been imported, as when a deep link is a server's first request."""

    def forget():
        return {name: sys.modules.pop(name) for name in list(sys.modules) if name.split(".")[0] == "stochvis"}

    loaded = forget()
    yield
    forget()
    sys.modules.update(loaded)


@pytest.mark.parametrize("script", ["app.py", *PAGES.values()])
def test_every_page_opens_on_a_worked_example_with_nothing_run_before_it(fresh_process, script):
    app = run(AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).switch_page(script))
    if "jobs" in app.session_state:
        app = settled(app, 2)
    assert not app.error
    assert script == "app.py" or scenes(app) or decks(app) or app.get("plotly_chart")


def test_the_chosen_graph_and_p_follow_to_other_pages():
    app = exhibit(visit("Graph"), "petersen")
    app = run(run(app.slider("model p").set_value(0.8)).switch_page(PAGES["Rounds"]))
    assert (len(scenes(app)[0]["items"]), set(scenes(app)[0]["p"]), app.slider("p").value) == (15, {0.8}, 0.8)
    first = scenes(app)[0]["exists"]
    assert scenes(press(app, "Draw again"))[0]["exists"] != first
    assert app.number_input("seed").value == 2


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
    assert scenes(visit("Graph", scenario))
    assert visit("Graph", scenario, view="editor").get("bidi_component")
    for name in STRATEGIES:
        last = scenes(visit("Rounds", scenario.changed(strategy=name), work=Work(settings={"conditional": True})))[0][
            "steps"
        ][-1]
        assert last["size"] <= scenario.trace.omniscient
    for view in VIEWS["Compare"].options:
        app = settled(visit("Compare", scenario, view=view), 4 if view == "size" else 20)
        assert app.get("plotly_chart")
        assert "nan" not in words(app).split()


@pytest.mark.parametrize(
    ("kind", "page"), [("matching", "Rounds"), ("packing", "Set packing"), ("kidney", "Kidney exchange")]
)
def test_a_saved_link_opens_on_its_page(kind, page):
    name = f"v1-{kind}.stochvis.json"
    app = visit(page, **{"s": json.loads((SAMPLES / "links.json").read_text("utf-8"))[name]["link"]})
    assert "".join(map(str, scenes(app)[0]["exists"])) == json.loads((SAMPLES / name).read_bytes())["draw"]


def test_a_link_leaves_the_address_once_it_is_out_of_date_and_a_damaged_one_is_explained():
    link = to_link(Scenario.from_gallery("davis"))
    assert "s" not in press(visit("Rounds", **{"s": link}), "Draw again").query_params
    app = visit("Rounds", **{"s": link[:-10]})
    assert ("damaged" in app.error[0].value, len(scenes(app)[0]["items"])) == (True, 78)


@pytest.mark.parametrize(
    ("page", "query", "shown"),
    [
        ("Graph", {"view": "generate", "graph": "grid_3_7"}, {3, 7}),
        ("Graph", {"view": "generate", "graph": "random_21_33_44"}, {21, 33, 44}),
        ("Set packing", {"sets": "random_21_33_4_44"}, {21, 33, 44}),
        ("Kidney exchange", {"pool": "saidman_21_2_44"}, {21, 2, 44}),
    ],
)
def test_the_generator_shows_the_numbers_that_an_address_names(page, query, shown):
    assert shown <= {field.value for field in visit(page, **query).number_input}


@pytest.mark.parametrize(("page", "slot"), [("Set packing", "packing"), ("Kidney exchange", "kidney")])
def test_sets_and_pools_share_like_graphs(page, slot):
    app = visit(page, seed=3)
    app.session_state["to share"] = {"share": 4, "arrangement": None}
    other = visit(page, s=links(run(app))[0].partition("?s=")[2])
    assert (scenes(other), current(other, slot).step) == (scenes(app), 4)


def test_rounds_offers_the_likeliest_only_to_a_strategy_that_could_use_it():
    assert "differ in their chances" not in words(visit("Rounds", p="beta_5_2_1", strategy="edcs"))
    app = press(visit("Rounds", p="beta_5_2_1"), "Hope for the likeliest")
    assert (current(app).ties, "differ in their chances" in words(app)) == ("likeliest", False)
    assert "likeliest" in str(scenes(app)[0]["steps"])


def test_a_link_keeps_the_likeliest_rules_choices_through_a_reload(monkeypatch):
    monkeypatch.delattr("stochvis.matching.likeliest.heaviest_matching")
    (kept,) = json.loads((SAMPLES / "v6-links.json").read_text("utf-8")).values()
    app = visit("Rounds", s=kept["link"])
    restored, losses = from_records(to_records(app.session_state["work"]))
    for each in (current(app), restored.run("matching")):
        assert ([played.matching.tolist() for played in each.trace.rounds], losses) == (kept["outcome"], [])
