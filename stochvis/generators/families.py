"""Families of graphs, each with its parameters and a layout that suits it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import networkx as nx
import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from stochvis.errors import InputError
from stochvis.generators import layouts
from stochvis.generators.parameters import Parameter, checked
from stochvis.limits import MAX_EDGES, MAX_VERTICES, check_size
from stochvis.matching.graph import Graph
from stochvis.trials.randomness import Stream, generator


@dataclass(frozen=True)
class Family:
    title: str
    about: str
    parameters: tuple[Parameter, ...]
    make: Callable[..., Graph]
    random: bool = True

    def generate(self, seed: int = 1, **values: float) -> Graph:
        arguments = checked(self.parameters, values)
        return self.make(generator(seed, Stream.GRAPH), **arguments) if self.random else self.make(**arguments)


def numbered(n: int, pairs: ArrayLike, positions: ArrayLike | None = None) -> Graph:
    graph = Graph.build(map(str, range(1, n + 1)), pairs)
    return graph if positions is None else layouts.placed(graph, positions)


def _chosen(rng: Generator, possible: int, m: int) -> np.ndarray:
    if m > possible:
        raise InputError(f"These vertices allow at most {possible:,} edges, not {m:,}.")
    return rng.choice(possible, m, replace=False)


def random(rng: Generator, n: int, m: int) -> Graph:
    check_size(n, m)
    pair = _chosen(rng, n * (n - 1) // 2, m)
    v = ((1 + np.sqrt(1 + 8 * pair)) // 2).astype(np.int64)  # pairs are numbered row by row of a triangle
    return numbered(n, np.column_stack([pair - v * (v - 1) // 2, v]))


def bipartite(rng: Generator, top: int, bottom: int, m: int) -> Graph:
    check_size(top + bottom, m)
    u, v = np.divmod(_chosen(rng, top * bottom, m), bottom)
    return numbered(top + bottom, np.column_stack([u, top + v]), layouts.rows([top, bottom]))


def regular(rng: Generator, n: int, degree: int) -> Graph:
    check_size(n, n * degree / 2)
    if degree >= n:
        raise InputError(f"The degree must be less than the number of vertices, {n:,}.")
    if n * degree % 2:
        raise InputError(f"No graph has {n:,} vertices of degree {degree}: one of the two must be even.")
    # networkx retries almost without end on a dense graph, so draw its sparse complement.
    network = nx.random_regular_graph(min(degree, n - 1 - degree), n, seed=int(rng.integers(2**32)))
    return numbered(n, list((nx.complement(network) if 2 * degree > n - 1 else network).edges))


def grid(rows: int, columns: int) -> Graph:
    check_size(rows * columns)
    row, column = np.divmod(np.arange(rows * columns), columns)
    right, down = np.flatnonzero(column < columns - 1), np.flatnonzero(row < rows - 1)
    pairs = np.vstack([np.column_stack([right, right + 1]), np.column_stack([down, down + columns])])
    return numbered(rows * columns, pairs, np.column_stack([column, row]))


def path(n: int) -> Graph:
    return numbered(n, np.column_stack([np.arange(n - 1), np.arange(1, n)]), layouts.snake(n))


def cycle(n: int) -> Graph:
    ring = n * (layouts.circle(n) if n < 16 else layouts.ellipse(n))
    return numbered(n, np.column_stack([np.arange(n), (np.arange(n) + 1) % n]), ring)


def complete(n: int) -> Graph:
    check_size(n, n * (n - 1) / 2)
    return numbered(n, np.column_stack(np.triu_indices(n, 1)), layouts.circle(n))


def geometric(rng: Generator, n: int, degree: int) -> Graph:
    from scipy.spatial import KDTree

    check_size(n, n * degree / 2)
    points = rng.random((n, 2)) * [layouts.ASPECT, 1]
    radius = math.sqrt(degree * layouts.ASPECT / (math.pi * n))
    return numbered(n, KDTree(points).query_pairs(radius, output_type="ndarray"), points)


def preferential(rng: Generator, n: int, links: int) -> Graph:
    if links >= n:
        raise InputError(f"A new vertex needs fewer links than there are vertices, {n:,}.")
    check_size(n, (n - links) * links)
    return numbered(n, list(nx.barabasi_albert_graph(n, links, seed=int(rng.integers(2**32))).edges))


def _vertices(default: int, least: int = 1, most: int = MAX_VERTICES) -> Parameter:
    return Parameter("n", "Vertices", default, least, most)


def _edges(default: int) -> Parameter:
    return Parameter("m", "Edges", default, 0, MAX_EDGES)


FAMILIES = {
    "random": Family("Random", "Every pair is equally likely to be an edge.", (_vertices(30), _edges(60)), random),
    "bipartite": Family(
        "Bipartite",
        "Two sides, with random edges only between them.",
        (
            Parameter("top", "Top vertices", 12, 1, MAX_VERTICES),
            Parameter("bottom", "Bottom vertices", 12, 1, MAX_VERTICES),
            _edges(45),
        ),
        bipartite,
    ),
    "regular": Family(
        "Regular",
        "Random, but every vertex has the same number of edges.",
        (_vertices(24), Parameter("degree", "Degree", 3, 0, 100)),
        regular,
    ),
    "grid": Family(
        "Grid",
        "A matching here is a way to lay dominoes.",
        (Parameter("rows", "Rows", 4, 1, 1000), Parameter("columns", "Columns", 8, 1, 1000)),
        grid,
        random=False,
    ),
    "path": Family("Path", "The easiest graph to follow by eye.", (_vertices(20),), path, random=False),
    "cycle": Family("Cycle", "An odd one always leaves a vertex out.", (_vertices(15, 3),), cycle, random=False),
    "complete": Family(
        "Complete",
        "Every pair is an edge, and hardly any of them need a query.",
        (_vertices(12, 1, math.isqrt(2 * MAX_EDGES)),),
        complete,
        random=False,
    ),
    "geometric": Family(
        "Geometric",
        "Random points, joined when they are close.",
        (_vertices(40), Parameter("degree", "Typical degree", 6, 1, 100)),
        geometric,
    ),
    "preferential": Family(
        "Preferential attachment",
        "New vertices favour popular ones, so many compete for a few hubs.",
        (_vertices(36, 2), Parameter("links", "Links per new vertex", 2, 1, 100)),
        preferential,
    ),
}
