"""A matching of the most weight, from PyMatching's least-cost pairing of all the vertices."""

from functools import partial

import numpy as np

from stochvis.arrays import Floats, Ints
from stochvis.solver.processes import in_process

# With more vertices a call can take long, and it holds the GIL and takes no interrupt.
LARGE = 200

# The library rounds each cost to this share of the largest.
STEP = 2.0**-24


def heaviest_matching(n: int, ends: Ints, weight: Floats, luck: Floats) -> Ints:
    """Its pairs of vertices. Weights are positive, and ``luck``, from 0 to 1 for each edge, decides between equals.

    A vertex may go to the boundary instead, and an edge costs its weight less than its two ends would pay there.
    They pay more than any weight, so no path of two edges is worth taking.
    """
    alone = 1.01 * weight.max() + (_head_start(n, ends, weight) if n > LARGE else np.zeros(n))
    cost = alone[ends].sum(axis=1) - weight
    # Many equal costs make the library several times slower, so a large graph's are blurred by a few steps.
    cost += luck * (8 if n > LARGE else 1) * STEP * max(cost.max(), alone.max())
    solve = partial(_cheapest_pairs, ends, cost, alone)
    return in_process(solve) if n > LARGE else solve()


def _head_start(n: int, ends: Ints, weight: Floats) -> Floats:
    """Each vertex's own part in the weights, by least squares. It changes no answer.

    Without it, weights that are sums over their two ends, as in Appendix D, take the library minutes.
    """
    ordinary = weight < weight.max()  # the heaviest are the confirmed edges, which follow no model
    ends, weight = ends[ordinary], weight[ordinary] - weight.min()
    degree, part = np.bincount(ends.ravel(), minlength=n).clip(1), np.zeros(n)
    for _ in range(60):
        part += 0.6 * np.bincount(ends.ravel(), (weight - part[ends].sum(axis=1)).repeat(2), n) / degree
    return part - part.min()


def _cheapest_pairs(ends: Ints, cost: Floats, alone: Floats) -> Ints:
    import pymatching  # late, since it brings matplotlib
    from scipy.sparse import csc_matrix

    n, m = len(alone), len(ends)
    # A column for each edge, with its two vertices, and then one for each vertex's way to the boundary.
    rows = np.concatenate([ends.ravel(), np.arange(n)])
    starts = np.concatenate([np.arange(0, 2 * m, 2), 2 * m + np.arange(n + 1)])
    decoder = pymatching.Matching.from_check_matrix(
        csc_matrix((np.ones(len(rows), np.uint8), rows, starts), (n, m + n)),
        weights=np.concatenate([cost, alone]),
        faults_matrix=csc_matrix((0, m + n), dtype=np.uint8),
    )
    pairs: Ints = decoder.decode_to_matched_dets_array(np.ones(n, np.uint8))
    return pairs[(pairs >= 0).all(axis=1)]
