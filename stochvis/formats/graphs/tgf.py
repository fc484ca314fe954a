"""The Trivial Graph Format: vertices with their labels, a line "#", then edges."""

import re

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, Grade, sure_if
from stochvis.formats.graphs.shared.attributes import attributes_in
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records
from stochvis.formats.tables.cells import counting, distinct, share_among
from stochvis.formats.tables.rows import Row
from stochvis.formats.text import content_lines, count_content_lines
from stochvis.limits import check_listed

_DIVIDE = re.compile(r"\n[ \t]*#[ \t]*(?=\n|\Z)")


def fit(file: File) -> Fit:
    if not (divide := _DIVIDE.search(file.text, 0, 10_000_000)):
        return NO
    nodes = [line.split(None, 1) for _, line in content_lines(file.text[: divide.start()])]
    edges = [line.split() for _, line in content_lines(file.text[divide.end() : divide.end() + 5000])]
    keys, labels = [node[0] for node in nodes], [node[1] for node in nodes if node[1:] and node[1] != node[0]]
    if file.name.lower().endswith(".tgf"):
        return sure_if(keys)
    if not distinct(keys) or share_among([end for edge in edges for end in edge[:2]], keys) <= 0.7:
        return NO
    if share_among(labels, keys) < 0.5:
        return SURE
    # Edges above a stray comment would have each other's names as labels.
    may_be_labels = counting(keys) and distinct(labels) and len(keys) > 3
    return Fit(Grade.FITS, 'The lines above "#" may be vertices with labels.') if may_be_labels else NO


def read_tgf(file: File) -> Reading:
    if not (divide := _DIVIDE.search(file.text)):
        raise InputError('TGF has a line "#" between its vertices and its edges, and this file has none.')
    check_listed(count_content_lines(file.text[divide.end() :]))
    records, last_vertex = Records(file, ordered=True), file.text.count("\n", 0, divide.end())
    for line, content in content_lines(file.text):
        if line <= last_vertex:
            key, *label = content.split(None, 1)
            records.vertex(key, {"label": "".join(label)})
        elif len(cells := content.split(None, 2)) < 2:
            raise Row(line, cells).refuse(f"an edge needs two vertices, but this line has only {quoted(content)}.")
        else:
            text = "".join(cells[2:])
            records.edge(cells[0], cells[1], attributes_in(text) or {"label": text}, line)
    return records.finish()
