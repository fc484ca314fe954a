"""Sets for packing, and the cuts that tighten their relaxation."""

import math
from typing import NamedTuple

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.csgraph import connected_components

from stochvis.arrays import Floats, Ints, Mask
from stochvis.solver.highs import TOLERANCE
from stochvis.solver.program import incidence

MOST_TRIED = 500  # groups of one kind, since each takes a row as long as all the elements


class Sets(NamedTuple):
    members: Ints  # padded with -1
    weights: Floats
    names: Ints  # a row for each, by which its source knows it

    def at(self, which: np.ndarray) -> "Sets":
        return Sets(*(part[which] for part in self))

    def joined(self, other: "Sets") -> "Sets":
        return Sets._make(map(np.concatenate, zip(self, other, strict=True)))

    def disjoint(self, order: Ints, taken: Mask, most: float = math.inf) -> Ints:
        """Each in turn that fits beside those before it."""
        taken, chosen = np.append(taken, False), list[int]()
        for at in order.tolist():
            if len(chosen) < most and not taken[self.members[at]].any():
                taken[self.members[at]], taken[-1] = True, False
                chosen.append(at)
        return np.array(chosen, np.int64)

    def pairs_in(self, groups: Mask) -> csc_array:
        """For each group of elements, a row of how many whole pairs of them each set has."""
        pairs = csc_array(groups.astype(float)) @ incidence(self.members, groups.shape[1])
        pairs.data //= 2
        pairs.eliminate_zeros()
        return pairs


def odd_groups(sets: Sets, x: Floats, tight: Mask, duals: Floats) -> list[Mask]:
    """Groups of 2k + 1 elements in which ``x`` finds more than k pairs, as in Edmonds' blossom inequalities.

    One odd cycle is seldom enough, since the relaxation moves it elsewhere among like elements. So the groups that
    tight two-element sets join come first.
    """
    ends, two = np.sort(sets.members, axis=1)[:, -2:], (sets.members >= 0).sum(axis=1) == 2
    alike, fractional = abs(np.diff(duals[ends])[:, 0]) < TOLERANCE, (x > TOLERANCE) & (x < 1 - TOLERANCE)
    used, found = sets.at(x > TOLERANCE), dict[bytes, Mask]()
    for joining in (tight & two & alike, tight & two, fractional & two, fractional):
        joined = incidence(sets.members[joining], len(duals))
        parts = connected_components(joined @ joined.T, directed=False)[1]
        sizes = np.bincount(parts)
        groups = parts == np.flatnonzero((sizes % 2 == 1) & (sizes > 1))[:MOST_TRIED, None]
        broken = used.pairs_in(groups) @ x[x > TOLERANCE] > groups.sum(axis=1) // 2 + 0.01
        found |= {group.tobytes(): group for group in groups[broken]}
    return list(found.values())
