"""Batches of trials on a thread pool. The kernels release the GIL, so threads use every core."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from stochvis.limits import check_whole

T = TypeVar("T")

# Edges drawn per batch: enough to hide Python's overhead, few enough to stay in the cache.
BATCH_WORK = 1_000_000


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def map_batches(work: Callable[[range], T], trials: range, size: int, workers: int | None = None) -> list[T]:
    """``work`` on consecutive batches of ``trials``, in order, for a graph of ``size`` vertices and edges."""
    workers = cores() if workers is None else check_whole("workers", workers, 1, 1024)
    step = max(min(8, len(trials) // workers), 1, BATCH_WORK // max(size, 1))
    batches = [trials[first : first + step] for first in range(0, len(trials), step)]
    if workers == 1 or len(batches) <= 1:
        return [work(batch) for batch in batches]
    with ThreadPoolExecutor(workers) as pool:
        return list(pool.map(work, batches))
