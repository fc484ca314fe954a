"""Running a command's trials: on this machine's cores or on a Dask cluster, with a progress line."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from stochvis.cli.cluster import on_cluster
from stochvis.trials.threads import cores, on_threads

T = TypeVar("T")
B = TypeVar("B")


def batches(trials: int, size: int) -> list[range]:
    return [range(first, min(trials, first + size)) for first in range(0, trials, size)]


def finished(
    work: Callable[[B], T], tasks: Sequence[B], scheduler: str | None, threads: int | None = None
) -> Iterator[tuple[int, T]]:
    """Each task's place and result, as they finish. A result depends on its task alone, wherever it runs."""
    results = on_cluster(work, tasks, scheduler) if scheduler else on_threads(work, tasks, threads or cores())
    shown = start = time.monotonic()
    for done, result in enumerate(results, 1):
        yield result
        now = time.monotonic()
        if now - shown > (1 if sys.stderr.isatty() else 5):
            shown = now
            left = (now - start) * (len(tasks) / done - 1)
            print(
                f"{done / len(tasks):4.0%} done, about {left:,.0f} s left   ",
                end="\r" if sys.stderr.isatty() else "\n",
                file=sys.stderr,
                flush=True,
            )
    if shown > start:
        print("100% done".ljust(40), file=sys.stderr)


def in_order(work: Callable[[B], T], tasks: Sequence[B], scheduler: str | None, threads: int | None = None) -> list[T]:
    results = dict(finished(work, tasks, scheduler, threads))
    return [results[place] for place in range(len(tasks))]
