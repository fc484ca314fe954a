"""Whether a table of pairs is accounted for by reading two of its columns as the ends."""

import re
from itertools import pairwise

from stochvis.errors import quoted
from stochvis.formats.options import Options, Question
from stochvis.formats.tables.cells import (
    counting,
    distinct,
    fractions,
    like_names,
    loose,
    numeric,
    open_brackets,
    share_among,
    times,
)
from stochvis.formats.tables.header import Header, find_header
from stochvis.formats.tables.rows import Row, Table, column, filled, heading
from stochvis.formats.text import is_whole


def misfit(table: Table, options: Options) -> str:
    """Why the table is something else than an edge list, or "" if nothing says so."""
    try:
        header = find_header(table, options, [])
    except Question:
        return ""  # it is one, with a doubt about its ends
    data = table.head[header.skip :]
    if header.settled and not any(map(loose, header.names)):
        return ""
    rows = table.head if header.settled else data
    return _cut_names(rows, header) or _joined_names(data, header) or _dropped_neighbours(data, header, table)


def _cut_names(data: list[Row], header: Header) -> str:
    ends = [(row, [row.cells[at] for at in header.ends if at < len(row.cells)]) for row in data]
    for row, names in ends:
        depths = [open_brackets(cell) for cell in row.cells[:20]]
        if any(map(open_brackets, names)) and next(filter(None, depths), 0) > 0 > min(depths):
            return _keeps(row, next(filter(open_brackets, names)))
    odd = [(row, name) for row, names in ends for name in names[:2] if loose(name) or open_brackets(name)]
    return _keeps(*odd[0]) if odd and 2 * len({row.line for row, _ in odd}) > len(data) else ""


def _keeps(row: Row, name: str) -> str:
    return f"Line {row.line:,}: as an edge list, this would have a vertex called {quoted(name)}."


def _joined_names(data: list[Row], header: Header) -> str:
    """A name that is several other names, or several numbers, with separators between them."""
    first, second = (column(data, at) for at in header.ends)
    known = {*first, *second}

    def joined(name: str) -> bool:
        parts = re.split(r"[\s,;|]+", name)
        short = all(is_whole(part) or len(part) == 1 for part in parts)
        return len(parts) > 1 and (
            short or all(part in known for part in parts) or bool(re.search(r"\s-*>\s|[\s:]0?\.\d+$", name))
        )

    odd = [(row, cell) for row in data for cell in row.cells[header.ends[0] :][:2] if joined(cell)]
    reused = share_among([cell for _, cell in odd], first) > 0.5 and not distinct(first + second)
    return _keeps(*odd[0]) if odd and 3 * len(odd) > len(data) and not reused else ""


def _dropped_neighbours(data: list[Row], header: Header, table: Table) -> str:
    """Further cells that are more likely vertices than attributes."""
    after = header.ends[1] + 1
    rows = [filled(row.cells)[header.ends[0] :] for row in data]
    heads, dropped = [cells[0] for cells in rows if cells], [cell for cells in rows for cell in cells[2:50] if cell]
    names, widths = [cell for cells in rows for cell in cells[:2]], {len(cells) for cells in rows}
    if not dropped or header.names:
        return ""
    if all(map(is_whole, names + dropped)):
        plain = distinct(heads) and all(map(distinct, rows))
        closed = len(rows) > 3 and share_among(names + dropped, heads) == 1 and len(set(dropped)) > 2
        ragged = len(widths) > 2 or (len(widths) > 1 and share_among(dropped, names) > 0.5)
        # Numbers that only the dropped cells have may fill the gaps among the vertices, as the leaves of a tree do.
        gaps = len(rows) > 2 and _is_range({*names, *dropped}) and not _is_range(set(names)) and distinct(dropped)
        lying = table.bracketed and len(rows) == 2 and min(widths) > 3  # the ends are in two rows
        suspect = (
            lying
            or (plain and (closed or gaps))
            or (ragged and (plain or table.bracketed))
            or (len(rows) == 1 and len(dropped) > 2)
        )
    else:
        words = not numeric(dropped) and not times(dropped)
        suspect = like_names(dropped, names) or (words and (len(widths) > 2 or (len(rows) == 1 and len(dropped) > 1)))
    if not suspect:
        return ""
    row = next(row for row in data if any(row.cells[after:]))
    cell = next(filter(None, row.cells[after:]))
    return f"Line {row.line:,}: as an edge list, this would drop {quoted(cell)}, which looks like a vertex."


def _is_range(numbers: set[str]) -> bool:
    return counting(sorted(numbers, key=int))


def check_ends(header: Header, data: list[Row]) -> None:
    """Asks where two other columns look more like the ends than those that were guessed."""
    if header.settled:
        return
    u, v = header.ends
    if [heading(header.name(at)) for at in (u, v)] in (["id", "name"], ["id", "label"]) and distinct(column(data, u)):
        _ask(header, "This looks like a list of vertices with their names, not of edges.", [])
    columns = {at: column(data, at) for at in range(min(max(len(row.cells) for row in data), 30)) if at != header.index}
    others = [at for at, cells in columns.items() if at not in (u, v) and cells]
    ticks = [at for at, cells in columns.items() if {"0"} <= set(cells) <= {"0", "1", "0.0", "1.0"}]
    if len(data) > 2 and others and v in ticks and (u in ticks or (len(ticks) > 2 and not numeric(columns[u]))):
        _ask(header, f"{_called(header, v)} holds only 0 and 1, like a column of a matrix.", [])
    for at in (u, v):
        if fractions(columns.get(at, [])) or (others and times(columns.get(at, [])) and len(data) > 1):
            rest = [each for each in columns if each != at and columns[each] and not fractions(columns[each])][:2]
            if fractions(columns[at]) or not any(numeric(columns[each]) for each in rest):
                kind = "probabilities" if fractions(columns[at]) else "dates"
                _ask(header, f"{_called(header, at)} holds {kind} rather than vertices.", list(pairwise(rest)))
    for at in others:
        if like_names(columns[at], columns[v]) or like_names(columns[at], columns[u]):
            partner = v if share_among(columns[at], columns[v]) >= share_among(columns[at], columns[u]) else u
            if share_among(columns[v], columns[u]) < 0.25 or not header.names:
                _ask(header, f"{_called(header, at)} also looks like vertices.", [(partner, at)])
    if others[:1] == [v + 1] and counting(columns[u]) and len(data) > 2 and _numbers_edges(header, columns, len(data)):
        _ask(header, f"{_called(header, u)} may only number the rows.", [(v, v + 1)])


def _numbers_edges(header: Header, columns: dict[int, list[str]], rows: int) -> bool:
    first, second, third = (columns[header.ends[0] + step] for step in range(3))
    if not numeric(second):
        return not numeric(third) and len(set(third)) > 2
    if header.names_a_value(header.ends[1] + 1) or not all(map(is_whole, second + third)):
        return False
    # A path or a tree with weights also has a first column that counts, but each row then brings a new vertex.
    grows = len({*first, *second}) > rows
    return rows > 4 and not grows and share_among(third, second) >= 0.4 and len(set(third)) > 2


def _called(header: Header, at: int) -> str:
    return f"The column {quoted(header.name(at))}" if header.names else f"Column {at + 1}"


def _ask(header: Header, cause: str, likelier: list[tuple[int, int]]) -> None:
    raise Question(cause, [*map(header.answer, [*likelier, header.ends])])
