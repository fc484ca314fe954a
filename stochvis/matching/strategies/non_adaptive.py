"""Algorithm 2: peel off one maximum matching after another, then query them all."""

from functools import partial

import numpy as np

from stochvis.arrays import Ints
from stochvis.matching.graph import Graph
from stochvis.matching.likeliest import likeliest_matching
from stochvis.matching.maximum import maximum_matching
from stochvis.matching.strategies.base import as_likeliest, planned, with_plan


def disjoint_matchings(graph: Graph, rounds: int, rng: np.random.Generator, likeliest: bool = False) -> list[Ints]:
    """Algorithm 2's plan. Ties go to the ``likeliest`` matching if that is asked for, and then at random."""
    pick = partial(likeliest_matching, chance=graph.p) if likeliest else maximum_matching
    left, plan = np.ones(graph.m, np.bool_), []
    for _ in range(rounds):
        optimistic = pick(graph, left, rng=rng)
        left[optimistic] = False
        plan.append(optimistic)
    return plan


NON_ADAPTIVE = planned(
    "non-adaptive",
    "Non-adaptive (Algorithm 2)",
    "Plans R maximum matchings that share no edge, then tests them all at once.",
    disjoint_matchings,
    loop="for each round $r$ = 1, …, $R$:",
    body=["$O_r$ ← a maximum matching of edges not in $W$", "add $O_r$ to $W$"],
    sentence="$O_{{{r}}}$, a maximum matching of the edges not yet planned, has {chosen}.",
)

NON_ADAPTIVE_LIKELIEST = as_likeliest(with_plan(NON_ADAPTIVE, partial(disjoint_matchings, likeliest=True)))
