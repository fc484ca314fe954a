"""The kernels of best play. A set of edges is a whole number, with a bit for each edge."""

from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from stochvis.arrays import Floats, Ints
from stochvis.jit import inner_kernel, kernel

# For a plain Python constant as an argument, Numba would compile the search again. So these two are NumPy's.
ENOUGH_ROUNDS = cast(int, np.int64(127))  # in place of a number of rounds: enough to ask everything
VALUE_ONLY = cast(bool, np.False_)  # for ``with_move``

PAUSED = (
    -1.0
)  # in place of a value: the steps are used up. What was remembered stays, so the search can be called again
NO_MOVE = 0  # the empty set: there is nothing to ask, or no move was sought
FREE = (
    0  # the key of a slot that holds no position. A position that is remembered has rounds left, so its key is larger
)
TIE = 1e-12
GOLDEN_RATIO = 0x9E3779B97F4A7C15  # as a fraction of 2^64, to scatter the keys

Sizes = NDArray[np.uint8]


class Tables(NamedTuple):
    """A graph, as the search needs it."""

    sizes: Sizes  # of a maximum matching of every set
    clash: Ints  # for each edge, the edges that touch it, itself too
    stars: Ints  # for each end of each edge, the edges there
    p: Floats


class Memory(NamedTuple):
    """A hash table of solved positions. From its highest bits, a key is the rounds, the confirmed and the untested."""

    keys: Ints
    values: Floats
    moves: Ints

    @classmethod
    def empty(cls, slots: int) -> "Memory":
        return cls(np.full(slots, FREE, np.int64), np.zeros(slots), np.zeros(slots, np.int64))

    def is_quick(self, edges: int, most_untested: int) -> NDArray[np.bool_]:
        """The slots whose positions need no search over later rounds, and have few untested edges."""
        rounds, untested = self.keys >> 2 * edges, self.keys & (1 << edges) - 1
        return np.isin(rounds, [1, ENOUGH_ROUNDS]) & (np.bitwise_count(untested) <= most_untested)


@kernel
def matching_sizes(clash: Ints) -> Sizes:
    """The size of a maximum matching of every set."""
    sizes = np.zeros(1 << len(clash), np.uint8)
    for edge in range(len(clash)):
        for others in range(1 << edge):
            sizes[others | 1 << edge] = max(sizes[others], 1 + sizes[others & ~clash[edge]])
    return sizes


@kernel
def batch_values(sizes: Sizes, p: Floats) -> Floats:
    """The expected maximum matching of every set, when all its edges are asked."""
    values = sizes.astype(np.float64)
    for edge in range(len(p)):
        for edges in range(len(values)):
            if edges >> edge & 1:
                values[edges] = p[edge] * values[edges] + (1 - p[edge]) * values[edges ^ 1 << edge]
    return values


@inner_kernel
def _count(edges: int) -> int:
    total = 0
    while edges:
        edges, total = edges & edges - 1, total + 1
    return total


@inner_kernel
def _degree(edges: int, stars: Ints) -> int:
    most = 0
    for star in stars.ravel():
        most = max(most, _count(edges & int(star)))
    return most


@kernel
def best_batch(values: Floats, stars: Ints, budget: int) -> int:
    """Of the most valuable sets with at most ``budget`` edges at a vertex, one from which none can be spared."""
    best = 0
    for edges in range(len(values)):
        if values[edges] > values[best] + TIE and _degree(edges, stars) <= budget:
            best = edges
    return best


@inner_kernel
def _maximal_matchings(edges: int, clash: Ints) -> list[int]:
    """Bron and Kerbosch's listing. An extra answer never hurts, so no other move need be tried."""
    found, stack = [], [(0, edges, 0)]
    while stack:
        chosen, open_edges, passed_over = stack.pop()
        if not open_edges | passed_over:
            found.append(chosen)
            continue
        pivot = 0
        while not (passed_over or open_edges) >> pivot & 1:
            pivot += 1
        for edge in range(len(clash)):
            if (open_edges & clash[pivot]) >> edge & 1:
                stack.append((chosen | 1 << edge, open_edges & ~clash[edge], passed_over & ~clash[edge]))
                open_edges, passed_over = open_edges ^ 1 << edge, passed_over | 1 << edge
    return found


@inner_kernel
def _list_outcomes(move: int, p: Floats, passed: Ints, chances: Floats) -> int:
    passed[0], chances[0], listed = 0, 1.0, 1
    for edge in range(len(p)):
        if move >> edge & 1:
            for at in range(listed):
                passed[listed + at], chances[listed + at] = passed[at] | 1 << edge, chances[at] * p[edge]
                chances[at] *= 1 - p[edge]
            listed *= 2
    return listed


@kernel
def outcomes(move: int, p: Floats) -> tuple[Ints, Floats]:
    """Each set of the move's edges that might pass, and its chance."""
    passed, chances = np.empty(1 << _count(move), np.int64), np.empty(1 << _count(move))
    _list_outcomes(move, p, passed, chances)
    return passed, chances


@inner_kernel
def _sizes_after(confirmed: int, moves: list[int], only_best: bool, sizes: Sizes, p: Floats) -> Floats:
    """The expected matching after each move. With ``only_best``, one that cannot lead is left at zero."""
    most = 0
    for move in moves:
        most = max(most, _count(move))
    passed, chances, after, best = np.empty(1 << most, np.int64), np.empty(1 << most), np.zeros(len(moves)), 0.0
    for choice, move in enumerate(moves):
        if not only_best or sizes[confirmed | move] > best:
            for at in range(_list_outcomes(move, p, passed, chances)):
                after[choice] += chances[at] * sizes[confirmed | passed[at]]
            best = max(best, after[choice])
    return after


@inner_kernel
def _without_sure_pairs(confirmed: int, untested: int, clash: Ints, stars: Ints) -> tuple[int, int, int]:
    """A confirmed edge that is a vertex's only hope is in a maximum matching whatever follows."""
    pairs, edge = 0, 0
    while confirmed >> edge:
        alive, bit = confirmed | untested, 1 << edge
        if confirmed & bit and (alive & stars[edge, 0] == bit or alive & stars[edge, 1] == bit):
            confirmed, untested, pairs, edge = confirmed & ~clash[edge], untested & ~clash[edge], pairs + 1, 0
        else:
            edge += 1
    return confirmed, untested, pairs


@inner_kernel
def _first_piece(edges: int, clash: Ints) -> int:
    piece, before = edges & -edges, 0
    while piece != before:
        before = piece
        for edge in range(len(clash)):
            if piece >> edge & 1:
                piece |= clash[edge] & edges
    return piece


@inner_kernel
def _slot(keys: Ints, key: int) -> int:
    at = int(np.uint64(key) * np.uint64(GOLDEN_RATIO) >> np.uint64(36)) & len(keys) - 1
    while keys[at] != FREE and keys[at] != key:
        at = at + 1 & len(keys) - 1
    return at


@kernel
def rehash(old: Memory, kept: Ints, new: Memory) -> None:
    for at in kept:
        to = _slot(new.keys, old.keys[at])
        new.keys[to], new.values[to], new.moves[to] = old.keys[at], old.values[at], old.moves[at]


@kernel
def search(
    confirmed: int, untested: int, rounds: int, with_move: bool, graph: Tables, memory: Memory, steps: Ints
) -> tuple[float, int]:
    """The expected final matching under the best policy and, if ``with_move``, its next move.

    A move's regret is how far its outcomes fall short of knowing everything. That only grows as outcomes are added,
    so a move is dropped once it has more than the best so far. Each position that is remembered uses one of ``steps``.
    """
    sizes, clash, stars, p = graph
    keys, values, moves = memory
    confirmed, untested, sure = _without_sure_pairs(confirmed, untested, clash, stars)
    if rounds == 0 or sizes[confirmed] == sizes[confirmed | untested]:
        return float(sure + sizes[confirmed]), NO_MOVE

    # Pieces share no vertex, so each is a game of its own.
    piece = _first_piece(confirmed | untested, clash)
    if piece != confirmed | untested:
        value, move = search(confirmed & piece, untested & piece, rounds, with_move, graph, memory, steps)
        rest, more = search(confirmed & ~piece, untested & ~piece, rounds, with_move, graph, memory, steps)
        return (PAUSED if min(value, rest) == PAUSED else sure + value + rest), move | more

    # By Vizing's theorem, one round more than the largest degree can ask every edge.
    if not with_move and 1 < rounds < ENOUGH_ROUNDS and rounds > _degree(untested, stars):
        rounds = ENOUGH_ROUNDS
    key = (rounds << len(p) | confirmed) << len(p) | untested
    at = _slot(keys, key)
    if keys[at] != FREE:
        return sure + values[at], moves[at]
    if steps[0] <= 0:
        return PAUSED, NO_MOVE

    value, move = 0.0, NO_MOVE
    if rounds == ENOUGH_ROUNDS:  # the order of asking is then all one, so ask the first edge
        first = untested & -untested
        passed, chances = outcomes(first, p)
        for at in range(2):
            child, _ = search(confirmed | passed[at], untested ^ first, rounds, VALUE_ONLY, graph, memory, steps)
            if child == PAUSED:
                return PAUSED, NO_MOVE
            value += chances[at] * child
    else:
        candidates = _maximal_matchings(untested, clash)
        # No comprehension here: with one, Numba drops this function's writes to ``memory``.
        at_once = _sizes_after(confirmed, candidates, rounds == 1, sizes, p)
        value, move = at_once.max(), candidates[at_once.argmax()]
        if rounds > 1:
            least = np.inf
            for choice in np.argsort(-at_once, kind="mergesort"):
                passed, chances = outcomes(candidates[choice], p)
                left, total, regret = untested & ~candidates[choice], 0.0, 0.0
                for at in range(len(chances)):
                    if not chances[at]:
                        continue
                    child, _ = search(confirmed | passed[at], left, rounds - 1, VALUE_ONLY, graph, memory, steps)
                    ideal, _ = search(confirmed | passed[at], left, ENOUGH_ROUNDS, VALUE_ONLY, graph, memory, steps)
                    if min(child, ideal) == PAUSED:
                        return PAUSED, NO_MOVE
                    total, regret = total + chances[at] * child, regret + chances[at] * (ideal - child)
                    if regret > least - TIE:
                        break
                else:
                    value, move, least = total, candidates[choice], regret
                if least < TIE:
                    break
    at = _slot(keys, key)
    keys[at], values[at], moves[at] = key, value, move
    steps[0] -= 1
    return sure + value, move
