"""Freeing what a visitor leaves behind. An idle server would keep it: only new objects set off the collector."""

import asyncio
import gc
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from stochvis.cached import forget_visitors
from stochvis.ui.unpromised import end_session, unexpired_sessions

LOOK_SECONDS = 1
# A collection holds up everyone for about a tenth of a second, so those who leave within this time share one.
COLLECT_SECONDS = 30


async def _tidy() -> None:
    sessions: set[object] = set()
    collected, has_garbage = -float("inf"), False
    while True:
        await asyncio.sleep(LOOK_SECONDS)
        if has_garbage and time.monotonic() - collected >= COLLECT_SECONDS:
            forget_visitors()
            gc.collect()
            collected, has_garbage = time.monotonic(), False
        expired = sessions - (sessions := unexpired_sessions())
        while expired:
            end_session(expired.pop())
            has_garbage = True


@asynccontextmanager
async def tidying() -> AsyncIterator[None]:
    task = asyncio.create_task(_tidy())
    yield
    task.cancel()
