"""Saying how far long work has come: in a notebook as a bar, and elsewhere on standard error."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from typing import Any, TypeVar

from stochvis.trials.stopping import watched

T = TypeVar("T")


class _Meter:
    """Work that ends within a moment says nothing."""

    def __init__(self) -> None:
        ipython = sys.modules.get("IPython")
        self._display = ipython.display.display if ipython and hasattr(ipython.get_ipython(), "kernel") else None
        self._terminal = sys.stderr.isatty()
        self._pause = 1 if self._display or self._terminal else 5
        self._bar: Any = None
        self._start = self._shown = time.monotonic()
        self._share: float | None = None

    def advance(self, share: float | None = None) -> None:
        """Without a ``share`` that is done, it tells the time so far."""
        now, self._share = time.monotonic(), share
        if now - self._shown <= self._pause or share == 1:
            return
        self._shown, spent = now, now - self._start
        words, value = f"Working, {spent:,.0f} s so far", ""
        if share:
            words, value = f"{share:4.0%} done, about {spent / share - spent:,.0f} s left", f' value="{share:.3f}"'
        if not self._display:
            print(f"{words}   ", end="\r" if self._terminal else "\n", file=sys.stderr, flush=True)
            return
        output = {"text/plain": words, "text/html": f"<progress{value}></progress> {words}"}
        if self._bar:
            self._bar.update(output, raw=True)
        else:
            self._bar = self._display(output, raw=True, display_id=True)

    def close(self) -> None:
        if self._bar:  # a saved notebook should keep only the result
            self._bar.update({"text/plain": "", "text/html": ""}, raw=True)
        elif self._shown > self._start and self._share == 1:
            print("100% done".ljust(40), file=sys.stderr)
        elif self._shown > self._start and self._terminal:
            print(file=sys.stderr)


def with_progress(results: Iterable[T], total: int) -> Iterator[T]:
    """The same results, of which there are ``total``."""
    with closing(_Meter()) as meter:
        for done, result in enumerate(results, 1):
            yield result
            meter.advance(done / total)


@contextmanager
def time_so_far() -> Iterator[None]:
    """For a search, which cannot tell how much is left."""
    with closing(_Meter()) as meter, watched(meter.advance):
        yield
