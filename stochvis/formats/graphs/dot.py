"""Graphviz's DOT. networkx reads it only through slow or native libraries, so the reader is ours."""

import html
import re
from itertools import pairwise, product

from stochvis.errors import InputError, quoted
from stochvis.formats.documents import MAX_DEPTH
from stochvis.formats.file import File
from stochvis.formats.format import starts_with
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records
from stochvis.formats.graphs.shared.tokens import Tokens
from stochvis.limits import MAX_EDGES, check_listed

_DOT = re.compile(
    r"//[^\n]*|^\s*#[^\n]*|/\*.*?(?:\*/|\Z)"
    r'|(?P<token>"(?>[^"\\]|\\.)*+"?|<(?>[^<>]|<[^<>]*+>)*+>|--|->|-?[\w.]+|\S)',
    re.DOTALL | re.MULTILINE,
)
fit = starts_with(r'(?>/\*(?s:.*?)\*/\s*)*+(strict\s+)?(di)?graph(\s+("[^"]*"|[\w.]+))?\s*\{')
_NO_LINKS = re.compile(r'=\s*"[^"]*"|//[^\n]*|#[^\n]*|/\*.*?(?:\*/|\Z)', re.DOTALL)


class _Dot:
    def __init__(self, text: str, records: Records) -> None:
        self.tokens, self.records = Tokens(_DOT, text, "DOT"), records

    def name(self) -> str:
        token = self.tokens.take()
        if token[0] == '"':
            text = token[1:-1].replace("\\\n", "").replace('\\"', '"')
            return text + self.name() if self.tokens.skip("+") else text
        if len(token) > 1 and token[0] == "<":
            return html.unescape(re.sub("<[^>]*>", "", token[1:-1])).strip()
        if not re.match(r"-?[\w.]", token):
            raise self.tokens.refuse(f"has {quoted(token)} where a name belongs")
        return token

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.tokens.skip("["):
            while not self.tokens.skip("]"):
                key = self.name()
                found[key] = self.name() if self.tokens.skip("=") else "true"
                self.tokens.skip(",", ";")
        return found

    def block(self, defaults: dict[str, str], depth: int) -> list[str]:
        """Statements up to the closing brace. Returns the vertices that they name."""
        tokens, named = self.tokens, dict[str, None]()
        if depth > MAX_DEPTH:
            raise tokens.refuse("is nested too deeply")
        while not tokens.skip("}"):
            if tokens.skip(";", ","):
                continue
            if tokens.peek().lower() in ("graph", "node", "edge"):
                kind, attributes = tokens.take().lower(), self.attributes()
                defaults = defaults | attributes if kind == "edge" else defaults
                continue
            ends = [self.operand(defaults, depth)]
            while tokens.skip("--", "->"):
                ends.append(self.operand(defaults, depth))
            attributes = self.attributes()
            named |= dict.fromkeys(vertex for end in ends for vertex in end)
            for left, right in pairwise(ends):
                check_listed(len(left) * len(right))
                own = defaults | attributes
                for u, v in product(left, right):
                    self.records.edge(u, v, own, mutual=own.get("dir") == "both")
            for vertex in ends[0] if len(ends) == 1 else []:
                position = dict(zip("xy", attributes.get("pos", "").rstrip("!").split(","), strict=False))
                label = re.sub(r"\\[nlr]", " ", attributes.get("label", "").replace("\\N", vertex)).strip()
                self.records.vertex(vertex, attributes | position | {"label": label}, repeatable=True)
        return list(named)

    def operand(self, defaults: dict[str, str], depth: int) -> list[str]:
        tokens = self.tokens
        if tokens.peek().lower() == "subgraph":
            tokens.take()
            if tokens.peek() != "{":
                self.name()
        if tokens.skip("{"):
            return self.block(defaults, depth + 1)
        vertex = self.name()
        if tokens.skip("="):  # a setting of the graph
            self.name()
            return []
        while tokens.skip(":"):  # a port
            self.name()
        self.records.vertex(vertex, {}, repeatable=True)
        return [vertex]


def _links(text: str) -> int:
    return text.count("--") + text.count("->")


def read_dot(file: File) -> Reading:
    if _links(file.text) > MAX_EDGES:
        check_listed(_links(_NO_LINKS.sub("", file.text)))
    records = Records(file)
    dot = _Dot(file.text, records)
    while (token := dot.tokens.take()) != "{":
        records.draft.directed |= token.lower() == "digraph"
    dot.block({}, 0)
    if dot.tokens.peek() not in ("", ";"):
        raise InputError("The DOT goes on after its graph has closed. It may hold a second graph, or a stray brace.")
    return records.finish(y_up=True)
