import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import highspy
import numpy as np
import pytest
from helpers import best_disjoint, seeded

from stochvis import InputError
from stochvis.packing.sets import SetSystem, best_packing
from stochvis.solver import branching, highs
from stochvis.solver.listed.search import solve
from stochvis.solver.program import incidence
from stochvis.trials.stopping import Stopped, stoppable

# The relaxation takes half of each edge, for 3, so only branching proves that 2 is the best.
TWO_TRIANGLES = np.array([*combinations(range(3), 2), *combinations(range(3, 6), 2)])


def pack(members, **limits):
    rows = members.max() + 1
    return solve(incidence(members, rows), np.ones(len(members)), np.ones(rows), **limits)


def triples(rng, elements, sets):
    return np.array([np.sort(rng.choice(elements, 3, replace=False)) for _ in range(sets)])


def is_branching(model):
    return len(model.getLp().integrality_) > 0


def hosts_own_solve():
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("threads", 2)
    model.maximize(model.addVariable(0, 1))
    return model.getModelStatus() == highspy.HighsModelStatus.kOptimal


@pytest.mark.parametrize("host_first", [True, False])
def test_a_host_that_uses_highs_on_two_threads_and_we_leave_each_other_alone(command, tmp_path, host_first):
    (arcs := tmp_path / "arcs").write_text("a,b\nb,c\nc,a\n")

    def host():
        assert not host_first or hosts_own_solve()
        printed = command("kidney", "solve", arcs)
        assert (printed["transplants"], printed["optimal"]) == (3, True)
        assert (pack(TWO_TRIANGLES).value, pack(TWO_TRIANGLES).bound) == (2, 2)
        assert hosts_own_solve()

    with ThreadPoolExecutor(1) as fresh:
        fresh.submit(host).result()


@pytest.mark.parametrize("in_branching", [False, True])
@pytest.mark.parametrize("outcome", [highspy.HighsStatus.kError, highspy.HighsStatus.kOk])
def test_a_run_that_solved_nothing_is_an_error_and_no_optimum(monkeypatch, in_branching, outcome):
    real = highspy.Highs.run
    monkeypatch.setattr(
        highspy.Highs, "run", lambda model: outcome if is_branching(model) == in_branching else real(model)
    )
    with pytest.raises(InputError, match="HiGHS, failed"):
        pack(TWO_TRIANGLES)


def test_a_search_cut_short_before_it_began_proves_nothing(monkeypatch):
    def no_time(model, *expected):
        return highs.Status.kTimeLimit

    monkeypatch.setattr(branching, "run", no_time)
    best = pack(TWO_TRIANGLES)
    assert (best.value, best.bound, best.optimal) == (2, 3, False)


def test_a_child_process_gives_the_same_solutions(monkeypatch):
    instances = [TWO_TRIANGLES, *(triples(rng, 15, 25) for rng in seeded(12))]
    here = [pack(members) for members in instances]
    monkeypatch.setattr(branching, "INTERRUPTIBLE_ENTRIES", 0)
    for members, ours in zip(instances, here, strict=True):
        theirs = pack(members)
        assert theirs.columns.tolist() == ours.columns.tolist()
        assert theirs.value == theirs.bound == best_disjoint((row, 1) for row in members.tolist())


@pytest.mark.parametrize("in_branching", [False, True])
def test_a_stop_interrupts_highs_itself(monkeypatch, in_branching):
    real, inside, ended, statuses = highspy.Highs.run, threading.Event(), threading.Event(), []

    def run(model):
        if is_branching(model) != in_branching:
            return real(model)
        inside.set()
        caller_left.wait(30)
        outcome = real(model)
        statuses.append(model.getModelStatus())
        ended.set()
        return outcome

    caller_left = threading.Event()
    monkeypatch.setattr(highspy.Highs, "run", run)
    with pytest.raises(Stopped), stoppable(inside.is_set):
        pack(triples(np.random.default_rng(0), 150, 600))
    caller_left.set()
    assert ended.wait(30)
    assert statuses == [highs.Status.kInterrupt]


@pytest.mark.parametrize("weighted", [False, True])
def test_a_packings_bound_is_true_and_no_weaker_than_counting(weighted):
    for rng in seeded(8):
        sets = [rng.choice(14, rng.integers(3, 5), replace=False) for _ in range(60)]
        system = SetSystem.build(map(str, range(30)), sets)
        weights = rng.uniform(0.5, 1, system.m) if weighted else None
        hurried = best_packing(system, np.ones(system.m, bool), weights, seconds=0)
        best = best_disjoint(zip(system.members(), np.ones(system.m) if weights is None else weights, strict=True))
        assert hurried.value - 1e-9 <= best <= hurried.bound + 1e-9
        assert hurried.bound <= (14 / 3 if weighted else 4)
