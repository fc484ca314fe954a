"""Pajek's .net files."""

from stochvis.errors import quoted
from stochvis.formats.graphs.draft import Reading
from stochvis.formats.graphs.records import Records, add_numbered_edge, add_numbered_vertices
from stochvis.formats.numbered import whole, word_rows
from stochvis.formats.text import number


def read_pajek(text: str, records: Records) -> Reading:
    section, n, top, matrix_row = "", 0, 0, 0
    for row in word_rows(text, "%#"):
        if row.cells[0].startswith("*"):
            section, matrix_row = row.cells[0].lower(), 0
            if section in ("*partition", "*vector", "*permutation", "*cluster") or (section == "*vertices" and n):
                records.draft.notes.append("Read only the first network of the Pajek file.")
                break
            if section == "*vertices":
                n = whole(row, 1)
                top = whole(row, 2, 0, n) if len(row.cells) > 2 else 0
                add_numbered_vertices(records, n)
            records.draft.directed |= section.startswith("*arcs")
        elif section == "*vertices":
            records.vertex(
                str(whole(row, 0, 1, n)),
                dict(zip(("label", "x", "y"), row.cells[1:], strict=False)),
                repeatable=True,
            )
        elif section in ("*edges", "*arcs"):
            add_numbered_edge(records, row, 0, n)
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
