"""Maximum matchings of a graph's edges."""

import numpy as np

from stochvis.arrays import NO_EDGES, Ints, Mask
from stochvis.matching.blossom import grow_matching, matching_sizes
from stochvis.matching.graph import Graph
from stochvis.trials.stopping import checkpoint

# About as many as the processor's cache holds.
CACHED_EDGES = 200_000


def maximum_matching(
    graph: Graph, among: Mask | None = None, *, start: Ints = NO_EDGES, rng: np.random.Generator | None = None
) -> Ints:
    """The edge numbers, ascending, of a largest set of edges in ``among`` that share no vertex.

    It is grown from the matching ``start``, which must lie in ``among``, so every vertex matched there
    stays matched. Ties go to the earlier edge, or at random with ``rng``.

    >>> path = Graph.from_edges(["ab", "bc", "cd"])
    >>> path.labelled(maximum_matching(path, start=np.array([1])))
    [['a', 'b'], ['c', 'd']]
    """
    checkpoint()
    usable = np.arange(graph.m) if among is None else among.nonzero()[0]
    if rng is not None:
        rng.shuffle(usable)
        if len(usable) > CACHED_EDGES and not len(start):
            return np.sort(usable[_in_this_order(graph, usable)])
    # The copy is writable whatever `start` was, so Numba compiles one version.
    matching = grow_matching(graph.n, graph.edges, usable, np.array(start, np.int64))
    return matching if rng is None else np.sort(matching)


def _in_this_order(graph: Graph, usable: Ints) -> Ints:
    """The same matching, as places in ``usable``. The kernel walks the edges four times, so they are gathered once."""
    ends = graph.edges.take(usable, axis=0)
    ends.flags.writeable = False  # as a graph's are, so the same compiled kernel serves
    return grow_matching(graph.n, ends, np.arange(len(usable)), NO_EDGES.copy())


def maximum_sizes(graph: Graph, draws: Mask) -> Ints:
    """The size of a maximum matching of each row of ``draws``, a mask over the edges."""
    return matching_sizes(graph.n, graph.edges, (~draws).astype(np.uint32), np.ones(graph.m, np.int64))


def maximum_size(graph: Graph, exists: Mask) -> int:
    return int(maximum_sizes(graph, exists[None])[0])
