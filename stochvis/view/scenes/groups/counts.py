"""Every number that a run shows by group. The browser knows the room, and decides only how large things are."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count as counting
from typing import NamedTuple

import numpy as np

from stochvis.arrays import NO_EDGES, Ints, Mask
from stochvis.matching.graph import Graph
from stochvis.matching.trace import Trace
from stochvis.view.scenes.groups.places import Partition, Place

MOST_DOTS = 110  # in a column

# The phases in which a round's queries have been chosen but not sent, sent, and answered, and the style of each.
NEWS = dict.fromkeys(("optimistic", "paths", "plan"), "optimistic") | {"queries": "query", "answers": "passed"}


class Moment(NamedTuple):
    """Where a step stands in its run."""

    round: int
    phase: str
    matching: Ints


@dataclass(frozen=True)
class Block:
    """Its ``dots`` are a sample of its vertices, in the order that they fill."""

    name: str
    size: int
    column: int
    slot: tuple[float, float]
    dots: list[int]
    unasked: int  # the vertices that no query of the whole run touches
    last_asked: int  # a round, or 0
    best: int  # the vertices that the omniscient matches


@dataclass(frozen=True)
class Band:
    name: str
    ends: tuple[int, int] | None
    lane: tuple[float, float] | None
    edges: int
    best: int  # the omniscient's pairs
    queries: list[int]  # by round


@dataclass(frozen=True)
class Counts:
    """One step. The first ``rounds`` rounds are old, and ``fresh`` counts a band's edges in the style ``news``."""

    round: int  # the last whose queries are known
    rounds: int
    news: str | None
    fresh: list[int]
    passed: list[int]
    pairs: list[int]
    matched: list[int]  # by block
    complete: bool  # no query is still to come


@dataclass(frozen=True)
class Grouping:
    """A dot stands for ``unit`` vertices. Without ``names_rounds``, the words keep to the order of the queries."""

    unit: int
    blocks: list[Block]
    bands: list[Band]
    steps: list[Counts]
    names_rounds: bool = True

    @property
    def legend(self) -> dict[str, str]:
        return {
            "untested": "edges",
            "asked": "queries",
            "pairs": "pairs",
            "matched": f"{self.unit:,} vertices, matched" if self.unit > 1 else "matched",
            "free": "free",
            **({"unasked": "never asked"} if any(block.unasked for block in self.blocks) else {}),
        }


def has_groups(graph: Graph) -> bool:
    return bool(graph.m and graph.groups and any(graph.groups))


def grouping(trace: Trace[Graph], moments: Sequence[Moment], planned: bool, best: Ints) -> Grouping:
    """``best`` is an omniscient matching. A ``planned`` run sends all its queries at once."""
    graph = trace.graph
    parts = Partition.of(graph)
    sizes, last_asked = parts.by_block(np.arange(graph.n)), np.zeros(graph.n, np.int64)
    for r, played in enumerate(trace.rounds, 1):
        last_asked[graph.edges[played.queried]] = r
    unit = _unit(np.bincount([place.column for place in parts.places], sizes).max())
    served = parts.by_block(graph.edges[best].ravel())
    filling = _filling_order(graph, moments, last_asked > 0)

    def block(at: int, place: Place) -> Block:
        members = filling[parts.block_of[filling] == at]
        unasked, last = int((last_asked[members] == 0).sum()), int(last_asked[members].max())
        dots = members[::unit].tolist()
        return Block(place.name, len(members), place.column, place.slot, dots, unasked, last, served[at])

    edges, ideal = parts.by_band(np.arange(graph.m)), parts.by_band(best)
    queries = [parts.by_band(played.queried) for played in trace.rounds]
    bands = [
        Band(route.name, route.ends, route.lane, edges[at], ideal[at], [each[at] for each in queries])
        for at, route in enumerate(parts.routes)
    ]
    steps = [_counts(parts, trace, moment, planned) for moment in moments]
    return Grouping(unit, [block(*each) for each in enumerate(parts.places)], bands, steps)


def _counts(parts: Partition, trace: Trace[Graph], moment: Moment, planned: bool) -> Counts:
    r, phase, matching = moment
    sent = phase in ("queries", "answers")
    settled = r if phase in ("start", "update", "done") else 0 if planned and sent else r - 1
    latest = trace.rounds[settled:r] if phase in NEWS else ()
    fresh = np.concatenate([NO_EDGES, *(played.queried for played in latest)])
    passed = np.intersect1d(fresh, trace.existing, assume_unique=True) if phase == "answers" else NO_EDGES
    return Counts(
        round=r if phase in NEWS else settled,
        rounds=settled,
        news=NEWS.get(phase),
        fresh=parts.by_band(fresh),
        passed=parts.by_band(passed),
        pairs=parts.by_band(matching),
        matched=parts.by_block(trace.graph.edges[matching].ravel()),
        complete=r == len(trace.rounds) and (sent or phase in ("update", "done")),
    )


def _unit(vertices: float) -> int:
    """The least round number that leaves a column with few enough dots."""
    units = (factor * 10**power for power in counting() for factor in (1, 2, 5))
    return next(unit for unit in units if vertices / unit <= MOST_DOTS)


def _filling_order(graph: Graph, moments: Sequence[Moment], asked: Mask) -> Ints:
    """The vertices that are matched first come first, and those that are never asked come last."""
    matched_at = np.full(graph.n, len(moments))
    for at, moment in reversed(list(enumerate(moments))):
        matched_at[graph.edges[moment.matching]] = at
    return np.lexsort([~asked, matched_at])
