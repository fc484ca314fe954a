"""The augmenting paths in the symmetric difference of two matchings."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from stochvis.arrays import Ints, Mask
from stochvis.jit import kernel
from stochvis.matching.graph import Graph


@dataclass(frozen=True, eq=False)
class Paths:
    """Disjoint augmenting paths. Path i is ``edges[bounds[i]:bounds[i + 1]]``, from one end to the other."""

    edges: Ints
    bounds: Ints

    def __len__(self) -> int:
        return len(self.bounds) - 1

    def __iter__(self) -> Iterator[Ints]:
        return (self.edges[first:last] for first, last in pairwise(self.bounds))

    @property
    def lengths(self) -> Ints:
        return np.diff(self.bounds)

    def whole_in(self, among: Mask) -> Mask:
        """For each path, whether all of its edges are in ``among``."""
        return np.logical_and.reduceat(among[self.edges], self.bounds[:-1])

    def flip(self, matching: Ints, among: Mask) -> Ints:
        """``matching``, augmented along each path that lies wholly in ``among``."""
        return _flip(matching, self.edges, self.bounds, among)


def augmenting_paths(graph: Graph, matching: Ints, other: Ints) -> Paths:
    """The paths of ``other`` Δ ``matching`` that start and end at vertices which ``matching`` leaves free.

    Lemma 4.2 counts the short ones. The cycles and even paths of the difference gain nothing.

    >>> path = Graph.from_edges(["ab", "bc", "cd"])
    >>> [path.labelled(edges) for edges in augmenting_paths(path, np.array([1]), np.array([0, 2]))]
    [[['a', 'b'], ['b', 'c'], ['c', 'd']]]
    """
    return Paths(*_walk(graph.n, graph.edges, np.array(matching, np.int64), np.array(other, np.int64)))


@kernel
def _walk(n: int, edges: NDArray[np.int32], matching: Ints, other: Ints) -> tuple[Ints, Ints]:
    at = np.full((2, n), -1, np.int64)  # the edge of `other` (row 0) and of `matching` (row 1) at a vertex
    for edge in other:
        at[0, edges[edge, 0]] = at[0, edges[edge, 1]] = edge
    for edge in matching:
        at[1, edges[edge, 0]] = at[1, edges[edge, 1]] = edge
    walked, bounds, count = np.empty(n, np.int64), np.zeros(n // 2 + 1, np.int64), 0
    for start in range(n):
        if at[1, start] >= 0:
            continue
        v, side, end = start, 0, bounds[count]
        while at[side, v] >= 0:
            edge = walked[end] = at[side, v]
            v = edges[edge, 0] + edges[edge, 1] - v
            side, end = 1 - side, end + 1
        if side == 1:
            at[0, v] = -1  # so that the path is not walked again from its far end
            count += 1
            bounds[count] = end
    return walked[: bounds[count]], bounds[: count + 1]


@kernel
def _flip(matching: Ints, walked: Ints, bounds: Ints, among: Mask) -> Ints:
    leaves = np.zeros(len(among), np.bool_)
    flipped, size = np.empty(len(matching) + len(bounds), np.int64), 0
    for path in range(len(bounds) - 1):
        whole = True
        for i in range(bounds[path], bounds[path + 1]):
            whole &= among[walked[i]]
        if whole:
            for i in range(bounds[path], bounds[path + 1], 2):
                flipped[size] = walked[i]
                size += 1
            for i in range(bounds[path] + 1, bounds[path + 1], 2):
                leaves[walked[i]] = True
    for edge in matching:
        if not leaves[edge]:
            flipped[size] = edge
            size += 1
    return flipped[:size]
