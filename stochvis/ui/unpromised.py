"""Every name of Streamlit's that we use and it does not promise, apart from those in ``unpromised.css``.

Each use says what is lost without it, and ``tests/ui/test_unpromised.py`` says which has gone.
"""

import math
import os
import time
from base64 import b64encode
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

    Container = DeltaGenerator
else:
    Container = Any

# For view/web/keeping/app.js: an attribute of the app's root, and then its values in that state.
APP_STATE = {
    "connected": ["data-test-connection-state", "CONNECTED"],
    "running": ["data-test-script-state", "running", "rerunRequested"],
}

# A browser withholds this from a frame on another site, and the server then refuses every upload.
UPLOAD_COOKIE = "_streamlit_xsrf"

# What tells Streamlit's page from any other, the style sheet that has its fonts, and two of those.
PAGE_ROOT = '<div id="root">'
FONT_SHEET = "static/css/index.*.css"
TEXT_FONT, ICON_FONT = "Source Sans", "Material Symbols Rounded"

# Around the New Year, a slow run fetches these 100 kB for the status widget, although we hide that.
HIDDEN_PICTURE = "static/media/fireworks.*.gif"

_GONE = (ImportError, AttributeError)


def _run_context() -> Any:
    return import_module("streamlit.runtime.scriptrunner").get_script_run_ctx()


def tab_is_open() -> Callable[[], bool]:
    """A test for this visitor's tab, for any thread. Without it, a job rests soon after its page last looked."""
    with suppress(*_GONE, RuntimeError):
        session = _run_context().session_id
        is_active = import_module("streamlit.runtime").get_instance().is_active_session
        return lambda: bool(is_active(session))
    return lambda: True


def moved_in_history() -> bool:
    """Whether Back or Forward may have started this run. Without it, an address that is late is taken for a Back."""
    with suppress(*_GONE):
        return bool(_run_context().is_history_navigation)
    return True


def unexpired_sessions() -> set[object]:
    """On the server's own thread. Without it, a closed tab's memory comes back only when other visitors come and go."""
    with suppress(*_GONE, RuntimeError):
        manager = import_module("streamlit.runtime").get_instance()._session_mgr
        manager._session_storage._cache.expire()
        return {each.session for each in manager.list_sessions()}
    return set()


def end_session(session: Any) -> None:
    """Drop its uploads, and empty it: Streamlit holds on to the last session that it served.

    Without it, that one stays until the next visitor comes.
    """
    with suppress(*_GONE):
        session.shutdown()
        session._session_state = type(session._session_state)()
        session._fragment_storage.clear()
        session._client_state.Clear()
        session._browser_queue.clear()


def front_end() -> dict[str, Path]:
    """Streamlit's files whose names hold a digest, by their addresses. Without them, it sends them whole and raw."""
    root = Path(str(import_module("streamlit").__file__)).with_name("static")
    return {path.relative_to(root).as_posix(): path for path in root.glob("static/*/[!.]*")}


def as_media(content: bytes, media_type: str) -> str:
    """An address from the app's root, for as long as the server runs. Without it, the address holds the whole file."""
    with suppress(*_GONE, RuntimeError):
        storage = import_module("streamlit.runtime").get_instance().media_file_mgr._storage
        kind = import_module("streamlit.runtime.media_file_storage").MediaFileKind.MEDIA
        return str(storage.get_url(storage.load_and_get_id(content, media_type, kind))).lstrip("/")
    return f"data:{media_type};base64,{b64encode(content).decode()}"


def keep_downloads(seconds: float) -> None:
    """A file that a click has made stays for this long. Without it, the next two runs of any visitors delete it."""

    def mark(file: object) -> None:
        vars(file).setdefault("unused_since", time.monotonic())

    def is_marked(file: object) -> bool:
        return bool(time.monotonic() - vars(file).get("unused_since", math.inf) > seconds)

    with suppress(*_GONE):
        metadata = import_module("streamlit.runtime.media_file_manager").MediaFileMetadata
        metadata.mark_for_delete, metadata.is_marked_for_delete = mark, property(is_marked)


def quieten() -> None:
    """Before the server starts. Without it, it greets, and reaches for outside hosts to learn its own addresses."""
    with suppress(*_GONE):
        vars(import_module("streamlit.net_util")).update(get_external_ip=lambda: None, get_internal_ip=lambda: None)
    os.environ["STREAMLIT_LOGGER_HIDE_WELCOME_MESSAGE"] = "true"  # an unknown flag is an error, and a variable is not
