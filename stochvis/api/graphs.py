"""What ``Graph.from_edges`` and ``Graph.from_networkx`` do with a caller's objects."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from stochvis.errors import InputError, quoted, warn
from stochvis.formats.options import PROBABILITY_NAMES
from stochvis.formats.text import number, probability
from stochvis.limits import check_size
from stochvis.matching.graph import DEFAULT_P, Graph
from stochvis.names import check_vertices, is_missing, name_of, ordered
from stochvis.words import count

if TYPE_CHECKING:
    import networkx as nx


def from_edges(edges: Any, p: ArrayLike | None) -> Graph:
    if isinstance(edges, str | bytes) or not isinstance(edges, Iterable):
        raise InputError(f"Edges are pairs of labels, not {quoted(edges)}. Open a file with stochvis.read.")
    if hasattr(edges, "columns"):
        return _from_table(edges, p)
    if isinstance(edges, Mapping):
        graph = from_edges(_entries(edges), p)
        alone = [
            str(key) for key, value in edges.items() if _is_empty(value) and not isinstance(key, tuple | frozenset)
        ]
        return Graph.build(dict.fromkeys([*graph.labels, *alone]), graph.edges, graph.p)
    listed = [_edge(edge, place) for place, edge in enumerate(edges, 1)]
    pairs = [(u, v) for u, v, _ in listed]
    if p is not None:
        return Graph.of_pairs(pairs, p)
    own = _own_chances([value for *_, value in listed], pairs)
    graph = Graph.of_pairs(pairs, own)
    _warn_of_repeats(graph, [(graph.places[u], graph.places[v]) for u, v in pairs], own)
    return graph


def _is_empty(neighbours: Any) -> bool:
    return isinstance(neighbours, list | tuple | set | frozenset | Mapping) and not neighbours


def _from_table(frame: Any, p: ArrayLike | None) -> Graph:
    from stochvis.api.reading import read

    if p is not None and not isinstance(p, str) and np.ndim(p):  # one for each row
        if np.shape(p) != (len(frame),):
            raise InputError(f"p must be one number, or one number for each of the {len(frame):,} edges.")
        frame = frame.rename(columns=str).assign(**{"given p": np.asarray(p)})
        return read(frame, kind="graph", format="edge-list", p_column="given p")
    graph = read(
        frame,
        kind="graph",
        format="edge-list" if frame.shape[1] == 2 else None,
        p_column=p if isinstance(p, str) else None,
    )
    return graph if p is None or isinstance(p, str) else graph.with_p(p)


def _entries(edges: Mapping[Any, Any]) -> Iterator[Any]:
    """Each key is a pair, or else a vertex with its neighbours."""
    for key, value in edges.items():
        lists_neighbours = isinstance(value, list | tuple | set | frozenset)
        if isinstance(key, tuple | frozenset) and not lists_neighbours:
            yield (*(ordered(key) if isinstance(key, frozenset) else key[:2]), value)
        elif isinstance(value, Mapping):
            yield from ((key, other, own) for other, own in value.items())
        elif lists_neighbours:
            yield from ((key, other) for other in ordered(value))
        elif isinstance(key, str) and len(key) == 2 and number(str(value)) is not None:
            yield (*key, value)
        else:
            raise InputError(f"The key {quoted(key)} is no pair, and {quoted(value)} is no list of its neighbours.")


def _edge(edge: Any, place: int) -> tuple[str, str, Any]:
    """Its ends, and what comes with them."""
    parts = list(edge) if isinstance(edge, Iterable) and not isinstance(edge, Mapping) else []
    has_a_value = len(parts) == 3 and not isinstance(edge, str) and not isinstance(parts[2], str)
    if len(parts) != 2 and not has_a_value:
        raise InputError(f"Edge {place:,}, {quoted(edge)}, is not a pair of vertices.")
    if any(map(is_missing, parts[:2])):
        raise InputError(f"Edge {place:,}, {quoted(edge)}, has an end with no name.")
    return name_of(parts[0]), name_of(parts[1]), parts[2] if has_a_value else None


def _own_chances(values: list[Any], pairs: list[tuple[str, str]]) -> list[float]:
    bare = [number(str(each)) for each in values if not (is_missing(each) or isinstance(each, Mapping))]
    if not all(each is not None and 0 <= each <= 1 for each in bare):
        warn(f"The values beside the pairs are not all from 0 to 1, so they were not used. Each edge got {DEFAULT_P}.")
        return [DEFAULT_P] * len(values)
    named = (
        next((each[name] for name in PROBABILITY_NAMES if name in each), None) if isinstance(each, Mapping) else each
        for each in values
    )
    return [_chance(each, *pair) for each, pair in zip(named, pairs, strict=True)]


def _chance(value: Any, u: Any, v: Any) -> float:
    if isinstance(value, int | float) and 0 <= value <= 1:
        return float(value)
    return DEFAULT_P if is_missing(value) else probability(value, f"The edge from {quoted(u)} to {quoted(v)}")


def _warn_of_repeats(graph: Graph, ends: list[tuple[int, int]], chances: list[float]) -> None:
    if len(ends) == graph.m:
        return
    kept = [(pair, p) for pair, p in zip(ends, chances, strict=True) if pair[0] != pair[1]]
    edges = graph.numbers([pair for pair, _ in kept]) if kept else np.zeros(0, int)
    if clashes := len(np.unique(edges[graph.p[edges] != [p for _, p in kept]])):
        warn(f"{count(clashes, 'edge')} had more than one probability; the first was kept.")


def from_networkx(graph: "nx.Graph", p: Any) -> Graph:
    if not hasattr(graph, "is_directed"):
        raise InputError(f"This needs a networkx graph, but got {quoted(type(graph).__name__)}.")
    check_size(len(graph))
    check_vertices(graph)
    place, edges = {vertex: v for v, vertex in enumerate(graph)}, list(graph.edges(data=True))
    ends = [(place[u], place[v]) for u, v, _ in edges]
    if graph.is_directed() and edges:
        warn("Directions were ignored.")
    if p is not None and not isinstance(p, str):
        return Graph.build(map(str, graph), ends, p)
    name = p or "p"
    if p and edges and not any(name in own for *_, own in edges):
        raise InputError(f"No edge has an attribute {quoted(name)} to take probabilities from.")
    chances = [_chance(own.get(name), u, v) for u, v, own in edges]
    made = Graph.build(map(str, graph), ends, chances)
    _warn_of_repeats(made, ends, chances)
    _warn_of_attributes(graph, p)
    return made


def _warn_of_attributes(graph: "nx.Graph", named: str | None) -> None:
    of_edges = [own for *_, own in graph.edges(data=True)]
    if named and (without := sum(is_missing(own.get(named)) for own in of_edges)):
        warn(f"{count(without, 'edge')} had no {quoted(named)} and got {DEFAULT_P}.")
    if not named and (other := _likely_names(of_edges) - {"p"}):
        warn(f"The edges' attribute {quoted(min(other))} was not used. Give p={quoted(min(other))} to from_networkx.")
    if other := _likely_names(own for _, own in graph.nodes(data=True)):
        warn(f"The vertices' attribute {quoted(min(other))} was not used: only edges have probabilities here.")


def _likely_names(attributes: Iterable[Mapping[Any, Any]]) -> set[str]:
    names = {name for each in attributes for name in each if isinstance(name, str)}
    return {name for name in names if name.lower() in (*PROBABILITY_NAMES, "chance", "probabilities")}
