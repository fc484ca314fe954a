"""The rows of pools that come as lines of text."""

import re
from collections.abc import Iterator

from stochvis.errors import quoted
from stochvis.formats.table import Row, filled
from stochvis.formats.text import lines_of, number


def split_rows(text: str, separators: str) -> Iterator[Row]:
    split = re.compile(separators).split
    for line, content in enumerate(lines_of(text), 1):
        cells = filled([cell.strip(' \xa0"') for cell in split(content.strip())])
        if cells and not cells[0].startswith("#"):
            yield Row(line, cells)


def arc_weight(row: Row) -> float | None:
    if len(row.cells) != 3 or (weight := number(row.cells[2])) is None:
        raise row.refuse(f"expected a source, a target and a weight, but found {quoted(' '.join(row.cells))}.")
    return weight
