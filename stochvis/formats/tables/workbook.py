"""The table in an Excel workbook, as its cells are shown."""

import io
import zipfile
from typing import Any

from stochvis.errors import InputError, quoted
from stochvis.formats.tables.rows import Row, filled, tidy_cell
from stochvis.formats.tables.worksheet import Worksheet, worksheets
from stochvis.formats.text import UNSAVED
from stochvis.limits import MAX_EDGES
from stochvis.words import count

MAX_CELLS = 5 * MAX_EDGES

Grid = list[list[Any]]


def sheet_rows(data: bytes, notes: list[str]) -> list[Row]:
    """Of the first visible sheet that holds a table, with formulas as their saved values."""
    try:
        sheets = worksheets(zipfile.ZipFile(io.BytesIO(data)))
        # calamine sets aside room for every cell up to the farthest.
        if any(sheet.span > MAX_CELLS for sheet in sheets.values()):
            raise InputError(f"A sheet spans more than {MAX_CELLS:,} cells, which is the limit.")
        name, rows, others = _first_table(data, sheets)
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException:  # a panic in calamine's Rust is no Exception
        raise InputError("This is not an Excel workbook that can be read; it may be damaged.") from None
    if errors := sum(sheet.errors for sheet in sheets.values()):
        notes.append(f"Error values such as #N/A count as blanks. The workbook has {errors:,}.")
    if unsaved := sum(row.cells.count(UNSAVED) for row in rows):
        notes.append(f"No value was saved for {count(unsaved, 'formula')}. Open the workbook, and save it again.")
    if rows and others:
        notes.append(f"Read only the sheet {quoted(name)}, the first that holds a table.")
    return rows


def _first_table(data: bytes, sheets: dict[str, Worksheet]) -> tuple[str, list[Row], int]:
    """Its name, its rows, and how many other sheets there are."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = [
        sheet.name
        for sheet in book.sheets_metadata
        if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet
    ]
    chosen, rows = "", list[Row]()
    for name in names:
        sheet = book.get_sheet_by_name(name)
        grid = _as_shown(sheet.to_python(skip_empty_area=False), sheets.get(name))
        _spread_merged(grid, sheet.merged_cell_ranges or [])
        found = [Row(line, cells) for line, each in enumerate(grid, 1) if (cells := filled([*map(_cell, each)]))]
        is_table = any(sum(map(bool, row.cells)) > 1 for row in found[:50])
        if is_table or not rows:
            chosen, rows = name, found
        if is_table:
            break
    return chosen, rows, len(names) - 1


def _as_shown(grid: Grid, sheet: Worksheet | None) -> Grid:
    """Excel stores 90% as 0.9, and calamine gives a formula that was never worked out as a blank."""
    for row, column in sheet.percentages() if sheet else ():
        if row < len(grid) and column < len(grid[row]) and type(value := grid[row][column]) in (int, float):
            grid[row][column] = f"{100 * value:.13g}%"
    for row, column in sheet.unsaved() if sheet else ():
        grid += [[] for _ in range(row + 1 - len(grid))]
        grid[row] += [""] * (column + 1 - len(grid[row]))
        grid[row][column] = UNSAVED
    return grid


def _spread_merged(grid: Grid, ranges: list[tuple[tuple[int, int], tuple[int, int]]]) -> None:
    """A merged cell holds for all that it covers, unless it is alone in its row, as a title is."""
    covered = 0
    for (top, left), (bottom, right) in ranges:
        first = grid[top] if top < len(grid) else []
        if left >= len(first) or first[left] == "" or first.count("") == len(first) - 1:
            continue
        # Over a header that has a row of its own under it, it only groups the columns.
        last = left if top == bottom == 0 else right
        for row in grid[top : bottom + 1]:
            row[left : last + 1] = [first[left]] * len(row[left : last + 1])
            if (covered := covered + last + 1 - left) > MAX_CELLS:
                raise InputError(f"Merged cells cover more than {MAX_CELLS:,} cells, which is the limit.")


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if value.is_integer() else str(value)
    return tidy_cell(str(value))
