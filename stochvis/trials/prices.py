"""What each kind of work costs, from its sizes. The numbers are measured, and tests/trials/test_costs.py checks them.

Seconds are those of one core of the machine in docs/performance.md.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from stochvis.trials.costs import Cost

# Of a large instance, a scene sends so many items, and lines up about so many rows in a step.
SENT_ITEMS, ROWS = 8_000, 450
# A byte of a scene's JSON takes six as Python's lists, and four more in the copies on its way to the browser.
BYTES_A_SENT_BYTE = 10
WRITING_BYTES = 4e6  # the pieces that Python's JSON writer gathers before it joins them


def message(size: float) -> Cost:
    return Cost(seconds=2e-7 * size, kept=BYTES_A_SENT_BYTE * size, sent=size)


def board(labels: Sequence[str], items: int) -> Cost:
    """An instance on the stage, before any step."""
    vertex = 30 + sum(map(len, labels)) / max(len(labels), 1)
    size = 8_000 + 25 * min(items, SENT_ITEMS) + vertex * min(len(labels), 2 * SENT_ITEMS)
    return message(size) + Cost(passing=WRITING_BYTES)


def written_scene(size: int) -> Cost:
    """One more copy of a scene's data, of ``size`` bytes as JSON."""
    return Cost(seconds=2e-7 * size, kept=6 * size)


def formula(characters: int, elements: int) -> Cost:
    """Setting it, which lays out so many ``elements``."""
    return Cost(seconds=2e-3 + 3e-4 * elements, kept=1_000 * characters)


@dataclass(frozen=True)
class Rounds:
    """Of one strategy on ``n`` vertices and ``m`` edges or sets. A round chooses at most ``widest`` of them.

    ``effort`` is a round's work, in maximum matchings. A strategy may have a ``plan``, and may have ``updates``.
    """

    n: int
    m: int
    widest: int
    effort: float
    plan: bool
    updates: bool

    def played(self, rounds: float) -> Cost:
        """With nothing kept. A plan is made whole before it is asked."""
        seconds = rounds * self.effort * (4e-5 + 8e-8 * (self.n + self.m))
        return Cost(seconds, passing=16 * rounds * self.widest if self.plan else 0)

    def staged(self, chosen: int, asked: int) -> Cost:
        """One round with its trace and its steps. It has ``chosen`` items, and brings a plan up to ``asked``."""
        cost = Cost(self.played(1).seconds)
        if self.plan:
            numbers = 2 * min(chosen, SENT_ITEMS) + 2 * min(asked, SENT_ITEMS)
            cost += Cost(6e-4 + 1e-6 * asked, 16 * (chosen + asked)) + self._steps(1, numbers, chosen + asked)
        if self.updates:
            cost += Cost(2e-3 + 3e-6 * chosen, 16 * chosen) + self._steps(6, 7 * min(chosen, SENT_ITEMS), 2 * chosen)
        return cost

    def staged_plan(self, rounds: int) -> Cost:
        """At most, since every round may choose all that it can."""
        growing = min(rounds, self.m // max(self.widest, 1))
        first = sum((self.staged(self.widest, r * self.widest) for r in range(1, growing + 1)), Cost())
        return first + self.staged(self.widest, self.m) * (rounds - growing)

    def _steps(self, steps: int, numbers: int, rows: int) -> Cost:
        rows, digits = min(rows, ROWS), len(str(min(self.m, SENT_ITEMS)))
        lineups = Cost(5e-8 * (self.n + self.m), 1_500 * steps + 215 * rows)
        return lineups + message(600 * steps + (1 + digits) * numbers + 8 * rows)


def tally(columns: int) -> Cost:
    """One trial's counts, with the copies that joining them and their statistics take."""
    return Cost(kept=24 * columns)


def estimate(vertices: int, edges: int, samples: int) -> Cost:
    return Cost(seconds=3e-8 * samples * (vertices + edges))


def best_packing(sets: int) -> Cost:
    """One search among so many. Past a few hundred it is cut short, or easy."""
    return Cost(seconds=min(1, 1.2e-5 * sets**2))


def clearing(arcs: int) -> Cost:
    """One search of a pool, at the least. Its memory fits in what the pool is counted at."""
    return Cost(seconds=2e-3 + 2e-6 * arcs)


def crossmatch_round(arcs: int) -> Cost:
    """What a round keeps of every arc, and its steps on the stage."""
    return Cost(kept=8 * arcs) + message(2_000 + 2 * min(arcs, SENT_ITEMS))


# An edge's seconds and bytes in each export. CSV fits in what its graph is counted at.
_EXPORTS = {"csv": (6e-6, 0), "json": (8e-6, 600), "graphml": (2.7e-5, 1_550)}


def export(kind: str, items: int, letters: int) -> Cost:
    """``letters`` are those of the labels, each as often as it is written."""
    seconds, size = _EXPORTS[kind]
    return Cost(seconds * items, passing=size * items + 3 * max(0, letters - 32 * items))
