"""The list of crossmatches to order, and the same list coming back with its results."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.options import Options
from stochvis.formats.pools.verdicts import FAILED, PASSED, unclear
from stochvis.formats.table import heading
from stochvis.formats.tables.header import find_header
from stochvis.kidney.pool import Pool

RESULTS = {True: "passed", False: "failed"}
_WORDS = dict.fromkeys(PASSED, True) | dict.fromkeys(FAILED, False)


def order_list(pool: Pool, plan: Sequence[Iterable[int]], results: Mapping[int, bool]) -> dict[int, dict[str, object]]:
    """A row for each arc, by its number: those of the plan under their first round, then others with a result."""
    rounds: dict[int, int | None] = {}
    for r, ordered in enumerate(plan, 1):
        rounds = dict.fromkeys(map(int, ordered), r) | rounds
    arcs = [
        *sorted(rounds, key=lambda arc: (rounds[arc], arc)),
        *(arc for arc in results if arc not in rounds),
    ]
    return {
        arc: {
            "round": rounds.get(arc),
            "donor": pool.labels[pool.arcs[arc, 0]],
            "patient": pool.labels[pool.arcs[arc, 1]],
        }
        | ({"test with": pool.givers[arc]} if pool.givers else {})
        | {"result": RESULTS[results[arc]] if arc in results else None}
        for arc in arcs
    }


def parse_results(data: bytes, pool: Pool) -> dict[int, bool]:
    """Whether each arc with a result passed. A blank result leaves its arc untested."""
    table = File.open("", data).table()
    header = find_header(table, Options(), []) if table.head else None
    names = [heading(name) for name in header.names] if header else []
    if not header or "result" not in names:
        raise InputError('The results need a header with the columns "donor", "patient" and "result".')
    number, results = {label: v for v, label in enumerate(pool.labels)}, dict[int, bool]()
    rows = [(row, row.cells + [""] * len(names)) for row in table.rows(header.skip)]
    ends = np.array([[number.get(cells[column], -1) for column in header.ends] for _, cells in rows]).reshape(-1, 2)
    for (row, cells), arc in zip(
        rows, np.where((ends < 0).any(axis=1), -1, pool.numbers(ends.clip(0))).tolist(), strict=True
    ):
        word = cells[names.index("result")].lower()
        if arc < 0:
            raise row.refuse(
                f"the pool has no arc from {' to '.join(quoted(cells[column]) for column in header.ends)}."
            )
        if word and word not in _WORDS:
            raise row.refuse(unclear(word))
        if word and results.setdefault(arc, _WORDS[word]) != _WORDS[word]:
            raise row.refuse("this crossmatch has the opposite result on an earlier line.")
    return results
