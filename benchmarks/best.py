"""The best adaptive policy, against a memoised search in plain Python."""

from functools import cache
from itertools import product

import networkx as nx
from common import agree, print_table, seconds

from stochvis import Graph
from stochvis.matching.best.exact import BestPlay, Position

# Each with its rounds, and whether the peer can finish it in a few minutes.
GRAPHS = {
    "3 by 3 grid": (nx.grid_2d_graph(3, 3), 3, True),
    "Petersen": (nx.petersen_graph(), 3, True),
    "Florentine families": (nx.florentine_families_graph(), 3, False),
    "random, 7 vertices": (nx.gnm_random_graph(7, 16, 1), 5, False),
    "4-regular, 10 vertices": (nx.random_regular_graph(4, 10, 1), 3, False),
}


def plain(graph: Graph, rounds: int) -> float:
    """Every maximal matching of the untested edges in every position, at p = 1/2."""
    ends = [set(edge) for edge in graph.edges.tolist()]

    @cache
    def matchings(edges: frozenset[int]) -> list[list[int]]:
        apart = nx.Graph((a, b) for a in edges for b in edges if not ends[a] & ends[b])
        apart.add_nodes_from(edges)
        return list(nx.find_cliques(apart)) or [[]]

    @cache
    def value(confirmed: frozenset[int], untested: frozenset[int], left: int) -> float:
        if not left:
            return max(map(len, matchings(confirmed)))
        return max(
            worth(confirmed, untested.difference(move) if left > 1 else frozenset(), move, left)
            for move in matchings(untested)
        )

    def worth(confirmed: frozenset[int], untested: frozenset[int], move: list[int], left: int) -> float:
        outcomes = product(*([(), (edge,)] for edge in move))
        return sum(value(confirmed.union(*passed), untested, left - 1) for passed in outcomes) / 2 ** len(move)

    return value(frozenset(), frozenset(range(graph.m)), rounds)


def row(name: str, network: nx.Graph, rounds: int, with_peer: bool) -> list[object]:
    graph, values = Graph.from_networkx(network), []
    ours = seconds(lambda: values.append(BestPlay(graph, rounds).value(Position(rounds))), 3 if with_peer else 1)
    theirs = seconds(lambda: agree(values[0], plain(graph, rounds), "plain Python"), 1) if with_peer else None
    return [name, graph.m, rounds, f"{ours:.2g}", *((f"{theirs:.2g}", f"{theirs / ours:.0f}") if theirs else ("", ""))]


def main() -> None:
    BestPlay(Graph.from_networkx(nx.petersen_graph()), 2).value(Position(2))  # compiles
    rows = (row(name, *each) for name, each in GRAPHS.items())
    print_table(["Graph", "Edges", "R", "stochvis, s", "Plain Python, s", "Ratio"], rows)
