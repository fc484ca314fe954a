"""A table with an edge in each row."""

import math
import re

from stochvis.errors import InputError, quoted
from stochvis.formats.graphs.draft import Draft, Reading, pin_named
from stochvis.formats.header import Header, find_header
from stochvis.formats.options import PROBABILITY_NAMES, Options
from stochvis.formats.table import Row, Table, filled, heading
from stochvis.formats.text import number, probability
from stochvis.matching.graph import FREE
from stochvis.words import count, listed

_FRACTION = re.compile(r"0?[.,]\d+|[\d.,]+ ?%")
# networkx's write_edgelist ends each line with a Python dictionary.
_ATTRIBUTE = re.compile(r"'([^']+)': (?:np\.\w+\()?([-+.\deE]+)")


def read_edge_list(table: Table, options: Options, notes: list[str]) -> Reading:
    draft = Draft(notes)
    if not table.head:
        return draft.finish("edge list")
    if len(table.head[0].cells) == 3 and re.fullmatch(r"\{.*\}", table.head[0].cells[2]):
        table = _with_attribute_columns(table)
    header = find_header(table, options.header, notes)
    data = table.head[header.skip :]
    if not data:
        raise InputError("The file has a header but no edges.")
    second = [
        cells[header.ends[1]] for cells in (header.names, *(row.cells for row in data)) if len(cells) > header.ends[1]
    ]
    if len(second) > 1 and heading(second[0]) in PROBABILITY_NAMES and all(map(_FRACTION.fullmatch, second[1:])):
        raise data[0].refuse("an edge list needs two columns of vertices before its probabilities.")
    width = len(header.names) or max(len(filled(data[0].cells)), header.ends[1] + 1)
    names = [(header.names[i] if header.names else "") or f"column {i + 1}" for i in range(width)]
    extras = {i: name for i, name in enumerate(names) if i not in header.ends}
    p_column = probability_column(extras, options.probability)
    pin_column, alone_column = (_column(extras, name) for name in ("pin", "isolated"))
    _sort_out(draft, {i: name for i, name in extras.items() if i not in (p_column, pin_column, alone_column)}, data)
    percent = "%" if p_column is not None and "%" in names[p_column] else ""
    u, v = header.ends

    for row in table.rows(header.skip):
        cells = row.cells
        if len(cells) != width or (table.spaced and width > 2 and not header.names):
            cells = _fitted(row, width, header, table.spaced)
        if cells == header.names:  # files joined end to end repeat it
            continue
        if alone_column is not None and cells[alone_column] and cells[u] and not cells[v]:
            draft.vertex(cells[u])
            continue
        if not (cells[u] and cells[v]):
            raise row.refuse(
                f"an edge needs two vertices, but this line has only {quoted(' '.join(filled(cells)).strip())}."
            )
        p, pin = math.nan, FREE
        if p_column is not None and (cell := cells[p_column]):
            p = probability(cell if "%" in cell else cell + percent, f"Line {row.line:,}")
        if pin_column is not None:
            pin = pin_named(cells[pin_column], f"Line {row.line:,}")
        draft.edge(cells[u], cells[v], p, pin)
    return draft.finish("edge list")


def probability_column(columns: dict[int, str], wanted: str | None) -> int | None:
    """The column that the user named, by name or number, or else one that calls itself a probability."""
    if wanted is None:
        found = [i for i, name in columns.items() if heading(name) in PROBABILITY_NAMES]
        if len(found) > 1:
            raise InputError(f"{listed(quoted(columns[i]) for i in found)} could each be the probability; name one.")
        return found[0] if found else None
    for i, name in columns.items():
        if wanted.strip().lower() in (name.lower(), str(i + 1)):
            return i
    has = f"it has {listed(map(quoted, columns.values()))}" if columns else "it has only the two ends"
    raise InputError(f"The file has no column {quoted(wanted)} to take probabilities from; {has}.")


def _column(columns: dict[int, str], name: str) -> int | None:
    return next((i for i, each in columns.items() if heading(each) == name), None)


def _sort_out(draft: Draft, unused: dict[int, str], data: list[Row]) -> None:
    ignored: list[str] = []
    for i, name in unused.items():
        if cells := [row.cells[i] for row in data if i < len(row.cells) and row.cells[i]]:
            (draft.numeric_columns if all(number(cell) is not None for cell in cells) else ignored).append(name)
    if ignored:
        draft.notes.append(f"Ignored {listed(map(quoted, ignored[:5]))}{' and others' if ignored[5:] else ''}.")


def _fitted(row: Row, width: int, header: Header, spaced: bool) -> list[str]:
    """The row's cells, padded to ``width``, unless the difference means that it would be misread."""
    cells = filled(row.cells)
    if spaced and not header.names and any(number(cell) is None for cell in cells[2:]):
        raise row.refuse(
            f"{quoted(' '.join(cells))} is more than two vertices. Put a comma between names that have spaces."
        )
    if len(cells) > width or (spaced and not header.names and 1 < len(cells) < width):
        above = "the header" if header.names else "the first edge"
        raise row.refuse(f"{quoted(' '.join(cells))} has {count(len(cells), 'cell')}, but {above} has {width}.")
    return cells + [""] * (width - len(cells))


def _with_attribute_columns(table: Table) -> Table:
    names = list(dict.fromkeys(name for row in table.head for name, _ in _ATTRIBUTE.findall(row.cells[-1])))

    def spread(row: Row) -> Row:
        if len(row.cells) != 3:
            return row
        values = dict(_ATTRIBUTE.findall(row.cells[2]))
        return Row(row.line, [*row.cells[:2], *(values.get(name, "") for name in names)])

    return Table([Row(0, ["source", "target", *names]), *map(spread, table.head)], map(spread, table.rest))
