"""Clearing with every column written out. Saved runs replay through its ties, so they must not change."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import hstack

from stochvis.arrays import NO_EDGES, Floats, Ints
from stochvis.kidney.chains import chain_columns
from stochvis.kidney.exchange import Heaviest, Selection
from stochvis.kidney.pool import Pool, Route
from stochvis.matching.blossom import grow_matching
from stochvis.solver.listed.search import solve
from stochvis.solver.program import incidence, scale_for, unscaled_bound
from stochvis.trials.stopping import checkpoint


@dataclass(frozen=True)
class Listed:
    """A pool with all its short ``cycles``. ``step`` is the least gain that must make a difference."""

    pool: Pool
    cycles: NDArray[np.int32]
    chain_cap: int
    step: float

    def solve(
        self,
        chance: Floats,
        gain: Floats,
        forbidden: Sequence[Selection],
        rng: np.random.Generator | None,
        seconds: float,
        most: int,
        prove: bool,
    ) -> Heaviest | None:
        """None if it would take more than ``most`` columns."""
        pool, cycles = self.pool, self.cycles
        worth = np.append(gain, 0)[cycles].sum(axis=1) * np.append(chance, 1)[cycles].prod(axis=1)
        for cycle in (cycle for earlier in forbidden for cycle in earlier.cycles):
            near = np.arange(*np.searchsorted(cycles[:, 0], [cycle[0], cycle[0] + 1]))
            worth[near[(cycles[near, : len(cycle)] == cycle).all(axis=1)]] = 0
        usable = np.flatnonzero(worth > 0)
        members = np.append(pool.arcs[:, 0], -1)[cycles[usable]]
        only_swaps = not self.chain_cap and (members[:, 2:] < 0).all() and not pool.has_parallel_arcs
        if only_swaps and len(np.unique(worth[usable])) <= 1:
            chosen = usable[self._matching(members, rng)]
            return Heaviest(self._routes(chosen), (), float(worth[chosen].sum()), float(worth[chosen].sum()))

        barred = [chain for earlier in forbidden for chain in earlier.chains]
        chains = chain_columns(pool, chance, gain, self.chain_cap, barred, most - len(usable))
        if chains is None or len(usable) > most:
            return None
        checkpoint()
        matrix = hstack([incidence(members, len(chains.limits)), chains.matrix], format="csc")
        weights = np.concatenate([worth[usable], chains.weights])
        scale = scale_for(weights.max(initial=0), self.step)
        best = solve(matrix, weights * scale, chains.limits, rng=rng, seconds=seconds, nodes=None if prove else 0)
        chosen, links = best.columns[best.columns < len(usable)], best.columns[best.columns >= len(usable)]
        bound = best.value if best.optimal else best.bound
        routes = tuple(chains.routes(pool, links - len(usable)))
        return Heaviest(
            self._routes(usable[chosen]), routes, best.value / scale, unscaled_bound(bound, scale, self.step)
        )

    def _matching(self, members: Ints, rng: np.random.Generator | None) -> Ints:
        """Two-way swaps of equal weight are a matching."""
        edges = np.ascontiguousarray(members[:, :2], np.int32)
        edges.flags.writeable = False  # as a graph's are, so the same compiled kernel serves
        order = np.arange(len(edges)) if rng is None else rng.permutation(len(edges))
        return np.sort(grow_matching(self.pool.n, edges, order, NO_EDGES.copy()))

    def _routes(self, chosen: Ints) -> tuple[Route, ...]:
        return tuple(tuple(arc for arc in row if arc >= 0) for row in self.cycles[chosen].tolist())
