"""The exercises' answers, against networkx. The browser's checks are in tests/view/web/verdicts.test.js."""

import itertools
import re

import networkx as nx
import numpy as np
import pytest
from helpers import is_matching, reference_size
from lessons import step_of, words

from stochvis.classroom.exercises import ExerciseDeck, later, rounds
from stochvis.work.settings import EXERCISE


def graph_of(frame):
    return nx.Graph(frame.figure.panels[0].scene.board.items.tolist())


def marked(frame, style):
    return list(map(tuple, frame.figure.panels[0].scene.board.items[step_of(frame).marks[style]].tolist()))


@pytest.mark.parametrize("seed", range(12))
def test_the_path_and_the_queries(seed):
    path, queries, *_ = rounds.exercises(seed).values()
    moment, _, question, _ = path
    swapped = np.setxor1d(moment.matching, question["solution"])
    assert is_matching(moment.graph, swapped)
    assert (len(swapped), moment.failed[swapped].any()) == (len(moment.matching) + 1, False)

    moment, frame, question, _ = queries
    differing = np.setxor1d(moment.matching, step_of(frame).marks["optimistic"])
    difference = nx.Graph([(*moment.graph.edges[edge], {"edge": edge}) for edge in differing])
    pieces = [difference.subgraph(each) for each in nx.connected_components(difference)]
    on_paths = {edge for each in pieces if each.size() % 2 for *_, edge in each.edges(data="edge")}
    assert set(question["solution"]) == {edge for edge in on_paths if not moment.confirmed[edge]}


@pytest.mark.parametrize("seed", range(12))
def test_the_size_and_whether_it_is_done(seed):
    *_, sized, done = rounds.exercises(seed).values()
    moment, _, question, answer = sized
    size = reference_size(moment.graph, moment.confirmed)
    before = reference_size(moment.graph, np.setdiff1d(np.flatnonzero(moment.confirmed), moment.played.queried))
    assert (question["answer"], [bound for bound, _ in question["hints"]]) == (size, [before, size, None])
    assert f"already holds {before} edge" in question["hints"][0][1]
    assert f"a matching of {size}," in words(answer)

    moment, _, question, answer = done
    have, hope = (reference_size(moment.graph, edges) for edges in (moment.confirmed, ~moment.failed))
    (right,) = (each["label"] for each in question["options"] if each["right"])
    assert right == ("It is done" if have == hope else "It can go on")
    why = f": .* our {have} edge" if have == hope else f": .* {hope - have} aug.* {have} to {hope}"
    assert re.match(right + why, words(answer))


def test_each_exercise_has_an_address_and_a_graph_of_its_own_and_each_set_a_key():
    for seed in range(12):
        assert len({each.moment.graph.edges.tobytes() for each in rounds.exercises(seed).values()}) == 4
    decks = [ExerciseDeck(seed) for seed in (1, 1, 2)]
    assert (len(decks[0]), decks[0].key == decks[1].key != decks[2].key) == (len(EXERCISE.options), True)


@pytest.mark.parametrize("seed", range(12))
def test_the_counting_exercises(seed):
    slide = later.short_paths(seed)
    blue, hoped, limit = map(int, re.findall(r"\d+", words(slide.frame)))
    cheapest = next(own for own in itertools.count() if 2 * own + 1 > limit)
    long = max(each for each in range(hoped - blue + 1) if each * cheapest <= blue)
    assert slide.question["answer"] == hoped - blue - long > 0

    slide = later.random_picks(seed)
    graph, groups = graph_of(slide.frame), slide.frame.figure.panels[0].scene.board.groups
    assert slide.question["answer"] == pytest.approx(sum(1 / graph.degree[v] for v in graph if groups[v] == "B"))

    slide = later.sure_gain(seed)
    graph, plan = graph_of(slide.frame), marked(slide.frame, "matching")
    whole, rest = (len(nx.max_weight_matching(each)) for each in (graph, nx.restricted_view(graph, [], plan)))
    assert re.findall(r"\d+", words(slide.frame)) == [str(whole), "2", str(len(plan))]
    assert 0 < slide.question["answer"] == whole - 2 * len(plan) <= rest - len(plan)
    assert len(marked(slide.answer, "optimistic")) == rest


@pytest.mark.parametrize("seed", range(12))
def test_the_packing_and_the_transplants(seed):
    slide = later.larger_packing(seed)
    sets, held = slide.frame.figure.panels[0].scene.board.items.tolist(), marked(slide.frame, "matching")
    every = itertools.chain(*(itertools.combinations(sets, size) for size in range(5)))
    largest = max(len(each) for each in every if len(set(itertools.chain(*each))) == 3 * len(each))
    assert len(held) < largest == len(slide.question["solution"])
    assert all(set(each) & set(itertools.chain(*held)) for each in sets)

    slide = later.transplants(seed)
    passed, couples = nx.DiGraph(marked(slide.frame, "confirmed")), slide.frame.figure.panels[0].scene.board.couples
    chained = [nx.descendants(passed, v) for v in passed if couples[v].patient is None]
    assert slide.question["answer"] == sum(map(len, [*chained, *nx.simple_cycles(passed)])) < passed.size()
