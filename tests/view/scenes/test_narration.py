"""The corners of the sentences: one and many, pins, p = 0 and 1, and rounding."""

import numpy as np
import pytest
from sentences import disagreement

import stochvis
from stochvis import Graph
from stochvis.matching.graph import EXISTS, FAILS, FREE
from stochvis.view.scenes import narration as say

BRIEF_AIM = "We want many pairs from few queries."
PINS = "Pins, hidden from the strategy, decide"
AIM = "We want to pair up as many vertices as we can, with few queries."
NOTHING = "so there is nothing to test and nothing to match."


def path(p, pins=FREE):
    return Graph.build(map(str, range(len(p) + 1)), [(v, v + 1) for v in range(len(p))], p, pins=pins)


@pytest.mark.parametrize(
    ("graph", "sentence"),
    [
        (path([]), f"This graph has no edges, {NOTHING}"),
        (path([0, 0]), f"Every edge has probability 0, {NOTHING}"),
        (path([0.3]), f"1 edge might exist, with probability 0.3. Only a query tells whether it does. {AIM}"),
        (
            path([0.3, 1]),
            f"2 edges might exist, each with a probability from 0.3 to 1. Only a query tells which do. {AIM}",
        ),
        (path([1] * 1200), f"1,200 edges might exist, each with probability 1. {BRIEF_AIM}"),
        (
            path([0.3, 0, 0.3]),
            f"2 edges might exist, each with probability 0.3, and 1 with probability 0 is never queried. {BRIEF_AIM}",
        ),
        (
            path([0.2, 0.9, 0.2], [FREE, FAILS, FREE]),
            f"2 edges might exist, each with probability 0.2. {PINS} 1 more. {BRIEF_AIM}",
        ),
        (
            path([0, 0.3, 0, 0.3], [EXISTS, EXISTS, FREE, FAILS]),
            f"2 edges with probability 0 are never queried. {PINS} 2 more. {BRIEF_AIM}",
        ),
        (path([0.3, 0.3], [EXISTS, FAILS]), f"{PINS} every edge. Only a query tells which exist. {BRIEF_AIM}"),
    ],
)
def test_the_opening(graph, sentence):
    assert say.start(graph) == sentence


def test_the_chances_of_sets_are_told_alike():
    assert say.chances(np.array([0.3]), "set") == "1 set might exist, with probability 0.3."
    assert say.chances(np.array([0.0]), "set") == "1 set with probability 0 is never queried."


@pytest.mark.parametrize(
    ("p", "words"),
    [
        ([], "probability 0"),
        ([2 / 3], "probability 0.667"),
        ([0.9996], "probability 0.9996"),
        ([0.0004, 0.0004], "probability 0.0004"),
        ([0.5004, 0.5002, 0.50011], "a probability from 0.5001 to 0.5004"),
        ([1 / 3, 1], "a probability from 0.333 to 1"),
        ([0.123456, 0.99961], "a probability from 0.1235 to 0.9996"),
    ],
)
def test_rounding_never_makes_a_chance_certain_or_a_range_empty(p, words):
    assert say.probability(np.array(p)) == words


@pytest.mark.parametrize(
    ("part", "whole", "words"),
    [
        (0, 7, "0%"),
        (1, 101, "under 1%"),
        (1, 100, "1%"),
        (1, 3, "33%"),
        (2, 3, "67%"),
        (29, 100, "29%"),
        (99, 100, "99%"),
        (100, 101, "over 99%"),
        (1999, 2000, "over 99%"),
        (7, 7, "100%"),
    ],
)
def test_a_percentage_is_the_nearest_but_never_falsely_all_or_nothing(part, whole, words):
    assert say.percentage(part, whole) == words


@pytest.mark.parametrize(
    ("asked", "failed", "words"),
    [
        (0, 0, "Nothing was asked"),
        (1, 0, "The edge exists"),
        (1, 1, "The edge fails"),
        (2, 0, "Both edges exist"),
        (2, 1, "1 edge exists and 1 fails"),
        (3, 1, "2 edges exist and 1 fails"),
        (3, 2, "1 edge exists and 2 fail"),
        (1000, 1000, "All 1,000 edges fail"),
    ],
)
def test_answers_agree_in_number(asked, failed, words):
    assert say.results(asked, failed) == words
    assert say.results(asked, failed, "set") == words.replace("edge", "set")


@pytest.mark.parametrize(
    ("lengths", "new", "words"),
    [
        ([1], 1, "1 augmenting path, of length 1, needs 1 new query"),
        ([3, 3], 4, "2 augmenting paths, each of length 3, need 4 new queries"),
        ([11, 3, 1, 1, 1, 1], 9, "6 augmenting paths, of lengths 1, 1, 1, 1, 3 and 11, need 9 new queries"),
        ([5, 3, 3, 3, 3, 3, 3], 9, "7 augmenting paths, of lengths 3 to 5, need 9 new queries"),
    ],
)
def test_paths_agree_in_number(lengths, new, words):
    assert say.paths(np.array(lengths), new).startswith(f"{words}. ")


def test_queries_agree_in_number():
    assert say.asking(1, 0) == "Query the one untested edge."
    assert say.asking(2, 1) == (
        "Query the 2 untested edges together: no two share a vertex. "
        "Earlier answers already cover 1 other new edge on the paths."
    )


def test_an_edge_that_exists_despite_p_0_is_named_and_nothing_is_called_proved():
    assert say.done(stochvis.run(path([0, 1, 0], [EXISTS, FREE, EXISTS]))) == (
        "After 2 rounds and 1 query out of 3 edges, the matching has 1 edge. Knowing every edge would give 2, "
        "so we have 50%. The draw has 2 untested edges of probability 0."
    )
    assert "provably" not in say.done(stochvis.run(path([0, 1, 0], [EXISTS, FREE, FREE])))
    assert "1 is provably the best" in say.done(stochvis.run(path([0, 1, 0])))


def test_the_check_of_agreement_notices():
    assert all(map(disagreement, ["(1 are pinned)", "1 new queries", "12 edge.", "1 edge exist", "2 sets exists"]))
    assert not any(map(disagreement, ["11 edges exist", "1 edge is", "0.1 edges", "1,001 sets", "21 are"]))


def test_a_gain_beyond_the_surviving_paths_is_explained():
    grown = "A largest matching of the confirmed edges, $M_{2}$, has 9 edges: 5 more than before."
    assert say.after(2, 9, 5, 5) == grown
    assert say.after(2, 9, 5, 2) == f"{grown} Edges left over from broken paths brought 3 of that gain."
