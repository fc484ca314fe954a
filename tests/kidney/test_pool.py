import math

import numpy as np
import pytest
from exchanges import random_pool
from helpers import edge_set, seeded

from stochvis import InputError
from stochvis.kidney.pool import Pool

FIELDS = {
    "labels": "azbc",
    "arcs": [(2, 0), (1, 3), (0, 2), (2, 2), (2, 0)],
    "altruist": [False, True, False, False],
    "patient_blood": ["O", "O", "A", ""],
    "donor_blood": ["B", "O", "", "AB"],
    "pra": [0.79, 0.99, 0.8, math.nan],
    "givers": ["first", "second", "third", "loop", "first"],
}


def test_arcs_are_sorted_with_their_givers_and_an_altruist_has_no_patient():
    pool = Pool.build(**FIELDS)
    assert (pool.arcs.tolist(), pool.givers) == ([[0, 2], [1, 3], [2, 0]], ("third", "second", "first"))
    assert (pool.patient_blood, pool.donor_blood) == (("O", "", "A", ""), ("B", "O", "", "AB"))
    np.testing.assert_array_equal(pool.pra, [0.79, math.nan, 0.8, math.nan])
    assert (pool.n, pool.m, pool.pairs, pool.altruists) == (4, 3, 3, 1)
    assert repr(pool) == "Pool(3 pairs, 1 altruist, 3 arcs)"


def test_what_is_not_given_is_unknown():
    pool = Pool.build("ab", [])
    assert (pool.patient_blood, pool.donor_blood, pool.givers) == (("", ""), ("", ""), None)
    assert (pool.altruists, pool.numbers([0, 1]).tolist()) == (0, [-1])
    assert np.isnan(pool.pra).all()


def test_the_arrays_have_the_types_that_the_kernels_take():
    pool = Pool.build("ab", [(0, 1)], [1, 0], pra=np.float32(0.5))
    assert [pool.altruist.dtype, pool.arcs.dtype, pool.pra.dtype] == [bool, np.int32, float]


@pytest.mark.parametrize("field", ["patient_blood", "donor_blood"])
def test_each_vertex_needs_its_blood_group(field):
    with pytest.raises(ValueError, match="longer"):
        Pool.build(**FIELDS | {field: ["O"]})


def test_sensitised_means_a_pra_of_80_percent_or_more():
    assert {name: np.flatnonzero(group).tolist() for name, group in Pool.build(**FIELDS).patient_groups.items()} == {
        "all": [0, 2, 3],
        "sensitised": [2],
        "blood O": [0],
    }


def test_an_arc_to_an_altruist_is_refused():
    with pytest.raises(InputError, match="leads to an altruist"):
        Pool.build(**FIELDS | {"arcs": [(0, 1)], "givers": None})


@pytest.mark.parametrize("field", ["labels", "patient_blood", "donor_blood", "pra", "givers", "arcs"])
def test_the_digest_follows_every_field(field):
    other = [(2, 0), (1, 2), (0, 2), (2, 2), (2, 0)] if field == "arcs" else FIELDS[field][::-1]
    assert Pool.build(**FIELDS).digest == Pool.build(**FIELDS).digest != Pool.build(**FIELDS | {field: other}).digest


def test_arcs_are_found_by_their_ends():
    for pool in map(random_pool, seeded(20)):
        arcs, pairs = pool.arcs.tolist(), [[u, v] for u in range(pool.n) for v in range(pool.n)]
        assert pool.numbers(pairs).tolist() == [arcs.index(pair) if pair in arcs else -1 for pair in pairs]


@pytest.mark.parametrize(("failure", "p"), [(0.2, 0.64), (0.7, 0.09), (1, 0)])
def test_a_swap_needs_both_of_its_arcs(failure, p):
    for pool in [Pool.build(**FIELDS), *map(random_pool, seeded(10))]:
        arcs, graph = {(pool.labels[u], pool.labels[v]) for u, v in pool.arcs}, pool.swaps(failure)
        assert edge_set(graph) == {frozenset(arc) for arc in arcs if arc[::-1] in arcs}
        assert (graph.n, graph.p.tolist()) == (pool.pairs, [p] * graph.m)


@pytest.mark.parametrize(
    ("more", "parallel", "merged"),
    [
        ({}, False, True),
        ({"givers": "xxz"}, False, True),
        ({"givers": "xyz"}, True, False),
        ({"several": [0]}, False, False),
        ({"score": 2}, False, False),
        ({"p": 0.5}, False, False),
    ],
)
def test_a_pool_is_merged_if_merging_changes_nothing(more, parallel, merged):
    pool = Pool.build("ab", [(0, 1), (0, 1), (1, 0)], **more)
    assert (pool.has_parallel_arcs, pool.is_merged, pool.digest == pool.merged.digest) == (parallel, merged, merged)


def test_arcs_with_the_same_ends_keep_the_order_in_which_they_came():
    pool = Pool.build("abc", [(0, 2), (0, 1), (0, 1), (0, 1)], givers="xyxy")
    assert (pool.arcs[:, 1].tolist(), pool.givers) == ([1, 1, 2], ("y", "x", "x"))
