import itertools
import math

import networkx as nx
import pytest

import stochvis
from stochvis import Graph
from stochvis.generators.probabilities import MODELS, Probabilities
from stochvis.matching.strategies import STRATEGIES

KARATE = Graph.from_networkx(nx.karate_club_graph())


@pytest.mark.parametrize("model", ["uniform", "beta", "sensitised", "adversary"])
def test_vertex_models_multiply_and_follow_their_distribution(model):
    graph = Probabilities(model).apply(Graph.from_networkx(nx.cycle_graph(5000)))
    assert graph.p == pytest.approx([graph.vertex_p[u] * graph.vertex_p[v] for u, v in graph.edges])
    for delta in (0.25, 0.6):
        expected = 0.2 if model == "adversary" else Probabilities(model).g_delta(delta)  # a share, not a distribution
        assert abs((graph.vertex_p < delta).mean() - expected) < 4 * math.sqrt(0.25 / 5000)


def test_the_adversary_takes_the_hubs_and_every_model_suits_every_strategy():
    assert (Probabilities("adversary").apply(KARATE).vertex_p[[0, 33]] == 0.2).all()
    for model, name in itertools.product(MODELS, STRATEGIES):
        trace = stochvis.run(Probabilities(model).apply(KARATE), name)
        assert 0 < len(trace.matching) <= trace.omniscient
