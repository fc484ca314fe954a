"""Clearing a pool: the disjoint cycles and chains with the most expected transplants."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import hstack

from stochvis.arrays import NO_EDGES, Floats, Ints, Mask
from stochvis.errors import InputError, quoted
from stochvis.kidney.chains import ChainColumns, Route, chain_columns
from stochvis.kidney.cycles import short_cycles
from stochvis.kidney.pool import Pool
from stochvis.limits import check_whole
from stochvis.matching.blossom import grow_matching
from stochvis.solver.program import TOLERANCE, incidence, solve
from stochvis.trials.stopping import checkpoint

MAX_CYCLE_CAP = 4
MAX_CHAIN_CAP = 12

OBJECTIVES = ("transplants", "score", "transplants-then-score")


@dataclass(frozen=True)
class Exchange:
    """Cycles and chains, and their expected transplants.

    No exchange beats ``bound``. That is of the expected ``score`` if the search was for one, else of transplants.
    """

    cycles: tuple[Route, ...]
    chains: tuple[Route, ...]
    expected: float
    bound: float
    score: float | None = None

    @property
    def gap(self) -> float:
        return self.bound - (self.expected if self.score is None else self.score)

    @property
    def optimal(self) -> bool:
        return self.gap <= TOLERANCE

    def worth(self, chance: Floats | Mask | float, gain: Floats) -> float:
        """The expected sum of ``gain`` over the transplants that happen."""
        each = np.broadcast_to(np.asarray(chance, float), len(gain))
        cycles = sum(each[list(cycle)].prod() * gain[list(cycle)].sum() for cycle in self.cycles)
        return float(cycles + sum(each[list(chain)].cumprod() @ gain[list(chain)] for chain in self.chains))

    @property
    def arcs(self) -> Ints:
        return np.array([arc for route in self.cycles + self.chains for arc in route], np.int64)

    def carried_out(self, exists: Mask) -> Ints:
        """The transplants that happen: a cycle is all or nothing, and a chain runs to its first failure."""
        done = [arc for cycle in self.cycles if exists[list(cycle)].all() for arc in cycle]
        for chain in self.chains:
            done += chain[: np.cumprod(exists[list(chain)]).sum()]
        return np.array(done, np.int64)


def check_caps(cycle_cap: int, chain_cap: int) -> None:
    check_whole("The cycle cap", cycle_cap, 0, MAX_CYCLE_CAP)
    check_whole("The chain cap", chain_cap, 0, MAX_CHAIN_CAP)


def check_objective(objective: object) -> None:
    if objective not in OBJECTIVES:
        raise InputError(f"There is no objective {quoted(objective)}; choose from {', '.join(OBJECTIVES)}.")


class Clearing:
    """A pool under caps, ready to be solved many times. A chain cap counts transplants into pool patients."""

    def __init__(self, pool: Pool, cycle_cap: int, chain_cap: int, objective: str = "transplants") -> None:
        check_caps(cycle_cap, chain_cap)
        check_objective(objective)
        self.objective = "transplants" if pool.score is None else objective
        self.pool, self.chain_cap = pool, chain_cap if pool.altruists else 0
        self.cycles = short_cycles(pool, cycle_cap)
        self._members = np.append(pool.arcs[:, 0], -1)[self.cycles]
        self._lengths = (self.cycles >= 0).sum(axis=1)

    def solve(
        self,
        chance: Floats | Mask | float = 1.0,
        forbidden: Sequence[Exchange] = (),
        *,
        rng: np.random.Generator | None = None,
        seconds: float = math.inf,
    ) -> Exchange:
        """``chance`` is each arc's chance of passing. No cycle or chain of ``forbidden`` is used again."""
        each, ones = np.broadcast_to(np.asarray(chance, float), self.pool.m), np.ones(self.pool.m)
        if self.objective == "transplants":
            return self._best(each, ones, forbidden, rng, seconds)
        scores = self.pool.scores
        best = self._best(
            each, scores + (0 if self.objective == "score" else abs(scores).sum()), forbidden, rng, seconds
        )
        score = best.worth(each, scores)
        return Exchange(best.cycles, best.chains, best.worth(each, ones), score + best.gap, score)

    def _best(
        self, each: Floats, gain: Floats, forbidden: Sequence[Exchange], rng: np.random.Generator | None, seconds: float
    ) -> Exchange:
        checkpoint()
        pool = self.pool
        worth = np.append(gain, 0)[self.cycles].sum(axis=1) * np.append(each, 1)[self.cycles].prod(axis=1)
        for cycle in (cycle for earlier in forbidden for cycle in earlier.cycles):
            # The list is sorted by first arc.
            near = np.arange(*np.searchsorted(self.cycles[:, 0], [cycle[0], cycle[0] + 1]))
            worth[near[(self.cycles[near, : len(cycle)] == cycle).all(axis=1)]] = 0
        usable = np.flatnonzero(worth > 0)
        if (
            not self.chain_cap
            and (self._lengths[usable] == 2).all()
            and len(np.unique(worth[usable])) <= 1
            and len(pool.firsts) == pool.m
        ):
            chosen = self._swaps(usable, rng)
            return Exchange(self._routes(chosen), (), float(worth[chosen].sum()), float(worth[chosen].sum()))

        chains = chain_columns(
            pool, each, gain, self.chain_cap, [chain for earlier in forbidden for chain in earlier.chains]
        )
        checkpoint()
        matrix = hstack([incidence(self._members[usable], len(chains.limits)), chains.matrix], format="csc")
        weights = np.concatenate([worth[usable], chains.weights])
        # Scaled, so that the solver's tolerances mean the same when nearly everything fails.
        scale = 2.0 ** -math.floor(math.log2(weights.max())) if len(weights) and weights.max() < 0.25 else 1.0
        best = solve(matrix, weights * scale, chains.limits, rng=rng, seconds=seconds)
        cycles, links = best.columns[best.columns < len(usable)], best.columns[best.columns >= len(usable)]
        routes = tuple(chains.routes(pool, links - len(usable)))
        expected, bound = best.value / scale, best.value / scale
        if not best.optimal:
            bound = max(expected, min(best.bound / scale, self._counting_bound(worth, chains)))
        return Exchange(self._routes(usable[cycles]), routes, expected, bound)

    def _counting_bound(self, worth: Floats, chains: ChainColumns) -> float:
        """A patient gets at most one kidney, and at best with the chance of their likeliest cycle or chain."""
        likeliest = np.zeros(self.pool.n + 1)  # the last is the padding's
        for members in self._members.T:
            np.maximum.at(likeliest, members, worth / self._lengths)
        np.maximum.at(likeliest, self.pool.arcs[chains.arcs, 1], chains.weights)
        return float(likeliest[:-1].sum())

    def _swaps(self, usable: Ints, rng: np.random.Generator | None) -> Ints:
        """Two-way swaps of equal weight are a matching."""
        edges = np.ascontiguousarray(self._members[usable, :2], np.int32)
        edges.flags.writeable = False  # as a graph's are, so the same compiled kernel serves
        order = np.arange(len(usable)) if rng is None else rng.permutation(len(usable))
        return np.sort(usable[grow_matching(self.pool.n, edges, order, NO_EDGES.copy())])

    def _routes(self, chosen: Ints) -> tuple[Route, ...]:
        return tuple(tuple(arc for arc in row if arc >= 0) for row in self.cycles[chosen].tolist())


def route_labels(pool: Pool, route: Route, chain: bool) -> list[str]:
    """Who gives to the next. A cycle closes on its first; a chain starts at its altruist."""
    vertices = [*pool.arcs[list(route), 0], *([pool.arcs[route[-1], 1]] if chain else [])]
    return [pool.labels[v] for v in vertices]
