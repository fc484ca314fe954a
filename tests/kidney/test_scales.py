"""The best score is found, or not claimed, whatever the scores' size."""

import itertools

import networkx as nx
import pytest
from helpers import seeded

import stochvis
from stochvis.kidney import clearing


def best_by_trying(pool):
    """The highest (score,) and (transplants, score), over all disjoint cycles of up to three."""
    cycles = [(set(each), nx.path_weight(pool, [*each, each[0]], "score")) for each in nx.simple_cycles(pool, 3)]
    every = itertools.chain(*(itertools.combinations(cycles, size) for size in range(5)))
    totals = [
        (size, sum(score for _, score in each))
        for each in every
        if (size := sum(len(vertices) for vertices, _ in each)) == len(set().union(*(v for v, _ in each)))
    ]
    return max(score for _, score in totals), max(totals)


@pytest.mark.parametrize("few", [clearing.FEW, 0])
@pytest.mark.parametrize(("unit", "large"), [(1, 1e9), (1e-7, 0), (1e-12, 1e-4), (0.25, 1e7), (1e9, 0)])
def test_scores_far_apart_or_all_tiny(unit, large, few, monkeypatch):
    monkeypatch.setattr(clearing, "FEW", few)
    for rng in seeded(5):
        pool = nx.gnp_random_graph(8, 0.35, int(rng.integers(1000)), directed=True)
        for _, _, arc in pool.edges(data=True):
            arc["score"] = unit * int(rng.integers(1, 9)) + large * (rng.random() < 0.3)
        highest, (most, then) = best_by_trying(pool)
        by_score, by_both = (stochvis.clear(pool, objective=each) for each in ("score", "transplants-then-score"))
        assert (by_score.optimal, by_score.score) == (True, pytest.approx(highest, abs=unit / 4, rel=0))
        assert (by_both.optimal, by_both.transplants) == (True, most)
        assert by_both.score == pytest.approx(then, abs=unit / 4, rel=0)


def test_a_span_beyond_the_arithmetic_is_not_called_optimal():
    scores = {"xy": 1e11, "yx": 1e11, "ax": 1e12, "ab": 0.001, "ba": 0.001, "bc": 0.002, "cb": 0.001}
    pool = nx.DiGraph([(*ends, {"score": score}) for ends, score in scores.items()])
    best = stochvis.clear(pool, objective="score")
    assert (best.optimal, 0 < best.gap < 1) == (False, True)


def test_replanning_sees_tiny_scores():
    pool = nx.DiGraph(
        [(u, v, {"score": 1e-7 * score}) for u, v, score in [(*"ab", 1), (*"ba", 1), (*"bc", 4), (*"cb", 4)]]
    )
    plan = stochvis.plan_crossmatches(pool, objective="score", replan=True)
    assert ([each["donor"] + each["patient"] for each in plan.crossmatches], plan.score) == (["bc", "cb"], 8e-7)
