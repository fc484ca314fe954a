import math

import numpy as np
import pytest
from exchanges import most_transplants, pool_routes, random_pool
from helpers import close_to, seeded

from stochvis.kidney import crossmatch
from stochvis.kidney.clearing import Clearing
from stochvis.kidney.crossmatch import belief, crossmatch_rounds, final_exchange, hidden_arcs
from stochvis.kidney.generators import POPULATIONS, generate
from stochvis.kidney.pool import Pool
from stochvis.trials.randomness import Stream, generator


def everyone_suits(pairs):
    return Pool.build(map(str, range(pairs)), np.argwhere(np.ones((pairs, pairs))))


def test_an_adaptive_plan_never_uses_what_failed():
    for seed, rng in enumerate(seeded(8)):
        pool = generate(POPULATIONS["saidman"], 25, 1, rng)
        exists, known_to_fail = rng.random(pool.m) < 0.5, set()
        for each in crossmatch_rounds(Clearing(pool, 3, 2), exists, 0.5, 4, True, seed):
            assert not known_to_fail & set(each.plan.arcs)
            known_to_fail |= set(each.tested[~exists[each.tested]])


@pytest.mark.parametrize("failure", [0, 0.2, 0.8, 1])
def test_arcs_fail_at_the_failure_rate(failure):
    exists = hidden_arcs(everyone_suits(100), failure, 1)
    assert close_to((~exists).mean(), math.sqrt(failure * (1 - failure) / len(exists)), failure)


def test_an_untested_arc_is_worth_its_chance_of_passing():
    assert belief(np.array([True, False, False]), np.array([False, True, False]), 0.2).tolist() == [1, 0, 0.8]


@pytest.mark.parametrize("adaptive", [False, True])
@pytest.mark.parametrize("failure", [0.2, 0.8])
def test_each_round_takes_the_best_that_is_left_by_what_it_may_know(failure, adaptive):
    for seed, rng in enumerate(seeded(10)):
        pool = random_pool(rng)
        arcs, exists = list(map(tuple, pool.arcs.tolist())), rng.random(pool.m) > failure
        left, odds, known = pool_routes(pool, 3, 2), dict.fromkeys(arcs, 1 - failure), {}
        rounds = list(crossmatch_rounds(Clearing(pool, 3, 2), exists, failure, 3, adaptive, seed))
        assert len(rounds) == 3
        for each in rounds:
            assert each.plan.expected == pytest.approx(most_transplants(left, odds | known if adaptive else odds))
            taken = [{arcs[arc] for arc in route} for route in each.plan.cycles + each.plan.chains]
            left = [route for route in left if set(route) not in taken]
            assert {arcs[arc] for arc in each.tested} == set().union(*taken) - set(known)
            known |= {arcs[arc]: exists[arc] for arc in each.tested}
            assert each.chance.tolist() == list((odds | known).values())


def test_the_seed_and_the_trial_each_change_the_luck_and_the_ties():
    pool = everyone_suits(12)
    clearing, exists = Clearing(pool, 2, 0), np.ones(pool.m, bool)
    for outcome in (
        lambda *luck: tuple(hidden_arcs(pool, 0.3, *luck)),
        lambda *luck: next(crossmatch_rounds(clearing, exists, 0.3, 1, False, *luck)).plan,
        lambda *luck: final_exchange(clearing, 0.7, *luck),
    ):
        assert outcome(1) == outcome(1, 0)
        assert len({outcome(1, 0), outcome(1, 1), outcome(2, 0)}) == 3


def test_the_luck_and_each_kind_of_tie_have_their_own_stream():
    pool = everyone_suits(12)
    clearing, exists = Clearing(pool, 2, 0), hidden_arcs(pool, 0.3, 4, 3)
    assert (exists == (generator(4, Stream.ARCS, 3).random(pool.m) < 0.7)).all()
    (first,) = crossmatch_rounds(clearing, exists, 0.3, 1, False, 4, 3)
    assert first.plan == clearing.solve(0.7, rng=generator(4, Stream.TIES, 3))
    assert final_exchange(clearing, 0.7, 4, 3) == clearing.solve(0.7, rng=generator(4, Stream.FINAL_TIES, 3))


def test_a_search_that_runs_out_of_time_says_so(monkeypatch):
    monkeypatch.setattr(crossmatch, "SECONDS", 1e-9)
    pool = generate(POPULATIONS["saidman"], 60, 3, np.random.default_rng(0))
    clearing = Clearing(pool, 3, 4)
    assert not final_exchange(clearing, 0.8, 1).optimal
    for replan in (False, True):
        assert not next(
            crossmatch_rounds(clearing, np.ones(pool.m, bool), 0.2, 1, False, 1, replan=replan)
        ).plan.optimal
