"""Rows of cells, and writing them as CSV."""

import csv
import io
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import NamedTuple

from stochvis.errors import InputError, quoted

HEAD_ROWS = 200
QUOTED = r""""[^"]*"|'[^']*'(?!\w)"""

_DEFUSED = re.compile(r"'+[=+\-@]")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060"))


class Row(NamedTuple):
    line: int
    cells: list[str]

    def at(self, column: int | None) -> str:
        """Empty where there is no such cell."""
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def shown(self) -> str:
        return quoted(" ".join(filter(None, self.cells)))

    def where(self) -> str:
        return f"Line {self.line:,}"

    def refuse(self, cause: str) -> InputError:
        return InputError(f"{self.where()}: {cause}")


@dataclass
class Table:
    """The first rows, to tell what kind of table it is, and the rest, to be read once."""

    head: list[Row]
    rest: Iterator[Row]
    spaced: bool = False  # only spaces part the cells, so a name with a space falls apart
    comments: list[Row] = field(default_factory=list)  # those above the first row
    ruled: bool = False  # a rule under the first row makes it a header
    bracketed: bool = False  # rows of numbers in brackets, which have no header, title or counts

    @classmethod
    def of(cls, rows: Iterable[Row], spaced: bool = False, comments: Iterable[Row] = ()) -> "Table":
        filled = (row for row in rows if any(row.cells))
        return cls(list(islice(filled, HEAD_ROWS)), filled, spaced, list(comments))

    def rows(self, skip: int = 0) -> Iterator[Row]:
        return chain(self.head[skip:], self.rest)


def column(rows: Iterable[Row], at: int) -> list[str]:
    """Its cells that are not empty."""
    return [row.cells[at] for row in rows if at < len(row.cells) and row.cells[at]]


def tidy_cell(cell: str) -> str:
    """Without padding or invisible marks, and without the apostrophe that keeps text from being a formula."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE)).replace("\xa0", " ")
    cell = cell.strip()
    return cell[1:] if cell[:1] == "'" and _DEFUSED.match(cell) else cell


def unquoted(text: str) -> str:
    """A typed name as a cell."""
    text = text.strip()
    return tidy_cell(text[1:-1] if len(text) > 1 and text[0] == text[-1] in "\"'" else text)


def heading(cell: str) -> str:
    """A column's name, for comparing: lower case letters and digits only."""
    return re.sub(r"[\W_]", "", cell.lower())


def filled(cells: list[str]) -> list[str]:
    """Without the empty cells that a spreadsheet pads a row with."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def lone_rows(rows: list[Row]) -> int:
    """How many rows of one cell stand, as a title, over those that have more."""
    return next((at for at, row in enumerate(rows[:6]) if len(filled(row.cells)) > 1), 0)


def write_csv(header: Iterable[str], rows: Iterable[Iterable[object]]) -> bytes:
    """With the byte-order mark that Excel needs, and an apostrophe before text that would run as a formula."""

    def defused(cell: object) -> object:
        if isinstance(cell, float) and math.isnan(cell):
            return ""
        risky = isinstance(cell, str) and re.match(r"\s*'*[=+\-@]", cell) and not re.fullmatch(r"-\d+", cell)
        return f"'{cell}" if risky else cell

    out = io.StringIO()
    # Text is always quoted, so that a name which starts with # is no comment.
    csv.writer(out, quoting=csv.QUOTE_NONNUMERIC).writerows(map(defused, row) for row in chain([header], rows))
    return out.getvalue().encode("utf-8-sig")
