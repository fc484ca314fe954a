"""Long experiments in the background, shared fairly between visitors.

Each job runs a short batch and then goes to the back of one common queue. A job that nobody looks at
pauses, so a closed tab costs nothing.
"""

import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Generic, TypeVar

from stochvis.trials.threads import cores

T = TypeVar("T")

BATCH_SECONDS = 0.15
UNWATCHED_SECONDS = 5

# More threads than cores, so that a few slow integer programs cannot hold up everyone else's batches.
_POOL = ThreadPoolExecutor(cores() + 3, "stochvis-job")


class Job(Generic[T]):
    """``work(trials)`` on consecutive ranges, up to ``lanes`` at a time, with the results joined in order."""

    def __init__(
        self, work: Callable[[range], T], join: Callable[[Sequence[T]], T], target: int, lanes: int = 1
    ) -> None:
        self._work, self._join, self._lanes = work, join, lanes
        self._changed = threading.Condition()
        self._ahead: dict[int, tuple[int, T]] = {}
        self._claimed, self._busy, self._batch, self._watched = 0, 0, 1, 0.0
        self._result: T | None = None
        self._error: Exception | None = None
        self.done, self.target = 0, target

    @property
    def running(self) -> bool:
        return self.done < self.target and self._error is None

    def afresh(self, target: int) -> "Job[T]":
        return Job(self._work, self._join, target, self._lanes)

    def want(self, target: int) -> None:
        with self._changed:
            self.target = target
            self._watch()

    def stop(self) -> None:
        """Batches under way are kept for later, and not shown."""
        with self._changed:
            self.target = self.done

    def result(self, wait: float = 0) -> T | None:
        """The trials so far, after waiting up to ``wait`` seconds for the rest. Raises what the work raised."""
        with self._changed:
            self._watch()
            self._changed.wait_for(lambda: not self.running, wait)
            if self._error:
                raise self._error
            return self._result

    def _watch(self) -> None:
        self._watched = time.monotonic()
        self._carry_on()

    def _carry_on(self) -> None:
        while self.running and self.done in self._ahead:
            self.done, part = self._ahead.pop(self.done)
            self._result = part if self._result is None else self._join([self._result, part])
        self.target = max(self.target, self.done)
        self._changed.notify_all()
        watched = time.monotonic() - self._watched < UNWATCHED_SECONDS
        while watched and self.running and self._busy < self._lanes and self._claimed < self.target:
            trials = range(self._claimed, min(self.target, self._claimed + self._batch))
            self._claimed, self._busy = trials.stop, self._busy + 1
            with suppress(RuntimeError):  # the server is shutting down
                _POOL.submit(self._run, trials)

    def _run(self, trials: range) -> None:
        start = time.monotonic()
        try:
            self._ahead[trials.start] = trials.stop, self._work(trials)
        except Exception as error:
            self._error = error
        with self._changed:
            pace = len(trials) / max(time.monotonic() - start, 1e-6)
            self._batch = max(1, min(8 * self._batch, int(pace * BATCH_SECONDS)))
            self._busy -= 1
            self._carry_on()
