import itertools
import math

import networkx as nx
import numpy as np
import pytest
from helpers import is_matching, random_graph, reference_size, seeded

import stochvis
from stochvis import Graph
from stochvis.generators.probabilities import MODELS, Probabilities
from stochvis.matching import bounds
from stochvis.matching.compare import SHORT, compare
from stochvis.matching.oracle import Oracle
from stochvis.matching.play import play
from stochvis.matching.strategies import STRATEGIES
from stochvis.trials.statistics import mean, ratio
from stochvis.trials.tally import Trials

KARATE = Graph.from_networkx(nx.karate_club_graph())
PLANNED = [name for name, strategy in STRATEGIES.items() if strategy.plan]


@pytest.mark.parametrize("name", STRATEGIES)
def test_every_strategy_keeps_its_budget_and_matches_what_it_confirmed(name):
    for seed, rng in enumerate(seeded(80)):
        graph, rounds = random_graph(rng), int(rng.integers(1, 6))
        trace = stochvis.run(graph, name, rounds, seed)
        asked = trace.queried_after(rounds)
        assert len(set(asked)) == len(asked)
        if name == "random-neighbours":  # the budget is on a vertex's own picks
            assert len(asked) <= np.minimum(graph.degrees(), rounds).sum()
            assert (graph.degrees(asked) >= np.minimum(graph.degrees(), rounds)).all()
        else:
            assert graph.degrees(asked).max() <= rounds
        for r, played in enumerate(trace.rounds, 1):
            confirmed = np.intersect1d(trace.queried_after(r), trace.existing)
            assert is_matching(graph, played.matching)
            assert set(played.matching) <= set(confirmed)
            assert len(played.matching) == reference_size(graph, confirmed)


@pytest.mark.parametrize("name", PLANNED)
def test_a_non_adaptive_strategy_asks_once_whatever_the_answers(name):
    batches = []
    for answer in (True, False):

        def always(edges, answer=answer):
            batches.append(edges.tolist())
            return np.full(len(edges), answer)

        list(STRATEGIES[name].play(KARATE, Oracle(KARATE.m, always), 4, np.random.default_rng(0)))
    assert len(batches) == 2
    assert batches[0] == batches[1]


def test_algorithm_2_takes_a_maximum_matching_of_what_is_left():
    left = set(range(KARATE.m))
    for played in stochvis.run(KARATE, "non-adaptive", 8).rounds:
        assert is_matching(KARATE, played.queried)
        assert len(played.queried) == reference_size(KARATE, sorted(left))
        left -= set(played.queried)


def test_an_edcs_meets_both_degree_conditions_and_budgets_leave_nothing_to_ask():
    for seed, rng in enumerate(seeded(60)):
        graph, rounds = random_graph(rng), int(rng.integers(1, 7))
        inside = stochvis.run(graph, "edcs", rounds, seed).queried_after(rounds)
        sums = graph.degrees(inside)[graph.edges].sum(axis=1)
        assert (sums[inside] <= rounds + 1).all()
        assert (np.delete(sums, inside) >= rounds).all()
        asked = stochvis.run(graph, "budgeted-random", rounds, seed).queried_after(rounds)
        assert (np.delete(graph.degrees(asked)[graph.edges].max(axis=1), asked) == rounds).all()


def test_random_neighbours_are_uniform():
    star = Graph.from_networkx(nx.complete_graph(6))
    times = compare(star, {"it": STRATEGIES["random-neighbours"]}, 2, 1, range(2000), detail=True).totals["it"][
        "edge asked"
    ]
    chance = 1 - (1 - 2 / 5) ** 2
    assert np.abs(times / 2000 - chance).max() < 4 * math.sqrt(chance * (1 - chance) / 2000)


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


@pytest.mark.parametrize("model", ["uniform", "beta", "sensitised", "adversary"])
def test_vertex_models_multiply_and_follow_their_distribution(model):
    graph = Probabilities(model).apply(Graph.from_networkx(nx.cycle_graph(5000)))
    assert graph.p == pytest.approx([graph.vertex_p[u] * graph.vertex_p[v] for u, v in graph.edges])
    for delta in (0.25, 0.6):
        expected = Probabilities(model).g_delta(delta) or 0.2  # the adversary has a share, not a distribution
        assert abs((graph.vertex_p < delta).mean() - expected) < 4 * math.sqrt(0.25 / 5000)


def test_the_adversary_takes_the_hubs_and_every_model_suits_every_strategy():
    assert (Probabilities("adversary").apply(KARATE).vertex_p[[0, 33]] == 0.2).all()
    for model, name in itertools.product(MODELS, STRATEGIES):
        trace = stochvis.run(Probabilities(model).apply(KARATE), name)
        assert 0 < len(trace.matching) <= trace.omniscient
