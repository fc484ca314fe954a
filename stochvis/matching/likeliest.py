"""Of all maximum matchings, one that is likeliest to exist whole."""

import numpy as np

from stochvis.arrays import NO_EDGES, Floats, Ints, Mask
from stochvis.errors import PastLimit
from stochvis.matching.graph import Graph
from stochvis.matching.maximum import maximum_matching, maximum_size
from stochvis.solver.weighted import LARGE, heaviest_matching

MOST_VERTICES, MOST_EDGES = 10_000, 100_000
QUICK_VERTICES = 2_000  # up to here a matching takes about a second at worst

# What one more pair is worth at first, where an edge costs 0 to 1. The library rounds costs to 24 bits of the
# largest, so the premium is raised only when it proves too small.
FIRST_PREMIUM, RAISE = 4, 8
MOST_STAND_INS = 8


def worth_offering(graph: Graph) -> bool:
    is_quick = graph.n <= QUICK_VERTICES and graph.m <= MOST_EDGES
    return is_quick and len(np.unique(graph.p[graph.possible])) > 1


def likeliest_matching(
    graph: Graph, among: Mask, chance: Floats, *, start: Ints = NO_EDGES, rng: np.random.Generator | None = None
) -> Ints:
    """The edge numbers, ascending, of a maximum matching in ``among`` with the largest product of ``chance``.

    Where all are equally likely, ``start`` and ``rng`` choose as in ``maximum_matching``.

    >>> square = Graph.from_edges(["ab", "bc", "cd", "da"], p=[0.9, 0.6, 0.3, 0.6])
    >>> square.labelled(likeliest_matching(square, square.possible, square.p))
    [['a', 'd'], ['b', 'c']]
    """
    if graph.n > MOST_VERTICES or graph.m > MOST_EDGES:
        raise PastLimit(
            f"The tie rule likeliest takes at most {MOST_VERTICES:,} vertices and {MOST_EDGES:,} edges, "
            f"and this graph has {graph.n:,} and {graph.m:,}. Choose another rule."
        )
    usable = among.nonzero()[0]
    cost = -np.log(chance[usable])
    if not (len(cost) and np.ptp(cost)):
        return maximum_matching(graph, among, start=start, rng=rng)
    to_stand_ins = _edges_to_stand_ins(graph, among)
    ends = np.vstack([graph.edges[usable], to_stand_ins])
    cost = np.pad((cost - cost.min()) / np.ptp(cost), (0, len(to_stand_ins)))
    luck = (rng or np.random.default_rng(0)).random(len(ends))

    premium = FIRST_PREMIUM
    while True:
        pairs = heaviest_matching(int(ends.max()) + 1, ends, premium - cost, luck)
        heaviest = np.sort(graph.numbers(pairs[pairs.max(axis=1) < graph.n]))
        largest = maximum_matching(graph, among, start=heaviest)
        # No augmenting path costs as much as n, so past that premium only rounding could have lost a pair.
        if len(largest) == len(heaviest) or premium > graph.n:
            return largest
        premium *= RAISE


def _edges_to_stand_ins(graph: Graph, among: Mask) -> Ints:
    """Where only a few vertices must stay free, each gets a stand-in that any vertex may take. It changes no answer.

    Otherwise the library searches the whole graph for their partners, which can take forty times as long.
    """
    ends = graph.degrees(among.nonzero()[0]).nonzero()[0]
    free = len(ends) - 2 * maximum_size(graph, among) if graph.n > LARGE else 0
    stand_ins = graph.n + np.arange(free if free <= MOST_STAND_INS else 0)
    return np.column_stack([np.tile(ends, len(stand_ins)), stand_ins.repeat(len(ends))])
