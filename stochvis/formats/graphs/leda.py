"""LEDA's .gw files."""

import re

from stochvis.errors import InputError
from stochvis.formats.file import File
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records
from stochvis.formats.numbered import check_count, vertex_in, whole
from stochvis.formats.tables.rows import Row
from stochvis.formats.text import content_lines
from stochvis.limits import check_size

_VALUE = re.compile(r"\|\{(.*)\}\|")


def _value(row: Row) -> str:
    if not (found := _VALUE.search(" ".join(row.cells))):
        raise row.refuse("a LEDA vertex or edge ends with its value, as in |{a}|.")
    return found[1]


def read_leda(file: File) -> Reading:
    records, rows = Records(file), (Row(line, content.split()) for line, content in content_lines(file.text))

    def take() -> Row:
        if not (row := next(rows, None)):
            raise InputError("The LEDA file ends too soon.")
        return row

    *_, row = (take() for _ in range(4))  # after the mark, and the types of vertices and edges
    records.draft.directed = row.cells != ["-2"]
    check_size(n := whole(take() if row.cells[0] in ("-1", "-2") else row, 0))
    for v in range(1, n + 1):
        records.vertex(str(v), {"label": _value(take())})
    check_size(n, stated := whole(take(), 0))
    for _ in range(stated):
        row = take()
        records.edge(vertex_in(row, 0, n), vertex_in(row, 1, n), {"weight": _value(row)}, row.line)
    check_count(stated, stated + sum(_VALUE.search(row.cells[-1]) is not None for row in rows), "edges")
    return records.finish()
