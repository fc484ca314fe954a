"""Finding the header of a table of pairs, under any title above it, and the two columns that hold the ends."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from stochvis.cached import cached_property
from stochvis.errors import InputError, quoted
from stochvis.formats.options import Answer, Options, Question
from stochvis.formats.tables.cells import numeric
from stochvis.formats.tables.first_row import FirstRow, heads_pairs
from stochvis.formats.tables.headings import END_NAMES, INDEX, VALUE_NAMES, Ends, named_ends, names_values
from stochvis.formats.tables.layout import Column, Layout
from stochvis.formats.tables.reshaping import places, row_with
from stochvis.formats.tables.rows import Row, Table, column, filled, heading
from stochvis.formats.text import is_whole, number


@dataclass(frozen=True)
class Header:
    """``names`` is empty without a header. ``skip`` rows of the ``table`` come before the data."""

    table: Table
    names: list[str]
    ends: Ends
    skip: int
    settled: bool = False  # the header names the ends, so they are no guess
    index: int | None = None  # a column that only numbers the rows

    def name(self, at: int) -> str:
        return (self.names[at] if at < len(self.names) else "") or f"column {at + 1}"

    def find(self, pattern: str | re.Pattern[str]) -> int | None:
        """The first column with such a heading, apart from the ends."""
        named = (at for at, name in enumerate(self.names) if re.fullmatch(pattern, heading(name)))
        return next((at for at in named if at not in self.ends), None)

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.table.head[self.skip :], self.names)

    @property
    def width(self) -> int:
        first = self.layout.rows[: None if self.table.bracketed else 1]
        return max(len(self.names) or max(len(filled(row.cells)) for row in first), max(self.ends) + 1)


def ends_answer(u: Column, v: Column) -> Answer:
    return Answer(f"with {u.shown} and {v.shown} as the ends", {"ends": (u.at + 1, v.at + 1)})


def naming_row(table: Table) -> int | None:
    """Where a header that names the ends is among the first rows. It is -1 for the comment right above them."""
    head = table.head
    for at, row in enumerate(head[:10]):
        if named_ends(row, head[at + 1 :]) and not _is_data(head[:at], row):
            return at
    if head and (comment := _comment_above(table, head[0])) and named_ends(comment, head):
        return -1
    return None


def _is_data(above: list[Row], row: Row) -> bool:
    """``a b`` right above ``u v`` is an edge. Above ``source target``, one such row is a title."""
    is_next = bool(above) and above[-1].line + 1 == row.line and len(filled(above[-1].cells)) == len(filled(row.cells))
    is_plainly_a_header = any(first.fullmatch(heading(cell)) for first, _ in END_NAMES[:3] for cell in row.cells)
    return is_next and (len(above) > 1 or not is_plainly_a_header)


def _comment_above(table: Table, first: Row) -> Row | None:
    return next((each for each in table.comments[-1:] if len(filled(each.cells)) == len(filled(first.cells))), None)


def find_header(table: Table, options: Options, notes: list[str]) -> Header:
    """The row with the columns that the user names, else one that names the ends, else perhaps the first."""
    told_names = [end for end in options.ends or () if not is_whole(str(end).strip())]
    at = row_with(table, told_names) if told_names else None if options.header is False else naming_row(table)
    is_overruled = at == -1 and options.header and not options.ends  # the user says that it is no comment
    if at is None or is_overruled:
        header = _first_row(table, options.header, notes)
        return _with_told_ends(header, options.ends) if options.ends else _past_row_numbers(header, notes)
    row, below = table.head[at] if at >= 0 else table.comments[-1], table.head[at + 1 :]
    note_title(table.head[: max(at, 0)], notes)
    header = Header(table, filled(row.cells), (0, 1), at + 1)
    if options.ends:
        return _with_told_ends(header, options.ends)
    ends = _likeliest(named_ends(row, below), header.layout)
    could_be_an_edge = at >= 0 and not names_values(row) and len(heading(row.cells[ends[0]])) < 3
    if could_be_an_edge:
        notes.append(f"Line {row.line} was read as the header.")
    return replace(header, ends=ends, settled=True, index=0 if not row.cells[0] and column(below, 0) else None)


def _with_told_ends(header: Header, ends: Sequence[str | int]) -> Header:
    u, v = places(header.table, header.names, ends, "to take an end from")
    if u == v:
        raise InputError("The two ends must be different columns.")
    return replace(header, ends=(u, v), index=0 if header.names[:1] == [""] and u and v else None)


def _likeliest(choices: list[Ends], layout: Layout) -> Ends:
    """``from, to, name1, name2``, where from and to head years, or tell fewer edges apart than the names do."""
    first, *others = [(layout[u], layout[v]) for u, v in choices]
    if all(each.dates for each in first):
        words = [each for each in layout.columns if each not in first and not each.numbers]
        rivals = others or list(combinations(words[:2], 2))
    else:
        edges = [len({(row.at(u), row.at(v)) for row in layout.rows}) for u, v in choices]
        rivals = [ends for ends, own in zip(others, edges[1:], strict=True) if own > edges[0]]
    if rivals and not first[0].key.startswith(("source", "src", "donor")):
        u, v, other_u, other_v = (each.shown for each in (*first, *rivals[0]))
        cause = f"The ends could be {u} and {v}, or {other_u} and {other_v}."
        raise Question(cause, [ends_answer(*rivals[0]), ends_answer(*first)])
    return choices[0]


def _first_row(table: Table, told: bool | None, notes: list[str]) -> Header:
    """Whether the first row under any title is a header, where it has no names that say so."""
    if table.bracketed and not told:
        return Header(table, [], (0, 1), 0)
    at = _title_rows(table.head)
    note_title(table.head[:at], notes)
    first, *below = table.head[at:]
    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in (first, *below))
    ends = (margin, margin + 1)
    if told or (told is None and (table.ruled or heads_pairs(FirstRow(first, below, margin)))):
        if not told:
            notes.append(f"Line {first.line} was read as the header.")
        return Header(table, filled(first.cells), ends, at + 1)
    if (comment := _comment_above(table, first)) and names_values(comment):
        return Header(table, comment.cells, ends, at)
    if told is None and _may_name_the_columns(first, below):
        notes.append(f"Line {first.line} was read as an edge. If it names the columns, say that there is a header.")
    return Header(table, [], ends, at)


def _title_rows(head: list[Row]) -> int:
    """``My graph`` over rows of another width, if a blank line, a header, its spaces or their numbers set it apart."""
    width = Counter(len(filled(row.cells)) for row in reversed(head)).most_common(1)[0][0]
    at = next(i for i, row in enumerate(head) if len(filled(row.cells)) == width)
    above = head[:at]
    if not above or at > 5 or width < 2 or any(numeric(filled(row.cells)) for row in above):
        return 0
    over_a_blank = above[-1].line + 1 < head[at].line
    phrases = all(len(words := [cell for cell in row.cells if cell]) == 1 and " " in words[0] for row in above)
    over_numbers = numeric(column(head[at:], 0)) and all(number(row.cells[0]) is None for row in above)
    return at if over_a_blank or phrases or over_numbers or heads_pairs(FirstRow(head[at], head[at + 1 :])) else 0


def _may_name_the_columns(first: Row, below: list[Row]) -> bool:
    """``Host, Guest`` or pandas' ``0, 1``, which never come again."""
    ends, others = first.cells[:2], {cell for row in below for cell in row.cells[:2]}
    if len(below) < 2 or len(ends) < 2:
        return False
    are_pandas_names = ends == ["0", "1"] and "0" not in others and len(others) <= len(below)
    are_long = min(map(len, ends)) > 2 or min(map(len, others)) > max(map(len, ends))
    return are_pandas_names or (are_long and all(number(end) is None and end not in others for end in ends))


def _past_row_numbers(header: Header, notes: list[str]) -> Header:
    while _is_index(header.layout, first := header.ends[0]):
        header = replace(header, ends=(first + 1, first + 2), index=first)
    if header.index is not None or len(header.names) > 2:
        u, v = (quoted(header.name(at)) if header.names else header.name(at) for at in header.ends)
        notes.append(f"Took {u} and {v} as the ends.")
    return header


def _is_index(layout: Layout, at: int) -> bool:
    """``id, a, b``, or with no heading a column that counts, before two that share their names."""
    first, second, third = (layout[at + step] for step in range(3))
    if not third.cells or not first.distinct or third.fractions or third.key in VALUE_NAMES:
        return False
    if layout.names and INDEX.fullmatch(first.key):
        refers_back = second.numbers != third.numbers and second.share_in(first) > 0.5  # as in id, parent, name
        return not first.name or (first.counts_rows and not refers_back) or not first.share_in(second)
    return first.counts_rows and not second.numbers and third.share_in(second) > 0


def note_title(rows: list[Row], notes: list[str]) -> None:
    if rows:
        more = f" and {len(rows) - 1} more" if len(rows) > 1 else ""
        notes.append(f"Skipped as a title: {rows[0].shown}{more}.")
