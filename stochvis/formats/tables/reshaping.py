"""A table without some of its columns, or with its rows and columns swapped."""

from collections.abc import Sequence
from itertools import zip_longest

from stochvis.errors import InputError, PastLimit, quoted
from stochvis.formats.tables.rows import Row, Table, filled
from stochvis.formats.tables.workbook import MAX_CELLS, PLACE_BYTES
from stochvis.formats.text import is_whole
from stochvis.memory import BUDGET
from stochvis.words import listed_up_to


def row_with(table: Table, columns: Sequence[str | int]) -> int:
    """Which of the first rows has the most of these names. It is -1 for the comment right above them."""
    words = {str(each).strip().lower() for each in columns}
    rows = [*enumerate(table.head[:10]), *((-1, comment) for comment in table.comments[-1:])]
    return max(rows, key=lambda each: len(words & {cell.lower() for cell in each[1].cells}))[0]


def places(table: Table, names: Sequence[str], columns: Sequence[str | int], purpose: str) -> list[int]:
    """Of columns that the user gives by name, or by number from 1. Beside a 0, numbers are pandas' names."""
    wanted, keys = [str(each).strip() for each in columns], [name.lower() for name in names]
    width = max(len(row.cells) for row in table.head)

    def place(column: str) -> int:
        if is_whole(column) and 1 <= int(column) <= width and not ("0" in wanted and column in keys):
            return int(column) - 1
        if column.lower() in keys:
            return keys.index(column.lower())
        has = listed_up_to(10, [*map(quoted, names)]) if names else f"columns 1 to {width}"
        raise InputError(f"The file has no column {quoted(column)} {purpose}; it has {has}.")

    return [*map(place, wanted)]


def reshaped(table: Table, height: int, drop: Sequence[str | int], transpose: bool) -> list[Row]:
    """Once they are swapped, a row's line is the number that it had as a column."""
    if not table.head:
        return []
    _check_cells(height * max(len(row.cells) for row in table.head))
    at = row_with(table, drop)
    dropped = set(places(table, filled((table.head if at >= 0 else table.comments)[at].cells), drop, "to leave out"))
    rows = [Row(row.line, [cell for i, cell in enumerate(row.cells) if i not in dropped]) for row in table.rows()]
    if transpose:
        _check_cells(height * max(len(row.cells) for row in rows))
        columns = zip_longest(*(row.cells for row in rows), fillvalue="")
        rows = [Row(line, filled([*cells])) for line, cells in enumerate(columns, 1)]
    return [row for row in rows if any(row.cells)]


def _check_cells(cells: int) -> None:
    if cells > MAX_CELLS:
        raise PastLimit(f"The table has more than {MAX_CELLS:,} cells, which is the limit for reshaping it.")
    BUDGET.reserve(3 * PLACE_BYTES * cells)
