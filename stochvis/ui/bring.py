"""Pasting or uploading a graph, with a preview of what was read."""

import streamlit as st

from stochvis.errors import InputError
from stochvis.formats.draft import Options, Reading
from stochvis.formats.read import parse_graph
from stochvis.ui import controls, state
from stochvis.ui.text import literal, show_error, show_notes
from stochvis.words import count, vertices

EXAMPLE = "source, target, p\nAda, Ben, 0.8\nBen, Cy, 0.5\nCy, Dee, 0.6\nDee, Ada, 0.3\nDee, Eli, 0.7\nEli, Flo, 0.5\n"
ENCODINGS = {
    None: "Tell from the file",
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


def bring_panel() -> None:
    st.file_uploader("Upload a file", key="upload", on_change=_uploaded)
    st.text_area(
        "Or paste an edge list, one edge to a line", EXAMPLE, height=120, **controls.lasting("pasted")
    )
    st.button("Read this list", icon=":material/input:", on_click=_pasted)
    outcome = st.session_state.get("brought outcome")
    if isinstance(outcome, str):
        show_error(outcome)
    elif outcome:
        _preview(outcome)
    if outcome:
        _questions(outcome.numeric_columns if isinstance(outcome, Reading) else ())


def _uploaded() -> None:
    if upload := st.session_state["upload"]:
        _receive(upload.name, upload.getvalue())


def _pasted() -> None:
    _receive("Pasted graph", st.session_state["pasted"].encode(errors="replace"))


def _receive(name: str, data: bytes) -> None:
    st.session_state["brought"] = (name, data)
    st.session_state["brought options"] = {}
    _read()


def _read() -> None:
    name, data = st.session_state["brought"]
    try:
        reading = parse_graph(data, Options(**st.session_state["brought options"]))
    except InputError as error:
        st.session_state["brought outcome"] = str(error)
    else:
        st.session_state["brought outcome"] = reading
        state.choose_graph(name, reading.graph, reading.has_probabilities)


def _preview(reading: Reading) -> None:
    graph = reading.graph
    own = ", with their probabilities" if reading.has_probabilities else ""
    st.success(literal(f"Read as {reading.format}: {vertices(graph.n)} and {count(graph.m, 'edge')}{own}."))
    show_notes(reading.notes)


def _questions(columns: tuple[str, ...]) -> None:
    options = st.session_state["brought options"]

    def ask(label: str, name: str, titles: dict[object, str]) -> None:
        def answered(index: int) -> None:
            options[name] = list(titles)[index]
            _read()

        shown = list(titles).index(options.get(name))
        controls.choice(
            label, dict(enumerate(titles.values())), **controls.bound(f"brought {name}", shown, answered)
        )

    if named := [*columns, *filter(None, [options.get("probability")])]:
        ask(
            "Take probabilities from",
            "probability",
            {None: "A column called p, if there is one"} | {name: name for name in named},
        )
    with st.expander("Read it another way"):
        ask("The first row is", "header", {None: "Tell from the file", True: "A header", False: "An edge"})
        ask(
            "The table is",
            "matrix",
            {None: "Tell from the file", False: "An edge list", True: "An adjacency matrix"},
        )
        ask("Text that is not Unicode is", "encoding", dict(ENCODINGS.items()))
