from helpers import seeded

from stochvis.kidney.clearing import Clearing
from stochvis.kidney.crossmatch import crossmatch_rounds
from stochvis.kidney.generators import POPULATIONS, generate


def test_an_adaptive_plan_never_uses_what_failed():
    for seed, rng in enumerate(seeded(20)):
        pool = generate(POPULATIONS["saidman"], 25, 1, rng)
        exists, known_to_fail = rng.random(pool.m) < 0.5, set()
        for each in crossmatch_rounds(Clearing(pool, 3, 2), exists, 0.5, 4, True, seed):
            assert not known_to_fail & set(each.plan.arcs)
            known_to_fail |= set(each.tested[~exists[each.tested]])
