"""Pools that start with Nr_Pairs and Nr_NDD, as Smeulders and Delorme publish them. The altruists come last."""

import re

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.numbered import check_count, numbered_from_one, whole
from stochvis.formats.pools.draft import Member, PoolDraft, PoolReading
from stochvis.formats.tables.rows import Row
from stochvis.formats.text import content_lines
from stochvis.limits import check_size

_COUNT = re.compile(r"(Nr_\w+)\s*=\s*(\d{1,12})", re.IGNORECASE)


def read_counted_pool(file: File) -> PoolReading:
    counts = {name.lower(): int(value) for name, value in _COUNT.findall(file.start)}
    if not counts.keys() >= {"nr_pairs", "nr_ndd", "nr_arcs"}:
        raise InputError("The pool needs the counts Nr_Pairs, Nr_NDD and Nr_Arcs.")
    draft, n = PoolDraft.of(file), counts["nr_pairs"] + counts["nr_ndd"]
    check_size(n, counts["nr_arcs"])
    named = re.findall(r"^[ \t(]*+(\d{1,9})\b(?:[ \t]*,[ \t]*(\d{1,9})[ \t]*\))?", file.text, re.MULTILINE)
    first = int(numbered_from_one(np.array([int(each) for pair in named for each in pair if each]), n))
    for v in range(n):
        draft.add(Member(str(first + v), altruist=v >= counts["nr_pairs"]))

    def vertex(row: Row, at: int) -> int:
        return whole(row, at, first, first + n - 1) - first

    for line, content in content_lines(file.text):
        row = Row(line, re.findall(r"[^\s,()]+", content))
        if content.startswith("("):
            arc = draft.arc(vertex(row, 0), vertex(row, 1))
            if row.cells[3:]:
                draft.values.add(arc, {"weight": row.cells[-1]}, row.where)
        elif len(row.cells) == 5 and (row.cells[1] == "1") != draft.members[vertex(row, 0)].altruist:
            raise row.refuse("the altruists must come after all the pairs.")
        elif not (content[0].isdecimal() or _COUNT.fullmatch(content)):
            raise row.refuse(f"{quoted(content)} is no count, pair or arc.")
    check_count(counts["nr_arcs"], draft.listed, "arcs")
    # The number before the weight is a chance of failing in some collections, and 1 throughout in others.
    file.notes.append("Only the arcs and their scores were read, and no chances of failing.")
    return draft.finish()
