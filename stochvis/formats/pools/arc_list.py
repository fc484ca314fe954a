"""A table with a donor and a patient in each row."""

import re

from stochvis.errors import InputError, quoted
from stochvis.formats.header import find_header
from stochvis.formats.options import Options
from stochvis.formats.pools.draft import Member, PoolDraft, PoolReading
from stochvis.formats.pools.rows import YES
from stochvis.formats.table import Table, filled, heading
from stochvis.formats.text import number
from stochvis.words import listed


def names_arcs(table: Table) -> bool:
    """Whether a header calls the two ends donor and patient."""
    rows = ([heading(cell) for cell in row.cells] for row in table.head[:10])
    return any(
        any(re.fullmatch("donor(pair)?(id|name)?", name) for name in names)
        and any(re.fullmatch("(patient|recipient)(pair)?(id|name)?", name) for name in names)
        for names in rows
    )


def read_arcs(table: Table, options: Options, notes: list[str]) -> PoolReading:
    """Each row says that the donor of one pair can give to the patient of another."""
    if not table.head:
        raise InputError("No arcs were found.")
    header, draft, numbers = find_header(table, options.header, notes), PoolDraft(notes), dict[str, int]()
    names = [heading(name) for name in header.names]
    flag = next((i for i, name in enumerate(names) if name in ("altruist", "altruistic", "ndd")), None)
    if unused := [name for i, name in enumerate(header.names) if name and i not in (*header.ends, flag)]:
        notes.append(
            f"Ignored {listed(map(quoted, unused[:5]))}: every arc counts the same, and fails at the same rate."
        )
    width, receives = len(names) or len(filled(table.head[header.skip].cells)), {}
    for row in table.rows(header.skip):
        cells = row.cells + [""] * (width + 2)
        ends = [cells[column] for column in header.ends]
        if (
            not all(ends)
            or len(filled(cells)) > width
            or (table.spaced and not names and None in map(number, row.cells[2:]))
        ):
            raise row.refuse(
                f"expected a donor's pair and a patient's pair, but found {quoted(' '.join(filled(cells)))}."
            )
        for end in ends:
            if end not in numbers:
                numbers[end] = draft.add(Member(end))
        if flag is not None:
            if cells[flag].lower() not in (*YES, "", "0", "no", "n", "false"):
                raise row.refuse(f'the altruist column takes "yes" or "no", not {quoted(cells[flag])}.')
            draft.members[numbers[ends[0]]].altruist |= cells[flag].lower() in YES
        receives[numbers[ends[1]]] = row
        draft.arc(numbers[ends[0]], numbers[ends[1]], None if names else number(cells[2]))
    for v, row in receives.items():
        if draft.members[v].altruist:
            raise row.refuse(
                f"{quoted(draft.members[v].label)} is an altruist, and has no patient to receive a kidney."
            )
    if flag is None:
        notes.append('Every name was taken as a pair. Mark donors without a patient in a column "altruist".')
        if draft.arcs and not any(u in receives for u, _ in draft.arcs):
            notes.append(
                "No name is both a donor and a patient, so there is no cycle. Use the pair's name in both columns."
            )
    return draft.finish("a table of arcs")
