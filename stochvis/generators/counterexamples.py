"""The paper's three constructions, each with the strategy that it defeats."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from stochvis.arrays import Ints
from stochvis.errors import InputError, quoted
from stochvis.generators import layouts
from stochvis.limits import MAX_ROUNDS, MAX_VERTICES, check_probability, check_size, check_whole
from stochvis.matching.compare import compare
from stochvis.matching.graph import Graph
from stochvis.matching.strategies import STRATEGIES
from stochvis.matching.strategies.base import Strategy, with_plan
from stochvis.matching.strategies.budgeted_random import spend_budgets
from stochvis.trials.randomness import Stream, generator
from stochvis.trials.tally import Trials


@dataclass(frozen=True)
class Counterexample:
    """``starved`` takes the queried edges and gives the vertices that they let down. Only the paper's loser has it."""

    graph: Graph
    rounds: int
    loser: Strategy
    starved: Callable[[Ints], Ints] | None

    def trials(self, seed: int, trials: range) -> Trials:
        """The losing strategy and Algorithm 1, on the same draws at the same budget."""
        strategies = {"loser": self.loser, "adaptive": STRATEGIES["adaptive"]}
        return compare(self.graph, strategies, self.rounds, seed, trials, last_only=True)


def example_3_1(
    size: int, rounds: int | None = None, p: float = 0.9, seed: int = 1, first: str | None = None
) -> Counterexample:
    """Example 3.1: A-B and C-D are sparse with degree R, B-C is complete. ``first`` is the group that picks first."""
    n = _even("n", size)
    if first not in (None, *"ABCD"):
        raise InputError(f"There is no group {quoted(first)}; choose from A, B, C and D.")
    check_probability("p", p)
    check_size(3 * n, n * n / 2)
    rounds = usual_rounds("example-3.1", n, p) if rounds is None else rounds
    _check_rounds(rounds, most_rounds("example-3.1", n), f"a vertex of A has only {n // 2:,} possible neighbours")
    rng = generator(seed, Stream.GRAPH)
    a, b, c, d = np.split(np.arange(3 * n), [n // 2, n, 2 * n])

    def sparse(left: Ints, right: Ints) -> Ints:  # R perfect matchings that share no edge
        shuffled, shifts = rng.permutation(right), rng.choice(len(left), rounds, replace=False)
        return np.vstack([np.column_stack([left, np.roll(shuffled, shift)]) for shift in shifts])

    graph = _columns([a, b, c, d], [sparse(a, b), _complete(b, c), sparse(c, d)], p)
    loser = with_plan(STRATEGIES["budgeted-random"], partial(spend_budgets, first=first))
    return Counterexample(graph, rounds, loser, partial(_asked_at_most, 0, graph))


def example_a_1(
    size: int,
    rounds: int | None = None,
    p: float = 0.5,
    alpha: float = 0.25,
    beta: float = 0.5,
    matchings: bool = False,
) -> Counterexample:
    """Example A.1: B-C is one perfect matching, hidden among the edges to t^β hubs on each side.

    The budget is t^α. With ``matchings``, Algorithm 2 spends it instead.
    """
    t = check_whole("t", size, 2, MAX_VERTICES)
    if not 0 < check_probability("α", alpha) < check_probability("β", beta) < 1:
        raise InputError(f"Example A.1 needs 0 < α < β < 1, but α is {alpha:g} and β is {beta:g}.")
    hubs = round(t**beta)
    rounds = round(t**alpha) if rounds is None else rounds
    _check_rounds(rounds, most_rounds("example-a.1", t), f"no vertex has more than {t:,} neighbours")
    graph = hubs_and_rungs(t, hubs, p)
    rungs = np.flatnonzero((graph.edges[:, 0] >= hubs) & (graph.edges[:, 0] < hubs + t))
    loser = STRATEGIES["non-adaptive" if matchings else "random-neighbours"]
    return Counterexample(graph, rounds, loser, partial(_on_unasked, rungs, graph))


def example_a_1_bound(t: int, p: float, alpha: float, beta: float) -> float:
    """The example's own argument: the rungs that are asked and exist, plus the hubs, over the rungs that exist."""
    hubs, budget = round(t**beta), round(t**alpha)
    return min(1.0, (2 * p * t * budget / (hubs + 1) + 2 * hubs) / (p * t)) if p else 1.0


def theorem_5_2(size: int, rounds: int | None = None, p: float = 0.5, random_ties: bool = False) -> Counterexample:
    """Theorem 5.2: the same shape with t/2 hubs a side, and Algorithm 2 breaking ties as the proof does."""
    t = _even("t", size)
    half = t // 2
    rounds = usual_rounds("theorem-5.2", t, p) if rounds is None else rounds
    _check_rounds(
        rounds, most_rounds("theorem-5.2", t), "after that the proof's schedule has no edges left between A and B1"
    )
    graph = hubs_and_rungs(t, half, p, halved=True)
    loser = STRATEGIES["non-adaptive"]
    if not random_ties:
        loser = with_plan(loser, partial(_scheduled, {}))
    return Counterexample(graph, rounds, loser, partial(_asked_at_most, min(2, rounds - 1), graph))


# These are no lambdas, so that a counterexample can be pickled.


def _asked_at_most(most: int, graph: Graph, queried: Ints) -> Ints:
    return np.flatnonzero(graph.degrees(queried) <= most)


def _on_unasked(edges: Ints, graph: Graph, queried: Ints) -> Ints:
    return np.flatnonzero(graph.degrees(np.setdiff1d(edges, queried)))


def _scheduled(known: dict[tuple[int, int], list[Ints]], graph: Graph, rounds: int, _: object) -> list[Ints]:
    """The schedule is the same in every trial."""
    if (graph.m, rounds) not in known:
        known[graph.m, rounds] = proof_schedule(graph, rounds)
    return known[graph.m, rounds]


def proof_schedule(graph: Graph, rounds: int, mirrored: bool = False) -> list[Ints]:
    """The maximum matchings that the proof of Theorem 5.2 picks. After two rounds B2 and C2 get no more.

    ``mirrored``, the later ones leave out B1 and C1 instead.
    """
    a, b1, b2, c1, c2, d = np.split(np.arange(graph.n), 6)
    plan = [[(b1, c1), (a, b2), (c2, d)], [(b2, c2), (a, b1), (c1, d)]]
    b, c = (b2, c2) if mirrored else (b1, c1)
    plan += [[(a, np.roll(b, shift)), (np.roll(c, shift), d)] for shift in range(1, rounds - 1)]
    return [np.sort(graph.numbers(np.hstack(matching).T)) for matching in plan[:rounds]]


COUNTEREXAMPLES: dict[str, Callable[..., Counterexample]] = {
    "example-3.1": example_3_1,
    "example-a.1": example_a_1,
    "theorem-5.2": theorem_5_2,
}


# The settings that only one construction has. Some steer its own strategy, and so no other.
OWN_SETTINGS = {"first": "example-3.1", "alpha": "example-a.1", "beta": "example-a.1", "random_ties": "theorem-5.2"}
STEERING = ("first", "random_ties")


def construction(
    name: str, size: int, rounds: int | None = None, strategy: Strategy | None = None, **settings: Any
) -> Counterexample:
    """One of the three by its name. ``strategy`` takes the place of the one that it defeats."""
    if name not in COUNTEREXAMPLES:
        raise InputError(f"There is no counterexample {quoted(name)}; choose from {', '.join(COUNTEREXAMPLES)}.")
    for setting in settings:
        if OWN_SETTINGS.get(setting, name) != name:
            raise InputError(f"{setting} belongs to {OWN_SETTINGS[setting]}, not to {name}.")
        if strategy and setting in STEERING:
            raise InputError(f"{quoted(setting)} steers the construction's own strategy, not {strategy.name}.")
    example = COUNTEREXAMPLES[name](size, rounds, **settings)
    return replace(example, loser=strategy, starved=None) if strategy else example


def usual_rounds(name: str, size: int, p: float) -> int:
    """Of Example 3.1 or Theorem 5.2. Those of Example A.1 follow from α."""
    wanted = math.log(size) / max(p, 1e-9) if name == "example-3.1" else math.log2(size) + 1
    return min(most_rounds(name, size), MAX_ROUNDS, math.ceil(wanted))


def most_rounds(name: str, size: int) -> int:
    return {"example-3.1": size // 2, "example-a.1": size, "theorem-5.2": size // 2 + 1}[name]


def _even(name: str, size: int) -> int:
    if check_whole(name, size, 2, MAX_VERTICES) % 2:
        raise InputError(f"{name} must be even, because the construction halves it; try {size + 1:,}.")
    return size


def _check_rounds(rounds: int, most: int, why: str) -> None:
    if check_whole("The number of rounds", rounds, 1, MAX_ROUNDS) > most:
        raise InputError(f"At this size R can be at most {most:,}: {why}.")


def _complete(left: Ints, right: Ints) -> Ints:
    return np.column_stack([np.repeat(left, len(right)), np.tile(right, len(left))])


def hubs_and_rungs(t: int, hubs: int, p: float, halved: bool = False) -> Graph:
    check_size(2 * (t + hubs), t + 2 * t * hubs)
    a, b, c, d = columns = np.split(np.arange(2 * (t + hubs)), [hubs, hubs + t, hubs + 2 * t])
    graph = _columns(columns, [_complete(a, b), np.column_stack([b, c]), _complete(c, d)], p)
    if not halved:
        return graph
    assert graph.positions is not None
    parted = graph.positions + np.repeat([0, -0.07, 0.07, -0.07, 0.07, 0], hubs)[:, None] * [0, 1]
    groups = tuple(group for group in ("A", "B1", "B2", "C1", "C2", "D") for _ in range(hubs))
    return layouts.placed(replace(graph, groups=groups), parted * [1.15, 1])


def _columns(columns: list[Ints], pairs: list[Ints], p: float) -> Graph:
    """The groups A, B, C and D side by side."""
    tallest = max(map(len, columns))
    spread = [min(2, tallest / len(column)) ** 0.7 / tallest for column in columns]
    cells = [
        (x, name, i, len(column))
        for x, (name, column) in enumerate(zip("ABCD", columns, strict=True))
        for i in range(len(column))
    ]
    graph = Graph.build(
        [f"{name.lower()}{i + 1}" for _, name, i, _ in cells],
        np.vstack(pairs),
        p,
        groups=[name for _, name, _, _ in cells],
    )
    return layouts.placed(graph, [(0.52 * x, (i - (size - 1) / 2) * spread[x]) for x, _, i, size in cells])
