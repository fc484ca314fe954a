"""A set to a line, its elements apart by spaces or commas."""

import re
from dataclasses import replace

from stochvis.errors import quoted
from stochvis.formats.file import File
from stochvis.formats.graphs.edge_list import probability_column
from stochvis.formats.options import Options
from stochvis.formats.sets.draft import SetDraft, SetReading
from stochvis.formats.tables.cells import counting, floated, unfloated
from stochvis.formats.tables.first_row import FirstRow, heads_sets
from stochvis.formats.tables.header import note_title
from stochvis.formats.tables.headings import ELEMENT, MEMBERS, SET_NAME
from stochvis.formats.tables.layout import Layout
from stochvis.formats.tables.rows import Row, Table, column, filled, heading, lone_rows
from stochvis.formats.text import is_fraction, lines_of, percent_doubt, under
from stochvis.packing.sets import MAX_K
from stochvis.words import listed

# "a b c p=0.3", "a b c : 0.3" and "a b c 30%" all give the set its own probability.
_OWN_P = re.compile(r"(?:^|\s)(?:p\s*=\s*|:\s*)(\S+(?: %)?)$|(?:^|\s)([\d.,]+ ?%)$", re.IGNORECASE)
_LABEL = re.compile(r"^[ \t]*(?:(\w+(?: \w+)?)[ \t]*(?::|=|->)|\d+[.)]|[-*•])[ \t]+", re.MULTILINE)
_NUMBERED_SET = re.compile(r"(?:S|[Ss]et) ?(\d+)")
_BRACKETS = re.compile(r"^([ \t]*)[{(\[](.*)[})\]],?", re.MULTILINE)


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


def _starts_with_names(rows: list[Row]) -> bool:
    """S1, S2, … down the first column, and nowhere else."""
    numbers = [name[1] for cell in column(rows, 0) if (name := _NUMBERED_SET.fullmatch(cell))]
    others = [row.cells[1:] for row in rows]
    elsewhere = any(_NUMBERED_SET.match(cell) for cells in others for cell in cells)
    with_elements = all(cells and not _OWN_P.fullmatch(cells[0]) for cells in others)
    return len(numbers) == len(rows) > 1 and counting(numbers) and with_elements and not elsewhere


def _layout(table: Table, options: Options, notes: list[str]) -> Layout:
    """It is settled where one column names a set, and one other gives one or more of its elements."""
    head = table.head
    found = [at for at in range(min(len(head), 4)) if heads_sets(FirstRow(head[at], head[at + 1 :]), topmost=not at)]
    if options.header is not None:
        found = [0] if options.header and head else []
    title = found[-1] if found else int(not table.spaced and _is_a_phrase_apart(head))
    note_title(head[:title], notes)
    if found:
        notes.append(f"Line {head[title].line} was read as the header.")
        return _under_header(Layout(head[title + 1 :], filled(head[title].cells)), options)
    p_column = probability_column({i: f"column {i + 1}" for i in range(MAX_K + 1)}, options.probability)
    parts = {0 if _starts_with_names(head[title:]) else None: "name", p_column: "probability"}
    return Layout(head[title:], (), parts, "element")


def _is_a_phrase_apart(head: list[Row]) -> bool:
    """``My teams`` over ``Ada, Ben``."""
    if len(head) < 2 or lone_rows(head) != 1 or _OWN_P.search(first := head[0].cells[0]):
        return False
    return " " in first and {cell for row in head for cell in row.cells}.isdisjoint(first.split())


def _under_header(bare: Layout, options: Options) -> Layout:
    def called(pattern: re.Pattern[str]) -> list[int]:
        return [i for i, name in names.items() if (name or not i) and pattern.fullmatch(heading(name))]

    names = dict(enumerate(bare.names))
    elements, members, group = {*called(ELEMENT)}, called(MEMBERS), next(iter(called(SET_NAME)), None)
    is_grouped = group is not None and len(members) == 1 and elements <= {group, *members}
    kept = members if is_grouped else elements if len(elements) > 1 else names
    parts: dict[int | None, str] = {at: "" for at in names if at not in kept}
    if group in parts or (group == 0 and len(names) > 1):
        parts[group] = "name"
    parts[probability_column(names, options.probability)] = "probability"
    return replace(bare, parts=parts, rest="element", settled=is_grouped)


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
    layout = _layout(table, file.options, file.notes)
    data, parts = layout.rows, {at: part for at, part in layout.parts.items() if at is not None}
    name_at, p_at = ({part: at for at, part in parts.items()}.get(each) for each in ("name", "probability"))
    skip, p_name = len(table.head) - len(data), "" if p_at is None else layout[p_at].name
    without_p = [Row(line, _OWN_P.sub("", "\t".join(filled(cells))).split("\t")) for line, cells in data]
    file.layout = replace(layout, rows=without_p)
    if unused := [layout[at].shown for at in sorted(parts) if at != p_at]:
        file.notes.append(f"Not taken as elements: {listed(unused)}.")
    file.notes += percent_doubt(p_name, column(data, p_at or 0))

    def bare(row: Row) -> Row:
        return Row(row.line, [cell for at, cell in enumerate(row.cells) if at not in parts])

    cells = [cell for row in map(bare, data) if len(filled(row.cells)) > 1 for cell in row.cells if cell]
    names_have_spaces = any(" " in _OWN_P.sub("", cell).strip() for cell in cells)
    floats, groups = floated(cells), dict[str, tuple[int, list[str], str | None]]()
    one_each = layout.settled and not layout[name_at or 0].distinct
    for row in table.rows(skip):
        given = under(p_name, row.at(p_at))
        members, own = (filled(bare(row).cells), None) if given else own_probability(bare(row), table.spaced)
        members = [unfloated(member) if floats else member for member in members if member]
        if len(members) == 1 and not table.spaced and not one_each and (skip or not names_have_spaces):
            members = _parted(members[0], layout.settled, names_have_spaces)
        name = row.at(name_at) or names.get(row.line, "")
        if one_each:
            groups.setdefault(name, (row.line, [], given or own))[1].extend(members)
        else:
            draft.add(members, row.where(), given or own, name)
    for name, (line, members, p) in groups.items():
        draft.add(members, f"Line {line:,}", p, name)
    return replace(draft.finish(), preview=file.layout)


def _parted(cell: str, may_be_a_list: bool, names_have_spaces: bool) -> list[str]:
    """A cell that lists a whole set, or a line with spaces among lines with commas."""
    if may_be_a_list and re.search(r"[,;|]|^[\[{(]", cell):
        return [name for part in re.split("[,;|]", cell.strip("[]{}()")) if (name := part.strip(" '\""))]
    return [cell] if names_have_spaces else cell.split()
