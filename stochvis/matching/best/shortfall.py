"""How far a strategy falls short of the best play in its class, over all draws."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stochvis.arrays import NO_EDGES, Ints, Mask
from stochvis.errors import InputError
from stochvis.matching.best.exact import BestPlay, Position
from stochvis.matching.graph import Graph
from stochvis.matching.oracle import Oracle
from stochvis.matching.strategies.base import Strategy
from stochvis.trials.randomness import Stream, generator
from stochvis.trials.statistics import mean
from stochvis.trials.stopping import checkpoint

NOTHING = 1e-9

# A function that makes the same moves under this many seeds is taken to have no randomness.
PROBES = 20


class Move(NamedTuple):
    """What a strategy asks in a position that it reaches with this ``chance``, after the ``earlier`` moves."""

    position: Position
    asked: Ints
    chance: float
    earlier: tuple[Ints, ...]


class Tree(NamedTuple):
    """Every move that a strategy can come to make under one seed, and what they are worth."""

    seed: int
    moves: list[Move]
    value: float
    random: bool

    @property
    def choices(self) -> list[list[int]]:
        return [sorted(move.asked.tolist()) for move in self.moves]


class _Asks(BaseException):
    """No handler of a strategy's errors may take it for one."""

    def __init__(self, edges: Ints) -> None:
        self.edges = edges


def tree(graph: Graph, best: BestPlay, strategy: Strategy, rounds: int, seed: int) -> Tree:
    """The strategy is run again up to each position, so it need not know that it is being examined."""
    untouched, random = generator(seed, Stream.TIES).bit_generator.state, False

    def next_move(position: Position, earlier: tuple[Ints, ...]) -> Ints | None:
        nonlocal random
        rng, expected = generator(seed, Stream.TIES), iter(earlier)
        exists = np.zeros(graph.m, np.bool_)
        exists[position.confirmed] = True

        def answer(edges: Ints) -> Mask:
            if (before := next(expected, None)) is None:
                raise _Asks(edges)
            if not np.array_equal(before, edges):
                raise InputError(
                    f"{strategy.name} asks other edges when run again. Let it take its luck from known.rng."
                )
            return exists[edges]

        checkpoint()
        try:
            for _ in strategy.play(graph, Oracle(graph.m, answer), rounds, rng):
                pass
        except _Asks as asks:
            return asks.edges
        finally:
            random |= rng.bit_generator.state != untouched
        return None

    moves, value, waiting = [], 0.0, [Move(Position(rounds), NO_EDGES, 1.0, ())]
    for position, _, chance, earlier in waiting:
        asked = next_move(position, earlier)
        moves.append(Move(position, NO_EDGES if asked is None else asked, chance, earlier))
        if asked is None or position.rounds == 1 or strategy.plan:
            value += chance * best.size_after(position, moves[-1].asked)
        else:
            for passed, likely in best.outcomes(asked):
                waiting.append(Move(position.after(asked, passed), NO_EDGES, chance * likely, (*earlier, asked)))
    return Tree(seed, moves, value, random)


@dataclass(frozen=True)
class Shortfall:
    """``value`` is exact over the draws, and ``margin`` is its 95% margin over the strategy's own luck.

    The class is that of one ``batch``, or else Algorithm 1's. A strategy may keep to neither.
    """

    graph: Graph
    rounds: int
    trees: Sequence[Tree]
    value: float
    margin: float
    exact: bool
    best: float
    batch: bool
    in_class: bool

    @property
    def ratio(self) -> float:
        return self.value / self.best if self.best else 1.0

    @property
    def falls_short(self) -> bool:
        return self.value < self.best - NOTHING


def _trees(graph: Graph, best: BestPlay, strategy: Strategy, rounds: int, seeds: range) -> tuple[list[Tree], bool]:
    """And whether one of them tells all. A function always gets a stream of its own, so it is judged by its moves."""
    trees: list[Tree] = []
    for seed in seeds:
        trees.append(tree(graph, best, strategy, rounds, seed))
        probed = strategy.own and len(trees) == min(PROBES, len(seeds))
        if not trees[0].random or (probed and all(each.choices == trees[0].choices for each in trees)):
            return trees[:1], True
    return trees, False


def shortfall(graph: Graph, strategy: Strategy, rounds: int, seeds: range, best: BestPlay | None = None) -> Shortfall:
    graph = graph.without_pins()
    best = best or BestPlay(graph, rounds)
    trees, exact = _trees(graph, best, strategy, rounds, seeds)
    moves = [move for each in trees for move in each.moves if len(move.asked)]
    load = max((graph.degrees(move.asked).max() for move in moves), default=0)
    batch = bool(strategy.plan) or (load > 1 and not any(move.earlier for move in moves))
    value = mean(np.array([each.value for each in trees]))
    return Shortfall(
        graph,
        rounds,
        trees,
        float(value.value),
        0.0 if exact else float(value.margin),
        exact,
        best.batch_value(rounds) if batch else best.value(Position(rounds)),
        batch,
        bool(load <= (rounds if batch else 1)),
    )


def _reordered(graph: Graph, times: int) -> Iterator[Graph]:
    rng = generator(1, Stream.GRAPH)
    for _ in range(times):
        yield Graph.build(graph.labels, rng.permutation(graph.n)[graph.edges], graph.p)


def luckiest(found: Shortfall, strategy: Strategy, orders: int = 12) -> float:
    """The most that was seen with ties broken otherwise: by its own luck, or by another order of the vertices."""
    if not found.exact:
        return max(each.value for each in found.trees)
    others = _reordered(found.graph, orders)
    return max(found.value, *(tree(each, BestPlay(each, 1), strategy, found.rounds, 1).value for each in others))
