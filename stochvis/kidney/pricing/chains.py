"""Pricing chains: a best-first search, bounded by the best walk, which unlike a chain may repeat a vertex.

What a walk can still add depends on the chance of having got that far. It is convex in that chance, so a straight line
between its values on a ladder of chances is a bound.
"""

import math

import numpy as np

from stochvis.arrays import Floats, Ints
from stochvis.jit import inner_kernel, kernel
from stochvis.kidney.pricing.search import Costs, Finds, Goal, Network
from stochvis.trials.stopping import checkpoint

RUNGS, RUNG_RATIO = 12, 0.75


class ChainSearch:
    def __init__(self, network: Network, cap: int) -> None:
        self.network, self.cap = network, cap
        chances = np.unique(network.chance)
        ratio = chances[0] / chances[1] if len(chances) == 2 else RUNG_RATIO  # two chances then fall on the rungs
        self.drops = np.log(network.chance / chances[-1]) / math.log(ratio)  # in rungs
        self.rungs = np.minimum(RUNGS, 1 + np.ceil(np.arange(cap + 1) * self.drops.max())).astype(np.int64)
        self.ladder = np.outer(chances[-1] ** np.arange(cap + 1), ratio ** np.arange(self.rungs.max()))

    def run(self, costs: Costs, starts: Ints, goal: Goal, finds: Finds) -> None:
        network, bounds = self.network, (self.drops, self.rungs, self.ladder)
        costs = costs._replace(duals=costs.duals.copy())
        walks = np.zeros((self.cap + 1, len(costs.duals), self.rungs.max()))
        for made in range(self.cap - 1, 0, -1):
            checkpoint()
            _best_walks(network, *bounds, costs, walks, made)
        for start in starts.tolist():
            checkpoint()
            if costs.duals[start] < np.inf and finds.filled[0] <= len(finds.worth):
                _search(network, *bounds, walks, costs, start, goal, finds)


@inner_kernel
def _onward(rungs: Ints, ladder: Floats, walks: Floats, made: int, v: int, chance: float, drop: float) -> float:
    """A bound on what can follow ``made`` transplants that end at v, and all happen with this chance."""
    rung = int(drop)
    if rung >= rungs[made] - 1:
        return walks[made, v, rungs[made] - 1]
    above, below = ladder[made, rung], ladder[made, rung + 1]
    part = (chance - below) / (above - below) if above > below else 1.0
    return part * walks[made, v, rung] + (1 - part) * walks[made, v, rung + 1]


@inner_kernel
def _toll(tolls: Floats, groups: int) -> float:
    total = 0.0
    for bit in range(len(tolls) if groups else 0):
        total += tolls[bit] * (groups >> bit & 1)
    return total


@kernel
def _best_walks(
    network: Network, drops: Floats, rungs: Ints, ladder: Floats, costs: Costs, walks: Floats, made: int
) -> None:
    """``walks[made, v, rung]`` becomes the most that can follow. An arc inside a group pays half of its toll."""
    out, heads, duals = network.out, network.heads, costs.duals
    for v in range(len(duals)):
        for rung in range(rungs[made] if duals[v] < np.inf else 0):
            best = 0.0
            for arc in range(out[v], out[v + 1]):
                w, chance = heads[arc], ladder[made, rung] * network.chance[arc]
                own = chance * network.gain[arc] - duals[w] - costs.inside[arc] / 2
                if own + walks[made + 1, w, min(rung, rungs[made + 1] - 1)] > best:
                    best = max(best, own + _onward(rungs, ladder, walks, made + 1, w, chance, rung + drops[arc]))
            walks[made, v, rung] = best


@kernel
def _search(
    network: Network,
    drops: Floats,
    rungs: Ints,
    ladder: Floats,
    walks: Floats,
    costs: Costs,
    start: int,
    goal: Goal,
    finds: Finds,
) -> None:
    out, heads, duals, cap, widest = network.out, network.heads, costs.duals, len(walks) - 1, 0
    for v in range(len(duals)):
        widest = max(widest, out[v + 1] - out[v])
    # At each depth: the arcs that are still worth trying, the most that each could lead to, and how many they are.
    arcs, hopes, left = np.empty((cap, widest), np.int64), np.empty((cap, widest)), np.zeros(cap + 1, np.int64)
    # For the chain so far, by its length.
    chances, drop, worths, reduced = np.ones(cap + 1), np.zeros(cap + 1), np.zeros(cap + 1), np.zeros(cap + 1)
    path, keys, inside = np.empty(cap, np.int64), np.zeros(cap + 1, np.int64), np.zeros(len(duals), np.bool_)
    best, row, steps, depth, arrived = goal.floor, finds.filled[0], 0, 0, True
    odd = np.zeros(cap + 1, np.int64)  # the groups in which it has a vertex without a partner
    reduced[0], odd[0] = -duals[start], costs.marks[start]
    while depth >= 0 and (arrived or steps < (goal.patience if best > goal.floor else goal.steps)):
        if arrived and depth < cap:
            v = heads[path[depth - 1]] if depth else start
            steps += 1 + out[v + 1] - out[v]
            for arc in range(out[v], out[v + 1]):
                w, chance = heads[arc], chances[depth] * network.chance[arc]
                hope = reduced[depth] + chance * network.gain[arc] - duals[w]
                # The walk's first arc may pay the other half of this toll.
                hope -= _toll(costs.tolls, odd[depth] & costs.marks[w]) / 2
                hope += _onward(rungs, ladder, walks, depth + 1, w, chance, drop[depth] + drops[arc])
                if hope > best and not inside[w]:
                    arcs[depth, left[depth]], hopes[depth, left[depth]] = arc, hope
                    left[depth] += 1
        arrived, top = False, 0
        for i in range(0 if goal.every else left[depth]):
            top = i if hopes[depth, i] > hopes[depth, top] else top
        if not left[depth] or hopes[depth, top] <= best:
            left[depth], depth = 0, depth - 1
            if depth >= 0:
                inside[heads[path[depth]]] = False
            continue
        arc = path[depth] = arcs[depth, top]
        left[depth] -= 1
        arcs[depth, top], hopes[depth, top] = arcs[depth, left[depth]], hopes[depth, left[depth]]
        inside[heads[arc]], arrived, depth = True, True, depth + 1
        chances[depth], drop[depth] = chances[depth - 1] * network.chance[arc], drop[depth - 1] + drops[arc]
        worths[depth] = worths[depth - 1] + chances[depth] * network.gain[arc]
        reduced[depth] = reduced[depth - 1] + chances[depth] * network.gain[arc] - duals[heads[arc]]
        reduced[depth] -= _toll(costs.tolls, odd[depth - 1] & costs.marks[heads[arc]])
        odd[depth] = odd[depth - 1] ^ costs.marks[heads[arc]]
        key = keys[depth] = keys[depth - 1] + network.keys[arc]
        if (
            reduced[depth] <= best
            or worths[depth] <= 0
            or network.forbidden[np.searchsorted(network.forbidden, key)] == key
        ):
            continue
        finds.filled[0] = row + 1
        if row == len(finds.worth):
            return
        finds.worth[row] = worths[depth]
        for i in range(cap):
            finds.routes[row, i] = path[i] if i < depth else -1
        if goal.every:
            row += 1
        else:
            best = reduced[depth]

    most = best
    for unfinished in range(depth + 1):
        for i in range(left[unfinished]):
            most = max(most, hopes[unfinished, i])
    if goal.every and most > goal.floor:
        finds.filled[0] = len(finds.worth) + 1
    elif most > goal.floor:
        finds.most[start] = max(finds.most[start], most)
    if goal.spread and best > goal.floor:
        length = 0
        while length < cap and finds.routes[row, length] >= 0:
            length += 1
        for i in range(length):
            duals[heads[finds.routes[row, i]]] += best / length
