import itertools

import networkx as nx
import numpy as np
import pytest
from helpers import best_disjoint, random_graph, reference_size, seeded

from stochvis import Graph, InputError
from stochvis.kidney.cycles import cycles_as_sets
from stochvis.kidney.pool import Pool
from stochvis.packing import structures
from stochvis.packing.instances import SET_FAMILIES
from stochvis.packing.sets import SetSystem, best_packing
from stochvis.packing.strategies import PACKING_STRATEGIES
from stochvis.packing.structures import augmented, augmenting_structures, local_ratio, local_search
from stochvis.scenario import PackingScenario


def small_system(rng):
    n, mixed = int(rng.integers(5, 15)), rng.random() < 0.5
    sets = [
        rng.choice(n, rng.integers(1, 5) if mixed else 3, replace=False).tolist() for _ in range(rng.integers(1, 15))
    ]
    return SetSystem.build(map(str, range(n)), sets, rng.uniform(0.3, 1, len(sets)))


def members(system, chosen):
    return [label for each in system.labelled(np.array(chosen, int)) for label in each]


def is_packing(system, chosen):
    return len(members(system, chosen)) == len(set(members(system, chosen)))


def optimum(system, among):
    return best_disjoint((each, 1) for each in system.labelled(np.flatnonzero(among)))


def improvable(system, packing, candidates, size):
    """Whether any few candidates enlarge the packing, by trying every subset."""
    for coming in itertools.chain.from_iterable(itertools.combinations(candidates, t) for t in range(1, size + 1)):
        covered = set(members(system, coming))
        if is_packing(system, coming) and sum(bool(covered & set(members(system, [each]))) for each in packing) < len(
            coming
        ):
            return True
    return False


def test_the_omniscient_packing_agrees_with_brute_force():
    for rng in seeded(120):
        system = small_system(rng)
        among = rng.random(system.m) < 0.8
        best = best_packing(system, among)
        assert (len(best.columns), best.optimal) == (optimum(system, among), True)
        assert is_packing(system, best.columns)
        assert among[best.columns].all()


@pytest.mark.parametrize("size", [1, 2, 3, 4])
def test_local_search_ends_at_a_local_optimum(size):
    for rng in seeded(60):
        system = small_system(rng)
        everything = np.ones(system.m, bool)
        packing = local_search(system, everything, size)
        assert is_packing(system, packing)
        assert not improvable(system, packing, np.setdiff1d(range(system.m), packing), size)
        assert len(packing) >= local_ratio(system.k, size) * optimum(system, everything)


def test_algorithm_3_gives_disjoint_structures_that_each_augment_until_none_fits():
    for rng in seeded(400):
        system, size = small_system(rng), int(rng.integers(1, 5))
        packing = local_search(system, rng.random(system.m) < 0.5, 1)
        found = augmenting_structures(system, np.ones(system.m, bool), packing, size)
        for each in found:
            assert len(each.going) < len(each.coming) <= size
            assert set(each.going) <= set(packing)
            assert is_packing(system, augmented(packing, [each]))
        coming = [each for structure in found for each in structure.coming]
        assert is_packing(system, coming)
        assert is_packing(system, augmented(packing, found))
        left = [each for each in np.setdiff1d(range(system.m), packing) if is_packing(system, [*coming, each])]
        assert not improvable(system, packing, left, size)


@pytest.mark.parametrize("name", PACKING_STRATEGIES)
def test_every_round_keeps_the_invariants(name):
    for seed, rng in enumerate(seeded(30)):
        scenario = PackingScenario("", small_system(rng), strategy=name, seed=seed)
        system, asked, size = scenario.system, [], 0
        trace = scenario.played(best_packing(system, scenario.exists))
        most = optimum(system, scenario.exists)
        for played in trace.rounds:
            assert is_packing(system, played.queried), "at most one new query at an element"
            assert set(played.failed) == set(played.queried) - set(trace.existing)
            asked += played.queried.tolist()
            assert len(asked) == len(set(asked))
            assert is_packing(system, played.matching)
            assert set(played.matching) <= set(asked) & set(trace.existing)
            assert size <= (size := len(played.matching)) <= most


def test_pairs_with_large_structures_give_the_maximum_matching():
    graphs = [*map(random_graph, seeded(150)), Graph.from_networkx(nx.les_miserables_graph())]
    for graph in graphs:
        scenario = PackingScenario("", SetSystem.from_graph(graph), structure_size=40, rounds=200)
        trace = scenario.played(best_packing(scenario.system, scenario.exists))
        assert len(trace.matching) == trace.omniscient == reference_size(graph, scenario.exists)


def test_the_stuck_instance_needs_structures_of_three():
    system = SET_FAMILIES["stuck"].generate()
    assert [len(local_search(system, np.ones(5, bool), size)) for size in (1, 2, 3)] == [2, 2, 3]


def test_instances_are_what_they_say():
    planted = SET_FAMILIES["planted"].generate(n=20, m=15, k=4)
    assert (planted.m, optimum(planted, np.ones(15, bool))) == (15, 5)
    assert {
        "".join(label[0] for label in each) for each in SET_FAMILIES["three-dimensional"].generate().labelled()
    } == {"xyz"}
    system = cycles_as_sets(Pool.build("abc", [(0, 1), (1, 0), (1, 2), (2, 0)]), 0.5)
    assert (system.labelled(), system.p.tolist()) == ([["a", "b"], ["a", "b", "c"]], [0.25, 0.125])
    with pytest.raises(InputError, match="from 0 to 4"):
        SET_FAMILIES["random"].generate(n=4, m=5, k=3)


def test_a_search_that_would_blow_up_is_stopped(monkeypatch):
    system = SET_FAMILIES["random"].generate(n=300, m=2000, k=3)
    assert is_packing(system, local_search(system, np.ones(2000, bool), 3))
    monkeypatch.setattr(structures, "MAX_STEPS", 1_000_000)
    with pytest.raises(InputError, match="would take too long"):
        local_search(system, np.ones(2000, bool), 12)


@pytest.mark.parametrize("name", PACKING_STRATEGIES)
def test_a_set_with_p_0_is_no_set(name):
    def rounds(system, exists, count):
        scenario = PackingScenario("", system, strategy=name, draw=exists, rounds=count)
        return scenario.played(best_packing(system, exists)).to_dict()["rounds"]

    path = SetSystem.build("abcd", [(0, 1), (1, 2), (2, 3)], [0, 1, 0])
    assert rounds(path, path.p == 1, 1)[0]["matching"] == [["b", "c"]]
    for seed, rng in enumerate(seeded(5)):
        system = SET_FAMILIES["random"].generate(seed, n=10, m=12).with_p([0, 0.3, 0.8] * 4)
        kept, exists = system.p > 0, rng.random(system.m) < system.p
        without = SetSystem.build(system.labels, system.sets[kept].tolist(), system.p[kept])
        assert rounds(system, exists, 3) == rounds(without, exists[kept], 3)
