"""Strategies as a user writes them. The commands load this file by its path."""

import networkx as nx


def greedy(known):
    """Pairs up free vertices, *if* it can."""
    matched = {v for pair in known.matching for v in pair}
    return nx.maximal_matching(known.untested.subgraph(set(known.graph) - matched))


def careless(known):
    """Random pairs within the budget, of which some have been tested before."""
    tested = nx.compose(known.confirmed, known.failed)
    for u, v in known.graph.edges:
        room = tested.has_edge(u, v) or max(tested.degree[u], tested.degree[v]) < known.rounds
        if room and known.rng.random() < 0.3:
            tested.add_edge(u, v)
            yield v, u


def by_a_set(known):
    print("thinking")
    return nx.maximal_matching(nx.Graph(list(set(known.untested.edges))))


def broken(known):
    return greedy(known) if known.round == 1 else {}["<b>"]
