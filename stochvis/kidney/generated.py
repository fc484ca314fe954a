"""Clearing with only the cycles and chains that the duals ask for."""

from collections.abc import Sequence

import numpy as np

from stochvis.arrays import Floats
from stochvis.kidney.exchange import Heaviest, Selection
from stochvis.kidney.pool import Pool, Route
from stochvis.kidney.pricing.routes import Routes
from stochvis.solver.generated.search import generate
from stochvis.solver.program import scale_for, unit_of, unscaled_bound


def generated(
    pool: Pool,
    cycle_cap: int,
    chain_cap: int,
    chance: Floats,
    gain: Floats,
    step: float,
    forbidden: Sequence[Selection],
    rng: np.random.Generator,
    seconds: float,
    prove: bool,
) -> Heaviest:
    if not (chance * gain > 0).any():
        return Heaviest((), (), 0, 0)
    # A route may be worth little because each of its arcs needs another to pass.
    scale = scale_for((chance * gain).max() * (1 if chain_cap else chance.max()), step)
    barred = [route for earlier in forbidden for route in earlier.cycles + earlier.chains]
    routes = Routes(pool, chance, scale * gain, cycle_cap, chain_cap, barred, rng)
    best = generate(
        routes, _unit(chance[chance > 0], scale * gain[chance > 0], cycle_cap, chain_cap), seconds, rng, prove
    )
    chosen = sorted(tuple(arc for arc in row if arc >= 0) for row in best.sets.names.tolist())
    cycles = sorted(_from_least(route) for route in chosen if not pool.altruist[pool.arcs[route[0], 0]])
    chains = [route for route in chosen if pool.altruist[pool.arcs[route[0], 0]]]
    bound = best.value if best.optimal else best.bound
    return Heaviest(tuple(cycles), tuple(chains), best.value / scale, unscaled_bound(bound, scale, step))


def _from_least(cycle: Route) -> Route:
    first = cycle.index(min(cycle))
    return cycle[first:] + cycle[:first]


def _unit(chance: Floats, gain: Floats, cycle_cap: int, chain_cap: int) -> float:
    """A step that every route's worth is a multiple of, or 0."""
    chances, gains, reached, steps = np.unique(chance), np.unique(gain), np.ones(1), []
    step = gains[0] if len(gains) == 1 else unit_of(gains)
    for length in range(1, max(cycle_cap, chain_cap) + 1):
        if not step or len(reached) * len(chances) > 10_000:
            return 0
        reached = np.unique(np.outer(reached, chances))
        if length <= chain_cap or length > 1:
            alike = len(gains) == 1 and length > chain_cap
            steps.append(reached * step * (length if alike else 1))
    return unit_of(np.concatenate(steps)) if steps else 0
