"""Independent references that several test files use."""

import networkx as nx
import numpy as np

from stochvis import Graph


def reference_size(graph, edges=None):
    """The size of a maximum matching of the numbered edges, by networkx."""
    pairs = graph.edges if edges is None else graph.edges[edges]
    return len(nx.max_weight_matching(nx.Graph(pairs.tolist()), maxcardinality=True))


def is_matching(graph, edges):
    ends = graph.edges[edges].ravel().tolist()
    return len(ends) == len(set(ends))


def random_graph(rng, most=24, p=0.5):
    n = int(rng.integers(2, most))
    pairs = rng.integers(n, size=(int(rng.integers(0, 3 * n)), 2))
    return Graph.build(map(str, range(n)), pairs, p)


def edge_set(graph):
    return {frozenset(pair) for pair in graph.labelled()}


def seeded(count):
    return (np.random.default_rng(seed) for seed in range(count))
