"""Chains as columns of the integer program, without listing them.

There is a column for an arc at each position that it can have in a chain, and for each chance that the
chain has survived so far. It is worth its gain times the chance that its transplant happens. Flow rows let a patient's
donor give only after the patient has received.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array, csc_array

from stochvis.arrays import NO_EDGES, Floats, Ints
from stochvis.kidney.pool import Pool, Route
from stochvis.trials.stopping import checkpoint


@dataclass(frozen=True)
class ChainColumns:
    """The first ``pool.n`` rows are the vertices."""

    matrix: csc_array
    weights: Floats
    limits: Floats
    arcs: Ints

    def routes(self, pool: Pool, chosen: Ints) -> list[Route]:
        onward = {int(pool.arcs[arc, 0]): int(arc) for arc in self.arcs[chosen]}
        routes = []
        for v in np.flatnonzero(pool.altruist).tolist():
            route = []
            while v in onward:
                route.append(onward[v])
                v = int(pool.arcs[onward[v], 1])
            routes.append(tuple(route))
        return [route for route in routes if route]


def chain_columns(
    pool: Pool, chance: Floats, gain: Floats, cap: int, forbidden: Sequence[Route], most: int
) -> ChainColumns | None:
    """None if they would be more than ``most``."""
    tails, heads = pool.arcs[:, 0], pool.arcs[:, 1]
    entries: list[tuple[Ints, Ints, int]] = [(NO_EDGES, NO_EDGES, 0)]
    arcs, weights, positions = [NO_EDGES], [np.empty(0)], [NO_EDGES]
    rows, columns = pool.n, 0
    # For each chance of having got this far, the row that lets a vertex give, or -1.
    gates = {1.0: np.where(pool.altruist, np.arange(pool.n), -1)}
    for position in range(cap):
        following: dict[float, Ints] = {}
        for so_far, gate in gates.items():
            usable = np.flatnonzero((gate[tails] >= 0) & (chance > 0))
            worth = so_far * chance[usable]
            for survival in np.unique(worth).tolist():
                checkpoint()
                chosen = usable[worth == survival]
                column = columns + np.arange(len(chosen))
                columns += len(chosen)
                if columns > most:
                    return None
                entries += [(gate[tails[chosen]], column, 1), (heads[chosen].astype(np.int64), column, 1)]
                if position + 1 < cap:
                    onward = following.setdefault(survival, np.full(pool.n, -1))
                    new = np.unique(heads[chosen][onward[heads[chosen]] < 0])
                    onward[new], rows = rows + np.arange(len(new)), rows + len(new)
                    entries.append((onward[heads[chosen]], column, -1))
                arcs.append(chosen)
                weights.append(survival * gain[chosen])
                positions.append(np.full(len(chosen), position))
        gates = following

    arc, at = np.concatenate(arcs), np.concatenate(positions)
    limits = [1.0] * pool.n + [0.0] * (rows - pool.n)
    for route in forbidden:  # not all of its arcs in their places, unless the chain goes on
        checkpoint()
        same = np.flatnonzero(np.append(route, -1)[np.minimum(at, len(route))] == arc)
        longer = np.flatnonzero((at == len(route)) & (tails[arc] == heads[route[-1]]))
        entries += [
            (np.full(len(same), len(limits)), same, 1),
            (np.full(len(longer), len(limits)), longer, -1),
        ]
        limits.append(len(route) - 1.0)
    row, column = (np.concatenate([entry[axis] for entry in entries]) for axis in (0, 1))
    values = np.concatenate([np.full(len(entry[0]), float(entry[2])) for entry in entries])
    matrix = coo_array((values, (row, column)), shape=(len(limits), columns)).tocsc()
    return ChainColumns(matrix, np.concatenate(weights), np.array(limits), arc)
