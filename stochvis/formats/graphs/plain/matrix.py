"""A table that is an adjacency matrix, with or without names along its sides."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, Format, Grade
from stochvis.formats.graphs.draft import Draft, Reading
from stochvis.formats.options import ONE_SIDE, TWO_SIDES, Question
from stochvis.formats.preview import MOST_COLUMNS, Preview
from stochvis.formats.table import Row, Table, column, filled
from stochvis.formats.tables.cells import counting, distinct, loose, numeric
from stochvis.formats.tables.header import names_values, naming_row, note_title
from stochvis.formats.text import is_whole, number, probability
from stochvis.limits import check_listed, check_size
from stochvis.words import count

ENTRIES = "entries"  # what the user names to have them taken as probabilities
_TICKS = ("x", "true", "yes", "✓")
_BLANKS = ("", "-", ".", "false", "no", "na", "nan", "none", "null", "inf", "infinity", "∞")
_LOOKED_AT = 30  # rows and columns; enough to recognise it by


@lru_cache(10_000)
def entry(cell: str) -> float | None:
    word = cell.lower()
    return 0.0 if word in _BLANKS else 1.0 if word in _TICKS else number(cell)


@dataclass(frozen=True)
class Frame:
    """Where the entries are. ``skip`` rows come before them, of which ``title`` rows are no part of the matrix."""

    fit: Fit
    width: int
    skip: int
    title: int
    columns: list[str] | None = None
    named_rows: bool = False
    triangle: str = ""  # "lower" or "upper", where the rows stop or start at the diagonal


def _entries(rows: list[Row], first: int = 0, most: int = _LOOKED_AT) -> list[float | None]:
    return [entry(cell) for row in rows[:_LOOKED_AT] for cell in row.cells[first : first + most]]


def _mostly_entries(rows: list[Row], first: int = 0) -> bool:
    values = _entries(rows, first)
    return sum(value is not None for value in values) > 0.7 * len(values)


def _chances(rows: list[Row], first: int = 0, most: int = _LOOKED_AT) -> bool:
    """Whether they are ticks or probabilities, which no column of vertices is."""
    cells = _entries(rows, first, most)
    values = [value for value in cells if value is not None]
    return len(values) > 0.7 * len(cells) and all(0 <= value <= 1 for value in values)


def _looks_square(rows: list[Row], first: int = 0) -> bool:
    """Edge lists are seldom square, and then hardly ever symmetric or made of fractions alone."""
    size = min(len(rows), _LOOKED_AT)
    values = np.array([[entry(cell) or 0 for cell in (row.cells[first:] + [""] * size)[:size]] for row in rows[:size]])
    hollow = not values.diagonal().any() and (size > 3 or (values == values.T).all())
    return size > 5 or (size > 2 and (_chances(rows, first) or bool(hollow)))


def _spread(rows: Iterator[Row]) -> Iterator[Row]:
    return (Row(row.line, list(row.cells[0]) if len(row.cells) == 1 else row.cells) for row in rows)


def _rows_of(table: Table) -> Table:
    """Rows such as 0110 have a cell for each digit."""
    packed = [row for row in table.head if len(row.cells) == 1 and re.fullmatch("[01]{2,}", row.cells[0])]
    if len(packed) < 2 or 2 * len(packed) <= len(table.head):
        return table
    return replace(table, head=list(_spread(iter(table.head))), rest=_spread(table.rest))


def find_frame(file: File, table: Table, told: bool) -> Frame | None:
    """None for a table that is no matrix. A flawed matrix still counts, so that its flaw is named."""
    head = table.head
    if triangle := _triangle(head, file.height):
        return Frame(SURE, file.height, 0, 0, triangle=triangle)
    title = _title(head, file.height)
    if len(head) - title < 2 or (
        not told and any(loose(cell) for cell in head[title + 1].cells[1:_LOOKED_AT] if entry(cell) is None)
    ):
        return None
    top, body, height = head[title], head[title + 1 :], file.height - title - 1
    if not told and naming_row(table) is not None and not _ends_by_chance(top, body, height):
        return None
    header = file.options.header
    named = header or (header is None and not table.bracketed and not (told and numeric(top.cells)))
    frame = (
        (_with_both_names(top, body, height, told) or _with_column_names(top, body, height, told)) if named else None
    )
    if frame:
        return replace(frame, skip=title + 1, title=title)
    frame = _without_column_names(head[title:], height + 1, told)
    return frame and replace(frame, skip=title, title=title)


def _ends_by_chance(top: Row, body: list[Row], height: int) -> bool:
    """A matrix too may have columns called i and j, or V1 and V2."""
    sides = column(body, 0)
    if not numeric(sides) and 2 * len({*sides} & {*top.cells}) > max(len(top.cells), 2):
        return True
    if top.cells[0]:
        return len(top.cells) == height > 5 and _mostly_entries(body) and _hollow(body, 0)
    return _chances(body, 1, 2) and not top.cells[1].lower().startswith(("source", "from", "donor"))


def _triangle(head: list[Row], height: int) -> str:
    if height > 2 and all(entry(cell) is not None for row in head[:_LOOKED_AT] for cell in row.cells):
        rows = [filled(row.cells) for row in head]
        if all(len(cells) == at + 1 and entry(cells[-1]) == 0 for at, cells in enumerate(rows)):
            return "lower"
        if all(len(cells) == height - at and entry(cells[0]) == 0 for at, cells in enumerate(rows)):
            return "upper"
    return ""


def _title(head: list[Row], height: int) -> int:
    title = next((at for at, row in enumerate(head[:6]) if len(filled(row.cells)) > 1), 0)
    if len(head) < title + 3:
        return title
    top, under = filled(head[title].cells), head[title + 1]
    if not under.cells[0] and not _mostly_entries([under], 1):
        return title + 1  # a heading that spans the columns
    above = any(map(loose, top)) or head[title].line + 1 < under.line or abs(len(top) - len(filled(under.cells))) > 1
    if (
        above
        and top[0]
        and not _mostly_entries([head[title]])
        and _is_square_below(under, height - title - 1, len(top))
    ):
        return title + 1
    counts = len(top) == 2 < len(under.cells) and all(map(is_whole, top)) and int(top[0]) == height - title - 1
    return title + (counts and len(under.cells) in map(int, top))


def _is_square_below(row: Row, height: int, heading_width: int) -> bool:
    width = len(row.cells) - (entry(row.cells[0]) is None)
    return width == height and heading_width not in (width, len(row.cells))


def _key(name: str) -> str:
    """For comparing the two margins. R turns the column "1 a" into "X1.a"."""
    return re.sub(r"\W", ".", re.sub(r"^X(?=\d)", "", name)).casefold()


def _with_both_names(top: Row, body: list[Row], height: int, told: bool) -> Frame | None:
    names, sides = filled(top.cells), [row.cells[0] for row in body]
    if not distinct(sides) or not all(sides) or not _mostly_entries(body, 1):
        return None
    longer = 2 * sum(len(filled(row.cells)) > len(names) for row in body) > len(body)
    no_corner = bool(names[0]) and (longer or (_key(names[0]) == _key(sides[0]) and len(body[0].cells) > len(names)))
    columns = names if no_corner else names[1:]
    if len(columns) < 2 - told or not distinct(columns):
        return None
    shared, square = len({*map(_key, columns)} & {*map(_key, sides)}), len(columns) == height
    numbered, blank = numeric(sides), not names[0]
    worded = not any(entry(name) is not None and name.lower() not in _TICKS for name in names if name)
    if numbered and shared == len(sides) and square:
        # Numbers along both margins may be chance.
        if blank and not (told or _chances(body, 1) or _looks_square(body, 1) or _hollow(body, 1)):
            fit = Fit(Grade.FITS, "The numbers down the left may name the vertices, or only number the rows.")
        elif told or blank or (len(columns) > 2 and (no_corner or number(names[0]) is None)):
            fit = SURE
        else:
            return None
    elif (not numbered and (shared > max(1, len(sides) / 2) or blank)) or (
        blank and (told or _chances(body, 1) or (square and _looks_square(body, 1) and len(columns) > 3))
    ):
        fit = SURE
    elif worded and not blank and not no_corner and (told or (_chances(body, 1, 2) and not names_values(top))):
        if numbered and not told and (_chances(body, 0, 1) or len(columns) < 3):
            return None
        fit = SURE
    elif worded and not numbered and len(columns) > 2 and not names_values(top):
        fit = Fit(Grade.FITS, "Each row has a name and then only numbers.")
    else:
        return None
    return Frame(fit, len(columns), 0, 0, columns, named_rows=True)


def _hollow(body: list[Row], first: int) -> bool:
    return all(entry("".join(row.cells[first + at :][:1])) == 0 for at, row in enumerate(body))


def _with_column_names(top: Row, body: list[Row], height: int, told: bool) -> Frame | None:
    names = filled(top.cells)
    if not all(names) or not distinct(names) or not _mostly_entries(body):
        return None
    if 2 * sum(len(row.cells) >= len(names) >= len(filled(row.cells)) for row in body) <= len(body):
        return None
    worded = not numeric(names) and not _mostly_entries([top])
    if len(names) == height and (worded or numeric(names)) and (told or _looks_square(body)):
        return Frame(SURE, len(names), 0, 0, names)
    if (worded or counting(names)) and len(names) > 2 and len(body) > 1 and _chances(body) and not names_values(top):
        return Frame(SURE, len(names), 0, 0, names)
    return Frame(SURE, len(names), 0, 0, names) if told and worded else None


def _without_column_names(rows: list[Row], height: int, told: bool) -> Frame | None:
    sides = column(rows, 0)
    named_rows = distinct(sides) and len(sides) == len(rows) and all(entry(name) in (None, 1) for name in sides)
    named_rows = named_rows and not any(map(is_whole, sides))
    width = Counter(len(filled(row.cells)) for row in rows).most_common(1)[0][0] - named_rows
    if any(not row.cells[-1] for row in rows):  # blanks stand for 0
        width = max(len(filled(row.cells)) for row in rows) - named_rows
        width = height if width <= height <= len(rows[0].cells) - named_rows else width
    values, frame = _entries(rows, named_rows), Frame(SURE, width, 0, 0, named_rows=named_rows)
    if not _mostly_entries(rows, named_rows) or not _mostly_entries(rows[:1], named_rows):
        return None
    two_vertices = height == 2 and width == 3 and {tuple(row.cells[:2]) for row in rows} == {("0", "1"), ("1", "0")}
    if told or (width == height and _looks_square(rows, named_rows)):
        return frame
    if width > 2 and _chances(rows, named_rows) and not two_vertices:
        return frame
    if width == 2 < height and not named_rows and _chances(rows) and {*values} != {0, 1}:
        return frame
    if width == 2 < height and not named_rows and _chances(rows) and not all(distinct(row.cells) for row in rows):
        return replace(frame, fit=Fit(Grade.FITS, "The table has only 0 and 1."))
    if width > 3 and 4 * values.count(0) > len(values):
        return replace(frame, fit=Fit(Grade.FITS, "The table is full of zeros, as an adjacency matrix is."))
    return None


def _fit(file: File) -> Fit:
    head = file.top.head
    if len(head) == 1 and not head[0].cells[0] and len(filled(head[0].cells)) > 3:
        return SURE
    frame = find_frame(file, _rows_of(file.top), told=False)
    return frame.fit if frame else NO


def read_matrix(file: File) -> Reading:
    wanted = file.options.probability
    if wanted not in (None, ENTRIES):
        raise InputError(f"A matrix has no column {quoted(wanted)}; name {quoted(ENTRIES)} to use those.")
    table = _rows_of(file.table())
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
    if (
        file.arcs
        and frame.named_rows
        and frame.columns
        and re.match("(?i)patient|recipient", table.head[frame.title].cells[0])
        and table.head[frame.title].cells[0] not in columns
    ):
        file.notes.append("The corner of the matrix says that its rows are the patients.")
        ends = ends[:, ::-1]
    if file.arcs and (values < 0).any():
        raise InputError("The matrix has negative entries. Write 0 where a donor cannot give to a patient.")
    if not file.arcs and set(rows) == set(columns):
        mirrored = _mirrored(ends, values, frame.width)
        upper = ends[:, 0] < ends[:, 1]
        draft.directed = not mirrored.all() and not frame.triangle
        ends, values = (each[upper | ~mirrored | (ends[:, 0] == ends[:, 1])] for each in (ends, values))
    if (values < 0).any():
        file.notes.append("Negative entries were read as edges. Write 0 where there is none.")
    draft.edges(ends, values if wanted else np.full(len(ends), math.nan))
    draft.numeric_columns = [ENTRIES] if (values != 1).any() and not wanted else []
    reading = draft.finish()
    return replace(reading, arcs=None) if frame.triangle else reading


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
        check_listed((listed := listed + len(filled_at)) // 2 - frame.width)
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


def _vertices(
    file: File, frame: Frame, names: list[str], ends: np.ndarray, values: np.ndarray
) -> tuple[list[str], list[str]]:
    """The vertex of each row and of each column: the same ones, or two sides."""
    columns, told = frame.columns or [str(v + 1) for v in range(frame.width)], file.options.two_sided
    if not distinct(names):
        raise InputError(f"The matrix has two rows called {quoted(Counter(names).most_common(1)[0][0])}.")
    stock = [counting(side) or counting([re.sub("^[VX]", "", name) for name in side]) for side in (names, columns)]
    keys = _key if distinct([*map(_key, names)]) and distinct([*map(_key, columns)]) else str
    spelt, square = {keys(name): name for name in names}, len(names) == len(columns)
    odd_columns = [name for name in columns if keys(name) not in spelt]
    own_names = not any(stock) and len(odd_columns) == len(columns)
    size = f"{count(len(names), 'row')} and {count(len(columns), 'column')}"

    def two_sides() -> tuple[list[str], list[str]]:
        if set(names) & set(columns) or all(stock):
            return [f"row {name}" for name in names], [f"column {name}" for name in columns]
        return names, columns

    if told:
        return two_sides()
    if any(stock) and square:
        loops = (ends[:, 0] == ends[:, 1]).sum()
        symmetric = _mirrored(ends, values, frame.width).all()
        labelled = frame.named_rows and frame.columns is not None
        # With a margin missing or only numbered, the entries must show whether it is one set of vertices.
        one_way = (ends[:, 0] <= ends[:, 1]).all() or (ends[:, 0] >= ends[:, 1]).all()
        doubt = (loops and not symmetric and not one_way) if all(stock) or not labelled else loops or not symmetric
        named_format = file.options.format or file.options.matrix
        if doubt and told is None and not (file.arcs or named_format) and (odd_columns or not labelled):
            raise Question(
                "The matrix is square but not symmetric, so its rows and columns may be different vertices."
                if not symmetric
                else "The matrix has entries on its diagonal, so its rows and columns may be different vertices.",
                [TWO_SIDES, ONE_SIDE],
            )
        if not odd_columns:
            return names, [spelt[keys(name)] for name in columns]
        return (columns, columns) if stock[0] and not (stock[1] and frame.named_rows) else (names, names)
    if square and not odd_columns:
        same = {name: spelt[keys(name)] for name in columns}
        mangled = any(name.casefold() != own.casefold() for name, own in same.items())
        as_column = {own: name for name, own in same.items()}
        return (names, list(same.values())) if mangled else ([as_column[name] for name in names], columns)
    if file.arcs and len(odd_columns) == len(columns):
        raise InputError("The rows and the columns of a pool's matrix must name the same pairs.")
    if told is None and (own_names or (frame.named_rows and frame.columns and len(odd_columns) == len(columns))):
        file.notes.append("The rows and the columns have different names, so they are two sides.")
        return two_sides()
    if any(stock):
        cause = f"The table looks like an adjacency matrix, but it has {size}."
    else:
        odd_rows = [name for name in names if keys(name) not in set(map(keys, columns))]
        odd = [f"the row {quoted(name)} has no column" for name in odd_rows[:1]]
        odd += [f"the column {quoted(name)} has no row" for name in odd_columns[:1]]
        cause = f"The matrix has {size}, but {', and '.join(odd)}."
    raise Question(cause, [TWO_SIDES] if told is None and not file.arcs else [])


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
