"""A table that is an adjacency matrix, with or without names along its sides."""

import math
import re
from collections import Counter
from dataclasses import replace

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, Format
from stochvis.formats.graphs.shared.draft import Draft, Reading
from stochvis.formats.options import ONE_SIDE, TWO_SIDES, Question
from stochvis.formats.preview import MOST_COLUMNS, Preview
from stochvis.formats.tables.cells import counting, distinct
from stochvis.formats.tables.frame import Frame, digits_apart, entry, find_frame, margin_key
from stochvis.formats.tables.header import note_title
from stochvis.formats.tables.rows import Table, filled
from stochvis.formats.text import probability
from stochvis.limits import check_listed, check_size
from stochvis.words import count

ENTRIES = "entries"  # what the user names to have them taken as probabilities

Margins = tuple[list[str], list[str]]


def _fit(file: File) -> Fit:
    head = file.top.head
    if len(head) == 1 and not head[0].cells[0] and len(filled(head[0].cells)) > 3:
        return SURE
    frame = find_frame(file, digits_apart(file.top), told=False)
    return frame.fit if frame else NO


def read_matrix(file: File) -> Reading:
    wanted = file.options.probability
    if wanted not in (None, ENTRIES):
        raise InputError(f"A matrix has no column {quoted(wanted)}; name {quoted(ENTRIES)} to use those.")
    table = digits_apart(file.table())
    if len(table.head) == 1:
        raise InputError("The matrix has a header but no rows.")
    if not (frame := find_frame(file, table, told=False) or find_frame(file, table, told=True)):
        raise InputError("The table is no adjacency matrix: its cells are not numbers under a row of names.")
    check_size(frame.width)
    note_title(table.head[: frame.title], file.notes)
    names, ends, values = _filled_cells(table, frame, bool(wanted))
    draft = Draft(file, preview=_preview(table, frame))
    rows, columns = _vertices(file, frame, names, ends, values)
    number_of = [np.array([draft.vertex(name) for name in side]) for side in (columns, rows)]
    ends = np.column_stack([number_of[1][ends[:, 0]], number_of[0][ends[:, 1]]])
    if file.arcs:
        ends = _donors_first(file, table.head[frame.title].cells[0], columns, ends, values)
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


def _donors_first(file: File, corner: str, columns: list[str], ends: np.ndarray, values: np.ndarray) -> np.ndarray:
    if (values < 0).any():
        raise InputError("The matrix has negative entries. Write 0 where a donor cannot give to a patient.")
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
        meanings = {cell: entry(cell) for cell in set(cells)}
        if None in meanings.values():
            raise row.refuse(
                f"the entry {quoted(next(cell for cell in cells if entry(cell) is None))} is not a number."
            )
        for value in meanings.values() if as_chances else ():
            probability(value, f"Line {row.line:,}")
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


def _is_stock(names: list[str]) -> bool:
    """Names that only number a margin, as R's V1, V2, … do."""
    return counting([re.sub("^[VX]", "", name) for name in names])


def _two_sides(rows: list[str], columns: list[str]) -> Margins:
    if set(rows) & set(columns) or (_is_stock(rows) and _is_stock(columns)):
        return [f"row {name}" for name in rows], [f"column {name}" for name in columns]
    return rows, columns


def _vertices(file: File, frame: Frame, rows: list[str], ends: np.ndarray, values: np.ndarray) -> Margins:
    """The vertex of each row and of each column: the same ones, or two sides."""
    columns, two_sided = frame.columns or [str(v + 1) for v in range(frame.width)], file.options.two_sided
    if not distinct(rows):
        raise InputError(f"The matrix has two rows called {quoted(Counter(rows).most_common(1)[0][0])}.")
    if two_sided:
        return _two_sides(rows, columns)
    key = margin_key if all(distinct([*map(margin_key, side)]) for side in (rows, columns)) else str
    row_of, column_of = ({key(name): name for name in side} for side in (rows, columns))
    labelled, stock = frame.named_rows and frame.columns is not None, _is_stock(rows) or _is_stock(columns)
    if labelled and row_of.keys() == column_of.keys():
        if all(row_of[each].casefold() == column_of[each].casefold() for each in row_of):
            return [column_of[key(name)] for name in rows], columns
        return rows, [row_of[key(name)] for name in columns]  # R has changed the columns' names
    if stock and len(rows) == len(columns):
        if two_sided is None and not (file.arcs or file.options.format or file.options.matrix):
            _check_one_side(ends, values, frame.width, strict=labelled and _is_stock(rows) != _is_stock(columns))
        keeps_rows = frame.named_rows and (_is_stock(columns) or not _is_stock(rows))
        return (rows, rows) if keeps_rows else (columns, columns)
    if labelled and not row_of.keys() & column_of.keys() and two_sided is None:
        if file.arcs:
            raise InputError("The rows and the columns of a pool's matrix must name the same pairs.")
        file.notes.append("The rows and the columns have different names, so they are two sides.")
        return _two_sides(rows, columns)
    size = f"{count(len(rows), 'row')} and {count(len(columns), 'column')}"
    odd = [f"the row {quoted(name)} has no column" for each, name in row_of.items() if each not in column_of][:1]
    odd += [f"the column {quoted(name)} has no row" for each, name in column_of.items() if each not in row_of][:1]
    raise Question(
        f"The table looks like an adjacency matrix, but it has {size}."
        if stock
        else f"The matrix has {size}, but {', and '.join(odd)}.",
        [TWO_SIDES] if two_sided is None and not file.arcs else [],
    )


def _check_one_side(ends: np.ndarray, values: np.ndarray, size: int, strict: bool) -> None:
    """Where a margin is missing or only numbered, the entries must show that there is one set of vertices.

    It is ``strict`` where the other margin has real names. Elsewhere a directed graph without loops will do.
    """
    loops, symmetric = (ends[:, 0] == ends[:, 1]).any(), _mirrored(ends, values, size).all()
    triangular = (ends[:, 0] <= ends[:, 1]).all() or (ends[:, 0] >= ends[:, 1]).all()
    if (loops or not symmetric) if strict else (loops and not symmetric and not triangular):
        sign = "has entries on its diagonal" if symmetric else "is square but not symmetric"
        raise Question(f"The matrix {sign}, so its rows and columns may be different vertices.", [TWO_SIDES, ONE_SIDE])


def _preview(table: Table, frame: Frame) -> Preview:
    parts = dict.fromkeys(range(MOST_COLUMNS), "entry") | ({0: "vertex"} if frame.named_rows else {})
    names = [""] * frame.named_rows + frame.columns if frame.columns else []
    return Preview.of((row.cells for row in table.head[frame.skip :]), parts, names)


FORMAT = Format(
    "matrix",
    "an adjacency matrix",
    "a table of entries, with or without names, also as NumPy, R or MATLAB print it",
    _fit,
    read_matrix,
    takes=("header", "two_sided"),
)
