"""What a phone and a projector say over their lines. Each begins with a hello, which says who it is."""

import asyncio
import secrets
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from typing import Any
from urllib.parse import urlsplit

from starlette.websockets import WebSocket, WebSocketDisconnect

from stochvis.classroom.hall.journal import seal
from stochvis.errors import InputError
from stochvis.ui.hall.halls import UNKNOWN, Halls
from stochvis.ui.hall.lines import PHONE, PROJECTOR, Allowance, Line, Refused
from stochvis.ui.serving.qr import qr_code

# While answers pour in, the projector hears of them this often.
PROJECTOR_PAUSE = 0.08
SHORTEST_TOKEN, MOST_WAITING = 16, 8
MOST_ADDRESSES, LONGEST_ADDRESS = 8, 200

Message = dict[str, Any]


def _is_from_another_site(socket: WebSocket) -> bool:
    origin = socket.headers.get("origin")
    return origin is not None and urlsplit(origin).netloc not in (
        socket.headers.get("host"),
        socket.headers.get("x-forwarded-host"),
    )


async def _serve(socket: WebSocket, allowance: Allowance, talk: Callable[[Line, Message], Awaitable[None]]) -> None:
    if _is_from_another_site(socket):
        return await socket.close()
    line = Line(socket, allowance)
    with suppress(WebSocketDisconnect):
        await socket.accept()
        try:
            await talk(line, await line.hello())
        except Refused as refusal:
            await line.refuse(refusal)
        except InputError as error:
            await line.refuse(Refused("limit", str(error)))


async def _converse(line: Line, hear: Callable[[Message], Awaitable[None]], speaking: Awaitable[None]) -> None:
    """Until either side ends. Each message that has an ``id`` is acknowledged, along with the state that it led to."""
    from stochvis.formats.documents import shaped_like  # the hall has loaded it by now

    # So that pings are answered while a lesson is being built.
    waiting: asyncio.Queue[Message] = asyncio.Queue(MOST_WAITING)

    async def listen() -> None:
        while True:
            await waiting.put(await line.message())

    async def answer() -> None:
        while True:
            message = await waiting.get()
            heard = message.pop("id", None)
            try:
                with shaped_like("message"):
                    await hear(message)
            except InputError as error:
                line.remark("notice", str(error))
            if isinstance(heard, int):
                line.remark("heard", heard)

    tasks = [asyncio.ensure_future(each) for each in (listen(), answer(), speaking)]
    try:
        done, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
        raise next(filter(None, [task.exception() for task in done]))
    finally:
        for task in tasks:
            task.cancel()


async def phone(halls: Halls, socket: WebSocket) -> None:
    async def talk(line: Line, hello: Message) -> None:
        if not isinstance(token := hello.get("token"), str) or len(token) < SHORTEST_TOKEN:
            raise Refused("limit", "This browser did not say who it is. Reload the page.")
        hall = await halls.find(socket.path_params["code"])
        student = hall.admit(token)

        async def hear(message: Message) -> None:
            hall.hear(student, message)

        hall.connect(hall.phones[student], line)
        try:
            await _converse(line, hear, line.keep_up(partial(hall.for_phone, student)))
        finally:
            hall.disconnect(hall.phones[student], line)

    await _serve(socket, PHONE, talk)


def _invitations(code: str, addresses: Any) -> list[dict[str, str]]:
    """For each of the app's addresses, the class's own and its QR code."""
    homes = [each for each in addresses if isinstance(each, str)] if isinstance(addresses, list) else []
    links = [f"{home[:LONGEST_ADDRESS].rstrip('/')}/join/{code}" for home in homes[:MOST_ADDRESSES]]
    return [{"link": link, "qr": qr_code(link)} for link in links]


async def projector(halls: Halls, socket: WebSocket) -> None:
    """A hello without a code starts a class."""

    async def talk(line: Line, hello: Message) -> None:
        code, key = (str(hello["code"]), str(hello.get("key"))) if hello.get("code") else halls.start()
        hall = await halls.find(code)
        if not secrets.compare_digest(seal(key), hall.journal.lock):
            raise UNKNOWN

        async def hear(message: Message) -> None:
            if message["do"] == "results":
                line.remark("results", hall.live.results().decode("utf-8"))
            elif message["do"] == "delete":
                halls.delete(hall)
            else:
                await hall.steer(message)

        line.remark("welcome", {"code": code, "key": key, "invitations": _invitations(code, hello.get("addresses"))})
        hall.connect(hall.projectors, line)
        try:
            await _converse(line, hear, line.keep_up(hall.for_projector, PROJECTOR_PAUSE))
        finally:
            hall.disconnect(hall.projectors, line)

    await _serve(socket, PROJECTOR, talk)
