"""``best``: the most that any strategy could get."""

from dataclasses import dataclass
from typing import Any

import networkx as nx

from stochvis.api.given import as_graph
from stochvis.api.results import Result
from stochvis.kidney.pool import Pool
from stochvis.limits import MAX_ROUNDS, check_whole
from stochvis.matching.best.exact import Position, best_play
from stochvis.matching.graph import Graph
from stochvis.trials.progress import time_so_far


@dataclass(frozen=True, repr=False)
class Best(Result):
    """Three expected sizes, the best policy's ``first_queries``, and the best batch, ``plan``."""

    omniscient: float
    adaptive: float
    non_adaptive: float
    first_queries: list[list[str]]
    plan: list[list[str]]

    def to_dict(self) -> dict[str, Any]:
        """What ``stochvis best --json`` prints.

        >>> best(nx.path_graph(2), rounds=1).to_dict()["plan"]
        [['0', '1']]
        """
        return dict(vars(self))

    def _rows(self) -> list[dict[str, Any]]:
        return [{"play": name, "mean": getattr(self, name)} for name in ("omniscient", "adaptive", "non_adaptive")]

    def __repr__(self) -> str:
        return f"Best({', '.join('{play}={mean:.6g}'.format(**row) for row in self._rows())})"


def best(graph: Graph | nx.Graph | Pool, rounds: int = 2) -> Best:
    """The best possible play, exactly, in Algorithm 1's class and in Algorithm 2's. Pins are ignored.

    ``adaptive`` has ``rounds`` rounds with at most one new query at a vertex in each. ``non_adaptive`` has one batch
    with at most ``rounds`` at a vertex. The graph may have 20 edges, or 16 with more than 3 rounds.

    >>> best(nx.complete_graph(3), rounds=2)
    Best(omniscient=0.875, adaptive=0.75, non_adaptive=0.875)
    """
    graph, rounds = as_graph(graph), check_whole("The number of rounds", rounds, 1, MAX_ROUNDS)
    play, start = best_play(graph, rounds), Position(rounds)
    with time_so_far():
        first, plan = graph.labelled(play.move(start)), graph.labelled(play.batch(rounds))
        return Best(play.omniscient, play.value(start), play.batch_value(rounds), first, plan)
