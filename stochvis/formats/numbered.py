"""For formats with numbered vertices and a record a line: their rows, numbers and stated counts."""

import math
import re
from collections.abc import Iterator

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.formats.tables.rows import Row
from stochvis.formats.text import is_whole, lines_of

_WORD = re.compile(r'"([^"]*)"|(\S+)')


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
