"""Compiling every kernel before it is wanted, in a process of its own that leaves the results in Numba's disk cache.

On a thread of the server it would hold Numba's lock, and so stall even the kernels that are cached.
"""

import os
import subprocess
import sys
import threading
from contextlib import suppress


def matching_kernels() -> None:
    from stochvis.matching.estimates import quick_estimate
    from stochvis.matching.graph import Graph
    from stochvis.matching.play import run

    path = Graph.of_pairs(["ab", "bc", "cd"])
    run(path)
    quick_estimate(path)


def other_kernels() -> None:
    import numpy as np

    import stochvis
    from stochvis.generators.families import FAMILIES
    from stochvis.kidney.generated import generated
    from stochvis.kidney.generators import POPULATIONS, generate
    from stochvis.matching.best.shortfall import shortfall
    from stochvis.matching.strategies import STRATEGIES

    ring, rng = stochvis.Graph.of_pairs(["ab", "bc", "cd", "de", "ea"]), np.random.default_rng(1)
    stochvis.compare(ring, rounds=2, trials=1)
    pool = generate(POPULATIONS["saidman"], 12, 1, rng)
    stochvis.clear(pool)
    stochvis.pack(["abc", "cde", "efa"])
    shortfall(ring, STRATEGIES["adaptive"], 2, range(1))
    stochvis.best(FAMILIES["grid"].generate(rows=3, columns=3), 3)  # large enough for its table to grow
    generated(pool, 3, 3, np.full(pool.m, 0.5), np.ones(pool.m), 1.0, (), rng, 60.0, True)


def warm_up() -> None:
    """Returns once the child has the matching kernels on disk and this process has loaded them."""
    command, pipe = [sys.executable, "-m", __name__], subprocess.PIPE
    low_priority = getattr(subprocess, "IDLE_PRIORITY_CLASS", 0)  # on Windows; elsewhere it lowers its own
    with suppress(OSError):  # then each kernel is compiled when it is first wanted
        child = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, creationflags=low_priority
        )
        threading.Thread(target=child.wait, daemon=True).start()
        assert child.stdout
        child.stdout.readline()
    matching_kernels()


def _end_with_the_parent() -> None:
    os.read(0, 1)
    os._exit(0)


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(19)
    threading.Thread(target=_end_with_the_parent, daemon=True).start()
    matching_kernels()
    print(flush=True)
    other_kernels()
