"""Edges under their counts, as programming contests and textbooks give them: "n m", or n alone."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from stochvis.errors import InputError
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, sure_if
from stochvis.formats.graphs import adjacency_list, edge_list, pairs
from stochvis.formats.graphs.shared.draft import Reading, Sides
from stochvis.formats.tables.cells import loose, times
from stochvis.formats.tables.header import note_title
from stochvis.formats.tables.rows import HEAD_ROWS, Row, filled
from stochvis.formats.text import content_lines, count_content_lines, is_whole
from stochvis.limits import check_size
from stochvis.matching.graph import Graph
from stochvis.words import count, listed, vertices

_BARE = re.compile(r'(?:"?\d{1,15}"?(?:[\s,;|]+|$)){1,4}')
_THINGS = "vertices|nodes|edges|arcs"
_WORDED = re.compile(rf"(\d{{1,9}}) ({_THINGS})|\b({_THINGS}|[nm](?= ?=))\s*[:=]?\s*(\d{{1,9}})", re.IGNORECASE)


class Counts(NamedTuple):
    """``top`` has the numbers under any ``title``, down to the line ``last``. ``below`` lines follow."""

    title: list[Row]
    top: list[int]
    last: int
    below: int
    in_words: bool
    on_two_lines: bool

    def meaning(self, names: set[str]) -> tuple[int | None, int | None, int]:
        """The vertices, the edges, and the vertices of a second side."""
        first, *more = self.top
        if not more:
            return (first, None, 0) if _within(first, names) or first != self.below else (None, first, 0)
        if len(more) == 2 and (self.on_two_lines or more[1] == self.below != more[0]):
            return first, more[1], more[0]
        return (more[0], first, 0) if first == self.below != more[0] and self.below > 4 else (first, more[0], 0)


def _numbers(line: str) -> list[int]:
    """Of ``8 5``, or of ``n = 8`` and ``8 vertices, 5 edges``."""
    if _BARE.fullmatch(line):
        return [*map(int, re.findall(r"\d+", line))]
    found = [] if re.search(r"\d", _WORDED.sub("", line)) else _WORDED.findall(line)
    return [int(a or b) for a, _, _, b in sorted(found, key=lambda each: (each[1] or each[2]).lower()[0] in "eam")]


def _counts(file: File) -> Counts | None:
    """What the first numbers would count, with a lone number under them. Whether they do is for the edges to show."""
    rows = [(row.line, " ".join(filled(row.cells))) for row in (file.sheet or [])[:6]]
    lines = rows or list(islice(content_lines(file.text), 6))
    numbers = [_numbers(content[:200]) for _, content in lines]
    at = next((at for at, each in enumerate(numbers[:-1]) if each), None)
    if at is None or file.grid is not None:
        return None
    end = at + (len(numbers[at + 1]) == 1 and len(numbers[at]) < 3)
    below = (len(file.sheet) if file.sheet else count_content_lines(file.text)) - end - 1
    title, top = [Row(line, [content]) for line, content in lines[:at]], [*chain(*numbers[at : end + 1])]
    return Counts(title, top, lines[end][0], below, not _BARE.fullmatch(lines[at][1][:200]), end > at)


def _typed(body: File) -> Callable[[File], Reading] | None:
    """The reader of edges that are no table, but ``(a, b)`` or ``a: b c``."""
    if adjacency_list.marks_in(body) and adjacency_list.fit(body) == SURE:
        return adjacency_list.read_adjacency_list
    return pairs.read_pairs if pairs.fit(body) == SURE else None


def _within(n: int, names: set[str]) -> bool:
    """Numbered from 0 or from 1, or named."""
    numbers = [int(name) for name in names if is_whole(name)]
    return len(names) <= n and (len(numbers) < len(names) or max(numbers, default=0) <= n - (0 in numbers))


def fit(file: File) -> Fit:
    if file.options.header is not None or not (counts := _counts(file)):
        return NO
    body = file.below(counts.last)
    if typed := _typed(body):
        names = set(typed(File("", "\n".join(body.lines)).told(format="counted")).graph.labels)
        is_a_vertex = counts.title and (pairs.has_headings(file) or _typed(File("", counts.title[-1].cells[0])))
        return sure_if(_stand_over_typed_edges(counts, names) and not is_a_vertex)
    rows = [filled(row.cells) for row in body.top.head]
    names, widths = {cell for cells in rows for cell in cells[:2] if cell}, [*map(len, rows)]
    are_edges = 2 * sum(width in (2, 3, 4) for width in widths) > len(rows) and not any(map(loose, names))
    if not are_edges or (counts.title and not body.top.bracketed):
        return NO
    if counts.in_words or body.top.bracketed:
        return sure_if(_stand_over_typed_edges(counts, names))
    is_no_edge = len(counts.top) not in widths or counts.below + 1 < file.height or not any(map(is_whole, names))
    rule = _count_sparse_ids if not _bound(counts, names) else _can_be_no_edge if is_no_edge else _agree_too_well
    return sure_if(rule(counts, names))


def _bound(counts: Counts, names: set[str]) -> bool:
    """Whether the vertices are no more than they say. Among words it is enough that they count the edges."""
    n, m, second_side = counts.meaning(names)
    return n is None or _within(max(n, second_side), names) or (m == counts.below and not any(map(is_whole, names)))


def _stand_over_typed_edges(counts: Counts, names: set[str]) -> bool:
    """``8`` over ``(0, 5)``. A year, or ``6 vertices`` over words, adds nothing to the edges and is a title."""
    is_a_title = times([*map(str, counts.top)]) or (counts.in_words and not any(map(is_whole, names)))
    return not is_a_title and (_bound(counts, names) or counts.top[0] == len(names))


def _count_sparse_ids(counts: Counts, names: set[str]) -> bool:
    """``4 5`` over five edges among 101, 108, 115 and 122."""
    are_exact = counts.top == [len(names), counts.below] and 4 < counts.below < HEAD_ROWS - 1
    return are_exact and not names.issuperset(map(str, counts.top))


def _can_be_no_edge(counts: Counts, names: set[str]) -> bool:
    """``4`` over ``1 2``, or ``4 5`` over ``1 2 0.5``. Three numbers may be something else, so they must agree."""
    return len(counts.top) < 3 or counts.meaning(names)[1] == counts.below


def _agree_too_well(counts: Counts, names: set[str]) -> bool:
    """``4 3`` over three edges among four vertices could be an edge itself, but only by a rare chance."""
    n, m, _ = counts.meaning(names)
    is_the_usual_line = counts.top == [n, m] and counts.below > 1 and 2 * len(names) >= counts.top[0]
    return m == counts.below and (counts.below > 9 or is_the_usual_line)


def read_counted(file: File) -> Reading:
    if not (counts := _counts(file)):
        raise InputError("The first line is not a count of the vertices or edges below it.")
    body = file.below(counts.last)
    if counts.meaning(set())[2] and file.options.two_sided is not False:
        body = body.told(two_sided=True)
    note_title(counts.title, body.notes)
    body = body if (typed := _typed(body)) else body.told(header=False)
    try:
        reading = (typed or edge_list.read_edge_list)(body)
    finally:  # the lines under the counts are checked as any others are
        file.layout = body.layout and replace(body.layout, counted=True)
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
        sides = zip(Sides(), (n, second_side), strict=True) if is_two_sided else [("", n)]
        first = int("0" not in numbers)
        promised = [f"{side} {v}".strip() for side, size in sides for v in range(first, first + size)]
        if set(graph.labels) <= set(promised):
            graph = Graph.build(dict.fromkeys([*graph.labels, *promised]), graph.edges, graph.p)
        elif graph.n != len(promised):
            notes.append(f"The file counts {vertices(len(promised))}, but its edges name {graph.n:,}.")
    return replace(reading, graph=graph, notes=tuple(notes))
