"""Edges followed by their attributes, as networkx writes them: on one line each, or under their first vertex."""

import csv
import re
from itertools import islice

from stochvis.errors import quoted
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, sure_if
from stochvis.formats.graphs.shared.attributes import SETTINGS, attributes_in
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records
from stochvis.formats.numbered import check_count
from stochvis.formats.tables.cells import open_brackets
from stochvis.formats.tables.headings import named_ends
from stochvis.formats.tables.rows import Row, tidy_cell
from stochvis.formats.text import content_lines, count_content_lines, is_whole, uncommented
from stochvis.limits import check_listed

# networkx starts its adjacency lists with the command and the time.
STAMP = re.compile(r"#.*\n# GMT ")

_TAIL = re.compile(rf'[\s,;|](\{{.*\}}|"\{{.*\}}"|[\[(]?{SETTINGS}[\])]?)$')
_NAME = re.compile(r'"[^"]*"|\((?:[^()]|\([^()]*\))*\)(?![^\s,;|])|[^\s,;|]+')


def _split(line: str) -> tuple[list[str], dict[str, object] | None]:
    """The names at the start of a line, and the attributes after them."""
    line, attributes = uncommented(line), None
    if ("{" in line or "=" in line) and (tail := _TAIL.search(line[:5000] if "{" not in line else line)):
        text = next(csv.reader([tail[1][:100_000]]))[0] if tail[1].startswith('"') else tail[1]
        if (attributes := attributes_in(text)) is not None:
            line = line[: tail.start()]
    names = _NAME.findall(line)
    if len(names) != 2 and (separator := next((each for each in "\t;,|" if each in line), None)):
        names = line.strip(separator + " ").split(separator)  # they may have spaces in them
    return [tidy_cell(name.strip().strip('"')) for name in names], attributes


def fit_edges(file: File) -> Fit:
    rows = [_split(line[:5000]) for line in file.lines]
    described = [names for names, attributes in rows if attributes is not None]
    # "a - b p=0.3" is a typed pair.
    typed = any(re.fullmatch(r"\W+", name) or open_brackets(name) for names in described for name in names)
    paired = 2 * sum(len(names) >= 2 for names in described) > len(described)
    if not paired or typed:
        return NO
    if rows[0][1] is not None:
        return SURE
    has_a_header = named_ends(Row(1, rows[0][0]), [Row(2, rows[1][0])])
    return sure_if(all(len(names) == 2 for names, _ in rows) and not has_a_header)


def read_edges(file: File) -> Reading:
    check_listed(count_content_lines(file.text))
    records = Records(file, ordered=True)
    for line, content in content_lines(file.text):
        names, attributes = _split(content)
        if len(names) != 2 or not all(names):
            raise Row(line, names).refuse(
                f"{quoted(content)} is not two vertices and attributes. Put a comma between names that have spaces."
            )
        records.edge(names[0], names[1], attributes or {}, line)
    return records.finish()


def _degree(line: str) -> tuple[str, int] | None:
    words = line.rsplit(None, 1)
    return (words[0], int(words[1])) if len(words) == 2 and is_whole(words[1]) else None


def fit_blocks(file: File) -> Fit:
    lines, neighbours = iter(file.lines), list[str]()
    for line in lines:
        if not (head := _degree(line)):
            return NO if not any(each.endswith("}") for each in neighbours) else SURE
        neighbours += islice(lines, head[1])
    if not neighbours or not all(each.endswith("}") or len(each.split()) == 1 for each in neighbours):
        return NO
    return sure_if(STAMP.match(file.start) or " {" in neighbours[0])


def read_blocks(file: File) -> Reading:
    check_listed(file.text.count("}\n"))
    records, lines = Records(file, ordered=True), content_lines(file.text)
    for line, content in lines:
        if not (head := _degree(content)):
            raise Row(line, []).refuse(f"expected a vertex and its number of neighbours, but found {quoted(content)}.")
        records.draft.alone(head[0])
        block = list(islice(lines, head[1]))
        check_count(head[1], len(block), f"neighbours of {quoted(head[0])}")
        for at, neighbour in block:
            name, brace, rest = neighbour.partition(" {")
            attributes = attributes_in("{" + rest) if brace else {}
            if attributes is None or (not brace and _degree(neighbour)):
                raise Row(at, []).refuse(f"expected a neighbour of {quoted(head[0])}, but found {quoted(neighbour)}.")
            records.edge(head[0], name, attributes, at)
    return records.finish(mirrored=True)
