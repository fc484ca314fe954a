"""JSON, XML and YAML, parsed safely and with errors that name the line."""

import io
import json
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from stochvis.errors import InputError, quoted

MAX_DEPTH = 100


def parse_json(text: str) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        result = dict(pairs)
        if len(result) < len(pairs):
            repeated = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise InputError(f"The JSON has the key {quoted(repeated)} twice in one object.")
        return result

    try:
        return json.loads(text, object_pairs_hook=without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"Line {error.lineno:,}: the JSON is damaged ({error.msg.lower()}).") from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError("The JSON is nested too deeply, or holds a number that is far too long.") from None


def xml_elements(text: str) -> Iterator[Element]:
    """The root when it opens, then every element when it closes. Namespaces are dropped, and entities refused."""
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
            if event == "end" or depth == 1:
                yield element
    except DefusedXmlException:
        raise InputError("The XML declares entities, which are not expanded. Save it without them.") from None
    except ParseError as error:
        raise InputError(
            f"Line {error.position[0] + skipped:,}: the XML is damaged ({str(error).split(':')[0]})."
        ) from None


def parse_yaml(text: str) -> Any:
    """Every scalar stays a string, so that "01" and "1" stay apart."""
    import yaml

    loader: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    try:
        depth = 0
        for event in yaml.parse(text, loader):  # the C loader would overflow its stack
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            if depth > MAX_DEPTH:
                raise InputError("The YAML is nested too deeply.")
        return yaml.load(text, loader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        raise InputError(f"{f'Line {mark.line + 1:,}: the' if mark else 'The'} YAML is damaged.") from None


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
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(tuple(value) if isinstance(value, list) else value)
