"""GML. networkx refuses a file with repeated edges, so the reader is ours."""

import html
import re
from typing import Any

from stochvis.errors import InputError
from stochvis.formats.documents import MAX_DEPTH
from stochvis.formats.file import File
from stochvis.formats.format import starts_with
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records
from stochvis.formats.graphs.shared.tokens import Tokens
from stochvis.limits import check_listed

fit = starts_with(r'(\w+\s+("[^"]*"|[\w.]+)\s+){0,8}graph\s*\[')
_GML = re.compile(r'#[^\n]*|(?P<token>"[^"]*"?|[\[\]]|[^\s\[\]"]+)')


def read_gml(file: File) -> Reading:
    check_listed(file.text.count("edge [") + file.text.count("edge["))
    records, tokens = Records(file), Tokens(_GML, file.text, "GML")

    def value(depth: int) -> Any:
        token = tokens.take()
        if token == "]" or depth > MAX_DEPTH:
            raise tokens.refuse("has a key without a value" if token == "]" else "is nested too deeply")
        if token != "[":
            return html.unescape(token.strip('"'))
        block = {}
        while not tokens.skip("]"):
            key = tokens.take().lower()
            block[key] = value(depth + 1)
        return block

    while tokens.take().lower() != "graph":
        value(0)
    tokens.take()
    while not tokens.skip("]"):
        key, entry = tokens.take().lower(), value(0)
        needed = {"node": ["id"], "edge": ["source", "target"]}.get(key, [])
        if not all(isinstance(entry, dict) and isinstance(entry.get(name), str) for name in needed):
            raise tokens.refuse(f"has {'a node' if key == 'node' else 'an edge'} without its {' or '.join(needed)}")
        if key == "node":
            records.vertex(entry["id"], entry.get("graphics", {}) | entry)
        elif key == "edge":
            records.edge(entry["source"], entry["target"], entry)
        records.draft.directed |= (key, entry) == ("directed", "1")
    if tokens.peek().lower() == "graph":
        raise InputError("The GML holds more than one graph. Save the one you want on its own.")
    if tokens.peek().lower() in ("node", "edge", "]"):
        raise tokens.refuse("closes its graph here, and then goes on")
    return records.finish()
