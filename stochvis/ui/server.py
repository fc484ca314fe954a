"""Streamlit's server, with our scripts for older browsers put into the page that it sends."""

import asyncio
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

import streamlit as st
from starlette.datastructures import Headers, MutableHeaders
from starlette.middleware import Middleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from stochvis.ui.unpromised import drop_expired_sessions, quieten
from stochvis.view.web import asset

# The launcher fills this in when it listens beyond this machine.
ROOM_ADDRESSES: list[str] = []

# Each would bring the page packed, in part or not at all.
_UNWANTED = (b"accept-encoding", b"if-modified-since", b"if-none-match", b"range")


class ForOlderBrowsers:
    """Streamlit's own script fails as it loads in an older Safari, before any component of ours could help."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self.head = f"<head><script>{asset('browsers/check.js')}{asset('browsers/streamlit.js')}</script>".encode()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        wants_a_page = scope.get("method") == "GET" and "text/html" in Headers(scope=scope).get("accept", "")
        if not wants_a_page:
            return await self.app(scope, receive, send)
        start: Message = {}
        body = bytearray()

        async def mended(message: Message) -> None:
            if "headers" in message and "text/html" in Headers(scope=message).get("content-type", ""):
                start.update(message)
            elif not start:
                await send(message)
            else:
                body.extend(message.get("body", b""))
                if not message.get("more_body"):
                    await self._send_page(start, bytes(body), send)

        headers = [each for each in scope["headers"] if each[0] not in _UNWANTED]
        return await self.app({**scope, "headers": headers}, receive, mended)

    async def _send_page(self, start: Message, body: bytes, send: Send) -> None:
        page = body.replace(b"<head>", self.head, 1)
        MutableHeaders(scope=start)["content-length"] = str(len(page))
        await send(start)
        await send({"type": "http.response.body", "body": page})


@asynccontextmanager
async def _tidying(_app: object) -> AsyncIterator[None]:
    async def tidy() -> None:
        while True:
            await asyncio.sleep(1)
            drop_expired_sessions()

    task = asyncio.create_task(tidy())
    yield
    task.cancel()


def serve(start_page: Path, settings: dict[str, Any]) -> None:
    """Until Ctrl+C."""
    quieten()
    sys.argv = [str(start_page)]  # Streamlit looks for its settings beside this
    st.App(start_page, lifespan=_tidying, middleware=[Middleware(ForOlderBrowsers)]).run(config=settings)
