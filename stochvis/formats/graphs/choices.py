"""A person and their choices in each row, as a sign-up sheet or a form has them."""

import re
from collections import Counter

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.format import NO, Fit, sure_if
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.sides import two_sided_reading
from stochvis.formats.tables.cells import counting, numeric, unfloated
from stochvis.formats.tables.frame import entries
from stochvis.formats.tables.header import naming_row, note_title
from stochvis.formats.tables.headings import INDEX, PERSON, RANKED, THING, VALUE_NAMES
from stochvis.formats.tables.layout import Column, Layout
from stochvis.formats.tables.rows import filled
from stochvis.limits import check_listed

_SEVERAL = re.compile(r"choices|preferences|options|picks|wishes|^(which|what|select|choose|tick)")
_ABOUT_A_CHOICE = re.compile("why|reason|comment|score|weight|rating|prob")
_BETWEEN = re.compile(r"\s*[,;|\n]\s*(?![^()]*\))")
_NOTHING = ("", "-", "none", "n/a", "na", "nan", "no preference")


def _ranked(columns: list[Column]) -> list[Column]:
    """Choice 1, Choice 2, …"""
    found = [each for each in columns if RANKED.fullmatch(each.key) and not _ABOUT_A_CHOICE.search(each.key)]
    return found if len(found) > 1 else []


def _numbered(columns: list[Column]) -> list[Column]:
    """Project 1, Project 2, …, or only 0, 1, 2, … over names, after a column of people. A matrix has entries there."""
    stems = [re.sub(r"\d+$", "", each.key) for each in columns]
    found = [each for each, stem in zip(columns, stems, strict=True) if stem == stems[-1] != each.key]
    in_order = len(found) > 1 and counting([each.key[len(stems[-1]) :] for each in found])
    after_people = in_order and any(PERSON.fullmatch(each.key) and each.distinct for each in columns[: found[0].at])
    names_things = None in entries([cell for each in found for cell in each.cells])
    return found if after_people and names_things and (not stems[-1] or THING.fullmatch(stems[-1])) else []


def _listing(columns: list[Column]) -> list[Column]:
    """One column whose cells list several things. A name may have a comma too, so the things must be a menu."""

    def lists_a_menu(each: Column) -> bool:
        lists = [_BETWEEN.split(cell) for cell in each.values]
        if not each.names or max(map(len, lists)) < 2:
            return False
        first, later = {parts[0] for parts in lists}, {part for parts in lists for part in parts[1:]}
        recurs = Counter(part for parts in lists for part in parts).most_common(1)[0][1] > 1
        alone_too = any(len(parts) > 1 and not each.values.isdisjoint(parts) for parts in lists)
        is_a_form = recurs and any(other.key == "timestamp" for other in columns)
        return bool(_SEVERAL.search(each.key) or is_a_form or (alone_too and first & later))

    found = [each for each in columns if lists_a_menu(each)]
    return [each for each in found if _SEVERAL.search(each.key)][:1] or found[:1]


def _person(columns: list[Column], choices: list[Column]) -> Column | None:
    """The column whose names repeat least, then one headed as a person's, then the first.

    Without any it is a blank one, which is refused. But two choices alone may be an edge.
    """
    able = [each for each in columns if each not in choices and each.cells and not each.fractions]
    able = [each for each in able if each.key not in VALUE_NAMES and not (each.dates and not each.whole_numbers)]

    def rank(each: Column) -> tuple[bool, ...]:
        named = PERSON.fullmatch(each.key) or each.key.endswith("name")
        only_counts = each.counts_rows and INDEX.fullmatch(each.key)
        return 2 * len(each.values) > len(each.cells), each.distinct, bool(named), not only_counts

    blank = (each for each in columns if not each.cells and each not in choices)
    return max(able, key=rank, default=next(blank, Column(len(columns), "", []) if len(choices) > 2 else None))


def _sheet(file: File) -> Layout | None:
    head = file.top.head
    for at, row in enumerate(head[:5] if file.options.header is not False else []):
        names = filled(row.cells)
        if len(names) < 2 or not head[at + 1 :]:
            continue
        columns = Layout(head[at + 1 :], names).columns[: len(names)]
        may_list = not numeric(names) and naming_row(file.top) is None
        choices = _ranked(columns) or _numbered(columns) or (_listing(columns) if may_list else [])
        is_header = bool(choices) and not any(each.name in each.values or "," in each.name[:9] for each in choices)
        if is_header and (person := _person(columns, choices)):
            parts = {person.at: "person"} | {each.at: "choice" for each in choices}
            return Layout(head[at + 1 :], names, parts, settled=True)
        if len(names) >= len(filled(head[at + 1].cells)):  # a title is shorter than what follows it
            break
    return None


def fit(file: File) -> Fit:
    """Cells that list the people themselves are an adjacency list."""
    if file.options.edge_list or not (sheet := _sheet(file)):
        return NO
    (person,), (first, *more) = sheet.having("person"), sheet.having("choice")
    lists_people = any(name in person.values for cell in first.cells for name in _BETWEEN.split(cell))
    return sure_if(more or not lists_people or _SEVERAL.search(first.key))


def read_choices(file: File) -> Reading:
    """With nothing to go by, the first column has the people and the others their choices."""
    check_listed(file.height)
    table, has_header, chosen = file.table(), file.options.header is not False, list[tuple[str, list[str]]]()
    names = filled(table.head[0].cells) if table.head and has_header else []
    sheet = file.layout = _sheet(file) or Layout(table.head[has_header:], names, {0: "person"}, "choice")
    if not sheet.rows or not (places := [each.at for each in sheet.having("choice")]):
        raise InputError("A sheet of choices needs a header, and under it a row for each person with their choices.")
    (people,), skip, listed = sheet.having("person"), len(table.head) - len(sheet.rows), 0
    note_title(table.head[: max(skip - 1, 0)], file.notes)
    for row in table.rows(skip):
        if not (person := row.at(people.at)):
            raise row.refuse("these choices have no name beside them.")
        if 0 < len(sheet.names) < len(filled(row.cells)):
            raise row.refuse(f"{row.shown} has more cells than the header.")
        cells = [*map(row.at, places)] if sheet.names else row.cells[1:]
        cells = cells if places[1:] else [name for cell in cells for name in _BETWEEN.split(cell)]
        if filled(row.cells) != sheet.names:
            chosen.append((unfloated(person), [unfloated(name) for name in cells if name.lower() not in _NOTHING]))
            check_listed(listed := listed + len(chosen[-1][1]))
    file.notes.append("Each person was joined to each of their choices. The order of choices was not used.")
    file.notes += sheet.ignored()
    if again := [name for name, rows in Counter(person for person, _ in chosen).items() if rows > 1]:
        file.notes.append(f"A name in several rows, such as {quoted(again[0])}, is one person with all the choices.")
    return two_sided_reading(file, chosen, [], (people.name or "person", "choice"))
