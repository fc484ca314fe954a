import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist

import stochvis
from stochvis import Graph, InputError
from stochvis.generators.families import FAMILIES
from stochvis.generators.gallery import GALLERY, exhibit
from stochvis.generators.layouts import laid_out


def network(name, **values):
    return FAMILIES[name].generate(**values).to_networkx()


def test_families_are_what_they_say():
    assert nx.is_isomorphic(network("grid", rows=3, columns=5), nx.grid_2d_graph(3, 5))
    assert nx.is_isomorphic(network("path", n=9), nx.path_graph(9))
    assert nx.is_isomorphic(network("cycle", n=9), nx.cycle_graph(9))
    assert nx.is_isomorphic(network("complete", n=7), nx.complete_graph(7))
    assert nx.is_isomorphic(network("random", n=9, m=36), nx.complete_graph(9))
    assert nx.is_isomorphic(network("bipartite", top=3, bottom=4, m=12), nx.complete_bipartite_graph(3, 4))
    assert {degree for _, degree in network("regular", n=20, degree=17).degree} == {17}
    assert network("preferential", n=30, links=2).number_of_edges() == 56
    near = FAMILIES["geometric"].generate()
    joined = nx.to_numpy_array(near.to_networkx(), weight=None)[np.triu_indices(near.n, 1)] > 0
    assert pdist(near.positions)[joined].max() < pdist(near.positions)[~joined].min() + 0.003  # positions are rounded


@pytest.mark.parametrize("name", FAMILIES)
def test_a_seed_fixes_the_graph(name):
    family = FAMILIES[name]
    assert family.generate(3).digest == family.generate(3).digest
    assert (family.generate(3).digest != family.generate(4).digest) == family.random


@pytest.mark.parametrize(
    ("name", "values", "cause"),
    [
        ("random", {"n": 4, "m": 7}, "at most 6 edges"),
        ("regular", {"n": 5, "degree": 3}, "must be even"),
        ("regular", {"n": 200_000, "degree": 100}, "limit"),
        ("grid", {"rows": 1000, "columns": 1000}, "limit"),
        ("complete", {"n": 5000}, "from 1 to 2,000"),
    ],
)
def test_impossible_graphs_are_refused(name, values, cause):
    with pytest.raises(InputError, match=cause):
        FAMILIES[name].generate(**values)


@pytest.mark.parametrize(
    "graph",
    [
        *map(exhibit, GALLERY),
        *(
            Graph.from_networkx(each)
            for each in (
                nx.star_graph(30),
                nx.empty_graph(5),
                nx.gnm_random_graph(60, 25, 1),
                nx.path_graph(3),
                nx.gnm_random_graph(250, 900, 1),
                nx.path_graph(500),
                nx.gnm_random_graph(900, 500, 1),
            )
        ),
    ],
)
def test_no_vertex_hides_another(graph):
    assert pdist(laid_out(graph).positions).min() > 0


def test_the_staged_graphs_tell_their_stories():
    assert stochvis.run(exhibit("long-path")).rounds[1].paths.lengths.tolist() == [9]
    assert stochvis.run(exhibit("odd-cycle")).rounds[1].paths.lengths.tolist() == [7]
    assert not nx.is_bipartite(exhibit("odd-cycle").to_networkx())
    trace = stochvis.run(exhibit("useful-failure"))
    assert [played.paths.whole_in(trace.exists).tolist() for played in trace.rounds[1:3]] == [
        [False],
        [False],
    ]
    assert [len(played.matching) for played in trace.rounds[:3]] == [1, 1, 2]
