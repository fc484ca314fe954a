"""A table that is an adjacency matrix, with or without names along its sides."""

import math
from dataclasses import replace

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.format import NO, Fit
from stochvis.formats.graphs.shared.draft import Draft, Reading
from stochvis.formats.graphs.shared.margins import vertices_of
from stochvis.formats.tables.frame import Frame, digits_apart, entry, find_frame
from stochvis.formats.tables.header import note_title
from stochvis.formats.tables.layout import Layout
from stochvis.formats.tables.rows import Table, filled
from stochvis.formats.text import probability
from stochvis.limits import check_listed, check_size
from stochvis.words import count

ENTRIES = "entries"  # what the user names to have them taken as probabilities


def fit(file: File) -> Fit:
    frame = find_frame(file, digits_apart(file.top), told=False)
    return frame.fit if frame else NO


def read_matrix(file: File) -> Reading:
    wanted = file.options.probability
    if wanted not in (None, ENTRIES):
        raise InputError(f"A matrix has no column {quoted(wanted)}; name {quoted(ENTRIES)} to use those.")
    table = digits_apart(file.table())
    if not (frame := find_frame(file, table, told=False) or find_frame(file, table, told=True)):
        raise InputError("The table is no adjacency matrix: its cells are not numbers under a row of names.")
    check_size(frame.width)
    note_title(table.head[: frame.title], file.notes)
    headings = [""] * frame.named_rows + frame.columns if frame.columns else []
    file.layout = Layout(table.head[frame.skip :], headings, {0: "name" if frame.named_rows else "entry"}, "entry")
    names, ends, values = _filled_cells(table, frame, bool(wanted))
    if file.arcs and (values < 0).any():
        ends, values = _without_negatives(file, ends, values, len(names) * frame.width - len(names))
    draft = Draft(file)
    rows, columns = vertices_of(file, frame, names, ends, lambda: all(_mirrored(ends, values, frame.width)))
    number_of = [np.array([draft.vertex(name) for name in side]) for side in (columns, rows)]
    ends = np.column_stack([number_of[1][ends[:, 0]], number_of[0][ends[:, 1]]])
    if file.arcs:
        ends = _donors_first(file, table.head[frame.title].cells[0], columns, ends)
        draft.values.add_all(wanted or "score", values)
        if (values != 1).any() and not wanted:
            file.notes.append(f"The entries were read as scores. For chances of passing, name {quoted(ENTRIES)}.")
    elif set(rows) == set(columns):  # the mirror of an entry is no repeat
        mirrored = _mirrored(ends, values, frame.width)
        draft.directed = not mirrored.all() and not frame.triangle
        kept = ~mirrored | (ends[:, 0] <= ends[:, 1])
        ends, values = ends[kept], values[kept]
    if (values < 0).any():
        file.notes.append("Negative entries were read as edges. Write 0 where there is none.")
    draft.edges(ends, values if wanted else np.full(len(ends), math.nan))
    draft.numeric_columns = [ENTRIES] if (values != 1).any() and not wanted else []
    reading = draft.finish()
    return replace(reading, arcs=None) if frame.triangle else reading


def _without_negatives(file: File, ends: np.ndarray, values: np.ndarray, cells: int) -> tuple[np.ndarray, np.ndarray]:
    """They stand for no arc. Then a 0 among the ``cells`` off the diagonal could be an arc with no score, or none."""
    if (ends[:, 0] != ends[:, 1]).sum() < cells:
        raise InputError(
            "The matrix has negative entries and zeros. Write 0 only where a donor cannot give to a patient."
        )
    file.notes.append("Negative entries were read as no arc.")
    return ends[values > 0], values[values > 0]


def _donors_first(file: File, corner: str, columns: list[str], ends: np.ndarray) -> np.ndarray:
    if corner.lower().startswith(("patient", "recipient")) and corner not in columns:
        file.notes.append("The corner of the matrix says that its rows are the patients.")
        return ends[:, ::-1]
    return ends


def _filled_cells(table: Table, frame: Frame, as_chances: bool) -> tuple[list[str], np.ndarray, np.ndarray]:
    """The names of the rows, and the place and value of each entry that is not 0."""
    names, places, values, listed = [], [], [], 0
    for at, row in enumerate(table.rows(frame.skip)):
        cells = row.cells[frame.named_rows :]
        first, last = (at, frame.width) if frame.triangle == "upper" else (0, at + 1 if frame.triangle else frame.width)
        if len(filled(cells)) > last - first or ((table.spaced or table.bracketed) and len(cells) < last - first):
            raise row.refuse(f"this row does not fit a matrix with {frame.width:,} columns.")
        if len(cells) < last - first and frame.columns is None and not frame.triangle:
            raise row.refuse(f"this row has {count(len(cells), 'cell')}, and the others {frame.width:,}.")
        meanings = {cell: entry(cell) for cell in dict.fromkeys(cells)}
        if odd := [cell for cell, value in meanings.items() if value is None]:
            raise row.refuse(f"the entry {quoted(odd[0])} is not a number.")
        for value in meanings.values() if as_chances else ():
            probability(value, row.where())
        line = np.fromiter(map(meanings.__getitem__, cells), float, len(cells))
        filled_at = np.flatnonzero(line)
        check_size(at + 1)
        check_listed((listed := listed + len(filled_at)) // 2)  # an entry and its mirror are one edge
        names.append(row.cells[0].removesuffix(":") if frame.named_rows else str(at + 1))
        places.append(np.column_stack([np.full(len(filled_at), at), first + filled_at]))
        values.append(line[filled_at])
    return names, np.concatenate(places), np.concatenate(values)


def _mirrored(ends: np.ndarray, values: np.ndarray, size: int) -> np.ndarray:
    """For each entry, whether the one across the diagonal is the same."""
    from scipy.sparse import csr_array

    if not len(ends):
        return np.ones(0, bool)
    return csr_array((values, ends.T), (size, size))[ends[:, 1], ends[:, 0]] == values
