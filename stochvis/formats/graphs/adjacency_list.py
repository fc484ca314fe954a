"""A vertex on each line, followed by its neighbours."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from stochvis.errors import quoted
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, Grade, sure_if
from stochvis.formats.graphs.networkx_lists import STAMP
from stochvis.formats.graphs.pairs import has_headings
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.neighbours import ARROW, Marked, marked, neighbours_in
from stochvis.formats.graphs.shared.records import Records
from stochvis.formats.options import Answer, Question
from stochvis.formats.tables.cells import distinct, loose, numeric, open_brackets, share_among
from stochvis.formats.tables.header import note_title
from stochvis.formats.tables.layout import Layout
from stochvis.formats.tables.rows import HEAD_ROWS, Row, Table, filled, heading
from stochvis.formats.text import content_lines, count_content_lines, is_fraction, uncommented
from stochvis.limits import MAX_EDGES, check_listed

_HEADINGS = re.compile(r"(list)?(of)?(neighbou?rs|adjacent\w*|adj|adjacency\w*|friends|targets|connections)\w{0,2}")


class Entry(NamedTuple):
    line: int
    vertex: str
    neighbours: list[str]
    attributes: list[dict[str, object]] | None = None


def marks_in(file: File) -> list[Marked]:
    """Of the first lines, if most of them have a mark after their vertex."""
    marks = [found for line in file.lines if (found := marked(uncommented(line[:5000])))]
    return marks if 2 * len(marks) > len(file.lines) else []


def _spaces_part(marks: list[Marked]) -> bool:
    """Unless names have spaces in them."""
    with_commas = any(re.search("[,;]", each.rest) and re.search(r"\w \w", each.rest) for each in marks)
    return not with_commas and not any(" " in each.vertex for each in marks if each.rest)


def _marked_entries(file: File, marks: list[Marked]) -> Iterator[Entry]:
    spaces, title, begun = _spaces_part(marks), list[Row](), False
    for line, content in islice(content_lines(file.text), bool(file.options.header), None):
        found = marked(uncommented(content))
        if not begun and (not found or (not found.rest and " " in found.vertex and spaces)):
            title.append(Row(line, [content]))
            continue
        begun, entry = True, found and Entry(line, found.vertex, *neighbours_in(found.rest, spaces))
        if not entry or (not file.options.format and any(map(_is_odd, entry.neighbours))):
            raise Row(line, []).refuse(f"{quoted(content)} is not a vertex and its neighbours, like the other lines.")
        yield entry
    note_title(title, file.notes)


def _is_odd(name: str) -> bool:
    return not name.isalnum() and (open_brackets(name) != 0 or ": " in name)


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
            yield Entry(row.line, row.cells[0], *neighbours_in(row.cells[1], spaces))
        else:
            yield Entry(row.line, row.cells[0], [cell for cell in row.cells[1:] if cell])


class _Sample:
    """The first entries, and what they show."""

    def __init__(self, file: File, marks: list[Marked]) -> None:
        spaces = _spaces_part(marks)
        marked_entries = [Entry(0, each.vertex, *neighbours_in(each.rest, spaces)) for each in marks]
        self.entries = marked_entries or list(_table_entries(file, replace(file.top, rest=iter(()))))
        self.vertices = [each.vertex for each in self.entries]
        self.neighbours = [name for each in self.entries for name in each.neighbours[:50]]
        self.later = [name for each in self.entries for name in each.neighbours[1:50]]  # all but the first of each
        self.lengths = {len(each.neighbours) for each in self.entries}
        self.with_a_line = share_among(self.neighbours, self.vertices)
        self.reused = bool({each.neighbours[0] for each in self.entries if each.neighbours} & set(self.later))
        self.closed = distinct(self.vertices) and self.with_a_line == 1

    @property
    def symmetric(self) -> bool:
        """Whether nearly every neighbour has a line that lists the vertex back. A damaged line should not hide it."""
        around = {each.vertex: set(each.neighbours) for each in self.entries}
        back = [u in around[v] and u != v for u, others in around.items() for v in others if v in around]
        enough = self.with_a_line == 1 or len(around) >= HEAD_ROWS - 1 or (self.with_a_line > 0.8 and len(back) > 8)
        return distinct(self.vertices) and enough and len(back) > 2 and sum(back) > 0.85 * len(back)


def fit(file: File) -> Fit:
    marks = marks_in(file)
    if has_headings(file) or not (sample := _Sample(file, marks)).neighbours:
        return NO
    return _fit_marked(sample, marks) if marks else _fit_bare(sample, file)


def _fit_bare(sample: _Sample, file: File) -> Fit:
    """With no marks it is much like a damaged edge list, so it takes strong signs."""
    names = sample.vertices + sample.neighbours
    if any(map(is_fraction, sample.neighbours)) or any(map(open_brackets, names)):
        return NO
    if STAMP.match(file.start) or (file.options.header is None and _has_header(file)):
        return SURE
    ragged = len(sample.lengths) > 2 and all(distinct(each.neighbours) for each in sample.entries)
    shows = sample.symmetric or (sample.closed and ragged) or file.name.lower().endswith(".adjlist")
    return sure_if(shows and sample.lengths != {1} and not any(map(loose, names)))


def _fit_marked(sample: _Sample, marks: list[Marked]) -> Fit:
    odd = [v for v in sample.neighbours if is_fraction(v) or _is_odd(v) or re.search(r"^\([a-z]|[:=]|\s-+\s", v)]
    if 4 * len(odd) > len(marks) or any(re.search(r"\s[-–]\s|--", vertex) for vertex in sample.vertices):
        return NO
    if sample.later and sample.symmetric:
        return SURE
    if not sample.with_a_line and _numbers_edges(sample):
        return NO
    if all(each.tight and each.mark == ":" for each in marks) and (sample.later or sample.entries[-1].attributes):
        # "GO:1 x" is two names, and so is "a:b c", unless b and c come again.
        return sure_if(distinct(sample.vertices) and (sample.with_a_line > 0.3 or sample.reused))
    if _within_names(sample, marks):
        return Fit(Grade.FITS, f'The "{marks[-1].mark}" may be part of a name.') if distinct(sample.vertices) else NO
    if any(each.mark in ":=" for each in marks):
        return sure_if(distinct(sample.vertices) or not sample.later)
    return _fit_arrows(sample, marks)


def _numbers_edges(sample: _Sample) -> bool:
    """As "e1: a b" and "1: a-b" do."""
    if all(re.fullmatch(r"e(dge)? ?\d+", vertex, re.IGNORECASE) for vertex in sample.vertices):
        return True
    return numeric(sample.vertices) and all("-" in name[1:] for name in sample.neighbours)


def _within_names(sample: _Sample, marks: list[Marked]) -> bool:
    """ "Alien: Covenant,Scott" is an edge. Neighbours would come again, as vertices or in the other place."""
    two_cells = all(re.fullmatch(r"[^,;\t]+[,;\t][^\s,;][^,;\t]*", each.rest) for each in marks)
    two_after_a_dash = sample.lengths == {2} and marks[-1].mark in "-–"
    return (two_cells or two_after_a_dash) and not sample.with_a_line and not sample.reused


def _fit_arrows(sample: _Sample, marks: list[Marked]) -> Fit:
    """After an arrow or a dash, typed pairs come first, unless there are lists."""
    later, listed = sample.later, any(re.search(r"[,{\[]", each.rest) for each in marks)
    weights = numeric(later) and not numeric(sample.vertices)
    if not later or weights or any(re.search(r"\w[-–—]+\w", name) for name in later):
        return NO
    if any(re.search(ARROW, each.rest) for each in marks):
        linked = sample.closed and len(marks) > 2 and not listed
        return Fit(Grade.FITS, "The arrows may be paths, or lead to each neighbour in turn.") if linked else NO
    if numeric(later) and sample.lengths == {2}:
        return Fit(Grade.FITS, "The last number may be a neighbour or a weight.") if distinct(sample.vertices) else NO
    return sure_if(listed or sample.with_a_line > 0.3)


def read_adjacency_list(file: File) -> Reading:
    marks, records = marks_in(file), Records(file, ordered=True)
    if len(file.text) > 2 * MAX_EDGES:
        check_listed(_listed(file, marks))
    draft, first, with_a_line = records.draft, list[Row](), set[str]()
    names = file.top.head[0].cells if not marks and _has_header(file) else []
    file.layout = Layout(first, names, {0: "vertex"}, "neighbour", settled=not file.options.format)
    for entry in _marked_entries(file, marks) if marks else _table_entries(file, file.table()):
        if len(first) < HEAD_ROWS:
            first.append(Row(entry.line, [entry.vertex, *entry.neighbours]))
        draft.alone(entry.vertex)
        with_a_line.add(entry.vertex)
        for at, other in enumerate(entry.neighbours):
            records.edge(entry.vertex, other, entry.attributes[at] if entry.attributes else {}, entry.line)
    lineless = next((name for name in draft.numbers if name not in with_a_line), None)
    if lineless and STAMP.match(file.start) and not (file.options.format or draft.sides):
        raise Question(
            f"networkx gives each vertex a line, but {quoted(lineless)} has none. "
            "The file may be cut short, or have names with spaces.",
            [Answer("as it is", {"format": "adjacency-list"})],
        )
    return records.finish(mirrored=True)


def _listed(file: File, marks: list[Marked]) -> int:
    """A quick count by words, if the first lines all have equally many that are no neighbours."""

    def words(text: str) -> int:
        return len(text.replace(",", " ").replace(";", " ").split())

    pairs = zip(file.lines[:-1], _Sample(file, marks).entries, strict=False)
    others = {words(line) - len(entry.neighbours) for line, entry in pairs if entry.neighbours}
    if len(others) != 1:
        return 0
    return words(re.sub(r"\n[#%].*", "", "\n" + file.text)) - others.pop() * count_content_lines(file.text)
