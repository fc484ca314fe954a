"""Pasting or uploading a file, with a preview of what was read and questions about what it leaves open."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from hashlib import sha256
from pathlib import PurePath
from typing import Any

import streamlit as st

from stochvis.errors import InputError
from stochvis.formats.catalogue import formats_for
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.options import Options, Question
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.sets.draft import SetReading
from stochvis.formats.tables.layout import Layout
from stochvis.ui import state
from stochvis.ui.text import literal, show_error, show_notes
from stochvis.ui.widgets import controls
from stochvis.ui.widgets.binding import steady
from stochvis.ui.widgets.file_preview import show_preview
from stochvis.ui.widgets.upload import uploader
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
RESHAPING = ("skip", "drop", "transpose")
MOST_SKIPPED = 1_000_000

Files = Sequence[tuple[str, bytes]]


@dataclass(frozen=True)
class Receipt:
    """What a file turned out to be. A saved run has no ``reading``."""

    summary: str
    notes: Sequence[str] = ()
    reading: Reading | PoolReading | SetReading | None = None


# It reads the files and puts them to use, or raises and changes nothing. The last argument is their origin: the same
# for the same files, so that reading them another way replaces the first reading.
Accept = Callable[[Files, Options, str], Receipt]


@dataclass
class Inbox:
    accept: Accept
    files: Files = ()
    answers: dict[str, Any] = field(default_factory=dict)
    outcome: Receipt | Question | None = None
    uploads: int = 0
    columns: Sequence[str] = ()  # the top cell of each, before any is left out

    def receive(self, files: Files) -> None:
        """A file joins the one before it if only their endings differ, as those of a .wmd and its .dat do."""
        names = [PurePath(name) for name, _ in [*self.files, *files]]
        paired = len(self.files) == len(files) == 1 and names[0].stem == names[1].stem
        paired = paired and {name.suffix.lower() for name in names} in PAIRS
        self.files, self.answers, self.columns = [*self.files, *files] if paired else files, {}, ()
        self.read()

    def answer(self, options: Mapping[str, Any]) -> None:
        self.answers |= options
        self.read()

    def answer_afresh(self, option: str, value: Any) -> None:
        """What was said of the columns does not hold for another format, or for the table in another shape."""
        self.answers = {name: self.answers.get(name) for name in ("encoding", *RESHAPING)}
        self.answer({option: value})

    def read(self) -> None:
        try:
            self.outcome = self.accept(self.files, Options(**self.answers), sha256(self.files[0][1]).hexdigest())
        except Question as question:  # made anew, since its traceback would keep the whole reading in memory
            self.outcome = Question(question.cause, question.answers, question.preview, question.plain)
        except InputError as error:
            self.outcome = Question(str(error))
        if not (self.answers.get("drop") or self.answers.get("transpose")):
            self.columns = _top_cells(self.outcome)


def _top_cells(outcome: Receipt | Question) -> list[str]:
    """None, unless the preview shows lines of the file itself."""
    source = outcome.reading if isinstance(outcome, Receipt) else outcome
    if not source or not (preview := source.preview) or not preview.rows or not preview.rows[0].line:
        return []
    return [each.name or "".join(each.cells[:1]) for each in preview.columns]


def file_input(
    name: str,
    accept: Accept,
    paste: tuple[str, str] | None = None,
    several: bool = False,
) -> None:
    """``name`` is "graph", "pool" or "sets". ``paste`` is the text box's label and its example."""
    inbox = state.kept(f"{name} inbox", lambda: Inbox(accept))
    # A box for several files would add the next upload to these, so each upload gets a new one.
    key = f"{name} upload {inbox.uploads}"

    def uploaded() -> None:
        chosen = st.session_state[key]
        if files := [(each.name, each.getvalue()) for each in (chosen if several else [chosen]) if each]:
            inbox.receive(files)
            inbox.uploads += several

    def pasted(box: str) -> None:
        inbox.receive([(f"Pasted {name}", st.session_state[box].encode(errors="replace"))])

    if several:
        uploader(
            "Upload a file, or two that belong together",
            accept_multiple_files=True,
            key=key,
            on_change=uploaded,
        )
    else:
        uploader("Upload a file", key=key, on_change=uploaded)
    if paste:
        label, example = paste
        box = steady(controls.kept(Setting(f"{name} text", example)))
        st.container().text_area(label, height=120, **box)  # bare, it shrinks to nothing in a full column
        st.button("Read this list", icon=":material/input:", on_click=pasted, args=(box["key"],))
    if inbox.outcome:
        _Outcome(name, inbox).show(inbox.outcome)


@dataclass(frozen=True)
class _Outcome:
    """What came of a file, and a control for each option that means something to its format."""

    name: str
    inbox: Inbox

    def show(self, outcome: Receipt | Question) -> None:
        with st.container():  # of its own, so that the fold below keeps its place and stays open
            if isinstance(outcome, Receipt):
                self.receipt(outcome)
            else:
                self.refusal(outcome)
            reading = outcome.reading if isinstance(outcome, Receipt) else None
            columns = reading.numeric_columns if isinstance(reading, Reading) else ()
            if named := [*columns, *filter(None, [self.inbox.answers.get("probability")])]:
                titles = {each: each for each in named}
                self.ask("Take probabilities from", "probability", titles, "A column called p, if there is one")
        if isinstance(outcome, Question):
            self.other_ways("", outcome.preview, [outcome.cause], previewed=bool(outcome.answers))
        elif reading:
            self.other_ways(reading.format, reading.preview, reading.notes)

    def receipt(self, receipt: Receipt) -> None:
        st.success(literal(receipt.summary))
        show_notes(receipt.notes)

    def refusal(self, question: Question) -> None:
        if not question.answers:
            show_error(question.cause)
            if question.plain:
                st.caption(f"Rewrite it as {question.plain[0]}:")
                st.code(question.plain[1], language=None)
            return
        st.warning(literal(question.cause), icon=":material/help:")
        for at, answer in enumerate(question.answers):
            gives = answer.gives.replace(" ", "\N{NO-BREAK SPACE}")
            label = f"{literal(f'Read it {answer.how}')} :gray[({gives})]"
            st.button(label, key=f"{self.name} answer {at}", on_click=partial(self.inbox.answer, answer.options))
        if question.preview:
            show_preview(question.preview)

    def other_ways(self, title: str, preview: Layout | None, said: Sequence[str], previewed: bool = False) -> None:
        answers, formats = self.inbox.answers, sorted(formats_for(self.name), key=lambda each: each.label.lower())
        used = (each.takes for each in formats if each.title == title or each.name == answers.get("format"))
        takes = next(used, ("header", "ends", "two_sided") if preview else ())
        with controls.expander("Read it another way"):
            if preview and preview.rows and not previewed:
                show_preview(preview)
            self.reshaping()
            self.ask("Format", "format", {each.name: each.label for each in formats})
            if "ends" in takes and self.name != "sets" and preview and len(preview.columns) > 1:
                self.ends(preview)
            with st.container(horizontal=True):
                if "header" in takes or "header" in answers:
                    self.ask("The first row is", "header", {True: "A header", False: "Data"}, "As it looks")
                if self.name == "graph" and ("two_sided" in takes or "two_sided" in answers):
                    self.ask("The vertices are", "two_sided", {True: "Two sides", False: "One set"}, "As they look")
            if answers.get("encoding") or any("encoding" in each for each in said):
                self.ask("The text is", "encoding", ENCODINGS)

    def reshaping(self) -> None:
        """In the order in which it is done."""
        inbox = self.inbox

        def bound(option: str, unset: Any, as_option: Callable[[Any], Any] = lambda value: value) -> dict[str, Any]:
            value = type(unset)(inbox.answers.get(option) or unset)
            return controls.bound(
                f"{self.name} {option}", value, lambda new: inbox.answer_afresh(option, as_option(new))
            )

        titles = {at: f"Column {at}" for at in inbox.answers.get("drop") or ()}
        titles |= {at: f"{at}: {cell[:20]}" if cell else f"Column {at}" for at, cell in enumerate(inbox.columns, 1)}
        with st.container(horizontal=True):
            controls.number_field("Skip lines at the top", 0, MOST_SKIPPED, **bound("skip", 0))
            if titles:
                dropped = steady(bound("drop", [], tuple), "default", form=lambda _: tuple(titles.items()))
                st.multiselect(
                    "Leave out columns", sorted(titles), format_func=titles.__getitem__, placeholder="None", **dropped
                )
        if titles or inbox.answers.get("transpose"):
            controls.toggle("Swap rows and columns", **bound("transpose", False))

    def ask(self, label: str, option: str, titles: dict[Any, str], default: str = "Tell from the file") -> None:
        values = [None, *titles]

        def answered(index: int) -> None:
            if option == "format":
                self.inbox.answer_afresh(option, values[index])
            else:
                self.inbox.answer({option: values[index]})

        shown = controls.bound(f"{self.name} {option}", values.index(self.inbox.answers.get(option)), answered)
        controls.choice(label, dict(enumerate([default, *titles.values()])), **shown)

    def ends(self, preview: Layout) -> None:
        titles = {each.at + 1: each.name or f"Column {each.at + 1}" for each in preview.columns}
        found = [at for part in ("vertex", "donor", "patient") for at in titles if preview[at - 1].part == part]
        told = [at for at in self.inbox.answers.get("ends") or () if at in titles]
        ends = next(each for each in (told, found, [1, 2]) if len(each) == 2)

        def choose(side: int, at: int) -> None:
            other = ends[side] if at == ends[1 - side] else ends[1 - side]  # taking the other's column swaps the two
            self.inbox.answer({"ends": (other, at) if side else (at, other)})

        with st.container(horizontal=True):
            for side, label in enumerate(("Donor", "Patient") if self.name == "pool" else ("One end", "The other")):
                controls.choice(
                    label, titles, **controls.bound(f"{self.name} end {side}", ends[side], partial(choose, side))
                )
