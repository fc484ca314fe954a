"""A table that is an adjacency matrix, with or without names along its sides."""

import math
from dataclasses import dataclass

from stochvis.errors import InputError, quoted
from stochvis.formats.graphs.draft import Draft, Reading
from stochvis.formats.header import named_ends, note_title
from stochvis.formats.options import Options
from stochvis.formats.table import HEAD_ROWS, Row, Table, filled
from stochvis.formats.text import number, probability
from stochvis.limits import check_size

ENTRIES = "entries"  # what the user names to have them taken as probabilities
_TICKS = ("x", "X", "TRUE", "True", "true")
_BLANKS = ("", "-", "FALSE", "False", "false", "NA")


@dataclass(frozen=True)
class Frame:
    """``skip`` rows come before the entries. With ``named_rows`` each row starts with its name."""

    columns: list[str]
    skip: int
    named_rows: bool
    title: int


def _entry(cell: str) -> float | None:
    return 0.0 if cell in _BLANKS else 1.0 if cell in _TICKS else number(cell)


def _mostly_entries(rows: list[Row], first: int) -> bool:
    cells = [cell for row in rows for cell in row.cells[first:]]
    return sum(_entry(cell) is not None for cell in cells) > 0.7 * len(cells)


def find_frame(table: Table, told: bool | None) -> Frame | None:
    """None for a table that reads better as an edge list. A flawed matrix still counts, so that its flaw is named."""
    head = table.head
    title = next((at for at, row in enumerate(head[:6]) if len(filled(row.cells)) > 1), 0)
    if len(head) > title + 2 and not head[title + 1].cells[0] and not _mostly_entries(head[title + 1 : title + 2], 1):
        title += 1  # a heading that spans the columns
    if told is False or len(head) - title < 2:
        return None
    top, body = filled(head[title].cells), head[title + 1 :]
    if not told and top[0] and any(named_ends(row, head[at + 1 :]) for at, row in enumerate(head[:10])):
        return None

    def square(rows: list[Row], width: int) -> bool:
        return min(width, HEAD_ROWS - (len(head) - len(rows))) == len(rows)

    sides = [row.cells[0].casefold() for row in body]
    if len(set(sides)) == len(sides) and _mostly_entries(body, 1):
        for columns in (top[1:], top):
            names = {name.casefold() for name in columns}
            width = max(len(row.cells) for row in body) - 1
            # Numbers along both sides may be chance, so they must agree in full.
            numbered = number(sides[0]) is not None
            along = (
                set(sides) <= names and square(body, len(columns))
                if numbered
                else len(names & set(sides)) > max(1, len(sides) / 2)
            )
            plausible = (
                told
                or not top[0]
                or not numbered
                or (len(columns) > 2 and (number(top[0]) is None or width > len(top) - 1))
            )
            if (
                along
                and plausible
                and len(names) == len(columns)
                and width >= len(columns)
                and (bool(top[0]) if columns is top else all(len(filled(row.cells)) <= len(top) for row in body))
            ):
                return Frame(columns, title + 1, True, title)
        two_sides = told or not (all(map(str.isdecimal, sides)) or named_ends(head[title], body))
        if not top[0] and all(sides) and len(top) > 2 and two_sides:
            return Frame(top[1:], title + 1, True, title)
    if _mostly_entries(body, 0) and all(len(row.cells) >= len(top) >= len(filled(row.cells)) for row in body):
        if square(body, len(top)) and len(set(top)) == len(top) and (told or _looks_square(body)):
            return Frame(top, title + 1, False, title)
        rows = head[title:]
        if None not in map(_entry, top) and square(rows, len(top)) and (told or _looks_square(rows)):
            return Frame([str(v + 1) for v in range(len(top))], title, False, title)
    entries = [_entry(cell) for row in body for cell in row.cells[1:]]
    if told or (
        len(top) > 3
        and _mostly_entries(body, 1)
        and 4 * entries.count(0) > len(entries)
        and not named_ends(head[title], body)
    ):
        raise InputError(
            "The table looks like an adjacency matrix, but its rows and columns do not match. "
            "Mend it, or say that it is an edge list."
        )
    return None


def _looks_square(rows: list[Row]) -> bool:
    """Edge lists are seldom square, and then hardly ever symmetric or made of fractions alone."""
    size = len(rows)
    values = [[_entry(cell) or 0 for cell in row.cells[:size]] for row in rows]
    symmetric = all(values[u][v] == values[v][u] for u in range(size) for v in range(u))
    empty_diagonal = not any(values[v][v] for v in range(size))
    fractions = all(0 <= value <= 1 for row in values for value in row)
    return size > 5 or (size > 2 and (fractions or (empty_diagonal and (symmetric or size > 3))))


def read_matrix(table: Table, frame: Frame, options: Options, notes: list[str]) -> Reading:
    if options.probability not in (None, ENTRIES):
        raise InputError(f"A matrix has no column {quoted(options.probability)}; name {quoted(ENTRIES)} to use those.")
    check_size(len(frame.columns))
    note_title(table.head[: frame.title], notes)
    draft, columns = Draft(notes), frame.columns
    for name in columns:
        draft.vertex(name)
    entries: dict[tuple[str, str], float] = {}
    names, weighted, spelt = [], False, {name.casefold(): name for name in columns}
    for at, row in enumerate(table.rows(frame.skip)):
        cells = row.cells[frame.named_rows :]
        if (
            len(filled(cells)) > len(columns)
            or (table.spaced and len(cells) < len(columns))
            or (not frame.named_rows and at >= len(columns))
        ):
            raise row.refuse(f"this row does not fit a matrix with {len(columns):,} columns.")
        u = row.cells[0] if frame.named_rows else columns[at]
        names.append(u := u if u in draft.numbers else spelt.get(u.casefold(), u))
        draft.vertex(u)
        for v, cell in zip(columns, cells, strict=False):
            if cell == "0" or (value := _entry(cell)) == 0:
                continue
            if value is None:
                raise row.refuse(f"the entry {quoted(cell)} is not a number.")
            weighted |= value != 1
            if entries.pop((v, u), None) != value:  # the mirror of an entry is no repeat
                draft.edge(u, v, probability(value, f"Line {row.line:,}") if options.probability else math.nan)
                entries[u, v] = value
    if not set(names) & set(columns):
        notes.append("The rows and the columns have different names, so they are two sides.")
    elif set(names) != set(columns) or len(names) != len(columns):
        raise InputError(f"The matrix has {len(names):,} rows and {len(columns):,} columns, or their names differ.")
    else:
        draft.directed = any(u != v for u, v in entries)
    draft.numeric_columns = [ENTRIES] if weighted and not options.probability else []
    return draft.finish("adjacency matrix")
