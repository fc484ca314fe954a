import networkx as nx
import pytest

import stochvis
from stochvis import Graph, InputError
from stochvis.matching.graph import EXISTS, FAILS


def test_edges_are_canonical_and_keep_their_probabilities():
    graph = Graph.build("abc", [(2, 1), (1, 1), (1, 0), (1, 2)], [0.1, 0.2, 0.3, 0.4])
    assert graph.edges.tolist() == [[0, 1], [1, 2]]
    assert graph.p.tolist() == [0.3, 0.1]


def test_networkx_goes_there_and_back():
    network = nx.Graph([("a", "b", {"p": 0.2}), ("b", "c", {"weight": 0.9})])
    network.add_node("alone")
    graph = Graph.from_networkx(network)
    assert graph.p.tolist() == [0.2, 0.5]
    assert Graph.from_networkx(graph.to_networkx()).digest == graph.digest
    assert Graph.from_networkx(network, p=1).p.tolist() == [1, 1]


def test_directions_and_parallel_edges_merge():
    with pytest.warns(UserWarning, match="Directions"):
        assert Graph.from_networkx(nx.MultiDiGraph([(0, 1), (1, 0), (0, 1), (1, 1)])).labelled() == [["0", "1"]]


def test_pins_outweigh_probabilities():
    graph = Graph.build("abcd", [(0, 1), (2, 3)], pins=[EXISTS, FAILS])
    for p in (0, 0.5, 1):
        assert stochvis.run(graph.with_p(p)).existing.tolist() == [0]
        assert stochvis.omniscient(graph.with_p(p)).mean == 1


@pytest.mark.parametrize("p", [-0.1, 1.5, float("nan"), "half", [0.1, 0.2, 0.3]])
def test_a_bad_probability_is_refused(p):
    with pytest.raises(InputError, match="p must be"):
        Graph.from_edges(["ab", "bc"], p=p)


def test_vertices_that_print_alike_are_refused():
    with pytest.raises(InputError, match='both called "1"'):
        Graph.from_networkx(nx.Graph([(1, "1")]))
