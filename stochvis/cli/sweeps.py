"""Running a command's trials: on this machine's cores or on a Dask cluster, with a progress line."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from typing import TypeVar

from stochvis.errors import InputError, quoted
from stochvis.trials.threads import cores

T = TypeVar("T")
B = TypeVar("B")


def batches(trials: int, size: int) -> list[range]:
    return [range(first, min(trials, first + size)) for first in range(0, trials, size)]


def finished(
    work: Callable[[B], T], tasks: Sequence[B], scheduler: str | None, threads: int | None = None
) -> Iterator[tuple[int, T]]:
    """Each task's place and result, as they finish. A result depends on its task alone, wherever it runs."""
    results = _on_cluster(work, tasks, scheduler) if scheduler else _on_threads(work, tasks, threads or cores())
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


def _on_threads(work: Callable[[B], T], tasks: Sequence[B], threads: int) -> Iterator[tuple[int, T]]:
    pool = ThreadPoolExecutor(threads)
    try:
        places = {pool.submit(work, task): place for place, task in enumerate(tasks)}
        for future in as_completed(places):
            yield places[future], future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _on_cluster(work: Callable[[B], T], tasks: Sequence[B], scheduler: str) -> Iterator[tuple[int, T]]:
    try:
        import distributed
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install stochvis with its extra, as in pip install '.[dask]'."
        ) from None
    try:
        client = distributed.Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError):
        raise InputError(f"No Dask scheduler answers at {quoted(scheduler)}.") from None
    with client:
        # A task, not scattered data, so that the scheduler can make it again when a worker is lost.
        shared = client.submit(_first, [work], pure=False)
        futures = [client.submit(_call, shared, task, pure=False) for task in tasks]
        places = {future.key: place for place, future in enumerate(futures)}
        try:
            for future in distributed.as_completed(futures, loop=client.loop):
                yield places[future.key], future.result()
        except (OSError, distributed.KilledWorker, distributed.CancelledError, ImportError) as error:
            raise InputError(f"The cluster at {quoted(scheduler)} could not finish: {quoted(error, 160)}.") from None


def _first(items: list[T]) -> T:
    return items[0]


def _call(work: Callable[[B], T], task: B) -> T:
    return work(task)
