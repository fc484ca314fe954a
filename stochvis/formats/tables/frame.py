"""Whether a table is a matrix, and where its entries are within any title and names."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

import numpy as np

from stochvis.cached import passing_cache
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, Grade, sure_if
from stochvis.formats.tables.cells import counting, distinct, loose, numeric
from stochvis.formats.tables.header import naming_row
from stochvis.formats.tables.headings import names_values
from stochvis.formats.tables.rows import Row, Table, column, filled, lone_rows
from stochvis.formats.text import is_whole, number

_TICKS = ("x", "true", "yes", "✓")
_BLANKS = ("", "-", ".", "false", "no", "na", "nan", "none", "null", "inf", "infinity", "∞")
_LOOKED_AT = 30  # rows and columns; enough to recognise it by


@passing_cache(10_000)
def entry(cell: str) -> float | None:
    word = {"Y": "yes", "N": "no"}.get(cell, cell.lower())
    return 0.0 if word in _BLANKS else 1.0 if word in _TICKS else number(cell)


def entries(cells: Collection[str]) -> list[float | None]:
    """Y and N are ticks only among themselves. Beside another letter, as in ``X Y``, they are names."""
    letters = {cell for cell in cells if len(cell) == 1 and cell.isalpha()}
    names = {"Y", "N"} if letters - {"Y", "N"} else ()
    return [None if cell in names else entry(cell) for cell in cells]


@dataclass(frozen=True)
class Frame:
    """Where the entries are. ``skip`` rows come before them, of which ``title`` rows are no part of the matrix."""

    fit: Fit
    width: int
    skip: int = 0
    title: int = 0
    columns: list[str] | None = None
    named_rows: bool = False
    triangle: str = ""  # "lower" or "upper", where the rows stop or start at the diagonal


def _entries(rows: list[Row], first: int = 0, most: int = _LOOKED_AT) -> list[float | None]:
    return entries([cell for row in rows[:_LOOKED_AT] for cell in row.cells[first : first + most]])


def _mostly_entries(rows: list[Row], first: int = 0) -> bool:
    values = _entries(rows, first)
    return sum(value is not None for value in values) > 0.7 * len(values)


def _chances(rows: list[Row], first: int = 0, most: int = _LOOKED_AT) -> bool:
    """``x`` and ``0.3``: ticks or probabilities, which no column of vertices is."""
    cells = _entries(rows, first, most)
    values = [value for value in cells if value is not None]
    return len(values) > 0.7 * len(cells) and all(0 <= value <= 1 for value in values)


def _looks_square(rows: list[Row], first: int = 0) -> bool:
    """``0 7 2``, ``7 0 4``, ``2 4 0``. Edge lists are seldom square, and then hardly ever symmetric or all chances."""
    size = min(len(rows), _LOOKED_AT)
    values = np.array([[entry(row.at(first + at)) or 0 for at in range(size)] for row in rows[:size]])
    barred = (values.diagonal() < 0).all()  # as a matrix of scores marks where there is no arc
    hollow = barred or (not values.diagonal().any() and (size > 3 or (values == values.T).all()))
    return size > 5 or (size > 2 and (_chances(rows, first) or bool(hollow)))


def _hollow(body: list[Row], first: int) -> bool:
    return all(entry(row.at(first + at)) == 0 for at, row in enumerate(body))


def _spread(rows: Iterator[Row]) -> Iterator[Row]:
    return (Row(row.line, list(row.cells[0]) if len(row.cells) == 1 else row.cells) for row in rows)


def digits_apart(table: Table) -> Table:
    """Rows such as 0110 have a cell for each digit."""
    packed = [row for row in table.head if len(row.cells) == 1 and re.fullmatch("[01]{2,}", row.cells[0])]
    if len(packed) < 2 or 2 * len(packed) <= len(table.head):
        return table
    return replace(table, head=list(_spread(iter(table.head))), rest=_spread(table.rest))


def margin_key(name: str) -> str:
    """For comparing the two margins. R turns the column "1 a" into "X1.a"."""
    return re.sub(r"\W", ".", re.sub(r"^X(?=\d)", "", name)).casefold()


def find_frame(file: File, table: Table, told: bool) -> Frame | None:
    """None for a table that is no matrix. A flawed matrix still counts, so that its flaw is named."""
    if triangle := _triangle(table.head, file.height):
        return Frame(SURE, file.height, triangle=triangle)
    title = _title(table.head, file.height)
    rows, height, header = table.head[title:], file.height - title - 1, file.options.header
    if len(rows) < 2:
        return None
    top, *body = rows
    if not told and (_has_a_link(body[0]) or _names_the_ends(table, top, body, height)):
        return None
    may_have_names = header or (header is None and not table.bracketed and not (told and numeric(top.cells)))
    for with_names in (_with_both_names, _with_column_names) if may_have_names else ():
        if frame := with_names(top, body, height, told):
            return replace(frame, skip=title + 1, title=title)
    frame = _without_column_names(rows, height + 1, told)
    return frame and replace(frame, skip=title, title=title)


def _has_a_link(row: Row) -> bool:
    """``1 -> 2``."""
    return any(loose(cell) and entry(cell) is None for cell in row.cells[1:_LOOKED_AT])


def _names_the_ends(table: Table, top: Row, body: list[Row], height: int) -> bool:
    """``source, target`` over ``0, 1``. But a matrix too may have columns called i and j, or V1 and V2."""
    sides = column(body, 0)
    names_the_rows_too = not numeric(sides) and 2 * len({*sides} & {*top.cells}) > max(len(top.cells), 2)
    if names_the_rows_too or naming_row(table) is None:
        return False
    if top.cells[0]:
        return not (len(top.cells) == height > 5 and _mostly_entries(body) and _hollow(body, 0))
    return not _chances(body, 1, 2) or top.cells[1].lower().startswith(("source", "from", "donor"))


def _triangle(head: list[Row], height: int) -> str:
    """``0``, ``1 0``, ``0 1 0``, whose rows stop at the diagonal, or the same from it."""
    if height > 2 and all(entry(cell) is not None for row in head[:_LOOKED_AT] for cell in row.cells):
        rows = [filled(row.cells) for row in head]
        if all(len(cells) == at + 1 and entry(cells[-1]) == 0 for at, cells in enumerate(rows)):
            return "lower"
        if all(len(cells) == height - at and entry(cells[0]) == 0 for at, cells in enumerate(rows)):
            return "upper"
    return ""


def _title(head: list[Row], height: int) -> int:
    """Rows of one cell, and then one more that heads the whole matrix."""
    at = lone_rows(head)
    if len(head) <= at + 2:
        return at
    row, under, below = head[at], head[at + 1], height - at - 1
    return at + (_are_column_names(under) or _is_the_size(row, under, below) or _is_a_caption(row, under, below))


def _entries_in(row: Row) -> int:
    return len(row.cells) - (entry(row.cells[0]) is None)


def _are_column_names(row: Row) -> bool:
    """``, Mon, Tue``, so that ``, Shifts,`` above it is a title."""
    return not row.cells[0] and not _mostly_entries([row], 1)


def _is_the_size(row: Row, under: Row, height: int) -> bool:
    """``3 3`` over three rows of three."""
    top, width = filled(row.cells), _entries_in(under)
    return all(map(is_whole, top)) and len(top) == 2 < width and int(top[0]) == height and width in map(int, top)


def _is_a_caption(row: Row, under: Row, height: int) -> bool:
    """``A =`` over a square."""
    top = filled(row.cells)
    is_set_apart = any(map(loose, top)) or row.line + 1 < under.line or abs(len(top) - len(filled(under.cells))) > 1
    is_over_a_square = _entries_in(under) == height and len(top) not in (height, len(under.cells))
    return is_set_apart and is_over_a_square and bool(top[0]) and not _mostly_entries([row])


def _lacks_its_corner(names: list[str], body: list[Row]) -> bool:
    """``a b`` over ``a 0 1``, as R writes it."""
    rows_are_longer = 2 * sum(len(filled(row.cells)) > len(names) for row in body) > len(body)
    starts_alike = margin_key(names[0]) == margin_key(body[0].cells[0]) and len(body[0].cells) > len(names)
    return bool(names[0]) and (rows_are_longer or starts_alike)


def _with_both_names(top: Row, body: list[Row], height: int, told: bool) -> Frame | None:
    """``, a, b`` over ``a, 0, 1``."""
    names, sides = filled(top.cells), [row.cells[0] for row in body]
    corner, margins = (None, names) if _lacks_its_corner(names, body) else (names[0], names[1:])
    can_be_names = all(sides) and distinct(sides) and distinct(margins) and len(margins) >= (1 if told else 2)
    if not (can_be_names and _mostly_entries(body, 1)):
        return None
    shared, is_square = len({*map(margin_key, margins)} & {*map(margin_key, sides)}), len(margins) == height
    are_named_in_words = not numeric(sides) and (shared > max(1, len(sides) / 2) or corner == "")
    if told or are_named_in_words:
        fit = SURE
    elif numeric(sides) and is_square and shared == len(sides):
        fit = _same_numbers_on_both_margins(corner, body)
    elif corner == "":  # ``, 0, 1`` over ``0, 4, 7`` is an edge list with pandas' index
        fit = sure_if(_chances(body, 1) or (is_square and len(margins) > 3 and _looks_square(body, 1)))
    else:
        fit = NO if corner is None else _two_sides_under_a_corner(top, body)
    return Frame(fit, len(margins), columns=margins, named_rows=True) if fit.grade else None


def _same_numbers_on_both_margins(corner: str | None, body: list[Row]) -> Fit:
    """``, 0, 1`` over ``0, 4, 7`` and ``1, 7, 9``, which pandas also writes for two edges."""
    if corner != "":
        return sure_if(len(body) > 2 and (corner is None or number(corner) is None))
    if _chances(body, 1) or _looks_square(body, 1) or _hollow(body, 1):
        return SURE
    return Fit(Grade.FITS, "The numbers down the left may name the vertices, or only number the rows.")


def _two_sides_under_a_corner(top: Row, body: list[Row]) -> Fit:
    """``nurse, day, night`` over ``Ada, 1, 0``, but not ``id, target, weight`` over ``Ada, 1, 0``."""
    is_numbered, is_wide = numeric(column(body, 0)), len(filled(top.cells)) > 3
    if names_values(top) or any(number(name) is not None for name in top.cells):
        return NO
    if _chances(body, 1, 2):
        return sure_if(not is_numbered or (is_wide and not _chances(body, 0, 1)))
    return Fit(Grade.FITS, "Each row has a name and then only numbers.") if is_wide and not is_numbered else NO


def _with_column_names(top: Row, body: list[Row], height: int, told: bool) -> Frame | None:
    """``a, b, c`` over as many rows of entries, or over any number of rows of ticks."""
    names = filled(top.cells)
    span_the_rows = 2 * sum(len(row.cells) >= len(names) >= len(filled(row.cells)) for row in body) > len(body)
    if not (all(names) and distinct(names) and span_the_rows and _mostly_entries(body)):
        return None
    are_words = not numeric(names) and not _mostly_entries([top])
    over_a_square = len(names) == height and (are_words or numeric(names)) and (told or _looks_square(body))
    over_ticks = (are_words or counting(names)) and len(names) > 2 and len(body) > 1 and _chances(body)
    is_a_matrix = over_a_square or (over_ticks and not names_values(top)) or (told and are_words)
    return Frame(SURE, len(names), columns=names) if is_a_matrix else None


def _without_column_names(rows: list[Row], height: int, told: bool) -> Frame | None:
    """``0 1 1``, or ``a 0 1 1``."""
    sides = column(rows, 0)
    are_words = all((entry(name) in (None, 1) or name == "N") and not is_whole(name) for name in sides)
    named_rows = are_words and distinct(sides) and len(sides) == len(rows)
    if not _mostly_entries(rows, named_rows) or not _mostly_entries(rows[:1], named_rows):
        return None
    width = _width(rows, height, named_rows)
    is_square = width == height and _looks_square(rows, named_rows)
    is_a_matrix = told or is_square or _are_rows_of_chances(rows, width, height, named_rows)
    fit = SURE if is_a_matrix else _like_a_matrix(rows, width, height, named_rows)
    return Frame(fit, width, named_rows=named_rows) if fit.grade else None


def _width(rows: list[Row], height: int, first: int) -> int:
    """That of most rows. Where they end in blanks, as ``, 1,`` does, those stand for 0."""
    widths = [len(filled(row.cells)) - first for row in rows]
    if all(row.cells[-1] for row in rows):
        return Counter(widths).most_common(1)[0][0]
    return height if max(widths) <= height <= len(rows[0].cells) - first else max(widths)


def _are_rows_of_chances(rows: list[Row], width: int, height: int, first: int) -> bool:
    """``1 0 0`` over ``0 0 1``, or many rows like ``0.5 0.2``. But ``0 1 0.5`` over ``1 0 0.5`` is one edge."""
    is_one_edge = (height, width) == (2, 3) and {tuple(row.cells[:2]) for row in rows} == {("0", "1"), ("1", "0")}
    are_two_chances = width == 2 < height and not first and {*_entries(rows)} != {0, 1}
    return _chances(rows, first) and ((width > 2 and not is_one_edge) or are_two_chances)


def _like_a_matrix(rows: list[Row], width: int, height: int, first: int) -> Fit:
    """``0 3 0 0`` over ``7 0 0 2``, which may also be edges."""
    values, like_pairs = _entries(rows, first), width == 2 < height and not first and _chances(rows)
    negatives = _entries(rows, first, 2).count(-1)
    signs = {
        "The table has only 0 and 1.": like_pairs and not all(distinct(row.cells) for row in rows),
        "The table is full of -1, as a matrix of scores is.": width > 2 and 4 * negatives > len(rows),
        "The table is full of zeros, as an adjacency matrix is.": width > 3 and 4 * values.count(0) > len(values),
    }
    return next((Fit(Grade.FITS, why) for why, shows in signs.items() if shows), NO)
