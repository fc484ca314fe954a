import threading
from itertools import chain

import pytest

from stochvis import InputError
from stochvis.trials import jobs
from stochvis.trials.jobs import Job


def joined(parts):
    return list(chain.from_iterable(parts))


def test_results_come_in_order_and_are_never_redone():
    seen = []
    job = Job(lambda trials: seen.extend(trials) or list(trials), joined, 500, lanes=3)
    assert job.result(wait=30) == list(range(500))
    job.want(501)
    assert job.result(wait=30) == sorted(seen) == list(range(501))


def test_a_stopped_job_keeps_its_partial_result_and_can_go_on():
    reached, gate = threading.Event(), threading.Event()

    def work(trials):
        if trials.start:
            reached.set()
            gate.wait(30)
        return list(trials)

    job = Job(work, joined, 100)
    job.result()
    reached.wait(30)
    job.stop()
    gate.set()
    assert (job.result(wait=30), job.running) == ([0], False)
    job.want(100)
    assert job.result(wait=30) == list(range(100))


def test_nothing_runs_for_a_visitor_who_has_left(monkeypatch):
    monkeypatch.setattr(jobs, "UNWATCHED_SECONDS", -1)
    assert Job(list, joined, 10).result(wait=0.05) is None


def test_an_error_reaches_the_page():
    def work(trials):
        raise InputError("too large")

    with pytest.raises(InputError, match="too large"):
        Job(work, joined, 10).result(wait=30)
