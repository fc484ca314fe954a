"""A lesson's words, with their numbers filled in and their terms picked out."""

import re
from collections.abc import Callable, Mapping, Sequence

from stochvis.classroom.lessons.mathematics import settable
from stochvis.classroom.slides import Run
from stochvis.errors import quoted
from stochvis.formats.tables.rows import Row
from stochvis.words import listed

Numbers = Mapping[str, Callable[[], str]]

# What a lesson calls each style of the picture.
STYLES = {
    "untested": "untested",
    "matching": "matching",
    "hoped": "optimistic",
    "path": "path",
    "plan": "planned",
    "query": "query",
    "confirmed": "confirmed",
    "failed": "failed",
    "leaving": "leaving",
}

_NUMBER = re.compile(r"\$[^$]*\$|\{(\w+)\}")
_TERM = re.compile(rf"\{{(term|{'|'.join(STYLES)}): ([^{{}}]+)\}}")


def filled(row: Row, text: str, numbers: Numbers) -> str:
    def value(match: re.Match[str]) -> str:
        if match[1] and match[1] not in numbers:
            raise row.refuse(f"there is no number {quoted(match[1])} here; there are {listed(numbers)}.")
        return numbers[match[1]]() if match[1] else match[0]

    return settable(_NUMBER.sub(value, text))


def paragraph(rows: Sequence[Row], numbers: Numbers) -> list[Run]:
    first, *rest = _TERM.split(" ".join(filled(row, row.cells[0], numbers) for row in rows))
    runs = [Run(first)]
    for name, words, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        runs += [Run(words, STYLES.get(name, name)), Run(after)]
    return [run for run in runs if run.text]
