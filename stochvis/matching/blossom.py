"""Edmonds' blossom algorithm for maximum matching, as Numba kernels.

A phase grows an alternating tree from every free vertex at once, breadth first, so two trees meet long before
either is large. Blossoms are merged in a union-find structure, and paths through them are recovered from
Gabow's labels. Vertex numbers are unsigned, which spares a test for a negative index at every step.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from stochvis.arrays import Ints
from stochvis.jit import inner_kernel, kernel

Edges = NDArray[np.int32]
Vertices = NDArray[np.uint32]

NONE = 0xFFFFFFFF
UNSEEN, EVEN, ODD, SETTLED = 0, 1, 2, 3

# The rows of the array that the kernels work in. Vertex v's neighbours fill START[v] to END[v] of another.
START, END, MATE, STATE, ROOT, BASE, LINK, BRIDGE, MARK, FREE, QUEUE, QUEUED_ODD, STACK_V, STACK_W = range(14)
DEGREE = MARK  # the two are never needed at the same time


@inner_kernel
def _workspace(n: int, edges: Edges, usable: Ints) -> tuple[Vertices, Vertices]:
    """Room for the neighbours of each vertex by any of the ``usable`` edges."""
    work = np.zeros((STACK_W + 1, n + 2), np.uint32)
    start = work[START]
    for edge in usable:
        start[edges[edge, 0] + 1] += 1
        start[edges[edge, 1] + 1] += 1
    for v in range(n):
        start[v + 1] += start[v]
    return work, np.empty(2 * len(usable), np.uint32)


@inner_kernel
def _reset(n: int, edges: Edges, usable: Ints, work: Vertices, neighbours: Vertices) -> None:
    """An empty matching on the ``usable`` edges, with neighbours in that order."""
    start, end, mate, state = work[START], work[END], work[MATE], work[STATE]
    for v in range(n):
        end[v], mate[v], state[v] = start[v], NONE, UNSEEN
    for i in range(len(usable)):
        edge = np.uint32(usable[i])
        u, w = np.uint32(edges[edge, 0]), np.uint32(edges[edge, 1])
        at_u, at_w = end[u], end[w]
        neighbours[at_u], neighbours[at_w], end[u], end[w] = w, u, at_u + 1, at_w + 1


@inner_kernel
def _karp_sipser(n: int, work: Vertices, neighbours: Vertices) -> None:
    """A nearly maximum start: match a vertex with one free neighbour left if there is one, else any.

    Until the first guess every choice is safe, so those vertices are settled and no search visits them.
    """
    start, end, mate, state, degree, leaves = (
        work[START],
        work[END],
        work[MATE],
        work[STATE],
        work[DEGREE],
        work[QUEUE],
    )
    count = 0
    for i in range(n):
        degree[i], leaves[count] = end[i] - start[i], i
        count += degree[i] == 1
    head, guess, safe = 0, 0, True
    while True:
        if head < count:
            u = leaves[head]
            head += 1
        else:
            while guess < n and (mate[guess] != NONE or degree[guess] == 0):
                guess += 1
            if guess == n:
                return
            u, safe = np.uint32(guess), False
        if mate[u] != NONE or degree[u] == 0:
            continue
        # A matched vertex gets a degree that no count reaches, so these loops need no branch.
        v, least, is_leaf = u, NONE, degree[u] == 1
        for slot in range(start[u], end[u]):
            w = neighbours[slot]
            left = degree[w]
            v, least = (w if left < least else v), min(left, least)
        mate[u], mate[v], degree[u], degree[v] = v, u, NONE, NONE
        if safe:
            state[u] = state[v] = SETTLED
        for side in range(1 if is_leaf else 2):
            x = u if side else v
            for slot in range(start[x], end[x]):
                w = neighbours[slot]
                left = degree[w] - 1
                degree[w], leaves[count] = left, w
                count += left == 1


@inner_kernel
def _find(base: Vertices, v: np.uint32) -> np.uint32:
    """The base of the outermost blossom around v."""
    while base[v] != v:
        base[v] = base[base[v]]
        v = base[v]
    return v


@inner_kernel
def _common_base(base: Vertices, link: Vertices, mark: Vertices, a: np.uint32, b: np.uint32, stamp: int) -> np.uint32:
    """Where the tree paths up from the bases a and b meet. They climb in turn, so neither goes far past."""
    while True:
        if a != NONE:
            if mark[a] == stamp:
                return a
            mark[a] = stamp
            a = link[a] if link[a] == NONE else _find(base, link[a])
        a, b = b, a


@inner_kernel
def _augment(work: Vertices, u: np.uint32, v: np.uint32) -> None:
    """Match u and v, even vertices of two trees, and flip the path from each back to its root."""
    mate, link, bridge, stack_v, stack_w = work[MATE], work[LINK], work[BRIDGE], work[STACK_V], work[STACK_W]
    stack_v[0], stack_w[0], stack_v[1], stack_w[1], depth = u, v, v, u, 2
    while depth:
        depth -= 1
        v, old = stack_v[depth], mate[stack_v[depth]]
        mate[v] = stack_w[depth]
        if old == NONE or mate[old] != v:
            continue
        if bridge[v] == NONE:
            mate[old] = link[v]
            stack_v[depth], stack_w[depth] = link[v], old
            depth += 1
        else:  # v lies in a blossom: the path crosses the edge that closed it
            stack_v[depth], stack_w[depth] = bridge[v], link[v]
            stack_v[depth + 1], stack_w[depth + 1] = link[v], bridge[v]
            depth += 2


@inner_kernel
def _phase(work: Vertices, neighbours: Vertices, roots: Any) -> int:
    """Grow a tree from each of the first ``roots`` free vertices. Returns how many pairs of them met."""
    start, end, mate, state, root = work[START], work[END], work[MATE], work[STATE], work[ROOT]
    base, link, bridge, mark = work[BASE], work[LINK], work[BRIDGE], work[MARK]
    queue, queued_odd = work[QUEUE], work[QUEUED_ODD]
    for i in range(roots):
        v = queue[i] = queued_odd[i] = work[FREE, i]
        state[v], root[v], base[v], link[v], bridge[v], mark[v] = EVEN, v, v, NONE, NONE, 0
    head, tail, blossoms, growing = 0, roots, 0, roots
    while head < tail and growing > 1:
        u = queue[head]
        head += 1
        tree = root[u]
        if mate[tree] != NONE:  # a tree that has met another rests until the next phase
            continue
        for slot in range(start[u], end[u]):
            v = neighbours[slot]
            if state[v] == UNSEEN:
                w = mate[v]
                state[v], state[w], root[w], base[w], link[w], bridge[w], mark[w] = (
                    ODD,
                    EVEN,
                    tree,
                    w,
                    u,
                    NONE,
                    0,
                )
                queue[tail], queued_odd[tail] = w, v
                tail += 1
            elif state[v] != EVEN:
                continue
            elif root[v] != tree:
                if mate[root[v]] == NONE:
                    _augment(work, u, v)
                    growing -= 2
                    break
            elif _find(base, u) != _find(base, v):
                a, b = _find(base, u), _find(base, v)
                blossoms += 1
                top = _common_base(base, link, mark, a, b, blossoms)
                for turn in range(2):
                    side = b if turn else a
                    while side != top:
                        odd = queue[tail] = queued_odd[tail] = mate[side]
                        state[odd], root[odd], link[odd], bridge[odd] = EVEN, tree, u, v
                        base[odd] = base[side] = top
                        tail += 1
                        side = _find(base, link[side])
    for i in range(tail):
        state[queue[i]] = state[queued_odd[i]] = UNSEEN
    return (roots - growing) // 2


@inner_kernel
def _complete(n: int, work: Vertices, neighbours: Vertices) -> int:
    """Augment until the matching is maximum, and return its size."""
    start, end, mate, state, free = work[START], work[END], work[MATE], work[STATE], work[FREE]
    roots = matched = 0
    for v in range(n):
        matched += mate[v] != NONE
        if mate[v] == NONE:
            for slot in range(start[v], end[v]):
                if state[neighbours[slot]] != SETTLED:
                    free[roots] = v
                    roots += 1
                    break
    while True:
        gained = _phase(work, neighbours, np.int64(roots))  # or Numba compiles it for the literal 0 too
        if gained == 0:
            return matched // 2
        matched, before, roots = matched + 2 * gained, roots, 0
        for i in range(before):
            free[roots] = free[i]
            roots += mate[free[i]] == NONE


@kernel
def grow_matching(n: int, edges: Edges, usable: Ints, start: Ints) -> Ints:
    """The edges of a maximum matching of ``usable``, reached from the matching ``start`` by augmenting.

    Saved scenarios replay through this, so the way that it breaks ties is part of the file format.
    """
    work, neighbours = _workspace(n, edges, usable)
    _reset(n, edges, usable, work, neighbours)
    mate = work[MATE]
    for first_choice in (start, usable):
        for edge in first_choice:
            u, v = np.uint32(edges[edge, 0]), np.uint32(edges[edge, 1])
            if mate[u] == NONE and mate[v] == NONE:
                mate[u], mate[v] = v, u
    matching, size = np.empty(_complete(n, work, neighbours) + 1, np.int64), 0
    for edge in usable:
        matching[size] = edge
        size += mate[np.uint32(edges[edge, 0])] == edges[edge, 1]
    return matching[:size]


@kernel
def matching_sizes(n: int, edges: Edges, luck: NDArray[np.uint32], thresholds: Ints) -> Ints:
    """For each row of ``luck``, the size of a maximum matching of the edges whose luck is below their threshold."""
    usable, sizes = np.arange(len(edges) + 1), np.empty(len(luck), np.int64)
    work, neighbours = _workspace(n, edges, usable[:-1])
    for row in range(len(luck)):
        count, drawn = 0, luck[row]
        for edge in range(len(edges)):
            usable[np.uint32(count)] = edge  # no branch: a coin toss cannot be predicted
            count += drawn[edge] < thresholds[edge]
        _reset(n, edges, usable[:count], work, neighbours)
        _karp_sipser(n, work, neighbours)
        sizes[row] = _complete(n, work, neighbours)
    return sizes
