import math

import networkx as nx
import numpy as np
import pytest

from stochvis import Graph
from stochvis.matching import bounds
from stochvis.matching.compare import SHORT, compare
from stochvis.matching.strategies import STRATEGIES
from stochvis.trials.statistics import mean

KARATE = Graph.from_networkx(nx.karate_club_graph())


@pytest.mark.parametrize("p", [0.1, 0.5, 0.95])
def test_measurements_respect_the_lemmas_and_theorems(p):
    trials = compare(KARATE.with_p(p), {name: STRATEGIES[name] for name in bounds.LIMIT}, 8, 1, range(300), detail=True)
    rows = trials.rows["adaptive"]
    before = np.pad(rows["size"][:, :-1], ((0, 0), (1, 0)))
    for column, longest in enumerate(SHORT):
        assert (rows["short"][:, :, column] >= bounds.short_paths(rows["hoped"], before, longest) - 1e-9).all()
        slack = mean(rows["size"] - before - bounds.gain(trials.omniscient[:, None], before, longest, p))
        assert (slack.value >= -4 * slack.stderr).all()
    for name, limit in bounds.LIMIT.items():
        assert (trials.ratio(name).value >= limit * bounds.guaranteed_ratio(np.arange(1, 9), p)).all()


def test_the_theorems_rounds_reach_its_promise_and_do_not_overflow():
    assert bounds.guaranteed_ratio([10 ** bounds.log10_rounds(0.1, 0.5)], 0.5)[0] >= 0.9
    assert bounds.log10_rounds(0.001, 0.01) == pytest.approx(4000 + math.log10(math.log(2000)))


def test_the_limits_are_the_papers():
    assert bounds.LIMIT == {"adaptive": 1, "non-adaptive": 1 / 2}
    assert math.isclose(bounds.PRINTED_BOUND, 5 / 6)
    assert math.isclose(bounds.CONSTRUCTION_LIMIT, 11 / 12)


@pytest.mark.parametrize(
    ("epsilon", "p", "rounds"),
    [
        (0.5, 0.2, 866.434),  # 625 ln 4
        (0.25, 0.9, 4.83066),  # ln 8 / 0.43046721
        (0.1, 1, 2.99573),  # ln 20
        (0.4, 0.1**2, 1.609438e10),  # Appendix D at δ = 0.1: ln 5 / δ^10
        (0.5, 0, math.inf),
    ],
)
def test_theorem_4_1s_rounds(epsilon, p, rounds):
    assert 10 ** bounds.log10_rounds(epsilon, p) == pytest.approx(rounds, rel=1e-5)


@pytest.mark.parametrize(("longest", "paths"), [(1, [2, -5]), (3, [4, -2]), (7, [5, -0.5])])
def test_lemma_4_2(longest, paths):
    assert bounds.short_paths([10, 7], [4, 6], longest).tolist() == paths


@pytest.mark.parametrize(
    ("longest", "p", "alpha", "gamma"), [(1, 0.2, 0.2, 0.4), (3, 0.2, 0.04, 0.06), (5, 0.9, 0.729, 0.972)]
)
def test_lemma_4_3(longest, p, alpha, gamma):
    assert bounds.gain([10, 7.5], [4, 0], longest, p) == pytest.approx([10 * alpha - 4 * gamma, 7.5 * alpha])


@pytest.mark.parametrize(
    ("rounds", "p", "ratio"),
    [
        (0, 0.2, 0),
        (1, 0.2, 0.2),  # L = 1, γ = 0.4: (1/2)(1 - 0.6)
        (2, 0.2, 0.32),  # (1/2)(1 - 0.36)
        (50, 0.2, 0.636446),  # L = 3, γ = 0.06: (2/3)(1 - 0.94^50)
        (1, 0.8, 0.64),  # L = 3, γ = 0.96. L = 1 has γ = 1.6, which is capped and gives 1/2
        (3, 0.8, 0.726037),  # L = 5, γ = 0.512 (4/3): (3/4)(1 - 0.317333³)
        (9, 0, 0),
    ],
)
def test_the_guarantee_of_theorem_4_1s_proof(rounds, p, ratio):
    assert bounds.guaranteed_ratio([rounds], p).tolist() == [pytest.approx(ratio, abs=1e-5)]


def test_the_proof_promises_90_percent_from_round_4285():
    assert (bounds.guaranteed_ratio([4284, 4285], 0.5) >= 0.9).tolist() == [False, True]


def test_appendix_d():
    assert bounds.despite_weak_vertices(20, [0, 5, 2.5, 30], 0.2) == pytest.approx([16, 12, 14, -8])
