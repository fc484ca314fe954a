"""The first screen's game."""

import networkx as nx
import numpy as np

import stochvis
from stochvis.classroom.opening import ROUNDS, SEED, opening_graph


def test_it_opens_on_a_typical_draw_and_a_few_rounds_get_almost_as_much():
    def profile(seed):
        trace = stochvis.run(graph, rounds=ROUNDS, seed=seed)
        counted = (trace.existing, trace.queried_after(ROUNDS), trace.matching_after(1), trace.matching)
        return [*map(len, counted), trace.omniscient]

    graph = opening_graph()
    others = np.array([profile(seed) for seed in range(1000, 1300)])
    low, high = np.quantile(others, [0.25, 0.75], axis=0)
    assert ((low <= profile(SEED)) & (profile(SEED) <= high)).all()
    *_, one_round, few_rounds, omniscient = others.mean(axis=0)
    assert one_round / omniscient < 2 / 3 < 0.9 < few_rounds / omniscient


def test_the_omniscient_beats_nearly_every_full_choice():
    trace = stochvis.run(graph := opening_graph(), seed=SEED)
    existing = set(map(tuple, graph.edges[trace.existing].tolist()))
    choices = nx.find_cliques(nx.complement(nx.line_graph(nx.Graph(graph.edges.tolist()))))
    made = [len(existing & {tuple(sorted(edge)) for edge in choice}) for choice in choices]
    assert np.mean(np.array(made) < trace.omniscient) > 0.9
