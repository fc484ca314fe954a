"""Pricing chains: a best-first search, bounded by the best walk, which unlike a chain may repeat a vertex.

What a walk can still add depends on the chance of having got that far. It is convex in that chance, so a straight line
between its values on a ladder of chances is a bound.
"""

import math
from typing import NamedTuple

import numpy as np

from stochvis.arrays import Floats, Ints, Mask
from stochvis.jit import kernel, lean_inner_kernel, lean_kernel
from stochvis.kidney.pricing.search import Costs, Finds, Goal, Network, Progress
from stochvis.trials.stopping import checkpoint

RUNGS, RUNG_RATIO = 12, 0.75


class Ladder(NamedTuple):
    """After ``made`` transplants it has ``rungs[made]`` rungs, at ``chances[made]``."""

    rungs: Ints
    chances: Floats
    drops: Floats  # how many rungs each arc goes down


class Chain(NamedTuple):
    """What an altruist's first ``made`` transplants come to."""

    end: int
    reduced: float
    odd: int  # the groups in which it has a vertex without a partner
    made: int
    chance: float
    drop: float
    worth: float
    key: int


class Trail(NamedTuple):
    """Where the search is. After each of its arcs, some ``options`` are left, with the most that each could lead to."""

    arcs: Ints  # padded with -1
    served: Mask
    options: Ints
    hopes: Floats


class ChainSearch:
    def __init__(self, network: Network, cap: int) -> None:
        self.network, self.cap = network, cap
        chances = np.unique(network.chance)
        ratio = chances[0] / chances[1] if len(chances) == 2 else RUNG_RATIO  # two chances then fall on the rungs
        drops = np.log(network.chance / chances[-1]) / math.log(ratio)
        rungs = np.minimum(RUNGS, 1 + np.ceil(np.arange(cap + 1) * drops.max())).astype(np.int64)
        self.ladder = Ladder(rungs, np.outer(chances[-1] ** np.arange(cap + 1), ratio ** np.arange(rungs.max())), drops)
        degrees = np.diff(network.out)
        room = cap, degrees.max()
        self.trail = Trail(np.full(cap, -1), np.zeros(len(degrees), np.bool_), np.empty(room, np.int64), np.empty(room))

    def run(self, costs: Costs, starts: Ints, goal: Goal, finds: Finds) -> bool:
        """False if the goal is every chain, and some may be missing."""
        costs = costs._replace(duals=costs.duals.copy())
        walks = np.zeros((self.cap + 1, len(costs.duals), self.ladder.rungs.max()))
        for made in range(self.cap - 1, 0, -1):
            checkpoint()
            _best_walks(self.network, self.ladder, costs, walks, made)
        for start in starts[costs.duals[starts] < np.inf].tolist():
            checkpoint()
            if not _search(self.network, self.ladder, walks, costs, goal, finds, self.trail, start):
                return False
        return True


@kernel
def _best_walks(network: Network, ladder: Ladder, costs: Costs, walks: Floats, made: int) -> None:
    """``walks[made, v, rung]`` becomes the most that can follow. An arc inside a group pays half of its toll."""
    out, heads, duals = network.out, network.heads, costs.duals
    for v in range(len(duals)):
        for rung in range(ladder.rungs[made] if duals[v] < np.inf else 0):
            best = 0.0
            for arc in range(out[v], out[v + 1]):
                w, chance = heads[arc], ladder.chances[made, rung] * network.chance[arc]
                own = chance * network.gain[arc] - duals[w] - costs.inside[arc] / 2
                if own + walks[made + 1, w, min(rung, ladder.rungs[made + 1] - 1)] > best:
                    best = max(best, own + _onward(ladder, walks, made + 1, w, chance, rung + ladder.drops[arc]))
            walks[made, v, rung] = best


@lean_kernel
def _search(
    network: Network, ladder: Ladder, walks: Floats, costs: Costs, goal: Goal, finds: Finds, trail: Trail, start: int
) -> bool:
    """From one altruist. False if the goal is every chain, and some may be missing."""
    alone = Chain(start, -costs.duals[start], costs.marks[start], made=0, chance=1.0, drop=0.0, worth=0.0, key=0)
    best, _, missed = _extend(
        network, ladder, walks, costs, goal, finds, trail, alone, Progress(goal.floor, 0, -np.inf)
    )
    if max(best, missed) <= goal.floor:
        return True
    if goal.every:
        return False
    finds.most[start] = max(finds.most[start], best, missed)
    if best > goal.floor:
        found, length = finds.routes[finds.filled[0]], 0
        for arc in found:
            length += arc >= 0
        for place in range(length):
            costs.duals[network.heads[found[place]]] += goal.spread * best / length
        finds.filled[0] += 1
    return True


@lean_inner_kernel
def _extend(
    network: Network,
    ladder: Ladder,
    walks: Floats,
    costs: Costs,
    goal: Goal,
    finds: Finds,
    trail: Trail,
    chain: Chain,
    progress: Progress,
) -> Progress:
    """The chain, and all that begin with it. The best so far waits in the first free row of ``finds``."""
    (best, steps, missed), made, row = progress, chain.made, finds.filled[0]
    if chain.reduced > best and chain.worth > 0 and not _is_forbidden(network.forbidden, chain.key):
        if row == len(finds.worth):
            return Progress(best, goal.steps, chain.reduced)  # with no room, no steps are left either
        finds.worth[row] = chain.worth
        for at in range(len(trail.arcs)):
            finds.routes[row, at] = trail.arcs[at]
        if goal.every:
            finds.filled[0] += 1
        else:
            best = chain.reduced
    if made == len(trail.arcs):
        return Progress(best, steps, missed)

    # List the arcs that could lead to a better chain.
    options, hopes, left = trail.options[made], trail.hopes[made], 0
    for arc in range(network.out[chain.end], network.out[chain.end + 1]):
        w, chance = network.heads[arc], chain.chance * network.chance[arc]
        hope = chain.reduced + chance * network.gain[arc] - costs.duals[w]
        hope -= _toll(costs.tolls, chain.odd & costs.marks[w]) / 2  # the walk's first arc may pay the other half
        hope += _onward(ladder, walks, made + 1, w, chance, chain.drop + ladder.drops[arc])
        if hope > best and not trail.served[w]:
            options[left], hopes[left], left = arc, hope, left + 1
    steps += 1 + network.out[chain.end + 1] - network.out[chain.end]

    # Follow them, the most hopeful first. One is followed even with no steps left, so that a chain gets its length.
    for last in range(left - 1, -1, -1):
        out_of_steps = last < left - 1 and steps >= (goal.patience if best > goal.floor else goal.steps)
        top = 0 if goal.every and not out_of_steps else _highest(hopes, last + 1)
        if out_of_steps or hopes[top] <= best:
            return Progress(best, steps, max(missed, hopes[top]))
        arc, options[top], hopes[top] = options[top], options[last], hopes[last]
        longer = _with_arc(network, ladder, costs, chain, arc)
        trail.arcs[made], trail.served[longer.end] = arc, True
        so_far = Progress(best, steps, missed)
        best, steps, missed = _extend(network, ladder, walks, costs, goal, finds, trail, longer, so_far)
        trail.arcs[made], trail.served[longer.end] = -1, False
    return Progress(best, steps, missed)


@lean_inner_kernel
def _with_arc(network: Network, ladder: Ladder, costs: Costs, chain: Chain, arc: int) -> Chain:
    w, chance = network.heads[arc], chain.chance * network.chance[arc]
    gain, toll = chance * network.gain[arc], _toll(costs.tolls, chain.odd & costs.marks[w])
    return Chain(
        end=w,
        reduced=chain.reduced + gain - costs.duals[w] - toll,
        odd=chain.odd ^ costs.marks[w],
        made=chain.made + 1,
        chance=chance,
        drop=chain.drop + ladder.drops[arc],
        worth=chain.worth + gain,
        key=chain.key + network.keys[arc],
    )


@lean_inner_kernel
def _onward(ladder: Ladder, walks: Floats, made: int, v: int, chance: float, drop: float) -> float:
    """A bound on what can follow ``made`` transplants that end at v, and all happen with this chance."""
    rung, lowest = int(drop), ladder.rungs[made] - 1
    if rung >= lowest:
        return walks[made, v, lowest]
    above, below = ladder.chances[made, rung], ladder.chances[made, rung + 1]
    part = (chance - below) / (above - below) if above > below else 1.0
    return part * walks[made, v, rung] + (1 - part) * walks[made, v, rung + 1]


@lean_inner_kernel
def _toll(tolls: Floats, groups: int) -> float:
    total = 0.0
    for bit in range(len(tolls) if groups else 0):
        total += tolls[bit] * (groups >> bit & 1)
    return total


@lean_inner_kernel
def _highest(values: Floats, among: int) -> int:
    top = 0
    for at in range(among):
        top = at if values[at] > values[top] else top
    return top


@lean_inner_kernel
def _is_forbidden(forbidden: Ints, key: int) -> bool:
    return forbidden[np.searchsorted(forbidden, key)] == key
