"""Graphs worth looking at, by the names that the command line takes. The real networks come from networkx."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike

from stochvis.generators import layouts
from stochvis.generators.counterexamples import example_3_1, example_a_1, theorem_5_2
from stochvis.matching.graph import EXISTS, FAILS, Graph


@dataclass(frozen=True)
class Exhibit:
    title: str
    about: str
    make: Callable[[], Graph]


def _staged(positions: ArrayLike, exists: str, fails: str) -> Graph:
    """Vertices a, b, c, … with edges pinned, so that every draw tells the same story."""
    edges = [(edge, pin) for text, pin in [(exists, EXISTS), (fails, FAILS)] for edge in text.split()]
    labels = sorted({end for edge, _ in edges for end in edge})
    pairs = [[labels.index(end) for end in edge] for edge, _ in edges]
    return layouts.placed(Graph.build(labels, pairs, pins=[pin for _, pin in edges]), positions)


def _davis() -> Graph:
    return layouts.placed(Graph.from_networkx(nx.davis_southern_women_graph()), layouts.rows([18, 14]))


def _couples() -> Graph:
    """The Florentine network, so that a seed is the same draw in both. I, M and O would be taken for symbols."""
    x = [0, 1.2, 2.9, 4.4, 3.55, 1.5, 2.35, 2.6, 2, 0.1, 0.2, 4.55, 3.5, 0.8, 4.7]
    y = [0.8, 1.45, 3.1, 3, 2, 2.9, 2.05, 0.95, 0, 2, 3.1, 1.2, 0.1, 0, 0]
    lettered = replace(Graph.from_networkx(nx.florentine_families_graph()), labels=tuple("ABCDEFGHJKLNPQR"))
    return layouts.placed(lettered, np.column_stack([x, y]))


def _petersen() -> Graph:
    return layouts.placed(
        Graph.from_networkx(nx.petersen_graph()), np.vstack([layouts.circle(5), layouts.circle(5, 0.26)])
    )


def _long_path() -> Graph:
    return _staged([(i, 1.5 * (i % 2)) for i in range(12)], exists="bc cd de ef fg gh hi ij jk", fails="ab kl")


def _odd_cycle() -> Graph:
    stem = [(0, 1.6), (0, 0), (1.4, 0), (2.8, 0)]
    blossom = [(3.8, -1.3), (5.3, -0.8), (5.3, 0.8), (3.8, 1.3)]
    return _staged([*stem, *blossom, (2.2, 2.1), (0.9, 2.1)], exists="bc cd de ef fg gh dh hi", fails="ab ij")


def _useful_failure() -> Graph:
    return _staged([(2, 2), (4, 2), (3, 0), (6, 2), (0, 2)], exists="ab ae bd", fails="ac bc ce")


GALLERY = {
    "karate": Exhibit(
        "Karate club",
        "Zachary's club: five members know only the same two people, so at most two of them find a partner.",
        lambda: Graph.from_networkx(nx.karate_club_graph()),
    ),
    "les-miserables": Exhibit(
        "Les Misérables",
        "Knuth's characters: tight cliques have partners to spare, while 17 minor figures hang on one edge.",
        lambda: Graph.from_networkx(nx.les_miserables_graph()),
    ),
    "florentine": Exhibit(
        "Florentine families",
        "Padgett's marriage ties: small enough to follow every query by name.",
        lambda: Graph.from_networkx(nx.florentine_families_graph()),
    ),
    "davis": Exhibit(
        "Davis women",
        "Davis, Gardner and Gardner's 18 women and 14 events: bipartite, with more women than events.",
        _davis,
    ),
    "couples": Exhibit(
        "Fifteen couples",
        "The course's graph: Padgett's Florentine network, with letters for names and no edges that cross.",
        _couples,
    ),
    "petersen": Exhibit(
        "Petersen graph",
        "Any two of its perfect matchings share an edge. Small enough for an exact optimum.",
        _petersen,
    ),
    "long-path": Exhibit(
        "A long augmenting path",
        "Both end edges fail, so in round 2 the whole matching must shift to gain one pair.",
        _long_path,
    ),
    "odd-cycle": Exhibit(
        "An odd cycle",
        "In round 2 the only augmenting path goes the long way round a cycle of five: a blossom.",
        _odd_cycle,
    ),
    "useful-failure": Exhibit(
        "A failed path that still helps",
        "The paths of rounds 2 and 3 both break, yet the two edges they leave behind enlarge the matching.",
        _useful_failure,
    ),
    "example-3.1": Exhibit(
        "Example 3.1",
        "A dense middle soaks up random queries and starves A. Try the budgeted random strategy.",
        lambda: example_3_1(12, 3, p=0.5).graph,
    ),
    "example-a.1": Exhibit(
        "Example A.1",
        "A few hubs soak up the queries of random neighbours. The loss shows on the Counterexamples page.",
        lambda: example_a_1(16).graph,
    ),
    "theorem-5.2": Exhibit(
        "Theorem 5.2",
        "The proof's choice of matchings makes Algorithm 2 stall here. The Counterexamples page plays it.",
        lambda: theorem_5_2(12).graph,
    ),
}


GROUPS = {
    "Real networks": ("karate", "les-miserables", "florentine", "davis"),
    "Small graphs with a point": ("petersen", "long-path", "odd-cycle", "useful-failure"),
    "From the course and the paper": ("couples", "example-3.1", "example-a.1", "theorem-5.2"),
}


@cache
def exhibit(name: str) -> Graph:
    """An entry's graph with its layout, made once."""
    return layouts.laid_out(GALLERY[name].make())
