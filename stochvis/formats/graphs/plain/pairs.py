"""Edges as people type them: (a, b), a-b, a -> b -> c, several to a line, and under "V =" and "E =" headings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice, pairwise
from typing import NamedTuple

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.format import NO, POSSIBLE, SURE, Fit, Format, Grade
from stochvis.formats.graphs.attributes import attributes_in
from stochvis.formats.graphs.draft import Reading
from stochvis.formats.graphs.records import Attributes, Records
from stochvis.formats.table import Row, column, tidy_cell
from stochvis.formats.tables.cells import distinct, fractions, numeric, open_brackets, times
from stochvis.formats.tables.header import note_title
from stochvis.formats.text import content_lines, count_content_lines, uncommented
from stochvis.limits import MAX_EDGES, MAX_VERTICES, check_listed
from stochvis.words import vertices

# A hyphen between two letters links them only on a line that has no clearer link.
_CLEAR = r"<[-=]{1,2}>|[-=—]{1,3}>|<-{1,2}|-{2,3}|[–—→←↔⟶⟷⇒]|(?<=\s)[-−](?![\d.])|-(?=\s)"
_QUOTED = r""""[^"]*"|'[^']*'(?!\w)"""
_NUMBER = r"-?(?:\d+(?:\.\d*|,\d+(?!\s*[-–—→<]))?|\.\d+)(?:[eE]-?\d+)?(?: ?%)?"
_KEY = r"\w+\s*=|(?:with\s+)?(?:p|prob|probability|w|weight|cost)\b\s*:?"
_END = r"(?=\s*(?:[,;\])}]|$)|\s+(?![\s\-–—→←↔<=]))"
_VALUE = re.compile(
    rf"\s*[,;]?\s*[:=]?\s*(?P<open>[(\[])?\s*(?P<key>{_KEY})?\s*(?P<number>{_NUMBER})\s*(?(open)[)\]]){_END}",
    re.IGNORECASE,
)
_ATTRIBUTES = re.compile(r"\s*,?\s*(\[[^\[\]]*\]|\{[^{}]*\}|\w+=\S+(?:\s+\w+=\S+)*$)")
_INNER = rf"\s*({_QUOTED}|\([^()]*\)|[^\s,;()\[\]{{}}<>⟨⟩](?:[^,;()\[\]{{}}<>⟨⟩]*[^\s,;()\[\]{{}}<>⟨⟩])?)\s*"
_THIRD = rf"(?:,\s*(?:({_KEY})?\s*({_NUMBER})|(\{{[^{{}}]*\}}))\s*)?"
_BRACKETED = re.compile(rf"[(\[{{<⟨]{_INNER}[,;]{_INNER}{_THIRD}[)\]}}>⟩]|[(\[{{]\s*(\w+) +(\w+)\s*[)\]}}]")
_MARKER = re.compile(r"(?:\d+[.)]|[-*•]|(?:e(?:dge)? ?)?\d+\s*[:=])\s+(?=[^\s\-–—→<])", re.IGNORECASE)
_SECTION = re.compile(
    r"(?:^|(?<=[\s,;]))(?:(vertices|nodes|V)|edges|arcs|links|E)(?:\(\w\))?\s*[:=](?!>)|^(?:(vertices|nodes)|edges)$",
    re.IGNORECASE,
)
_PREAMBLE = re.compile(r"\w+\s*=\s*\(\s*V\s*,\s*E\s*\)[\s,;:.]*(?:where|with)?|\w+\s*=\s*(?=[\[{(])|[\w.]+\((?=\[)")
_NUMBER_IN_NAME = re.compile(rf"[ :]\d+{_END}")
_SIMPLE = re.compile(r"(\w+)(?: ?--? ?| ?-> ?)(\w+)|\((\w+), ?(\w+)\)")


class _Syntax(NamedTuple):
    name: re.Pattern[str]
    link: re.Pattern[str]

    @classmethod
    def of(cls, link: str, spaces: bool) -> "_Syntax":
        word = rf"""(?:(?!{link})(?:[^\s,;:=()\[\]{{}}"]|[:=](?![\s>]|[\d.]+%?{_END})|\([^\W\d][\w ]*\)))++"""
        name = rf"{word}(?: (?!(?:{_KEY})?\s*{_NUMBER}{_END}|\w+=){word})*" if spaces else word
        return cls(re.compile(rf"{_QUOTED}|{name}"), re.compile(rf"\s*({link})\s*"))


_SPACED, _UNSPACED, _HYPHENS = _Syntax.of(_CLEAR, True), _Syntax.of(_CLEAR, False), _Syntax.of("[-−]", False)
_HAS_CLEAR, _HAS_SPACED = re.compile(_CLEAR), re.compile(rf"\s(?:{_CLEAR})\s")


class Item(NamedTuple):
    """A path of ``names`` with the ``links`` between them, or one vertex."""

    names: list[str]
    links: list[str]
    attributes: Attributes


def _name(text: str) -> str:
    return tidy_cell(text[1:-1] if len(text) > 1 and text[0] == text[-1] in "\"'" else text)


def _valued(key: str | None, number: str) -> Attributes:
    return {re.sub(r"^with\s+|\W", "", key) if key else "column 3": number}


def _items(text: str, numbered_names: bool = False) -> list[Item] | None:
    """None unless the whole text is paths, pairs and names. With ``numbered_names``, "Room 2" is one name."""
    bare = re.sub(_QUOTED, "q", text) if '"' in text else text
    syntax = _SPACED if _HAS_SPACED.search(bare) else _UNSPACED if _HAS_CLEAR.search(bare) else _HYPHENS
    items, at = list[Item](), 0
    while at < len(text):
        if (pair := _BRACKETED.match(text, at)) and not _holds_paths(pair):
            inner = attributes_in(pair[5]) if pair[5] else _valued(pair[3], pair[4]) if pair[4] else {}
            item = Item([_name(pair[1] or pair[6]), _name(pair[2] or pair[7])], [","], inner or {})
            at = pair.end()
            if syntax.link.match(text, at):  # the pair is a name, as in (0, 0) - (0, 1)
                return None
        elif text[at] in " \t,;()[]{}" or text[at:] == ".":
            at += 1
            continue
        elif path := _path(text, at, syntax, numbered_names):
            item, at = path
        else:
            return None
        if item.links:
            attributes, at = _after(text, at, item.links == [","])
            item = item._replace(attributes={**item.attributes, **attributes})
        items.append(item)
    return items


def _holds_paths(pair: re.Match[str]) -> bool:
    """As {a-b, b-c} and {(a, b), (b, c)} do. (Jean-Luc, Mary-Ann) is a pair."""
    names = [name for name in pair.group(1, 2) if name and name[0] not in "\"'"]
    if any(name[0] == "(" for name in names):
        return pair[0][0] != "("
    return any(map(_HAS_CLEAR.search, names)) or (pair[0][0] != "(" and sum("-" in name[1:] for name in names) == 2)


def _path(text: str, at: int, syntax: _Syntax, numbered_names: bool) -> tuple[Item, int] | None:
    item = Item([], [], {})
    while name := syntax.name.match(text, at):
        at = name.end()
        if syntax is _SPACED and numbered_names and (number := _NUMBER_IN_NAME.match(text, at)):
            at = number.end()
        item.names.append(_name(text[name.start() : at]))
        if not (link := syntax.link.match(text, at)):
            return item, at
        item.links.append(link[1])
        at = link.end()
    return None


def _after(text: str, at: int, paired: bool) -> tuple[Attributes, int]:
    """What follows an edge. After one that is ``paired`` in brackets, (0,3) is the next edge and no number."""
    if (written := _ATTRIBUTES.match(text, at)) and (attributes := attributes_in(written[1])) is not None:
        return attributes, written.end()
    if (value := _VALUE.match(text, at)) and not (value["open"] and "," in value["number"] and paired):
        return _valued(value["key"], value["number"]), value.end()
    return {}, at


def has_headings(file: File) -> bool:
    """ "E: a b" is no heading where other lines start alike, for then it is a vertex with its neighbours."""
    lines = [line[:2000] for line in file.lines]
    others = (
        line
        for line in lines
        if not (_SECTION.search(line) or (_PREAMBLE.match(line) and "(" in line) or _MARKER.match(line))
    )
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
        return cls(
            has_headings(file), any(re.search(rf"[^\W\d][ :]\d+\s+(?:{_CLEAR})\s", line[:500]) for line in file.lines)
        )

    def edges(self, line: str) -> list[Item] | None:
        """None for a line that is not all edges, or one vertex, or vertices under their heading."""
        if not self.listing_vertices and (simple := _SIMPLE.fullmatch(line)):
            link = "," if simple[3] else "->" if ">" in line else "-"
            return [Item([simple[1] or simple[3], simple[2] or simple[4]], [link], {})]
        line = uncommented(line)
        self.open_brackets += open_brackets(
            re.sub(_QUOTED, "", _MARKER.sub("", line, 1) if _MARKER.match(line) else line)
        )
        if (opening := _MARKER.match(line) or _PREAMBLE.match(line)) and not (self.headed and _SECTION.match(line)):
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
        items = _items(part.strip(), self.numbered_names)
        if items is None or all(item.links for item in items):
            return items
        if any(item.links for item in items) or re.search(r"[()\[\]{}]", part):
            return None
        if len(items) == 2 and ", " not in part.strip(" ,;").replace(", ", "", self.headed):
            return [Item([items[0].names[0], items[1].names[0]], [" "], {})]
        return items if len(items) == 1 and not self.headed else None


def _vertices(text: str) -> list[str]:
    text = text.strip(" \t,;.").strip("{}[]")
    text = text[1:-1] if re.fullmatch(r"\([^()]*\)", text) else text
    words = re.findall(rf"{_QUOTED}|\([^()]*\)|[^,;\s][^,;]*" if "," in text else rf"{_QUOTED}|\S+", text)
    return [_name(word.strip()) for word in words]


def _sample(line: str) -> str:
    return line if len(line) < 2000 else re.sub(r"(?<=[)\]}])[^)\]}]*$|[,;][^,;()\[\]{}]*$", "", line[:2000], count=1)


def _fit(file: File) -> Fit:
    if file.grid is not None:
        return NO
    reader = _Reader.of(file)
    lines = [reader.edges(_sample(line)) for line in file.lines]
    typed = [item for items in lines for item in items or () if item.links and (reader.headed or item.links != [" "])]
    while (
        len(lines) > 1
        and len(file.lines) - len(lines) < 5
        and not any(item.links not in ([], [" "]) for item in lines[0] or ())
    ):
        lines.pop(0)  # perhaps a title
    good = sum(items is not None and all(item.links != [" "] for item in items) for items in lines)
    if not typed or (2 * good < len(lines) and not reader.headed) or 4 * len(typed) < good - len(reader.declared) - 4:
        return NO
    if reader.headed:
        return SURE
    if sum(items is not None and any(item.links for item in items) for items in lines) * 2 < len(lines):
        return NO
    try:
        rows = file.top.head
    except InputError:
        return SURE
    return _against_names(rows, typed)


def _are_edges(cells: list[str]) -> bool:
    found = map(_items, cells)
    return 2 * sum(bool(items and len(items) == 1 and items[0].links) for items in found) > len(cells)


def _against_names(rows: list[Row], typed: list[Item]) -> Fit:
    """What parses as pairs may be a plain edge list with names such as HLA-A or (0, 1)."""
    firsts, seconds, thirds = (column(rows, at) for at in range(3))
    cells = [cell for row in rows for cell in row.cells]
    if len(rows) > 1 and all(cell.startswith("(") for cell in cells) and 3 * len(set(cells)) < 2 * len(cells):
        return POSSIBLE
    if not _are_edges(firsts) or len(seconds) < len(rows) or open_brackets(firsts[0]) or fractions(seconds):
        return SURE
    weighted = numeric(seconds)
    if (weighted and typed[0].links == [","]) or not (weighted or _are_edges(seconds)):
        return SURE
    if len(rows) == 1 and _are_edges(thirds):
        return SURE
    # The ends of edges come again on either side of the dash. The halves of names do not, but whole names do.
    lefts, rights = ({item.names[at] for item in typed} for at in (0, -1))
    chained = bool(lefts & rights) or all(len(name) == 1 and name.isalpha() for name in lefts | rights)
    if not chained or not distinct(firsts if weighted else firsts + seconds) or times(firsts):
        return POSSIBLE
    if _are_edges(thirds) or (weighted and not thirds):
        return SURE
    return Fit(Grade.FITS, f"{quoted(firsts[0])} may be an edge, or the name of a vertex.")


def read_pairs(file: File) -> Reading:
    if len(file.text) > 4 * MAX_EDGES:
        check_listed(_listed(file))
    reader, records, title = _Reader.of(file), Records(file, ordered=True), list[Row]()
    draft, alone = records.draft, list[str]()
    for line, content in islice(content_lines(file.text), bool(file.options.header), None):
        items = reader.edges(content)
        if not draft.numbers and not reader.declared and len(title) < 5 and _is_title(content, items, file, line):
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
    draft.check_loops()
    note_title(title, file.notes)
    _declare(records, reader.declared)
    if alone:
        file.notes.append(f"Read {vertices(len(alone))} without an edge, such as {quoted(alone[0])}.")
    return records.finish()


def _is_title(content: str, items: list[Item] | None, file: File, line: int) -> bool:
    if items is None:
        return not _HAS_CLEAR.search(content) and bool(re.match(r"<?[^\W\d]\w*(:|\s+\w)", content))
    set_apart = file.text[:5000].split("\n")[line : line + 1] == [""] or file.lines[-1].startswith("(")
    return set_apart and len(items) == 1 and items[0].links in ([], [" "])


def _declare(records: Records, declared: list[str]) -> None:
    if len(declared) == 1 and declared[0].isdecimal():  # "Vertices: 6" is a count
        return
    if records.draft.sides or not declared:
        return
    if any("..." in name or "…" in name for name in declared):
        raise InputError('The list of vertices has "…" in it. Write them all, or leave the list out.')
    if records.draft.numbers and not records.draft.numbers.keys() & set(declared):
        raise InputError(
            f"The edges have ends such as {quoted(next(iter(records.draft.numbers)))} that are not among the vertices."
        )
    for name in declared:
        records.vertex(name, {}, repeatable=True)


def _listed(file: File) -> int:
    """A quick count that is never too high, by the mark that the first line uses."""
    lines = count_content_lines(file.text)
    mark = next((mark for mark in ("->", " - ", "--", "(", "-") if mark in file.lines[-1]), None)
    marks = file.text.count(mark) if mark else 0
    return max(marks if lines < MAX_VERTICES else min(marks, lines), lines - MAX_VERTICES)


FORMAT = Format(
    "pairs",
    "typed pairs",
    "`a-b`, `a -> b -> c` or `(a, b)`, one or more to a line, also under `V =` and `E =`",
    _fit,
    read_pairs,
    takes=("header", "two_sided"),
)
