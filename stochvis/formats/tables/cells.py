"""What the cells of a column look like: row numbers, times, names, or the pieces of something cut up wrongly."""

import re
from collections.abc import Collection, Sequence

from stochvis.formats.text import is_fraction, is_whole, number

YES_AND_NO = (("yes", "no"), ("true", "false"), ("y", "n"), ("t", "f"))

_TIME = re.compile(r"(1[89]|20)\d\d|\d{1,4}([-/.])\d\d?\2\d{1,4}([ T].*)?|\d\d?:\d\d(:\d\d)?")
_FLOATED = re.compile(r"\d{1,15}\.0*|\d\.\d+[eE]\+\d\d")
_LOOSE = re.compile(r"[=:|&]|-*>|<-+>?|--+|.+[:;,]|[:;,=].+|\w+ ?= ?\S+|\d+[.)]|<\w+|\w+>")


def kind(cell: str) -> str:
    """
    >>> [kind(cell) for cell in ("7", "0.5", "8:15", "a", "P7", "Ada")]
    ['number', 'amount', 'time', 'letter', 'code', 'word']
    """
    if number(cell) is not None:
        return "number" if is_whole(unfloated(cell)) else "amount"
    if _TIME.fullmatch(cell):
        return "time"
    return "letter" if len(cell) == 1 else "code" if re.fullmatch(r"\D+\d+", cell) else "word"


def numeric(cells: Collection[str]) -> bool:
    return bool(cells) and all(number(cell) is not None for cell in cells)


def counting(cells: Sequence[str]) -> bool:
    """0, 1, 2, … or 1, 2, 3, …"""
    return any(list(cells) == [str(first + at) for at in range(len(cells))] for first in (0, 1)) and bool(cells)


def distinct(cells: Collection[object]) -> bool:
    return len(set(cells)) == len(cells)


def times(cells: Collection[str]) -> bool:
    return bool(cells) and all(map(_TIME.fullmatch, cells))


def fractions(cells: Collection[str]) -> bool:
    """Numbers from 0 to 1, which are not all whole."""
    return any(map(is_fraction, cells)) and all(is_fraction(cell) or number(cell) in (0, 1) for cell in cells)


def share_among(cells: Collection[str], names: Collection[str]) -> float:
    known = set(names)
    return sum(cell in known for cell in cells) / max(len(cells), 1)


def like_names(cells: Collection[str], names: Collection[str]) -> bool:
    """Whether words are mostly among the names, or are made like all of them, as P7 is like P1 and P2."""
    if not cells or any(number(cell) is not None for cell in cells):
        return False
    shapes = {re.sub(r"\d+", "0", re.sub(r"^[a-z]$", "a", re.sub(r"^[A-Z]$", "A", each))) for each in (*cells, *names)}
    return share_among(cells, names) >= 0.5 or (len(shapes) == 1 and len(set(cells)) > 1)


def unfloated(cell: str) -> str:
    """pandas and NumPy write the number 2 as 2.0 or 2.000e+00.

    >>> unfloated("2.0"), unfloated("1.20e+01"), unfloated("2.5"), unfloated("02")
    ('2', '12', '2.5', '02')
    """
    return f"{float(cell):.0f}" if _FLOATED.fullmatch(cell) and float(cell).is_integer() else cell


def floated(cells: Collection[str]) -> bool:
    """Whole numbers, some of which are written as floats."""
    floats = sum(unfloated(cell) != cell for cell in cells)
    return floats > 9 * sum(not is_whole(unfloated(cell)) for cell in cells)


def open_brackets(cell: str) -> int:
    return sum(map(cell.count, "([{")) - sum(map(cell.count, ")]}"))


def loose(cell: str) -> bool:
    """Whether a would-be name is, or begins or ends with, the punctuation of some other form."""
    return bool(_LOOSE.fullmatch(cell))
