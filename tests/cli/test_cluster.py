import logging
import shutil
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path
from unittest.mock import AsyncMock

import own_strategies
import pytest
from helpers import work_until_stopped

import stochvis
from stochvis import InputError
from stochvis.cli import cluster, fingerprint
from stochvis.kidney.experiment import Experiment

PATIENCE = 120  # seconds, which only a failing test waits out

distributed = pytest.importorskip("distributed")


@pytest.fixture
def dask():
    """A scheduler and a worker on threads of this process, over the loopback."""
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        processes=False,
        protocol="tcp",
        host="127.0.0.1",
        dashboard_address=None,
        silence_logs=logging.CRITICAL,
    ) as local:
        yield local


def test_a_worker_needs_no_copy_of_a_strategys_file(dask, command, tmp_path):
    shutil.copy(own_strategies.__file__, file := tmp_path / "mine.py")
    words = ("compare", "florentine", "--trials", 4, "--strategy", f"{file}:greedy")
    assert command(*words, "--scheduler", dask.scheduler_address) == command(*words)


def test_a_risk_needs_no_failure_rate_on_a_worker(dask, command):
    words = ("kidney", "experiment", "--pairs", 12, "--trials", 2, "--risk", "pra", "--replan", "--most-tests", 2)
    assert command(*words, "--scheduler", dask.scheduler_address) == command(*words)


def test_the_numbers_are_the_same_when_a_worker_is_lost_and_a_new_process_goes_on(dask, command, monkeypatch, tmp_path):
    pools = ("--pairs", 30, "--altruists", 1, "--chain-cap", 2, "--failure", 0.3, 0.6)
    sweep = ("kidney", "experiment", *pools, "--rounds", 2, "--trials", 3)
    comparison = ("compare", "karate", "--strategy", "adaptive", "--trials", 300)
    expected, address = [command(*sweep), command(*comparison)], dask.scheduler_address
    real, turns, inside, freed = Experiment.outcome, count(), threading.Event(), threading.Event()

    def outcome(setup, task):  # on the first worker only
        return real(setup, task) if next(turns) < 2 else work_until_stopped(inside, freed)

    def replace_the_worker():
        assert inside.wait(PATIENCE)
        dask.sync(dask.scheduler.remove_worker, dask.workers[0].address, stimulus_id="lost")
        worker = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--host", "127.0.0.1"]
        return subprocess.Popen([*worker, "--no-nanny", "--no-dashboard", "--nthreads", "1"])

    monkeypatch.setattr(Experiment, "outcome", outcome)
    monkeypatch.setattr(cluster, "UNSTAFFED_SECONDS", PATIENCE)
    with ThreadPoolExecutor() as meanwhile:
        replacement = meanwhile.submit(replace_the_worker)
        try:
            swept = command(*sweep, "--scheduler", address, "--out", tmp_path / "trials.jsonl")
            assert [swept, command(*comparison, "--scheduler", address)] == expected
        finally:
            freed.set()
            replacement.result().kill()
            replacement.result().wait()


def compare_on(dask):
    return "compare", "karate", "--trials", 2, "--scheduler", dask.scheduler_address


def test_a_scheduler_without_workers_is_one_line(dask, refusal, monkeypatch):
    monkeypatch.setattr(cluster, "UNSTAFFED_SECONDS", 0)
    dask.scale(0)
    dask.sync(dask._correct_state)
    assert "has no workers" in refusal(*compare_on(dask))


@pytest.mark.parametrize("worker_has", ["other code", "no stochvis"])
def test_a_worker_with_other_code_is_one_line(dask, refusal, monkeypatch, worker_has):
    if worker_has == "other code":
        monkeypatch.setattr(fingerprint, "FINGERPRINT", "another")
    else:
        monkeypatch.delattr(stochvis.cli, "fingerprint")
        monkeypatch.setitem(sys.modules, "stochvis.cli.fingerprint", None)
    line = refusal(*compare_on(dask))
    assert "does not run the same stochvis" in line
    assert dask.workers[0].address in line


def test_the_fingerprint_follows_the_code_and_not_how_it_was_installed(tmp_path):
    copy = shutil.copytree(Path(stochvis.__file__).parent, tmp_path / "copy", ignore=shutil.ignore_patterns("__pyc*"))
    (copy / "_app").mkdir(exist_ok=True)
    (copy / "_app" / "app.py").touch()
    (file := copy / "limits.py").write_bytes(file.read_text(encoding="utf-8").replace("\n", "\r\n").encode())
    assert fingerprint.fingerprint(copy) == fingerprint.FINGERPRINT
    file.write_bytes(file.read_bytes().replace(b"200_000", b"300_000"))
    assert fingerprint.fingerprint(copy) != fingerprint.FINGERPRINT


@pytest.fixture
def endless(monkeypatch):
    """On the worker, task 0 ends once task 1 has begun, and task 1 goes on until it is stopped."""
    inside, freed = threading.Event(), threading.Event()

    def work(task):
        if task == 0:
            return inside.wait(30)
        work_until_stopped(inside, freed)

    monkeypatch.setattr(cluster, "_unpickled", lambda _: work)
    yield freed
    freed.set()


def test_a_command_that_is_stopped_frees_the_workers(dask, endless):
    results = cluster.on_cluster(str, [0, 1], dask.scheduler_address)
    assert next(results) == (0, True)
    results.close()
    assert endless.wait(30)


def test_a_scheduler_that_dies_is_one_line(dask, endless, capfd):
    results = cluster.on_cluster(str, [0, 1], dask.scheduler_address)
    next(results)
    dask.sync(dask.scheduler.close)
    dask.scheduler_comm = AsyncMock()  # or the cluster would wait for it while closing
    with pytest.raises(InputError, match="stopped answering"):
        next(results)
    assert "Traceback" not in capfd.readouterr().err
