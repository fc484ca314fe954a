"""Pools in lines of text: PrefLib's .wmd and .dat, kidney_solver's .input and .ndds, and a table of arcs."""

import re
from collections.abc import Iterator, Sequence

from stochvis.errors import InputError, quoted
from stochvis.formats.draft import Options
from stochvis.formats.graph_lines import check_count, whole
from stochvis.formats.header import find_header
from stochvis.formats.pool_draft import Member, PoolDraft, PoolReading, blood_group
from stochvis.formats.table import Row, Table, filled, heading, lines_of
from stochvis.formats.text import number, probability
from stochvis.limits import check_size
from stochvis.words import listed

_STOCK_NAME = re.compile(r"(pair|alturist|altruist)\s*\d*", re.IGNORECASE)
_HEADER = re.compile(r'"?#\s*([A-Z ]+?)\s*(\d*)\s*:(.*)', re.IGNORECASE)
YES = ("1", "yes", "y", "true", "x")


def _rows(text: str, separators: str) -> Iterator[Row]:
    split = re.compile(separators).split
    for line, content in enumerate(lines_of(text), 1):
        cells = filled([cell.strip(' \xa0"') for cell in split(content.strip())])
        if cells and not cells[0].startswith("#"):
            yield Row(line, cells)


def _member(name: str, place: int) -> Member:
    """A stock name says no more than its number does."""
    stock = _STOCK_NAME.fullmatch(name)
    return Member(str(place) if stock or not name else name, bool(re.match("alt(ur|ru)ist", name, re.IGNORECASE)))


def _weight(row: Row) -> float | None:
    if len(row.cells) != 3 or (weight := number(row.cells[2])) is None:
        raise row.refuse(f"expected a source, a target and a weight, but found {quoted(' '.join(row.cells))}.")
    return weight


def read_wmd(text: str, notes: list[str], dat: Table | None) -> PoolReading:
    draft, rows = PoolDraft(notes), _rows(text, "[,;\t]")
    fields = {
        (match[1].upper(), match[2]): Row(line, [match[3].strip(' \t\n,;"')])
        for line, content in enumerate(lines_of(text), 1)
        if (match := _HEADER.match(" ".join(content.split())))
    }
    if ("NUMBER ALTERNATIVES", "") in fields:
        first, n = 1, whole(fields["NUMBER ALTERNATIVES", ""], 0)
        check_size(n)
        for key in [("NUMBER EDGES", ""), *(("ALTERNATIVE NAME", str(v + 1)) for v in range(n))]:
            if key not in fields:
                raise InputError(f"The PrefLib header lacks {quoted(' '.join(key).strip())}.")
        stated = whole(fields["NUMBER EDGES", ""], 0)
        names = [fields["ALTERNATIVE NAME", str(v + 1)].cells[0] for v in range(n)]
    else:  # the old layout numbers its names from 1 but its arcs from 0
        sizes = next(rows)
        first, n, stated, names = 0, whole(sizes, 0), whole(sizes, 1), []
        check_size(n)
        for v, row in zip(range(1, n + 1), rows, strict=False):
            if row.cells[0] != str(v) or len(row.cells) != 2:
                raise row.refuse(f"expected the name of vertex {v}, but found {quoted(','.join(row.cells))}.")
            names.append(row.cells[1])
        check_count(n, len(names), "vertices")
    check_size(n, stated)
    for place, name in enumerate(names, 1):
        draft.add(_member(name, place))
    if dat:
        _add_details(draft, dat)
    for row in rows:
        draft.arc(
            whole(row, 0, first, n - 1 + first) - first,
            whole(row, 1, first, n - 1 + first) - first,
            _weight(row),
        )
    check_count(stated, len(draft.arcs), "arcs")
    return draft.finish("PrefLib .wmd")


def dat_header(table: Table) -> int | None:
    """Where the header of a PrefLib .dat is, if the table is one."""
    wanted = {"pair", "patient", "donor", "pra"}
    return next((at for at, row in enumerate(table.head[:5]) if wanted <= set(map(heading, row.cells))), None)


def _add_details(draft: PoolDraft, table: Table) -> None:
    at = dat_header(table) or 0
    names, seen = [heading(cell) for cell in table.head[at].cells], set()
    for row in table.rows(at + 1):
        cells, where = (
            dict(zip(names, row.cells + [""] * len(names), strict=False)),
            f"Line {row.line:,} of the .dat",
        )
        if not cells["pair"].isdecimal() or not 1 <= float(cells["pair"]) <= len(draft.members):
            raise InputError(
                f"{where}: the .wmd has no pair {quoted(cells['pair'])}, so the two files do not belong together."
            )
        member = draft.members[int(cells["pair"]) - 1]
        seen.add(int(cells["pair"]))
        if member.altruist and cells.get("altruist") == "0":
            raise InputError(f"{where}: this is a pair, but the .wmd calls it an altruist.")
        member.altruist |= cells.get("altruist", "").lower() in YES
        member.donor_blood = blood_group(cells["donor"], where)
        if not member.altruist:
            member.patient_blood, member.pra = (
                blood_group(cells["patient"], where),
                probability(cells["pra"], where),
            )
    if len(seen) != len(draft.members):
        raise InputError(
            f"The .dat describes {len(seen):,} vertices and the .wmd "
            f"{len(draft.members):,}, so they do not belong together."
        )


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
            draft.arc(first + whole(row, 0, 0, size - 1), whole(row, 1, 0, pairs - 1), _weight(row))
    return draft.finish("kidney_solver")


def _blocks(text: str) -> Iterator[tuple[int, list[Row]]]:
    rows = _rows(text, r"[\s;]+")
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
