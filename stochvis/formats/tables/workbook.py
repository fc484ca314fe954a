"""The table in an Excel workbook."""

import io
import re
import zipfile

from stochvis.errors import InputError, quoted
from stochvis.formats.tables.rows import Row, filled, tidy_cell
from stochvis.limits import MAX_EDGES

MAX_CELLS = 5 * MAX_EDGES

_PLACE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]*)(\d+)["'][^<>]*+(?<!/)>(?!</)""")
_UNPLACED = re.compile(rb"[<:]c(?=[\s/>])(?![^<>]*\sr\s*=)")
_ERROR = re.compile(rb"""\st=["']e["']""")


def sheet_rows(data: bytes, notes: list[str]) -> list[Row]:
    """Of the first visible sheet that holds a table, with formulas as their saved values."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        _look_over(data, notes)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [
            sheet.name
            for sheet in book.sheets_metadata
            if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet
        ]
        chosen, rows = "", list[Row]()
        for name in names:
            values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            found = [Row(line, cells) for line, each in enumerate(values, 1) if (cells := filled([*map(_cell, each)]))]
            is_table = any(sum(map(bool, row.cells)) > 1 for row in found[:50])
            if is_table or not rows:
                chosen, rows = name, found
            if is_table:
                break
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException:  # a panic in calamine's Rust is no Exception
        raise InputError("This is not an Excel workbook that can be read; it may be damaged.") from None
    if rows and len(names) > 1:
        notes.append(f"Read only the sheet {quoted(chosen)}, the first that holds a table.")
    return rows


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if value.is_integer() else str(value)
    return tidy_cell(str(value))


def _look_over(data: bytes, notes: list[str]) -> None:
    """calamine sets aside room for every cell up to the farthest, and gives an error value as a blank."""
    archive, errors = zipfile.ZipFile(io.BytesIO(data)), 0
    for member in archive.infolist():
        part = archive.read(member)
        if b"sheetData" in part:
            letters, rows = {b""}, 1
            for place in _PLACE.finditer(part):
                letters.add(place[1].upper())
                rows = max(rows, int(place[2]))
            columns = max(sum((letter - 64) * 26**at for at, letter in enumerate(each[::-1])) for each in letters)
            if _UNPLACED.search(part):  # such cells follow one another
                lines = part.partition(b"sheetData")[2].split(b"row>")[:-1]
                columns += max((line.count(b"c>") + line.count(b"/>") for line in lines), default=0)
            if rows * max(columns, 1) > MAX_CELLS:
                raise InputError(f"A sheet spans more than {MAX_CELLS:,} cells, which is the limit.")
            errors += len(_ERROR.findall(part))
    if errors:
        notes.append(f"Error values such as #N/A count as blanks. The workbook has {errors:,}.")
