"""Each entry's description is true."""

import itertools
from collections import Counter

import networkx as nx

import stochvis
from stochvis.generators.gallery import GALLERY, exhibit


def network(name):
    return exhibit(name).to_networkx()


def test_the_real_networks():
    karate = network("karate")
    assert Counter(frozenset(karate[v]) for v in karate if len(karate[v]) == 2).most_common(1)[0][1] == 5
    assert "five members" in GALLERY["karate"].about
    assert (
        f"{sum(degree == 1 for _, degree in network('les-miserables').degree)} minor" in GALLERY["les-miserables"].about
    )
    assert sorted(map(len, nx.bipartite.sets(network("davis")))) == [14, 18]


def test_the_couples_are_the_florentine_network_with_no_edges_that_cross():
    def turn(a, b, c):
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    graph = exhibit("couples")
    assert (graph.edges.tolist(), set(map(len, graph.labels))) == (exhibit("florentine").edges.tolist(), {1})
    for (a, b), (c, d) in itertools.combinations(graph.positions[graph.edges], 2):
        assert turn(a, b, c) * turn(a, b, d) >= 0 or turn(c, d, a) * turn(c, d, b) >= 0


def test_any_two_perfect_matchings_of_the_petersen_graph_share_an_edge():
    graph = network("petersen")
    perfect = [set(each) for each in itertools.combinations(graph.edges, 5) if nx.is_perfect_matching(graph, set(each))]
    assert len(perfect) == 6
    assert all(a & b for a, b in itertools.combinations(perfect, 2))
    assert stochvis.omniscient(exhibit("petersen")).exact


def story(name):
    trace = stochvis.run(exhibit(name))
    return [
        tuple(
            " ".join(map("".join, trace.graph.labelled(edges))) for edges in (each.queried, each.failed, each.matching)
        )
        for each in trace.rounds
        if len(each.queried)
    ]


def test_the_pinned_graphs_tell_their_stories():
    assert story("long-path") == [
        ("ab cd ef gh ij kl", "ab kl", "cd ef gh ij"),
        ("bc de fg hi jk", "", "bc de fg hi jk"),
    ]
    assert story("odd-cycle") == [("ab cd ef gh ij", "ab ij", "cd ef gh"), ("bc de fg hi", "", "bc de fg hi")]
    assert [
        (len(asked.split()), len(failed.split()), matching) for asked, failed, matching in story("useful-failure")
    ] == [
        (2, 1, "ab"),
        (2, 1, "ab"),
        (2, 1, "ae bd"),
    ]
