"""Saying how far long work has come: in a notebook as a bar, and elsewhere on standard error."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

T = TypeVar("T")


class _Line:
    def __init__(self) -> None:
        self._terminal = sys.stderr.isatty()
        self.seconds = 1 if self._terminal else 5

    def show(self, share: float, words: str) -> None:
        print(f"{words}   ", end="\r" if self._terminal else "\n", file=sys.stderr, flush=True)

    def close(self, finished: bool) -> None:
        if finished:
            print("100% done".ljust(40), file=sys.stderr)


class _Bar:
    """One output that is rewritten, and emptied at the end, so that a saved notebook keeps only the result."""

    seconds = 0.5

    def __init__(self, display: Any) -> None:
        self._display, self._handle = display, None

    def show(self, share: float, words: str) -> None:
        bundle = {"text/plain": words, "text/html": f'<progress value="{share:.3f}"></progress> {words}'}
        if self._handle:
            self._handle.update(bundle, raw=True)
        else:
            self._handle = self._display(bundle, raw=True, display_id=True)

    def close(self, finished: bool) -> None:
        if self._handle:
            self._handle.update({"text/plain": "", "text/html": ""}, raw=True)


def _meter() -> _Line | _Bar:
    ipython = sys.modules.get("IPython")
    return _Bar(ipython.display.display) if ipython and hasattr(ipython.get_ipython(), "kernel") else _Line()


def with_progress(results: Iterable[T], total: int) -> Iterator[T]:
    """The same results. Work that ends within a moment says nothing."""
    meter, done = _meter(), 0
    shown = start = time.monotonic()
    try:
        for done, result in enumerate(results, 1):
            yield result
            if (now := time.monotonic()) - shown > meter.seconds and done < total:
                shown, left = now, (now - start) * (total / done - 1)
                meter.show(done / total, f"{done / total:4.0%} done, about {left:,.0f} s left")
    finally:
        if shown > start:
            meter.close(finished=done == total)
