"""A pool's cycles and chains, as a source of columns for the solver."""

from collections.abc import Sequence

import numpy as np

from stochvis.arrays import Floats, Ints
from stochvis.kidney.pool import Pool, Route
from stochvis.kidney.pricing.chains import ChainSearch
from stochvis.kidney.pricing.cycles import CycleSearch
from stochvis.kidney.pricing.search import Costs, Finds, Goal, Network
from stochvis.solver.generated.relaxation import NEGLIGIBLE, Prices
from stochvis.solver.generated.sets import Sets

CHAINS_EACH = 3  # for an altruist, in one round of pricing
PATIENCE = 2_000
# Steps of the search from one vertex. Short of them the pricing is exact, and past them its bound still holds.
QUICK_STEPS, THOROUGH_STEPS = 50_000, 10_000_000


class Routes:
    """A set's elements are its vertices, and its name is its arcs."""

    def __init__(
        self,
        pool: Pool,
        chance: Floats,
        gain: Floats,
        cycle_cap: int,
        chain_cap: int,
        forbidden: Sequence[Route],
        rng: np.random.Generator,
    ) -> None:
        """Some arc has a chance."""
        self.elements, self.pool, self.rng, self.width = pool.n, pool, rng, max(cycle_cap, chain_cap, 1)
        arcs = rng.permutation(np.flatnonzero(chance > 0))  # so that ties fall at random
        self.arcs = arcs = arcs[np.argsort(pool.arcs[arcs, 0], kind="stable")]
        tails, heads = (pool.arcs[arcs, end].astype(np.int64) for end in (0, 1))
        keys = rng.integers(2**59, size=pool.m)  # twelve of them fit in 63 bits
        barred = np.sort([*(keys[list(route)].sum() for route in forbidden), 2**63 - 1])
        out = np.searchsorted(tails, np.arange(pool.n + 1))
        self.network = network = Network(out, tails, heads, chance[arcs], gain[arcs], keys[arcs], barred)
        inward = np.argsort(heads, kind="stable")
        self.cycles = [CycleSearch(network, length, inward) for length in range(2, cycle_cap + 1)]
        self.chains = ChainSearch(network, chain_cap) if chain_cap else None
        self.pairs, self.altruists = np.flatnonzero(~pool.altruist), np.flatnonzero(pool.altruist)

    def none(self) -> Sets:
        return self._sets(Finds.room_for(0, self.width, 0))

    def better(self, prices: Prices) -> Sets:
        finds = self._room_for_best(CHAINS_EACH)
        self._search(prices, Goal(NEGLIGIBLE, spread=True, patience=PATIENCE, steps=QUICK_STEPS), finds, CHAINS_EACH)
        return self._sets(finds)

    def best(self, prices: Prices, hurry: bool = False) -> tuple[Sets, float]:
        finds = self._room_for_best(1)
        self._search(prices, Goal(NEGLIGIBLE, steps=QUICK_STEPS if hurry else THOROUGH_STEPS), finds)
        return self._sets(finds), float(finds.most.sum())

    def all_above(self, prices: Prices, floor: float, room: int) -> Sets | None:
        finds = Finds.room_for(room, self.width, self.elements)
        met = self._search(prices, Goal(float(floor), every=True, steps=THOROUGH_STEPS), finds)
        return self._sets(finds) if met else None

    def _room_for_best(self, chains_each: int) -> Finds:
        routes = len(self.cycles) * len(self.pairs) + chains_each * len(self.altruists)
        return Finds.room_for(routes, self.width, self.elements)

    def _search(self, prices: Prices, goal: Goal, finds: Finds, chains_each: int = 1) -> bool:
        """False if the goal is every route, and some may be missing."""
        costs, pairs = Costs.of(prices, self.network), self.rng.permutation(self.pairs)
        if not goal.spread:  # the dearest are soon ruled out, and then shorten every other search
            pairs = pairs[np.argsort(-prices.duals[pairs], kind="stable")]
        searches: list[tuple[CycleSearch | ChainSearch, Ints]] = [(search, pairs) for search in self.cycles]
        if self.chains:
            searches.append((self.chains, np.tile(self.rng.permutation(self.altruists), chains_each)))
        return all(search.run(costs, starts, goal, finds) for search, starts in searches)

    def _sets(self, finds: Finds) -> Sets:
        routes = np.append(self.arcs, -1)[finds.routes[: finds.filled[0]]]
        givers = self.pool.arcs[routes[:, 0], 0]
        patients = np.where(routes >= 0, self.pool.arcs[routes, 1], -1)
        members = np.column_stack([np.where(self.pool.altruist[givers], givers, -1), patients])
        return Sets(members, finds.worth[: finds.filled[0]], routes)
