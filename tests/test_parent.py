"""No child outlives its parent, whatever it is doing and however the parent ends."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGKILL") if hasattr(signal, name)]

# Each child leaves the file `busy` once it is in the midst of work that would take hours.
WORK = """
import signal, time
from pathlib import Path

if hasattr(signal, "SIGHUP"):
    signal.signal(signal.SIGHUP, signal.SIG_DFL)  # under nohup it would be ignored

def solve():
    import numpy as np
    from scipy.sparse import csc_matrix
    from stochvis.solver import branching, highs

    highs._interrupt_if_stopped = lambda _: Path("busy").touch()  # HiGHS calls this as it solves
    rng, rows, sets = np.random.default_rng(1), 1_000, 20_000
    matrix = csc_matrix((np.ones(4 * sets), (rng.integers(rows, size=4 * sets), np.arange(4 * sets) // 4)))
    branching.branch(highs.Columns.of(matrix, 1 + rng.random(sets)), np.ones(rows), 0, 0, 1e5, None)

def linger():
    Path("busy").touch()
    time.sleep(1e5)

class SlowToArrive:
    def __reduce__(self):
        return linger, ()
"""
IN_A_CHILD = "import work; from stochvis.solver.processes import in_process; in_process(work.{})"
RESTARTING = """
import work
from stochvis.cli import restart
restart.CAN_REPLACE_ITSELF = False
restart.fix_the_order_of_sets()
work.linger()
"""
WARMING = """
import threading, psutil, work
from stochvis.cli import warming
warming.matching_kernels = work.linger
threading.Thread(target=warming._warm_kernels).start()
while not psutil.Process().children():
    work.time.sleep(0.01)
work.linger()
"""


def until(is_so):
    end = time.monotonic() + 120
    while not is_so():
        assert time.monotonic() < end
        time.sleep(0.02)


def has_ended(process):
    """In a container, there may be nobody to take an orphan's exit status."""
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


@pytest.mark.parametrize(
    ("program", "ending"),
    [
        *(pytest.param(IN_A_CHILD.format("solve"), each, id=f"solving-{each.name}") for each in SIGNALS),
        pytest.param(IN_A_CHILD.format("SlowToArrive()"), SIGNALS[-1], id="importing"),
        pytest.param(RESTARTING, SIGNALS[-1], id="restarted-as-on-windows"),
        pytest.param(WARMING, SIGNALS[-1], id="compiling"),
    ],
)
def test_a_busy_child_ends_with_its_parent(program, ending, tmp_path):
    (tmp_path / "work.py").write_text(WORK, "utf-8")
    environment = os.environ | {"PYTHONHASHSEED": "", "NUMBA_CACHE_DIR": str(tmp_path / "kernels")}
    parent, children = subprocess.Popen([sys.executable, "-c", program], cwd=tmp_path, env=environment), []
    try:
        until((tmp_path / "busy").exists)
        children = psutil.Process(parent.pid).children(recursive=True)
        assert children
        parent.send_signal(ending)
        parent.wait(120)
        until(lambda: all(map(has_ended, children)))
    finally:
        for each in (parent, *children):
            with suppress(psutil.NoSuchProcess):
                each.kill()
