"""Files that a browser may keep for good: ours, under a digest of their content, and Streamlit's scripts and styles.

Each is compressed once for all visitors. Streamlit itself sends its own as they are.
"""

import asyncio
import gzip
import hashlib
import re
from collections.abc import Callable
from pathlib import PurePosixPath

from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from stochvis.ui.unpromised import HIDDEN_PICTURE, front_end

# As deep as Streamlit's own folders, so that a style sheet's relative addresses hold in either.
FOLDER = "static/stochvis"

# Not from the mimetypes module, which on Windows goes by the registry.
MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".woff2": "font/woff2"}

_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))")


class _File:
    def __init__(self, address: str, read: Callable[[], bytes]) -> None:
        path = PurePosixPath(address)
        self._read, self._media_type, self._tag = read, MEDIA_TYPES[path.suffix], f'W/"{path.name}"'
        self._compressing: asyncio.Future[bytes] | None = None

    async def _compressed(self) -> bytes:
        """On another thread, and one for all who ask meanwhile."""
        if self._compressing is None:
            self._compressing = asyncio.ensure_future(asyncio.to_thread(lambda: gzip.compress(self._read(), mtime=0)))
        try:
            return await asyncio.shield(self._compressing)
        except OSError:
            self._compressing = None
            raise

    async def response(self, request: Headers) -> Response:
        """A request for a range gets the whole, as HTTP allows."""
        headers = {"cache-control": "public, max-age=31536000, immutable", "etag": self._tag, "vary": "Accept-Encoding"}
        if self._tag in request.get("if-none-match", ""):
            return Response(status_code=304, headers=headers)
        if self._media_type.startswith("text/") and _GZIP.search(request.get("accept-encoding", "")):
            return Response(await self._compressed(), 200, headers | {"content-encoding": "gzip"}, self._media_type)
        return Response(await asyncio.to_thread(self._read), 200, headers, self._media_type)


_published: dict[str, _File] = {}


def publish(name: str, content: bytes) -> str:
    """Serve ``content`` for as long as the server runs. Its address is from the app's root, and changes with it."""
    path = PurePosixPath(name)
    address = f"{FOLDER}/{path.stem}.{hashlib.sha256(content).hexdigest()[:16]}{path.suffix}"
    _published.setdefault(address, _File(address, lambda: content))
    return address


class LastingFiles:
    """Middleware, since Streamlit lets no route of ours begin with ``static/``. ``base`` is the app's path."""

    def __init__(self, app: ASGIApp, base: Callable[[], str]) -> None:
        self.app, self.root = app, f"/{base().strip('/')}/".replace("//", "/")
        self.streamlits = {
            address: _File(address, path.read_bytes)
            for address, path in front_end().items()
            if path.suffix in (".js", ".css")
        }

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        answer = self.app
        if scope.get("method") in ("GET", "HEAD"):
            address = scope["path"].removeprefix(self.root)
            if file := _published.get(address) or self.streamlits.get(address):
                answer = await file.response(Headers(scope=scope))
            elif address.startswith(f"{FOLDER}/"):  # an earlier release's, for which Streamlit would send its page
                answer = PlainTextResponse("Not found", 404)
            elif PurePosixPath(address).match(HIDDEN_PICTURE):
                answer = Response(status_code=204)
        await answer(scope, receive, send)
