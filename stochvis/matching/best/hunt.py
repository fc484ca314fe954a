"""The search for a graph on which a strategy falls furthest short of best play."""

import threading
from dataclasses import dataclass
from functools import cache
from typing import Any

import networkx as nx
import numpy as np

from stochvis.limits import MAX_SEED, check_probability, check_whole
from stochvis.matching.best.exact import BestPlay, most_edges
from stochvis.matching.best.shortfall import NOTHING, Shortfall, shortfall
from stochvis.matching.graph import Graph
from stochvis.matching.strategies.base import Strategy
from stochvis.trials.randomness import Stream, generator

MOST_ROUNDS, MOST_VERTICES = 5, 20
CHANCES = np.arange(1, 10) / 10

# A random strategy's seeds: to sift graphs, to confirm a new worst, and then afresh to measure it, since the worst of
# many noisy values is too low.
SIFT, CONFIRM, MEASURE = 8, 60, 400
# Local changes go back to the worst graph after this many steps.
WANDER = 50


@cache
def atlas() -> list[nx.Graph]:
    """Every connected graph with 2 to 7 vertices, those with the fewest edges first."""
    return sorted((each for each in nx.graph_atlas_g()[2:] if nx.is_connected(each)), key=nx.Graph.size)


def _graph(chances: dict[tuple[int, int], float]) -> Graph:
    vertices, ends = np.unique(list(chances), return_inverse=True)
    return Graph.build("abcdefghijklmnopqrstuvwxyz"[: len(vertices)], ends.reshape(-1, 2), list(chances.values()))


@dataclass(frozen=True)
class Quarry:
    """With ``p`` None, probabilities vary by edge. ``vertices`` and ``edges`` are upper limits."""

    strategy: Strategy
    rounds: int = 2
    p: float | None = 0.5
    vertices: int = 7
    edges: int = 8
    seed: int = 1

    def __post_init__(self) -> None:
        check_whole("The number of rounds", self.rounds, 1, MOST_ROUNDS)
        check_whole("The number of vertices", self.vertices, 2, MOST_VERTICES)
        check_whole(f"With R = {self.rounds}, the number of edges", self.edges, 1, most_edges(self.rounds))
        check_whole("The seed", self.seed, 0, MAX_SEED)
        if self.p is not None:
            check_probability("p", self.p)


class Hunt:
    """Every small graph first, and then local changes to the worst. A step that is stopped leaves no trace."""

    def __init__(self, quarry: Quarry) -> None:
        self.quarry, self.tried = quarry, 0
        self.small = [each for each in atlas() if len(each) <= quarry.vertices and each.size() <= quarry.edges]
        self.find: Shortfall | None = None
        self._worst = self._current_ratio = np.inf
        self._current: Graph | None = None
        self._first = 0  # the first seed that the find was tried with
        self._lock = threading.Lock()

    def step(self) -> Shortfall:
        """Tries one more graph, and returns the worst so far."""
        with self._lock:
            quarry, rng = self.quarry, generator(self.quarry.seed, Stream.GRAPH, self.tried)
            graph = self._candidate(rng)
            best, first = BestPlay(graph, quarry.rounds), int(rng.integers(2**32))

            sifted = shortfall(graph, quarry.strategy, quarry.rounds, range(first, first + SIFT), best)
            if sifted.ratio < self._worst - NOTHING:
                self._confirm(graph, best, first)
            assert self.find
            self.tried += 1
            if self.tried <= len(self.small) or self.tried % WANDER == 0:
                self._current, self._current_ratio = self.find.graph, self._worst
            elif sifted.ratio < self._current_ratio + rng.exponential(0.01):  # a little uphill, to leave a dead end
                self._current, self._current_ratio = graph, sifted.ratio
            return self.find

    def _confirm(self, graph: Graph, best: BestPlay, first: int) -> None:
        def measured(start: int, seeds: int) -> Shortfall:
            return shortfall(graph, self.quarry.strategy, self.quarry.rounds, range(start, start + seeds), best)

        confirmed = measured(first + SIFT, CONFIRM)
        if confirmed.ratio < self._worst - NOTHING:
            self.find, self._worst, self._first = measured(first + SIFT + CONFIRM, MEASURE), confirmed.ratio, first

    def progress(self) -> dict[str, Any]:
        """As plain data, for ``resume``."""
        with self._lock:
            assert self.find
            graph = self.find.graph
            return {"tried": self.tried, "edges": graph.edges.tolist(), "p": graph.p.tolist(), "seed": self._first}

    def resume(self, progress: dict[str, Any]) -> None:
        """The find is measured again, so nothing that was kept is taken on trust."""
        with self._lock:
            graph = _graph(dict(zip(map(tuple, progress["edges"]), progress["p"], strict=True)))
            tried = check_whole("The number of graphs", progress["tried"], 1, MAX_SEED)
            check_whole("The number of edges", graph.m, 1, self.quarry.edges)
            self._confirm(
                graph, BestPlay(graph, self.quarry.rounds), check_whole("The seed", progress["seed"], 0, 2**32)
            )
            self.tried, self._current, self._current_ratio = tried, graph, self._worst

    def _chance(self, rng: np.random.Generator) -> float:
        return float(rng.choice(CHANCES)) if self.quarry.p is None else self.quarry.p

    def _candidate(self, rng: np.random.Generator) -> Graph:
        if self._current is None or self.tried < len(self.small):
            return _graph({edge: self._chance(rng) for edge in self.small[self.tried].edges})
        quarry, graph = self.quarry, self._current
        # Ties go by the order of the vertices, so that changes too.
        order = rng.permutation(graph.n) if rng.random() < 0.2 else np.arange(graph.n)
        chances = {(u, v): float(p) for (u, v), p in zip(np.sort(order[graph.edges]).tolist(), graph.p, strict=True)}
        # A new edge may end at a new vertex. One that is there already gets a new chance.
        u, v = sorted(rng.choice(min(graph.n + 1, quarry.vertices), 2, replace=False).tolist())
        if rng.random() < 0.85 or len(chances) == 1:
            chances[u, v] = self._chance(rng)
        if len(chances) > quarry.edges or (len(chances) > 1 and rng.random() < 0.3):
            del chances[list(chances)[rng.integers(len(chances))]]
        return _graph(chances)
