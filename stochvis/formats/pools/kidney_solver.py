"""kidney_solver's .input and .ndds files."""

from collections.abc import Iterator, Sequence

from stochvis.errors import InputError
from stochvis.formats.numbered import check_count, whole
from stochvis.formats.pools.draft import Member, PoolDraft, PoolReading
from stochvis.formats.pools.rows import arc_weight, split_rows
from stochvis.formats.table import Row
from stochvis.limits import check_size


def read_solver_files(files: Sequence[tuple[str, str]], notes: list[str]) -> PoolReading:
    """Nothing in the layout tells an .ndds from an .input, so go by name, then by what fits, then by order."""
    blocks = [(name.lower(), *block) for name, text in files for block in _blocks(text)]
    if len(blocks) > 2:
        raise InputError(f"Expected an .input and at most one .ndds, but found {len(blocks)} lists of arcs.")

    def like_altruists(block: tuple[str, int, list[Row]]) -> tuple[bool, bool]:
        name, size, arcs = block
        return ".ndds" in name, any(whole(row, 1) >= size or row.cells[0] == row.cells[1] for row in arcs)

    blocks.sort(key=like_altruists)
    if len(blocks) == 1 and ".ndds" in blocks[0][0]:
        raise InputError("An .ndds file lists only altruists. Give its .input file with it.")
    draft, pairs = PoolDraft(notes), blocks[0][1]
    for altruists, (_, size, arcs) in enumerate(blocks):
        check_size(len(draft.members) + size)
        first = len(draft.members)
        for v in range(size):
            draft.add(Member(f"altruist {v}" if altruists else str(v), bool(altruists)))
        for row in arcs:
            draft.arc(first + whole(row, 0, 0, size - 1), whole(row, 1, 0, pairs - 1), arc_weight(row))
    return draft.finish("kidney_solver")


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
