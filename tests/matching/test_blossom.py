import networkx as nx
import numpy as np
import pytest
from helpers import is_matching, random_graph, reference_size, seeded

from stochvis import Graph
from stochvis.generators.families import FAMILIES
from stochvis.matching.maximum import maximum_matching, maximum_size, maximum_sizes


def nested_blossoms(rng, depth):
    """Odd cycles of odd cycles, with a near-perfect matching that misses only vertex 0."""
    pairs, matched, count = [], [], 0

    def blossom(level):
        nonlocal count
        if level == 0 or (level < depth and rng.random() < 0.3):
            count += 1
            return [count - 1]
        parts = [blossom(level - 1) for _ in range(rng.choice([3, 5]))]
        for i, part in enumerate(parts):
            following = parts[(i + 1) % len(parts)]
            if i % 2:
                matched.append((part[0], following[0]))
            else:
                pairs.append((rng.choice(part), rng.choice(following)))
        return [v for part in parts for v in part]

    blossom(depth)
    return count, pairs + matched, matched


def test_sizes_agree_with_networkx_on_thousands_of_graphs():
    for rng in seeded(3000):
        graph = random_graph(rng)
        expected = reference_size(graph)
        assert maximum_size(graph, np.ones(graph.m, bool)) == expected
        for matching in (maximum_matching(graph), maximum_matching(graph, rng=rng)):
            assert is_matching(graph, matching)
            assert len(matching) == expected


def test_the_only_augmenting_path_is_found_through_nested_blossoms():
    for rng in seeded(1000):
        n, pairs, matched = nested_blossoms(rng, depth=int(rng.integers(1, 5)))
        # A blossom minus any one vertex has a perfect matching, so one pendant vertex completes it.
        name = rng.permutation(n + 1)
        graph = Graph.build(map(str, range(n + 1)), name[np.array([*pairs, (rng.integers(n), n)])])
        number = {frozenset(pair): edge for edge, pair in enumerate(graph.edges.tolist())}
        start = np.array([number[frozenset(name[list(pair)].tolist())] for pair in matched])
        matching = maximum_matching(graph, start=start, rng=rng)
        assert is_matching(graph, matching)
        assert 2 * len(matching) == n + 1 == 2 * maximum_size(graph, np.ones(graph.m, bool))


def test_a_warm_start_keeps_its_vertices_and_respects_the_mask():
    for rng in seeded(1000):
        graph = random_graph(rng)
        among = rng.random(graph.m) < 0.7
        start = maximum_matching(graph, among & (rng.random(graph.m) < 0.5), rng=rng)
        matching = maximum_matching(graph, among, start=start)
        assert is_matching(graph, matching)
        assert among[matching].all()
        assert len(matching) == reference_size(graph, among)
        assert set(graph.edges[start].ravel()) <= set(graph.edges[matching].ravel())


def test_a_maximum_start_is_left_alone():
    for rng in seeded(100):
        graph = random_graph(rng)
        start = maximum_matching(graph, rng=rng)
        assert maximum_matching(graph, start=start).tolist() == start.tolist()


@pytest.mark.parametrize(
    "network",
    [
        nx.random_regular_graph(3, 300, seed=1),
        nx.gnm_random_graph(300, 700, seed=1),
        nx.grid_2d_graph(15, 17),
        nx.ring_of_cliques(40, 5),
        nx.barabasi_albert_graph(300, 2, seed=1),
    ],
)
def test_a_batch_of_draws_agrees_with_networkx(network):
    graph = Graph.from_networkx(network)
    draws = np.random.default_rng(0).random((8, graph.m)) < np.linspace(0, 1, 8)[:, None]
    sizes = maximum_sizes(graph, draws)
    assert sizes.tolist() == [reference_size(graph, draw) for draw in draws]


def test_a_graph_without_vertices_has_the_empty_matching():
    assert len(maximum_matching(Graph.from_edges([]))) == 0


def test_gathering_a_large_graphs_edges_changes_no_tie(monkeypatch):
    graph, matchings = FAMILIES["random"].generate(n=301, m=900), []
    for cached in (0, 10**9):
        monkeypatch.setattr("stochvis.matching.maximum.CACHED_EDGES", cached)
        matchings.append(maximum_matching(graph, np.arange(900) % 3 > 0, rng=np.random.default_rng(1)).tolist())
    assert matchings[0] == matchings[1]
