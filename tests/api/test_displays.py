"""What a notebook gets, and what an editor sees."""

import base64
import inspect
import re
import subprocess
import sys
from html import unescape
from itertools import pairwise
from xml.etree import ElementTree

import networkx as nx
import pytest
from helpers import AWKWARD, ROOT
from own_strategies import greedy

import stochvis
from stochvis import Graph
from stochvis.api.given import as_pool, as_sets
from stochvis.view.style import palette

GRAPH = Graph.from_edges(pairwise(AWKWARD))
POOL = nx.DiGraph(nx.path_graph(AWKWARD))
PICTURES = {
    "graph": lambda: GRAPH,
    "pool": lambda: as_pool(POOL),
    "sets": lambda: as_sets(pairwise(AWKWARD)),
    "nothing": lambda: Graph.from_edges([]),
    "run": lambda: stochvis.run(GRAPH, greedy),
    "idle run": lambda: stochvis.run(GRAPH, lambda known: []),
    "pack": lambda: stochvis.pack(GRAPH),
    "counterexample": lambda: stochvis.counterexample("example-a.1", 8, greedy, trials=3),
}
OTHERS = {
    "compare": lambda: stochvis.compare(GRAPH, ["adaptive", "edcs"], trials=1),
    "clear": lambda: stochvis.clear(POOL),
    "plan": lambda: stochvis.plan_crossmatches(POOL),
    "experiment": lambda: stochvis.kidney_experiment(POOL, trials=2, rounds=1),
}


@pytest.mark.parametrize("name", PICTURES | OTHERS)
def test_a_display_is_brief_keeps_labels_as_text_and_loads_nothing(name):
    thing = (PICTURES | OTHERS)[name]()
    html = thing._repr_html_()
    assert len(repr(thing)) < 120
    assert not re.search("<script|<b>x", html)
    assert all(source.startswith("data:") for source in re.findall(' src="([^"]*)', html))
    for page in map(unescape, re.findall('sandbox="allow-scripts allow-downloads".* srcdoc="([^"]*)"', html)):
        assert ("default-src 'none'" in page, page.count("</script>"), "<b>x" in page) == (True, 2, False)
    assert ("srcdoc" in html) == (name not in ("clear", "plan"))
    if name in PICTURES:
        assert base64.b64decode(re.search('base64,([^"]*)">', html)[1]).decode() == thing._repr_svg_()
        assert not ElementTree.fromstring(thing._repr_svg_()).findall(".//{*}b")


def test_the_still_picture_shows_how_the_run_ended():
    trace = stochvis.run(stochvis.read("karate"), greedy)
    picture, colours = ElementTree.fromstring(trace._repr_svg_()), palette(dark=False)
    lines = {path.get("stroke"): path.get("d").count("M") for path in reversed(picture.findall("{*}path"))}
    asked = len(trace.queried_after(5))
    failed = sum(len(each.failed) for each in trace.rounds)
    assert [lines[colours[hue]] for hue in ("blue", "red", "grey")] == [len(trace.matching), failed, 78 - asked]
    assert sum(dot.get("fill") == colours["blue"] for dot in picture.findall("{*}circle")) == 2 * len(trace.matching)


def lines_of(figure):
    return {line.name: list(line.y) for line in figure.data if line.name}


def test_tables_and_figures_hold_the_results_numbers():
    result = stochvis.compare(stochvis.read("karate"), ["adaptive", greedy], 3, 20)
    rows, frame = result.to_dict()["strategies"], result.to_frame()
    assert list(lines_of(result.figure()).values()) == [[row["ratio"] for row in each] for each in rows.values()]
    assert frame.query("strategy == 'greedy'")[["ratio_low", "ratio_high"]].values.tolist() == [
        row["interval"] for row in rows["greedy"]
    ]
    assert len({line.line.color for line in result.figure().data if line.name}) == 2


def test_the_other_tables_and_figures_do_too():
    trace = stochvis.run(stochvis.read("karate"), greedy)
    sizes = [len(each.matching) for each in trace.rounds]
    assert (trace.to_frame()["Matched"].tolist(), lines_of(trace.figure())) == (sizes, {"Matched": [0, *sizes]})
    example = stochvis.counterexample("theorem-5.2", 8, greedy, trials=9)
    ratios = [example.to_dict()[name] for name in ("ratio", "adaptive_ratio")]
    assert list(example.figure().data[0].y) == example.to_frame()["ratio"].tolist() == ratios
    experiment = stochvis.kidney_experiment(POOL, trials=4, rounds=2)
    assert lines_of(experiment.figure()) == {"f = 0.5": experiment.to_frame()["ratio"].tolist()}
    assert list(stochvis.clear(nx.DiGraph(["ab"])).to_frame()) == ["kind", "number", "donor", "patient"]


def test_every_public_name_has_types_an_example_and_a_place_in_the_reference():
    reference = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    assert dir(stochvis) == sorted(stochvis.__all__)
    for name in set(stochvis.__all__) - {"InputError"}:
        thing = getattr(stochvis, name)
        assert (">>> " in thing.__doc__, f"`{name}" in reference) == (True, True), name
        assert inspect.isclass(thing) or set(inspect.signature(thing).parameters) < set(thing.__annotations__)
    for make in [PICTURES["run"], PICTURES["pack"], PICTURES["counterexample"], *OTHERS.values()]:
        result = make()
        methods = [getattr(result, name) for name in ("to_dict", "to_frame", "figure", "save") if hasattr(result, name)]
        assert all(">>> " in method.__doc__ for method in methods)


def test_importing_is_instant_and_nothing_imports_streamlit():
    code = (
        "import sys, stochvis; print('numpy' in sys.modules); from stochvis import *; print('pandas' in sys.modules);"
        "import stochvis.api.display; print('streamlit' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["False"] * 3


def test_a_chart_has_its_numbers_as_text_beside_its_frame():
    result = stochvis.compare(GRAPH, ["adaptive"], rounds=2, trials=5)
    numbers = result._repr_html_().partition("<summary>Numbers</summary>")[2]
    for row in result.to_dict()["strategies"]["adaptive"]:
        assert f"<td>{row['ratio']:.4g}</td>" in numbers
