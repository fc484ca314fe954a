"""The first rows of a file as a small table, under the part that each column plays."""

from collections.abc import Sequence
from html import escape
from itertools import groupby

import streamlit as st

from stochvis.formats.tables.layout import Layout

_STYLE = """<style>
.sv-rows { overflow-x: auto; font-size: 0.85rem; }
.sv-rows table { border-collapse: separate; border-spacing: 4px 0; margin: 0 -4px; min-width: calc(100% + 8px); }
.sv-rows :is(th, td) { padding: 0.1rem 0.25rem; text-align: left; white-space: nowrap; }
.sv-rows th { font-weight: 400; font-style: italic; }
.sv-rows .part { font-weight: 600; font-style: normal; border-bottom: 3px solid #3b9ddb; }
.sv-rows .part.idle { border-bottom: 1px dashed; font-weight: 400; }
.sv-rows .idle { opacity: 0.7; }
</style>"""
_PLURALS = {"entry": "entries", "neighbour": "neighbours", "element": "elements", "choice": "choices"}
_LONGEST = 18


def show_preview(preview: Layout) -> None:
    """Columns that have no part yet are numbered."""
    parts = [each.part for each in preview.columns]
    read = any(parts)
    idle = [read and part in ("", "row number") for part in parts]

    def cells(given: Sequence[str], tag: str) -> str:
        texts = [*given, *[""] * (len(parts) - len(given))]
        short = (text if len(text) <= _LONGEST else f"{text[: _LONGEST - 1]}…" for text in texts)
        return "".join(
            f'<{tag} class="{"idle" * faint}">{escape(text)}</{tag}>' for text, faint in zip(short, idle, strict=True)
        )

    heads = []
    for part, run in groupby(enumerate(parts, 1), key=lambda column: column[1]):
        places = [place for place, _ in run]
        style = "part" if part and part != "row number" else "part idle"
        if part in _PLURALS or (read and not part):
            heads.append(f'<th class="{style}" colspan="{len(places)}">{_PLURALS.get(part, "not used")}</th>')
        else:
            heads += [f'<th class="{style}">{part or f"column {place}"}</th>' for place in places]
    rows = ["".join(heads), *([cells(preview.names, "th")] if preview.names else [])]
    rows += [cells(row.cells, "td") for row in preview.rows]
    st.html(
        f'{_STYLE}<div class="sv-rows" role="region" aria-label="The first rows" tabindex="0">'
        f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table></div>"
    )
