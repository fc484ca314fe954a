"""The DIMACS challenges' edge lists."""

from stochvis.errors import quoted
from stochvis.formats.graphs.draft import Reading
from stochvis.formats.graphs.records import Records, add_numbered_edge, add_numbered_vertices
from stochvis.formats.numbered import check_count, whole, word_rows


def read_dimacs(text: str, records: Records) -> Reading:
    n, stated, found = 0, 0, 0
    for row in word_rows(text, "c#%"):
        if row.cells[0] == "p" and not n:
            n, stated = whole(row, 2), whole(row, 3)
            add_numbered_vertices(records, n, stated)
        elif row.cells[0] in ("e", "a"):
            add_numbered_edge(records, row, 1, n)
            records.draft.directed |= row.cells[0] == "a"
            found += 1
        elif row.cells[0] not in "ndvx":
            raise row.refuse(f"a DIMACS line starts with c, p, n, e or a, not {quoted(row.cells[0])}.")
    if 2 * found != stated and found != 2 * stated:  # some files count an edge once for each end
        check_count(stated, found, "edges")
    return records.finish("DIMACS")
