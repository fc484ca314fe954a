"""The socket to one phone or projector."""

import asyncio
import json
import time
from collections.abc import Callable
from typing import Any, NamedTuple

from starlette.websockets import WebSocket, WebSocketDisconnect

HELLO_SECONDS = 20


class Allowance(NamedTuple):
    """What a browser may send: messages of up to ``size`` bytes, ``rate`` of them a second after a first ``burst``."""

    size: int
    rate: int
    burst: int


PHONE = Allowance(size=20_000, rate=5, burst=20)
# A lesson of the lecturer's own comes in one message, and a clicker may be held down.
PROJECTOR = Allowance(size=500_000, rate=40, burst=80)


class Refused(Exception):
    """It ends a line. The browser goes by ``why``, and shows the ``words``."""

    def __init__(self, why: str, words: str) -> None:
        self.why, self.words = why, words


class Line:
    """It sends only the latest state, so a slow phone holds up nobody and is never behind for long."""

    def __init__(self, socket: WebSocket, allowance: Allowance) -> None:
        self._socket, self._allowance = socket, allowance
        self._credit, self._heard = float(allowance.burst), time.monotonic()
        self._stale, self._remarks = asyncio.Event(), dict[str, str]()
        self._refusal: Refused | None = None

    async def hello(self) -> dict[str, Any]:
        try:
            return await asyncio.wait_for(self.message(), HELLO_SECONDS)
        except TimeoutError:
            raise WebSocketDisconnect from None

    async def message(self) -> dict[str, Any]:
        """The next that is not a ping."""
        while (message := await self._received()).get("do") == "ping":
            self.remark("pong", True)
        return message

    async def _received(self) -> dict[str, Any]:
        event = await self._socket.receive()
        if event["type"] == "websocket.disconnect":
            raise WebSocketDisconnect
        size, rate, burst = self._allowance
        now, text = time.monotonic(), event.get("text") or ""
        self._credit, self._heard = min(burst, self._credit + rate * (now - self._heard)) - 1, now
        if self._credit < 0:
            raise Refused("limit", f"This browser sent more than {rate} messages a second, which is the limit.")
        if len(text) > size or len(text.encode()) > size:
            raise Refused("limit", f"This browser sent a message of over {size // 1000} kB, which is the limit.")
        try:
            if isinstance(message := json.loads(text), dict):
                return message
        except (ValueError, RecursionError):
            pass
        raise Refused("limit", "This browser sent something that is no message of a class.")

    def wake(self) -> None:
        self._stale.set()

    def remark(self, name: str, value: object) -> None:
        """Something to say once, which is no part of the state."""
        self._remarks[name] = json.dumps(value)
        self.wake()

    def cut(self, refusal: Refused) -> None:
        self._refusal = refusal
        self.wake()

    async def keep_up(self, parts: Callable[[], dict[str, str]], pause: float = 0) -> None:
        """Whenever it is woken, send those of the ``parts`` that have changed. They are JSON already."""
        sent: dict[str, str] = {}
        while self._refusal is None:
            self._stale.clear()
            now = parts()
            changed = {name: text for name, text in now.items() if sent.get(name) != text} | self._remarks
            sent, self._remarks = now, {}
            if changed:
                await self._send("{" + ",".join(f'"{name}":{text}' for name, text in changed.items()) + "}")
                await asyncio.sleep(pause)
            await self._stale.wait()
        raise self._refusal

    async def _send(self, text: str) -> None:
        try:
            await self._socket.send_text(text)
        except (RuntimeError, OSError):  # it was closed meanwhile
            raise WebSocketDisconnect from None

    async def refuse(self, refusal: Refused) -> None:
        await self._send(json.dumps({"refused": {"why": refusal.why, "words": refusal.words}}))
        await self._socket.close(1008)
