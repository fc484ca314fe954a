"""Augmenting structures: Algorithm 3, and Hurkens and Schrijver's local search."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from stochvis.arrays import NO_EDGES, Ints, Mask
from stochvis.errors import InputError
from stochvis.jit import kernel
from stochvis.limits import check_whole
from stochvis.matching.maximum import maximum_matching
from stochvis.packing.sets import SetSystem
from stochvis.trials.stopping import checkpoint

MAX_STRUCTURE = 1_000

# Sets tried in one search for structures: a few seconds.
MAX_STEPS = 150_000_000
STEPS_AT_ONCE = 2_000_000  # between checkpoints

# Where a search is: its root, its depth, the structures found, the steps left, and whether a branch was cut short.
Progress = tuple[int, int, int, int, bool]


class Structure(NamedTuple):
    """The paper's (C, D): disjoint sets that come in, and the fewer sets of the packing that they push out."""

    coming: Ints
    going: Ints


def augmenting_structures(system: SetSystem, among: Mask, packing: Ints, size: int) -> list[Structure]:
    """Algorithm 3: structures of at most ``size`` sets from ``among``, smallest first, until no more fit.

    Ties go to the earlier set. No two have an element of C in common.
    They may share a set of D, and applying both is still a packing.
    """
    check_whole("The structure size", size, 1, MAX_STRUCTURE)
    owner = np.full(system.n + 1, -1)  # the set of the packing at each element; the padding's stays -1
    owner[system.sets[packing]] = packing[:, None]
    owner[-1] = -1
    usable, taken = among.copy(), np.zeros(system.n + 1, np.bool_)
    usable[packing] = False
    found: list[Structure] = []
    steps = MAX_STEPS
    for limit in range(1, min(size, len(packing) + 1) + 1):
        usable &= ~taken[system.sets].any(axis=1)
        if limit > 3 and system.as_graph and _is_maximum(system, usable, packing):
            break
        order = np.flatnonzero(usable)
        members = system.sets[order]
        # With sets of one size, C covers more than D, so it can be grown from a set at a free element.
        roots = ((owner[members] < 0) & (members >= 0)).any(axis=1) | (not system.uniform)
        by_element = np.argsort(members.ravel(), kind="stable")
        first = np.searchsorted(members.ravel()[by_element], np.arange(system.n + 1))
        layout = system.sets, order, np.flatnonzero(roots), first, by_element // system.k, owner
        rows, steps, deeper = _search(layout, taken, limit, steps)
        if steps < 0:
            raise InputError(
                f"The search for structures of {limit} sets would take too long "
                f"here. Use a structure size of {limit - 1}."
            )
        for coming in (row[row >= 0] for row in rows):
            hit = np.unique(owner[system.sets[coming]])
            found.append(Structure(coming, hit[hit >= 0]))
        if not deeper:
            break
    return found


def _is_maximum(system: SetSystem, usable: Mask, packing: Ints) -> bool:
    """For pairs, the blossom kernel tells at once that a long search would find nothing."""
    assert system.as_graph
    among = usable.copy()
    among[packing] = True
    return len(maximum_matching(system.as_graph, among, start=packing)) == len(packing)


def _search(layout: tuple[np.ndarray, ...], taken: Mask, limit: int, steps: int) -> tuple[Ints, int, bool]:
    """Each structure's C as a row, the steps left, and whether ``limit`` cut any branch short."""
    sets, order, roots = layout[:3]
    found = np.full((len(taken) // limit + 1, limit), -1, np.int64)
    listed, candidates = np.zeros(len(order), np.bool_), np.empty(len(order) + 1, np.int64)
    in_d, d_sets = np.zeros(len(sets), np.bool_), np.empty(limit + sets.shape[1], np.int64)
    scratch = listed, candidates, in_d, d_sets, np.zeros((3, limit + 1), np.int64)
    root, depth, count, deeper = 0, -1, 0, False
    while root < len(roots) and steps >= 0:
        checkpoint()
        root, depth, count, steps, deeper = _grow(
            layout, scratch, taken, found, (root, depth, count, steps, deeper), steps - STEPS_AT_ONCE
        )
    return found[:count], steps, deeper


@kernel
def _grow(
    layout: tuple[np.ndarray, ...],
    scratch: tuple[np.ndarray, ...],
    taken: Mask,
    found: Ints,
    progress: Progress,
    pause: int,
) -> Progress:
    """Grow C from each root, only ever by a set that meets D, and visit each connected C once.

    Sets are named by their place in ``order``. Marks the elements of what it finds as ``taken``. It goes on from
    ``progress``, and returns when the steps left are down to ``pause``.
    """
    sets, order, roots, first, holders, owner = layout
    listed, candidates, in_d, d_sets, stack = scratch
    cursor, list_end, d_end = stack[0], stack[1], stack[2]
    first_root, depth, count, steps, deeper = progress
    k, limit = sets.shape[1], found.shape[1]
    for root in range(first_root, len(roots)):
        if depth < 0:
            listed[roots[root]], candidates[0] = True, roots[root]  # it stays listed, so no later root comes back to it
            depth, cursor[0], list_end[0] = 0, -1, 1
        while depth >= 0:
            if 0 <= steps <= pause:
                return root, depth, count, steps, deeper
            cursor[depth] += 1
            if cursor[depth] == list_end[depth]:
                depth -= 1
                if depth >= 0:  # take the last set out of C again
                    for i in range(k):
                        taken[sets[order[candidates[cursor[depth]]], i]] = False
                    for i in range(list_end[depth], list_end[depth + 1]):
                        listed[candidates[i]] = False
                    for i in range(d_end[depth], d_end[depth + 1]):
                        in_d[d_sets[i]] = False
                continue
            steps -= 1
            if steps < 0:
                return root, depth, count, steps, deeper
            tried, clash, d_size = order[candidates[cursor[depth]]], False, d_end[depth]
            for i in range(k):
                clash |= taken[sets[tried, i]]
            if clash:
                continue
            for i in range(k):
                hit = owner[sets[tried, i]]
                if hit >= 0 and not in_d[hit]:
                    in_d[hit], d_sets[d_size] = True, hit
                    d_size += 1
            if d_size >= limit:
                deeper = True
                for i in range(d_end[depth], d_size):
                    in_d[d_sets[i]] = False
                continue
            for i in range(k):
                taken[sets[tried, i]] = sets[tried, i] >= 0
            if d_size <= depth:  # |D| < |C|
                for i in range(depth + 1):
                    found[count, i] = order[candidates[cursor[i]]]
                count += 1
                for i in range(1, list_end[depth]):
                    listed[candidates[i]] = False
                for i in range(d_size):
                    in_d[d_sets[i]] = False
                depth = -1
                break
            end = list_end[depth]
            for i in range(d_end[depth], d_size):
                for element in sets[d_sets[i]]:
                    if element >= 0 and not taken[element]:
                        steps -= first[element + 1] - first[element]
                        for place in holders[first[element] : first[element + 1]]:
                            if not listed[place]:
                                listed[place], candidates[end] = True, place
                                end += 1
            depth += 1
            cursor[depth], list_end[depth], d_end[depth] = cursor[depth - 1], end, d_size
    return len(roots), depth, count, steps, deeper


def all_coming(structures: Sequence[Structure]) -> Ints:
    return np.concatenate([NO_EDGES, *(each.coming for each in structures)])


def all_going(structures: Sequence[Structure]) -> Ints:
    return np.unique(np.concatenate([NO_EDGES, *(each.going for each in structures)]))


def augmented(packing: Ints, structures: Sequence[Structure]) -> Ints:
    return np.union1d(np.setdiff1d(packing, all_going(structures)), all_coming(structures))


def local_search(system: SetSystem, among: Mask, size: int) -> Ints:
    """Hurkens and Schrijver (Lemma 6.1): a packing of ``among`` that no structure of ``size`` sets can enlarge."""
    packing = NO_EDGES
    while structures := augmenting_structures(system, among, packing, size):
        packing = augmented(packing, structures)
    return packing


def local_ratio(k: int, size: int) -> Fraction:
    """The share of the optimum that such a packing is sure to have, the paper's 2/k - η.

    >>> [str(local_ratio(3, size)) for size in (1, 2, 3, 4)], str(local_ratio(2, 5))
    (['1/3', '1/2', '5/9', '3/5'], '5/6')
    """
    if k <= 2:
        return Fraction(size, size + 1) if k == 2 else Fraction(1)
    q, less = (k - 1) ** ((size + 1) // 2), k if size % 2 else 2
    return Fraction(2 * q - less, k * q - less)
