"""Strategies on shared draws, many times over. Only counts are kept, never traces."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from stochvis.arrays import Ints
from stochvis.trials.statistics import Measured, Share, as_share, mean_of_sums, ratio

K = TypeVar("K")
Counts = dict[str, Ints]


@dataclass(frozen=True)
class Trials:
    """``rows[name][what]`` has a row for each trial; ``totals[name][what]`` is summed over the trials.

    ``squares`` sums the squares of what ``totals`` sums, so that a total has an interval too.

    Every strategy has the rows "size" and "queries", with a column for each round.
    """

    omniscient: Ints
    rows: dict[str, Counts]
    totals: dict[str, Counts]
    squares: dict[str, Counts]

    def __len__(self) -> int:
        return len(self.omniscient)

    def ratio(self, name: str) -> Share:
        return ratio(self.rows[name]["size"], self.omniscient)

    def share(self, name: str, what: str, whole: int) -> Share:
        """A total as a share, where each trial counts up to ``whole``."""
        value, stderr, trials = mean_of_sums(self.totals[name][what], self.squares[name][what], len(self))
        return as_share(Measured(value / whole, stderr / whole, trials), 1 / whole)

    @classmethod
    def joined(cls, parts: Sequence["Trials"]) -> "Trials":
        def each(groups: list[dict[str, Counts]], join: Callable[[list[Ints]], Ints]) -> dict[str, Counts]:
            return {
                name: {what: join([group[name][what] for group in groups]) for what in counts}
                for name, counts in groups[0].items()
            }

        return cls(
            np.concatenate([part.omniscient for part in parts]),
            each([part.rows for part in parts], np.concatenate),
            each([part.totals for part in parts], lambda arrays: np.sum(arrays, axis=0)),
            each([part.squares for part in parts], lambda arrays: np.sum(arrays, axis=0)),
        )

    @classmethod
    def joined_by_key(cls, parts: Sequence[Mapping[K, "Trials"]]) -> dict[K, "Trials"]:
        return {key: cls.joined([part[key] for part in parts]) for key in parts[0]}

    @classmethod
    def tally(cls, outcomes: Iterable[tuple[int, Mapping[str, tuple[Counts, Counts]]]]) -> "Trials":
        """From each trial's omniscient size and, for each strategy, its row and its part of the totals."""
        omniscient: list[int] = []
        rows: dict[str, dict[str, list[Ints]]] = {}
        totals: dict[str, Counts] = {}
        squares: dict[str, Counts] = {}
        for best, strategies in outcomes:
            omniscient.append(best)
            for name, (row, part) in strategies.items():
                for what, counts in row.items():
                    rows.setdefault(name, {}).setdefault(what, []).append(counts)
                total, square = totals.setdefault(name, {}), squares.setdefault(name, {})
                for what, counts in part.items():
                    total[what] = total.get(what, 0) + counts
                    square[what] = square.get(what, 0) + counts**2
        stacked = {name: {what: np.array(each, np.int32) for what, each in row.items()} for name, row in rows.items()}
        return cls(np.array(omniscient), stacked, totals, squares)  # type: ignore[arg-type]


def by_round(values: Sequence[int], rounds: int) -> Ints:
    """A strategy that stopped early keeps its last value."""
    return np.array([*values, *[values[-1] if values else 0] * (rounds - len(values))])
