"""The immutable graph that everything else works on."""

from __future__ import annotations

import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from stochvis import words
from stochvis.arrays import Floats, Ints, Mask, frozen
from stochvis.cached import cached_property
from stochvis.errors import InputError, quoted
from stochvis.limits import check_probability, check_size
from stochvis.memory import BUDGET, graph_bytes
from stochvis.shown import Shown

if TYPE_CHECKING:
    import networkx as nx

DEFAULT_P = 0.5

_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")

# What a pin says about an edge, whatever its probability.
FREE, EXISTS, FAILS = 0, 1, -1


@dataclass(frozen=True, eq=False, repr=False)
class Graph(Shown):
    """An undirected graph whose edge ``edges[i]`` exists with probability ``p[i]``.

    ``edges`` holds pairs of positions in ``labels``, smaller first, sorted, with no loop or repeat.
    An edge's row is its number everywhere else.

    >>> graph = Graph.from_edges([("a", "b"), ("b", "c"), ("b", "a")], p=0.3)
    >>> graph.labelled()
    [['a', 'b'], ['b', 'c']]
    """

    labels: tuple[str, ...]
    edges: NDArray[np.int32]
    p: Floats
    pins: NDArray[np.int8]
    positions: Floats | None = None
    groups: tuple[str, ...] | None = None
    vertex_p: Floats | None = None  # Appendix D's p_i, where p was made from them

    @classmethod
    def build(
        cls,
        labels: Iterable[str],
        pairs: ArrayLike,
        p: ArrayLike = DEFAULT_P,
        *,
        pins: ArrayLike = FREE,
        positions: ArrayLike | None = None,
        groups: Iterable[str] | None = None,
    ) -> Graph:
        """From pairs of vertex numbers in any order. Loops go, and of repeats the first stays."""
        names = checked_labels(labels)
        ends = np.sort(np.asarray(pairs, dtype=np.int64).reshape(-1, 2), axis=1)
        kept = canonical_pairs(ends, len(names))
        return cls(
            names,
            counted_pairs(ends[kept], len(names)),
            frozen(checked_probabilities(p, len(ends))[kept], np.float64),
            frozen(np.broadcast_to(pins, len(ends))[kept], np.int8),
            None if positions is None else frozen(np.reshape(positions, (len(names), 2)), np.float64),
            None if groups is None else tuple(groups),
        )

    @classmethod
    def from_edges(cls, edges: Iterable[Any], p: ArrayLike | None = None) -> Graph:
        """From pairs of labels, with one probability for all or one for each. Without any, it is 0.5.

        A dictionary from pairs to their probabilities will do too, and so will triples or a DataFrame.

        >>> Graph.from_edges([("Ann", "Bo"), ("Bo", "Cy")], p=[0.9, 0.2])
        Graph(3 vertices, 2 edges)
        """
        graph: Graph = import_module("stochvis.api.graphs").from_edges(edges, p)
        return graph

    @classmethod
    def from_networkx(cls, graph: nx.Graph, p: float | str | None = None) -> Graph:
        """``p`` is one probability, or the name of the edges' attribute for it. That is ``p`` unless given, else 0.5.

        Directions are ignored, and of parallel edges the first stays. A warning says what was not used.

        >>> import networkx as nx
        >>> Graph.from_networkx(nx.petersen_graph(), p=0.3)
        Graph(10 vertices, 15 edges)
        """
        made: Graph = import_module("stochvis.api.graphs").from_networkx(graph, p)
        return made

    @classmethod
    def of_pairs(cls, pairs: Iterable[Iterable[str]], p: ArrayLike = DEFAULT_P) -> Graph:
        """The vertices are numbered as they come."""
        number: dict[str, int] = {}
        ends = [[number.setdefault(end, len(number)) for end in pair] for pair in pairs]
        return cls.build(number, ends, p)

    def to_networkx(self) -> nx.Graph:
        """The same graph, with the labels as vertices and the attribute ``p`` on each edge.

        >>> Graph.from_edges(["ab"]).to_networkx().edges["a", "b"]
        {'p': 0.5}
        """
        import networkx as nx

        return self.copied_into(nx.Graph(), np.arange(self.m))

    def copied_into(self, network: nx.Graph, edges: Ints) -> nx.Graph:
        """``network`` with all the vertices and the numbered ``edges``."""
        network.add_nodes_from(self.labels)
        each = zip(self.labelled(edges), self.p[edges].tolist(), strict=True)
        network.add_edges_from((u, v, {"p": p}) for (u, v), p in each)
        return network

    def with_p(self, p: ArrayLike) -> Graph:
        """The same graph with one new probability for all edges, or one for each.

        >>> Graph.from_edges(["ab", "bc"]).with_p(0.9).p
        array([0.9, 0.9])
        """
        return replace(self, p=frozen(checked_probabilities(p, self.m), np.float64), vertex_p=None)

    def with_vertex_p(self, vertex_p: ArrayLike) -> Graph:
        """Appendix D's model: the edge between i and j exists with probability p_i p_j."""
        each = frozen(checked_probabilities(vertex_p, self.n), np.float64)
        return replace(self.with_p(each[self.edges].prod(axis=1).round(12)), vertex_p=each)

    def without_pins(self) -> Graph:
        return replace(self, pins=frozen(np.zeros(self.m), np.int8)) if self.pins.any() else self

    @property
    def n(self) -> int:
        return len(self.labels)

    @property
    def m(self) -> int:
        return len(self.edges)

    @cached_property
    def places(self) -> dict[str, int]:
        """Each label's position."""
        return {label: v for v, label in enumerate(self.labels)}

    # A plain property, or whether mypy takes a Graph for an Instance depends on the order in which it reads the files.
    @property
    def chance(self) -> Floats:
        """Each edge's chance of existing once its pin is counted."""
        return self._chance

    @cached_property
    def _chance(self) -> Floats:
        return frozen(np.where(self.pins == FREE, self.p, self.pins == EXISTS), np.float64)

    @cached_property
    def possible(self) -> Mask:
        """The edges that a strategy may query. One with p = 0 is no edge to it, whatever its pin says."""
        return frozen(self.p > 0, np.bool_)

    @cached_property
    def possible_part(self) -> Graph:
        """The same vertices with only the ``possible`` edges, which are numbered afresh."""
        edges, p, pins = (frozen(each[self.possible], each.dtype) for each in (self.edges, self.p, self.pins))
        return replace(self, edges=edges, p=p, pins=pins)

    @cached_property
    def incidence(self) -> tuple[Ints, Ints]:
        """``(first, edges)``: the edges at vertex v are ``edges[first[v]:first[v + 1]]``."""
        first = np.concatenate([[0], np.cumsum(self.degrees())])
        # Sorting values is several times quicker than sorting their places, so each carries its place.
        by_vertex = np.sort(self.edges.ravel().astype(np.int64) << 32 | np.arange(2 * self.m) // 2)
        return frozen(first, np.int64), frozen(by_vertex & 0xFFFFFFFF, np.int64)

    @cached_property
    def digest(self) -> str:
        """Equal for graphs that are the same in every field; a key for caches."""
        digest = hashlib.sha256(json.dumps([self.labels, self.groups]).encode())
        for array in (self.edges, self.p, self.pins, self.positions, self.vertex_p):
            digest.update(b"-" if array is None else array.tobytes())
        return digest.hexdigest()

    def labelled(self, edges: Ints | None = None) -> list[list[str]]:
        """The numbered ``edges``, or all, as ``[u, v]`` pairs of labels.

        >>> Graph.from_edges(["ab", "bc"]).labelled([1])
        [['b', 'c']]
        """
        pairs = self.edges if edges is None else self.edges[edges]
        return [[self.labels[u], self.labels[v]] for u, v in pairs.tolist()]

    def numbers(self, pairs: ArrayLike) -> Ints:
        """The numbers of the edges between these pairs of vertices. A pair that is no edge is left out."""
        weights = np.array([self.n, 1])
        keys, wanted = self.edges @ weights, np.sort(np.reshape(pairs, (-1, 2)), axis=1) @ weights
        at = np.searchsorted(keys, wanted)
        return at[np.append(keys, -1)[at] == wanted]

    def degrees(self, edges: Ints | None = None) -> Ints:
        """How many of the numbered ``edges``, or of all, meet each vertex."""
        return np.bincount((self.edges if edges is None else self.edges[edges]).ravel(), minlength=self.n)

    def __repr__(self) -> str:
        return f"Graph({words.vertices(self.n)}, {words.count(self.m, 'edge')})"


def checked_labels(labels: Iterable[str]) -> tuple[str, ...]:
    """Distinct, and fit for every export."""
    names = tuple(labels)
    check_size(vertices=len(names))
    if len(set(names)) < len(names):
        raise InputError(f"Two vertices are both called {quoted(Counter(names).most_common(1)[0][0])}.")
    if _UNPRINTABLE.search("".join(names)):
        name = next(name for name in names if _UNPRINTABLE.search(name))
        raise InputError(f"The name {quoted(name)} holds a control character.")
    return names


def canonical_pairs(ends: Ints, n: int) -> Ints:
    """The rows of ``ends`` to keep, in sorted order: no loops, and the first of any repeats."""
    if len(ends) and not (ends.min() >= 0 and ends.max() < n):
        raise InputError("An edge ends at a vertex that the graph does not have.")
    keys = ends[:, 0] * n + ends[:, 1]
    kept: Ints = np.argsort(keys)
    if not np.diff(keys[kept]).all():  # only repeats need the slower, stable sort
        kept = np.unique(keys, return_index=True)[1]
    kept = kept[ends[kept, 0] != ends[kept, 1]]
    check_size(edges=len(kept))
    return kept


def counted_pairs(ends: Ints, n: int) -> NDArray[np.int32]:
    """As a graph or a pool keeps them. A server counts its memory by this array, which changed copies share."""
    pairs = frozen(ends, np.int32)
    BUDGET.hold(pairs, graph_bytes(n, len(pairs)))
    return pairs


def checked_probabilities(p: ArrayLike, count: int) -> Floats:
    try:
        values = np.asarray(p, dtype=np.float64)
        each = np.broadcast_to(values, count)
    except (TypeError, ValueError):
        raise InputError(f"p must be one number, or one number for each of the {count:,} edges.") from None
    for value in values[~((values >= 0) & (values <= 1))][:1]:
        check_probability("p", float(value))
    return each
