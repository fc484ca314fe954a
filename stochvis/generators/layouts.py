"""Where vertices go. Layouts are about twice as wide as high, like the stage, and y points down."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from stochvis import memory
from stochvis.arrays import Floats, Ints, frozen
from stochvis.matching.graph import Graph

ASPECT = 2.1


def placed(graph: Graph, positions: ArrayLike) -> Graph:
    """Rounded, so that a link carries the very same positions in few characters."""
    return replace(
        graph,
        positions=frozen(
            np.round(np.asarray(positions, float), 3 if graph.n <= 400 else 5).reshape(graph.n, 2) + 0.0, np.float64
        ),
    )


def laid_out(graph: Graph) -> Graph:
    """The graph with its own positions, or else tidy ones."""
    return graph if graph.positions is not None else placed(graph, tidy(graph))


def circle(n: int, radius: float = 0.5) -> Floats:
    angles = 2 * np.pi * np.arange(n) / max(n, 1)
    return radius * np.column_stack([np.sin(angles), -np.cos(angles)])


def ellipse(n: int) -> Floats:
    """Evenly spaced along the curve."""
    fine = circle(4096) * [ASPECT, 1]
    along = np.cumsum(np.linalg.norm(np.diff(fine, axis=0, prepend=fine[:1]), axis=1))
    return np.column_stack([np.interp(np.arange(n) / max(n, 1) * along[-1], along, axis) for axis in fine.T])


def rows(sizes: Sequence[int]) -> Floats:
    """Each group of vertices on a line of its own, top to bottom."""
    heights = np.linspace(0, 0.9, len(sizes))
    return np.array(
        [(ASPECT * (i + 0.5) / size, y) for size, y in zip(sizes, heights, strict=True) for i in range(size)]
    )


def snake(n: int) -> Floats:
    """A path folded into rows."""
    width = max(10, round((2 * n) ** 0.5))
    row, column = np.divmod(np.arange(n), width)
    return np.column_stack([np.where(row % 2, width - 1 - column, column), row]) / width * ASPECT


@memory.uncounted()
def tidy(graph: Graph) -> Floats:
    """Neighbours near each other, by the best method that is still instant at this size."""
    if graph.n < 3 or graph.m == 0:
        return snake(graph.n)
    linked = graph.degrees() > 0
    if not linked.all():  # vertices without an edge wait in rows underneath
        row, column = np.divmod(np.arange(graph.n - linked.sum()), across := round(3 * graph.n**0.5))
        points = np.empty((graph.n, 2))
        points[~linked] = np.column_stack([column, row + 1]) * ASPECT / across + [0, 1]
        points[linked] = tidy(Graph.build(map(str, range(linked.sum())), (np.cumsum(linked) - 1)[graph.edges]))
        return points
    if graph.n > 400:
        return _by_component(graph)
    network = nx.empty_graph(graph.n)
    network.add_edges_from(graph.edges.tolist())
    if graph.n > 120:
        positions = nx.spring_layout(
            network, pos=dict(enumerate(_widened(_pivot_scaling(graph)))), iterations=30, seed=0
        )
    else:
        hops = _hops(graph, np.arange(graph.n))
        positions = nx.kamada_kawai_layout(network, {u: dict(enumerate(row)) for u, row in enumerate(hops)})
    return _untangled(graph, _widened(np.array([positions[v] for v in range(graph.n)])))


def _adjacency(graph: Graph) -> csr_array:
    return csr_array((np.ones(graph.m), graph.edges.T), shape=(graph.n, graph.n))


@memory.uncounted()
def _by_component(graph: Graph) -> Floats:
    """Each component in a box with room for its vertices, the boxes in rows from the largest down."""
    component = connected_components(_adjacency(graph), directed=False)[1]
    sizes, points = np.bincount(component), np.empty((graph.n, 2))
    members = np.split(np.argsort(component, kind="stable"), np.cumsum(sizes)[:-1])
    across, x, y, row_height = 1.15 * ASPECT * graph.n**0.5, 0.0, 0.0, 0.0
    for which in np.argsort(-sizes, kind="stable"):
        vertices, side = members[which], sizes[which] ** 0.5
        if x + ASPECT * side > across:
            x, y, row_height = 0, y + row_height, 0
        shape = (circle(len(vertices), 0.4) + 0.5) * [ASPECT, 1]
        if len(vertices) > 30:
            pairs = np.searchsorted(vertices, graph.edges[component[graph.edges[:, 0]] == which])
            shape = _widened(_pivot_scaling(Graph.build(map(str, vertices), pairs)))
        points[vertices] = 0.9 * side * shape + [x, y]
        x, row_height = x + ASPECT * side, max(row_height, side)
    return points * ASPECT / across


def _hops(graph: Graph, sources: ArrayLike) -> Floats:
    hops = dijkstra(_adjacency(graph), directed=False, indices=sources, unweighted=True)
    # Separate components count as only just out of reach, which keeps them in view.
    return np.where(np.isinf(hops), 0.7 * hops[np.isfinite(hops)].max() + 1, hops)


def _pivot_scaling(graph: Graph) -> Floats:
    """Multidimensional scaling of the distances to a few pivots: linear in the size of the graph."""
    squared = _hops(graph, np.linspace(0, graph.n - 1, 16).astype(int)).T ** 2
    centred = squared - squared.mean(0) - squared.mean(1, keepdims=True) + squared.mean()
    directions, spreads, _ = np.linalg.svd(centred, full_matrices=False)
    points = directions[:, :2] * np.sqrt(spreads[:2])
    # Twins have the same distances to every pivot and would hide each other.
    jittered: Floats = points + np.random.default_rng(0).normal(0, 0.03 * points.std(), points.shape)
    return jittered


def _widened(points: Floats) -> Floats:
    centred = points - points.mean(0)
    turned = centred @ np.linalg.svd(centred, full_matrices=False)[2].T
    extent = np.ptp(turned, axis=0)
    scaled: Floats = (turned - turned.min(0)) / np.maximum(extent, 0.2 * extent[0] + 1e-9) * [ASPECT, 1]
    return scaled


def _untangled(graph: Graph, points: Floats) -> Floats:
    """Push vertices off each other, and in a small graph off the edges that pass by them."""
    room = 0.8 * (ASPECT / graph.n) ** 0.5
    xy = points @ np.array([1, 1j]) + 1e-3 * np.exp(2.4j * np.arange(graph.n))
    u, v = graph.edges.T
    vertex = np.arange(graph.n)[:, None]

    for _ in range(60 if graph.n <= 120 else 12):
        move = 0.3 * _push(xy[:, None] - xy, room).sum(1)
        if graph.n * graph.m <= 25_000:
            along = xy[v] - xy[u]
            share = ((xy[:, None] - xy[u]) / np.where(along == 0, 1, along)).real.clip(0, 1)
            away = _push(xy[:, None] - xy[u] - share * along, 0.3 * room) * ((vertex != u) & (vertex != v))
            move += 0.4 * away.sum(1)
            np.add.at(move, u, -0.2 * (away * (1 - share)).sum(0))
            np.add.at(move, v, -0.2 * (away * share).sum(0))
        xy += move
        xy = xy.real.clip(-0.02, ASPECT + 0.02) + 1j * xy.imag.clip(-0.02, 1.02)
    return np.column_stack([xy.real, xy.imag])


def hubs(points: Floats, sets: Sequence[Sequence[int]]) -> Floats:
    """A place for each set's mark: amid its elements, and where they are few, clear of elements and other marks."""
    elements = points @ np.array([1, 1j])
    middles = np.array([elements[list(members)].mean() for members in sets], complex)
    xy = middles
    if sets and len(sets) + len(points) <= 400:
        width, height = np.ptp(points, axis=0)
        room = 0.75 * (max(width * height, max(width, height, 1e-3) ** 2 / 4) / (len(sets) + len(points))) ** 0.5
        xy = middles + 0.1 * room * np.exp(2.4j * np.arange(len(sets)))
        for _ in range(60):
            xy = xy + 0.3 * _push(xy[:, None] - np.append(elements, xy), room).sum(1) + 0.04 * (middles - xy)
    return np.column_stack([xy.real, xy.imag]).round(4)


def opened_out(graph: Graph) -> Floats:
    """Like ``tidy``, with the crowded middle pushed towards the rim, so that a dense part gets long edges."""
    points = tidy(graph)
    if graph.n < 3 or graph.m == 0:
        return points
    offsets = (points - points.mean(0)) / [ASPECT, 1]
    pushed = offsets / np.maximum(np.linalg.norm(offsets, axis=1, keepdims=True), 1e-9) ** 0.7
    return _untangled(graph, (pushed - pushed.min(0)) / np.ptp(pushed, axis=0).clip(1e-9) * [ASPECT, 1]).round(3)


def seated(n: int, pairs: np.ndarray) -> Ints:
    """A seat for each vertex in two facing rows, the first half in one, so that most pairs sit nearly opposite."""
    across = (n + 1) // 2
    row = np.arange(n) >= across
    x = np.arange(n) - np.where(row, (across + n - 1) / 2, (across - 1) / 2)
    # Along a row a line has to bend, which costs as much as going two seats further.
    cost = np.abs(x[:, None] - x) ** 1.5 + 2**1.5 * (row[:, None] == row)
    seats, improved = np.arange(n), True
    least = cost[pairs[:, 0], pairs[:, 1]].sum()
    while improved:
        improved = False
        for u, v in combinations(range(n), 2):
            tried = seats.copy()
            tried[[u, v]] = seats[[v, u]]
            if (total := cost[tried[pairs[:, 0]], tried[pairs[:, 1]]].sum()) < least - 1e-9:
                seats, least, improved = tried, total, True
    return seats


def _push(offsets: np.ndarray, reach: float) -> np.ndarray:
    distance = np.abs(offsets)
    return np.asarray(offsets * np.maximum(reach - distance, 0) / np.maximum(distance, 1e-9))
