"""Algorithm 1's run on a class, as each couple meets it."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from stochvis.arrays import Ints, Mask
from stochvis.classroom.hall.activities.base import Json
from stochvis.matching.graph import Graph
from stochvis.matching.maximum import maximum_matching
from stochvis.matching.paths import Paths, augmenting_paths
from stochvis.matching.play import play
from stochvis.matching.strategies.adaptive import ADAPTIVE

NONE = -1


class Path(NamedTuple):
    """An augmenting path, from one end to the other. Its edges at even places are new, and the others are pairs."""

    vertices: list[int]
    edges: list[int]

    def new_edge_at(self, vertex: int) -> int:
        return self.edges[self.vertices.index(vertex) // 2 * 2]

    def around(self, vertex: int) -> "Path":
        """The part that fits a phone: the vertex and its partner, each with their new edge."""
        start = max(0, min((self.vertices.index(vertex) - 1) // 2 * 2, len(self.vertices) - 4))
        return Path(self.vertices[start : start + 4], self.edges[start : start + 3])


NO_PATH = Path([], [])


class CouplesRun:
    """Round 0 is the start. ``rounds`` counts those that have a path."""

    def __init__(self, setup: Json) -> None:
        self.graph = graph = Graph.build(setup["names"], setup["edges"], setup["p"])
        self.exists: Mask = np.isin(np.arange(graph.m), setup["existing"])
        self.trace = trace = play(graph, ADAPTIVE, setup["rounds"], 0, self.exists)
        self._paths = [[], *(self._walked(each.paths) for each in trace.rounds if each.paths)]
        self.rounds = len(self._paths) - 1
        self._path_at = [{vertex: path for path in paths for vertex in path.vertices} for paths in self._paths]
        self._queried = [set(), *(set(each.queried.tolist()) for each in trace.rounds)]
        self._asked_in = {edge: r for r, edges in enumerate(self._queried) for edge in edges}
        self._pair_at = [self._edge_at(trace.matching_after(r)) for r in range(self.rounds + 1)]
        self._gains = [self._gained(trace.matching_after(r), trace.matching_after(r + 1)) for r in range(self.rounds)]
        self.missed = self._gained(trace.matching, maximum_matching(graph, self.exists, start=trace.matching))

    def _walked(self, paths: Paths) -> list[Path]:
        def walk(edges: Ints) -> Path:
            ends = self.graph.edges[edges].tolist()
            vertices = [next(v for v in ends[0] if len(ends) == 1 or v not in ends[1])]
            for u, v in ends:
                vertices.append(u + v - vertices[-1])
            return Path(vertices, edges.tolist())

        return list(map(walk, paths))

    def _gained(self, matching: Ints, larger: Ints) -> list[Path]:
        return self._walked(augmenting_paths(self.graph, matching, larger))

    def _edge_at(self, matching: Ints) -> Ints:
        edge_at = np.full(self.graph.n, NONE)
        edge_at[self.graph.edges[matching]] = matching[:, None]
        return edge_at

    def paths(self, r: int) -> list[Path]:
        return self._paths[r]

    def path_at(self, r: int, vertex: int) -> Path:
        return self._path_at[r].get(vertex, NO_PATH)

    def queried(self, r: int) -> set[int]:
        return self._queried[r]

    def tested_at(self, r: int, vertex: int) -> int | None:
        path = self.path_at(r, vertex)
        return edge if path.edges and (edge := path.new_edge_at(vertex)) in self._queried[r] else None

    def came_through(self, path: Path) -> bool:
        return bool(self.exists[path.edges].all())

    def name_across(self, edge: int, vertex: int) -> str:
        return self.graph.labels[int(self.graph.edges[edge].sum()) - vertex]

    def partner_name(self, r: int, vertex: int) -> str | None:
        """After round r."""
        return None if (edge := self._pair_at[r][vertex]) == NONE else self.name_across(edge, vertex)

    def moved(self, r: int) -> Mask:
        """Who left one partner for another in round r."""
        before = self._pair_at[max(r - 1, 0)]
        return (before != NONE) & (before != self._pair_at[r])

    def let_in_by(self, r: int, vertex: int) -> list[str]:
        """The two who gained a partner because this vertex moved in round r."""
        path = next((each for each in self._gains[r - 1] if vertex in each.vertices), None)
        return [self.graph.labels[path.vertices[end]] for end in (0, -1)] if path else []

    def known_of(self, edge: int, r: int, waiting: Collection[int], revealed: bool = False) -> str:
        """Its style during round r, while the coins of the ``waiting`` edges are in the air."""
        asked_in = self._asked_in.get(edge, r + 1)
        if edge in waiting:
            return "query"
        if asked_in > r:
            return ("present" if self.exists[edge] else "absent") if revealed else "untested"
        return "confirmed" if self.exists[edge] else "failed"

    def shown(self, path: Path, phase: str, r: int, waiting: Collection[int]) -> Json:
        """As the browser lines it up. Who is paired afterwards depends on every coin, so it waits for the outcome."""
        pair_at = self._pair_at[r - (phase == "tossing")]
        ends = zip(path.vertices, path.edges, strict=False)
        return {
            "names": [self.graph.labels[vertex] for vertex in path.vertices],
            "known": [self.known_of(edge, r, waiting, phase == "revealed") for edge in path.edges],
            "tested": [edge in self._queried[r] and phase != "revealed" for edge in path.edges],
            "pairs": [bool(pair_at[vertex] == edge) for vertex, edge in ends],
            "wasPaired": (self._pair_at[max(r - 1, 0)][path.vertices] != NONE).tolist(),
            "paired": (pair_at[path.vertices] != NONE).tolist(),
        }

    def partners_of(self, vertex: int, r: int, waiting: Collection[int], revealed: bool) -> list[tuple[str, str]]:
        """Each possible partner's name, and what is known of the edge to them."""
        edges = np.flatnonzero((self.graph.edges == vertex).any(axis=1)).tolist()
        return [(self.name_across(edge, vertex), self.known_of(edge, r, waiting, revealed)) for edge in edges]

    def draw_in_counts(self) -> dict[str, int]:
        styles = [self.known_of(edge, self.rounds, (), revealed=True) for edge in range(self.graph.m)]
        return {style: styles.count(style) for style in ("confirmed", "failed", "present", "absent")}
