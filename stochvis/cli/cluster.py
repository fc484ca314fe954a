"""Running a command's tasks on a Dask cluster."""

import logging
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from stochvis.cli.fingerprint import FINGERPRINT
from stochvis.errors import InputError, quoted
from stochvis.trials.stopping import Stopped, stoppable

T = TypeVar("T")
B = TypeVar("B")

SILENT_SECONDS = 10  # how long a scheduler may take to answer
UNSTAFFED_SECONDS = 10  # how long it may have no workers; one that has died restarts in less


def on_cluster(work: Callable[[B], T], tasks: Sequence[B], scheduler: str) -> Iterator[tuple[int, T]]:
    """Each task's place and result, as they finish."""
    try:
        import distributed
        from distributed.protocol.pickle import dumps
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install stochvis with its extra, as in pip install '.[dask]'."
        ) from None
    name = f"The Dask scheduler at {quoted(scheduler)}"
    with _without_logs():
        try:
            client = distributed.Client(scheduler, timeout=SILENT_SECONDS, set_as_default=False)
        except (OSError, ValueError):
            raise InputError(f"No Dask scheduler answers at {quoted(scheduler)}.") from None
        try:
            yield from _results(client, dumps(work), tasks, name)
        except InputError:
            raise
        except Exception as error:  # Dask has many, and a bare Exception for a client that has lost its scheduler
            if _workers(client) is None:
                raise InputError(f"{name} stopped answering.") from None
            raise InputError(f"The cluster at {quoted(scheduler)} could not finish: {quoted(error, 160)}.") from None
        finally:
            with suppress(OSError):
                client.close(timeout=0.5)


def _results(client: Any, work: bytes, tasks: Sequence[Any], name: str) -> Iterator[tuple[int, Any]]:
    # The two functions inside travel whole, so that a worker needs no stochvis to say that it has another, or none.
    def keep(pickled: bytes) -> bytes:
        return pickled

    def call(ours: str, pickled: bytes, task: Any) -> tuple[str | None, Any]:
        from distributed import get_worker

        try:
            from stochvis.cli import cluster, fingerprint
        except ImportError:
            return get_worker().address, None
        if ours != fingerprint.FINGERPRINT:
            return get_worker().address, None
        return None, cluster.on_worker(pickled, task)

    # A task, not scattered data, so that the scheduler can make it again when a worker is lost.
    shared = client.submit(keep, work, pure=False)
    finished: SimpleQueue[Any] = SimpleQueue()
    futures = [client.submit(call, FINGERPRINT, shared, task, pure=False) for task in tasks]
    places = {future.key: place for place, future in enumerate(futures)}
    for future in futures:
        future.add_done_callback(finished.put)
    for _ in futures:
        future = _next_finished(client, finished, name)
        stranger, result = future.result()
        if stranger:
            raise InputError(
                f"The worker at {quoted(stranger)} does not run the same stochvis code as this command, so its numbers "
                "could differ. Install the same stochvis there, and restart the worker."
            )
        yield places[future.key], result


def _next_finished(client: Any, finished: SimpleQueue[Any], name: str) -> Any:
    staffed = time.monotonic()
    while True:
        try:
            return finished.get(timeout=0.25)
        except Empty:
            workers = _workers(client)
        if workers is None:
            raise InputError(f"{name} stopped answering.")
        if workers:
            staffed = time.monotonic()
        elif time.monotonic() - staffed > UNSTAFFED_SECONDS:
            raise InputError(f"{name} has no workers. Start one with: dask worker ADDRESS")


def _workers(client: Any) -> int | None:
    """How many there are, or None if the scheduler does not answer."""
    try:
        return len(client.nthreads(callback_timeout=SILENT_SECONDS)) if client.status == "running" else None
    except (OSError, RuntimeError, AttributeError):  # the last if the client drops its scheduler meanwhile
        return None


@contextmanager
def _without_logs() -> Iterator[None]:
    """Dask logs a traceback for each thing that we report in a line."""
    before = logging.root.manager.disable
    logging.disable()
    try:
        yield
    finally:
        logging.disable(before)


def on_worker(work: bytes, task: Any) -> Any:
    """Dask cannot stop a task that is running, but marks it as cancelled once its client has gone."""
    from distributed import Reschedule, get_worker

    worker = get_worker()
    record = worker.state.tasks.get(worker.get_current_task())
    try:
        with stoppable(lambda: record is not None and record.state == "cancelled"):
            return _unpickled(work)(task)
    except Stopped:  # should the scheduler want it after all, it is run again
        raise Reschedule from None


@lru_cache(1)
def _unpickled(work: bytes) -> Callable[[Any], Any]:
    from distributed.protocol.pickle import loads

    return loads(work)
