"""Work on other threads, which stops when its caller does. The kernels release the GIL, so threads use every core."""

import os
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from queue import Empty, SimpleQueue
from typing import TypeVar

from stochvis.limits import check_whole
from stochvis.trials.progress import with_progress
from stochvis.trials.stopping import POLL_SECONDS, checkpoint, stoppable

T = TypeVar("T")
B = TypeVar("B")

# Edges drawn per batch: enough to hide Python's overhead, few enough to stay in the cache.
BATCH_WORK = 1_000_000


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def next_in(queue: SimpleQueue[T]) -> T:
    """``queue.get()``, but the wait can be stopped."""
    while True:
        checkpoint()
        try:
            return queue.get(timeout=POLL_SECONDS)
        except Empty:
            continue


def on_threads(work: Callable[[B], T], tasks: Sequence[B], workers: int) -> Iterator[tuple[int, T]]:
    """Each task's place and result, as they finish on new threads."""
    abandoned, pool = threading.Event(), ThreadPoolExecutor(workers, "stochvis")
    finished: SimpleQueue[Future[tuple[int, T]]] = SimpleQueue()

    def run(place: int) -> tuple[int, T]:
        with stoppable(abandoned.is_set):
            return place, work(tasks[place])

    def start(places: range) -> None:
        for place in places:
            pool.submit(run, place).add_done_callback(finished.put)

    # Only a few tasks are queued at a time, so that a million are as quick to start and to stop as ten.
    places, ahead = range(len(tasks)), 4 * workers
    try:
        start(places[:ahead])
        for done in places:
            yield next_in(finished).result()
            start(places[ahead + done :][:1])
    finally:
        abandoned.set()
        pool.shutdown(wait=False, cancel_futures=True)


def on_this_thread(work: Callable[[B], T], tasks: Sequence[B]) -> Iterator[tuple[int, T]]:
    for place, task in enumerate(tasks):
        checkpoint()
        yield place, work(task)


def in_order(finished: Iterable[tuple[int, T]]) -> list[T]:
    results = dict(finished)
    return [results[place] for place in range(len(results))]


def on_own_thread(work: Callable[[], T]) -> T:
    """On a thread that stochvis started, which may be this one. A new one costs as much as a small solve does."""
    if threading.current_thread().name.startswith("stochvis"):
        return work()
    [(_, result)] = on_threads(lambda _: work(), [None], 1)
    return result


def map_batches(
    work: Callable[[range], T], trials: range, size: int, workers: int | None = None, progress: bool = False
) -> list[T]:
    """``work`` on consecutive batches of ``trials``, in order, for a graph of ``size`` vertices and edges."""
    workers = cores() if workers is None else check_whole("workers", workers, 1, 1024)
    step = max(min(8, len(trials) // workers), 1, BATCH_WORK // max(size, 1))
    batches = [trials[first : first + step] for first in range(0, len(trials), step)]
    results = on_threads(work, batches, workers) if workers > 1 and len(batches) > 1 else on_this_thread(work, batches)
    return in_order(with_progress(results, len(batches)) if progress else results)
