"""Compressed files and workbooks, opened no further than the size limit."""

import bz2
import gzip
import io
import lzma
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterator
from typing import Any

from stochvis.errors import InputError, quoted
from stochvis.formats.table import Row, Table, filled, tidy_cell
from stochvis.limits import MAX_BYTES, MAX_EDGES

_OPENERS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\x00": lzma.open,
    **{b"BZh%d1AY" % level: bz2.open for level in range(1, 10)},
}
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, RuntimeError, ValueError)


def _check(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_BYTES // 10**6} MB, unpacked.")


def unpack(data: bytes) -> bytes:
    """What is inside a gzip, xz, bzip2 or one-file zip. Anything else, a workbook too, comes back as it is."""
    _check(len(data))
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old or password-protected Excel file. Save it as .xlsx or CSV.")
    try:
        for magic, opener in _OPENERS.items():
            if data.startswith(magic):
                data = opener(io.BytesIO(data)).read(MAX_BYTES + 1)
                _check(len(data))
        if is_zip(data):
            archive = zipfile.ZipFile(io.BytesIO(data))
            members = [each for each in archive.infolist() if not each.is_dir() and "__MACOSX" not in each.filename]
            _check(sum(each.file_size for each in members))
            if "[Content_Types].xml" not in archive.namelist():
                if len(members) != 1:
                    raise InputError(
                        "This archive does not hold exactly one file. Unpack it, or save it as .xlsx or CSV."
                    )
                data = archive.open(members[0]).read(MAX_BYTES)
    except InputError:
        raise
    except _DAMAGE:
        raise InputError("The compressed file is damaged or cut short.") from None
    return data


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def _is_cover(sheet: Any) -> bool:
    return all(sum(value is not None for value in row) < 2 for row in sheet.iter_rows(max_row=50, values_only=True))


def workbook_table(data: bytes, notes: list[str]) -> Table:
    """The first visible sheet that holds a table, with formulas as their saved values."""
    import openpyxl

    def cell(value: object) -> str:
        whole = isinstance(value, float) and value.is_integer()
        return "" if value is None else tidy_cell(f"{value:.0f}" if whole else str(value))

    def rows() -> Iterator[Row]:
        try:
            with warnings.catch_warnings(action="ignore"):
                book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            for sheet in sheets:
                sheet.reset_dimensions()  # some writers state them wrongly
            for sheet in sorted(sheets, key=_is_cover):
                found, cells_read = False, 0
                for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
                    cells_read += len(values) + 1
                    if cells_read > 5 * MAX_EDGES:
                        raise InputError(f"The sheet has more than {5 * MAX_EDGES:,} cells, which is the limit.")
                    if cells := filled([cell(value) for value in values]):
                        if not found and len(sheets) > 1:
                            notes.append(f"Read only the sheet {quoted(sheet.title)}, the first that holds a table.")
                        found = True
                        yield Row(line, cells)
                if found:
                    return
        except InputError:
            raise
        except Exception:  # openpyxl passes on whatever its parts raise
            raise InputError("This is not an Excel workbook that can be read; it may be damaged.") from None

    return Table.of(rows())
