"""kidney_solver's .input and .ndds files."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from stochvis.arrays import Floats
from stochvis.errors import InputError
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, sure_if
from stochvis.formats.numbered import arc_weight, check_count, clean_arcs, numbered_from_one, split_rows, whole
from stochvis.formats.pools.draft import Member, PoolDraft, PoolReading
from stochvis.formats.tables.rows import Row
from stochvis.formats.text import is_whole
from stochvis.limits import check_size

_TERMINATOR = re.compile(r"-1[ \t;]+-1[ \t;]+-1(\.0*)?[ \t;]*$", re.MULTILINE)
_CLEAN_BLOCK = re.compile(r"\s*+([0-9]{1,9})[ \t]+([0-9]{1,9})[ \t]*\n([^-]*+(?>(?<!\n)-[^-]*+)*+)-1[ \t].*\s*+")


class _Block(NamedTuple):
    """A list of arcs: the source, target and weight of each, and its line."""

    name: str
    size: int
    arcs: Floats
    lines: Sequence[int]


def fit(file: File) -> Fit:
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
    return sure_if(numbered and all(len(row) == 3 and int(row[0]) <= int(rows[0][0]) for row in rows[1:]))


def read_solver_files(*files: File) -> PoolReading:
    """Nothing in the layout tells an .ndds from an .input, so go by name, then by what fits, then by order."""
    blocks = [block for file in files for block in _clean_blocks(file) or _blocks(file)]
    if not 0 < len(blocks) <= 2:
        raise InputError(f"Expected an .input and at most one .ndds, but found {len(blocks)} lists of arcs.")

    def like_altruists(block: _Block) -> tuple[bool, bool]:
        sources, targets, _ = block.arcs.T
        return ".ndds" in block.name, bool(
            ((targets >= block.size + numbered_from_one(block.arcs[:, :2], block.size)) | (sources == targets)).any()
        )

    blocks.sort(key=like_altruists)
    if len(blocks) == 1 and ".ndds" in blocks[0].name:
        raise InputError("An .ndds file lists only altruists. Give its .input file with it.")
    draft, pairs = PoolDraft.of(files[0]), blocks[0].size
    named = np.concatenate([blocks[0].arcs[:, 0], *(block.arcs[:, 1] for block in blocks)])
    first = int(numbered_from_one(named, pairs))
    if first:
        draft.notes.append("The pairs are numbered from 1.")
    for altruists, block in enumerate(blocks):
        check_size(len(draft.members) + block.size)
        own = int(first and 0 not in block.arcs[:, 0]) if altruists else first
        _check_ends(block, pairs, own, first)
        draft.arcs(block.arcs[:, :2] + [len(draft.members) - own, -first])
        for v in range(own, own + block.size):
            draft.add(Member(f"altruist {v}" if altruists else str(v), bool(altruists)))
    draft.values.add_all("weight", np.concatenate([block.arcs[:, 2] for block in blocks]))
    return draft.finish()


def _check_ends(block: _Block, pairs: int, first_source: int, first_target: int) -> None:
    ends = block.arcs[:, :2] - [first_source, first_target]
    for at in np.flatnonzero(((ends < 0) | (ends >= [block.size, pairs])).any(axis=1))[:1]:
        row = Row(block.lines[at], [f"{end:.0f}" for end in block.arcs[at, :2]])
        whole(row, 0, first_source, first_source + block.size - 1)
        whole(row, 1, first_target, first_target + pairs - 1)


def _clean_blocks(file: File) -> list[_Block] | None:
    """None unless the file is just as kidney_solver writes it."""
    blocks, at = list[_Block](), 0
    while at < len(file.text):
        if len(blocks) > 1 or not (found := _CLEAN_BLOCK.match(file.text, at)):
            return None
        size, stated = int(found[1]), int(found[2])
        check_size(size, stated)
        arcs = clean_arcs(found[3], "[ \t]++") if found[3] else np.empty((0, 3))
        if arcs is None or len(arcs) != stated:
            return None
        line, at = file.text.count("\n", 0, found.start(3)) + 1, found.end()
        blocks.append(_Block(file.name.lower(), size, arcs, range(line, line + stated)))
    return blocks


def _blocks(file: File) -> Iterator[_Block]:
    rows = split_rows(file.text, r"[\s;]+")
    for sizes in rows:
        size, stated, listed = whole(sizes, 0), whole(sizes, 1), list[Row]()
        check_size(size, stated)
        for row in rows:
            if row.cells[0] == "-1" or len(listed) > stated:
                break
            listed.append(row)
        if len(listed) > stated:
            raise listed[-1].refuse(f"the file said that it has {stated:,} arcs, but it goes on.")
        check_count(stated, len(listed), "arcs")
        arcs = np.array([(whole(row, 0), whole(row, 1), arc_weight(row)) for row in listed], float).reshape(-1, 3)
        yield _Block(file.name.lower(), size, arcs, [row.line for row in listed])
