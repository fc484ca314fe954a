import itertools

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
