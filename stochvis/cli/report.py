"""What a command hands back: the same result as JSON and as text."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple


class Report(NamedTuple):
    data: dict[str, Any]
    text: str


def table(rows: Sequence[Mapping[str, object]]) -> str:
    """Columns, aligned right.

    >>> print(table([{"Round": 1, "Size": 12}]))
    Round  Size
        1    12
    """
    if not rows:
        return ""
    lines = [list(rows[0]), *([str(cell) for cell in row.values()] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.rjust, line, widths)) for line in lines)


def facts(data: Mapping[str, object]) -> str:
    return "\n".join(f"{name.replace('_', ' '):18}{value}" for name, value in data.items())


def warn(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"note: {note}", file=sys.stderr)
