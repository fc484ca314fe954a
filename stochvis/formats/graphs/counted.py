"""Edges under their counts, as programming contests and textbooks give them: "n m", or n alone."""

import re
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from stochvis.errors import InputError
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, Format, sure_if
from stochvis.formats.graphs import adjacency_list, edge_list, pairs
from stochvis.formats.graphs.shared.draft import Reading, Sides
from stochvis.formats.tables.cells import loose, times
from stochvis.formats.tables.rows import HEAD_ROWS, filled
from stochvis.formats.text import content_lines, count_content_lines, is_whole
from stochvis.limits import check_size
from stochvis.matching.graph import Graph
from stochvis.words import count, listed, vertices

_BARE = re.compile(r'(?:"?\d{1,15}"?(?:[\s,;|]+|$)){1,4}')
_THINGS = "vertices|nodes|edges|arcs"
_WORDED = re.compile(rf"(\d{{1,9}}) ({_THINGS})|\b({_THINGS}|[nm](?= ?=))\s*[:=]?\s*(\d{{1,9}})", re.IGNORECASE)


class Counts(NamedTuple):
    """``top`` has the numbers as they stand, down to the line ``last``, with ``below`` lines after them."""

    top: list[int]
    last: int
    below: int
    in_words: bool

    def meaning(self, names: set[str]) -> tuple[int | None, int | None, int]:
        """The vertices, the edges, and the vertices of a second side."""
        first, *more = self.top
        if not more:
            return (first, None, 0) if _within(first, names) or first != self.below else (None, first, 0)
        if len(more) == 2 and more[1] == self.below != more[0]:
            return first, more[1], more[0]
        return (more[0], first, 0) if first == self.below != more[0] and self.below > 4 else (first, more[0], 0)


def _numbers(line: str) -> list[int]:
    """Of ``8 5``, or of ``n = 8`` and ``8 vertices, 5 edges``."""
    if _BARE.fullmatch(line):
        return [*map(int, re.findall(r"\d+", line))]
    found = [] if re.search(r"\d", _WORDED.sub("", line)) else _WORDED.findall(line)
    return [int(a or b) for a, _, _, b in sorted(found, key=lambda each: (each[1] or each[2]).lower()[0] in "eam")]


def _counts(file: File) -> Counts | None:
    """What the first line would count, with a lone number under it. Whether they do is for the edges to show."""
    rows = [(row.line, " ".join(filled(row.cells))) for row in (file.sheet or [])[:2]]
    lines = rows or list(islice(content_lines(file.start), 2))
    if len(lines) < 2 or not (top := _numbers(lines[0][1][:200])):
        return None
    second = _numbers(lines[1][1][:200])
    used = 2 if len(second) == 1 and len(top) < 3 else 1
    last = rows[used - 1][0] if rows else next(islice(content_lines(file.text), used - 1, None))[0]
    below = (len(file.sheet) if file.sheet else count_content_lines(file.text)) - used
    return Counts(top + second if used == 2 else top, last, below, not _BARE.fullmatch(lines[0][1]))


def _typed(body: File) -> Format | None:
    """The format of edges that are no table, but ``(a, b)`` or ``a: b c``."""
    formats = [adjacency_list.FORMAT, pairs.FORMAT] if adjacency_list.marks_in(body) else [pairs.FORMAT]
    return next((each for each in formats if each.fit(body) == SURE), None)


def _within(n: int, names: set[str]) -> bool:
    """Numbered from 0 or from 1, or named."""
    numbers = [int(name) for name in names if is_whole(name)]
    return len(names) <= n and (len(numbers) < len(names) or max(numbers, default=0) <= n - (0 in numbers))


def _fit(file: File) -> Fit:
    if file.options.header is not None or not (counts := _counts(file)):
        return NO
    body = file.below(counts.last)
    if typed := _typed(body):
        names, widths = set(typed.read(File("", "\n".join(body.lines))).graph.labels), []
    else:
        rows = [filled(row.cells) for row in body.top.head]
        names, widths = {cell for cells in rows for cell in cells[:2] if cell}, [*map(len, rows)]
        if 2 * sum(width in (2, 3, 4) for width in widths) <= len(rows) or any(map(loose, names)):
            return NO
    (n, m, second_side), top, below = counts.meaning(names), counts.top, counts.below
    if n is None:
        return SURE
    is_within, agrees, are_words = (
        _within(max(n, second_side), names),
        m in (below, None),
        not any(map(is_whole, names)),
    )
    if counts.in_words or typed:  # it may be a title, so it must add to what the edges say
        return sure_if(is_within and not (counts.in_words and are_words) and not times([*map(str, top)]))
    if not is_within and not (are_words and m == below):
        counts_sparse_ids = top == [len(names), below] and 4 < below < HEAD_ROWS - 1
        return sure_if(counts_sparse_ids and not names.issuperset(map(str, top)))
    cannot_be_an_edge = are_words or len(top) not in widths or below + 1 < file.height
    if cannot_be_an_edge:
        return sure_if(agrees or len(top) < 3)
    is_the_usual_line = top == [n, below] and below > 1 and 2 * len(names) >= n
    return sure_if(agrees and (below > 9 or is_the_usual_line))


def read_counted(file: File) -> Reading:
    if not (counts := _counts(file)):
        raise InputError("The first line is not a count of the vertices or edges below it.")
    body = file.below(counts.last)
    if counts.meaning(set())[2] and file.options.two_sided is not False:
        body = body.told(two_sided=True)
    reading = typed.read(body) if (typed := _typed(body)) else edge_list.read_edge_list(body.told(header=False))
    graph, is_two_sided = reading.graph, bool(body.options.two_sided)
    numbers = {label.partition(" ")[2] if is_two_sided else label for label in graph.labels}
    n, m, second_side = counts.meaning(numbers)
    said = [vertices(n)] if n is not None else []
    said += [f"{second_side:,} more on a second side"] if second_side else []
    said += [count(m, "edge")] if m is not None else []
    notes = [f"The numbers at the top were read as counts: {listed(said)}.", *reading.notes]
    if m is not None and m not in (counts.below, counts.below / 2, graph.m):
        cause = f"The file says that it has {m:,} edges, but it lists {graph.m if typed else counts.below:,}."
        if file.options.format is None:
            raise InputError(f"{cause} It may be cut short.")
        notes.append(cause)
    if n is not None and (second_side or not is_two_sided):
        check_size(n + second_side)
        sides, first = (
            zip(Sides(), (n, second_side), strict=True) if is_two_sided else [("", n)],
            int("0" not in numbers),
        )
        promised = [f"{side} {v}".strip() for side, size in sides for v in range(first, first + size)]
        if set(graph.labels) <= set(promised):
            graph = Graph.build(dict.fromkeys([*graph.labels, *promised]), graph.edges, graph.p)
        elif graph.n != len(promised):
            notes.append(f"The file counts {vertices(len(promised))}, but its edges name {graph.n:,}.")
    return replace(reading, graph=graph, notes=tuple(notes))


FORMAT = Format(
    "counted",
    "edges under their counts",
    "a first line `n m`, or `n`, that counts what follows",
    _fit,
    read_counted,
    takes=("two_sided",),
)
