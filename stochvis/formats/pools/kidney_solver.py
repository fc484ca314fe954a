"""kidney_solver's .input and .ndds files."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from stochvis.errors import InputError
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, Format, sure_if
from stochvis.formats.numbered import check_count, whole
from stochvis.formats.pools.draft import Member, PoolDraft, PoolReading
from stochvis.formats.pools.rows import arc_weight, split_rows
from stochvis.formats.table import Row
from stochvis.formats.text import is_whole
from stochvis.limits import check_size

_TERMINATOR = re.compile(r"-1[ \t;]+-1[ \t;]+-1(\.0*)?[ \t;]*$", re.MULTILINE)


def _fit(file: File) -> Fit:
    """Without its last line, only its name tells it from other edges under their counts."""
    if any(
        not file.text[: found.start()].rpartition("\n")[2].strip()
        for found in islice(_TERMINATOR.finditer(file.text), 3)
    ):
        return SURE
    rows = [line.split() for line in file.lines]
    if not file.name.lower().endswith((".input", ".ndds")) or not rows or len(rows[0]) != 2:
        return NO
    numbered = all(is_whole(cell) for row in rows for cell in row[:2])
    return sure_if(numbered and all(len(row) == 3 and int(row[0]) < int(rows[0][0]) for row in rows[1:]))


def read_solver_files(files: Sequence[File]) -> PoolReading:
    """Nothing in the layout tells an .ndds from an .input, so go by name, then by what fits, then by order."""
    blocks = [(file.name.lower(), *block) for file in files for block in _blocks(file.text)]
    if not 0 < len(blocks) <= 2:
        raise InputError(f"Expected an .input and at most one .ndds, but found {len(blocks)} lists of arcs.")

    def like_altruists(block: tuple[str, int, list[Row]]) -> tuple[bool, bool]:
        name, size, arcs = block
        return ".ndds" in name, any(whole(row, 1) >= size or row.cells[0] == row.cells[1] for row in arcs)

    blocks.sort(key=like_altruists)
    if len(blocks) == 1 and ".ndds" in blocks[0][0]:
        raise InputError("An .ndds file lists only altruists. Give its .input file with it.")
    draft, pairs = PoolDraft(files[0].notes), blocks[0][1]
    for altruists, (_, size, arcs) in enumerate(blocks):
        check_size(len(draft.members) + size)
        first = len(draft.members)
        for v in range(size):
            draft.add(Member(f"altruist {v}" if altruists else str(v), bool(altruists)))
        for row in arcs:
            draft.arc(first + whole(row, 0, 0, size - 1), whole(row, 1, 0, pairs - 1), arc_weight(row))
    return draft.finish()


def _blocks(text: str) -> Iterator[tuple[int, list[Row]]]:
    rows = split_rows(text, r"[\s;]+")
    for sizes in rows:
        size, stated, arcs = whole(sizes, 0), whole(sizes, 1), list[Row]()
        check_size(size, stated)
        for row in rows:
            if row.cells[0] == "-1" or len(arcs) > stated:
                break
            arcs.append(row)
        if len(arcs) > stated:
            raise arcs[-1].refuse(f"the file said that it has {stated:,} arcs, but it goes on.")
        check_count(stated, len(arcs), "arcs")
        yield size, arcs


FORMAT = Format(
    "kidney-solver",
    "kidney_solver",
    "counts, arcs and the line `-1 -1 -1`",
    _fit,
    lambda file: read_solver_files([file]),
    holds="pool",
)
