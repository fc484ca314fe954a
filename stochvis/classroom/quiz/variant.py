"""One question, in a form that can be typed or picked."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
from numpy.random import Generator

from stochvis.matching.graph import Graph
from stochvis.view.scenes.scene import Scene

# Without I and O, which look like digits.
LETTERS = "ABCDEFGHJKLMNP"

# Three rows of triangles. No edge crosses another, so a small print stays legible.
_SPOTS = np.array([(x + row % 2 / 2, 0.52 * row) for row in range(3) for x in range(5 - row % 2)])
_LINKS = np.array([(a, b) for a in range(14) for b in range(a) if np.linalg.norm(_SPOTS[a] - _SPOTS[b]) < 1.01])


class Form(Enum):
    NUMBER = auto()
    LETTERS = auto()  # any of the right ones will do, from either end
    ONE_OPTION = auto()
    SOME_OPTIONS = auto()  # all of the right ones are wanted


@dataclass(frozen=True)
class Variant:
    """``why`` is the worked answer, and ``solved`` its picture if it has one of its own."""

    given: str
    question: str
    scene: Scene
    form: Form
    right: tuple[str, ...]
    why: str
    options: tuple[str, ...] = ()
    solved: Scene | None = None

    @property
    def answers(self) -> tuple[str, ...]:
        """Each that earns the full mark, as it is written in the key."""
        return (", ".join(self.right),) if self.form is Form.SOME_OPTIONS else self.right


def lattice(rng: Generator, edges: int) -> Graph:
    """So many of the lattice's edges, at random. Its letters are shuffled, so that they say nothing of a place."""
    vertex_at = rng.permutation(len(LETTERS))
    pairs = vertex_at[rng.choice(_LINKS, edges, replace=False)]
    return Graph.build(LETTERS, pairs, positions=_SPOTS[np.argsort(vertex_at)])
