"""A server's budget of memory for large graphs and pools. Outside the app there is none.

Each is counted at what it may take on a page, from when its size is first known until nothing refers to it.
"""

import gc
import math
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from stochvis.errors import PastLimit

# About what reading a vertex and an edge takes at its peak, which is more than their run and scene do.
VERTEX_BYTES, EDGE_BYTES = 300, 200

# Anything smaller is never counted or refused, so that the room goes on.
SMALL = 100_000 * EDGE_BYTES

_UNCOUNTED = ContextVar("uncounted", default=False)


class Budget:
    def __init__(self, most: float = math.inf) -> None:
        self.most = most
        self._held: dict[int, float] = {}  # by the id of an array
        self._reserved: dict[threading.Thread, float] = {}  # for what each is still reading or generating
        self._lock = threading.RLock()

    def reserve(self, vertices: float, edges: float) -> None:
        """Before the work, so that what does not fit is refused quickly. It lapses with the thread."""
        if needed := self._cost(vertices, edges):
            with self._lock:
                thread = threading.current_thread()
                self._reserved[thread] = self._granted(max(needed, self._reserved.pop(thread, 0)))

    def hold(self, array: object, vertices: int, edges: int) -> None:
        """For as long as ``array`` lives, in place of what this thread had reserved."""
        with self._lock:
            self._reserved.pop(threading.current_thread(), None)
            if needed := self._cost(vertices, edges):
                self._held[id(array)] = self._granted(needed)
                weakref.finalize(array, self._held.pop, id(array))

    def _cost(self, vertices: float, edges: float) -> float:
        cost = VERTEX_BYTES * vertices + EDGE_BYTES * edges
        return 0 if cost < SMALL or self.most == math.inf or _UNCOUNTED.get() else cost

    def _free(self) -> float:
        self._reserved = {thread: each for thread, each in self._reserved.items() if thread.is_alive()}
        return self.most - sum([*self._held.values()]) - sum(self._reserved.values())

    def _granted(self, needed: float) -> float:
        if needed > self._free():
            gc.collect()  # a closed session lives on in cycles
        if needed > (free := self._free()):
            raise PastLimit(
                f"This needs about {needed / 1e6:,.0f} MB, and the server has {free / 1e6:,.0f} MB left of its "
                f"{self.most / 1e9:g} GB for large graphs and pools. Use a smaller one, remove a large one from your "
                "list, or try again later."
            )
        return needed


BUDGET = Budget()


@contextmanager
def uncounted() -> Iterator[None]:
    """For what is made once for all visitors, and for a working copy of what is counted already."""
    token = _UNCOUNTED.set(True)
    try:
        yield
    finally:
        _UNCOUNTED.reset(token)
