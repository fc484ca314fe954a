"""For formats with numbered vertices and a record a line: their rows, numbers and stated counts."""

import io
import math
import re
from collections.abc import Iterator

import numpy as np

from stochvis.arrays import Floats
from stochvis.errors import InputError, quoted
from stochvis.formats.tables.rows import Row, filled
from stochvis.formats.text import is_whole, lines_of, number

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_WEIGHT = r"-?+[0-9]{1,20}+(?>\.[0-9]*+)?+(?>[eE][+-]?+[0-9]{1,2}+)?+"
_TO_SPACES = str.maketrans(",;", "  ")


def word_rows(text: str, comment: str) -> Iterator[Row]:
    for line, content in enumerate(lines_of(text), 1):
        cells = [a or b for a, b in _WORD.findall(content)] if '"' in content else content.split()
        if cells and not cells[0].startswith(tuple(comment)):
            yield Row(line, cells)


def whole(row: Row, column: int, least: int = 0, most: float = math.inf) -> int:
    if column >= len(row.cells):
        raise row.refuse(f"{quoted(' '.join(row.cells))} is cut short.")
    cell = row.cells[column]
    if not (is_whole(cell) and least <= int(cell) <= most):
        wanted = "a whole number" if math.isinf(most) else f"a number from {least} to {most:,}"
        raise row.refuse(f"expected {wanted}, but found {quoted(cell)}.")
    return int(cell)


def check_count(stated: int, found: int, what: str) -> None:
    if stated != found:
        raise InputError(f"The file says that it has {stated:,} {what}, but it lists {found:,}. It may be cut short.")


def numbered_from_one(numbers: np.ndarray, n: int) -> bool:
    """For a format that counts from 0, in which some writers start at 1 all the same."""
    return bool(numbers.size and numbers.min() > 0 and numbers.max() == n)


def split_rows(text: str, separators: str) -> Iterator[Row]:
    split = re.compile(separators).split
    for line, content in enumerate(lines_of(text), 1):
        cells = filled([cell.strip(' \xa0"') for cell in split(content.strip())])
        if cells and not cells[0].startswith("#"):
            yield Row(line, cells)


def arc_weight(row: Row) -> float:
    if len(row.cells) != 3 or (weight := number(row.cells[2])) is None:
        raise row.refuse(f"expected a source, a target and a weight, but found {quoted(' '.join(row.cells))}.")
    return weight


def clean_arcs(text: str, gap: str) -> Floats | None:
    """All at once, if every line is just a source, a target and a weight, with the pattern ``gap`` between them.

    That is many times as fast as going by rows, which can name a line that is wrong.
    """
    text = text.rstrip() + "\n"
    if not re.fullmatch(rf"(?>[0-9]{{1,9}}+{gap}[0-9]{{1,9}}+{gap}{_WEIGHT}[ \t]*+\n)++", text):
        return None
    # Whole numbers are parsed in half the time.
    columns = np.loadtxt(io.BytesIO(text.translate(_TO_SPACES).encode()), "i4,i4,f8", ndmin=1, unpack=True)
    return np.column_stack(list(columns))
