"""JSON, Python's literals, XML and YAML, parsed safely and with errors that name the line."""

import ast
import io
import json
import re
import textwrap
import warnings
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from stochvis.errors import InputError, PastLimit, quoted
from stochvis.limits import MAX_BYTES, MAX_EDGES
from stochvis.memory import BUDGET
from stochvis.names import name_of

MAX_DEPTH = 100
MAX_PYTHON = 1_000_000  # characters; the syntax tree takes several hundred bytes for each
MAX_COLLECTIONS = 2 * MAX_EDGES
# Aliases may make a YAML file this many times as long, or this many characters.
MAX_GROWTH, ANY_GROWTH = 10, 1_000_000


def _check_values(text: str) -> None:
    """Two characters make a list, so a text can take twenty times its size."""
    lists, objects = text.count("["), text.count("{")
    if lists + objects > MAX_COLLECTIONS:
        raise PastLimit(f"The file has more than {MAX_COLLECTIONS:,} lists and objects, which is the limit.")
    BUDGET.reserve(80 * lists + 200 * objects + 40 * text.count(","))


def parse_json(text: str) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        result = dict(pairs)
        if len(result) < len(pairs):
            repeated = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise InputError(f"The JSON has the key {quoted(repeated)} twice in one object.")
        return result

    _check_values(text)
    try:
        return json.loads(text, object_pairs_hook=without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"Line {error.lineno:,}: the JSON is damaged ({error.msg.lower()}).") from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError("The JSON is nested too deeply, or holds a number that is far too long.") from None


class _Plain(ast.NodeTransformer):
    """Leaves only literals: a bare name is its text, a set keeps its order, and np.array(x) or EdgeView(x) is x."""

    def visit_Name(self, node: ast.Name) -> ast.AST:
        return ast.Constant(node.id)

    def visit_Set(self, node: ast.Set) -> ast.AST:
        return self.generic_visit(ast.Tuple(node.elts))

    def visit_Call(self, node: ast.Call) -> ast.AST:
        if ast.unparse(node.func) == "defaultdict":
            return self.visit(node.args[-1]) if node.args else node
        if len(node.args) > 1:
            return node
        return self.visit(node.args[0]) if node.args else ast.Tuple([])

    def visit_Dict(self, node: ast.Dict) -> ast.AST:
        self.generic_visit(node)
        keys = Counter(ast.literal_eval(key) for key in node.keys if key)
        if repeated := [key for key, times in keys.items() if times > 1]:
            raise InputError(f"The dictionary has the key {quoted(repeated[0])} twice.")
        return node


def parse_python(text: str) -> Any:
    """Nothing is run. Several values give a list, several assignments a dictionary, and anything else None."""
    if len(text) > MAX_PYTHON:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            body = ast.parse(textwrap.dedent(text).strip()).body
        names, values = [], []
        for statement in body:
            if isinstance(statement, ast.Assign | ast.Expr):
                names += [ast.unparse(target) for target in getattr(statement, "targets", [])]
                values.append(ast.literal_eval(_Plain().visit(statement.value)))
            elif not isinstance(statement, ast.Import | ast.ImportFrom):
                return None
        if len(values) == 1:
            return values[0]
        return dict(zip(dict.fromkeys(names), values, strict=True)) if names else values
    except InputError:
        raise
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        return None


def xml_elements(text: str) -> Iterator[Element]:
    """Every element when it closes. Namespaces are dropped, and entities refused."""
    BUDGET.reserve(45 * text.count("<"))  # an element takes twice that, and most have two tags
    body = text.lstrip()
    # The text is decoded already, whatever its declaration says.
    body = re.sub(r"^<\?xml[^>]*>", "", body)
    skipped, depth = text[: len(text) - len(text.lstrip())].count("\n"), 0
    try:
        for event, element in iterparse(io.StringIO(body), ("start", "end")):
            depth += 1 if event == "start" else -1
            if depth > MAX_DEPTH:
                raise InputError("The XML is nested too deeply.")
            if event == "start":
                element.tag = element.tag.rpartition("}")[2]
            else:
                yield element
    except DefusedXmlException:
        raise InputError("The XML declares entities, which are not expanded. Save it without them.") from None
    except ParseError as error:
        line, flaw = error.position[0] + skipped, str(error).partition(":")[0]
        raise InputError(f"Line {line:,}: the XML is damaged ({flaw}).") from None


def parse_yaml(text: str) -> Any:
    """Every scalar stays a string, so that "01" and "1" stay apart.

    It is built from the C parser's events: PyYAML's own building is slow, and deep nesting overflows its stack.
    """
    import yaml

    _check_values(text)
    anchors: dict[str, Any] = {}
    open_lists: list[list[Any]] = [[]]
    open_anchors: list[tuple[str, int]] = []  # each with the length so far where it opened
    lengths: dict[str, int] = {}  # of each anchor's value, with the aliases in it written out
    length, longest = 0, max(ANY_GROWTH, min(MAX_BYTES, MAX_GROWTH * len(text)))
    try:
        for event in yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)):
            if isinstance(event, yaml.ScalarEvent):
                value = anchors[event.anchor] = event.value
                lengths[event.anchor] = 1 + len(value)
                length += lengths[event.anchor]
            elif isinstance(event, yaml.CollectionStartEvent):
                open_lists.append([])
                open_anchors.append((event.anchor, length))
                length += 1
                if len(open_anchors) > MAX_DEPTH:
                    raise InputError("The YAML is nested too deeply.")
                continue
            elif isinstance(event, yaml.CollectionEndEvent):
                value = open_lists.pop()
                if isinstance(event, yaml.MappingEndEvent):
                    value = dict(zip(value[::2], value[1::2], strict=True))
                anchor, start = open_anchors.pop()
                anchors[anchor], lengths[anchor] = value, length - start
            elif isinstance(event, yaml.AliasEvent):
                value = anchors[event.anchor]
                if (length := length + lengths[event.anchor]) > longest:
                    raise PastLimit("The YAML's aliases repeat too much of it. Save it without them.")
            else:
                continue
            open_lists[-1].append(value)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        raise InputError(f"{f'Line {mark.line + 1:,}: the' if mark else 'The'} YAML is damaged.") from None
    if len(open_lists[0]) != 1:
        raise InputError("The YAML does not hold exactly one document.")
    return open_lists[0][0]


@contextmanager
def shaped_like(what: str) -> Iterator[None]:
    """For code that walks a parsed document and trusts its shape."""
    try:
        yield
    except InputError:
        raise
    except KeyError as error:
        raise InputError(f"This {what} is damaged: {quoted(error.args[0])} is missing.") from None
    except (TypeError, ValueError, AttributeError, IndexError, OverflowError, RecursionError):
        raise InputError(f"This {what} is damaged: a value is not of the kind that belongs there.") from None


def identifier(value: object) -> str:
    """Ids come as numbers and as strings, and are compared as strings."""
    if value is None or isinstance(value, dict):
        raise TypeError(value)
    return name_of(value)
