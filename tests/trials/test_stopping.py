"""Each kind of long work stops part of the way through, and pausing for a checkpoint changes no result."""

import threading
from itertools import count

import numpy as np
import pytest
from helpers import seeded, work_until_stopped

from stochvis import omniscient
from stochvis.generators.gallery import exhibit
from stochvis.kidney import cycles
from stochvis.kidney.generators import POPULATIONS, generate
from stochvis.matching.compare import compare
from stochvis.matching.strategies import STRATEGIES
from stochvis.packing import structures
from stochvis.packing.sets import SetSystem
from stochvis.trials.stopping import Stopped, checkpoint, stoppable
from stochvis.trials.threads import on_threads


def list_cycles(rng):
    return cycles.short_cycles(generate(POPULATIONS["saidman"], 25, 2, rng), 4, 10**6).tolist()


def search(rng):
    system = SetSystem.build(map(str, range(30)), [rng.choice(30, 3, replace=False) for _ in range(60)])
    return structures.local_search(system, np.ones(system.m, bool), 4).tolist()


def pause_at_every_step(monkeypatch):
    monkeypatch.setattr(cycles, "STEPS_AT_ONCE", 1)
    monkeypatch.setattr(structures, "STEPS_AT_ONCE", 1)


@pytest.mark.parametrize("work", [list_cycles, search])
def test_pauses_change_nothing(monkeypatch, work):
    unbroken = [work(rng) for rng in seeded(8)]
    pause_at_every_step(monkeypatch)
    assert [work(rng) for rng in seeded(8)] == unbroken


LONG = {
    "cycles": lambda: list_cycles(np.random.default_rng(0)),
    "structures": lambda: search(np.random.default_rng(0)),
    "trials": lambda: compare(exhibit("karate"), {"adaptive": STRATEGIES["adaptive"]}, 1, 1, range(100)),
    "one long trial": lambda: compare(exhibit("karate"), {"edcs": STRATEGIES["edcs"]}, 100, 1, range(1)),
    "samples": lambda: omniscient(exhibit("karate"), 10**6, workers=1),
    "samples on threads": lambda: omniscient(exhibit("karate"), 10**6, workers=2),
}


@pytest.mark.parametrize("name", LONG)
def test_long_work_stops_midway(monkeypatch, name):
    pause_at_every_step(monkeypatch)
    checkpoints = count()
    with pytest.raises(Stopped), stoppable(lambda: next(checkpoints) == 30):
        LONG[name]()
    checkpoint()  # the stop ended with its block


def test_threads_stop_with_their_caller_and_start_no_more_tasks():
    started, inside, stopped = [], threading.Event(), threading.Event()

    def endless(task):
        started.append(task)
        work_until_stopped(inside, stopped)

    with pytest.raises(Stopped), stoppable(inside.is_set):
        list(on_threads(endless, range(10**9), 1))
    assert stopped.wait(30)
    assert started == [0]
