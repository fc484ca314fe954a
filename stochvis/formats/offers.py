"""The other ways to read a file that was refused. Each is tried before it is offered."""

from collections import Counter, deque
from collections.abc import Hashable, Iterator
from dataclasses import replace
from itertools import islice, pairwise
from typing import Any

from stochvis.errors import InputError
from stochvis.formats.catalogue import FORMATS
from stochvis.formats.choosing import content, read_file
from stochvis.formats.file import File
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.options import Answer, Doubt, Question, Weight, skipping
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.tables.cells import distinct, kind, numeric
from stochvis.formats.tables.first_row import FirstRow, heads_pairs
from stochvis.formats.tables.header import naming_row
from stochvis.formats.tables.headings import is_heading
from stochvis.formats.tables.layout import Layout
from stochvis.formats.tables.rows import Row, filled
from stochvis.words import count, listed, vertices

MOST_OFFERS, MOST_SKIPPED, SMALL = 6, 20, 200_000
# The trials of a large file may read this many characters in all, but there are always a few.
TRIED_CHARACTERS, FEWEST_TRIALS, MOST_TRIALS = 10_000_000, 3, 80
PLAIN_LAYOUTS = {
    "graph": ("a table with an edge in each row", "source,target\nAda,Ben\nBen,Cy"),
    "pool": ("a table with a row for each donor who can give to a patient", "donor,patient\nAda,Ben\nBen,Ada"),
    "sets": ("a list with a set on each line", "Ada,Ben,Cy\nCy,Dee"),
}
# Any table may be one of these, with nothing to show it.
UNMARKED = {"graph": ["choices", "edge-list", "adjacency-list"], "pool": ["arcs", "adjacency-list"], "sets": ["sets"]}
# A way of reading is built up in this order.
_STEPS = ("skip", "drop", "transpose", "format", "ends", "two_sided")


def question_for(error: InputError, file: File, wanted: str, is_plain: bool) -> Question:
    """Only a file that ``is_plain``, and says nothing of its format, may be reshaped or be in another."""
    size = len(file.text) + 20 * len(file.sheet or ()) + 1
    trials = min(max(TRIED_CHARACTERS // size, FEWEST_TRIALS), MOST_TRIALS)
    offers, rows = dict[Hashable, Answer](), _rows(file) if is_plain else []
    for way, reading in islice(_trials(file, wanted, error, is_plain), trials):
        if reading and (gives := _gives(reading)) and not _loses_the_header(way, rows, reading):
            offers.setdefault(content(reading) if size < SMALL else way.flags, replace(way, gives=gives))
    cause = error.cause if isinstance(error, Question) else str(error)
    # A file that says what it is, and has a damaged line, needs no other layout.
    is_known = not isinstance(error, Question) and (not rows or naming_row(file.reshaped().top) is not None)
    plain = None if offers or is_known else PLAIN_LAYOUTS[wanted]
    return Question(cause, [*offers.values()][:MOST_OFFERS], Layout(rows).shown() if rows else None, plain)


def _trials(file: File, wanted: str, error: InputError, is_plain: bool) -> Iterator[tuple[Answer, Any]]:
    """Each way on with its reading, the shortest first. One that is refused has None, and leads on to longer ones."""
    refused, passed = deque([(Answer("", {}), error)]), list[Answer]()
    while refused:
        way, error = refused.popleft()
        taken = max(map(_STEPS.index, way.options), default=-1)
        for step in _steps(file.told(**way.options), wanted, error, is_plain):
            further, reading = way.then(step), None
            is_a_detour = any(each.options.items() <= further.options.items() for each in passed)
            if min(map(_STEPS.index, step.options)) > taken and not is_a_detour:
                try:
                    reading = _tried(file.told(**further.options), wanted)
                    passed += [] if "format" in further.options else [further]
                except InputError as refusal:
                    refused.append((further, refusal.with_traceback(None)))
                yield further, reading


def _tried(file: File, wanted: str) -> Any:
    if file.options.format in UNMARKED[wanted] and len(file.text) > SMALL:  # its start is enough to fail by
        read_file(replace(file, text=file.text[: file.text.find("\n", SMALL // 10)]), wanted, on_trial=True)
    return read_file(file, wanted, on_trial=True)


def _steps(file: File, wanted: str, error: InputError, is_plain: bool) -> Iterator[Answer]:
    yield from error.answers if isinstance(error, Question) else ()
    if not is_plain or len(rows := _rows(file)) < 2 or getattr(error, "weight", None) == Weight.HOPELESS:
        return
    if isinstance(error, Doubt) or not isinstance(error, Question):
        yield from _reshapings(file, rows)
    if isinstance(error, Doubt) and not file.options.format:
        has_ticks = wanted != "sets" and sum(each.kind == "tick" for each in Layout(rows[1:]).columns if each.cells) > 1
        names = ["matrix"] if has_ticks else UNMARKED[wanted]
        yield from (FORMATS[name].answer for name in names if name != error.failed or len(file.text) < SMALL)


def _loses_the_header(way: Answer, rows: list[Row], reading: Any) -> bool:
    """``Tutor, Pupil, Chance`` as an edge, once the column of numbers that showed it to be a header is left out."""
    first = reading.preview.rows[:1] if reading.preview and "drop" in way.options else []
    return any(row.line == rows[0].line for row in first) and _has_a_header(rows)


def _has_a_header(rows: list[Row]) -> bool:
    is_rectangular = {len(row.cells) for row in rows} == {len(filled(rows[0].cells))}
    return is_rectangular and heads_pairs(FirstRow(rows[0], rows[1:]))


def _gives(reading: Any) -> str:
    """Empty for a graph without an edge, and for a pool in which nobody both gives and receives."""
    if isinstance(reading, Reading):
        return f"{vertices(reading.graph.n)}, {count(reading.graph.m, 'edge')}" if reading.graph.m else ""
    if isinstance(reading, PoolReading):
        pool = reading.pool
        is_linked = pool.altruists or not set(pool.arcs[:, 0].tolist()).isdisjoint(pool.arcs[:, 1].tolist())
        return f"{count(pool.pairs, 'pair')}, {count(len(pool.firsts), 'arc')}" if is_linked else ""
    return f"{count(reading.system.n, 'element')}, {count(reading.system.m, 'set')}"


def _rows(file: File) -> list[Row]:
    try:
        return file.reshaped().top.head
    except InputError:
        return []


def _reshapings(file: File, rows: list[Row]) -> Iterator[Answer]:
    """Each where the table shows a sign of it."""
    if file.options.drop or file.options.transpose or naming_row(file.reshaped().top) is not None:
        return
    top, below = filled(rows[0].cells), Layout(rows[1:], rows[0].cells)
    yield from (skipping(row.line) for row in ([] if _has_a_header(rows) else _heading(rows)))
    stands_apart = distinct(top) and not any(each.values & {*top} for each in below.columns)
    if (odd := _odd_columns(rows)) and not _heading(rows)[1:]:
        shown = (below[at].shown if stands_apart else f"column {at + 1}" for at in odd)
        yield Answer(f"without {listed(shown)}", {"drop": tuple(at + 1 for at in odd)})
    # The first column is like the others, or it heads the rows.
    lists_down = stands_apart and any(below[0].share_in(each) for each in below.columns[1:]) and not numeric(top)
    if min(len(top), len(rows[1].cells)) > 2 and (len(rows) == 2 or lists_down or all(map(is_heading, below[0].cells))):
        yield Answer("with rows and columns swapped", {"transpose": True})


def _heading(rows: list[Row]) -> list[Row]:
    """The rows at the top that are no data: those above a blank line, or unlike the last half, down to any header."""
    gaps = [at for at, (row, after) in enumerate(pairwise(rows), 1) if row.line + 1 < after.line]
    if len(gaps) == 1 and 2 * gaps[0] < min(len(rows), MOST_SKIPPED):
        return [rows[gaps[0] - 1], *_heading(rows[gaps[0] :])]
    widths = [len(filled(row.cells)) for row in rows]
    usual = {*widths[max(min(len(rows) // 2, len(rows) - 4), 1) :]}
    fit = [width in usual if len(usual) == 1 else width >= min(usual, default=0) for width in widths]
    shapes = [({*map(kind, filter(None, row.cells))}, fit[at]) for at, row in enumerate(rows)]
    is_data = [shape in shapes[len(rows) // 2 :] for shape in shapes]
    end = is_data.index(True)
    is_a_list = any(shapes[at : at + 3] == [shapes[at]] * 3 for at in range(end - 2))  # as of the vertices
    has_a_header = end and len(rows[end - 1].cells) >= widths[end] and heads_pairs(FirstRow(rows[end - 1], rows[end:]))
    return [] if is_a_list or end > MOST_SKIPPED else rows[: end - bool(has_a_header)]


def _odd_columns(rows: list[Row]) -> list[int]:
    """A first that only tags or counts each row, or those of another kind than most, but for one to name the rows."""
    tags = {row.cells[0] for row in rows}
    if len(tags) == 1 or all(row.cells[0] == str(len(filled(row.cells)) - 1) for row in rows):
        return [0]
    kinds = {each.at: each.kind for each in Layout(rows[1:]).columns if each.cells}
    usual = Counter(reversed(kinds.values())).most_common(1)[0][0]
    names = next((at for at, each in kinds.items() if each in ("word", usual)), None)
    odd = [at for at, each in kinds.items() if each != usual and at != names and (each, usual) != ("tick", "number")]
    return odd if len(kinds) - len(odd) > 2 else []
