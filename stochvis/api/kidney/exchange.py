"""``clear``, and the cycles and chains that it and a plan end in."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import networkx as nx

from stochvis.api.given import as_pool, as_seconds
from stochvis.api.kidney.settings import CHAIN_CAP, CYCLE_CAP, check_scores, rates_for
from stochvis.api.results import Result
from stochvis.formats.pools.crossmatches import arc_names, name_columns
from stochvis.kidney.clearing import Clearing
from stochvis.kidney.exchange import Exchange, route_labels
from stochvis.kidney.pool import Pool
from stochvis.kidney.risk import Failure
from stochvis.trials.progress import time_so_far
from stochvis.view.scenes.kidney import described
from stochvis.words import count


def _rounded(score: float) -> float:
    """To nine places, or nine digits if it is tiny."""
    return round(score, 9) if abs(score) >= 0.1 else float(f"{score:.9g}")


@dataclass(frozen=True, eq=False, repr=False)
class Routes(Result):
    _pool: Pool
    _exchange: Exchange
    _chance: Failure  # of each arc passing
    _notes: Sequence[str]

    @property
    def cycles(self) -> list[list[str]]:
        """Each pair gives to the next, and the last to the first."""
        return [route_labels(self._pool, route, chain=False) for route in self._exchange.cycles]

    @property
    def chains(self) -> list[list[str]]:
        """Each starts with its altruist."""
        return [route_labels(self._pool, route, chain=True) for route in self._exchange.chains]

    @property
    def donors(self) -> dict[str, str]:
        """For each recipient with several donors, the one who gives, if any does."""
        pool, several = self._pool, set(self._pool.several)
        givers = ((arc, pool.arcs[arc, 0]) for arc in self._exchange.arcs.tolist())
        return {pool.labels[u]: pool.donor(arc) for arc, u in givers if u in several}

    @property
    def expected(self) -> float:
        """The transplants that these cycles and chains give on average."""
        return round(self._exchange.expected, 9)

    @property
    def score(self) -> float:
        """The sum over the planned transplants. Each counts 1 where the pool has no scores."""
        return _rounded(math.fsum(self._pool.scores[self._exchange.arcs]))

    @property
    def expected_score(self) -> float:
        return _rounded(self._exchange.worth(self._chance, self._pool.scores))

    @property
    def notes(self) -> list[str]:
        return list(self._notes)

    def _fields(self, *names: str) -> dict[str, Any]:
        shared = ("score", "expected_score", "cycles", "chains", *["donors"] * bool(self._pool.several), "notes")
        return {name: getattr(self, name) for name in (*names, *shared)}

    def _repr_html_(self) -> str:
        from stochvis.api.display import table_html

        return table_html(repr(self), self.to_frame())


class Cleared(Routes):
    """What ``clear`` returns. Its table has a row for each transplant."""

    @property
    def transplants(self) -> int:
        return len(self._exchange.arcs)

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no exchange is better."""
        return self._exchange.optimal

    @property
    def gap(self) -> float:
        """How much more could be possible, where the search was cut short. In score, if that was sought."""
        return 0.0 if self.optimal else _rounded(self._exchange.gap)

    def to_dict(self) -> dict[str, Any]:
        """What ``stochvis kidney solve --json`` prints.

        >>> clear(nx.DiGraph(["ab", "ba"])).to_dict()["cycles"]
        [['a', 'b']]
        """
        return self._fields("transplants", "optimal", "expected", "gap")

    def _columns(self) -> list[str]:
        return ["kind", "number", *name_columns(self._pool)]

    def _rows(self) -> list[dict[str, Any]]:
        return [
            {"kind": kind, "number": number} | arc_names(self._pool, arc)
            for kind, routes in (("cycle", self._exchange.cycles), ("chain", self._exchange.chains))
            for number, route in enumerate(routes, 1)
            for arc in route
        ]

    def __repr__(self) -> str:
        expected = f", {self.expected:,.1f} expected" * (self.expected != self.transplants)
        score = f", score {self.score:,g}" * (self._exchange.score is not None)
        proof = "proved optimal" if self.optimal else f"gap {self.gap:.3g}"
        totals = f"{count(self.transplants, 'transplant')}{expected}{score}"
        return f"Exchange({totals}: {described(self._exchange)}; {proof})"


def clear(
    pool: Pool | nx.DiGraph,
    cycle_cap: int = CYCLE_CAP,
    chain_cap: int = CHAIN_CAP,
    *,
    failure: float | None = None,
    risk: str | None = None,
    objective: str = "transplants",
    time_limit: float = 60,
) -> Cleared:
    """The disjoint cycles and chains with the most transplants, or the most expected ones if arcs fail at ``failure``.

    With a ``risk``, each arc has a chance of its own: ``file`` takes its ``p``, and ``pra`` goes by its patient. The
    ``objective`` may also be ``score`` or ``transplants-then-score``. A chain's cap counts transplants to patients of
    the pool. In a networkx DiGraph, u -> v says that u's donor can give to v's patient. A vertex may have the
    attributes ``altruist`` and ``pra``, and an arc ``score``, ``p`` and ``donor``.

    >>> pool = nx.DiGraph(["ab", "bc", "ca", ("b", "a", {"score": 5})])
    >>> clear(pool)
    Exchange(3 transplants: 1 three-way cycle; proved optimal)
    >>> clear(pool, objective="score")
    Exchange(2 transplants, score 6: 1 two-way swap; proved optimal)
    """
    pool, seconds = as_pool(pool), as_seconds(time_limit)
    notes = list(pool.notes)
    chance = 1 - rates_for(pool, risk, failure, 0, notes)
    check_scores(pool, objective, notes)
    with time_so_far():
        best = Clearing(pool, cycle_cap, chain_cap, objective).solve(chance, seconds=seconds)
    return Cleared(pool, best, chance, notes)
