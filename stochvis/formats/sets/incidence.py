"""A table of 0 and 1, with a row for each set and a column for each element."""

from stochvis.errors import InputError
from stochvis.formats.file import File
from stochvis.formats.format import NO, Fit, sure_if
from stochvis.formats.graphs.edge_list import probability_column
from stochvis.formats.options import PROBABILITY_NAMES
from stochvis.formats.sets.draft import SetDraft, SetReading
from stochvis.formats.tables.cells import distinct, numeric
from stochvis.formats.tables.frame import entries, entry
from stochvis.formats.tables.rows import Row, column, filled, heading
from stochvis.formats.text import under


def _ticks(cells: list[str]) -> bool:
    return {*entries(cells)} <= {0, 1}


def _layout(head: list[Row]) -> tuple[list[str], int]:
    """The names above the columns, if any, and how many columns name the rows."""
    named_rows = not _ticks(column(head[1:], 0))
    top = filled(head[0].cells)
    return ([] if _ticks(top[named_rows:]) and top[0] else top), int(named_rows or not top[0])


def fit(file: File) -> Fit:
    """No list of elements has only 0 and 1, or only x, in each of its lines."""
    if len(head := file.top.head) < 2:
        return NO
    names, first = _layout(head)
    last = -1 if names and heading(names[-1]) in PROBABILITY_NAMES else None
    rows = [row.cells[first:last] for row in head[bool(names) :]]
    ticked = [cells for cells in rows if len(cells) > 1 and _ticks(cells[: max(3, len(cells) - 1)])]
    named = bool(first) and not numeric(column(head[1:], 0))
    are_ticks = len(ticked) > 0.7 * len(rows) and _ticks([cell for cells in ticked for cell in cells[:3]])
    return sure_if(are_ticks and (named or not all(map(distinct, ticked))))


def read_incidence(file: File) -> SetReading:
    table, draft = file.table(), SetDraft(file.notes)
    if not table.head:
        raise InputError("No sets were found.")
    names, first = _layout(table.head)
    width = len(names or table.head[0].cells)
    p_column = probability_column(dict(enumerate(names)), file.options.probability)
    file.notes.append("Each row was read as a set, and each column as an element.")
    for row in table.rows(bool(names)):
        cells = {at: cell for at, cell in enumerate(filled(row.cells)) if at >= first and at != p_column}
        if len(filled(row.cells)) > width or not _ticks([*cells.values()]) or (table.spaced and len(row.cells) < width):
            raise row.refuse(f"{row.shown} is not a 0 or a 1 for each element.")
        members = [names[at] if names else str(at + 1 - first) for at, cell in cells.items() if entry(cell)]
        p = None if p_column is None else under(names[p_column], row.at(p_column))
        draft.add(members, row.where(), p, row.cells[0] if first else "")
    return draft.finish()
