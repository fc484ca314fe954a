"""The other ways to read a file that was refused. Each is tried before it is offered."""

from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from stochvis.errors import InputError, quoted
from stochvis.formats.catalogue import NEED_SIGNS, PLAIN, SETS, formats_for
from stochvis.formats.choosing import content, read_file
from stochvis.formats.file import File
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.options import Answer, Doubt, Question
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.tables.cells import distinct, kind
from stochvis.formats.tables.header import naming_row
from stochvis.formats.tables.layout import Layout
from stochvis.formats.tables.rows import Row, filled
from stochvis.words import count, listed, vertices

MOST_OFFERS, MOST_SKIPPED = 6, 20
# The trials of a large file may read this many characters in all, but there are always a few.
TRIED_CHARACTERS, FEWEST_TRIALS, MOST_TRIALS = 10_000_000, 3, 80
PLAIN_LAYOUTS = {
    "graph": ("a table with an edge in each row", "source,target\nAda,Ben\nBen,Cy"),
    "pool": ("a table with a row for each donor who can give to a patient", "donor,patient\nAda,Ben\nBen,Ada"),
    "sets": ("a list with a set on each line", "Ada,Ben,Cy\nCy,Dee"),
}
# A way of reading is built up in this order.
_STEPS = ("skip", "drop", "transpose", "format", "ends", "two_sided")


def question_for(error: InputError, file: File, wanted: str, is_plain: bool) -> Question:
    """Only a file that ``is_plain``, and says nothing of its format, may be reshaped or rewritten."""
    size = len(file.text) + 20 * len(file.sheet or ()) + 1
    trials = min(max(TRIED_CHARACTERS // size, FEWEST_TRIALS), MOST_TRIALS)
    offers = dict[Hashable, Answer]()
    for way, reading in islice(_trials(file, wanted, Answer("", {}), error, is_plain), trials):
        if reading and (gives := _gives(reading)):
            offers.setdefault(content(reading), replace(way, gives=gives))
    rows, cause = _rows(file) if is_plain else [], error.cause if isinstance(error, Question) else str(error)
    needs_rewriting = is_plain and not offers and (isinstance(error, Doubt) or not _names_its_ends(file))
    preview = Layout(rows).shown() if rows else None
    return Question(
        cause, [*offers.values()][:MOST_OFFERS], preview, PLAIN_LAYOUTS[wanted] if needs_rewriting else None
    )


def _trials(file: File, wanted: str, way: Answer, error: InputError, is_plain: bool) -> Iterator[tuple[Answer, Any]]:
    """Each way on from a refusal with its reading, or with None and then the ways on from there."""
    steps = list(error.answers) if isinstance(error, Question) else []
    steps += _reshapings(file) if is_plain and way.options.keys() <= {"skip"} else ()
    if isinstance(error, Doubt):
        formats = [each for each in formats_for(wanted) if each in PLAIN + SETS and each not in NEED_SIGNS]
        steps += [each.answer for each in formats if each.answer not in steps]
    taken = max(map(_STEPS.index, way.options), default=-1)
    for step in steps:
        if min(map(_STEPS.index, step.options)) > taken:
            told, further = file.told(**step.options), way.then(step)
            try:
                yield further, read_file(told, wanted, on_trial=True)
            except InputError as refusal:
                yield further, None
                if "format" not in further.options or not isinstance(refusal, Doubt):
                    yield from _trials(told, wanted, further, refusal, is_plain)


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


def _names_its_ends(file: File) -> bool:
    return bool(_rows(file)) and naming_row(file.reshaped().top) is not None


def _reshapings(file: File) -> Iterator[Answer]:
    rows = _rows(file)
    if len(rows) < 2 or file.options.drop or file.options.transpose:
        return
    for row in _heading(rows):
        yield Answer("without line 1" if row.line == 1 else f"without lines 1 to {row.line}", {"skip": row.line})
    if not _names_its_ends(file) and (odd := _odd_columns(rows)):
        called = listed(quoted(name) if (name := _heading_of(rows, at)) else f"column {at + 1}" for at in odd)
        yield Answer(f"without {called}", {"drop": tuple(at + 1 for at in odd)})
    top = filled(rows[0].cells)
    heads_lists = distinct(top) and {*top}.isdisjoint(cell for row in rows[1:] for cell in row.cells)
    if len(top) > 2 and (len(rows) == 2 or heads_lists):
        yield Answer("with rows and columns swapped", {"transpose": True})


def _heading(rows: list[Row]) -> list[Row]:
    """The rows at the top that may be no data: the first, and those unlike the last half. Three alike are data."""
    shapes = [tuple(map(kind, filled(row.cells))) for row in rows]
    body = set(shapes[len(rows) // 2 :])
    end = next(at for at, shape in enumerate(shapes) if shape in body)
    is_a_list = any(len(set(shapes[at : at + 3])) == 1 for at in range(end - 2))
    return [] if is_a_list or end > MOST_SKIPPED else rows[: end or int(set(shapes[0]) == {"number"})]


def _odd_columns(rows: list[Row]) -> list[int]:
    """Those of another kind than most, apart from the first that could name the rows, or one that counts the rest."""
    if all(row.cells[0] == str(len(filled(row.cells)) - 1) for row in rows):
        return [0]
    kinds = {each.at: each.kind for each in Layout(rows[1:]).columns if each.cells}
    usual = Counter(reversed(kinds.values())).most_common(1)[0][0]
    names = next((at for at, each in kinds.items() if each in ("word", usual)), None)
    odd = [at for at, each in kinds.items() if each != usual and at != names]
    return odd if len(kinds) - len(odd) > 2 else []


def _heading_of(rows: list[Row], at: int) -> str:
    name = "".join(rows[0].cells[at : at + 1])
    return name if kind(name) == "word" and name not in Layout(rows[1:])[at].values else ""
