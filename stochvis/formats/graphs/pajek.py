"""Pajek's .net files."""

import re

from stochvis.errors import quoted
from stochvis.formats.file import File
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records, add_numbered_edge, add_numbered_vertices
from stochvis.formats.numbered import vertex_in, whole, word_rows
from stochvis.formats.text import count_content_lines, number
from stochvis.limits import MAX_EDGES, check_listed


def _listed(text: str) -> int:
    """How many edges the first network lists, by a quick count."""
    listed, networks = 0, 0
    for section in re.split(r"\n[ \t]*\*", "\n" + text)[1:]:
        title, _, body = section.lower().partition("\n")
        networks += title.startswith("vertices")
        if networks > 1:
            break
        if re.match("(edges|arcs)list", title):
            listed += len(body.split()) - count_content_lines(body)
        elif title.startswith(("edges", "arcs")):
            listed += count_content_lines(body)
        elif title.startswith("matrix"):
            listed += len(re.findall(r"[1-9]\S*", body))
    return listed


def read_pajek(file: File) -> Reading:
    if len(file.text) > 2 * MAX_EDGES:
        check_listed(_listed(file.text))
    records, section, n, top, matrix_row = Records(file), "", 0, 0, 0
    for row in word_rows(file.text, "%#"):
        if row.cells[0].startswith("*"):
            section, matrix_row = row.cells[0].lower(), 0
            if section in ("*partition", "*vector", "*permutation", "*cluster") or (section == "*vertices" and n):
                records.draft.notes.append("Read only the first network of the Pajek file.")
                break
            if section == "*vertices":
                n = whole(row, 1)
                top = whole(row, 2, 0, n) if len(row.cells) > 2 else 0
                add_numbered_vertices(records, n)
            records.draft.directed |= section.startswith("*arcs") or (file.arcs and section == "*matrix")
        elif section == "*vertices":
            attributes = dict(zip(("label", "x", "y"), row.cells[1:], strict=False))
            records.vertex(vertex_in(row, 0, n), attributes, repeatable=True)
        elif section in ("*edges", "*arcs"):
            add_numbered_edge(records, row, 0, n, mutual=section == "*edges")
        elif section in ("*edgeslist", "*arcslist"):
            for column in range(1, len(row.cells)):
                records.edge(vertex_in(row, 0, n), vertex_in(row, column, n), {}, mutual=section == "*edgeslist")
        elif section == "*matrix":
            matrix_row += 1
            if len(row.cells) != n - top or matrix_row > (top or n) or None in map(number, row.cells):
                raise row.refuse(f"the matrix needs {top or n:,} rows of {n - top:,} numbers.")
            for v, cell in enumerate(row.cells, top + 1):
                if number(cell):
                    records.edge(str(matrix_row), str(v), {"weight": cell})
        else:
            raise row.refuse(f"{quoted(section)} is not a part of Pajek that can be read.")
    return records.finish()
