"""A round of Algorithm 1, lined up: the pieces of O_r Δ M_{r-1}, and every vertex outside them."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from stochvis.arrays import Ints
from stochvis.matching.graph import Graph
from stochvis.matching.trace import Trace
from stochvis.view.scenes.lineup import Group, Lineup, Row, Sampler, by_length, lineup, with_odds
from stochvis.words import count


def round_lineup(trace: Trace[Graph], r: int, sampler: Sampler) -> Lineup:
    old, played = trace.matching_after(r - 1), trace.rounds[r - 1]
    assert played.paths is not None
    both = np.concatenate([old, played.optimistic])
    holders = np.bincount(both)  # of each edge, among the two matchings
    holders[played.paths.edges] = 0
    even, shared, free = np.flatnonzero(holders == 1), np.flatnonzero(holders == 2), sampler.outside(both)
    return lineup(
        *_augmenting(trace, r, sampler),
        *_even(trace.graph, even, sampler),
        sampler.singly(f"{count(len(shared), 'pair')} in both matchings", shared, resting=True),
        sampler.lone(f"{count(len(free), 'vertex', 'vertices')} in neither", free),
    )


def _augmenting(trace: Trace[Graph], r: int, sampler: Sampler) -> Iterator[Group]:
    """Lemma 4.2 counts the short paths. Lemma 4.3 needs their chances, to which only untested edges matter."""
    played = trace.rounds[r - 1]
    if not (paths := played.paths):
        return
    starts = paths.bounds[:-1]
    chances = np.multiply.reduceat(trace.chance_after(r - 1)[paths.edges], starts)
    ranks, survived = np.minimum.reduceat(sampler.ranks(paths.edges), starts), paths.whole_in(trace.exists)
    pinned = np.logical_or.reduceat(np.isin(paths.edges, played.queried) & (trace.graph.pins[paths.edges] != 0), starts)

    def group(length: str, which: Ints) -> Group:
        def row_at(at: int) -> Row:
            return Row(paths.edges[paths.bounds[which[at]] : paths.bounds[which[at] + 1]])

        rows = sampler.group(f"{count(len(which), 'path')} of length {length}", ranks[which], row_at)
        return with_odds(rows, chances[which], survived[which], why=", as pinned" * bool(pinned[which].any()))

    yield from (group(length, which) for length, which in by_length(paths.lengths))


def _even(graph: Graph, edges: Ints, sampler: Sampler) -> Iterator[Group]:
    """The even paths and the cycles, along which a swap gains nothing."""
    if not len(edges):
        return
    ends = graph.edges[edges]
    component = connected_components(csr_array((np.ones(len(edges)), ends.T), (graph.n, graph.n)), directed=False)[1]
    piece = component[ends[:, 0]]
    pieces, sizes = np.unique(piece, return_counts=True)
    ranks = np.full(graph.n, graph.n)
    np.minimum.at(ranks, piece, sampler.ranks(edges))
    closed = np.bincount(component)[pieces] == sizes

    def group(noun: str, which: Ints) -> Group:
        def row_at(at: int) -> Row:
            return Row(_in_order(graph, edges[piece == which[at]]))

        return sampler.group(f"{count(len(which), noun)}: no gain", ranks[which], row_at, resting=True)

    yield group("even path", pieces[~closed])
    yield group("cycle", pieces[closed])


def _in_order(graph: Graph, edges: Ints) -> Ints:
    """The edges of one path or cycle, from one end to the other."""
    ends = dict(zip(edges.tolist(), graph.edges[edges].tolist(), strict=True))
    at: dict[int, list[int]] = {}
    for edge, pair in ends.items():
        for v in pair:
            at.setdefault(v, []).append(edge)
    v, walked = min(at, key=lambda v: len(at[v])), []
    while at[v]:
        walked.append(edge := at[v].pop())
        v = sum(ends[edge]) - v
        at[v].remove(edge)
    return np.array(walked)
