"""Finding the header of a table of pairs, under any title above it."""

import re
from collections import Counter
from dataclasses import dataclass

from stochvis.errors import quoted
from stochvis.formats.options import PROBABILITY_NAMES
from stochvis.formats.table import Row, Table, filled, heading
from stochvis.formats.text import number

_SUFFIX = "(?:node|vertex|pair)?(?:id|name)?"
_STEM = "(?:node|vertex|id|name|person|end|endpoint|character|user|protein|gene)"
_END_NAMES = [
    (re.compile(first), re.compile(second))
    for first, second in [
        (
            f"(?:source|src|from|origin|start|tail|donor){_SUFFIX}",
            f"(?:target|dst|dest|destination|to|end|head|patient|recipient){_SUFFIX}",
        ),
        (f"u|v1|{_STEM}[1a]", f"v|v2|{_STEM}[2b]"),
    ]
]
_VALUE_NAMES = (*PROBABILITY_NAMES, "weight", "value")


@dataclass(frozen=True)
class Header:
    """``names`` is empty without a header. ``skip`` rows come before the data."""

    names: list[str]
    ends: tuple[int, int]
    skip: int


def named_ends(row: Row, below: list[Row]) -> tuple[int, int] | None:
    """The columns of the two ends, if this row names them."""
    names = [heading(cell) for cell in row.cells]
    for kind, patterns in enumerate(_END_NAMES):
        u, v = (next((i for i, name in enumerate(names) if each.fullmatch(name)), None) for each in patterns)
        if u is None or v is None:
            continue
        # "u v" and "node1 node2" are also plausible edges, which shows in the rows below.
        stem = names[u][:-1]
        alike = (
            cell in (row.cells[u], row.cells[v]) or (re.fullmatch(rf"{stem}\w\d*", heading(cell)) and stem)
            for other in below
            for cell in other.cells
        )
        if kind == 0 or _names_values(row) or not any(alike):
            return u, v
    return None


def find_header(table: Table, told: bool | None, notes: list[str]) -> Header:
    head = table.head
    if told is not False:
        for at, row in enumerate(head[:10]):
            if (ends := named_ends(row, head[at + 1 :])) and not _is_data(head[:at], row):
                note_title(head[:at], notes)
                if row.cells[ends[0]].lower() in ("u", "v1") and not _names_values(row):
                    notes.append(f"Line {row.line} was read as the header.")
                return Header(filled(row.cells), ends, at + 1)
    at = _title_rows(table)
    note_title(head[:at], notes)
    first, below = head[at], head[at + 1 :]
    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in head[at:])
    ends = (margin, margin + 1)
    if told or (told is None and _unlike(first, below, margin)):
        if not told:
            notes.append(f"Line {first.line} was read as the header, and its first two columns as the ends.")
        return Header(filled(first.cells), ends, at + 1)
    for comment in table.comments[-1:]:
        if len(comment.cells) == len(first.cells) and _names_values(comment):
            return Header(comment.cells, named_ends(comment, below) or ends, at)
    if told is None and (doubt := _doubt(first, below)):
        notes.append(f"Line {first.line} was read as an edge. If it is {doubt}, say that there is a header.")
    return Header([], ends, at)


def _names_values(row: Row) -> bool:
    return any(heading(cell) in _VALUE_NAMES for cell in row.cells) and len(filled(row.cells)) > 2


def _is_data(above: list[Row], row: Row) -> bool:
    """Rows as wide as the would-be header and right above it are edges, not a title."""
    return (
        bool(above)
        and len(filled(above[-1].cells)) == len(filled(row.cells))
        and above[-1].line + 1 == row.line
        and len(above) > 1
    )


def _numeric(rows: list[Row], column: int) -> bool:
    cells = [row.cells[column] for row in rows if column < len(row.cells) and row.cells[column]]
    return bool(cells) and all(number(cell) is not None for cell in cells)


def _unlike(first: Row, below: list[Row], margin: int) -> bool:
    """Words above columns of numbers."""
    cells = filled(first.cells)
    if len(cells) < margin + 2 or any(number(cell) is not None for cell in cells):
        return False
    numeric = [_numeric(below, column) for column in range(margin, len(cells))]
    return any(numeric[2:]) or (all(numeric[:2]) and len(below) > 1)


def _title_rows(table: Table) -> int:
    head = table.head
    width = Counter(len(filled(row.cells)) for row in reversed(head)).most_common(1)[0][0]
    at = next(i for i, row in enumerate(head) if len(filled(row.cells)) == width)
    above = head[:at]
    if (
        not above
        or at > 5
        or width < 2
        or any(all(number(cell) is not None for cell in filled(row.cells)) for row in above)
    ):
        return 0
    set_apart = above[-1].line + 1 < head[at].line
    phrases = all(len(words := [cell for cell in row.cells if cell]) == 1 and " " in words[0] for row in above)
    over_numbers = _numeric(head[at:], 0) and all(number(row.cells[0]) is None for row in above)
    return at if set_apart or phrases or over_numbers or _unlike(head[at], head[at + 1 :], 0) else 0


def _doubt(first: Row, below: list[Row]) -> str | None:
    ends, others = first.cells[:2], {cell for row in below for cell in row.cells[:2]}
    if len(below) < 2 or len(ends) < 2:
        return None
    if ends[1] == str(len(below)) and ends[0].isdecimal() and len(others) <= float(ends[0]):
        return "a count of vertices and edges"
    if all(len(end) > 2 and number(end) is None and end not in others for end in ends):
        return "the names of the columns"
    return None


def note_title(rows: list[Row], notes: list[str]) -> None:
    if rows:
        more = f" and {len(rows) - 1} more" if len(rows) > 1 else ""
        notes.append(f"Skipped as a title: {quoted(' '.join(filled(rows[0].cells)).strip())}{more}.")
