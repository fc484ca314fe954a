"""Edges under their counts, as programming contests and textbooks give them: "n m", or n alone."""

from typing import NamedTuple

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.format import NO, POSSIBLE, SURE, Fit, Format, Grade
from stochvis.formats.graphs.shared.draft import Reading, Sides, end_parts
from stochvis.formats.graphs.shared.records import Records, columns_after
from stochvis.formats.preview import Preview
from stochvis.formats.tables.cells import loose, numeric
from stochvis.formats.tables.rows import HEAD_ROWS, Row, filled
from stochvis.formats.text import is_whole
from stochvis.limits import check_listed, check_size
from stochvis.words import count, listed, vertices


class Counts(NamedTuple):
    skip: int
    n: int | None
    m: int | None
    second_side: int | None = None


def _counts(file: File) -> Counts | None:
    """What the first rows would count. Whether they do is for the rows below to show."""
    rows = [filled(row.cells) for row in file.top.head]
    if len(rows) < 2 or not all(map(is_whole, rows[0])) or len(rows[0]) > 4 or file.top.bracketed:
        return None
    first, below = [*map(int, rows[0])], file.height - 1
    if len(first) == 1:
        if len(rows[1]) == 1 and is_whole(rows[1][0]):
            return Counts(2, first[0], int(rows[1][0]))
        fits_as_n = _within(first[0], _names(file.top.head[1:]))
        return Counts(1, first[0], None) if fits_as_n or first[0] != below else Counts(1, None, below)
    if len(first) == 3 and first[2] == below != first[1]:
        return Counts(1, first[0], below, first[1])
    if first[0] == below != first[1] and below > 4:
        return Counts(1, first[1], below)
    return Counts(1, first[0], first[1])


def _names(rows: list[Row]) -> set[str]:
    return {cell for row in rows for cell in row.cells[:2] if cell}


def _within(n: int, names: set[str]) -> bool:
    """Numbered from 0 or from 1, or named."""
    numbers = [int(name) for name in names if is_whole(name)]
    return len(names) <= n and (len(numbers) < len(names) or max(numbers, default=0) <= n - (0 in numbers))


def _fit(file: File) -> Fit:
    if file.options.header is not None or not (counts := _counts(file)) or " - " in "".join(file.lines[:1]):
        return NO
    top, data = filled(file.top.head[0].cells), file.top.head[counts.skip :]
    names, below, widths = _names(data), file.height - counts.skip, [len(filled(row.cells)) for row in data]
    if 2 * sum(width in (2, 3, 4) for width in widths) <= len(data) or any(map(loose, names)):
        return NO
    if counts.n is None:
        return SURE
    n, agrees = max(counts.n, counts.second_side or 0), counts.m in (below, None)
    worded = not any(map(is_whole, names))
    said = f"Line {file.top.head[0].line}, {quoted(' '.join(top))}, may be counts or an edge"
    if not _within(n, names) and not (worded and counts.m == below):
        return _fit_sparse_ids(top, names, below, said) if counts.m == below else NO
    if worded or len(top) not in widths:  # then the first row can be no edge
        return SURE if agrees or len(top) < 3 else NO
    if not agrees:
        # Its second number would be a vertex far beyond all others, while its first is their count.
        m = counts.m or 0
        near = len(names) == n or (below > len(data) and below < m <= 2 * below)
        fits = near and len(top) == 2 and n < m <= n * n and below > 2
        return Fit(Grade.FITS, f"{said}; it would count {m:,} edges, and {below:,} follow.") if fits else NO
    usual_order = top[0] == str(counts.n)
    if below > 9 or (len(top) == 2 and usual_order and below > 1 and 2 * len(names) >= n):
        return SURE
    return Fit(Grade.FITS, f"{said}.") if len(top) == 2 or below > 4 else POSSIBLE


def _fit_sparse_ids(top: list[str], names: set[str], below: int, said: str) -> Fit:
    """The vertices are not numbered from 0 or 1, so only how many they are can bear the count out."""
    n, seen_all, are_vertices = int(top[0]), below < HEAD_ROWS - 1, names.issuperset(top)
    if top[1:] != [str(below)] or len(names) > n or below < 3 or (are_vertices and seen_all):
        return POSSIBLE
    if len(names) == n and seen_all and below > 4:
        return SURE
    return Fit(Grade.FITS, f"{said}.") if len(names) == n or not seen_all or names.isdisjoint(top) else POSSIBLE


def read_counted(file: File) -> Reading:
    if not (counts := _counts(file)):
        raise InputError("The first line is not a count of the vertices or edges below it.")
    below = file.height - counts.skip
    check_listed(below)
    check_size((counts.n or 0) + (counts.second_side or 0))
    if counts.m not in (None, below) and 2 * (counts.m or 0) != below:
        cause = f"The file says that it has {counts.m:,} edges, but it lists {below:,}."
        if file.options.format is None:
            raise InputError(f"{cause} It may be cut short.")
        file.notes.append(cause)
    table, records = file.table(), Records(file, ordered=True)
    draft, width = records.draft, len(filled(table.head[-1].cells))
    if counts.second_side and file.options.two_sided is not False:
        draft.sides = Sides()
    said = [vertices(counts.n)] if counts.n is not None else []
    said += [f"{counts.second_side:,} more on a second side"] if counts.second_side else []
    said += [count(counts.m, "edge")] if counts.m is not None else []
    file.notes.append(f"The numbers at the top were read as counts: {listed(said)}.")
    for row in table.rows(counts.skip):
        cells = filled(row.cells)
        if (
            len(cells) != width
            or width < 2
            or not all(cells)
            or (width > 2 and table.spaced and not numeric(cells[2:]))
        ):
            raise row.refuse(f"{quoted(' '.join(cells))} is not an edge like the others.")
        records.edge(cells[0], cells[1], columns_after(cells), row.line)
    draft.check_loops()
    if counts.n is not None:
        _add_unmentioned(records, counts.n, counts.second_side)
    draft.preview = Preview.of((row.cells for row in table.head[counts.skip :]), dict(enumerate(end_parts(file))))
    return records.finish()


def _add_unmentioned(records: Records, n: int, second_side: int | None) -> None:
    """Numbered vertices without an edge are known from the count."""
    draft = records.draft
    if draft.sides and not second_side:
        return
    sides = zip([f"{side} " for side in draft.sides], (n, second_side or 0), strict=True) if draft.sides else [("", n)]
    first = 0 if any(key.rpartition(" ")[2] == "0" for key in draft.numbers) else 1
    expected = [f"{side}{v}" for side, size in sides for v in range(first, first + size)]
    if set(draft.numbers) <= set(expected):
        for key in expected:
            draft.vertex(key)
    elif len(draft.numbers) != len(expected):
        draft.notes.append(f"The file counts {vertices(len(expected))}, but its edges name {len(draft.numbers):,}.")


FORMAT = Format(
    "counted",
    "edges under their counts",
    "a first line `n m`, or `n`, that counts what follows",
    _fit,
    read_counted,
    takes=("two_sided",),
)
