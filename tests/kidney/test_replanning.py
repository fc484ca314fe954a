from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from exchanges import best_exchange, each_route, pool_with_donors
from helpers import seeded

from stochvis.kidney.clearing import OBJECTIVES, Clearing
from stochvis.kidney.crossmatch import crossmatch_rounds, final_exchange, next_round, outcomes
from stochvis.kidney.experiment import OMNISCIENT, TESTS, TRANSPLANTS, Experiment
from stochvis.kidney.pool import Pool
from stochvis.trials.statistics import mean


def swaps(*pairs):
    labels = sorted(set("".join(pairs)))
    return Pool.build(labels, [[labels.index(v) for v in pair[::way]] for pair in pairs for way in (1, -1)])


def named(pool, arcs):
    return {"".join(pool.labels[v] for v in pool.arcs[arc]) for arc in arcs}


def ordered(pool, passed, failure=0.5):
    known = outcomes(pool, {arc: True for arc in range(pool.m) if named(pool, [arc]) <= passed})
    step = next_round(Clearing(pool, 2, 0), failure, *known, np.random.default_rng(0))
    return named(pool, step.plan.arcs) - passed


def test_it_tests_an_augmenting_path_and_no_swap_that_would_only_replace_one():
    assert ordered(swaps("ab", "bc", "cd"), {"bc", "cb"}) == {"ab", "ba", "cd", "dc"}
    assert ordered(swaps("ab", "bc", "ca"), {"bc", "cb"}) == set()


def test_among_equals_it_prefers_what_half_passed_or_is_likely():
    star = swaps("ab", "ac", "ad", "ae")
    for v in "bcde":
        assert ordered(star, {f"a{v}"}) == {f"{v}a"}
        assert ordered(star, set(), np.where(star.arcs[:, 1] == star.labels.index(v), 0.1, 0.5)) == {f"a{v}", f"{v}a"}


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_each_round_hopes_for_the_best_and_it_ends_at_the_omniscient_exchange(objective):
    for rng in seeded(15):
        pool = pool_with_donors(rng)
        pool = replace(pool, score=rng.integers(1, 9, pool.m).astype(float))
        clearing, routes, exists = Clearing(pool, 3, 2, objective), each_route(pool, 3, 2), rng.random(pool.m) < 0.6
        gains = [{"transplants": np.ones(pool.m), "score": pool.score}[name] for name in objective.split("-then-")]
        tested = np.zeros(pool.m, bool)
        while True:
            passed, failed = tested & exists, tested & ~exists
            step = next_round(clearing, rng.uniform(0.1, 0.9, pool.m), passed, failed, rng)
            assert passed[step.kept.arcs].all()
            assert [gain[step.kept.arcs].sum() for gain in gains] == best_exchange(pool, routes, passed, *gains)
            if objective == "transplants":
                assert [len(step.kept.arcs) + step.gain] == best_exchange(pool, routes, ~failed, *gains)
            if not len(step.plan.arcs):
                break
            assert not failed[step.plan.arcs].any()
            assert not tested[step.plan.arcs].all()
            tested[step.plan.arcs] = True
        assert [gain[step.kept.arcs].sum() for gain in gains] == best_exchange(pool, routes, exists, *gains)
        assert len(final_exchange(clearing, np.where(tested, exists, 0.5), 1).arcs) == len(step.kept.arcs) or (
            objective == "score"
        )


@pytest.mark.parametrize("variant", [{}, {"adaptive": True}, {"replan": True}], ids=str)
@pytest.mark.parametrize("most", [0, 2])
def test_no_patient_has_more_tests_than_the_limit(variant, most):
    reached = set()
    for seed, rng in enumerate(seeded(12)):
        pool = pool_with_donors(rng)
        rules = {"adaptive": False, "seed": seed, "most_tests": most} | variant
        rounds = crossmatch_rounds(Clearing(pool, 3, 2), rng.random(pool.m) < 0.4, 0.6, 4, **rules)
        reached.add(max(Counter(v for each in rounds for v in pool.arcs[each.tested, 1]).values(), default=0))
    assert max(reached) == most


def test_it_does_as_well_as_one_batch_with_fewer_tests():
    batch, replanned = (
        np.array([Experiment(pairs=100, replan=replan).outcome((trial, 0.5))[OMNISCIENT - 1] for trial in range(12)])
        for replan in (False, True)
    )
    more = mean(replanned[:, TRANSPLANTS] - batch[:, TRANSPLANTS])
    assert more.value + more.margin > 0
    assert replanned[:, TESTS].sum() < 0.75 * batch[:, TESTS].sum()
