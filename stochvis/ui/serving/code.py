"""The browser's code and styles as files, so that a run's messages need only say where they are."""

import json
import re
from functools import cache
from importlib.resources import files
from pathlib import PurePosixPath

from stochvis.ui.serving.files import MEDIA_TYPES, publish
from stochvis.ui.unpromised import as_media
from stochvis.view.web import script, style_sheet

# Only a lecturer needs this component, so it has a file of its own.
PROJECTOR = "hall/projector/component"
# Nor does a beginner need the deck that can show proofs.
PROOFS = "proofs/components"

# For each file, its components and the folders of their style sheets.
_STYLES = {
    "components": {
        "stage/component": ["stage"],
        "editor/component": ["stage", "editor"],
        "deck/component": ["stage", "live", "deck", "deck/figures"],
        "deck/figures/stall/component": ["stage", "deck/figures"],
        "live/component": ["stage", "live"],
        "link/component": ["link"],
    },
    PROJECTOR: {PROJECTOR: ["stage", "live", "deck", "deck/figures", "proofs", "hall", "hall/projector"]},
    PROOFS: {"deck/component": ["stage", "live", "deck", "deck/figures", "proofs"]},
}

_COMMENT_LINES = re.compile(r"^ *(?://.*|/\*(?:[^*]|\*(?!/))*\*/)\n", re.MULTILINE)


class Server:
    """``streamlit run`` starts Streamlit's own, which has nothing of this folder."""

    is_ours = False


def served_at(name: str, text: str) -> str:
    """Where the browser finds this file, from the app's root."""
    if Server.is_ours:
        return publish(name, text.encode())
    return as_media(text.encode(), MEDIA_TYPES[PurePosixPath(name).suffix])


def without_comments(code: str) -> str:
    """Only those on lines of their own, which are a fifth of a compressed script."""
    return _COMMENT_LINES.sub("", code)


@cache
def components_module(path: str = "components") -> str:
    """The components share most of their code, so they come in one file."""
    styles = _STYLES[path]
    sheets = {folder: without_comments(style_sheet(folder)) for folders in styles.values() for folder in folders}
    return (
        f"{without_comments(script(path))}export {{ modules }};\n"
        f"export const sheets = {json.dumps(sheets)};\nexport const styles = {json.dumps(styles)};\n"
    )


def loader(entry: str) -> str:
    """What Streamlit takes for the component's code, and sends with every run."""
    module = components_module(entry) if entry in _STYLES else components_module()
    place = json.dumps([served_at("components.js", module), "deck/component" if entry == PROOFS else entry])
    return f"{without_comments(script('loader'))}export default modules.loader.mounter(...{place});\n"


@cache
def shell_styles() -> str:
    sheets = (
        files("stochvis.ui").joinpath(name).read_text(encoding="utf-8") for name in ("shell.css", "unpromised.css")
    )
    return without_comments("".join(sheets))
