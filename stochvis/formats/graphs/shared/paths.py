"""Paths such as a - b -> c and pairs such as (a, b), with any value after them."""

import re
from typing import NamedTuple

from stochvis.formats.graphs.shared.attributes import attributes_in
from stochvis.formats.graphs.shared.records import Attributes
from stochvis.formats.tables.rows import QUOTED, unquoted

# A hyphen between two letters links them only on a line that has no clearer link.
_CLEAR = r"<[-=]{1,2}>|[-=—]{1,3}>|<-{1,2}|-{2,3}|[–—→←↔⟶⟷⇒]|(?<=\s)[-−](?![\d.])|-(?=\s)"
_NUMBER = r"-?(?:\d+(?:\.\d*|,\d+(?!\s*[-–—→<]))?|\.\d+)(?:[eE]-?\d+)?(?: ?%)?"
_KEY = r"\w+\s*=|(?:with\s+)?(?:p|prob|probability|w|weight|cost)\b\s*:?"
# A number ends here, unless a link follows and makes it a name.
_END = r"(?=\s*(?:[,;\])}]|$)|\s+(?![\s\-–—→←↔<=]))"
# What may follow an edge: 0.3, (30%), ", p=0.3" or "weight 2".
_VALUE = re.compile(
    rf"\s*[,;]?\s*[:=]?\s*(?P<open>[(\[])?\s*(?P<key>{_KEY})?\s*(?P<number>{_NUMBER})\s*(?(open)[)\]]){_END}",
    re.IGNORECASE,
)
_ATTRIBUTES = re.compile(r"\s*,?\s*(\[[^\[\]]*\]|\{[^{}]*\}|\w+=\S+(?:\s+\w+=\S+)*$)")
# Within brackets: a name, and a value after the second.
_INNER = rf"\s*({QUOTED}|\([^()]*\)|[^\s,;()\[\]{{}}<>⟨⟩](?:[^,;()\[\]{{}}<>⟨⟩]*[^\s,;()\[\]{{}}<>⟨⟩])?)\s*"
_THIRD = rf"(?:,\s*(?:({_KEY})?\s*({_NUMBER})|(\{{[^{{}}]*\}}))\s*)?"
_BRACKETED = re.compile(rf"[(\[{{<⟨]{_INNER}[,;]{_INNER}{_THIRD}[)\]}}>⟩]|[(\[{{]\s*(\w+) +(\w+)\s*[)\]}}]")
_NUMBER_IN_NAME = re.compile(rf"[ :]\d+{_END}")


class _Syntax(NamedTuple):
    name: re.Pattern[str]
    link: re.Pattern[str]

    @classmethod
    def of(cls, link: str, spaces: bool) -> "_Syntax":
        # A colon, an equals sign or brackets may be within a word, as in GO:1 and f(x), but not before a value.
        word = rf"""(?>(?!{link})(?:[^\s,;:=()\[\]{{}}"]|[:=](?![\s>]|[\d.]+%?{_END})|\([^\W\d][\w ]*\)))++"""
        name = rf"{word}(?: (?!(?:{_KEY})?\s*{_NUMBER}{_END}|\w+=){word})*" if spaces else word
        return cls(re.compile(rf"{QUOTED}|{name}"), re.compile(rf"\s*({link})\s*"))


_SPACED, _UNSPACED, _HYPHENS = _Syntax.of(_CLEAR, True), _Syntax.of(_CLEAR, False), _Syntax.of("[-−]", False)
LINK, _HAS_SPACED = re.compile(_CLEAR), re.compile(rf"\s(?:{_CLEAR})\s")


class Item(NamedTuple):
    """A path of ``names`` with the ``links`` between them, or one vertex."""

    names: list[str]
    links: list[str]  # "," within brackets, and " " for two bare names
    attributes: Attributes


def _valued(key: str | None, number: str) -> Attributes:
    return {re.sub(r"^with\s+|\W", "", key) if key else "column 3": number}


def items_in(text: str, numbered_names: bool = False) -> list[Item] | None:
    """None unless the whole text is paths, pairs and names. With ``numbered_names``, "Room 2" is one name.

    >>> items_in("a-b-c 0.3, (c, d)")[0]
    Item(names=['a', 'b', 'c'], links=['-', '-'], attributes={'column 3': '0.3'})
    """
    bare = re.sub(QUOTED, "q", text) if '"' in text else text
    syntax = _SPACED if _HAS_SPACED.search(bare) else _UNSPACED if LINK.search(bare) else _HYPHENS
    items, at = list[Item](), 0
    while at < len(text):
        if (pair := _BRACKETED.match(text, at)) and not _holds_paths(pair):
            inner = attributes_in(pair[5]) if pair[5] else _valued(pair[3], pair[4]) if pair[4] else {}
            item = Item([unquoted(pair[1] or pair[6]), unquoted(pair[2] or pair[7])], [","], inner or {})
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
    return any(map(LINK.search, names)) or (pair[0][0] != "(" and sum("-" in name[1:] for name in names) == 2)


def _path(text: str, at: int, syntax: _Syntax, numbered_names: bool) -> tuple[Item, int] | None:
    item = Item([], [], {})
    while name := syntax.name.match(text, at):
        at = name.end()
        if syntax is _SPACED and numbered_names and (number := _NUMBER_IN_NAME.match(text, at)):
            at = number.end()
        item.names.append(unquoted(text[name.start() : at]))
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


def has_numbered_names(line: str) -> bool:
    """Whether a number stands before a link, where it can be no value."""
    return bool(re.search(rf"[^\W\d][ :]\d+\s+(?:{_CLEAR})\s", line))
