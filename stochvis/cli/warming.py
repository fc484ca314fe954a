"""Doing the app's slow first steps before a visitor waits for them.

The kernels are compiled in a child process, which leaves them in Numba's disk cache. A thread of the server would
hold Numba's lock, and so stall even the kernels that are cached.
"""

import gc
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from stochvis.parent import follow_parent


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
    stochvis.run(ring.with_p([0.1, 0.2, 0.3, 0.4, 0.5]), ties="likeliest")
    pool = generate(POPULATIONS["saidman"], 12, 1, rng)
    stochvis.clear(pool)
    stochvis.pack(["abc", "cde", "efa"])
    shortfall(ring, STRATEGIES["adaptive"], 2, range(1))
    stochvis.best(FAMILIES["grid"].generate(rows=3, columns=3), 3)  # large enough for its table to grow
    generated(pool, 3, 3, np.full(pool.m, 0.5), np.ones(pool.m), 1.0, (), rng, 60.0, True)


def _warm_kernels() -> None:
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


def prepare(start_page: Path) -> None:
    """While the browser starts: the start page first, and then what the other pages will want."""
    # Imports and scenes make many objects and little garbage, and each collection holds up every visitor.
    gc.set_threshold(50_000)
    import_module("stochvis.classroom.opening")
    import_module("stochvis.classroom.lessons.lesson").built_in()
    import_module("stochvis.ui.shell")
    from stochvis.generators.gallery import GALLERY, exhibit
    from stochvis.generators.growing import GROWING, SIZES, grown
    from stochvis.ui.serving.fonts import lighten

    time.sleep(1.5)  # let the first page through
    threading.Thread(target=lighten, args=(start_page,), daemon=True).start()
    _warm_kernels()
    import_module("stochvis.view.charts.figure")
    for name in GALLERY:
        exhibit(name)
    time.sleep(20)  # the Size view's graphs can wait until the first pages have been read
    for size in SIZES:
        _ = grown(next(iter(GROWING)), size).incidence


if __name__ == "__main__":
    follow_parent()
    if hasattr(os, "nice"):
        os.nice(19)
    matching_kernels()
    print(flush=True)
    other_kernels()
