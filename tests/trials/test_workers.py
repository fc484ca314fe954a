import threading
from functools import partial
from queue import SimpleQueue

import pytest

from stochvis.trials import workers
from stochvis.trials.workers import Visitor, Workers


@pytest.fixture
def gate():
    yield (event := threading.Event())
    event.set()


def holders(pool):
    return [turn.visitor for turn in pool._running]


def test_one_visitor_never_holds_every_worker(gate, monkeypatch):
    monkeypatch.setattr(workers, "SLOW_SECONDS", float("inf"))
    pool, greedy, other, third = Workers(3), Visitor(), Visitor(), Visitor()
    for visitor in [greedy] * 10 + [other, third]:
        pool.submit(visitor, gate.wait)
    assert holders(pool) == [greedy, greedy, other]

    monkeypatch.setattr(workers, "SLOW_SECONDS", 0)
    pool.dispatch()
    assert holders(pool) == [greedy, greedy, other, third], "slow batches keep nobody out"


def test_whoever_holds_the_fewest_goes_next(gate, monkeypatch):
    monkeypatch.setattr(workers, "SLOW_SECONDS", float("inf"))
    pool, greedy, brief, late = Workers(3), Visitor(), Visitor(), Visitor()
    release, order = threading.Event(), SimpleQueue()
    for visitor, run in [
        (greedy, gate.wait),
        (greedy, gate.wait),
        (brief, release.wait),
        (greedy, partial(order.put, "greedy")),
        (late, partial(order.put, "late")),
    ]:
        pool.submit(visitor, run)
    release.set()
    assert order.get(timeout=30) == "late"
    gate.set()
    assert order.get(timeout=30) == "greedy"
