import numpy as np

from stochvis.kidney.generators import POPULATIONS, generate


def test_generated_pools_follow_the_model():
    pool = generate(POPULATIONS["saidman"], 1000, 10, np.random.default_rng(0))
    allowed = {"O": "O A B AB", "A": "A AB", "B": "B AB", "AB": "AB"}
    assert all(pool.patient_blood[v] in allowed[pool.donor_blood[u]].split() for u, v in pool.arcs[::50])
    assert set(pool.pra[:1000]) == {0.05, 0.45, 0.9, 0.2875, 0.5875, 0.925}
    assert 0.22 < pool.m / 1000**2 < 0.28
    assert generate(POPULATIONS["sparse"], 1000, 0, np.random.default_rng(0)).m < pool.m / 2
