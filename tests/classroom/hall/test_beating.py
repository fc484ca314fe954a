from random import Random

import networkx as nx
import numpy as np
import pytest
from classes import class_of, click, imitate, move, rows_of
from scipy.stats import binomtest

from stochvis.classroom.hall.activities.beating import Score, chance_of_luck, finding, game_setup
from stochvis.errors import InputError
from stochvis.matching.play import hidden_edges, play
from stochvis.matching.strategies.adaptive import ADAPTIVE


def playing(size, seed=0):
    live, setup = class_of(size), game_setup(Random(seed))
    live.apply({"do": "begin", "setup": setup})
    return live, setup


def most_pairs(edges):
    return len(nx.max_weight_matching(nx.Graph(map(tuple, edges)), maxcardinality=True))


def test_each_student_is_judged_on_a_draw_of_their_own_and_sees_it_only_at_the_end():
    live, setup = playing(12)
    edges, draws = np.array(setup["board"]["edges"]), set()
    imitate(live)
    before = [live.phone(student) for student in live.students]
    assert live.projector()["firstChoice"] is None
    click(live)
    for student, (told, row) in enumerate(zip(before, rows_of(live.results().decode()), strict=True)):
        draw = live.phone(student)["existing"]
        assert draw == np.flatnonzero(hidden_edges(live.activity.graph, setup["seed"] + student)).tolist()
        assert told["existing"] == sorted({edge for asked in told["asked"] for edge in asked} & set(draw))
        assert told["score"]["you"] == most_pairs(edges[told["existing"]])
        assert told["score"]["adaptive"] <= told["score"]["omniscient"] == most_pairs(edges[draw])
        assert row["1. Beat the algorithm: pairs"] == str(told["score"]["you"])
        assert str(setup["seed"]) not in str(told)
        draws.add(tuple(draw))
    assert len(draws) == 12


@pytest.mark.parametrize("given", [[], [0, 1], [31], "0", [0.5], None])
def test_a_move_against_the_rules_is_refused(given):
    live, _ = playing(1)
    with pytest.raises(InputError):
        move(live, 0, given)
    assert live.phone(0)["asked"] == []


def pairing_off(graph, exists, rounds, rng):
    """The pairs of someone who tests only between the free, and never undoes a pair."""
    untested, paired = set(range(graph.m)), set()
    for _ in range(rounds):
        busy = set(paired)
        for edge in rng.sample(sorted(untested), len(untested)):
            if busy.isdisjoint(ends := graph.edges[edge].tolist()):
                untested.remove(edge)
                busy.update(ends)
                paired.update(ends if exists[edge] else ())
    return len(paired) // 2


def test_thirty_who_pair_off_whoever_is_free_lose_by_more_than_luck_in_nine_classes_of_ten():
    game, rng = playing(0)[0].activity, Random(0)

    def score(seed):
        rival = play(game.graph, ADAPTIVE, game.rounds, seed)
        ours = pairing_off(game.graph, hidden_edges(game.graph, seed), game.rounds, rng)
        return Score(ours, len(rival.matching), rival.omniscient)

    verdicts = [finding([score(30 * each + student) for student in range(30)])[1] for each in range(20)]
    assert sum("Algorithm 1 leads by more than luck" in each for each in verdicts) >= 18


def test_the_chance_of_luck_is_the_sign_tests():
    for wins, losses in [(0, 1), (1, 9), (7, 8), (30, 12), (210, 290)]:
        assert chance_of_luck(wins, losses) == pytest.approx(binomtest(wins, wins + losses).pvalue)


def test_the_headline_has_both_shares_and_says_when_it_could_be_luck():
    lost, won = Score(3, 4, 5), Score(5, 4, 5)
    headline, verdict = finding([lost] * 5)
    assert headline.startswith("The class got 60% ")
    assert headline.endswith("Algorithm 1 got 80%.")
    assert verdict == "The class won 0 games, lost 5 and tied 0. The difference could be luck."
    assert "Algorithm 1 leads" in finding([lost] * 6)[1]
    assert "The class leads" in finding([won] * 6)[1]
    assert "level" in finding([won, lost])[1]
