"""Listing a pool's short cycles."""

import numpy as np
from numpy.typing import NDArray

from stochvis.arrays import Ints
from stochvis.errors import InputError
from stochvis.jit import kernel
from stochvis.kidney.pool import Pool
from stochvis.kidney.risk import Failure
from stochvis.packing.sets import SetSystem, check_set_count
from stochvis.trials.stopping import checkpoint

STEPS_A_CYCLE = 100  # the search may take so many for each cycle that it has room for
MOST_COUNTED = 5_000_000
STEPS_AT_ONCE = 5_000_000  # between checkpoints


def short_cycles(pool: Pool, cap: int, most: int) -> NDArray[np.int32] | None:
    """Each cycle of at most ``cap`` arcs once, in order, as a row of arc numbers padded with -1. None past ``most``."""
    if pool.has_parallel_arcs:
        cycles = short_cycles(pool.merged, cap, most)
        return None if cycles is None else _with_each_donor(pool, cycles, most)
    tails, heads = pool.arcs[:, 0].astype(np.int64), pool.arcs[:, 1].astype(np.int64)
    inward = np.argsort(heads, kind="stable")
    bounds = np.arange(pool.n + 1)
    arrays = tails, heads, np.searchsorted(tails, bounds), inward, np.searchsorted(heads[inward], bounds)

    def walk(cycles: NDArray[np.int32]) -> int | None:
        arc = count = steps = 0
        while arc < pool.m:
            checkpoint()
            arc, count, steps = _walk(*arrays, cycles, arc, count, steps, steps + STEPS_AT_ONCE)
            if count > most or steps > STEPS_A_CYCLE * most:
                return None
        return count

    count = walk(np.empty((0, cap), np.int32)) if cap >= 2 else 0
    if count is None:
        return None
    cycles = np.full((count, max(cap, 2)), -1, np.int32)
    if count:
        walk(cycles)
    return cycles


def _with_each_donor(pool: Pool, cycles: NDArray[np.int32], most: int) -> NDArray[np.int32] | None:
    """From cycles of the merged pool, one for each choice of donors."""
    firsts, donors = np.append(pool.firsts, -1), np.append(np.diff(pool.firsts, append=pool.m), 1)
    if donors[cycles].prod(axis=1, dtype=float).sum() > most:
        return None
    for place in range(cycles.shape[1]):
        copies = donors[cycles[:, place]]
        cycles = np.repeat(cycles, copies, axis=0)
        cycles[:, place] = (
            firsts[cycles[:, place]] + np.arange(len(cycles)) - np.repeat(copies.cumsum() - copies, copies)
        )
    return cycles[np.lexsort(cycles.T[::-1])]


@kernel
def _walk(
    tails: Ints,
    heads: Ints,
    out: Ints,
    inward: Ints,
    into: Ints,
    cycles: NDArray[np.int32],
    first: int,
    count: int,
    steps: int,
    pause: int,
) -> tuple[int, int, int]:
    """Count the cycles, each from its least vertex, and store as many as fit.

    It begins with those whose first arc is ``first``, and pauses between first arcs once ``steps`` reaches ``pause``.
    Returns the arc to go on from, the count and the steps.
    """
    cap = cycles.shape[1]
    closing, path = np.full(len(out) - 1, -1, np.int64), np.empty(cap, np.int64)
    for start in range(tails[first], len(out) - 1):
        for arc in inward[into[start] : into[start + 1]]:
            closing[tails[arc]] = arc
        depth, path[0] = 0, max(first, out[start]) - 1
        while depth >= 0:
            path[depth] += 1
            if path[depth] == out[(heads[path[depth - 1]] if depth else start) + 1]:
                depth -= 1
                continue
            if depth == 0 and steps >= pause:
                return path[0], count, steps
            v, steps = heads[path[depth]], steps + 1
            if v <= start or (depth == 2 and v == heads[path[0]]):
                continue
            if closing[v] >= 0:
                if count < len(cycles):
                    for i in range(depth + 1):
                        cycles[count, i] = path[i]
                    cycles[count, depth + 1] = closing[v]
                count += 1
            if depth + 2 < cap:
                depth += 1
                path[depth] = out[v] - 1
        for arc in inward[into[start] : into[start + 1]]:
            closing[tails[arc]] = -1
    return len(tails), count, steps


def swaps_and_triangles(pool: Pool) -> NDArray[np.int32]:
    cycles = short_cycles(pool, 3, MOST_COUNTED)
    if cycles is None:
        raise InputError("This pool has too many cycles to list.")
    return cycles


def cycles_as_sets(pool: Pool, failure: Failure) -> SetSystem:
    """A pool's 2- and 3-cycles. As sets they are independent, though real cycles that share an arc are not."""
    cycles = swaps_and_triangles(pool.merged)
    check_set_count(len(cycles))
    place, holds = np.cumsum(~pool.altruist) - 1, np.append(pool.any_passes(failure), 1)[cycles].prod(axis=1)
    fails: dict[frozenset[int], float] = {}
    for row, chance in zip(cycles.tolist(), holds.tolist(), strict=True):
        members = frozenset(int(place[pool.merged.arcs[arc, 0]]) for arc in row if arc >= 0)
        fails[members] = fails.get(members, 1) * (1 - chance)  # three pairs may form a cycle in both directions
    ways, p = list(fails), [1 - chance for chance in fails.values()]
    return SetSystem.build(
        [label for label, alone in zip(pool.labels, pool.altruist, strict=True) if not alone], ways, p
    )
