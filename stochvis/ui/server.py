"""Streamlit's server, with our middleware around it and the routes of live classes beside it."""

import os
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

import streamlit as st
from starlette.middleware import Middleware

from stochvis.ui.hall.halls import Halls
from stochvis.ui.hall.routes import routes
from stochvis.ui.serving.code import Server
from stochvis.ui.serving.files import LastingFiles
from stochvis.ui.serving.page import MendedPage
from stochvis.ui.serving.tidying import tidying
from stochvis.ui.unpromised import keep_downloads, quieten

# The launcher fills this in when it listens beyond this machine.
ROOM_ADDRESSES: list[str] = []


def serve(start_page: Path, settings: dict[str, Any]) -> None:
    """Returns after Ctrl+C."""
    quieten()
    keep_downloads(seconds=30)
    Server.is_ours = True
    sys.argv = [str(start_page)]  # Streamlit looks for its settings beside this
    # Streamlit reads its settings only once it runs, which is too late for routes.
    base = settings.get("server.baseUrlPath") or os.environ.get("STREAMLIT_SERVER_BASE_URL_PATH", "")
    halls = Halls()

    @asynccontextmanager
    async def lifespan(_app: object) -> AsyncIterator[None]:
        async with tidying(), halls.tended():
            yield

    middleware = [Middleware(LastingFiles, lambda: st.get_option("server.baseUrlPath")), Middleware(MendedPage)]
    st.App(start_page, lifespan=lifespan, routes=routes(halls, base), middleware=middleware).run(config=settings)
