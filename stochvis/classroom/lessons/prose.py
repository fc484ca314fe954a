"""A lesson's words, with their numbers filled in and their terms picked out."""

import re
from collections.abc import Callable, Mapping, Sequence

from stochvis.classroom.mathematics.formulas import FORMULA, settable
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
    "best": "best",
}

_NUMBER = re.compile(rf"{FORMULA.pattern}|\{{(\w+)\}}")
# After a script or a command, the braces belong to the formula.
_IN_A_FORMULA = re.compile(r"([_^}]\s*|\\[A-Za-z]+\s*|\\sqrt\[\w+]\s*)?\{(\w+)\}")
# A term's words may hold braces only within a formula.
_TERM = re.compile(rf"\{{(term|{'|'.join(STYLES)}): ([^{{}}]+|(?>\$[^$]*\$|[^{{}}])++)\}}")


def filled(row: Row, text: str, numbers: Numbers) -> str:
    """The text with its numbers in place of their names, and its mathematics as the stage sets it."""

    def in_a_formula(match: re.Match[str]) -> str:
        is_a_number = not match[1] and match[2] in numbers
        return numbers[match[2]]() if is_a_number else match[0]

    def value(match: re.Match[str]) -> str:
        formula, name = match.groups()
        if formula:
            return _IN_A_FORMULA.sub(in_a_formula, match[0])
        if name in numbers:
            return numbers[name]()
        if text.count("$", 0, match.start()) % 2 and "$" in text[match.end() :]:
            return match[0]  # between two prices, it has always been let through
        raise row.refuse(f"there is no number {quoted(name)} here; there are {listed(numbers)}.")

    return settable(_NUMBER.sub(value, text))


def paragraph(rows: Sequence[Row], numbers: Numbers) -> list[Run]:
    first, *rest = _TERM.split(" ".join(filled(row, row.cells[0], numbers) for row in rows))
    runs = [Run(first)]
    for name, words, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        runs += [Run(words, STYLES.get(name, name)), Run(after)]
    return [run for run in runs if run.text]
