"""METIS: the counts, then on line i the neighbours of vertex i. A blank line is a vertex without any."""

import re
from collections.abc import Iterator
from itertools import islice

from stochvis.errors import InputError
from stochvis.formats.file import File
from stochvis.formats.format import NO, Fit, sure_if
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records, add_numbered_vertices
from stochvis.formats.numbered import check_count, whole
from stochvis.formats.tables.rows import Row
from stochvis.formats.text import lines_of

_COUNTS = re.compile(r"(\d{1,12})\s+(\d{1,12})(?:\s+([01]{1,3})(?:\s+(\d))?)?")


def _rows(text: str) -> Iterator[tuple[Row, range, bool]]:
    """Each vertex's row, where its neighbours are in it, and whether a weight follows each."""
    rows = (Row(at, line.split()) for at, line in enumerate(lines_of(text), 1) if not line.startswith("%"))
    counts = _COUNTS.fullmatch(next((" ".join(row.cells) for row in rows if row.cells), ""))
    sizes, vertex_weights, weighted = (flag == "1" for flag in ((counts and counts[3]) or "").zfill(3))
    first = sizes + vertex_weights * int((counts and counts[4]) or 1)
    return ((row, range(first, len(row.cells), 1 + weighted), weighted) for row in rows)


def fit(file: File) -> Fit:
    """Each edge is listed at both its ends, which no other list of numbers does by chance."""
    if len(file.lines) < 3 or not (counts := _COUNTS.fullmatch(file.lines[0])):
        return NO
    around = [{row.cells[at] for at in places} for row, places, _ in islice(_rows(file.start), 1000)][: int(counts[1])]
    if len(file.text) > len(file.start) + 1000:
        around = around[:-1]  # it may be cut
    seen = {str(v): others for v, others in enumerate(around, 1)}
    mirrored = [v in seen[u] and u != v for v, others in seen.items() for u in others if u in seen]
    whole_file = len(around) == int(counts[1]) and len(mirrored) == 2 * int(counts[2])
    if file.name.lower().endswith((".graph", ".metis")) and file.text.count("\n") + 1 >= int(counts[1]) > 1000:
        return sure_if(all(mirrored))
    mostly_mirrored = len(mirrored) > 9 and sum(mirrored) > 0.8 * len(mirrored)
    return sure_if(mirrored and (all(mirrored) if whole_file else mostly_mirrored))


def read_metis(file: File) -> Reading:
    if not (counts := _COUNTS.fullmatch("".join(file.lines[:1]))):
        raise InputError("METIS starts with the counts of its vertices and edges, and this file does not.")
    records, n, stated, found = Records(file), int(counts[1]), int(counts[2]), 0
    add_numbered_vertices(records, n, stated)
    file.notes.append("Read as METIS: the counts, then the neighbours of each vertex in turn.")
    for v, (row, places, weighted) in enumerate(_rows(file.text), 1):
        if v > n and row.cells:
            raise row.refuse(f"the file said that it has {n:,} vertices, but it goes on.")
        for at in places:
            found += 1
            if (u := whole(row, at, 1, n)) > v:
                records.edge(str(v), str(u), {"weight": "".join(row.cells[at + 1 : at + 2])} if weighted else {})
    check_count(2 * stated, found, "ends of edges")
    return records.finish()
