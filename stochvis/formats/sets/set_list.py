"""A set to a line, its elements apart by spaces or commas."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from stochvis.errors import quoted
from stochvis.formats.file import File
from stochvis.formats.format import FITS, Format
from stochvis.formats.graphs.edge_list import probability_column
from stochvis.formats.options import Options
from stochvis.formats.sets.draft import SetDraft, SetReading
from stochvis.formats.tables.cells import counting, distinct, floated, unfloated
from stochvis.formats.tables.first_row import FirstRow, heads_sets
from stochvis.formats.tables.header import note_title
from stochvis.formats.tables.headings import ELEMENT, MEMBERS, SET_NAME
from stochvis.formats.tables.layout import Layout
from stochvis.formats.tables.rows import Row, Table, column, filled, heading
from stochvis.formats.text import is_fraction, lines_of, percent_doubt, under
from stochvis.packing.sets import MAX_K
from stochvis.words import listed

# "a b c p=0.3", "a b c : 0.3" and "a b c 30%" all give the set its own probability.
_OWN_P = re.compile(r"(?:^|\s)(?:p\s*=\s*|:\s*)(\S+(?: %)?)$|(?:^|\s)([\d.,]+ ?%)$", re.IGNORECASE)
_LABEL = re.compile(r"^[ \t]*(?:(\w+(?: \w+)?)[ \t]*(?::|=|->)|\d+[.)]|[-*•])[ \t]+", re.MULTILINE)
_NUMBERED_SET = re.compile(r"(?:S|[Ss]et) ?(\d+)")
_BRACKETS = re.compile(r"^([ \t]*)[{(\[](.*)[})\]],?", re.MULTILINE)


@dataclass(frozen=True)
class _Columns:
    skip: int  # rows that come before the sets
    p: int | None
    ignored: frozenset[int] = frozenset()
    group: int | None = None  # a column that names a set, where one other gives one or more of its elements
    name: int | None = None  # the column of the sets' names
    header: Sequence[str] = ()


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
    found = [at for at in range(min(len(head), 4)) if heads_sets(FirstRow(head[at], head[at + 1 :]), topmost=not at)]
    if options.header is not None:
        found = [0] if options.header and head else []
    if not found:
        return _without_header(table, options, notes)
    note_title(head[: found[-1]], notes)
    notes.append(f"Line {head[found[-1]].line} was read as the header.")
    return _under_header(dict(enumerate(filled(head[found[-1]].cells))), found[-1] + 1, options, notes)


def _without_header(table: Table, options: Options, notes: list[str]) -> _Columns:
    skip = int(_has_title(table))
    note_title(table.head[:skip], notes)
    unnamed = {i: f"column {i + 1}" for i in range(MAX_K + 1)}
    if named := _starts_with_names(table.head[skip:]):
        notes.append("Not taken as elements: column 1, which names the sets.")
    return _Columns(
        skip, probability_column(unnamed, options.probability), frozenset([0] * named), name=0 if named else None
    )


def _under_header(names: dict[int, str], skip: int, options: Options, notes: list[str]) -> _Columns:
    def called(pattern: re.Pattern[str]) -> list[int]:
        return [i for i, name in names.items() if (name or not i) and pattern.fullmatch(heading(name))]

    p_column, elements, members = probability_column(names, options.probability), {*called(ELEMENT)}, called(MEMBERS)
    group = next(iter(called(SET_NAME)), None)
    ignored = names.keys() - elements - {p_column} if len(elements) > 1 else set()
    if grouped := group is not None and len(members) == 1 and elements <= {group, *members}:
        ignored = names.keys() - {p_column, *members}
    elif group == 0 and len(names) > 1:
        ignored.add(0)
    if ignored:
        unused = (quoted(names[i]) if names[i] else f"column {i + 1}" for i in sorted(ignored))
        notes.append(f"Not taken as elements: {listed(unused)}.")
    return _Columns(
        skip,
        p_column,
        frozenset(ignored),
        group if grouped else None,
        group if group in ignored else None,
        [*names.values()],
    )


def _table(file: File) -> tuple[Table, dict[int, str]]:
    """Without the name or number that starts each line, nor brackets around a line. The names come by their lines."""
    labels = [found[0] for line in file.lines if (found := _LABEL.match(line)) and not is_fraction(line[found.end() :])]
    bare = file.afresh()
    bare.notes, names = file.notes, {}
    if 2 * len(labels) > len(file.lines):
        file.notes.append(f"What starts a line, such as {quoted(labels[0].strip())}, was not taken as an element.")
        starts = enumerate(map(_LABEL.match, lines_of(bare.text)), 1)
        names = {line: found[1] for line, found in starts if found and found[1]}
        bare.text = _LABEL.sub("", bare.text)
    bare.text = _BRACKETS.sub(r"\1\2", bare.text)
    return bare.table(ragged=True), names


def read_sets(file: File) -> SetReading:
    (table, names), draft = _table(file), SetDraft(file.notes)
    columns = _columns(table, file.options, file.notes)
    data = table.head[columns.skip :]
    parts = dict.fromkeys(columns.ignored, "") | {columns.name: "name", columns.p: "probability"}
    shown = [Row(row.line, _OWN_P.sub("", "\t".join(filled(row.cells))).split("\t")) for row in data]
    file.layout = Layout(shown, columns.header, parts, "element", settled=columns.group is not None)
    p_name = "" if columns.p is None else file.layout[columns.p].name
    file.notes += percent_doubt(p_name, column(data, columns.p or 0))

    def bare(row: Row) -> Row:
        return Row(row.line, [cell for i, cell in enumerate(row.cells) if i != columns.p and i not in columns.ignored])

    cells = [cell for row in map(bare, data) if len(filled(row.cells)) > 1 for cell in row.cells if cell]
    names_have_spaces = any(" " in _OWN_P.sub("", cell).strip() for cell in cells)
    floats, groups = floated(cells), dict[str, tuple[int, list[str], str | None]]()
    one_each = columns.group is not None and not distinct(column(data, columns.group))
    for row in table.rows(columns.skip):
        given = under(p_name, "".join(row.cells[columns.p :][:1])) if columns.p is not None else ""
        members, own = (filled(bare(row).cells), None) if given else own_probability(bare(row), table.spaced)
        members = [unfloated(member) if floats else member for member in members if member]
        if len(members) == 1 and not table.spaced and not one_each and (columns.skip or not names_have_spaces):
            members = _parted(members[0], columns.group is not None, names_have_spaces)
        name = names.get(row.line, "") if columns.name is None else "".join(row.cells[columns.name :][:1])
        if one_each:
            groups.setdefault(name, (row.line, [], given or own))[1].extend(members)
        else:
            draft.add(members, f"Line {row.line:,}", given or own, name)
    for name, (line, members, p) in groups.items():
        draft.add(members, f"Line {line:,}", p, name)
    return replace(draft.finish(), preview=file.layout)


def _parted(cell: str, may_be_a_list: bool, names_have_spaces: bool) -> list[str]:
    """A cell that lists a whole set, or a line with spaces among lines with commas."""
    if may_be_a_list and re.search(r"[,;|]|^[\[{(]", cell):
        return [name for part in re.split("[,;|]", cell.strip("[]{}()")) if (name := part.strip(" '\""))]
    return [cell] if names_have_spaces else cell.split()


FORMAT = Format("sets", "a set to a line", lambda file: FITS, read_sets, takes=("header",))
