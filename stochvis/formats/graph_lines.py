"""Formats with numbered vertices and a record a line: Pajek, DIMACS and Matrix Market."""

import math
import re
from collections.abc import Iterator

from stochvis.errors import InputError, quoted
from stochvis.formats.draft import Reading
from stochvis.formats.records import Records
from stochvis.formats.table import Row, lines_of
from stochvis.formats.text import number
from stochvis.limits import check_size

_WORD = re.compile(r'"([^"]*)"|(\S+)')


def _rows(text: str, comment: str) -> Iterator[Row]:
    for line, content in enumerate(lines_of(text), 1):
        cells = [a or b for a, b in _WORD.findall(content)] if '"' in content else content.split()
        if cells and not cells[0].startswith(tuple(comment)):
            yield Row(line, cells)


def whole(row: Row, column: int, least: int = 0, most: float = math.inf) -> int:
    if column >= len(row.cells):
        raise row.refuse(f"{quoted(' '.join(row.cells))} is cut short.")
    cell = row.cells[column]
    if not (cell.isdecimal() and len(cell) < 16 and least <= int(cell) <= most):
        wanted = "a whole number" if math.isinf(most) else f"a number from {least} to {most:,}"
        raise row.refuse(f"expected {wanted}, but found {quoted(cell)}.")
    return int(cell)


def _numbered(records: Records, n: int, edges: int = 0) -> None:
    check_size(n, edges)
    for v in range(1, n + 1):
        records.vertex(str(v), {})


def _edge(records: Records, row: Row, first: int, n: int) -> None:
    u, v = (str(whole(row, column, 1, n)) for column in (first, first + 1))
    records.edge(u, v, {"weight": row.cells[first + 2]} if len(row.cells) > first + 2 else {})


def check_count(stated: int, found: int, what: str) -> None:
    if stated != found:
        raise InputError(f"The file says that it has {stated:,} {what}, but it lists {found:,}. It may be cut short.")


def read_pajek(text: str, records: Records) -> Reading:
    section, n, top, matrix_row = "", 0, 0, 0
    for row in _rows(text, "%#"):
        if row.cells[0].startswith("*"):
            section, matrix_row = row.cells[0].lower(), 0
            if section in ("*partition", "*vector", "*permutation", "*cluster") or (section == "*vertices" and n):
                records.draft.notes.append("Read only the first network of the Pajek file.")
                break
            if section == "*vertices":
                n = whole(row, 1)
                top = whole(row, 2, 0, n) if len(row.cells) > 2 else 0
                _numbered(records, n)
            records.draft.directed |= section.startswith("*arcs")
        elif section == "*vertices":
            records.vertex(
                str(whole(row, 0, 1, n)),
                dict(zip(("label", "x", "y"), row.cells[1:], strict=False)),
                repeatable=True,
            )
        elif section in ("*edges", "*arcs"):
            _edge(records, row, 0, n)
        elif section in ("*edgeslist", "*arcslist"):
            for column in range(1, len(row.cells)):
                records.edge(str(whole(row, 0, 1, n)), str(whole(row, column, 1, n)), {})
        elif section == "*matrix":
            matrix_row += 1
            if len(row.cells) != n - top or matrix_row > (top or n) or None in map(number, row.cells):
                raise row.refuse(f"the matrix needs {top or n:,} rows of {n - top:,} numbers.")
            for v, cell in enumerate(row.cells, top + 1):
                if number(cell):
                    records.edge(str(matrix_row), str(v), {"weight": cell})
        else:
            raise row.refuse(f"{quoted(section)} is not a part of Pajek that can be read.")
    return records.finish("Pajek")


def read_dimacs(text: str, records: Records) -> Reading:
    n, stated, found = 0, 0, 0
    for row in _rows(text, "c#%"):
        if row.cells[0] == "p" and not n:
            n, stated = whole(row, 2), whole(row, 3)
            _numbered(records, n, stated)
        elif row.cells[0] in ("e", "a"):
            _edge(records, row, 1, n)
            records.draft.directed |= row.cells[0] == "a"
            found += 1
        elif row.cells[0] not in "ndvx":
            raise row.refuse(f"a DIMACS line starts with c, p, n, e or a, not {quoted(row.cells[0])}.")
    if 2 * found != stated and found != 2 * stated:  # some files count an edge once for each end
        check_count(stated, found, "edges")
    return records.finish("DIMACS")


def read_matrix_market(text: str, records: Records) -> Reading:
    banner, rows = text.lstrip().partition("\n")[0].lower(), _rows(text, "%")
    size = next(rows, Row(1, []))
    height, width = whole(size, 0), whole(size, 1)
    dense, general = "array" in banner, "general" in banner
    check_size(max(height, width), 0 if dense else whole(size, 2))
    row_name, column_name = ("{}", "{}") if height == width else ("row {}", "column {}")
    for key in dict.fromkeys(
        [*map(row_name.format, range(1, height + 1)), *map(column_name.format, range(1, width + 1))]
    ):
        records.vertex(key, {})
    if height != width:
        records.draft.notes.append("The matrix is not square, so its rows and its columns are two sides.")
    records.draft.directed = general and height == width
    skew = "skew" in banner
    places = ((u, v) for v in range(1, width + 1) for u in range(1 if general else v + skew, height + 1))
    found = 0
    for row in rows:
        found += 1
        u, v = next(places, (0, 0)) if dense else (whole(row, 0, 1, height), whole(row, 1, 1, width))
        values = row.cells if dense else row.cells[2:]
        if None in map(number, values):
            raise row.refuse(f"{quoted(' '.join(values))} is not a number.")
        if not values or any(map(number, values)):
            records.edge(row_name.format(u), column_name.format(v), {"weight": values[0]} if values else {})
    full = height * width if general else height * (height + (-1 if skew else 1)) // 2
    check_count(full if dense else whole(size, 2), found, "entries")
    return records.finish("Matrix Market")
