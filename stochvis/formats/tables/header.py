"""Finding the header of a table of pairs, under any title above it, and the two columns that hold the ends."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import combinations

from stochvis.errors import InputError, quoted
from stochvis.formats.options import PROBABILITY_NAMES, Answer, Options, Question
from stochvis.formats.tables.cells import counting, distinct, fractions, numeric, share_among, times
from stochvis.formats.tables.rows import Row, Table, column, filled, heading
from stochvis.formats.text import is_whole, number
from stochvis.words import listed

Ends = tuple[int, int]

_SUFFIX = "(?:node|vertex|pair)?(?:id|name)?"
# In the order in which they win, where a header has several.
_END_NAMES = [
    (re.compile(f"(?:{first}){_SUFFIX}"), re.compile(f"(?:{second}){_SUFFIX}"))
    for first, second in [
        ("donor", "patient|recipient"),
        ("source|src", "target|dst|dest|destination"),
        ("from|origin", "to|dest|destination"),
        ("tail|subject", "head|object"),
        ("source|src|from|origin|start|tail|donor", "target|dst|dest|destination|to|end|head|patient|recipient"),
    ]
]
_STEMS = re.compile("v|node|vertex|id|name|person|end|endpoint|character|user|protein|gene")
_INDEX = re.compile(r"|unnamed0|index|idx|row|n[or]?|num(ber)?|(edge|arc|link|row|su)?(id|no)|edge|arc")
_VALUE_NAMES = (*PROBABILITY_NAMES, "weight", "value", "score", "cost", "count", "rating", "year", "time", "timestamp")
# Words that head a column far more often than they name a vertex. Things are never the same vertices as people.
_THINGS = "job|task|project|item|product|movie|film|course|school|hospital|machine|room|slot|event|group|paper|right"
_PEOPLE = (
    "student|worker|user|person|member|friend|partner|name|node|vertex|actor|author|employee|applicant|candidate|"
    "customer|doctor|resident|teacher|mentor|mentee|parent|child|sender|receiver|giver|taker|man|woman|men|women|"
    "buyer|seller|winner|loser|follower|followee|neighbou?r|agent|player|team|left"
)
_THING, _ROLE = (re.compile(f"(?:{words})s?(?:id|name|no)?") for words in (_THINGS, f"{_THINGS}|{_PEOPLE}"))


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

    def answer(self, ends: Ends) -> Answer:
        shown = [quoted(self.name(at)) if self.names else self.name(at) for at in ends]
        return Answer(f"with {listed(shown)} as the ends", "ends", (ends[0] + 1, ends[1] + 1))

    def names_a_value(self, at: int) -> bool:
        return heading(self.name(at)) in _VALUE_NAMES

    @property
    def of_two_kinds(self) -> bool:
        """Whether it sets people against things, as "worker, job" does."""
        return sum(bool(_THING.fullmatch(heading(self.name(at)))) for at in self.ends) == 1


def named_ends(row: Row, below: list[Row]) -> list[Ends]:
    """Each two columns that this row names as the ends, the likeliest first."""
    names, found = [heading(cell) for cell in row.cells[:100]], list[Ends]()
    for patterns in _END_NAMES:
        u, v = (next((i for i, name in enumerate(names) if each.fullmatch(name)), None) for each in patterns)
        if u is not None and v is not None and not any(u in ends or v in ends for ends in found):
            found.append((u, v))
    places = {name: at for at, name in reversed(list(enumerate(names)))}
    for u, cell in enumerate(row.cells[:100]):
        twin = places.get(_twin(cell))
        if twin is not None and twin != u and (names_values(row) or not _an_edge(row, (u, twin), below)):
            found.append((u, twin))
    return found


def _twin(cell: str) -> str:
    """The heading that goes with this one as the second end: v for u, and "gene2" for "Gene 1"."""
    name = heading(cell)
    if (_STEMS.fullmatch(name[:-1]) and name[:-1] != "v") or re.search(r"[^\W\d_]{2}[ _.]?A$|\w[ _.]a$", cell):
        return name[:-1] + {"1": "2", "a": "b"}.get(name[-1], "?")
    if re.fullmatch(r"[^\W\d]+1[^\W\d]*", name):
        return name.replace("1", "2")
    return {"u": "v", "i": "j"}.get(name, "?")


def _an_edge(row: Row, ends: Ends, below: list[Row]) -> bool:
    """ "u v" and "node1 node2" are also plausible edges, which shows in the rows below."""
    first = heading(row.cells[ends[0]])
    stem, cells = first[:-1], [cell for at in ends for cell in column(below, at)]
    if any(
        cell in (row.cells[ends[0]], row.cells[ends[1]]) or (stem and re.fullmatch(rf"{stem}\w\d*", heading(cell)))
        for cell in cells
    ):
        return True
    if first == "u" or _STEMS.fullmatch(stem):
        return not cells and first != "u"
    return not cells or any(re.fullmatch(r"[^\W\d]|\D+\d+\D*|.*[ _.][AaBb]|\w+[AB]", cell) for cell in cells)


def names_values(row: Row) -> bool:
    return any(heading(cell) in _VALUE_NAMES for cell in row.cells[:100]) and len(filled(row.cells)) > 2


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
    ends = _likeliest(header, choices, below)
    first = heading(row.cells[ends[0]])
    if at >= 0 and not names_values(row) and len(first) < 3:
        notes.append(f"Line {row.line} was read as the header.")
    return replace(header, ends=ends, index=0 if not row.cells[0] and column(below, 0) else None)


def _likeliest(header: Header, choices: list[Ends], below: list[Row]) -> Ends:
    """ "from" and "to" may head years, beside the columns that hold the vertices."""

    def pairs(ends: Ends) -> int:
        return len(set(zip(*(column(below, at) for at in ends), strict=False)))

    first = choices[0]
    if heading(header.names[first[0]]).startswith(("source", "src", "donor")):
        return first
    if all(times(column(below, at)) for at in first):
        words = [at for at in range(len(header.names)) if at not in first and not numeric(column(below, at))]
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
    while _is_index(header, table.head[header.skip :], first := header.ends[0]):
        header = replace(header, ends=(first + 1, first + 2), index=first)
    if header.index is not None or (len(header.names) > 2 and not told):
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
    if told or (told is None and (table.ruled or _unlike(first, below, margin))):
        if not told:
            notes.append(f"Line {first.line} was read as the header.")
        return Header(filled(first.cells), ends, at + 1)
    if (comment := _comment_above(table, first)) and names_values(comment):
        return Header(comment.cells, ends, at)
    if told is None and (doubt := _doubt(first, below)):
        notes.append(f"Line {first.line} was read as an edge. If it is {doubt}, say that there is a header.")
    return Header([], ends, at)


def _is_index(header: Header, data: list[Row], at: int) -> bool:
    first, second, third = (column(data, at + step) for step in range(3))
    if not third or not distinct(first) or fractions(third) or header.names_a_value(at + 2):
        return False
    if header.names and _INDEX.fullmatch(heading(header.names[at])):
        refers_back = numeric(second) != numeric(third) and share_among(second, first) > 0.5  # as in id, parent, name
        return not header.names[at] or (counting(first) and not refers_back) or not share_among(first, second)
    # With no name to go by: it counts, and the next two columns are names that they share.
    return counting(first) and not numeric(second) and share_among(third, second) > 0


def _is_data(above: list[Row], row: Row) -> bool:
    """Rows as wide as the would-be header and right above it are edges, not a title."""
    return (
        bool(above)
        and len(filled(above[-1].cells)) == len(filled(row.cells))
        and above[-1].line + 1 == row.line
        and (
            len(above) > 1 or not any(pair[0].fullmatch(heading(cell)) for pair in _END_NAMES[:3] for cell in row.cells)
        )
    )


def _unlike(first: Row, below: list[Row], margin: int) -> bool:
    """Whether the first row is of another kind than those below it."""
    cells = filled(first.cells)[margin:][:100]
    columns = [column(below, margin + at) for at in range(len(cells))]
    if len(cells) < 2 or not below:
        return False
    if not cells[0]:  # over the index that pandas and R write
        return len(cells) > 2 and len(columns[0]) == len(below)
    if cells[0] == "0" and counting(cells):  # pandas' own names for columns
        return not any(map(is_whole, columns[0] + columns[1])) or any(map(fractions, columns[2:]))
    if any(number(cell) is not None for cell in cells):
        return False
    numbers = [numeric(each) or times(each) for each in columns]
    if any(numbers[2:]) or (all(numbers[:2]) and len(below) > 1):
        return True
    names = [cell for each in columns for cell in each]
    if set(cells) & set(names):
        return False
    roles = sum(bool(_ROLE.fullmatch(heading(cell))) for cell in cells) > 1
    lower_case = len(below) > 1 and all(map(str.islower, cells)) and all(name[0].isupper() for name in names)
    return (
        (any(numbers) and (len(below) + len(cells) > 4 or heading(cells[0]) == "id"))
        or lower_case
        or (roles and not any(_ROLE.fullmatch(heading(name)) for name in names))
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
    return at if set_apart or phrases or over_numbers or _unlike(head[at], head[at + 1 :], 0) else 0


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
