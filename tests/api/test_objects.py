"""Python's objects get the same answers as the same things in files."""

import io
import json
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import stochvis
from stochvis import Graph, InputError

EDGES = pd.DataFrame({"source": [1, 2, 3], "target": [2.0, 3.0, 4.0], "p": [0.9, 0.2, 0.4]})
ARCS = pd.DataFrame({"donor": list("abcd"), "patient": list("badc"), "score": [1, 2, 3, np.nan]})


def chances(graph):
    return {"".join(pair): p for pair, p in zip(graph.labelled(), graph.p.tolist(), strict=True)}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "mark", [{"result": "failed"}, {"compatible": False}, {"p": 0}, {"Status": "incompatible"}, {}]
)
def test_a_digraph_clears_as_its_graphml_does(mark):
    pool, text = nx.DiGraph([("a", "b", mark), ("b", "a")]), io.BytesIO()
    nx.write_graphml(pool, text)
    filed = stochvis.read(io.BytesIO(text.getvalue()), kind="pool")
    assert stochvis.clear(pool).transplants == stochvis.clear(filed).transplants == (0 if mark else 2)


@pytest.mark.parametrize(
    ("flag", "transplants"),
    [(np.nan, 0), (pd.NA, 0), (None, 0), ("no", 0), (0, 0), (np.True_, 1), ("yes", 1), (1.0, 1)],
)
def test_who_is_an_altruist(flag, transplants):
    pool = nx.DiGraph([("a", "b", {"score": pd.NA})])
    pool.add_node("a", altruist=flag, label="Ada")
    assert (stochvis.clear(pool).chains, stochvis.clear(pool).notes) == ([["a", "b"]] * transplants, [])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "edges",
    [
        EDGES,
        EDGES[["p", "target", "source"]].iloc[::-1].iloc[::-1].set_axis([7, 5, 9]),
        EDGES.set_index(["source", "target"]),
        {(1, 2): 0.9, (2.0, 3): 0.2, (np.int64(3), 4): 0.4},
        [(1, 2, {"p": 0.9}), (2, 3, 0.2), (3, 4, {"probability": "40%"})],
        {1: {2: {"p": 0.9}}, 2: {3: {"p": 0.2}}, 3: {4: 0.4}},
    ],
)
def test_edges_bring_their_probabilities(edges):
    assert chances(Graph.from_edges(edges)) == {"12": 0.9, "23": 0.2, "34": 0.4}
    assert chances(Graph.from_edges(edges, p=[0.1, 0.2, 0.3])) == {"12": 0.1, "23": 0.2, "34": 0.3}


@pytest.mark.parametrize("missing", [None, np.nan, pd.NA])
def test_a_missing_name_is_no_vertex(missing):
    for make in (
        Graph.from_edges,
        lambda rows: Graph.from_edges(pd.DataFrame(rows, columns=["u", "v"])),
        stochvis.pack,
    ):
        with pytest.raises(InputError, match=r"name|two vertices"):
            make([("a", "b"), ("b", missing)])


@pytest.mark.filterwarnings("ignore")
def test_a_frame_is_taken_wherever_a_table_is():
    assert stochvis.omniscient(EDGES).mean == pytest.approx(0.9 + 0.4 + 0.1 * 0.6 * 0.2)
    assert stochvis.run(pd.DataFrame([[0, 1], [1, 2]])).graph.labelled() == [["0", "1"], ["1", "2"]]
    for network in (nx.path_graph(4), nx.path_graph("abcd")):
        assert stochvis.run(nx.to_pandas_adjacency(network)).graph.labelled() == Graph.from_networkx(network).labelled()
    assert stochvis.clear(ARCS, objective="score").score == 7
    long = pd.DataFrame({"set": ["x", "x", "y", "y"], "member": list("abcd")})
    for sets in (long, long.groupby("set").agg(list), pd.DataFrame([list("ab"), list("cd")])):
        assert stochvis.pack(sets, p=1).packing == [["a", "b"], ["c", "d"]]


@pytest.mark.parametrize(("passed", "failed"), [("passed", "failed"), (True, False)])
def test_a_plans_own_frame_comes_back_as_its_results(passed, failed):
    frame = stochvis.plan_crossmatches(ARCS, replan=True).to_frame()
    frame["result"] = [{"a": failed, "b": None}.get(donor, passed) for donor in frame["donor"]]
    for results in (frame, *[io.StringIO(frame.to_csv())] * isinstance(passed, str)):
        plan = stochvis.plan_crossmatches(ARCS, results=results, replan=True)
        assert (plan.cycles, plan.expected, plan.crossmatches) == ([["c", "d"]], 2, [])


@pytest.mark.parametrize(
    "sets",
    [
        {"e1": ["a", "b"], "e2": {"c", "d"}},
        {"e1": {"members": ["a", "b"], "p": 1}, "e2": "cd"},
        {("a", "b"): 1, frozenset("cd"): 1.0},
        nx.Graph(["ab", "cd"]).edges,
    ],
)
def test_a_dictionary_of_sets_packs_its_sets(sets):
    assert stochvis.pack(sets, p=1).packing == [["a", "b"], ["c", "d"]]


def test_two_and_two_point_nought_are_one_element_and_a_key_may_have_its_p():
    assert len(stochvis.pack([(1, 2), (2.0, 3)], p=1).packing) == 1
    assert stochvis.pack({("a", "b"): 0.9}).graph.p.tolist() == [0.9]


def test_what_from_networkx_does_not_use_is_said():
    weak = nx.Graph(["ab"])
    weak.add_node("a", p=0.1)
    for network, said, p in [
        (nx.Graph([("a", "b", {"probability": 0.9})]), '"probability" was not used', 0.5),
        (weak, "vertices' attribute", 0.5),
        (nx.MultiGraph([("a", "b", {"p": 0.9}), ("a", "b", {"p": 0.1})]), "the first was kept", 0.9),
        (nx.DiGraph(["ab"]), "Directions", 0.5),
    ]:
        with pytest.warns(UserWarning, match=said) as warned:
            assert stochvis.run(network).graph.p.tolist() == [p]
        assert [each.filename for each in warned] == [__file__]
    named = nx.Graph([("a", "b", {"odds": 0.9})])
    assert Graph.from_networkx(named, p="odds").p.tolist() == [0.9]
    with pytest.raises(InputError, match='No edge has an attribute "od"'):
        Graph.from_networkx(named, p="od")


@pytest.mark.filterwarnings("ignore")
def test_read_takes_an_open_file_and_a_columns_number(tmp_path):
    (path := tmp_path / "g.txt").write_text("a b 0.3\nb c 0.8")
    for mode in ("r", "rb"):
        with path.open(mode) as file:
            assert chances(stochvis.read(file, p_column=3)) == {"ab": 0.3, "bc": 0.8}
    for arguments, cause in [({}, "closed file"), ({"format": 3}, "takes a name"), ({"header": "no"}, "True or False")]:
        with pytest.raises(InputError, match=cause):
            stochvis.read(file, **arguments)


def test_numpys_numbers_are_saved_and_every_result_is_pickled(tmp_path):
    graph, three, half = nx.petersen_graph(), np.int64(3), np.float32(0.5)
    traces = [
        stochvis.run(graph, rounds=three, seed=three),
        stochvis.pack(["abc"], seed=three, p=half, structure_size=three),
    ]
    for trace in traces:
        trace.save(tmp_path / "run.json")
        assert stochvis.read(tmp_path / "run.json", kind="run").to_dict() == trace.to_dict()
    results = [
        *traces,
        *(
            stochvis.counterexample(name, np.int64(16), rounds=three, trials=three, seed=three)
            for name in ("example-3.1", "example-a.1", "theorem-5.2")
        ),
        stochvis.compare(graph, rounds=three, trials=three, seed=three),
        stochvis.best(nx.path_graph(3), three),
        stochvis.clear(ARCS, three, three, failure=half),
        stochvis.plan_crossmatches(ARCS, three, seed=three, most_tests=three),
        stochvis.kidney_experiment(ARCS, rounds=three, trials=three, seed=three, failure=half),
    ]
    for result in results:
        assert json.dumps(pickle.loads(pickle.dumps(result)).to_dict()) == json.dumps(result.to_dict())


def test_a_key_without_neighbours_is_still_a_vertex():
    graph = stochvis.Graph.from_edges({"a": ["b"], "c": [], "b": []}, p=0.3)
    assert (graph.labels, graph.labelled(), graph.p.tolist()) == (("a", "b", "c"), [["a", "b"]], [0.3])


def test_an_error_value_is_refused_even_after_names_that_look_alike(tmp_path):
    (tmp_path / "edges.csv").write_text("source,target\nAda,ada\nAda,Bo\nBo,#N/A\n")
    with pytest.raises(stochvis.InputError, match="#N/A"):
        stochvis.read(tmp_path / "edges.csv")
