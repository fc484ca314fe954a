from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from exchanges import most_transplants, pool_routes, random_pool
from helpers import close_to, seeded

from stochvis.kidney.clearing import Clearing
from stochvis.kidney.crossmatch import crossmatch_rounds, final_exchange, hidden_arcs
from stochvis.kidney.experiment import (
    OMNISCIENT,
    PAPER,
    TRANSPLANTS,
    UNPROVED,
    Experiment,
    result_rows,
    share_of_omniscient,
)
from stochvis.kidney.generators import POPULATIONS, generate
from stochvis.kidney.pool import Pool
from stochvis.scenario import KidneyScenario
from stochvis.trials.randomness import Stream, generator
from stochvis.trials.statistics import as_share, mean
from stochvis.view.scenes.kidney import pool_scenes


@pytest.mark.parametrize(("cap", "trials"), [(2, 60), (3, 6)])
def test_the_papers_values_are_within_sampling_error(cap, trials):
    outcomes = np.array([Experiment(pairs=250, cycle_cap=cap).outcome((trial, 0.5)) for trial in range(trials)])
    share = share_of_omniscient(outcomes)
    assert not outcomes[:, :, UNPROVED].any()
    for (its_cap, r), value in PAPER.items():
        assert its_cap != cap or close_to(share.value[r], share.stderr[r], value / 100)


def test_empty_draws_are_left_out_or_counted():
    outcomes = np.zeros((2, 3, UNPROVED + 1), int)
    outcomes[0, [0, OMNISCIENT], TRANSPLANTS] = 1, 4
    assert share_of_omniscient(outcomes).value.tolist() == [0.25]
    assert share_of_omniscient(outcomes, count_empty=True).value.tolist() == [0.625]


def patients(pool, these):
    return [len(these), sum(pool.pra[v] >= 0.8 for v in these), sum(pool.patient_blood[v] == "O" for v in these)]


@pytest.mark.parametrize(("failure", "adaptive"), [(0.2, False), (0.7, True)])
def test_the_first_trial_counts_what_the_stage_shows(failure, adaptive):
    def row(pool, transplants, tested):
        served, asked = pool.arcs[transplants, 1].tolist(), Counter(pool.arcs[tested, 1].tolist())
        return [*patients(pool, served), len(tested), max(asked.values(), default=0), 0]

    for seed, rng in enumerate(seeded(4)):
        pool = random_pool(rng)
        settings = {"cycle_cap": 3, "chain_cap": 2, "adaptive": adaptive, "seed": seed}
        expected = []
        for rounds in range(3):
            told = pool_scenes(KidneyScenario("", pool, failure, rounds=rounds, **settings))
            tested = [arc for step in told.scene.steps if step.phase == "answers" for arc in step.answered]
            expected.append(row(pool, told.scene.steps[-1].marks["matching"], tested))
        expected.append(row(pool, told.omniscient.steps[0].marks["matching"], range(pool.m)))
        expected.append([*patients(pool, np.flatnonzero(~pool.altruist)), 0, 0, 0])
        assert Experiment(pool, rounds=2, **settings).outcome((0, failure)).tolist() == expected


def test_each_trial_has_its_own_pool_and_draw():
    experiment = Experiment(generator="sparse", pairs=14, altruists=2, cycle_cap=3, chain_cap=2, rounds=0, seed=5)
    for trial in range(6):
        pool = generate(POPULATIONS["sparse"], 14, 2, generator(5, Stream.GRAPH, trial))
        passes = dict(zip(map(tuple, pool.arcs.tolist()), hidden_arcs(pool, 0.2, 5, trial), strict=True))
        outcome = experiment.outcome((trial, 0.2))
        assert outcome[OMNISCIENT, TRANSPLANTS] == most_transplants(pool_routes(pool, 3, 2), passes)
        assert outcome.tolist() == replace(experiment, pool=pool).outcome((trial, 0.2)).tolist()


def test_a_triangle_of_swaps_gives_its_exact_expectations():
    """A swap holds with chance q. R rounds test R of the three, and the final matching can gamble on one more."""
    experiment, q = Experiment(Pool.build("abc", np.argwhere(np.ones((3, 3)))), rounds=2), 0.3**2
    transplants = np.array([experiment.outcome((trial, 0.7))[:-1, TRANSPLANTS] for trial in range(150)])
    for swapped, tries in zip(transplants.T / 2, [1, 2, 3, 3], strict=True):
        chance = 1 - (1 - q) ** tries
        assert close_to(swapped.mean(), np.sqrt(chance * (1 - chance) / 150), chance)


def test_each_trial_breaks_its_own_ties():
    pool = generate(POPULATIONS["saidman"], 60, 0, np.random.default_rng(0))
    clearing = Clearing(pool, 2, 0)
    for trial in range(1, 6):
        exists = hidden_arcs(pool, 0.3, 5, trial)
        (tested,) = crossmatch_rounds(clearing, exists, 0.3, 1, False, 5, trial)
        done = [
            final_exchange(clearing, chance, 5, trial).carried_out(exists) for chance in (0.7, tested.chance, exists)
        ]
        outcome = Experiment(pool, rounds=1, seed=5).outcome((trial, 0.3))
        assert outcome[:3, :3].tolist() == [patients(pool, pool.arcs[arcs, 1]) for arcs in done]


@pytest.mark.parametrize(("best", "step"), [([1, 8, 0, 4], (1 + 2 / 8 + 2 / 4) / 3), ([0, 0, 0, 0], 1)])
def test_the_interval_allows_for_the_loss_of_one_swap(best, step):
    outcomes = np.zeros((4, 3, UNPROVED + 1), int)
    outcomes[:, 0, TRANSPLANTS] = outcomes[:, OMNISCIENT, TRANSPLANTS] = best
    (row,) = result_rows({0.2: share_of_omniscient(outcomes, count_empty=True)})
    assert row["interval"] == pytest.approx([float(as_share(mean([1] * 4), step).low), 1])


def test_the_result_is_a_mean_of_each_trials_own_fraction():
    outcomes = np.zeros((3, 4, UNPROVED + 1), int)
    outcomes[:, :, TRANSPLANTS] = [[0, 1, 1, 9], [2, 6, 8, 9], [0, 0, 0, 9]]
    rows = result_rows({0.2: share_of_omniscient(outcomes)})
    assert [[row[name] for name in ("failure", "rounds", "ratio", "ratio_stderr", "trials")] for row in rows] == [
        pytest.approx([0.2, 0, 1 / 8, 1 / 8, 2]),
        pytest.approx([0.2, 1, 7 / 8, 1 / 8, 2]),
    ]
