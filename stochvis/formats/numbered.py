"""For formats with numbered vertices and a record a line: their rows, numbers and stated counts."""

import io
import math
import re
from collections.abc import Iterator
from itertools import chain, islice, starmap

import numpy as np

from stochvis.arrays import Floats
from stochvis.errors import InputError, quoted
from stochvis.formats.tables.rows import Row, filled
from stochvis.formats.text import is_whole, lines_of, number
from stochvis.limits import check_listed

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
        raise row.refuse(f"{row.shown} is cut short.")
    cell = row.cells[column]
    if not (is_whole(cell) and least <= int(cell) <= most):
        wanted = "a whole number" if math.isinf(most) else f"a number from {least} to {most:,}"
        raise row.refuse(f"expected {wanted}, but found {quoted(cell)}.")
    return int(cell)


def vertex_in(row: Row, column: int, n: int) -> str:
    return str(whole(row, column, 1, n))


def check_count(stated: int, found: int, what: str) -> None:
    if stated != found:
        cause = f"The file says that it has {stated:,} {what}, but it lists {found:,}."
        raise InputError(f"{cause} It may be cut short." if found < stated else cause)


def numbered_from_one(numbers: np.ndarray, n: int) -> bool:
    """For a format that counts from 0, in which some writers start at 1 all the same."""
    return bool(numbers.size and numbers.min() > 0 and numbers.max() == n)


def split_rows(text: str, separators: str) -> Iterator[Row]:
    split, body = re.compile(separators).split, text.lstrip("\n")
    for line, content in enumerate(lines_of(body), 1 + len(text) - len(body)):
        cells = filled([cell.strip(' \xa0"') for cell in split(content.strip())])
        if cells and not cells[0].startswith("#"):
            yield Row(line, cells)


class WeightedArcs:
    """The source, target and weight of each of the ``rows`` that are left of a text, and its line."""

    def __init__(self, text: str, rows: Iterator[Row], gap: str) -> None:
        """If each line is just those, with the pattern ``gap`` between them, they are read at once, which is faster."""
        top = list(islice(rows, 1))
        rest = text.split("\n", top[0].line - 1)[-1].rstrip() + "\n" if top else ""
        if re.fullmatch(rf"(?>[0-9]{{1,9}}+{gap}[0-9]{{1,9}}+{gap}{_WEIGHT}[ \t]*+\n)++", rest):
            # Whole numbers are parsed in half the time.
            columns = np.loadtxt(io.BytesIO(rest.translate(_TO_SPACES).encode()), "i4,i4,f8", ndmin=1, unpack=True)
            table = np.column_stack([*columns, top[0].line + np.arange(len(columns[0]))])
        else:
            table = np.fromiter(starmap(_arc, enumerate(chain(top, rows), 1)), np.dtype((float, 4)))
        self.ends, self.weights, self._lines = table[:, :2], table[:, 2], table[:, 3]

    def from_zero(self, sources: range, targets: range) -> Floats:
        """The ends, which must be in those ranges, by their places there."""
        ends: Floats = self.ends - [sources.start, targets.start]
        for at in np.flatnonzero(((ends < 0) | (ends >= [len(sources), len(targets)])).any(axis=1))[:1]:
            row = Row(int(self._lines[at]), [f"{end:.0f}" for end in self.ends[at]])
            whole(row, 0, sources.start, sources.stop - 1)
            whole(row, 1, targets.start, targets.stop - 1)
        return ends


def _arc(listed: int, row: Row) -> tuple[int, int, float, int]:
    check_listed(listed, "arcs")
    u, v = whole(row, 0), whole(row, 1)
    if len(row.cells) != 3 or (weight := number(row.cells[2])) is None:
        raise row.refuse(f"expected a source, a target and a weight, but found {row.shown}.")
    return u, v, weight, row.line
