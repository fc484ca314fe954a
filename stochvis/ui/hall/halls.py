"""The classes that this server is holding. One that nobody is in rests on the disk until it is wanted."""

import asyncio
import secrets
import threading
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import TYPE_CHECKING

from stochvis.classroom.hall import journal
from stochvis.classroom.hall.journal import Journal
from stochvis.errors import InputError
from stochvis.ui.hall.lines import Refused

if TYPE_CHECKING:
    from stochvis.ui.hall.hall import Hall

MOST_CLASSES = 20
TICK_SECONDS, TIDY_SECONDS = 0.25, 3600

UNKNOWN = Refused("unknown", "There is no class with this code. Check it against the screen.")


def _restored(code: str) -> "Hall":
    # Only now, since they are slow to import.
    from stochvis.formats.documents import shaped_like
    from stochvis.ui.hall.hall import Hall

    try:
        with shaped_like("class's file"):
            return Hall(*Journal.read(code))
    except OSError:
        raise UNKNOWN from None


def _prepare_the_lecture() -> None:
    from stochvis.classroom.hall.live_class import LECTURE
    from stochvis.classroom.hall.presentation import presentation
    from stochvis.classroom.lessons.lesson import built_in

    for name in filter(built_in().__contains__, LECTURE):
        presentation(built_in()[name].text)


class Halls:
    def __init__(self) -> None:
        self._held: dict[str, Hall] = {}
        self._opening = asyncio.Lock()

    def _make_room(self) -> None:
        if len(self._held) >= MOST_CLASSES:
            self._let_rest()
        if len(self._held) >= MOST_CLASSES:
            raise Refused("busy", f"This server is holding {MOST_CLASSES} classes, which is the limit. Try later.")

    def _let_rest(self) -> None:
        self._held = {code: hall for code, hall in self._held.items() if not hall.is_empty}

    def start(self) -> tuple[str, str]:
        """A new class's code, and the key that steers it."""
        self._make_room()
        key = secrets.token_urlsafe(24)
        threading.Thread(target=_prepare_the_lecture, daemon=True).start()  # while the students join
        return Journal.start(key).code, key

    async def find(self, code: str) -> "Hall":
        """Connect to it before the next wait, or it may be let rest."""
        if not journal.is_kept(code) and code not in self._held:
            raise UNKNOWN
        if code not in self._held:
            async with self._opening:
                if code not in self._held:
                    self._make_room()
                    self._held[code] = await asyncio.to_thread(_restored, code)
        return self._held[code]

    def delete(self, hall: "Hall") -> None:
        try:
            hall.journal.delete()
        except OSError as error:
            raise InputError(f"The class's file cannot be deleted: {error.strerror}.") from None
        self._held.pop(hall.journal.code, None)
        for lines in (hall.projectors, *hall.phones.values()):
            for line in lines:
                line.cut(Refused("deleted", "This class has ended."))

    async def _tend(self) -> None:
        tidied = -float("inf")
        while True:
            if time.monotonic() - tidied > TIDY_SECONDS:
                self._let_rest()
                journal.forget_the_old()
                tidied = time.monotonic()
            await asyncio.sleep(TICK_SECONDS)
            for hall in self._held.values():
                hall.tick()

    @asynccontextmanager
    async def tended(self) -> AsyncIterator[None]:
        """For as long as the server runs."""
        task = asyncio.create_task(self._tend())
        yield
        task.cancel()
