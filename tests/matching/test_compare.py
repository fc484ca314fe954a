import itertools
import math

import networkx as nx
import numpy as np
import pytest
from scipy import stats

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
    assert abs(((share.low <= exact) & (exact <= share.high)).mean() - 0.95) < 4 * math.sqrt(0.95 * 0.05 / 4000)
    measured = compare(graph, {"it": STRATEGIES["adaptive"]}, 2, 1, range(3000)).ratio("it")
    assert abs(measured.value[-1] - exact) < 4 * measured.stderr[-1]


def test_the_interval_keeps_its_coverage_near_100_percent():
    """The draws of a long run stand for all draws, so its ratio is the truth for samples of them."""
    trials = compare(KARATE, {"it": STRATEGIES["adaptive"]}, 10, 1, range(2500))
    sizes, best = trials.rows["it"]["size"], trials.omniscient
    truth = sizes.sum(0) / best.sum()
    assert 0.999 < truth[-1] < 1
    for count in (20, 200):
        picked = np.random.default_rng(0).integers(len(best), size=(count, 1000))
        share = ratio(sizes[picked], best[picked])
        assert ((share.low <= truth) & (truth <= share.high)).mean(0).min() > 0.9
        assert ((share.low < share.high) & (share.high <= 1)).all()
        assert (share.high - share.low)[:, :3].mean() < 1.1 * 2 * stats.t.isf(0.025, count - 1) * share.stderr[
            :, :3
        ].mean()


def test_the_commands_print_each_ratios_interval(command):
    rows = command("compare", "karate", "--rounds", 10, "--trials", 20, "--strategy", "adaptive")["strategies"]
    share = compare(KARATE, {"it": STRATEGIES["adaptive"]}, 10, 1, range(20)).ratio("it")
    assert [row["interval"] for row in rows["adaptive"]] == np.column_stack([share.low, share.high]).tolist()
    assert command("compare", "karate", "--trials", 1)["strategies"]["adaptive"][0]["interval"] is None
    printed = command("counterexample", "theorem-5.2", "--size", 20, "--trials", 20)
    for prefix in ("", "adaptive_"):
        assert printed[f"{prefix}interval"][0] < printed[f"{prefix}ratio"] < printed[f"{prefix}interval"][1]
    for row in command("kidney", "experiment", "--pairs", 20, "--failure", 0, 0.3, "--trials", 5)["results"]:
        assert 0 <= row["interval"][0] < row["ratio"] <= row["interval"][1] <= 1
