import itertools
import math

import networkx as nx
import numpy as np
import pytest

import stochvis
from stochvis import Graph
from stochvis.matching.compare import compare
from stochvis.matching.play import play
from stochvis.matching.strategies import STRATEGIES
from stochvis.trials.statistics import ratio
from stochvis.trials.tally import Trials

KARATE = Graph.from_networkx(nx.karate_club_graph())


@pytest.mark.parametrize("name", STRATEGIES)
def test_column_r_of_the_first_trial_is_the_seeds_own_run_of_r_rounds(name):
    trials = compare(KARATE, {name: STRATEGIES[name]}, 4, 7, range(1))
    runs = [stochvis.run(KARATE, name, rounds, 7) for rounds in range(1, 5)]
    assert trials.rows[name]["size"][0].tolist() == [len(run.matching) for run in runs]
    assert trials.rows[name]["queries"][0].tolist() == [len(run.queried_after(4)) for run in runs]
    assert trials.omniscient[0] == runs[0].omniscient


def test_trials_do_not_depend_on_batches():
    whole = compare(KARATE, STRATEGIES, 3, 1, range(20), detail=True)
    parts = Trials.joined([compare(KARATE, STRATEGIES, 3, 1, each, detail=True) for each in (range(7), range(7, 20))])
    for name in STRATEGIES:
        assert (whole.rows[name]["size"] == parts.rows[name]["size"]).all()
        assert (whole.totals[name]["edge asked"] == parts.totals[name]["edge asked"]).all()


def test_the_interval_of_a_ratio_covers_the_exact_ratio_95_times_in_100():
    graph = Graph.from_networkx(nx.complete_bipartite_graph(3, 3))
    runs = [
        play(graph, STRATEGIES["adaptive"], 2, 0, np.array(draw)) for draw in itertools.product([False, True], repeat=9)
    ]
    outcomes = np.array([[len(run.matching), run.omniscient] for run in runs])
    assert outcomes[:, 1].mean() == 309 / 128
    exact = outcomes[:, 0].mean() / (309 / 128)
    samples = outcomes[np.random.default_rng(0).integers(512, size=(200, 4000))]
    share = ratio(samples[..., 0], samples[..., 1])
    assert abs((np.abs(share.value - exact) <= share.margin).mean() - 0.95) < 4 * math.sqrt(0.95 * 0.05 / 4000)
    measured = compare(graph, {"it": STRATEGIES["adaptive"]}, 2, 1, range(3000)).ratio("it")
    assert abs(measured.value[-1] - exact) < 4 * measured.stderr[-1]
