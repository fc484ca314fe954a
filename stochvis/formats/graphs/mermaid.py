"""Mermaid's flowcharts."""

import re
from itertools import product

from stochvis.errors import quoted
from stochvis.formats.file import File
from stochvis.formats.format import starts_with
from stochvis.formats.graphs.shared.attributes import attributes_in
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records
from stochvis.formats.tables.rows import Row
from stochvis.formats.text import lines_of
from stochvis.limits import check_listed

_OPENING = (
    r"(?:graph|flowchart)[ \t]+(?:TB|TD|BT|RL|LR)\b|flowchart[ \t]*$|graph(?=[ \t]*$(?!\s*[\[{])(?:\n.*-[->]|\Z))"
)
fit = starts_with(rf"(?m)(---\n(.*\n){{0,30}}?---\n)?({_OPENING})")
_SKIPPED = re.compile(
    rf"[\s;]+|%%.*|{_OPENING}|"
    r"(?:subgraph|style|classDef|class|click|linkStyle|direction|accTitle|accDescr)[ :]+[^-=&\s][^;]*|end\b"
)
_NODE = re.compile(
    r"""\s*(\w+(?:[-.]\w+)*)
    (?:(?:[\[({]+[/\\]?|>)\s*(?:"([^"]*)"|([^\[\](){}"]*?))\s*[/\\]?[\])}]+|@\{[^{}]*\})?(?::::\w+)?\s*""",
    re.VERBOSE,
)
_LINK = re.compile(
    r"""(?P<back><|[xo](?=[-=]))?
    (?:(?:--|==|-\.)\s+(?P<inside>.+?)\s*(?:-{2,}|={2,}|\.-+) | -{2,} | ={2,} | -\.+- | (?P<unseen>~{3,}))
    (?P<arrow>>|[xo])?\s*(?:\|(?P<after>[^|]*)\|)?""",
    re.VERBOSE,
)


def read_mermaid(file: File) -> Reading:
    check_listed(file.text.count("-->") + file.text.count(" --- "))
    records = Records(file)
    # The front matter goes, and its lines still count.
    text = re.sub(r"\A\s*---\n.*?\n---", lambda found: "\n" * found[0].count("\n"), file.text, flags=re.DOTALL)
    for line, content in enumerate(lines_of(text), 1):
        at, content = 0, " ".join(content.split())
        while at < len(content):
            skipped = _SKIPPED.match(content, at)
            at = skipped.end() if skipped else _chain(records, Row(line, [content]), at)
    return records.finish()


def _chain(records: Records, row: Row, at: int) -> int:
    """Reads "A & B --> C --- D", and gives the place where it ends."""
    left, at = _nodes(records, row, at)
    while link := _LINK.match(row.cells[0], at):
        right, at = _nodes(records, row, link.end())
        label = (link["inside"] or link["after"] or "").strip(' "')
        records.draft.directed |= bool(link["arrow"])
        check_listed(len(left) * len(right))
        for u, v in [] if link["unseen"] else product(left, right):
            mutual = bool(link["back"]) or not link["arrow"]
            records.edge(u, v, attributes_in(label) or {"label": label}, row.line, mutual)
        left = right
    if not re.match(r"$|;|%%", row.cells[0][at : at + 2]):
        raise row.refuse(f"the Mermaid has {quoted(row.cells[0][at:])} where a link belongs.")
    return at


def _nodes(records: Records, row: Row, at: int) -> tuple[list[str], int]:
    keys, text = [], row.cells[0]
    while node := _NODE.match(text, at):
        keys.append(node[1])
        records.vertex(node[1], {"label": node[2] or node[3]}, repeatable=True)
        if not text.startswith("&", node.end()):
            return keys, node.end()
        at = node.end() + 1
    raise row.refuse(f"the Mermaid has {quoted(text[at:])} where a node belongs.")
