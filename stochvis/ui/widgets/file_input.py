"""Pasting or uploading a file, with a preview of what was read and questions about what it leaves open."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import PurePath
from typing import Any

import streamlit as st

from stochvis.errors import InputError
from stochvis.formats.options import Options
from stochvis.ui import state
from stochvis.ui.text import literal, show_error, show_notes
from stochvis.ui.widgets import controls
from stochvis.work.settings import Setting

ENCODINGS = {
    "cp1252": "Western European (Windows)",
    "cp1250": "Central European (Windows)",
    "cp1251": "Cyrillic (Windows)",
    "cp1253": "Greek (Windows)",
    "cp1254": "Turkish (Windows)",
    "mac_roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Chinese (GB)",
}

PAIRS = ({".wmd", ".dat"}, {".input", ".ndds"})

Files = Sequence[tuple[str, bytes]]


@dataclass(frozen=True)
class Receipt:
    """What a file turned out to be. ``columns`` could be named as probabilities."""

    summary: str
    notes: Sequence[str] = ()
    columns: Sequence[str] = ()


# It reads the files and puts them to use, or raises and changes nothing. The last argument is their origin: the same
# for the same files, so that reading them another way replaces the first reading.
Accept = Callable[[Files, Options, str], Receipt]


@dataclass
class Inbox:
    accept: Accept
    files: Files = ()
    answers: dict[str, Any] = field(default_factory=dict)
    outcome: Receipt | str | None = None
    uploads: int = 0

    def receive(self, files: Files) -> None:
        """A file joins the one before it if only their endings differ, as those of a .wmd and its .dat do."""
        names = [PurePath(name) for name, _ in [*self.files, *files]]
        paired = len(self.files) == len(files) == 1 and names[0].stem == names[1].stem
        paired = paired and {name.suffix.lower() for name in names} in PAIRS
        self.files, self.answers = [*self.files, *files] if paired else files, {}
        self.read()

    def read(self) -> None:
        try:
            self.outcome = self.accept(self.files, Options(**self.answers), sha256(self.files[0][1]).hexdigest())
        except InputError as error:
            self.outcome = str(error)


def file_input(
    name: str,
    accept: Accept,
    paste: tuple[str, str] | None = None,
    several: bool = False,
) -> None:
    """``paste`` is the text box's label and its example."""
    inbox = state.kept(f"{name} inbox", lambda: Inbox(accept))
    # A box for several files would add the next upload to these, so each upload gets a new one.
    key = f"{name} upload {inbox.uploads}"

    def uploaded() -> None:
        chosen = st.session_state[key]
        if files := [(each.name, each.getvalue()) for each in (chosen if several else [chosen]) if each]:
            inbox.receive(files)
            inbox.uploads += several

    def pasted() -> None:
        inbox.receive([(f"Pasted {name}", st.session_state[f"{name} text"].encode(errors="replace"))])

    if several:
        st.file_uploader(
            "Upload a file, or two that belong together",
            accept_multiple_files=True,
            key=key,
            on_change=uploaded,
        )
    else:
        st.file_uploader("Upload a file", key=key, on_change=uploaded)
    if paste:
        label, example = paste
        st.text_area(label, height=120, **controls.kept(Setting(f"{name} text", example)))
        st.button("Read this list", icon=":material/input:", on_click=pasted)
    if isinstance(inbox.outcome, Receipt):
        st.success(literal(inbox.outcome.summary))
        show_notes(inbox.outcome.notes)
    elif inbox.outcome:
        show_error(inbox.outcome)
    if inbox.outcome:
        _questions(name, inbox)


def _questions(name: str, inbox: Inbox) -> None:
    def ask(label: str, option: str, titles: dict[Any, str], default: str = "Tell from the file") -> None:
        values = [None, *titles]

        def answered(index: int) -> None:
            inbox.answers[option] = values[index]
            inbox.read()

        shown = controls.bound(f"{name} {option}", values.index(inbox.answers.get(option)), answered)
        controls.choice(label, dict(enumerate([default, *titles.values()])), **shown)

    columns = inbox.outcome.columns if isinstance(inbox.outcome, Receipt) else ()
    if named := [*columns, *filter(None, [inbox.answers.get("probability")])]:
        ask(
            "Take probabilities from",
            "probability",
            {each: each for each in named},
            "A column called p, if there is one",
        )
    with st.expander("Read it another way"):
        ask("The first row is", "header", {True: "A header", False: "Data"})
        if name == "graph":
            ask("The table is", "matrix", {False: "An edge list", True: "An adjacency matrix"})
        ask("Text that is not Unicode is", "encoding", ENCODINGS)
