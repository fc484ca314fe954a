"""Numbered sets under their counts: hMETIS, and OR-Library's set partitioning."""

from itertools import islice

from stochvis.errors import InputError
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, sure_if
from stochvis.formats.numbered import check_count, whole, word_rows
from stochvis.formats.sets.draft import SetDraft, SetReading
from stochvis.formats.tables.rows import Row
from stochvis.formats.text import count_content_lines, is_whole

_WEIGHTS_IGNORED = "Weights and costs were ignored: every set counts as one."


def _numbers(file: File) -> list[list[int]]:
    """The first rows, if they are all whole numbers."""
    rows = [line.split() for line in file.lines]
    return [[*map(int, row)] for row in rows] if all(is_whole(cell) for row in rows for cell in row) else []


def _counts(top: list[int], below: int) -> tuple[int, int, int] | None:
    """The sets, the elements, and hMETIS's code for the weights. People also put the elements first."""
    if len(top) == 1:
        return top[0], 10**15, 0
    if len(top) == 2:
        return (top[1], top[0], 0) if top[1] == below != top[0] else (top[0], top[1], 0)
    return (top[0], top[1], top[2]) if len(top) == 3 and top[2] in (0, 1, 10, 11) else None


def fit_hmetis(file: File) -> Fit:
    rows, below = _numbers(file), count_content_lines(file.text) - 1
    if len(rows) < 2 or file.options.header is not None or not (counts := _counts(rows[0], below)):
        return NO
    m, n, code = counts
    elements = {each for row in rows[1 : m + 1] for each in row[code % 10 :]}
    if file.name.lower().endswith(".hgr"):
        return SURE
    if max(elements, default=0) > n or any(len(row) <= code % 10 for row in rows[1 : m + 1]):
        return NO
    top, widths = rows[0], {len(row) for row in rows[1:]}
    is_no_set = len(top) < min(widths) or (len(top) > 1 and (below > 9 or (top[0] == m and len(widths) > 1)))
    return sure_if(below == m + n * (code >= 10) and below > 1 and is_no_set)


def read_hmetis(file: File) -> SetReading:
    draft, rows, below = SetDraft(file.notes), word_rows(file.text, "%#"), count_content_lines(file.text) - 1
    top = next(rows, Row(1, []))
    if not (counts := _counts([whole(top, at) for at in range(len(top.cells))], below)):
        raise InputError("hMETIS starts with the counts of its sets and elements, and this file does not.")
    m, n, code = counts
    check_count(m, below - n * (code >= 10), "sets")
    file.notes += ["The first line was read as counts.", *([_WEIGHTS_IGNORED] if code else [])]
    for row in islice(rows, m):
        draft.add([str(whole(row, at, 0, n)) for at in range(code % 10, len(row.cells))], row.where())
    return draft.finish()


def fit_or_library(file: File) -> Fit:
    rows = _numbers(file)
    sized = sum(len(row) > 2 and row[1] == len(row) - 2 and max(row[2:]) <= rows[0][0] for row in rows[1:])
    return sure_if(len(rows) > 2 and len(rows[0]) == 2 and sized > 0.8 * (len(rows) - 1))


def read_or_library(file: File) -> SetReading:
    draft, rows = SetDraft(file.notes), word_rows(file.text, "%#")
    top = next(rows, Row(1, []))
    check_count(whole(top, 1), count_content_lines(file.text) - 1, "sets")
    file.notes += ["Each line was read as a cost, a size and the elements.", _WEIGHTS_IGNORED]
    for row in rows:
        if whole(row, 1) != len(row.cells) - 2:
            raise row.refuse(f"the set says that it has {row.cells[1]} elements, but it lists {len(row.cells) - 2:,}.")
        draft.add([str(whole(row, at, 0, whole(top, 0))) for at in range(2, len(row.cells))], row.where())
    return draft.finish()
