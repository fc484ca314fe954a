"""Cytoscape's SIF, and any other triples: a vertex, a kind of relation, then one or more vertices."""

import re

from stochvis.errors import quoted
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, Grade
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records
from stochvis.formats.tables.cells import counting, numeric, share_among
from stochvis.formats.tables.layout import Layout
from stochvis.formats.tables.rows import column, filled
from stochvis.formats.text import number
from stochvis.limits import check_listed
from stochvis.words import listed

_USUAL = re.compile(r"pp|pd|pr|rc|cr|gl|pm|mp|interacts[ _-]?with|interacts|binds|activates|inhibits")


def fit(file: File) -> Fit:
    rows = [filled(row.cells) for row in file.top.head]
    triples = [cells for cells in rows if len(cells) > 2]
    if 2 * len(triples) <= sum(len(cells) > 1 for cells in rows) or file.options.header is not None:
        return NO
    firsts, kinds = [cells[0] for cells in triples], [cells[1] for cells in triples]
    others = [cell for cells in triples for cell in cells[2:]]
    if file.name.lower().endswith(".sif") or all(map(_USUAL.fullmatch, kinds)):
        return SURE
    signs = set(kinds) <= {"1", "-1"} and not any(number(name) is not None for name in firsts + others)
    if (any(number(kind) is not None for kind in kinds) and not signs) or share_among(kinds, firsts + others):
        return NO
    if numeric(others[1:]) != numeric(firsts[1:]) or counting(column(file.top.head[1:], 0)):
        return NO
    few = 2 * len(set(kinds)) <= len(kinds) and (kinds.count(kinds[0]) > 1 or firsts[0] in firsts[1:] + others)
    if few and share_among(others, firsts) >= 0.25:
        return SURE
    has_one_kind = len(set(kinds)) == 1 and len(set(others)) > 2
    return Fit(Grade.FITS, f"Every line has {quoted(kinds[0])} in the middle.") if has_one_kind else NO


def read_sif(file: File) -> Reading:
    check_listed(file.height - sum(len(filled(row.cells)) == 1 for row in file.top.head))
    table, records, kinds = file.table(), Records(file, ordered=True), dict[str, None]()
    for row in table.rows():
        first, *rest = filled(row.cells)
        if len(rest) == 1 or not all([first, *rest]):
            raise row.refuse(f"{row.shown} is not a vertex, a relation and another vertex.")
        records.draft.alone(first)
        for other in rest[1:]:
            kinds[rest[0]] = None
            records.edge(first, other, {"relation": rest[0]}, row.line)
    if kinds:
        file.notes.append(f"Column 2 was read as the kind of each edge: {listed(map(quoted, [*kinds][:3]))}.")
    file.layout = Layout(table.head, parts={1: "relation"}, rest="vertex", settled=True)
    return records.finish()
