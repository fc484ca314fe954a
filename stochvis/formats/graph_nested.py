"""GML and DOT. networkx refuses GML with repeated edges, and reads DOT only through slow or native libraries."""

import html
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from stochvis.errors import InputError, quoted
from stochvis.formats.documents import MAX_DEPTH
from stochvis.formats.draft import Reading
from stochvis.formats.records import Records


class Tokens:
    """The matches of a pattern's group "token", with one of lookahead. Its other matches are skipped."""

    def __init__(self, pattern: re.Pattern[str], text: str, format_name: str) -> None:
        self._text, self._format, self._at = text, format_name, 0
        self._matches: Iterator[re.Match[str]] = (match for match in pattern.finditer(text) if match["token"])
        self._ahead = next(self._matches, None)

    def peek(self) -> str:
        return self._ahead["token"] if self._ahead else ""

    def take(self) -> str:
        if not self._ahead:
            raise InputError(f"The {self._format} ends too soon: a bracket is still open.")
        token, self._at = self._ahead["token"], self._ahead.start()
        self._ahead = next(self._matches, None)
        return token

    def skip(self, *options: str) -> bool:
        return self.peek() in options and bool(self.take())

    def refuse(self, cause: str) -> InputError:
        line = self._text.count("\n", 0, self._at) + 1
        return InputError(f"Line {line:,}: the {self._format} {cause}.")


_GML = re.compile(r'#[^\n]*|(?P<token>"[^"]*"?|[\[\]]|[^\s\[\]"]+)')


def read_gml(text: str, records: Records) -> Reading:
    tokens = Tokens(_GML, text, "GML")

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
    return records.finish("GML")


_DOT = re.compile(
    r"//[^\n]*|^\s*#[^\n]*|/\*.*?(?:\*/|\Z)"
    r'|(?P<token>"(?:[^"\\]|\\.)*+"?|<(?:[^<>]|<[^<>]*+>)*+>|--|->|-?[\w.]+|\S)',
    re.DOTALL | re.MULTILINE,
)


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
                for u in left:
                    for v in right:
                        self.records.edge(u, v, defaults | attributes)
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


def read_dot(text: str, records: Records) -> Reading:
    dot = _Dot(text, records)
    while (token := dot.tokens.take()) != "{":
        records.draft.directed |= token.lower() == "digraph"
    dot.block({}, 0)
    if dot.tokens.peek() not in ("", ";"):
        raise InputError("The DOT goes on after its graph has closed. It may hold a second graph, or a stray brace.")
    return records.finish("DOT", y_up=True)
