"""All that is needed to see the same run again."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from stochvis.arrays import Mask
from stochvis.generators.gallery import GALLERY
from stochvis.generators.probabilities import Probabilities
from stochvis.matching.graph import Graph
from stochvis.matching.runs import hidden_edges, play
from stochvis.matching.strategies import strategy_named
from stochvis.matching.trace import Trace


@dataclass(frozen=True, eq=False)
class Scenario:
    """``source`` is the graph as generated, read or drawn. ``draw`` is a saved one, in place of the seed's."""

    name: str
    source: Graph
    probabilities: Probabilities = field(default_factory=Probabilities)
    strategy: str = "adaptive"
    ties: str = "grow"
    rounds: int = 5
    seed: int = 1
    draw: Mask | None = None
    step: int = 0

    @classmethod
    def from_gallery(cls, name: str) -> "Scenario":
        return cls(GALLERY[name].title, GALLERY[name].make())

    @cached_property
    def graph(self) -> Graph:
        return self.probabilities.apply(self.source)

    @cached_property
    def exists(self) -> Mask:
        return hidden_edges(self.graph, self.seed) if self.draw is None else self.draw

    @cached_property
    def trace(self) -> Trace:
        return play(self.graph, strategy_named(self.strategy, self.ties), self.rounds, self.seed, self.exists)

    def changed(self, **changes: Any) -> "Scenario":
        """A saved draw holds only while the graph, its probabilities and the seed do."""
        stale: dict[str, Any] = {"draw": None} if changes.keys() & {"source", "probabilities", "seed"} else {}
        return replace(self, **({"step": 0} | stale | changes))
