"""From the relaxation of a generated packing to a whole one."""

import numpy as np

from stochvis.arrays import NO_EDGES
from stochvis.solver.generated.relaxation import Master
from stochvis.solver.generated.sets import Sets
from stochvis.solver.highs import TOLERANCE

SHARE = 0.1  # of the fractional sets, that are fixed at once


def dive(master: Master, goal: float, retreats: int, rng: np.random.Generator) -> Sets:
    """Fix the sets that the relaxation likes most, and solve again, until it is whole.

    While ``retreats`` last, a step that puts the goal out of reach is taken back. After a step of one set, half of
    what was fixed before is let go too.
    """
    if master.taken.any():
        master.release()
    x, share, fixed = master.x, SHARE, NO_EDGES
    while not master.late:
        order = np.lexsort((rng.random(len(x)), -x.round(6)))
        fractional = order[(x[order] > TOLERANCE) & (x[order] < 1 - TOLERANCE)]
        step = master.sets.disjoint(fractional, master.taken, max(1, int(share * len(fractional))))
        if not len(step):
            break
        master.fix(step)
        master.run()
        master.improve(goal)
        if master.value < goal - TOLERANCE and retreats:
            freed = (rng.random(len(fixed)) < 0.5) & (len(step) == 1)
            master.fix(np.concatenate([step, fixed[freed]]), False)
            share, fixed, retreats = share / 3, fixed[~freed], retreats - 1
        else:
            x, goal = master.x, min(goal, master.value)
            share, fixed = min(SHARE, 2 * max(share, 1 / len(fractional))), np.concatenate([fixed, step])
    # Where time ran out, this rounds what there is.
    x = np.pad(x, (0, len(master.x) - len(x)))
    order = np.lexsort((-master.sets.weights, -x.round(6)))
    return master.sets.at(master.sets.disjoint(order, np.zeros_like(master.taken)))
