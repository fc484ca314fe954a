"""Signs that a table is no list of pairs at all: names would be cut or joined, or neighbours dropped."""

import re
from collections.abc import Callable

from stochvis.errors import quoted
from stochvis.formats.options import Options, Question
from stochvis.formats.tables.cells import (
    counting,
    distinct,
    like_names,
    loose,
    numeric,
    open_brackets,
    share_among,
    times,
)
from stochvis.formats.tables.header import Header, find_header
from stochvis.formats.tables.rows import Row, Table, column, filled
from stochvis.formats.text import is_whole


def misfit(table: Table, options: Options) -> str:
    """Why the table is something else than an edge list, or "" if nothing says so."""
    try:
        header = find_header(table, options, [])
    except Question:
        return ""  # it is one, with a doubt about its ends
    data = table.head[header.skip :]
    if header.settled and not any(map(loose, header.names)):
        return ""
    rows = table.head if header.settled else data
    return _cut_names(rows, header) or _joined_names(data, header) or _dropped_neighbours(data, header, table)


def _cut_names(data: list[Row], header: Header) -> str:
    ends = [(row, [row.cells[at] for at in header.ends if at < len(row.cells)]) for row in data]
    for row, names in ends:
        depths = [open_brackets(cell) for cell in row.cells[:20]]
        if any(map(open_brackets, names)) and next(filter(None, depths), 0) > 0 > min(depths):
            return _keeps(row, next(filter(open_brackets, names)))
    odd = [(row, name) for row, names in ends for name in names[:2] if loose(name) or open_brackets(name)]
    return _keeps(*odd[0]) if odd and 2 * len({row.line for row, _ in odd}) > len(data) else ""


def _keeps(row: Row, name: str) -> str:
    return f"Line {row.line:,}: as an edge list, this would have a vertex called {quoted(name)}."


def _joined_names(data: list[Row], header: Header) -> str:
    """A name that is several other names, or several numbers, with separators between them."""
    first, second = (column(data, at) for at in header.ends)
    known = {*first, *second}

    def joined(name: str) -> bool:
        parts = re.split(r"[\s,;|]+", name)
        short = all(is_whole(part) or len(part) == 1 for part in parts)
        return len(parts) > 1 and (
            short or all(part in known for part in parts) or bool(re.search(r"\s-*>\s|[\s:]0?\.\d+$", name))
        )

    odd = [(row, cell) for row in data for cell in row.cells[header.ends[0] :][:2] if joined(cell)]
    reused = share_among([cell for _, cell in odd], first) > 0.5 and not distinct(first + second)
    return _keeps(*odd[0]) if odd and 3 * len(odd) > len(data) and not reused else ""


class _Rows:
    """Rows without a header, from their first end on. An edge list keeps two cells of each, and drops the others."""

    def __init__(self, data: list[Row], first: int, bracketed: bool) -> None:
        self.rows, self.bracketed = [filled(row.cells)[first:] for row in data], bracketed
        self.heads = [cells[0] for cells in self.rows if cells]
        self.kept = [cell for cells in self.rows for cell in cells[:2]]
        self.dropped = [cell for cells in self.rows for cell in cells[2:50] if cell]
        self.widths = {len(cells) for cells in self.rows}
        self.like_lists = distinct(self.heads) and all(map(distinct, self.rows))
        self.words = not numeric(self.dropped) and not times(self.dropped)


def _each_has_a_line(table: _Rows) -> bool:
    closed = share_among(table.kept + table.dropped, table.heads) == 1
    return table.like_lists and closed and len(table.rows) > 3 and len(set(table.dropped)) > 2


def _fill_the_gaps(table: _Rows) -> bool:
    """Numbers that only the dropped cells have complete the vertices' range, as the leaves of a tree do."""

    def is_range(numbers: list[str]) -> bool:
        return counting(sorted(set(numbers), key=int))

    completes = is_range(table.kept + table.dropped) and not is_range(table.kept)
    return table.like_lists and completes and len(table.rows) > 2 and distinct(table.dropped)


def _ragged_numbers(table: _Rows) -> bool:
    ragged = len(table.widths) > 2 or (len(table.widths) > 1 and share_among(table.dropped, table.kept) > 0.5)
    return ragged and (table.like_lists or table.bracketed)


def _ends_in_two_rows(table: _Rows) -> bool:
    return table.bracketed and len(table.rows) == 2 and min(table.widths) > 3


def _one_long_row(table: _Rows) -> bool:
    return len(table.rows) == 1 and len(table.dropped) > 2


def _like_the_ends(table: _Rows) -> bool:
    return like_names(table.dropped, table.kept)


def _ragged_words(table: _Rows) -> bool:
    return table.words and (len(table.widths) > 2 or (len(table.rows) == 1 and len(table.dropped) > 1))


# Each says that the dropped cells are more likely vertices than attributes.
Sign = Callable[[_Rows], bool]
AMONG_NUMBERS: tuple[Sign, ...] = (_each_has_a_line, _fill_the_gaps, _ragged_numbers, _ends_in_two_rows, _one_long_row)
AMONG_NAMES: tuple[Sign, ...] = (_like_the_ends, _ragged_words)


def _dropped_neighbours(data: list[Row], header: Header, table: Table) -> str:
    rows, after = _Rows(data, header.ends[0], table.bracketed), header.ends[1] + 1
    signs = AMONG_NUMBERS if all(map(is_whole, rows.kept + rows.dropped)) else AMONG_NAMES
    if header.names or not rows.dropped or not any(sign(rows) for sign in signs):
        return ""
    row = next(row for row in data if any(row.cells[after:]))
    cell = next(filter(None, row.cells[after:]))
    return f"Line {row.line:,}: as an edge list, this would drop {quoted(cell)}, which looks like a vertex."
