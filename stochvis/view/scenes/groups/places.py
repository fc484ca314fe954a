"""Where a graph's blocks and bands stand. Heights are shares of the picture, from 0 at its top to 1."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import networkx as nx
import numpy as np

from stochvis.arrays import Ints
from stochvis.matching.graph import Graph

MOST_BLOCKS, MOST_IN_A_COLUMN, MOST_SHELVED = 8, 3, 6
LEAST_LANE = 0.3
NAMELESS, OTHER_GROUPS, OTHER_EDGES = "No group", "Other groups", "All other edges"


class Place(NamedTuple):
    name: str
    column: int
    slot: tuple[float, float]


class Route(NamedTuple):
    """With a ``lane``, a band runs from the first of its ``ends`` to the second. The others stand on a shelf below."""

    name: str
    ends: tuple[int, int] | None = None
    lane: tuple[float, float] | None = None


@dataclass(frozen=True)
class Partition:
    places: list[Place]
    routes: list[Route]
    block_of: Ints  # by vertex
    band_of: Ints  # by edge

    @classmethod
    def of(cls, graph: Graph) -> "Partition":
        names, block_of = _blocks(graph)
        ends = block_of[graph.edges]
        codes = np.minimum(*ends.T) * len(names) + np.maximum(*ends.T)
        joined = {divmod(code, len(names)): edges for code, edges in enumerate(np.bincount(codes).tolist()) if edges}
        places = _places(names, list(joined))
        every = {pair: _route(places, *pair) for pair in joined}
        shelved = sorted((pair for pair in joined if not every[pair].lane), key=joined.__getitem__, reverse=True)
        if len(shelved) > MOST_SHELVED:
            every |= dict.fromkeys(shelved[MOST_SHELVED - 1 :], Route(OTHER_EDGES))
        routes = sorted(dict.fromkeys(every.values()), key=lambda route: route.ends is None)
        band_at = np.zeros(len(names) ** 2, np.int64)
        for (u, v), route in every.items():
            band_at[u * len(names) + v] = routes.index(route)
        return cls(places, routes, block_of, band_at[codes])

    def by_block(self, vertices: np.ndarray) -> list[int]:
        return np.bincount(self.block_of[vertices], minlength=len(self.places)).tolist()

    def by_band(self, edges: Ints) -> list[int]:
        return np.bincount(self.band_of[edges], minlength=len(self.routes)).tolist()


def _blocks(graph: Graph) -> tuple[list[str], Ints]:
    """The blocks' names and each vertex's block. Of too many groups, the smallest share one."""
    sizes = Counter(graph.groups)
    largest = dict(sizes.most_common(MOST_BLOCKS - (len(sizes) > MOST_BLOCKS)))
    own = {group: at for at, group in enumerate(group for group in sizes if group in largest)}
    names = [group or NAMELESS for group in own] + [OTHER_GROUPS] * (len(own) < len(sizes))
    return names, np.array([own.get(group, len(own)) for group in graph.groups or ()])


def _places(names: list[str], joined: list[tuple[int, int]]) -> list[Place]:
    """In columns by their distance from a block at the far end, so that most bands join neighbours."""
    blocks = nx.empty_graph(len(names))
    blocks.add_edges_from(joined)
    columns: list[list[int]] = []
    for part in nx.connected_components(blocks):
        for layer in map(sorted, nx.bfs_layers(blocks, min(nx.periphery(blocks.subgraph(part))))):
            columns += [layer[at : at + MOST_IN_A_COLUMN] for at in range(0, len(layer), MOST_IN_A_COLUMN)]
    places = {
        block: Place(names[block], at, (row / len(column), (row + 1) / len(column)))
        for at, column in enumerate(columns)
        for row, block in enumerate(column)
    }
    return [places[block] for block in range(len(names))]


def _route(places: list[Place], *pair: int) -> Route:
    """A lane is where two blocks face each other, so no two lanes cross."""
    u, v = sorted(pair, key=lambda block: places[block].column)
    left, right = places[u], places[v]
    top, bottom = max(left.slot[0], right.slot[0]), min(left.slot[1], right.slot[1])
    facing = right.column == left.column + 1 and bottom - top >= LEAST_LANE
    name = f"within {left.name}" if u == v else f"{left.name} – {right.name}"
    return Route(name, (u, v), (top, bottom) if facing else None)
