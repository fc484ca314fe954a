"""Finding the header of a table of pairs, under any title above it, and the two columns that hold the ends."""

from collections import Counter
from dataclasses import dataclass, replace
from itertools import combinations

from stochvis.errors import InputError, quoted
from stochvis.formats.options import Answer, Options, Question
from stochvis.formats.tables.cells import numeric
from stochvis.formats.tables.columns import Columns
from stochvis.formats.tables.first_row import FirstRow, heads_pairs
from stochvis.formats.tables.headings import END_NAMES, INDEX, THING, VALUE_NAMES, Ends, named_ends, names_values
from stochvis.formats.tables.rows import Row, Table, column, filled, heading
from stochvis.formats.text import is_whole, number
from stochvis.words import listed


@dataclass(frozen=True)
class Header:
    """``names`` is empty without a header. ``skip`` rows come before the data."""

    names: list[str]
    ends: Ends
    skip: int
    settled: bool = False  # the header or the user names the ends, so they are no guess
    index: int | None = None  # a column that only numbers the rows

    def name(self, at: int) -> str:
        return (self.names[at] if at < len(self.names) else "") or f"column {at + 1}"

    def columns(self, table: Table) -> Columns:
        return Columns(table.head[self.skip :], self.names)

    def answer(self, ends: Ends) -> Answer:
        shown = [quoted(self.name(at)) if self.names else self.name(at) for at in ends]
        return Answer(f"with {listed(shown)} as the ends", "ends", (ends[0] + 1, ends[1] + 1))

    @property
    def of_two_kinds(self) -> bool:
        """Whether it sets people against things, as "worker, job" does."""
        return sum(bool(THING.fullmatch(heading(self.name(at)))) for at in self.ends) == 1


def naming_row(table: Table) -> int | None:
    """Where a header that names the ends is among the first rows. It is -1 for the comment right above them."""
    head = table.head
    for at, row in enumerate(head[:10]):
        if named_ends(row, head[at + 1 :]) and not _is_data(head[:at], row):
            return at
    if head and (comment := _comment_above(table, head[0])) and named_ends(comment, head):
        return -1
    return None


def _comment_above(table: Table, first: Row) -> Row | None:
    return next((each for each in table.comments[-1:] if len(filled(each.cells)) == len(filled(first.cells))), None)


def find_header(table: Table, options: Options, notes: list[str]) -> Header:
    if options.ends:
        return _as_told(table, options, notes)
    at = None if options.header is False else naming_row(table)
    if at is None or (at < 0 and options.header):
        return _guessed(table, options.header, notes)
    row = table.head[at] if at >= 0 else table.comments[-1]
    below = table.head[at + 1 :]
    note_title(table.head[: max(at, 0)], notes)
    choices = named_ends(row, below)
    header = Header(filled(row.cells), choices[0], at + 1, settled=True)
    ends = _likeliest(header, choices, header.columns(table))
    first = heading(row.cells[ends[0]])
    if at >= 0 and not names_values(row) and len(first) < 3:
        notes.append(f"Line {row.line} was read as the header.")
    return replace(header, ends=ends, index=0 if not row.cells[0] and column(below, 0) else None)


def _likeliest(header: Header, choices: list[Ends], columns: Columns) -> Ends:
    """ "from" and "to" may head years, beside the columns that hold the vertices."""

    def pairs(ends: Ends) -> int:
        return len(set(zip(*(columns[at].cells for at in ends), strict=False)))

    first = choices[0]
    if columns[first[0]].key.startswith(("source", "src", "donor")):
        return first
    if all(columns[at].dates for at in first):
        words = [at for at in range(len(header.names)) if at not in first and not columns[at].numbers]
        rivals = choices[1:] or list(combinations(words[:2], 2))
    else:
        rivals = [ends for ends in choices[1:] if pairs(ends) > pairs(first)]
    if rivals:
        u, v, other_u, other_v = (quoted(header.names[at]) for at in (*first, *rivals[0]))
        raise Question(
            f"The ends could be {u} and {v}, or {other_u} and {other_v}.", [*map(header.answer, (rivals[0], first))]
        )
    return first


def _as_told(table: Table, options: Options, notes: list[str]) -> Header:
    assert options.ends
    wanted = [str(end).strip() for end in options.ends]
    words = {end.lower() for end in wanted if not is_whole(end)}
    if words:
        rows = [*enumerate(table.head[:10]), *((-1, comment) for comment in table.comments[-1:])]
        at, row = max(rows, key=lambda each: len(words & {cell.lower() for cell in each[1].cells}))
        note_title(table.head[: max(at, 0)], notes)
        header = Header(filled(row.cells), (0, 1), at + 1)
    elif options.header is not False and (named := naming_row(table)) is not None:
        note_title(table.head[: max(named, 0)], notes)
        header = Header(filled((table.head[named] if named >= 0 else table.comments[-1]).cells), (0, 1), named + 1)
    else:
        header = _first_row(table, options.header, notes)
    names, width = [name.lower() for name in header.names], max(len(row.cells) for row in table.head)

    def place(end: str) -> int:
        if is_whole(end) and 1 <= int(end) <= width and not ("0" in wanted and end in names):
            return int(end) - 1
        if end.lower() in names:
            return names.index(end.lower())
        has = listed(map(quoted, header.names[:10])) if header.names else f"columns 1 to {width}"
        raise InputError(f"The file has no column {quoted(end)} to take an end from; it has {has}.")

    u, v = map(place, wanted)
    if u == v:
        raise InputError("The two ends must be different columns.")
    return replace(header, ends=(u, v), settled=True, index=0 if names[:1] == [""] and u and v else None)


def _guessed(table: Table, told: bool | None, notes: list[str]) -> Header:
    header = _first_row(table, told, notes)
    columns = header.columns(table)
    while _is_index(columns, first := header.ends[0], bool(header.names)):
        header = replace(header, ends=(first + 1, first + 2), index=first)
    if header.index is not None or len(header.names) > 2:
        u, v = (quoted(header.name(at)) if header.names else header.name(at) for at in header.ends)
        notes.append(f"Took {u} and {v} as the ends.")
    return header


def _first_row(table: Table, told: bool | None, notes: list[str]) -> Header:
    """Whether the first row under any title is a header, where it has no names that say so."""
    head = table.head
    if table.bracketed and not told:
        return Header([], (0, 1), 0)
    at = _title_rows(table)
    note_title(head[:at], notes)
    first, below = head[at], head[at + 1 :]
    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in head[at:])
    ends = (margin, margin + 1)
    if told or (told is None and (table.ruled or heads_pairs(FirstRow(first, below, margin)))):
        if not told:
            notes.append(f"Line {first.line} was read as the header.")
        return Header(filled(first.cells), ends, at + 1)
    if (comment := _comment_above(table, first)) and names_values(comment):
        return Header(comment.cells, ends, at)
    if told is None and (doubt := _doubt(first, below)):
        notes.append(f"Line {first.line} was read as an edge. If it is {doubt}, say that there is a header.")
    return Header([], ends, at)


def _is_index(columns: Columns, at: int, headed: bool) -> bool:
    first, second, third = (columns[at + step] for step in range(3))
    if not third.cells or not first.distinct or third.fractions or third.key in VALUE_NAMES:
        return False
    if headed and INDEX.fullmatch(first.key):
        refers_back = second.numbers != third.numbers and second.share_in(first) > 0.5  # as in id, parent, name
        return not first.name or (first.counts_rows and not refers_back) or not first.share_in(second)
    # With no name to go by: it counts, and the next two columns are names that they share.
    return first.counts_rows and not second.numbers and third.share_in(second) > 0


def _is_data(above: list[Row], row: Row) -> bool:
    """Rows as wide as the would-be header and right above it are edges, not a title."""
    return (
        bool(above)
        and len(filled(above[-1].cells)) == len(filled(row.cells))
        and above[-1].line + 1 == row.line
        and (
            len(above) > 1 or not any(pair[0].fullmatch(heading(cell)) for pair in END_NAMES[:3] for cell in row.cells)
        )
    )


def _title_rows(table: Table) -> int:
    head = table.head
    width = Counter(len(filled(row.cells)) for row in reversed(head)).most_common(1)[0][0]
    at = next(i for i, row in enumerate(head) if len(filled(row.cells)) == width)
    above = head[:at]
    if not above or at > 5 or width < 2 or any(numeric(filled(row.cells)) for row in above):
        return 0
    set_apart = above[-1].line + 1 < head[at].line
    phrases = all(len(words := [cell for cell in row.cells if cell]) == 1 and " " in words[0] for row in above)
    over_numbers = numeric(column(head[at:], 0)) and all(number(row.cells[0]) is None for row in above)
    return at if set_apart or phrases or over_numbers or heads_pairs(FirstRow(head[at], head[at + 1 :])) else 0


def _doubt(first: Row, below: list[Row]) -> str | None:
    ends, others = first.cells[:2], {cell for row in below for cell in row.cells[:2]}
    if len(below) < 2 or len(ends) < 2:
        return None
    if all(map(is_whole, ends)) and abs(int(ends[1]) - len(below)) <= 1 and 2 < len(others - {"0"}) <= int(ends[0]):
        return "a count of vertices and edges"
    if ends == ["0", "1"] and "0" not in others and len(others) <= len(below):
        return "pandas' names for the columns"
    longer = min(map(len, ends)) > 2 or min(map(len, others)) > max(map(len, ends))
    if longer and all(number(end) is None and end not in others for end in ends):
        return "the names of the columns"
    return None


def note_title(rows: list[Row], notes: list[str]) -> None:
    if rows:
        more = f" and {len(rows) - 1} more" if len(rows) > 1 else ""
        notes.append(f"Skipped as a title: {quoted(' '.join(filled(rows[0].cells)).strip())}{more}.")
