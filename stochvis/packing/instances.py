"""Set systems to try."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from stochvis.arrays import frozen
from stochvis.errors import InputError
from stochvis.generators import layouts
from stochvis.generators.parameters import Parameter, checked
from stochvis.matching.graph import Graph
from stochvis.packing.sets import SetSystem
from stochvis.trials.randomness import Stream, generator


@dataclass(frozen=True)
class SetFamily:
    title: str
    about: str
    parameters: tuple[Parameter, ...]
    make: Callable[..., SetSystem]

    def generate(self, seed: int = 1, **values: float) -> SetSystem:
        return self.make(generator(seed, Stream.GRAPH), **checked(self.parameters, values))


def laid_out(system: SetSystem) -> SetSystem:
    """Each set is placed too, as a hub among its elements, which keeps other elements out of its shape."""
    if system.positions is not None or system.n > 3000:
        return system
    shown = system.sets[:300]
    hub, slot = np.nonzero(shown >= 0)
    stars = Graph.build(map(str, range(system.n + len(shown))), np.column_stack([shown[hub, slot], system.n + hub]))
    points = layouts.tidy(stars)[: system.n] if stars.n <= 200 else layouts.snake(system.n)
    return replace(system, positions=frozen(points.round(3), np.float64))


def _distinct(draw: Callable[[], np.ndarray], m: int, possible: int, first: list[list[int]]) -> list[tuple[int, ...]]:
    if not len(first) <= m <= possible:
        raise InputError(
            f"With these elements the number of sets must be from {len(first):,} to {possible:,}, not {m:,}."
        )
    sets = dict.fromkeys(tuple(sorted(each)) for each in first)
    while len(sets) < m:
        sets[tuple(sorted(draw().tolist()))] = None
    return list(sets)


def _numbered(n: int, sets: list[tuple[int, ...]]) -> SetSystem:
    return SetSystem.build(map(str, range(1, n + 1)), sets)


def random_sets(rng: Generator, n: int, m: int, k: int) -> SetSystem:
    return _numbered(n, _distinct(lambda: rng.choice(n, k, replace=False), m, math.comb(n, k), []))


def planted(rng: Generator, n: int, m: int, k: int) -> SetSystem:
    hidden = rng.permutation(n)[: n - n % k].reshape(-1, k).tolist()
    return _numbered(n, _distinct(lambda: rng.choice(n, k, replace=False), m, math.comb(n, k), hidden))


def three_dimensional(rng: Generator, n: int, m: int) -> SetSystem:
    triples = _distinct(lambda: rng.integers(n, size=3) + n * np.arange(3), m, n**3, [])
    return SetSystem.build([f"{side}{i + 1}" for side in "xyz" for i in range(n)], triples)


def stuck(rng: Generator) -> SetSystem:
    """Two rows and three columns of a grid, where each column also has an element of its own.

    The rows come first in the search. Then any column pushes out both, so only all three columns together gain.
    """
    rows, columns = [(0, 1, 2), (3, 4, 5)], [(0, 3, 6), (1, 4, 7), (2, 5, 8)]
    grid = [(x + 0.55 * (y == 1), y + 0.4 * (x == 2)) for y in (0, 1, 2) for x in (0, 2, 4)]
    return SetSystem.build("abcdefghi", rows + columns, 1.0, grid)


_SIZES = (
    Parameter("n", "Elements", 18, 2, 2000),
    Parameter("m", "Sets", 14, 1, 20_000),
    Parameter("k", "Set size, k", 3, 2, 5),
)

SET_FAMILIES = {
    "random": SetFamily("Random k-sets", "Each set is k elements picked at random.", _SIZES, random_sets),
    "planted": SetFamily(
        "A planted packing", "A packing that covers the elements hides among random sets.", _SIZES, planted
    ),
    "three-dimensional": SetFamily(
        "Three-dimensional matching",
        "Each set takes one x, one y and one z.",
        (Parameter("n", "Elements of each kind", 7, 1, 600), _SIZES[1]),
        three_dimensional,
    ),
    "stuck": SetFamily(
        "Stuck until s is raised",
        "Every set exists, yet swaps of one or two sets cannot get from the rows to the columns. Raise s to 3.",
        (),
        stuck,
    ),
}
