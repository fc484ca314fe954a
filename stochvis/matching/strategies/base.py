"""What a strategy is."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from stochvis.matching.graph import Graph
from stochvis.matching.oracle import Oracle
from stochvis.matching.trace import Round

Play = Callable[[Graph, Oracle, int, np.random.Generator], Iterator[Round]]


@dataclass(frozen=True)
class Strategy:
    """A way to choose queries, with the words that explain it. Text between dollar signs is typeset."""

    name: str
    title: str
    summary: str
    pseudocode: dict[str, str]  # from the phase that lights a line to the line; leading spaces indent it
    play: Play
