"""A live class of 300 phones on the loopback, with Chromium as its projector. Every phone answers at the same instant.

The peer is a bare Starlette server that passes one message of a slide's size on to as many sockets.
"""

import asyncio
import json
import secrets
import sys
import threading
import time
from collections import defaultdict
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from statistics import median
from tempfile import TemporaryDirectory

import psutil
import uvicorn
from common import agree, print_table
from driving import QUIET, VIEWPORT, find_chromium, free_port, listening, serving
from playwright.async_api import Page, async_playwright
from room import researcher
from starlette.applications import Starlette
from starlette.routing import WebSocketRoute
from starlette.websockets import WebSocket, WebSocketDisconnect
from websockets.asyncio.client import ClientConnection, connect

PHONES = 300
FORWARD = ".sv-hall > nav > :last-child"


class Phone:
    def __init__(self, socket: ClientConnection) -> None:
        self.socket, self.state, self.news = socket, {}, asyncio.Event()
        self.listening = asyncio.create_task(self.listen())

    @classmethod
    async def join(cls, address: str) -> "Phone":
        phone = cls(await connect(address.replace("http", "ws", 1), proxy=None, open_timeout=60))
        await phone.socket.send(json.dumps({"token": secrets.token_hex(16)}))
        await phone.news.wait()
        return phone

    async def listen(self) -> None:
        async for text in self.socket:
            self.state |= json.loads(text)
            self.news.set()

    async def answer(self, given: object) -> None:
        if turn := self.state["view"]["turn"]:
            await self.socket.send(json.dumps({"turn": turn, "given": given}))


class Lecture:
    def __init__(self, page: Page, phones: list[Phone]) -> None:
        self.page, self.phones, self.waits = page, phones, defaultdict(list)

    async def timed(self, name: str, *steps: Callable[[], Awaitable[object]]) -> None:
        start = time.perf_counter()
        for step in steps:
            await step()
        self.waits[name].append(time.perf_counter() - start)

    async def click(self, name: str = "") -> None:
        """With a ``name``, it changes every phone, and is timed."""
        await asyncio.sleep(1)
        for phone in self.phones:
            phone.news.clear()
        heard = [phone.news.wait for phone in self.phones] if name else []
        await self.timed(name and f"click to last phone: {name}", lambda: self.page.keyboard.press("PageDown"), *heard)
        await self.page.wait_for_selector('.sv-hall[aria-busy="false"]')

    async def answer(self, name: str, given: object, shown: str) -> None:
        await asyncio.sleep(1)
        for phone in self.phones:
            await phone.answer(given)
        shows = f"new RegExp({json.dumps(shown)}).test(document.querySelector('.sv-hall').textContent)"
        await self.timed(f"last answer to projector: {name}", lambda: self.page.wait_for_function(shows))

    async def lesson(self) -> None:
        await self.click("a lesson")
        while self.phones[0].state["view"]["kind"] == "asking":
            state, label = self.phones[0].state, await self.page.text_content(FORWARD)
            if label == "What the room said":
                (slide,) = state["deck"]["slides"].values()
                given = 1 if slide["question"]["kind"] in ("choice", "number") else [0]
                await self.answer("a question", given, f"{PHONES} of {PHONES}")
            await self.click(
                "a lesson" if label in ("Continue", "Finish", "What the room said", "Show the answer") else ""
            )

    async def game(self) -> None:
        await self.click("the game")
        for edge in range(3):
            for phone in self.phones:
                phone.news.clear()
                await phone.answer([edge])
            await asyncio.gather(*(phone.news.wait() for phone in self.phones))
        await self.answer("the game", [3], f"{PHONES} of {PHONES} have played")
        for _ in range(2):
            await self.click("the game")

    async def couples(self) -> None:
        await self.page.get_by_role("button", name="Everyone is a couple").click()
        await self.page.get_by_role("button", name="Round 1").wait_for()
        while (label := await self.page.text_content(FORWARD)) != "Finish":
            if label == "Let the coins land":
                await self.answer("the couples", True, r"\b(\d+) of \1 coin")
            await self.click("the couples")


async def lecture(url: str) -> dict[str, list[float]]:
    async with async_playwright() as playwright:
        program = find_chromium("chromium-headless-shell")
        browser = await playwright.chromium.launch(executable_path=program, args=[*QUIET, "--disable-gpu"])
        page = await browser.new_page(viewport=VIEWPORT)
        page.set_default_timeout(120_000)
        await page.goto(f"{url}/Classroom?view=live")
        await page.get_by_role("button", name="Start a class").click()
        code = await page.get_by_test_id("live").get_attribute("data-code")
        phones = await asyncio.gather(*(Phone.join(f"{url}/join/{code}/line") for _ in range(PHONES)))
        await asyncio.sleep(30)  # as the hall settles
        given = Lecture(page, phones)
        for part in (given.lesson, given.game, given.couples):
            await part()
        agree(len({phone.state["view"]["name"] for phone in phones}), PHONES, "a name for each phone")
        await asyncio.gather(*(phone.socket.close() for phone in phones))
        return {name: waits for name, waits in given.waits.items() if name}


def bare_server(port: int) -> None:
    sockets = []

    async def line(socket: WebSocket) -> None:
        await socket.accept()
        await socket.send_text(await socket.receive_text())
        sockets.append(socket)
        with suppress(WebSocketDisconnect):
            while text := await socket.receive_text():
                for each in sockets:
                    await each.send_text(text)

    uvicorn.run(Starlette(routes=[WebSocketRoute("/", line)]), port=port, log_level="error")


async def bare_broadcast(url: str) -> float:
    from stochvis.classroom.hall.presentation import presentation
    from stochvis.classroom.lessons.lesson import built_in

    lesson = presentation(built_in()["one-matching"].text)
    phones, waits = await asyncio.gather(*(Phone.join(url) for _ in range(PHONES))), []
    for at in range(len(lesson.deck)):
        for phone in phones:
            phone.news.clear()
        start = time.perf_counter()
        await phones[0].socket.send(lesson.for_phones(at, revealed=False))
        await asyncio.gather(*(phone.news.wait() for phone in phones))
        waits.append(time.perf_counter() - start)
    await asyncio.gather(*(phone.socket.close() for phone in phones))
    return median(waits)


def main() -> None:
    with listening([sys.executable, __file__, str(port := free_port())], port) as server:
        bare = asyncio.run(bare_broadcast(server.url))
    with TemporaryDirectory() as folder, serving(STOCHVIS_CLASSES=folder) as server, ThreadPoolExecutor() as pool:
        alone, stop = asyncio.run(lecture(server.url)), threading.Event()
        memory = psutil.Process(server.process.pid).memory_info().rss / 1e6
        heavy = pool.submit(researcher, server.url, stop)
        try:
            beside = asyncio.run(lecture(server.url))
        finally:
            stop.set()
        heavy.result()
    rows = (
        [name, len(waits), *(f"{each:.2f}" for each in (median(waits), max(waits), max(beside[name])))]
        for name, waits in sorted(alone.items())
    )
    print_table(["wait", "times", "median, s", "longest", "longest beside a heavy experiment"], rows)
    ratio = median(alone["click to last phone: a lesson"]) / bare
    print(
        f"\nA bare broadcast takes {bare:.3f} s, and a lesson's click {ratio:.1f} times that. Memory: {memory:.0f} MB."
    )


if __name__ == "__main__":
    bare_server(int(sys.argv[1]))
