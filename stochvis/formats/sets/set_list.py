"""A set to a line, its elements apart by spaces or commas."""

import re
from dataclasses import dataclass

from stochvis.errors import InputError, quoted
from stochvis.formats.graphs.edge_list import probability_column
from stochvis.formats.header import note_title
from stochvis.formats.options import PROBABILITY_NAMES, Options
from stochvis.formats.table import Row, Table, filled, heading
from stochvis.formats.text import number, probability
from stochvis.matching.graph import DEFAULT_P
from stochvis.packing.sets import MAX_K, SetSystem, check_set_count
from stochvis.words import count, listed

# "a b c p=0.3", "a b c : 0.3" and "a b c 30%" all give the set its own probability.
_OWN_P = re.compile(r"(?:^|\s)(?:p\s*=\s*|:\s*)(\S+(?: %)?)$|(?:^|\s)([\d.,]+ ?%)$", re.IGNORECASE)
_COLUMN_NAME = re.compile(r"(?:element|item|member|vertex|node|column|col)\w{0,2}|source|target|from|to|sets?")


@dataclass(frozen=True)
class SetReading:
    system: SetSystem
    notes: tuple[str, ...]


def _is_header(table: Table, at: int) -> bool:
    cells, below = filled(table.head[at].cells), table.head[at + 1 :]
    names, later = [heading(cell) for cell in cells], {cell for row in below for cell in row.cells}
    for column, name in enumerate(names):
        values = [row.cells[column] for row in below if column < len(row.cells) and row.cells[column]]
        if (
            name in PROBABILITY_NAMES
            and values
            and 2 * sum(number(value) is not None for value in values) > len(values)
        ):
            return True
    if not below or later & set(cells) or any(_COLUMN_NAME.fullmatch(heading(cell)) for cell in later):
        return False
    return 2 * sum(bool(_COLUMN_NAME.fullmatch(name)) for name in names) > len(names) or (
        len(below) > 2 and not any(map(str.isdecimal, cells)) and all(cell.isdecimal() for cell in later - {""})
    )


def _split(row: Row, spaced: bool) -> tuple[list[str], str | None]:
    cells = [cell for cell in row.cells if cell]
    if own := _OWN_P.search(" ".join(cells) if spaced else cells[-1]):
        left = own.string[: own.start()].strip()
        dropped = len(own[0].split()) if spaced else 1
        return [*cells[:-dropped], *([left] if left and not spaced else [])], own[1] or own[2]
    return cells, None


def _has_title(table: Table) -> bool:
    """A phrase on its own, over lines whose elements are apart by commas."""
    if table.spaced or len(table.head) < 2:
        return False
    (first, *others), second = filled(table.head[0].cells), filled(table.head[1].cells)
    elements = {cell for row in table.head for cell in row.cells}
    return (
        not others
        and " " in first
        and not _OWN_P.search(first)
        and len(second) > 1
        and not set(first.split()) & elements
    )


def _columns(table: Table, options: Options, notes: list[str]) -> tuple[int, int | None, set[int]]:
    """How many rows come before the sets, the column of probabilities, and the columns to ignore."""
    head = table.head
    found = [
        at
        for at in range(min(len(head), 4))
        if (_is_header(table, at) if options.header is None else options.header and not at)
    ]
    if not found:
        skip = int(_has_title(table))
        note_title(head[:skip], notes)
        unnamed = {i: f"column {i + 1}" for i in range(MAX_K + 1)}
        return skip, probability_column(unnamed, options.probability), set()
    header = head[found[-1]]
    note_title(head[: found[-1]], notes)
    notes.append(f"Line {header.line} was read as the header.")
    names = dict(enumerate(filled(header.cells)))
    p_column = probability_column(names, options.probability)
    elements = {i for i, name in names.items() if _COLUMN_NAME.fullmatch(heading(name))}
    ignored = names.keys() - elements - {p_column} if len(elements) > 1 else set()
    if ignored:
        notes.append(f"Ignored {listed(quoted(names[i]) for i in sorted(ignored))}.")
    return found[-1] + 1, p_column, ignored


def read_sets(table: Table, options: Options, notes: list[str]) -> SetReading:
    head, (skip, p_column, ignored) = table.head, _columns(table, options, notes)
    numbers: dict[str, int] = {}
    sets, p, repeats = [], list[float | None](), 0
    names_have_spaces = any(
        " " in cell for row in head[skip:] if len(filled(row.cells)) > 1 for cell in _split(row, table.spaced)[0]
    )
    for row in table.rows(skip):
        given = row.cells[p_column] if p_column is not None and p_column < len(row.cells) else None
        row = Row(row.line, [cell for i, cell in enumerate(row.cells) if i != p_column and i not in ignored])
        members, own = _split(row, table.spaced) if any(row.cells) else ([], None)
        if len(members) == 1 and not table.spaced and not names_have_spaces:
            members = members[0].split()  # a line with spaces among lines with commas
        if not 0 < len(members) <= MAX_K:
            raise row.refuse(f"a set needs from 1 to {MAX_K} elements, but this line has {len(members):,}.")
        if not (given or own) and re.fullmatch(r"0?[.,]\d+", members[-1]):
            raise row.refuse(
                f"is {quoted(members[-1])} an element or a probability? Write "
                f"p={members[-1]}, or add a header with a column p."
            )
        repeats += len(set(members)) < len(members)
        sets.append([numbers.setdefault(member, len(numbers)) for member in members])
        p.append(probability(given or own, f"Line {row.line:,}") if given or own else None)
        check_set_count(len(sets))
    if not sets:
        raise InputError("No sets were found.")
    system = SetSystem.build(numbers, sets, [DEFAULT_P if each is None else each for each in p])
    if repeats:
        notes.append(f"{count(repeats, 'set')} named an element twice.")
    if system.m < len(sets):
        notes.append(f"Merged {count(len(sets) - system.m, 'repeated set')}.")
    if 0 < p.count(None) < len(p):
        notes.append(f"{count(p.count(None), 'set')} had no probability and got {DEFAULT_P}.")
    return SetReading(system, tuple(notes))
