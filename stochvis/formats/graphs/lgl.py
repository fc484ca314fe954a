"""LGL: a line "# vertex", then a line for each of its neighbours, with any weight."""

import re

from stochvis.formats.file import File
from stochvis.formats.format import NO, Fit, sure_if
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records
from stochvis.formats.numbered import word_rows
from stochvis.formats.tables.cells import fractions, numeric, share_among
from stochvis.formats.text import count_content_lines
from stochvis.limits import check_listed

_HUB = re.compile(r"^#[ \t]+(\S+)[ \t]*$", re.MULTILINE)


def fit(file: File) -> Fit:
    """An edge list may have comments of one word too, but they are not its vertices."""
    rows = [re.split(r"[\s,;]+", line) for line in file.lines]
    weights = [cell for row in rows for cell in row[1:]]
    if not _HUB.match(file.start) or not rows or max(map(len, rows)) > 2 or (weights and not numeric(weights)):
        return NO
    hubs = _HUB.findall(file.start)
    shared = len(hubs) > 1 and share_among(hubs[:50], [row[0] for row in rows]) >= 0.25
    return sure_if(shared or not weights or fractions(weights) or file.name.lower().endswith(".lgl"))


def read_lgl(file: File) -> Reading:
    check_listed(count_content_lines(file.text))
    records, hub = Records(file, ordered=True), None
    for row in word_rows(file.text, "%"):
        if row.cells[0] == "#" and len(row.cells) == 2:
            records.draft.alone(hub := row.cells[1])
        elif hub is None or row.cells[0].startswith("#") or (row.cells[1:] and not numeric([" ".join(row.cells[1:])])):
            raise row.refuse(f'{row.shown} is neither "# vertex" nor a neighbour under one.')
        else:
            records.edge(hub, row.cells[0], {"weight": "".join(row.cells[1:])}, row.line)
    return records.finish(mirrored=True)
