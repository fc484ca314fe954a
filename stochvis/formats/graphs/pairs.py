"""Edges as people type them: (a, b), a-b, a -> b -> c, several to a line, and under "V =" and "E =" headings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice, pairwise

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, Grade, sure_if
from stochvis.formats.graphs.shared.draft import Reading, check_loops
from stochvis.formats.graphs.shared.paths import LINK, Item, has_numbered_names, items_in
from stochvis.formats.graphs.shared.records import Records
from stochvis.formats.options import Answer, Doubt, Weight
from stochvis.formats.tables.cells import distinct, fractions, numeric, open_brackets, times
from stochvis.formats.tables.header import note_title
from stochvis.formats.tables.rows import QUOTED, Row, column, unquoted
from stochvis.formats.text import content_lines, count_content_lines, uncommented
from stochvis.limits import MAX_EDGES, MAX_VERTICES, check_listed
from stochvis.words import vertices

_MOST_TITLE = 5  # lines
_AS_IT_IS = [Answer("as typed pairs", {"format": "pairs"})]
_MARKER = re.compile(r"(?:\d+[.)]|[-*•]|(?:e(?:dge)? ?)?\d+\s*[:=])\s+(?=[^\s\-–—→<])", re.IGNORECASE)
_SECTION = re.compile(
    r"(?:^|(?<=[\s,;]))(?:(vertices|nodes|V)|edges|arcs|links|E)(?:\(\w\))?\s*[:=](?!>)|^(?:(vertices|nodes)|edges)$",
    re.IGNORECASE,
)
_PREAMBLE = re.compile(r"\w+\s*=\s*\(\s*V\s*,\s*E\s*\)[\s,;:.]*(?:where|with)?|\w+\s*=\s*(?=[\[{(])|[\w.]+\((?=\[)")
_SIMPLE = re.compile(r"(\w+)(?: ?--? ?| ?-> ?)(\w+)|\((\w+), ?(\w+)\)")


def has_headings(file: File) -> bool:
    """ "E: a b" is no heading where other lines start alike, for then it is a vertex with its neighbours."""
    lines = [line[:2000] for line in file.lines]
    unmarked = (line for line in lines if not (_SECTION.search(line) or _MARKER.match(line)))
    others = (line for line in unmarked if not (_PREAMBLE.match(line) and "(" in line))
    return any(map(_SECTION.search, lines)) and not any(re.match(r"\w+\s*[:=]\s*\S", line) for line in others)


@dataclass
class _Reader:
    """Line by line, since a heading holds for the lines under it."""

    headed: bool
    numbered_names: bool
    listing_vertices: bool = False
    open_brackets: int = 0
    declared: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, file: File) -> "_Reader":
        return cls(has_headings(file), any(has_numbered_names(line[:500]) for line in file.lines))

    def edges(self, line: str) -> list[Item] | None:
        """None for a line that is not all edges, or one vertex, or vertices under their heading."""
        if not self.listing_vertices and (simple := _SIMPLE.fullmatch(line)):
            link = "," if simple[3] else "->" if ">" in line else "-"
            return [Item([simple[1] or simple[3], simple[2] or simple[4]], [link], {})]
        line = uncommented(line)
        if (opening := _MARKER.match(line)) and not (self.headed and _SECTION.match(line)):
            line = line[opening.end() :]
        self.open_brackets += open_brackets(re.sub(QUOTED, "", line))
        if (opening := _PREAMBLE.match(line)) and not (self.headed and _SECTION.match(line)):
            line = line[opening.end() :]
        found = list[Item]()
        for part in self._parts(line):
            if self.listing_vertices:
                self.declared += _vertices(part)
            elif (items := self._edges(part)) is not None:
                found += items
            else:
                return None
        return found

    def _parts(self, line: str) -> Iterator[str]:
        at = 0
        for heading in _SECTION.finditer(line) if self.headed else ():
            yield line[at : heading.start()]
            self.listing_vertices, at = bool(heading[1] or heading[2]), heading.end()
        yield line[at:]

    def _edges(self, part: str) -> list[Item] | None:
        items = items_in(part.strip(), self.numbered_names)
        if items is None or all(item.links for item in items):
            return items
        if any(item.links for item in items) or re.search(r"[()\[\]{}]", part):
            return None
        if len(items) == 2 and (self.headed or ", " not in part):
            return [Item([items[0].names[0], items[1].names[0]], [" "], {})]
        return items if len(items) == 1 and not self.headed else None


def _vertices(text: str) -> list[str]:
    text = text.strip(" \t,;.").strip("{}[]")
    text = text[1:-1] if re.fullmatch(r"\([^()]*\)", text) else text
    words = re.findall(rf"{QUOTED}|\([^()]*\)|[^,;\s][^,;]*" if "," in text else rf"{QUOTED}|\S+", text)
    return [unquoted(word) for word in words]


def _sample(line: str) -> str:
    """The start of a long line, up to the end of an edge."""
    return line if len(line) < 2000 else re.sub(r"(?<=[)\]}])[^)\]}]*$|[,;][^,;()\[\]{}]*$", "", line[:2000], count=1)


def fit(file: File) -> Fit:
    if file.grid is not None:
        return NO
    reader = _Reader.of(file)
    lines = [reader.edges(_sample(line)) for line in file.lines]
    typed = [item for items in lines for item in items or () if item.links and (reader.headed or item.links != [" "])]
    if reader.headed or not typed:
        return sure_if(typed)
    linked = [any(item.links not in ([], [" "]) for item in items or ()) for items in lines]
    title = min(linked.index(True), _MOST_TITLE)
    if 2 * sum(linked) < len(lines) - title:
        return NO
    try:
        rows = file.top.head
    except InputError:
        return SURE
    return _against_names(rows, typed)


def _are_edges(cells: list[str]) -> bool:
    found = map(items_in, cells)
    return 2 * sum(bool(items and len(items) == 1 and items[0].links) for items in found) > len(cells)


def _against_names(rows: list[Row], typed: list[Item]) -> Fit:
    """What parses as pairs may be a plain edge list, whose names are like HLA-A or (0, 1)."""
    firsts, seconds, thirds = (column(rows, at) for at in range(3))
    if _are_points(rows) or (len(seconds) == len(rows) and times(firsts[-2:])):
        return NO
    if _is_no_table(rows, typed):
        return SURE
    weighted = numeric(seconds)
    if not _ends_come_again(typed) or not distinct(firsts if weighted else firsts + seconds):
        return NO
    if _are_edges(thirds) or (weighted and not thirds):  # a-b b-c c-d, or a-b 3
        return SURE
    if numeric(thirds) and not weighted:  # a-b b-c 3
        return NO
    return Fit(Grade.FITS, f"{quoted(firsts[0])} may be an edge, or the name of a vertex.")


def _are_points(rows: list[Row]) -> bool:
    """``(0, 0) (0, 1)`` over ``(0, 1) (1, 1)``: a vertex comes again, and an edge does not."""
    cells = [cell for row in rows for cell in row.cells]
    return len(rows) > 1 and all(cell.startswith("(") for cell in cells) and 3 * len(set(cells)) < 2 * len(cells)


def _is_no_table(rows: list[Row], typed: list[Item]) -> bool:
    """``a - b``, ``(a, b)`` or ``a-b 0.3``, whose first two cells could not be two names."""
    firsts, seconds, thirds = (column(rows, at) for at in range(3))
    if len(seconds) < len(rows) or not _are_edges(firsts) or open_brackets(firsts[0]) or fractions(seconds):
        return True
    second_is_no_name = typed[0].links == [","] if numeric(seconds) else not _are_edges(seconds)
    return second_is_no_name or (len(rows) == 1 and _are_edges(thirds))


def _ends_come_again(typed: list[Item]) -> bool:
    """``a-b b-c``, where b is on either side of the dash. The halves of names such as IL-2 keep to their side."""
    lefts, rights = ({item.names[at] for item in typed} for at in (0, -1))
    return bool(lefts & rights) or all(len(name) == 1 and name.isalpha() for name in lefts | rights)


def read_pairs(file: File) -> Reading:
    if len(file.text) > 4 * MAX_EDGES:
        check_listed(_listed(file))
    reader, records, title = _Reader.of(file), Records(file, ordered=True), list[Row]()
    draft, alone = records.draft, list[str]()
    for line, content in islice(content_lines(file.text), bool(file.options.header), None):
        items = reader.edges(content)
        is_at_the_top = not (draft.numbers or reader.declared) and len(title) < _MOST_TITLE
        if is_at_the_top and not (file.options.format or reader.headed) and _are_counts(content):
            raise Doubt(f"Line {line:,}, {quoted(content)}, is unlike the pairs below it.", _AS_IT_IS, Weight.RIVAL)
        if is_at_the_top and _is_title(content, items, file, line):
            title.append(Row(line, [content]))
            continue
        if items is None:
            raise Row(line, []).refuse(f"{quoted(content)} is not made of pairs such as a - b or (a, b).")
        for item in items:
            if not item.links:
                alone += item.names
                draft.alone(item.names[0])
            for (u, v), link in zip(pairwise(item.names), item.links, strict=True):
                forward, back = link[-1] in ">→⟶⇒↔⟷", link[0] in "<←↔⟷"
                draft.directed |= forward != back
                records.edge(*((v, u) if back else (u, v)), item.attributes, line, mutual=forward and back)
    if reader.open_brackets:
        raise InputError("The brackets do not match. The list may be cut short.")
    check_loops(file, draft.ends)
    note_title(title, file.notes)
    _declare(records, reader.declared)
    if alone:
        file.notes.append(f"Read {vertices(len(alone))} without an edge, such as {quoted(alone[0])}.")
    return records.finish()


def _are_counts(content: str) -> bool:
    """``9 12`` over ``1 - 2``, which would be an edge, or ``9``. But 0, 1 and a year count nothing."""
    return bool(re.fullmatch(r"[\d\s]+", content)) and content not in ("0", "1") and not times([content])


def _is_title(content: str, items: list[Item] | None, file: File, line: int) -> bool:
    if items is None:
        return not LINK.search(content) and bool(re.match(r"<?[^\W\d]\w*(:|\s+\w)", content))
    set_apart = file.text[:5000].split("\n")[line : line + 1] == [""] or file.lines[-1].startswith("(")
    return set_apart and len(items) == 1 and items[0].links in ([], [" "])


def _declare(records: Records, declared: list[str]) -> None:
    if len(declared) == 1 and declared[0].isdecimal():  # "Vertices: 6" is a count
        return
    if records.draft.sides or not declared:
        return
    if any("..." in name or "…" in name for name in declared):
        raise InputError('The list of vertices has "…" in it. Write them all, or leave the list out.')
    if (ends := records.draft.numbers.keys()) and ends.isdisjoint(declared):
        raise InputError(f"The edges have ends such as {quoted(next(iter(ends)))} that are not among the vertices.")
    for name in declared:
        records.vertex(name, {}, repeatable=True)


def _listed(file: File) -> int:
    """A quick count by the mark that the first lines use. Some lines may be lone vertices."""
    lines = count_content_lines(file.text)
    mark = next((mark for mark in ("->", " - ", "--", "(", "-") if mark in "".join(file.lines[-1:])), None)
    marks = file.text.count(mark) if mark else 0
    return max(marks if lines < MAX_VERTICES else min(marks, lines), lines - MAX_VERTICES)
