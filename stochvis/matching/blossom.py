"""Edmonds' blossom algorithm for maximum matching, as Numba kernels.

One alternating tree is grown at a time, breadth first. Blossoms are merged in a union-find structure,
and paths through them are recovered from Gabow's labels. A tree that finds no augmenting path can never
hold one later, so its vertices are left out of every later search.
"""

import numpy as np
from numpy.typing import NDArray

from stochvis.arrays import Ints, Mask
from stochvis.jit import kernel

Vertices = NDArray[np.int32]

UNSEEN, EVEN, ODD, SPENT = 0, 1, 2, 3

# The rows of the scratch array that a search works in.
STATE, BASE, LINK, BRIDGE, QUEUE, MARK, STACK_V, STACK_W = range(8)


@kernel
def _link_neighbours(edges: Vertices, usable: Ints, first: Vertices, neighbours: Vertices) -> None:
    """Fill CSR arrays: v's neighbours are ``neighbours[first[v]:first[v + 1]]``, in the order of ``usable``."""
    first.fill(0)
    for edge in usable:
        first[edges[edge, 0] + 2] += 1
        first[edges[edge, 1] + 2] += 1
    for v in range(2, len(first)):
        first[v] += first[v - 1]
    for edge in usable:
        u, v = edges[edge, 0], edges[edge, 1]
        neighbours[first[u + 1]] = v
        first[u + 1] += 1
        neighbours[first[v + 1]] = u
        first[v + 1] += 1


@kernel
def _find(base: Vertices, v: int) -> int:
    """The base of the outermost blossom around v."""
    while base[v] != v:
        base[v] = base[base[v]]
        v = base[v]
    return v


@kernel
def _common_base(scratch: Vertices, a: int, b: int, stamp: int) -> int:
    """Where the tree paths up from the bases a and b meet. They climb in turn, so neither goes far past."""
    base, link, mark = scratch[BASE], scratch[LINK], scratch[MARK]
    while True:
        if a >= 0:
            if mark[a] == stamp:
                return a
            mark[a] = stamp
            a = _find(base, link[a]) if link[a] >= 0 else -1
        a, b = b, a


@kernel
def _augment(scratch: Vertices, mate: Vertices, even: int, free: int) -> None:
    """Match ``even`` to ``free`` and flip the alternating path from ``even`` back to the root."""
    link, bridge, stack_v, stack_w = scratch[LINK], scratch[BRIDGE], scratch[STACK_V], scratch[STACK_W]
    mate[free] = even
    stack_v[0], stack_w[0], depth = even, free, 1
    while depth:
        depth -= 1
        v, w = stack_v[depth], stack_w[depth]
        old = mate[v]
        mate[v] = w
        if old < 0 or mate[old] != v:
            continue
        if bridge[v] < 0:
            mate[old] = link[v]
            stack_v[depth], stack_w[depth] = link[v], old
            depth += 1
        else:  # v lies in a blossom: the path crosses the edge that closed it
            stack_v[depth], stack_w[depth] = bridge[v], link[v]
            stack_v[depth + 1], stack_w[depth + 1] = link[v], bridge[v]
            depth += 2


@kernel
def _search(first: Vertices, neighbours: Vertices, mate: Vertices, scratch: Vertices, root: int) -> bool:
    """Grow a tree from the free vertex ``root``, and augment ``mate`` if it reaches another."""
    state, base, link, bridge = scratch[STATE], scratch[BASE], scratch[LINK], scratch[BRIDGE]
    queue, mark = scratch[QUEUE], scratch[MARK]
    state[root], base[root], link[root], bridge[root], mark[root] = EVEN, root, -1, -1, 0
    queue[0], head, tail, blossoms = root, 0, 1, 0
    while head < tail:
        u = queue[head]
        head += 1
        for slot in range(first[u], first[u + 1]):
            v = neighbours[slot]
            if state[v] == UNSEEN:
                w = mate[v]
                if w < 0:
                    for i in range(1, tail):
                        state[queue[i]] = state[mate[queue[i]]] = UNSEEN
                    state[root] = UNSEEN
                    _augment(scratch, mate, u, v)
                    return True
                state[v] = ODD
                state[w], base[w], link[w], bridge[w], mark[w] = EVEN, w, u, -1, 0
                queue[tail] = w
                tail += 1
            elif state[v] == EVEN:
                a, b = _find(base, u), _find(base, v)
                if a == b:
                    continue
                blossoms += 1
                top = _common_base(scratch, a, b, blossoms)
                for side in (a, b):
                    while side != top:
                        odd = mate[side]
                        state[odd], link[odd], bridge[odd] = EVEN, u, v
                        base[odd] = base[side] = top
                        queue[tail] = odd
                        tail += 1
                        side = _find(base, link[side])
    for i in range(tail):
        state[queue[i]] = SPENT
    return False


@kernel
def _complete(
    edges: Vertices, usable: Ints, mate: Vertices, first: Vertices, neighbours: Vertices, scratch: Vertices
) -> None:
    """Extend ``mate`` to a maximum matching of the ``usable`` edges, preferring the earlier ones."""
    for edge in usable:
        u, v = edges[edge, 0], edges[edge, 1]
        if mate[u] < 0 and mate[v] < 0:
            mate[u], mate[v] = v, u
    _link_neighbours(edges, usable, first, neighbours)
    free = 0
    for v in range(len(mate)):
        scratch[STATE, v] = UNSEEN
        free += int(mate[v] < 0 and first[v] < first[v + 1])
    for edge in usable:
        if free < 2:
            break
        for end in range(2):
            root = edges[edge, end]
            if mate[root] < 0 and scratch[STATE, root] == UNSEEN:
                free -= 2 if _search(first, neighbours, mate, scratch, root) else 1


@kernel
def _workspace(n: int, m: int) -> tuple[Vertices, Vertices, Vertices, Vertices]:
    return (
        np.empty(n, np.int32),
        np.empty(n + 2, np.int32),
        np.empty(2 * m, np.int32),
        np.empty((STACK_W + 1, n + 2), np.int32),
    )


@kernel
def grow_matching(n: int, edges: Vertices, usable: Ints, start: Ints) -> Ints:
    """The edges of a maximum matching of ``usable``, reached from the matching ``start`` by augmenting."""
    mate, first, neighbours, scratch = _workspace(n, len(usable))
    mate.fill(-1)
    for edge in start:
        mate[edges[edge, 0]], mate[edges[edge, 1]] = edges[edge, 1], edges[edge, 0]
    _complete(edges, usable, mate, first, neighbours, scratch)
    matching, size = np.empty(n // 2, np.int64), 0
    for edge in usable:
        if mate[edges[edge, 0]] == edges[edge, 1]:
            matching[size] = edge
            size += 1
    return matching[:size]


@kernel
def matching_sizes(n: int, edges: Vertices, draws: Mask) -> Ints:
    """The size of a maximum matching of each row of ``draws``, a mask over the edges."""
    mate, first, neighbours, scratch = _workspace(n, len(edges))
    usable, sizes = np.empty(len(edges) + 1, np.int64), np.empty(len(draws), np.int64)
    for row in range(len(draws)):
        count = 0
        for edge in range(len(edges)):
            usable[count] = edge  # no branch: a coin toss cannot be predicted
            count += draws[row, edge]
        mate.fill(-1)
        _complete(edges, usable[:count], mate, first, neighbours, scratch)
        matched = 0
        for v in range(n):
            matched += mate[v] >= 0
        sizes[row] = matched // 2
    return sizes
