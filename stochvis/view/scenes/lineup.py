"""The lined-up arrangement of a step: groups of rows, each with its counts and a sample to show.

The browser lays the groups out in the room that it has.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum

import numpy as np

from stochvis.arrays import NO_EDGES, Floats, Ints, Mask

# About as many vertices of one group as a large screen can show.
SAMPLE = 300

# Up to this many vertices, rows keep the order of the vertices.
IN_ORDER = 150

MOST_LENGTHS = 5


class Told(IntEnum):
    """How much of its groups' captions a step shows."""

    COUNTS = 0
    FORECASTS = 1
    OUTCOMES = 2


@dataclass(frozen=True, eq=False)
class Row:
    """A path, cycle or chain by its items in order; or a swap, whose last ``leaving`` sets go out."""

    items: Ints
    leaving: int = 0


@dataclass(frozen=True, eq=False)
class Group:
    """``count`` rows, or as many lone vertices, of which a sample is kept. A ``resting`` group is shown small."""

    title: str
    count: int
    rows: tuple[Row, ...] = ()
    vertices: Ints = field(default_factory=lambda: NO_EDGES)
    resting: bool = False
    forecast: str = ""
    outcome: str = ""


Lineup = tuple[Group, ...]


def lineup(*groups: Group) -> Lineup:
    """Without the empty groups. Where no other is left, the resting ones get the room."""
    kept = [group for group in groups if group.count]
    return tuple(replace(group, resting=False) for group in kept) if all(each.resting for each in kept) else tuple(kept)


def picks(groups: Lineup) -> tuple[Row, ...]:
    return tuple(row for group in groups if group.forecast or group.outcome for row in group.rows)


class Sampler:
    """Groups of an instance's items. ``members`` has the vertices of each item, padded with -1.

    Every vertex has a fixed random rank, and a sample takes the rows with the lowest. So it owes nothing to
    the answers, and the same vertices stay in view from one step to the next.
    """

    def __init__(self, members: np.ndarray, n: int) -> None:
        self.members, self.n = members, n
        self.vertex_rank = np.arange(n) if n <= IN_ORDER else np.random.default_rng(0).permutation(n)

    def ranks(self, items: Ints) -> Ints:
        return np.append(self.vertex_rank, self.n)[self.members[items]].min(axis=1)

    def group(self, title: str, ranks: Ints, row_at: Callable[[int], Row], resting: bool = False) -> Group:
        rows, room = list[Row](), SAMPLE
        for at in np.argsort(ranks, kind="stable")[:SAMPLE].tolist():
            rows.append(row_at(at))
            room -= len(rows[-1].items) + 1
            if room <= 0 and len(rows) >= 3:
                break
        return Group(title, len(ranks), tuple(rows), resting=resting)

    def of_rows(self, title: str, rows: Sequence[Row]) -> Group:
        return self.group(title, np.array([self.ranks(row.items).min() for row in rows]), rows.__getitem__)

    def singly(self, title: str, items: Ints, resting: bool = False) -> Group:
        """Each item as a row of its own."""
        return self.group(title, self.ranks(items), lambda at: Row(items[at : at + 1]), resting)

    def outside(self, items: Ints) -> Ints:
        """The vertices that none of ``items`` touches."""
        untouched = np.ones(self.n + 1, np.bool_)
        untouched[self.members[items]] = False
        return np.flatnonzero(untouched[:-1])

    def lone(self, title: str, vertices: Ints) -> Group:
        sample = vertices[np.argsort(self.vertex_rank[vertices], kind="stable")[:SAMPLE]]
        return Group(title, len(vertices), vertices=sample, resting=True)


def with_odds(group: Group, chances: Floats, survived: Mask, verb: str = "survive", why: str = "") -> Group:
    """``chances`` and ``survived`` have an entry for every row of the group, not only for the sample.

    >>> with_odds(Group("", 18), np.full(18, 0.25), np.arange(18) < 3).forecast
    'expect 18 × 0.25 = 4.5 to survive'
    """
    expected = float(chances.sum())
    text = _rounded(expected)
    if len(chances) > 1 and np.allclose(chances, chances[0], 1e-9, 0) and 0 < chances[0] < 1:
        each = _rounded(chances[0])
        exact = np.allclose([float(each), float(text.replace(",", ""))], [chances[0], expected], 1e-9, 0)
        text = f"{len(chances):,} × {each} {'=' if exact else '≈'} {text}"
    return replace(group, forecast=f"expect {text} to {verb}{why}", outcome=f"{survived.sum():,} did")


def _rounded(value: float) -> str:
    return f"{value:,.1f}".removesuffix(".0") if value >= 10 else f"{value:.3g}"


def by_length(lengths: Ints) -> list[tuple[str, Ints]]:
    """The rows of each length, under its name. Past a few lengths, the longest share a group.

    >>> [(name, len(rows)) for name, rows in by_length(np.array([1, 3, 1, 5, 7, 9, 15]))]
    [('1', 2), ('3', 1), ('5', 1), ('7', 1), ('9 to 15', 2)]
    """
    distinct = np.unique(lengths).tolist()
    apart = distinct if len(distinct) <= MOST_LENGTHS else distinct[: MOST_LENGTHS - 1]
    groups = [(f"{length:,}", np.flatnonzero(lengths == length)) for length in apart]
    if rest := distinct[len(apart) :]:
        groups.append((f"{rest[0]:,} to {rest[-1]:,}", np.flatnonzero(lengths >= rest[0])))
    return groups
