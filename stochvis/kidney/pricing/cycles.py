"""Pricing cycles. Each arc's share bounds its part in a cycle's worth, and sums of shares prune the search."""

import numpy as np

from stochvis.arrays import Floats, Ints
from stochvis.jit import inner_kernel, kernel
from stochvis.kidney.pricing.search import Costs, Finds, Goal, Network
from stochvis.trials.stopping import checkpoint

STARTS_AT_ONCE = 32  # between checkpoints


class CycleSearch:
    """For the cycles of exactly ``length`` arcs."""

    def __init__(self, network: Network, length: int, inward: Ints) -> None:
        """``inward`` orders the arcs by head, and then by tail."""
        self.network, self.length, self.inward = network, length, inward
        self.into = np.searchsorted(network.heads[inward], np.arange(len(network.out)))
        self.shares = _shares(network.chance, network.gain, length)

    def run(self, costs: Costs, starts: Ints, goal: Goal, finds: Finds) -> None:
        costs, walks = costs._replace(duals=costs.duals.copy()), np.zeros((self.length, len(costs.duals)))
        # Two arcs inside a group make a pair there, and so do the three of a triangle.
        shares = self.shares - costs.inside / (2 + self.length % 2) if len(costs.tolls) else self.shares
        _best_walks(self.network, shares, costs.duals, walks)
        for first in range(0, len(starts), STARTS_AT_ONCE):
            checkpoint()
            some = starts[first : first + STARTS_AT_ONCE]
            _search(self.network, self.into, self.inward, shares, walks, costs, some, goal, finds)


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


@kernel
def _search(
    network: Network,
    into: Ints,
    inward: Ints,
    shares: Floats,
    walks: Floats,
    costs: Costs,
    starts: Ints,
    goal: Goal,
    finds: Finds,
) -> None:
    """Depth first from each start, until two arcs are left. One pass over a vertex's arcs then closes the cycles."""
    out, tails, heads, duals = network.out, network.tails, network.heads, costs.duals
    n, length = len(duals), len(walks)
    home, home_at = np.full(n, -np.inf), np.zeros(n, np.int64)  # the last arc's share, and its place in inward
    two_left, two_left_for = np.empty(n), np.full(n, -1)  # the best share of the last two arcs, once it is known
    path, chosen, sums = np.empty(length, np.int64), np.empty(length, np.int64), np.zeros(length)
    for start in starts:
        if duals[start] == np.inf or finds.filled[0] > len(finds.worth):
            continue
        best_home = -np.inf
        for at in range(into[start + 1] - 1, into[start] - 1, -1):
            v = tails[inward[at]]
            if duals[v] < np.inf:
                home[v], home_at[v] = max(home[v], shares[inward[at]] - duals[start]), at
                best_home = max(best_home, home[v])
        best, worth, steps, depth = goal.floor, 0.0, 0, 0
        hope, path[0] = walks[length - 1, start] + best_home, out[start] - 1
        while depth >= 0 and hope > best and steps < (goal.patience if best > goal.floor else goal.steps):
            v = heads[path[depth - 1]] if depth else start
            if depth < length - 2:
                path[depth] += 1
                if path[depth] == out[v + 1]:
                    depth -= 1
                    continue
                w, left = heads[path[depth]], length - depth - 1
                so_far = sums[depth] + shares[path[depth]] - duals[w]
                onward = two_left[w] if left == 2 and two_left_for[w] == start else walks[left - 1, w] + best_home
                if w != start and so_far + onward > best:
                    depth += 1
                    path[depth], sums[depth] = out[w] - 1, so_far
                continue
            most = -np.inf
            for arc in range(out[v], out[v + 1]):
                w = heads[arc]
                last_two = shares[arc] - duals[w] + home[w]
                most = max(most, last_two)
                if sums[depth] + last_two <= best or (depth == 2 and w == heads[path[0]]):
                    continue
                at = home_at[w]
                while at < into[start + 1] and tails[inward[at]] == w:  # once for each of w's donors
                    path[depth], path[depth + 1], at = arc, inward[at], at + 1
                    its_worth, reduced = _valued(network, costs, path)
                    if reduced <= best:
                        continue
                    if not goal.every:
                        best, worth = reduced, its_worth
                        for i in range(length):
                            chosen[i] = path[i]
                    elif not _keep(finds, path, its_worth):
                        return
            two_left[v], two_left_for[v] = most, start
            steps, depth = steps + 1 + out[v + 1] - out[v], depth - 1
        for at in range(into[start], into[start + 1]):
            home[tails[inward[at]]] = -np.inf
        most = best if depth < 0 else max(best, hope)
        if most > goal.floor:
            finds.most[start] = max(finds.most[start], most / length)
        if best > goal.floor:
            _keep(finds, chosen, worth)
            for i in range(length):
                duals[heads[chosen[i]]] += goal.spread * best / length
        elif most <= goal.floor:
            duals[start] = np.inf  # no later search need come through here


@inner_kernel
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


@inner_kernel
def _keep(finds: Finds, cycle: Ints, worth: float) -> bool:
    row = finds.filled[0]
    finds.filled[0] += 1
    if row >= len(finds.worth):
        return False
    finds.worth[row] = worth
    for i in range(len(cycle)):
        finds.routes[row, i] = cycle[i]
    return True
