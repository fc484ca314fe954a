"""A table with an edge in each row."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.format import FITS, SURE, Fit
from stochvis.formats.graphs.shared.draft import Draft, Reading, Sides, check_loops, doubt_sides, pin_named
from stochvis.formats.graphs.shared.records import columns_after
from stochvis.formats.options import PROBABILITY_NAMES
from stochvis.formats.pools.values import stated
from stochvis.formats.pools.verdicts import NO, YES, names_a_verdict, words_for_no
from stochvis.formats.tables.cells import floated, loose, numeric, unfloated
from stochvis.formats.tables.header import Header, find_header, naming_row
from stochvis.formats.tables.headings import OF_AN_EDGE, THING
from stochvis.formats.tables.layout import Column
from stochvis.formats.tables.rows import HEAD_ROWS, Row, Table, column, filled, heading, lone_rows
from stochvis.formats.text import number, percent_doubt, probability, under
from stochvis.limits import MAX_VERTICES, check_listed
from stochvis.matching.graph import FREE
from stochvis.words import count, listed

# Where stochvis writes each vertex's place in the graph.
ORDER_COLUMNS = ("source_order", "target_order")
_CYTOSCAPE_NAME = re.compile(r"(.+?) \([^()]+\) (.+)")


def fit_edge_list(file: File) -> Fit:
    """``u: v w`` is no header."""
    at = naming_row(file.top) if file.options.header is not False else None
    return FITS if at is None or (at >= 0 and any(map(loose, file.top.head[at].cells))) else SURE


def header_of(file: File) -> Header:
    """For a table that has edges or arcs, and few enough."""
    table = file.table()
    if not table.head:
        raise InputError("No arcs were found." if file.arcs else "No vertices or edges were found.")
    if naming_row(table) is None:
        table = _with_ends_from_names(table, file.notes)
    header = find_header(table, file.options, file.notes)
    if not header.layout.rows:
        raise InputError(f"The file has a header but no {'arcs' if file.arcs else 'edges'}.")
    lone = MAX_VERTICES * ("isolated" in map(heading, header.names))
    check_listed(file.height - header.skip - lone, "arcs" if file.arcs else "edges")
    return header


def full_rows(header: Header, file: File) -> Iterator[Row]:
    """The rows of data, all of one width, with whole numbers as such."""
    table, columns, width, (u, v) = header.table, header.layout, header.width, header.ends
    floats = floated(columns[u].cells + columns[v].cells)
    words_may_follow = bool(file.options.ends) or columns[v + 1].yes_or_no
    if floats:
        file.notes.append("Whole numbers that were written like 2.0 name the same vertices as 2.")
    for row in table.rows(header.skip):
        cells = row.cells
        if len(cells) != width or (table.spaced and width > 2 and not (header.names or words_may_follow)):
            cells = _fitted(row, width, header, words_may_follow)
        if floats:
            cells = [unfloated(cell) if at in (u, v) else cell for at, cell in enumerate(cells)]
        if cells != header.names:  # files joined end to end repeat it
            yield row if cells is row.cells else Row(row.line, cells)


def read_edge_list(file: File) -> Reading:
    header, draft = header_of(file), Draft(file)
    columns, (u, v) = header.layout, header.ends
    extras = {i: header.name(i) for i in range(header.width) if i not in (u, v, header.index)}
    p_column = probability_column(extras, file.options.probability)
    pin_column, alone_column = header.find("pin"), header.find("isolated")
    order_columns = map(header.find, map(heading, ORDER_COLUMNS))
    orders = {at: end for at, end in zip(order_columns, (u, v), strict=True) if at is not None}
    parts = {header.index: "row number", p_column: "probability", pin_column: "pin", alone_column: "isolated"}
    parts.update((at, "order" if at in orders else "vertex") for at in (*orders, u, v))
    unused = [each for each in columns.columns if each.cells and each.at not in parts]
    if deciding := _deciding(unused, header.settled or columns[v].share_in(columns[u]) > 0, file.height > HEAD_ROWS):
        parts[deciding.at] = "result"
    file.layout = replace(columns, parts=parts, settled=header.settled)
    draft.numeric_columns = [header.name(each.at) for each in unused if each.numbers and each is not deciding]
    file.notes += file.layout.ignored(but=draft.numeric_columns)
    left_out, places = 0, dict[str, float]()
    p_name = "" if p_column is None else header.name(p_column)
    file.notes += percent_doubt(p_name, [] if p_column is None else columns[p_column].cells)
    if draft.sides and header.names and not any(header.name(at).isdecimal() for at in (u, v)):
        draft.sides = Sides(header.name(u), header.name(v)) if header.name(u) != header.name(v) else Sides()

    for row in full_rows(header, file):
        cells = row.cells
        for at, end in orders.items():
            if cells[at]:
                places[cells[end]] = number(cells[at]) or math.inf
        if alone_column is not None and cells[alone_column] and cells[u] and not cells[v]:
            draft.alone(cells[u])
            continue
        if not (cells[u] and cells[v]):
            raise row.refuse(f"an edge needs two vertices, but this line has only {row.shown}.")
        if deciding and _is_no_edge(row, deciding):
            draft.apart(cells[u], cells[v])
            left_out += 1
            continue
        p, pin = math.nan, FREE
        if p_column is not None and (cell := stated(cells[p_column])):
            p = probability(under(p_name, cell), row.where())
        if pin_column is not None:
            pin = pin_named(cells[pin_column], row.where())
        if file.arcs:  # under their counts
            draft.values.add(draft.listed, columns_after(cells), row.where)
        draft.edge(cells[u], cells[v], p, pin)
    if deciding and left_out:
        file.notes.append(f"{deciding.called} says that {count(left_out, 'row is', 'rows are')} no edge.")
    check_sides(file, header, draft.ends)
    if places:
        draft.sort_vertices(places)
    return draft.finish()


def _deciding(unused: list[Column], is_a_network: bool, is_long: bool) -> Column | None:
    """The one column that says which rows are edges. A long file may have all its noes further down.

    Among several attributes of a network's edges, only one whose heading says so does.
    """
    named = [each for each in unused if names_a_verdict(each.name) and (each.yes_or_no or each.ticks)]
    answers = [each for each in unused if each.says_yes_and_no or (each.yes_or_no and is_long)]
    found = named or [each for each in answers if not (OF_AN_EDGE.fullmatch(each.key) or (is_a_network and unused[1:]))]
    return found[0] if len(found) == 1 else None


def _is_no_edge(row: Row, deciding: Column) -> bool:
    if (word := row.at(deciding.at).lower() or "no") not in YES + NO:
        raise row.refuse(f"{deciding.shown} says which rows are edges, but {quoted(word)} is neither yes nor no.")
    return word in words_for_no(deciding.name)


def check_sides(file: File, header: Header, ends: np.ndarray) -> None:
    """Two sides that are each numbered from 1, as under ``worker, job``, would be merged into one."""
    check_loops(file, ends)
    first, second = (header.layout[at] for at in header.ends)
    share_numbers = first.whole_numbers and second.whole_numbers and second.share_in(first)
    if file.options.two_sided is not None or not share_numbers:
        return
    loops = sum(map(str.__eq__, first.cells, second.cells))
    is_unfamiliar = bool(header.names) and not (header.settled or file.options.ends)
    sets_people_against_things = bool(THING.fullmatch(first.key)) != bool(THING.fullmatch(second.key))
    has_many_loops = 5 * loops > len(header.layout.rows) > 3
    if sets_people_against_things or (is_unfamiliar and loops):
        names = listed(quoted(header.name(at)) for at in header.ends)
        doubt_sides(file, f"{names} hold the same numbers, which may name different vertices in each.")
    elif not file.arcs and (has_many_loops or (is_unfamiliar and not numeric([first.name, second.name]))):
        file.notes.append("If the two columns number different things, say that they are two sides.")


def probability_column(columns: dict[int, str], wanted: str | None) -> int | None:
    """The column that the user named, by name or number, or else one that calls itself a probability."""
    if wanted is None:
        found = [i for i, name in columns.items() if heading(name) in PROBABILITY_NAMES]
        if len(found) > 1:
            raise InputError(f"{listed(quoted(columns[i]) for i in found)} could each be the probability; name one.")
        return found[0] if found else None
    for i, name in columns.items():
        if wanted.strip().lower() in (name.lower(), str(i + 1), "weight" if name == "column 3" else None):
            return i
    has = f"it has {listed(map(quoted, columns.values()))}" if columns else "it has only the two ends"
    raise InputError(f"The file has no column {quoted(wanted)} to take probabilities from; {has}.")


def _fitted(row: Row, width: int, header: Header, words_may_follow: bool) -> list[str]:
    """The row's cells, padded to ``width``, unless the difference means that it would be misread."""
    cells, unnamed = filled(row.cells), header.table.spaced and not header.names
    if unnamed and not words_may_follow and any(number(cell) is None for cell in cells[header.ends[1] + 1 :]):
        raise row.refuse(f"{row.shown} is more than two vertices. Put a comma between names that have spaces.")
    if len(cells) > width or (unnamed and 1 < len(cells) < width):
        above = "the header" if header.names else "the first edge"
        raise row.refuse(f"{row.shown} has {count(len(cells), 'cell')}, but {above} has {width}.")
    return cells + [""] * (width - len(cells))


def _with_ends_from_names(table: Table, notes: list[str]) -> Table:
    """Cytoscape's table of edges has their ends only within a name, such as "a (interacts with) b"."""
    top, *data = table.head[(title := lone_rows(table.head)) :]
    named = (at for at, name in enumerate(top.cells) if heading(name) in ("name", "sharedname") and column(data, at))
    at = next((at for at in named if all(map(_CYTOSCAPE_NAME.fullmatch, column(data, at)))), None)
    if at is None:
        return table

    def spread(row: Row) -> Row:
        cells = row.cells + [""] * (len(top.cells) - len(row.cells))
        found = _CYTOSCAPE_NAME.fullmatch(cells[at])
        return Row(row.line, [*cells, *(found.groups() if found else ("", ""))])

    notes.append(f"The ends were taken from the column {quoted(top.cells[at])}.")
    header = Row(top.line, [*top.cells, "source", "target"])
    return Table([*table.head[:title], header, *map(spread, data)], map(spread, table.rest))
