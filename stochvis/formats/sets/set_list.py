"""A set to a line, its elements apart by spaces or commas."""

import re
from dataclasses import dataclass

from stochvis.errors import quoted
from stochvis.formats.file import File
from stochvis.formats.format import FITS, Fit, Format, Grade
from stochvis.formats.graphs.edge_list import probability_column
from stochvis.formats.options import PROBABILITY_NAMES, Options
from stochvis.formats.sets.draft import SetDraft, SetReading
from stochvis.formats.tables.cells import counting, distinct, floated, loose, open_brackets, unfloated
from stochvis.formats.tables.header import note_title
from stochvis.formats.tables.rows import Row, Table, column, filled, heading
from stochvis.formats.text import is_fraction, number
from stochvis.packing.sets import MAX_K
from stochvis.words import listed

# "a b c p=0.3", "a b c : 0.3" and "a b c 30%" all give the set its own probability.
_OWN_P = re.compile(r"(?:^|\s)(?:p\s*=\s*|:\s*)(\S+(?: %)?)$|(?:^|\s)([\d.,]+ ?%)$", re.IGNORECASE)
_COLUMN_NAME = re.compile(r"(?:element|item|member|vertex|node|column|col)\w{0,2}|source|target|from|to|sets?")
_SET_NAME = re.compile(r"|unnamed0|index|id|name|(set|edge|hyperedge|group|team)(id|name|no)?")
_MEMBERS = re.compile(r"(element|item|member|node|vertex)s?(id|name)?|vertices")
_LABEL = re.compile(r"^[ \t]*(?:\w+(?: \w+)?[ \t]*(?::|=|->)|\d+[.)]|[-*•])[ \t]+", re.MULTILINE)
_R_NAME = re.compile(r"[VX]\d+")
_NUMBERED_SET = re.compile(r"(?:S|[Ss]et) ?(\d+)")
_BRACKETS = re.compile(r"^([ \t]*)[{(\[](.*)[})\]],?", re.MULTILINE)


@dataclass(frozen=True)
class _Columns:
    skip: int  # rows that come before the sets
    p: int | None
    ignored: frozenset[int] = frozenset()
    group: int | None = None  # a column that names a set, where one other gives one or more of its elements


def _is_header(table: Table, at: int) -> bool:
    cells, below = filled(table.head[at].cells), table.head[at + 1 :]
    names, later = [heading(cell) for cell in cells], {cell for row in below for cell in row.cells}
    for place, name in enumerate(names):
        values = column(below, place) if name in PROBABILITY_NAMES else []
        if 2 * sum(number(value) is not None for value in values) > len(values):
            return True
    if not at and len(cells) > 1 and not cells[0] and below and len(column(below, 0)) == len(below):
        return True  # over the index that pandas and R write
    if not at and cells[0] == "0" and counting(cells) and later and not any(map(str.isdecimal, later)):
        return True  # pandas' own names for columns
    if later and all(map(_R_NAME.fullmatch, cells)) and not any(map(_R_NAME.fullmatch, later)):
        return counting([cell[1:] for cell in cells]) and len(cells) > 1 < len(below)
    if not below or later & set(cells) or any(_COLUMN_NAME.fullmatch(heading(cell)) for cell in later - {""}):
        return False
    known = sum(bool(_COLUMN_NAME.fullmatch(name) or _MEMBERS.fullmatch(name)) for name in names)
    if known and any(map(_SET_NAME.fullmatch, filter(None, names))) and len(names) > 1:
        return True
    if len(names) > 1 and counting(column(below, 0)) and _SET_NAME.fullmatch(names[0]):
        return True
    return 2 * known > len(names) or (
        len(below) > 2 and not any(map(str.isdecimal, cells)) and all(cell.isdecimal() for cell in later - {""})
    )


def own_probability(row: Row, spaced: bool) -> tuple[list[str], str | None]:
    """The elements of a row, and the probability that ends it."""
    cells = [cell for cell in row.cells if cell]
    if cells and (own := _OWN_P.search(" ".join(cells) if spaced else cells[-1])):
        left = own.string[: own.start()].strip()
        dropped = len(own[0].split()) if spaced else 1
        return [*cells[:-dropped], *([left] if left and not spaced else [])], own[1] or own[2]
    if cells and re.fullmatch(r"0?[.,]\d*[1-9]\d*", cells[-1]):
        raise row.refuse(
            f"is {quoted(cells[-1])} an element or a probability? Write p={cells[-1]}, or add a header with a column p."
        )
    return cells, None


def _has_title(table: Table) -> bool:
    """A phrase on its own, over lines whose elements are apart by commas."""
    if table.spaced or len(table.head) < 2:
        return False
    (first, *others), second = filled(table.head[0].cells), filled(table.head[1].cells)
    elements = {cell for row in table.head for cell in row.cells}
    return (
        not others
        and " " in first
        and not _OWN_P.search(first)
        and len(second) > 1
        and not set(first.split()) & elements
    )


def _starts_with_names(rows: list[Row]) -> bool:
    """S1, S2, … down the first column, and nowhere else."""
    numbers = [name[1] for cell in column(rows, 0) if (name := _NUMBERED_SET.fullmatch(cell))]
    others = [row.cells[1:] for row in rows]
    elsewhere = any(_NUMBERED_SET.match(cell) for cells in others for cell in cells)
    with_elements = all(cells and not _OWN_P.fullmatch(cells[0]) for cells in others)
    return len(numbers) == len(rows) > 1 and counting(numbers) and with_elements and not elsewhere


def _columns(table: Table, options: Options, notes: list[str]) -> _Columns:
    head = table.head
    found = [
        at
        for at in range(min(len(head), 4))
        if (_is_header(table, at) if options.header is None else options.header and not at)
    ]
    if not found:
        skip = int(_has_title(table))
        note_title(head[:skip], notes)
        unnamed = {i: f"column {i + 1}" for i in range(MAX_K + 1)}
        if named := _starts_with_names(head[skip:]):
            notes.append("Not taken as elements: column 1, which names the sets.")
        return _Columns(skip, probability_column(unnamed, options.probability), frozenset([0] * named))
    header, skip = head[found[-1]], found[-1] + 1
    note_title(head[: found[-1]], notes)
    notes.append(f"Line {header.line} was read as the header.")
    names = dict(enumerate(filled(header.cells)))
    p_column = probability_column(names, options.probability)
    elements = {i for i, name in names.items() if _COLUMN_NAME.fullmatch(heading(name))}
    ignored = names.keys() - elements - {p_column} if len(elements) > 1 else set()
    group = next((i for i, name in names.items() if (name or not i) and _SET_NAME.fullmatch(heading(name))), None)
    members = [i for i, name in names.items() if _MEMBERS.fullmatch(heading(name))]
    if grouped := group is not None and len(members) == 1 and elements <= {group, *members}:
        ignored = names.keys() - {p_column, *members}
    elif group == 0 and len(names) > 1:
        ignored.add(0)
    if ignored:
        unused = (quoted(names[i]) if names[i] else f"column {i + 1}" for i in sorted(ignored))
        notes.append(f"Not taken as elements: {listed(unused)}.")
    return _Columns(skip, p_column, frozenset(ignored), group if grouped else None)


def _table(file: File) -> Table:
    """Without the name or number that starts each line, and without brackets around a line."""
    labels = [found[0] for line in file.lines if (found := _LABEL.match(line)) and not is_fraction(line[found.end() :])]
    bare = file.afresh()
    bare.notes = file.notes
    if 2 * len(labels) > len(file.lines):
        file.notes.append(f"What starts a line, such as {quoted(labels[0].strip())}, was not taken as an element.")
        bare.text = _LABEL.sub("", bare.text)
    bare.text = _BRACKETS.sub(r"\1\2", bare.text)
    return bare.table(ragged=True)


def _fit(file: File) -> Fit:
    table = _table(file.afresh())
    rows = [Row(row.line, _OWN_P.sub("", "\t".join(filled(row.cells))).split("\t")) for row in table.head]
    odd = [(row, cell) for row in rows for cell in row.cells if _is_cut(cell, alone=len(row.cells) == 1)]
    opened = [(row, cell) for row, cell in odd if cell[0] in "([{" and open_brackets(cell) > 0]
    if not opened and 2 * len({row.line for row, _ in odd}) <= len(rows):
        return FITS
    row, cell = (opened or odd)[0]
    if len(rows) > 1 and _columns(table, file.options, []).group is not None:
        return FITS
    return Fit(Grade.POSSIBLE, f"Line {row.line:,}: with a set to a line, there would be an element {quoted(cell)}.")


def _is_cut(cell: str, alone: bool) -> bool:
    """Whether a would-be element is a piece of punctuation, or several elements."""
    several = r"[a-zA-Z](-[a-zA-Z])+|\d(-\d)+" if alone else r"(\w|\d+)([ ,;]+(\w|\d+))+"
    return bool(open_brackets(cell) or loose(cell) or re.fullmatch(several, cell))


def read_sets(file: File) -> SetReading:
    table, draft = _table(file), SetDraft(file.notes)
    columns = _columns(table, file.options, file.notes)
    data = table.head[columns.skip :]

    def bare(row: Row) -> Row:
        return Row(row.line, [cell for i, cell in enumerate(row.cells) if i != columns.p and i not in columns.ignored])

    cells = [cell for row in map(bare, data) if len(filled(row.cells)) > 1 for cell in row.cells if cell]
    names_have_spaces = any(" " in _OWN_P.sub("", cell).strip() for cell in cells)
    floats, groups = floated(cells), dict[str, tuple[int, list[str], str | None]]()
    one_each = columns.group is not None and not distinct(column(data, columns.group))
    for row in table.rows(columns.skip):
        given = "".join(row.cells[columns.p :][:1]) if columns.p is not None else ""
        members, own = (filled(bare(row).cells), None) if given else own_probability(bare(row), table.spaced)
        members = [unfloated(member) if floats else member for member in members if member]
        if len(members) == 1 and not table.spaced and not one_each and (columns.skip or not names_have_spaces):
            members = _parted(members[0], columns.group is not None, names_have_spaces)
        if one_each:
            groups.setdefault("".join(row.cells[columns.group :][:1]), (row.line, [], given or own))[1].extend(members)
        else:
            draft.add(members, f"Line {row.line:,}", given or own)
    for line, members, p in groups.values():
        draft.add(members, f"Line {line:,}", p)
    return draft.finish()


def _parted(cell: str, may_be_a_list: bool, names_have_spaces: bool) -> list[str]:
    """A cell that lists a whole set, or a line with spaces among lines with commas."""
    if may_be_a_list and re.search(r"[,;|]|^[\[{(]", cell):
        return [name for part in re.split("[,;|]", cell.strip("[]{}()")) if (name := part.strip(" '\""))]
    return [cell] if names_have_spaces else cell.split()


FORMAT = Format(
    "sets", "a set to a line", "elements apart by spaces or commas", _fit, read_sets, holds="sets", takes=("header",)
)
