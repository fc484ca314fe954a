"""The rows of pools that come as lines of text."""

import io
import re
from collections.abc import Iterator

import numpy as np

from stochvis.arrays import Floats
from stochvis.errors import quoted
from stochvis.formats.tables.rows import Row, filled
from stochvis.formats.text import lines_of, number

_WEIGHT = r"-?+[0-9]{1,20}+(?>\.[0-9]*+)?+(?>[eE][+-]?+[0-9]{1,2}+)?+"
_TO_SPACES = str.maketrans(",;", "  ")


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
