import itertools
import re

import numpy as np
import pytest
from helpers import is_matching, reference_size

from stochvis.classroom import exercises


@pytest.mark.parametrize("seed", range(3))
def test_exactly_the_augmenting_paths_are_accepted(seed):
    exercise = exercises.find_path(seed)
    moment, right = exercise.moment, 0

    def augments(edges):
        swapped = np.setxor1d(moment.matching, edges).astype(int)
        return (
            not moment.failed[list(edges)].any()
            and is_matching(moment.graph, swapped)
            and len(swapped) == len(moment.matching) + 1
        )

    for edges in itertools.chain.from_iterable(
        itertools.combinations(range(moment.graph.m), size) for size in range(6)
    ):
        smaller = (part for size in range(1, len(edges)) for part in itertools.combinations(edges, size))
        is_path = augments(edges) and not any(map(augments, smaller))
        assert exercise.check(np.array(edges, int)).right == is_path
        right += is_path
    assert right or moment.paths.lengths.min() > 5


@pytest.mark.parametrize("seed", range(12))
def test_the_other_exercises_agree_with_networkx(seed):
    exercise = exercises.next_queries(seed)
    queried = exercise.moment.played.queried
    assert exercise.check(queried).right
    assert not any(exercise.check(np.setxor1d(queried, [edge])).right for edge in range(exercise.moment.graph.m))

    exercise = exercises.matching_size(seed)
    size = reference_size(exercise.moment.graph, np.array(exercise.scene.data["exists"], bool))
    assert [answer for answer in range(8) if exercise.check(answer).right] == [size]

    exercise = exercises.is_it_done(seed)
    done = reference_size(exercise.moment.graph, ~exercise.moment.failed) == len(exercise.moment.matching)
    assert (exercise.check(done).right, exercise.check(not done).right) == (True, False)


@pytest.mark.parametrize("seed", range(6))
def test_the_numbers_in_a_verdict_agree_with_networkx(seed):
    exercise = exercises.find_path(seed)
    path = next(iter(exercise.moment.paths))
    old = np.isin(path, exercise.moment.matching).sum()
    assert exercise.check(path).why.endswith(f"takes {old} out and brings {len(path) - old} in.")

    exercise = exercises.next_queries(seed)
    assert exercise.check(exercise.moment.played.queried[1:]).why.startswith("You are 1 edge short.")

    exercise = exercises.matching_size(seed)
    moment = exercise.moment
    size = reference_size(moment.graph, moment.confirmed)
    before = reference_size(moment.graph, np.setdiff1d(np.flatnonzero(moment.confirmed), moment.played.queried))
    assert f"a matching of {size}," in exercise.check(size).why
    assert f"has {size} edge" in exercise.solution.steps[0].sentence
    assert f"already holds {before} edge" in exercise.check(before - 1).why
    assert "too many" in exercise.check(size + 1).why
    assert size == before or "A larger one exists" in exercise.check(before).why

    exercise = exercises.is_it_done(seed)
    moment = exercise.moment
    have, hope = (reference_size(moment.graph, edges) for edges in (moment.confirmed, ~moment.failed))
    right, wrong = exercise.check(have == hope), exercise.check(have != hope)
    assert (right.word, wrong.word) == ("Right.", "Wrong.")
    told = (
        f"It is done: .* our {have} edge" if have == hope else f"It can go on: .* {hope - have} aug.* {have} to {hope}"
    )
    assert re.match(told, wrong.why)
