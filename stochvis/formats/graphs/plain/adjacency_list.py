"""A vertex on each line, followed by its neighbours."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.format import NO, POSSIBLE, SURE, Fit, Format, Grade, sure_if
from stochvis.formats.graphs.draft import Reading
from stochvis.formats.graphs.plain.networkx_lists import STAMP
from stochvis.formats.graphs.plain.pairs import has_headings
from stochvis.formats.graphs.records import Records
from stochvis.formats.options import Answer, Question
from stochvis.formats.preview import MOST_COLUMNS, Preview
from stochvis.formats.table import HEAD_ROWS, Row, Table, filled, heading, tidy_cell
from stochvis.formats.tables.cells import distinct, loose, numeric, open_brackets, share_among
from stochvis.formats.tables.header import naming_row, note_title
from stochvis.formats.text import content_lines, count_content_lines, is_fraction, number, uncommented
from stochvis.limits import MAX_EDGES, check_listed

_ARROW = r"--?>|→|=>"
_MARKED = re.compile(
    rf"""(?:[-*•]\s+)?(?:(?:vertex|node)\s+(?=\w)|(?:N|adj\w*)[\[(](?=\w+[\])]))?
    ("[^"]*"|'[^']*'|[^,;:=(){{}}\[\]\t]+?)[\])]?\s*(:(?!//)|{_ARROW}|=(?=\s*[\[{{])|\s[-–|](?=\s))\s*(.*)""",
    re.IGNORECASE | re.VERBOSE,
)
_VALUE = r"\s*(?:(\w+)\s*=\s*)?([\d.]+%?)\s*"
_WEIGHTED = re.compile(rf"\(\s*([^(),]+),{_VALUE}\)|([^\s(),;:][^(),;:]*?)\s*(?:\({_VALUE}\)|:{_VALUE}(?![^\s,;]))")
_NOBODY = ("", "-", "∅", "none", "null", "nil", "/")
_HEADINGS = re.compile(r"(list)?(of)?(neighbou?rs|adjacent\w*|adj|adjacency\w*|friends|targets|connections)\w{0,2}")


class Entry(NamedTuple):
    line: int
    vertex: str
    neighbours: list[str]
    values: list[dict[str, object]] | None = None


def _name(text: str) -> str:
    text = text.strip()
    return tidy_cell(text[1:-1] if len(text) > 1 and text[0] == text[-1] in "\"'" else text)


def _entry(line: int, vertex: str, text: str, spaces: bool) -> Entry:
    """With ``spaces``, they part the neighbours on a line that has no commas."""
    text = text.strip().rstrip(",;")
    if text[:1] in "[{" or (text[:1] == "(" and text.count("(") == 1 and not _WEIGHTED.fullmatch(text)):
        text = text[1:-1] if text[-1:] in "]})" else text
    if ("(" in text or ":" in text) and not _WEIGHTED.sub("", text).strip(" ,;\t"):
        found = [
            each[:3] if each[0] else (each[3], each[4] or each[6], each[5] or each[7])
            for each in _WEIGHTED.findall(text)
        ]
        return Entry(
            line,
            _name(vertex),
            [_name(each[0]) for each in found],
            [{key or "weight": value} for _, key, value in found],
        )
    parts = re.split(rf"[,;\t]|{_ARROW}", text)
    if len(parts) == 1 and spaces:
        parts = re.findall(r'"[^"]*"|\S+', text)
    names = [_name(part) for part in parts]
    while names and names[-1].lower() in _NOBODY:
        names.pop()
    return Entry(line, _name(vertex), [name for name in names if name])


def _marked_entries(file: File, text: str) -> Iterator[Entry | Row]:
    """A line that has no mark after its vertex comes back as a row."""
    marked = [found for line in file.lines if (found := _MARKED.fullmatch(line[:5000]))]
    commas = any(re.search("[,;]", each[3]) and re.search(r"\w \w", each[3]) for each in marked)
    spaces = not commas and not any(" " in _name(each[1]) for each in marked if each[3])
    for line, content in content_lines(text):
        found = _MARKED.fullmatch(uncommented(content))
        yield _entry(line, found[1], found[3], spaces) if found else Row(line, [content])


def _is_marked(file: File) -> bool:
    return 2 * sum(bool(_MARKED.fullmatch(line[:5000])) for line in file.lines) > len(file.lines)


def _has_header(file: File) -> bool:
    first = filled(file.top.head[0].cells) if file.top.head else []
    named = len(first) == 2 and bool(_HEADINGS.fullmatch(heading(first[1])))
    return named if file.options.header is None else file.options.header


def _table_entries(file: File, table: Table) -> Iterator[Entry]:
    header = _has_header(file)
    spaces = not any(" " in row.cells[0] for row in table.head[1:])
    for row in table.rows(header):
        if table.bracketed:  # a list of lists, where the place is the vertex
            yield Entry(row.line, str(row.line - 1), row.cells)
        elif not row.cells[0]:
            raise row.refuse("the first cell is empty, where a vertex belongs.")
        elif header and len(filled(row.cells)) == 2:
            yield _entry(row.line, row.cells[0], row.cells[1], spaces)
        else:
            yield Entry(row.line, row.cells[0], [cell for cell in row.cells[1:] if cell])


def _symmetric(entries: list[Entry]) -> bool:
    """Whether each neighbour that has a line lists the vertex back, as many do."""
    around = {each.vertex: set(each.neighbours) for each in entries}
    back = [u in around[v] and u != v for u, others in around.items() for v in others if v in around]
    listed = sum(len(each.neighbours) for each in entries)
    enough = len(back) == listed or len(entries) >= HEAD_ROWS - 1 or len(back) > 0.8 * listed > 8
    return len(around) == len(entries) and len(back) > 2 and enough and sum(back) > 0.85 * len(back)


def _fit(file: File) -> Fit:
    if has_headings(file):
        return NO
    if _is_marked(file):
        return _fit_marked(file)
    entries = list(_table_entries(file, replace(file.top, rest=iter(()))))
    neighbours, widths = (
        [v for each in entries for v in each.neighbours[:50]],
        {len(each.neighbours) for each in entries},
    )
    if not neighbours or any(map(is_fraction, neighbours)):
        return NO
    if file.options.header is None and _has_header(file):
        return SURE
    if STAMP.match(file.start) and not any(map(open_brackets, neighbours)):
        return SURE
    if widths == {1} or any(
        loose(name) or open_brackets(name) for each in entries for name in (each.vertex, *each.neighbours[:50])
    ):
        return NO
    if _symmetric(entries) or file.name.lower().endswith(".adjlist"):
        return SURE
    # Each vertex has a line, as in networkx, and the lines are of every length.
    heads = [each.vertex for each in entries]
    closed = (
        distinct(heads) and share_among(neighbours, heads) == 1 and all(distinct(each.neighbours) for each in entries)
    )
    return SURE if closed and len(widths) > 2 else POSSIBLE if naming_row(file.top) is None else NO


def _fit_marked(file: File) -> Fit:
    entries = [each for each in islice(_marked_entries(file, file.start), HEAD_ROWS) if isinstance(each, Entry)]
    marks = [found for line in file.lines if (found := _MARKED.fullmatch(line[:5000]))]
    heads, neighbours = [each.vertex for each in entries], [v for each in entries for v in each.neighbours[:50]]
    odd = [v for v in neighbours if is_fraction(v) or open_brackets(v) or re.search(r"^\([a-z]|[:=]|\s-+\s", v)]
    if not neighbours or 4 * len(odd) > len(entries) or any(re.search(r"\s[-–]\s|--", head) for head in heads):
        return NO
    numbered = all(re.fullmatch(r"e(dge)? ?\d+", head, re.IGNORECASE) for head in heads)
    if (numbered or (numeric(heads) and all("-" in v[1:] for v in neighbours))) and not share_among(neighbours, heads):
        return POSSIBLE
    if any(each[2] in ":=" for each in marks):
        # "GO:0001 x" is two names, and so is "a:b c", unless b and c have lines of their own.
        tight = all(re.search(r"\S:\S", each[0]) for each in marks if each[3])
        several = any(len(each.neighbours) > 1 for each in entries)
        # The colon of "Alien: Covenant,Scott" is within a cell.
        in_a_cell = all(re.fullmatch(r"[^,\t]*: [^,\t]*[,\t][^\s,][^,\t]*", each[0]) for each in marks)
        if in_a_cell or (tight and (several or any(":" in each[3] for each in marks))):
            return sure_if(distinct(heads) and share_among(neighbours, heads) > 0.3)
        return SURE
    # After an arrow or a dash, typed pairs come first, unless there are lists.
    if _symmetric(entries) and any(len(each.neighbours) > 1 for each in entries):
        return SURE
    later = [v for each in entries for v in each.neighbours[1:]]
    if not later or (numeric(later) and not numeric(heads)) or any(re.search(r"\w[-–—]+\w", v) for v in later):
        return NO
    if any(re.search(_ARROW, each[3]) for each in marks):
        chains = not any("," in each[3] for each in marks)
        lined = distinct(heads) and len(heads) > 2 and share_among(neighbours, heads) == 1
        return (
            Fit(Grade.FITS, "The arrows may be paths, or lead to each neighbour in turn.") if chains and lined else NO
        )
    if numeric(later) and all(len(each.neighbours) == 2 for each in entries):
        return Fit(Grade.FITS, "The last number may be a neighbour or a weight.") if distinct(heads) else NO
    return (
        SURE
        if any(re.search(r"[,{\[]", each[3]) for each in marks) or share_among(neighbours, heads) > 0.3
        else POSSIBLE
    )


def read_adjacency_list(file: File) -> Reading:
    marked, records = _is_marked(file), Records(file, ordered=True)
    if len(file.text) > 2 * MAX_EDGES:
        check_listed(_listed(file))
    entries = _marked_entries(file, file.text) if marked else _table_entries(file, file.table())
    first, title, heads = list[list[str]](), list[Row](), set[str]()
    for entry in entries:
        if isinstance(entry, Entry) and not first and not entry.neighbours and " " in entry.vertex and marked:
            entry = Row(entry.line, [entry.vertex])  # "My graph:"
        if isinstance(entry, Row):
            if first:
                raise entry.refuse(
                    f"{quoted(entry.cells[0])} is not a vertex and its neighbours, like the other lines."
                )
            title.append(entry)
            continue
        if len(first) < HEAD_ROWS:
            first.append([entry.vertex, *entry.neighbours[:MOST_COLUMNS]])
        records.draft.alone(entry.vertex)
        heads.add(entry.vertex)
        for at, other in enumerate(entry.neighbours):
            if marked and file.options.format is None and (open_brackets(other) or ": " in other):
                raise Row(entry.line, []).refuse(f"{quoted(other)} does not look like the name of a neighbour.")
            records.edge(entry.vertex, other, entry.values[at] if entry.values else {}, entry.line)
    if not first:
        raise InputError("No vertices or edges were found.")
    if (
        STAMP.match(file.start)
        and not file.options.format
        and not records.draft.sides
        and len(heads) < len(records.draft.numbers)
    ):
        lineless = next(name for name in records.draft.numbers if name not in heads)
        raise Question(
            f"networkx gives each vertex a line, but {quoted(lineless)} has none. The file may be cut short, "
            "or have names with spaces.",
            [Answer("as it is", "format", FORMAT.name)],
        )
    note_title(title, file.notes)
    records.draft.preview = Preview.of(first, dict.fromkeys(range(MOST_COLUMNS), "neighbour") | {0: "vertex"})
    return records.finish(mirrored=True)


def _listed(file: File) -> int:
    """A quick count, where every name is one word."""
    names = [word for line in file.lines for word in re.findall(r"[\w.]+", line[:5000])]
    if any(number(name) is None for name in names) and any(
        re.search(r"\w \w.*[,;\t]|[,;\t].*\w \w", line) for line in file.lines
    ):
        return 0
    if any("(" in line or line.count(":") > 1 for line in file.lines):
        return 0
    words = file.text.translate(str.maketrans(dict.fromkeys(",;:[]{}>=|", " "))).replace(" - ", " ")
    words = re.sub(r"(?m)^[#%].*", "", words) if "#" in words or "%" in words else words
    return len(words.split()) - count_content_lines(file.text)


FORMAT = Format(
    "adjacency-list",
    "an adjacency list",
    "`a: b c` or `a -> b, c`; with no mark, each neighbour has a line too",
    _fit,
    read_adjacency_list,
    takes=("header", "two_sided"),
)
