"""Whether a table is a matrix, and where its entries are within any title and names."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from stochvis.cached import passing_cache
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, Grade, sure_if
from stochvis.formats.tables.cells import counting, distinct, loose, numeric
from stochvis.formats.tables.header import naming_row
from stochvis.formats.tables.headings import names_values
from stochvis.formats.tables.rows import Row, Table, column, filled
from stochvis.formats.text import is_whole, number

_TICKS = ("x", "true", "yes", "✓")
_BLANKS = ("", "-", ".", "false", "no", "na", "nan", "none", "null", "inf", "infinity", "∞")
_LOOKED_AT = 30  # rows and columns; enough to recognise it by


@passing_cache(10_000)
def entry(cell: str) -> float | None:
    word = {"Y": "yes", "N": "no"}.get(cell, cell.lower())
    return 0.0 if word in _BLANKS else 1.0 if word in _TICKS else number(cell)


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
    return [entry(cell) for row in rows[:_LOOKED_AT] for cell in row.cells[first : first + most]]


def _mostly_entries(rows: list[Row], first: int = 0) -> bool:
    values = _entries(rows, first)
    return sum(value is not None for value in values) > 0.7 * len(values)


def _chances(rows: list[Row], first: int = 0, most: int = _LOOKED_AT) -> bool:
    """Whether they are ticks or probabilities, which no column of vertices is."""
    cells = _entries(rows, first, most)
    values = [value for value in cells if value is not None]
    return len(values) > 0.7 * len(cells) and all(0 <= value <= 1 for value in values)


def _looks_square(rows: list[Row], first: int = 0) -> bool:
    """Edge lists are seldom square, and then hardly ever symmetric or made of fractions alone."""
    size = min(len(rows), _LOOKED_AT)
    values = np.array([[entry(cell) or 0 for cell in (row.cells[first:] + [""] * size)[:size]] for row in rows[:size]])
    barred = (values.diagonal() < 0).all()  # as a matrix of scores marks where there is no arc
    hollow = barred or (not values.diagonal().any() and (size > 3 or (values == values.T).all()))
    return size > 5 or (size > 2 and (_chances(rows, first) or bool(hollow)))


def _spread(rows: Iterator[Row]) -> Iterator[Row]:
    return (Row(row.line, list(row.cells[0]) if len(row.cells) == 1 else row.cells) for row in rows)


def digits_apart(table: Table) -> Table:
    """Rows such as 0110 have a cell for each digit."""
    packed = [row for row in table.head if len(row.cells) == 1 and re.fullmatch("[01]{2,}", row.cells[0])]
    if len(packed) < 2 or 2 * len(packed) <= len(table.head):
        return table
    return replace(table, head=list(_spread(iter(table.head))), rest=_spread(table.rest))


def find_frame(file: File, table: Table, told: bool) -> Frame | None:
    """None for a table that is no matrix. A flawed matrix still counts, so that its flaw is named."""
    head = table.head
    if triangle := _triangle(head, file.height):
        return Frame(SURE, file.height, triangle=triangle)
    title = _title(head, file.height)
    if len(head) - title < 2:
        return None
    top, body, height = head[title], head[title + 1 :], file.height - title - 1
    punctuated = any(loose(cell) and entry(cell) is None for cell in body[0].cells[1:_LOOKED_AT])
    if not told and (punctuated or (naming_row(table) is not None and not _ends_by_chance(top, body, height))):
        return None
    header = file.options.header
    if header or (header is None and not table.bracketed and not (told and numeric(top.cells))):
        frame = _with_both_names(top, body, height, told) or _with_column_names(top, body, height, told)
        if frame:
            return replace(frame, skip=title + 1, title=title)
    frame = _without_column_names(head[title:], height + 1, told)
    return frame and replace(frame, skip=title, title=title)


def _ends_by_chance(top: Row, body: list[Row], height: int) -> bool:
    """A matrix too may have columns called i and j, or V1 and V2."""
    sides = column(body, 0)
    if not numeric(sides) and 2 * len({*sides} & {*top.cells}) > max(len(top.cells), 2):
        return True
    if top.cells[0]:
        return len(top.cells) == height > 5 and _mostly_entries(body) and _hollow(body, 0)
    return _chances(body, 1, 2) and not top.cells[1].lower().startswith(("source", "from", "donor"))


def _triangle(head: list[Row], height: int) -> str:
    if height > 2 and all(entry(cell) is not None for row in head[:_LOOKED_AT] for cell in row.cells):
        rows = [filled(row.cells) for row in head]
        if all(len(cells) == at + 1 and entry(cells[-1]) == 0 for at, cells in enumerate(rows)):
            return "lower"
        if all(len(cells) == height - at and entry(cells[0]) == 0 for at, cells in enumerate(rows)):
            return "upper"
    return ""


def _title(head: list[Row], height: int) -> int:
    title = next((at for at, row in enumerate(head[:6]) if len(filled(row.cells)) > 1), 0)
    if len(head) < title + 3:
        return title
    top, under = filled(head[title].cells), head[title + 1]
    if not under.cells[0] and not _mostly_entries([under], 1):
        return title + 1  # a heading that spans the columns
    below, width = height - title - 1, len(under.cells) - (entry(under.cells[0]) is None)
    if all(map(is_whole, top)):  # counts
        return title + (len(top) == 2 < width and int(top[0]) == below and width in map(int, top))
    apart = any(map(loose, top)) or head[title].line + 1 < under.line or abs(len(top) - len(filled(under.cells))) > 1
    caption = apart and bool(top[0]) and not _mostly_entries([head[title]])  # such as "A ="
    return title + (caption and width == below and len(top) not in (width, len(under.cells)))


def margin_key(name: str) -> str:
    """For comparing the two margins. R turns the column "1 a" into "X1.a"."""
    return re.sub(r"\W", ".", re.sub(r"^X(?=\d)", "", name)).casefold()


def _with_both_names(top: Row, body: list[Row], height: int, told: bool) -> Frame | None:
    names, sides = filled(top.cells), [row.cells[0] for row in body]
    if not distinct(sides) or not all(sides) or not _mostly_entries(body, 1):
        return None
    longer = 2 * sum(len(filled(row.cells)) > len(names) for row in body) > len(body)
    no_corner = bool(names[0]) and (
        longer or (margin_key(names[0]) == margin_key(sides[0]) and len(body[0].cells) > len(names))
    )
    columns = names if no_corner else names[1:]
    if len(columns) < 2 - told or not distinct(columns):
        return None
    fit = SURE if told else _fit_margins(names[0] if not no_corner else None, columns, body, height)
    return Frame(fit, len(columns), columns=columns, named_rows=True) if fit.grade else None


def _fit_margins(corner: str | None, columns: list[str], body: list[Row], height: int) -> Fit:
    sides = column(body, 0)
    shared, square = len({*map(margin_key, columns)} & {*map(margin_key, sides)}), len(columns) == height
    numbered = numeric(sides)
    if not numbered and (shared > max(1, len(sides) / 2) or corner == ""):
        return SURE
    if numbered and square and shared == len(sides):  # numbers along both margins may be chance
        if corner != "":
            return sure_if(len(columns) > 2 and (corner is None or number(corner) is None))
        if _chances(body, 1) or _looks_square(body, 1) or _hollow(body, 1):
            return SURE
        return Fit(Grade.FITS, "The numbers down the left may name the vertices, or only number the rows.")
    if corner == "":  # else it is an edge list with pandas' index
        return sure_if(_chances(body, 1) or (square and len(columns) > 3 and _looks_square(body, 1)))
    # What is left has two sides and a named corner, or is an edge list with numbers.
    top = Row(0, [corner or "", *columns])
    if corner is None or names_values(top) or any(number(name) is not None for name in top.cells):
        return NO
    if _chances(body, 1, 2):
        return sure_if(not numbered or (len(columns) > 2 and not _chances(body, 0, 1)))
    return Fit(Grade.FITS, "Each row has a name and then only numbers.") if not numbered and len(columns) > 2 else NO


def _hollow(body: list[Row], first: int) -> bool:
    return all(entry("".join(row.cells[first + at :][:1])) == 0 for at, row in enumerate(body))


def _with_column_names(top: Row, body: list[Row], height: int, told: bool) -> Frame | None:
    names = filled(top.cells)
    if not all(names) or not distinct(names) or not _mostly_entries(body):
        return None
    if 2 * sum(len(row.cells) >= len(names) >= len(filled(row.cells)) for row in body) <= len(body):
        return None
    worded = not numeric(names) and not _mostly_entries([top])
    if len(names) == height and (worded or numeric(names)) and (told or _looks_square(body)):
        return Frame(SURE, len(names), columns=names)
    if (worded or counting(names)) and len(names) > 2 and len(body) > 1 and _chances(body) and not names_values(top):
        return Frame(SURE, len(names), columns=names)
    return Frame(SURE, len(names), columns=names) if told and worded else None


def _without_column_names(rows: list[Row], height: int, told: bool) -> Frame | None:
    sides = column(rows, 0)
    are_words = all((entry(name) in (None, 1) or name == "N") and not is_whole(name) for name in sides)
    named_rows = are_words and distinct(sides) and len(sides) == len(rows)
    if not _mostly_entries(rows, named_rows) or not _mostly_entries(rows[:1], named_rows):
        return None
    width = _width(rows, height, named_rows)
    is_square = width == height and _looks_square(rows, named_rows)
    fit = SURE if told or is_square else _fit_oblong(rows, width, height, named_rows)
    return Frame(fit, width, named_rows=named_rows) if fit.grade else None


def _width(rows: list[Row], height: int, named_rows: bool) -> int:
    widths = [len(filled(row.cells)) - named_rows for row in rows]
    if all(row.cells[-1] for row in rows):
        return Counter(widths).most_common(1)[0][0]
    # Blanks stand for 0.
    return height if max(widths) <= height <= len(rows[0].cells) - named_rows else max(widths)


def _fit_oblong(rows: list[Row], width: int, height: int, named_rows: bool) -> Fit:
    """With no names above it and no square shape, only its entries can tell it from an edge list."""
    values, chances = _entries(rows, named_rows), _chances(rows, named_rows)
    is_one_edge = (height, width) == (2, 3) and {tuple(row.cells[:2]) for row in rows} == {("0", "1"), ("1", "0")}
    like_pairs = chances and width == 2 < height and not named_rows
    if (chances and width > 2 and not is_one_edge) or (like_pairs and {*values} != {0, 1}):
        return SURE
    signs = {
        "The table has only 0 and 1.": like_pairs and not all(distinct(row.cells) for row in rows),
        "The table is full of -1, as a matrix of scores is.": (
            width > 2 and 4 * _entries(rows, named_rows, 2).count(-1) > len(rows)
        ),
        "The table is full of zeros, as an adjacency matrix is.": width > 3 and 4 * values.count(0) > len(values),
    }
    return next((Fit(Grade.FITS, why) for why, shows in signs.items() if shows), NO)
