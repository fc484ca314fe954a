import gc
from functools import partial
from types import FunctionType, ModuleType

import networkx as nx
import numpy as np
import pytest
from helpers import edge_set, random_graph, reference_size, seeded
from own_strategies import broken, careless, greedy

import stochvis
from stochvis import Graph, InputError
from stochvis.generators.gallery import exhibit
from stochvis.matching.oracle import Oracle

STAR = Graph.from_edges(["ab", "ac", "ad", "de"], [0.5, 0.5, 0.5, 0])


def pairs(edges):
    return set(map(frozenset, edges))


def test_it_is_told_just_what_has_been_answered():
    for seed, rng in enumerate(seeded(30)):
        graph, told = random_graph(rng), []
        graph = graph.with_p(rng.choice([0, 0.3, 0.8], graph.m))

        def watcher(known, told=told):
            told.append(known)  # and looked at only after the run, so it must not follow later answers
            return list(careless(known))

        trace = stochvis.run(graph, watcher, 3, seed)
        chances = {frozenset(pair): p for pair, p in zip(graph.labelled(), graph.p, strict=True) if p}
        exist = pairs(graph.labelled(trace.existing))
        assert len(told) == min(3, len(trace.rounds) + 1)
        for r, known in enumerate(told, 1):
            asked = pairs(graph.labelled(trace.queried_after(r - 1)))
            assert (known.round, known.rounds) == (r, 3)
            assert {frozenset((u, v)): p for u, v, p in known.graph.edges(data="p")} == chances
            parts = (known.untested, known.confirmed, known.failed)
            assert [pairs(part.edges) for part in parts] == [chances.keys() - asked, asked & exist, asked - exist]
            assert all(tuple(part) == graph.labels for part in parts)
            assert nx.is_matching(known.confirmed, set(known.matching))
            assert len(known.matching) == len(nx.max_weight_matching(known.confirmed))
        queried = trace.queried_after(3)
        assert len(set(queried)) == len(queried)
        assert len(trace.matching) == reference_size(graph, np.intersect1d(queried, trace.existing))


def test_nothing_that_it_is_given_leads_to_the_draw_the_pins_or_the_seed():
    told = []
    stochvis.run(exhibit("long-path"), lambda known: told.append(known) or [], seed=987654321)
    reached, left = {}, [told[0]]
    while left:
        if id(each := left.pop()) not in reached and not isinstance(each, type | ModuleType | FunctionType):
            reached[id(each)] = each
            left += gc.get_referents(each)
    assert not any(isinstance(each, Oracle) for each in reached.values())
    assert [each.pins.any() for each in reached.values() if isinstance(each, Graph)] == [False]
    assert told[0].rng.bit_generator.seed_seq.entropy != 987654321


def test_what_it_does_to_its_graphs_changes_nothing():
    def vandal(known):
        picked = greedy(known)
        for part in (known.graph, known.untested, known.confirmed, known.failed, known.matching):
            part.clear()
        known.round = known.rounds = 99
        return picked

    ours, theirs = (stochvis.run(exhibit("karate"), each).to_dict()["rounds"] for each in (greedy, vandal))
    assert ours == theirs


def test_a_subgraph_keeps_the_order_of_the_vertices():
    told, few = [], ["3", "7", "12", "20", "31"]
    stochvis.run(exhibit("karate"), lambda known: told.append(known) or [])
    assert list(told[0].untested.subgraph(set(few))) == few


@pytest.mark.parametrize(
    "answer",
    [
        [(1, 0), ("0", "1")],
        {frozenset("01")},
        np.array([[0, 1]]),
        {"0": "1"}.items(),
        {("0", "1"): 0.5},
        nx.Graph([(0, 1)]).edges,
    ],
)
def test_pairs_may_come_in_any_collection_and_a_repeat_is_free(answer):
    trace = stochvis.run(nx.path_graph(3), lambda known: answer, rounds=2)
    assert [each["queried"] for each in trace.to_dict()["rounds"]] == [[["0", "1"]], []]


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ([("b", "c")], '("b", "c"), which is not an edge'),
        ([("b", "b")], '("b", "b"), which is not an edge'),
        ([("e", "d")], '("d", "e"), which has p = 0'),
        ([("a", "z")], '"z", which is not a vertex'),
        ([("a", "c"), ("a", "d")], 'the vertex "a" to 3 queries, over its budget of R = 2'),
        (None, "returns None, not a list of pairs"),
        (7, "returns 7, not"),
        ("ac", 'returns "ac", not'),
        (("a", "c"), 'returns "a" where a pair'),
        (["ac"], 'returns "ac" where a pair'),
        ([("a", "c", {"p": 0.5})], "returns ('a', 'c', {'p': 0.5}) where a pair"),
        ({"a": "c"}, "a dictionary"),
        (nx.Graph(["ac"]), "a graph"),
    ],
)
def test_a_bad_answer_names_the_round_and_the_culprit(answer, cause):
    def mine(known):
        return [("a", "b")] if known.round == 1 else answer

    with pytest.raises(InputError, match=r"^In round 2, mine ") as raised:
        stochvis.run(STAR, mine, rounds=2)
    assert cause in str(raised.value)


@pytest.mark.parametrize("call", [stochvis.run, stochvis.compare])
@pytest.mark.parametrize("lazy", [False, True])
def test_its_own_exception_keeps_its_traceback(call, lazy):
    def later(known):
        yield from broken(known)

    with pytest.raises(KeyError, match="raised this in round 2") as raised:
        call(exhibit("karate"), later if lazy else broken)
    assert raised.traceback[-1].name == "broken"


def test_it_may_spend_its_whole_budget_at_once():
    graph = Graph.from_edges(["ab", "ac", "ad"])
    assert pairs(stochvis.run(graph, lambda known: known.untested.edges, 3).to_dict()["rounds"][0]["queried"]) == (
        edge_set(graph)
    )


def test_each_budget_is_played_afresh_on_the_draws_of_the_built_in_strategies():
    def at_once(known):
        return list(known.graph.edges)[: known.rounds]

    star = Graph.from_networkx(nx.star_graph(4), p=0.3)
    ours = stochvis.compare(star, [at_once, "adaptive"], rounds=4, trials=200).to_dict()["strategies"]
    assert [row["queries"] for row in ours["at_once"]] == [1, 2, 3, 4]
    # On a star Algorithm 1 asks the same edges in the same order, until one exists.
    assert [row["mean"] for row in ours["at_once"]] == [row["mean"] for row in ours["adaptive"]]
    assert all(abs(row["mean"] - (1 - 0.7 ** row["round"])) < 4 * 0.5 / 200**0.5 for row in ours["at_once"])


def test_the_first_trial_is_the_run_of_that_seed():
    for seed in range(5):
        trace = stochvis.run(exhibit("karate"), careless, 3, seed)
        row = stochvis.compare(exhibit("karate"), careless, 3, 1, seed).to_dict()["strategies"]["careless"][-1]
        assert (row["mean"], row["queries"]) == (len(trace.matching), len(trace.queried_after(3)))
        assert np.array_equal(trace.existing, stochvis.run(exhibit("karate"), seed=seed).existing)


def test_names_are_plain_and_distinct():
    class Idle:
        def __call__(self, known):
            return []

    def adaptive(known):
        return []

    given = [adaptive, "adaptive", lambda known: [], lambda known: [], partial(greedy), Idle()]
    names = ["adaptive-2", "adaptive", "lambda", "lambda-2", "greedy", "Idle"]
    assert list(stochvis.compare(STAR, given, 1, 1).to_dict()["strategies"]) == names
