"""The addresses of live classes, and the pages that phones get."""

import json
from functools import cache, partial

from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.routing import BaseRoute, Route, WebSocketRoute

from stochvis.classroom.hall import journal
from stochvis.ui.hall import sockets
from stochvis.ui.hall.halls import UNKNOWN, Halls
from stochvis.ui.serving.code import without_comments
from stochvis.ui.serving.files import publish
from stochvis.view.style import looks
from stochvis.view.web import html_page, script, style_sheet

_NOT_KEPT = {"cache-control": "no-store"}


@cache
def _phone_page(root: str) -> str:
    """One for every class. It reads the code from its address."""
    sheets = style_sheet("stage", "live", "deck", "deck/figures", "hall", "hall/phone")
    start = f'modules["hall/phone/page"].open(document.querySelector("main"), {json.dumps(looks())});'
    code = without_comments(script("hall/phone/page")) + start
    css = publish("phone.css", without_comments(sheets).encode())
    return html_page("phone", root=root, script=publish("phone.js", code.encode()), css=css)


def _ask_for_the_code(root: str, wrong: str | None = None) -> Response:
    complaint = "" if wrong is None else UNKNOWN.words
    page = html_page("join", root=root, typed=(wrong or "")[:20], complaint=complaint, looks=looks())
    return HTMLResponse(page, 404 if complaint else 200, _NOT_KEPT)


async def _join(root: str, request: Request) -> Response:
    typed = request.path_params.get("code") or request.query_params.get("code")
    if typed is None:
        return _ask_for_the_code(root)
    if not journal.is_kept(code := "".join(typed.split())):
        return _ask_for_the_code(root, typed)
    if request.url.path != f"{root}/join/{code}":
        return RedirectResponse(f"{root}/join/{code}", 303)
    return HTMLResponse(_phone_page(root), headers=_NOT_KEPT)


def routes(halls: Halls, base: str) -> list[BaseRoute]:
    root = f"/{base.strip('/')}".rstrip("/")
    pages = ("/join", "/join/", "/join/{code}", "/join/{code}/")
    return [
        *(Route(root + path, partial(_join, root)) for path in pages),
        WebSocketRoute(root + "/join/{code}/line", partial(sockets.phone, halls)),
        WebSocketRoute(root + "/hall/line", partial(sockets.projector, halls)),
    ]
