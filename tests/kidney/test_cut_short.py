"""Whatever rests on several searches claims a proof only if each of them gave one."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from exchanges import best_exchange, each_route, pool_with_donors, with_each_search_cut_short
from helpers import seeded

import stochvis
from stochvis.kidney.clearing import Clearing
from stochvis.kidney.experiment import UNPROVED, Experiment
from stochvis.kidney.pool import Pool
from stochvis.scenario import KidneyScenario
from stochvis.view.scenes.kidney import pool_scenes

TRIANGLE = Pool.build("abc", np.argwhere(np.ones((3, 3))))
ONE_WAY = Pool.build("ab", [(0, 1)])


@pytest.mark.parametrize("replan", [False, True])
@pytest.mark.parametrize("pool", [TRIANGLE, ONE_WAY], ids=["tests to order", "nothing to test"])
def test_a_plan_is_optimal_only_if_its_tests_and_its_final_matching_are(pool, replan):
    whole, cut = with_each_search_cut_short(lambda: stochvis.plan_crossmatches(pool, 2, replan=replan))
    claims = [(plan.optimal, plan.to_dict()["optimal"], "cut short" not in repr(plan)) for plan in (whole, *cut)]
    assert claims == [(True,) * 3] + [(False,) * 3] * 3
    blamed = ["cut short" in " ".join(plan.to_dict()["notes"]) for plan in cut]
    assert blamed == [pool is ONE_WAY, pool is ONE_WAY, False]


@pytest.mark.parametrize("objective", ["transplants", "score"])
def test_a_cleared_pool_gives_its_gap(objective):
    pool = nx.DiGraph([("a", "b", {"score": 5}), "ba"])
    whole, (cut,) = with_each_search_cut_short(lambda: stochvis.clear(pool, objective=objective))
    assert [(each.optimal, each.gap, "proved" in repr(each)) for each in (whole, cut)] == [
        (True, 0, True),
        (False, 1, False),
    ]


@pytest.mark.parametrize(("replan", "rows"), [(False, [0, 1, 1, 2, 2, 3]), (True, [0, 1, 1, 1, 2, 2, 2, 3])])
def test_a_trial_marks_the_row_that_each_search_was_for(replan, rows):
    experiment = Experiment(TRIANGLE, rounds=2, replan=replan)
    whole, cut = with_each_search_cut_short(lambda: experiment.outcome((0, 0.2))[:, UNPROVED].nonzero()[0].tolist())
    assert (whole, cut) == ([], [[row] for row in rows])


def test_an_experiment_counts_those_of_every_rate_and_trial(monkeypatch):
    solve = Clearing.solve
    monkeypatch.setattr(Clearing, "solve", lambda *given, **named: replace(solve(*given, **named), gap=1))
    experiment = stochvis.kidney_experiment(TRIANGLE, failure=[0.2, 0.4], rounds=0, trials=3)
    assert experiment.to_dict()["unproved"] == 2 * 3 * 2


@pytest.mark.parametrize("replan", [False, True])
@pytest.mark.parametrize("pool", [TRIANGLE, ONE_WAY], ids=["tests to order", "nothing to test"])
def test_the_stage_tells_of_each(pool, replan):
    def tells():
        told = pool_scenes(KidneyScenario("", pool, 0.2, rounds=1, replan=replan))
        steps = [*told.scene.steps, *told.untested.steps, *told.omniscient.steps]
        return any("cut short" in step.sentence for step in steps)

    whole, cut = with_each_search_cut_short(tells)
    assert (whole, set(cut)) == (False, {True})


def test_transplants_then_score_keeps_a_true_bound_whichever_searches_are_cut_short(monkeypatch):
    heaviest, seen = Clearing.heaviest, set()

    def spoiled(clearing, chance, gain, *rest):
        """It may find only some of the routes, or be unable to prove that it has the best."""
        found = heaviest(clearing, chance, gain, *rest)
        if rng.random() < (0.8 if (gain == 1).all() else 0.05):
            return found
        found = replace(found, cycles=found.cycles[rng.integers(2) :], bound=found.bound + rng.integers(1, 3))
        return replace(found, value=found.worth(chance, gain))

    monkeypatch.setattr(Clearing, "heaviest", spoiled)
    for rng in seeded(25):
        pool = pool_with_donors(rng)
        pool, ones = replace(pool, score=rng.integers(2, 9, pool.m).astype(float)), np.ones(pool.m)
        most, highest = best_exchange(pool, each_route(pool, 3, 2), ones, ones, pool.score)
        exchange = Clearing(pool, 3, 2, "transplants-then-score").solve()
        if exchange.score is None:  # not even the most transplants were proved
            assert not exchange.optimal
            assert exchange.expected + exchange.gap >= most
        else:
            assert exchange.expected == most
            assert exchange.score <= highest <= exchange.score + exchange.gap + 1e-6
        seen.add((exchange.score is None, exchange.optimal))
    assert seen == {(True, False), (False, False), (False, True)}
