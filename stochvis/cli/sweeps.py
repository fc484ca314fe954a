"""Running a command's trials: on this machine's cores or on a Dask cluster, with a progress line."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from stochvis.cli.cluster import on_cluster
from stochvis.trials.progress import with_progress
from stochvis.trials.threads import cores, on_threads

T = TypeVar("T")
B = TypeVar("B")


def finished(work: Callable[[B], T], tasks: Sequence[B], scheduler: str | None) -> Iterator[tuple[int, T]]:
    """Each task's place and result, as they finish. A result depends on its task alone, wherever it runs."""
    results = on_cluster(work, tasks, scheduler) if scheduler else on_threads(work, tasks, cores())
    return with_progress(results, len(tasks))
