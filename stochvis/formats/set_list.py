"""A set to a line, its elements apart by spaces or commas."""

import re
from dataclasses import dataclass

from stochvis.errors import InputError, quoted
from stochvis.formats.draft import PROBABILITY_NAMES, Options
from stochvis.formats.edge_list import probability_column
from stochvis.formats.header import note_title
from stochvis.formats.table import Row, Table, filled, heading
from stochvis.formats.text import number, probability
from stochvis.matching.graph import DEFAULT_P
from stochvis.packing.sets import MAX_K, SetSystem, check_set_count
from stochvis.words import count, listed

# "a b c p=0.3", "a b c : 0.3" and "a b c 30%" all give the set its own probability.
_OWN_P = re.compile(r"(?:^|\s)(?:p\s*=\s*|:\s*)(\S+(?: %)?)$|(?:^|\s)([\d.,]+ ?%)$", re.IGNORECASE)
_COLUMN_NAME = re.compile(
    r"(?:element|item|member|vertex|node|column|col)\w{0,2}|source|target|from|to|sets?"
)


@dataclass(frozen=True)
class SetReading:
    system: SetSystem
    notes: tuple[str, ...]
    has_probabilities: bool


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
        len(below) > 2
        and not any(map(str.isdecimal, cells))
        and all(cell.isdecimal() for cell in later - {""})
    )


def _split(row: Row, spaced: bool) -> tuple[list[str], str | None]:
    cells = [cell for cell in row.cells if cell]
    if own := _OWN_P.search(" ".join(cells) if spaced else cells[-1]):
        left = own.string[: own.start()].strip()
        dropped = len(own[0].split()) if spaced else 1
        return [*cells[:-dropped], *([left] if left and not spaced else [])], own[1] or own[2]
    return cells, None


def read_sets(table: Table, options: Options, notes: list[str]) -> SetReading:
    head, skip, p_column, ignored = table.head, 0, None, dict[int, str]()
    found = (
        [at for at in range(min(len(head), 4)) if _is_header(table, at)]
        if options.header is None
        else [0] * options.header
    )
    if found and head:
        skip = found[-1] + 1
        note_title(head[: skip - 1], notes)
        notes.append(f"Line {head[skip - 1].line} was read as the header.")
        p_column = probability_column(dict(enumerate(head[skip - 1].cells)), options.probability)
        others = {
            i: name
            for i, name in enumerate(filled(head[skip - 1].cells))
            if not _COLUMN_NAME.fullmatch(heading(name)) and i != p_column
        }
        if (
            others and len(filled(head[skip - 1].cells)) - len(others) > 2
        ):  # the rest call themselves elements
            ignored = others
            notes.append(f"Ignored {listed(map(quoted, ignored.values()))}.")
    elif options.probability:
        p_column = probability_column({i: f"column {i + 1}" for i in range(MAX_K + 1)}, options.probability)
    elif (
        len(head) > 1
        and not table.spaced
        and len(filled(head[0].cells)) == 1
        and " " in head[0].cells[0]
        and not _OWN_P.search(head[0].cells[0])
    ):
        if len(filled(head[1].cells)) > 1 and not set(head[0].cells[0].split()) & {
            cell for row in head for cell in row.cells
        }:
            skip = 1
            note_title(head[:1], notes)

    numbers: dict[str, int] = {}
    sets, p, repeats = [], list[float | None](), 0
    names_have_spaces = any(
        " " in cell
        for row in head[skip:]
        if len(filled(row.cells)) > 1
        for cell in _split(row, table.spaced)[0]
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
                f"is {quoted(members[-1])} an element or a probability? Write p={members[-1]}, or add a header with a column p."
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
    return SetReading(system, tuple(notes), p.count(None) < len(p))
