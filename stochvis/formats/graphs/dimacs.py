"""The edge lists of the DIMACS challenges, and of PACE, whose edges have no letter before them."""

from stochvis.errors import quoted
from stochvis.formats.file import File
from stochvis.formats.format import starts_with
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records, add_numbered_edge, add_numbered_vertices
from stochvis.formats.numbered import check_count, whole, word_rows
from stochvis.limits import check_listed

fit = starts_with(r"(?>c([ \t].*)?\n)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s")


def read_dimacs(file: File) -> Reading:
    records, n, stated, found = Records(file), 0, 0, 0
    for row in word_rows(file.text, "c#%"):
        if row.cells[0] == "p" and not n:
            n, stated = whole(row, 2), whole(row, 3)
            add_numbered_vertices(records, n, stated)
            check_listed(file.text.count("\ne ") + file.text.count("\na "))
        elif (lettered := row.cells[0] in ("e", "a")) or row.cells[0].isdecimal():
            add_numbered_edge(records, row, int(lettered), n, mutual=row.cells[0] != "a")
            records.draft.directed |= row.cells[0] == "a"
            found += 1
        elif row.cells[0] not in "ndvx":
            raise row.refuse(f"a DIMACS line starts with c, p, n, e or a, not {quoted(row.cells[0])}.")
    if 2 * found != stated and found != 2 * stated:  # some files count an edge once for each end
        check_count(stated, found, "edges")
    return records.finish()
