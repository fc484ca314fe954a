"""kidney_solver's .input and .ndds files."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from stochvis.errors import InputError
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, sure_if
from stochvis.formats.numbered import WeightedArcs, check_count, numbered_from_one, split_rows, whole
from stochvis.formats.pools.draft import Member, PoolDraft, PoolReading
from stochvis.formats.text import is_whole
from stochvis.limits import check_size

_TERMINATOR = re.compile(r"-1[ \t;]+-1[ \t;]+-1(\.0*)?[ \t;]*$", re.MULTILINE)
_END = re.compile(r'\n[ \t"]*-1(?=[\s;]|"[\s;]|\Z).*')


class _Block(NamedTuple):
    name: str
    size: int
    arcs: WeightedArcs


def fit(file: File) -> Fit:
    """Without its last line, only its name tells it from other edges under their counts."""
    places = (found.start() for found in islice(_TERMINATOR.finditer(file.text), 3))
    if any(not file.text[:at].rpartition("\n")[2].strip() for at in places):
        return SURE
    rows = [line.split() for line in file.lines]
    if not file.name.lower().endswith((".input", ".ndds")) or not rows or len(rows[0]) != 2:
        return NO
    numbered = all(is_whole(cell) for row in rows for cell in row[:2])
    return sure_if(numbered and all(len(row) == 3 and int(row[0]) <= int(rows[0][0]) for row in rows[1:]))


def read_solver_files(*files: File) -> PoolReading:
    """Nothing in the layout tells an .ndds from an .input, so go by name, then by what fits, then by order."""
    blocks = [block for file in files for block in _blocks(file)]
    if not 0 < len(blocks) <= 2:
        raise InputError(f"Expected an .input and at most one .ndds, but found {len(blocks)} lists of arcs.")

    blocks.sort(key=_like_altruists)
    if len(blocks) == 1 and ".ndds" in blocks[0].name:
        raise InputError("An .ndds file lists only altruists. Give its .input file with it.")
    draft, pairs = PoolDraft.of(files[0]), blocks[0].size
    named = np.concatenate([blocks[0].arcs.ends[:, 0], *(block.arcs.ends[:, 1] for block in blocks)])
    first = int(numbered_from_one(named, pairs))
    if first:
        draft.notes.append("The pairs are numbered from 1.")
    for altruists, block in enumerate(blocks):
        check_size(len(draft.members) + block.size)
        own = int(first and 0 not in block.arcs.ends[:, 0]) if altruists else first
        sources = range(own, own + block.size)
        draft.arcs(block.arcs.from_zero(sources, range(first, first + pairs)) + np.array([len(draft.members), 0]))
        for v in sources:
            draft.add(Member(f"altruist {v}" if altruists else str(v), bool(altruists)))
    draft.values.add_all("weight", np.concatenate([block.arcs.weights for block in blocks]))
    return draft.finish()


def _like_altruists(block: _Block) -> tuple[bool, bool]:
    sources, targets = block.arcs.ends.T
    beyond = targets >= block.size + numbered_from_one(block.arcs.ends, block.size)
    return ".ndds" in block.name, bool((beyond | (sources == targets)).any())


def _blocks(file: File) -> Iterator[_Block]:
    """Each list of arcs has its counts above it, and a line of -1 below."""
    above, parts = 0, _END.split(file.text, maxsplit=10)
    for place, text in enumerate(parts, 1):
        text, above = "\n" * above + text, above + text.count("\n") + 1
        if sizes := next(rows := split_rows(text, r"[\s;]+"), None):
            check_size(size := whole(sizes, 0), stated := whole(sizes, 1))
            arcs = WeightedArcs(text, rows, "[ \t]++")
            check_count(stated, len(arcs.ends), "arcs")
            yield _Block(file.name.lower(), size, arcs)
        elif place < len(parts):
            raise InputError(f'Line {above + 1:,}: expected a whole number, but found "-1".')
