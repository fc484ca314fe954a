"""A table of vertices that comes with a file of edges, or of pairs with a file of arcs."""

import math
import re
from dataclasses import dataclass, replace

import numpy as np

from stochvis.errors import quoted
from stochvis.formats.file import File
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records, add_pras, is_altruist
from stochvis.formats.options import Options
from stochvis.formats.pools.blood import blood_group
from stochvis.formats.pools.draft import Member, PoolDraft, PoolReading
from stochvis.formats.pools.values import ArcValues, stated
from stochvis.formats.tables.cells import unfloated
from stochvis.formats.tables.rows import Row, filled, heading, lone_rows
from stochvis.limits import check_size
from stochvis.words import count

_BLOOD = r"\w*(blood|abo)\w*"


@dataclass(frozen=True)
class VertexTable:
    """Each vertex's attributes, by the name that the edges use."""

    vertices: dict[str, dict[str, object]]
    notes: list[str]


def vertex_table(file: File, ends: tuple[str, ...]) -> VertexTable | None:
    """By the column that holds the most of these ends. None if no column holds over half of them, each once."""
    file = replace(file.afresh(), options=Options())
    check_size(file.height - 1)
    rows, wanted = list(file.table().rows(lone_rows(file.top.head))), set(ends)
    width = min(max((len(row.cells) for row in rows), default=0), 30)
    columns = [[row.at(at) for row in rows] for at in range(width)]
    columns = [cells if wanted <= {*cells} else [*map(unfloated, cells)] for cells in columns]
    # pandas' own row numbers, under a blank, come last.
    ranked = [(len(wanted & {*cells}), bool(cells[0]), -at) for at, cells in enumerate(columns) if _are_keys(cells)]
    held, _, place = max(ranked, default=(0, False, 0))
    if 2 * held <= len(wanted):
        return None
    keys = columns[-place]
    headed = _has_header(rows, keys, wanted)
    names = filled(rows[0].cells) if headed else ["id", "label"][: width * (place == 0 and keys[0].isdecimal())]
    # Over numbers, a header may have a second row.
    skip = headed + (headed and len(keys) > 2 and not keys[1].isdecimal() and all(map(str.isdecimal, keys[2:])))
    attributes = (dict[str, object](zip(names, row.cells, strict=False)) for row in rows[skip:])
    return VertexTable(dict(zip(keys[skip:], attributes, strict=True)), file.notes)


def _are_keys(cells: list[str]) -> bool:
    return all(cells[1:]) and len(set(cells)) == len(cells)


def _has_header(rows: list[Row], keys: list[str], ends: set[str]) -> bool:
    """One name on top of a list of names may also be a vertex without an edge."""
    if keys[0] in ends or keys[0].isdecimal():
        return False
    is_a_heading = re.fullmatch(r"\w*(id|name|label|nodes?|vertex|vertices|pair|key)|", heading(keys[0]))
    return len(filled(rows[0].cells)) > 1 or bool(is_a_heading) or keys[-1].isdecimal()


def graph_with(table: VertexTable, edges: Reading, file: File) -> Reading:
    """The vertices bring their names, places and chances, as in GraphML."""
    graph, records = edges.graph, Records(File(file.name, notes=[*table.notes, *edges.notes]))
    for key, attributes in table.vertices.items():
        records.vertex(key, attributes)
    numbers = np.array([records.draft.vertex(label) for label in graph.labels])
    p = graph.p if edges.has_probabilities else np.full(graph.m, math.nan)
    records.draft.edges(numbers[graph.edges], p, graph.pins)
    return replace(records.finish(), format=edges.format, numeric_columns=edges.numeric_columns, preview=edges.preview)


def pool_with(table: VertexTable, arcs: PoolReading) -> PoolReading:
    """The pairs bring their blood groups and PRAs, and say who is an altruist. Their names stay those of the arcs."""
    pool = arcs.pool
    notes = [*table.notes, *(note for note in arcs.notes if " taken as a pair" not in note)]
    labels = [*table.vertices, *(label for label in pool.labels if label not in table.vertices)]
    if missing := labels[len(table.vertices) :]:
        notes.append(f"Added {count(len(missing), 'pair')} that only arcs mention, such as {quoted(missing[0])}.")
    draft, attributes = PoolDraft(notes, ArcValues()), [table.vertices.get(label, {}) for label in labels]
    add_pras(draft.pras, labels, attributes)
    before = {label: (pool.altruist[v], pool.pra[v]) for v, label in enumerate(pool.labels)}
    for label, own in zip(labels, attributes, strict=True):
        was_altruist, pra = before.get(label, (False, math.nan))
        patient, donor = (_blood(own, whose, label) for whose in ("patient|recipient", "donor"))
        draft.add(Member(label, bool(was_altruist) or is_altruist(own, label), patient, donor, pra))
    place = {label: v for v, label in enumerate(labels)}
    numbers = np.array([place[label] for label in pool.labels])
    draft.arcs(numbers[pool.arcs])
    draft.givers, draft.several = list(pool.givers or ()), numbers[list(pool.several)].tolist()
    for name, values in (("score", pool.score), ("p", pool.p)):
        if values is not None:
            draft.values.add_all(name, values)
    return replace(draft.finish(arcs.preview), format=arcs.format, plain=True)


def _blood(attributes: dict[str, object], whose: str, label: str) -> str:
    found = (value for name, value in attributes.items() if re.fullmatch(rf"(?=\w*({whose})){_BLOOD}", heading(name)))
    return blood_group(stated(next(found, "")), f"In the table of pairs, {quoted(label)}")
