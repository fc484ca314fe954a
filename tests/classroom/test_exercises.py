"""The exercises' answers, against networkx. The browser's checks are in tests/view/web/verdicts.test.js."""

import re

import networkx as nx
import numpy as np
import pytest
from helpers import is_matching, reference_size
from lessons import step_of, words

from stochvis.classroom import exercises


@pytest.mark.parametrize("seed", range(12))
def test_the_path_and_the_queries(seed):
    moment, _, question, _ = exercises.find_path(seed)
    swapped = np.setxor1d(moment.matching, question["solution"])
    assert is_matching(moment.graph, swapped)
    assert (len(swapped), moment.failed[swapped].any()) == (len(moment.matching) + 1, False)

    moment, frame, question, _ = exercises.next_queries(seed)
    differing = np.setxor1d(moment.matching, step_of(frame).marks["optimistic"])
    difference = nx.Graph([(*moment.graph.edges[edge], {"edge": edge}) for edge in differing])
    pieces = [difference.subgraph(each) for each in nx.connected_components(difference)]
    on_paths = {edge for each in pieces if each.size() % 2 for *_, edge in each.edges(data="edge")}
    assert set(question["solution"]) == {edge for edge in on_paths if not moment.confirmed[edge]}


@pytest.mark.parametrize("seed", range(12))
def test_the_size_and_whether_it_is_done(seed):
    moment, _, question, answer = exercises.matching_size(seed)
    size = reference_size(moment.graph, moment.confirmed)
    before = reference_size(moment.graph, np.setdiff1d(np.flatnonzero(moment.confirmed), moment.played.queried))
    assert (question["answer"], [bound for bound, _ in question["hints"]]) == (size, [before, size, None])
    assert f"already holds {before} edge" in question["hints"][0][1]
    assert f"a matching of {size}," in words(answer)

    moment, _, question, answer = exercises.is_it_done(seed)
    have, hope = (reference_size(moment.graph, edges) for edges in (moment.confirmed, ~moment.failed))
    (right,) = (each["label"] for each in question["options"] if each["right"])
    assert right == ("It is done" if have == hope else "It can go on")
    why = f": .* our {have} edge" if have == hope else f": .* {hope - have} aug.* {have} to {hope}"
    assert re.match(right + why, words(answer))
