"""Pricing cycles. Each arc's share bounds its part in a cycle's worth, and sums of shares prune the search."""

from typing import NamedTuple

import numpy as np

from stochvis.arrays import Floats, Ints
from stochvis.jit import kernel, lean_inner_kernel, lean_kernel
from stochvis.kidney.pricing.search import Costs, Finds, Goal, Network, Progress
from stochvis.trials.stopping import checkpoint

STARTS_AT_ONCE = 32  # between checkpoints


class Bounds(NamedTuple):
    """The most that the rest of a cycle can add from each vertex, in shares less duals."""

    shares: Floats
    walks: Floats
    home: Floats  # by a last arc, into the start in hand
    two_left: Floats  # by the last two arcs
    two_left_for: Ints  # the start for which that was worked out


class Inward(NamedTuple):
    """The arcs by head, and then by tail."""

    arcs: Ints
    begin: Ints  # for each head
    home_at: Ints  # for each tail, among the arcs into the start in hand


class Path(NamedTuple):
    """The beginning of a cycle: ``made`` of its ``arcs``, which lead from ``start`` to ``end``."""

    arcs: Ints
    start: int
    best_home: float  # the most that any last arc can add
    hope: float  # the most that any cycle from this start can come to
    end: int
    made: int
    added: float


class CycleSearch:
    """For the cycles of exactly ``length`` arcs."""

    def __init__(self, network: Network, length: int, inward: Ints) -> None:
        """``inward`` orders the arcs by head, and then by tail."""
        self.network, self.length = network, length
        begin = np.searchsorted(network.heads[inward], np.arange(len(network.out)))
        self.inward = Inward(inward, begin, np.zeros_like(begin))
        self.shares = _shares(network.chance, network.gain, length)

    def run(self, costs: Costs, starts: Ints, goal: Goal, finds: Finds) -> bool:
        """False if the goal is every cycle, and some may be missing."""
        costs, n = costs._replace(duals=costs.duals.copy()), len(costs.duals)
        # Two arcs inside a group make a pair there, and so do the three of a triangle.
        shares = self.shares - costs.inside / (2 + self.length % 2) if len(costs.tolls) else self.shares
        bounds = Bounds(shares, np.zeros((self.length, n)), np.full(n, -np.inf), np.empty(n), np.full(n, -1))
        _best_walks(self.network, shares, costs.duals, bounds.walks)
        arcs = np.empty(self.length, np.int64)
        for first in range(0, len(starts), STARTS_AT_ONCE):
            checkpoint()
            some = starts[first : first + STARTS_AT_ONCE]
            if not _search(self.network, self.inward, bounds, costs, goal, finds, arcs, some):
                return False
        return True


def _shares(chance: Floats, gain: Floats, length: int) -> Floats:
    """Over any cycle they sum to its worth or more, and to exactly that if all chances are equal."""
    likeliest, unlikeliest, top = chance.max(), chance.min(), max(gain.max(), 0)
    hopeful = gain * chance * np.where(gain > 0, likeliest, unlikeliest) ** (length - 1)
    # A product of chances is at most the mean of their powers.
    by_means = top * chance**length - (top - gain) * chance * unlikeliest ** (length - 1)
    return min(hopeful, by_means, key=np.sum)


@kernel
def _best_walks(network: Network, shares: Floats, duals: Floats, walks: Floats) -> None:
    """``walks[k, v]`` becomes the most that k arcs onward from v can add."""
    out, heads = network.out, network.heads
    for k in range(1, len(walks)):
        for v in range(len(duals)):
            best = -np.inf
            if duals[v] < np.inf:
                for arc in range(out[v], out[v + 1]):
                    best = max(best, shares[arc] - duals[heads[arc]] + walks[k - 1, heads[arc]])
            walks[k, v] = best


@lean_kernel
def _search(
    network: Network, inward: Inward, bounds: Bounds, costs: Costs, goal: Goal, finds: Finds, arcs: Ints, starts: Ints
) -> bool:
    """From each start in turn. False if the goal is every cycle, and some may be missing."""
    duals, length = costs.duals, len(arcs)
    for start in starts:
        if duals[start] == np.inf:
            continue
        best_home = _mark_ways_home(network, inward, bounds, duals, start)
        path = Path(arcs, start, best_home, bounds.walks[-1, start] + best_home, start, 0, 0.0)
        best, _, missed = begun = Progress(goal.floor, 0, -np.inf)
        if path.hope > best and length == 2:
            best, _, missed = _close(network, inward, bounds, costs, goal, finds, path, begun)
        elif path.hope > best:
            best, _, missed = _extend(network, inward, bounds, costs, goal, finds, path, begun)
        for at in range(inward.begin[start], inward.begin[start + 1]):
            bounds.home[network.tails[inward.arcs[at]]] = -np.inf

        if max(best, missed) <= goal.floor:
            duals[start] = np.inf  # no later search need come through here
            continue
        if goal.every:
            return False
        finds.most[start] = max(finds.most[start], max(best, missed) / length)
        if best > goal.floor:
            for place in range(length):
                duals[network.heads[finds.routes[finds.filled[0], place]]] += goal.spread * best / length
            finds.filled[0] += 1
    return True


@lean_inner_kernel
def _mark_ways_home(network: Network, inward: Inward, bounds: Bounds, duals: Floats, start: int) -> float:
    """Returns the most that any of them adds."""
    most = -np.inf
    for at in range(inward.begin[start + 1] - 1, inward.begin[start] - 1, -1):
        arc = inward.arcs[at]
        v = network.tails[arc]
        if duals[v] < np.inf:
            bounds.home[v], inward.home_at[v] = max(bounds.home[v], bounds.shares[arc] - duals[start]), at
            most = max(most, bounds.home[v])
    return most


@lean_inner_kernel
def _extend(
    network: Network,
    inward: Inward,
    bounds: Bounds,
    costs: Costs,
    goal: Goal,
    finds: Finds,
    path: Path,
    so_far: Progress,
) -> Progress:
    """The cycles that begin with the path, depth first until two arcs are left."""
    (best, steps, missed), left = so_far, len(path.arcs) - path.made
    for arc in range(network.out[path.end], network.out[path.end + 1]):
        w, steps = network.heads[arc], steps + 1
        added = path.added + bounds.shares[arc] - costs.duals[w]
        known = left == 3 and bounds.two_left_for[w] == path.start
        onward = bounds.two_left[w] if known else bounds.walks[left - 2, w] + path.best_home
        if w != path.start and added + onward > best and not _is_over(goal, path, best, steps):
            path.arcs[path.made], so_far = arc, Progress(best, steps, missed)
            longer = Path(path.arcs, path.start, path.best_home, path.hope, w, path.made + 1, added)
            if left == 3:
                best, steps, missed = _close(network, inward, bounds, costs, goal, finds, longer, so_far)
            else:
                best, steps, missed = _extend(network, inward, bounds, costs, goal, finds, longer, so_far)
        if _is_over(goal, path, best, steps):
            return Progress(best, steps, max(missed, path.hope))
    return Progress(best, steps + 1, missed)


@lean_inner_kernel
def _is_over(goal: Goal, path: Path, best: float, steps: int) -> bool:
    return path.hope <= best or steps >= (goal.patience if best > goal.floor else goal.steps)


@lean_inner_kernel
def _close(
    network: Network,
    inward: Inward,
    bounds: Bounds,
    costs: Costs,
    goal: Goal,
    finds: Finds,
    path: Path,
    so_far: Progress,
) -> Progress:
    """The last two arcs, in one pass. The best cycle so far waits in the first free row of ``finds``."""
    (best, steps, missed), cycle, v, most = so_far, path.arcs, path.end, -np.inf
    between = network.heads[cycle[0]] if path.made == 2 else path.start  # the one vertex that could come twice
    for arc in range(network.out[v], network.out[v + 1]):
        w = network.heads[arc]
        last_two = bounds.shares[arc] - costs.duals[w] + bounds.home[w]
        most = max(most, last_two)
        if path.added + last_two <= best or w == between:
            continue
        for at in range(inward.home_at[w], inward.begin[path.start + 1]):  # once for each of w's donors
            if network.tails[inward.arcs[at]] != w:
                break
            cycle[-2], cycle[-1], row = arc, inward.arcs[at], finds.filled[0]
            worth, reduced = _valued(network, costs, cycle)
            if reduced <= best:
                continue
            if row == len(finds.worth):
                return Progress(best, goal.steps, reduced)  # with no room, no steps are left either
            finds.worth[row] = worth
            for place in range(len(cycle)):
                finds.routes[row, place] = cycle[place]
            if goal.every:
                finds.filled[0] += 1
            else:
                best = reduced
    bounds.two_left[v], bounds.two_left_for[v] = most, path.start
    return Progress(best, steps + 1 + network.out[v + 1] - network.out[v], missed)


@lean_inner_kernel
def _valued(network: Network, costs: Costs, cycle: Ints) -> tuple[float, float]:
    """Its worth and its reduced cost."""
    chance, gain, cost, key, odd = 1.0, 0.0, 0.0, 0, 0
    for arc in cycle:
        v = network.heads[arc]
        chance, gain = chance * network.chance[arc], gain + network.gain[arc]
        cost, key = cost + costs.duals[v], key + network.keys[arc]
        paired, odd = odd & costs.marks[v], odd ^ costs.marks[v]
        for bit in range(len(costs.tolls) if paired else 0):
            cost += costs.tolls[bit] * (paired >> bit & 1)
    barred = network.forbidden[np.searchsorted(network.forbidden, key)] == key
    return chance * gain, -np.inf if barred or gain <= 0 else chance * gain - cost
