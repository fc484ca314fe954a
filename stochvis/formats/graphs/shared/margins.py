"""Which vertices a matrix's rows and columns stand for: the same ones, or two sides."""

import re
from collections import Counter
from collections.abc import Callable

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.options import TWO_SIDES, Question, ask_sides
from stochvis.formats.tables.cells import counting, distinct
from stochvis.formats.tables.frame import Frame, margin_key
from stochvis.words import count

Vertices = tuple[list[str], list[str]]  # of the rows, and of the columns


class Margin:
    """The names along one side. ``stock`` ones only number it, as R's V1, V2, … do."""

    def __init__(self, names: list[str], key: Callable[[str], str]) -> None:
        self.names, self.by_key = names, {key(name): name for name in names}
        self.stock = counting([re.sub("^[VX]", "", name) for name in names])

    def not_in(self, other: "Margin") -> list[str]:
        return [name for key, name in self.by_key.items() if key not in other.by_key]


def vertices_of(
    file: File, frame: Frame, row_names: list[str], ends: np.ndarray, symmetric: Callable[[], bool]
) -> Vertices:
    """``ends`` has the row and the column of each entry."""
    if not distinct(row_names):
        raise InputError(f"The matrix has two rows called {quoted(Counter(row_names).most_common(1)[0][0])}.")
    both = row_names, frame.columns or [str(v + 1) for v in range(frame.width)]
    key = margin_key if all(distinct([*map(margin_key, names)]) for names in both) else str
    rows, columns = (Margin(names, key) for names in both)
    labelled, two_sided = frame.named_rows and frame.columns is not None, file.options.two_sided
    if two_sided:
        return _two_sides(rows, columns)
    if labelled and rows.by_key.keys() == columns.by_key.keys():
        return _same_names(rows, columns)
    if (rows.stock or columns.stock) and len(rows.names) == len(columns.names):
        _check_one_side(file, ends, symmetric(), one_is_named=labelled and rows.stock != columns.stock)
        chosen = rows if frame.named_rows and (columns.stock or not rows.stock) else columns
        return chosen.names, chosen.names
    if labelled and rows.by_key.keys().isdisjoint(columns.by_key) and two_sided is None:
        if file.arcs:
            raise InputError("The rows and the columns of a pool's matrix must name the same pairs.")
        file.notes.append("The rows and the columns have different names, so they are two sides.")
        return _two_sides(rows, columns)
    raise Question(_mismatch(rows, columns), [TWO_SIDES] if two_sided is None and not file.arcs else [])


def _two_sides(rows: Margin, columns: Margin) -> Vertices:
    if set(rows.names) & set(columns.names) or (rows.stock and columns.stock):
        return [f"row {name}" for name in rows.names], [f"column {name}" for name in columns.names]
    return rows.names, columns.names


def _same_names(rows: Margin, columns: Margin) -> Vertices:
    r_changed_them = any(name.casefold() != columns.by_key[key].casefold() for key, name in rows.by_key.items())
    spelling = (rows if r_changed_them else columns).by_key
    return [spelling[key] for key in rows.by_key], [spelling[key] for key in columns.by_key]


def _check_one_side(file: File, ends: np.ndarray, symmetric: bool, one_is_named: bool) -> None:
    """Where a margin is missing or only numbered, the entries must show that there is one set of vertices.

    A directed graph without loops will do, unless the other margin has real names and a graph is wanted.
    """
    options = file.options
    if options.two_sided is not None or options.format or options.matrix:
        return
    rows, columns = ends.T
    loops, triangular = (rows == columns).any(), (rows <= columns).all() or (rows >= columns).all()
    is_lopsided = not symmetric and (one_is_named or not triangular)
    doubtful = (loops and is_lopsided) or (one_is_named and (loops or (is_lopsided and not file.arcs)))
    if doubtful:
        sign = "has entries on its diagonal" if symmetric or file.arcs else "is square but not symmetric"
        raise ask_sides(f"The matrix {sign}, so its rows and columns may be different vertices.", file.arcs)


def _mismatch(rows: Margin, columns: Margin) -> str:
    size = f"{count(len(rows.names), 'row')} and {count(len(columns.names), 'column')}"
    if rows.stock or columns.stock:
        return f"The table looks like an adjacency matrix, but it has {size}."
    odd = [f"the row {quoted(name)} has no column" for name in rows.not_in(columns)[:1]]
    odd += [f"the column {quoted(name)} has no row" for name in columns.not_in(rows)[:1]]
    return f"The matrix has {size}, but {', and '.join(odd)}."
