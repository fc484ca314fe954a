"""A vertex, a mark such as ":" or "->", and its neighbours."""

import re
from typing import NamedTuple

from stochvis.formats.tables.rows import unquoted

ARROW = r"--?>|→|=>"

_MARKED = re.compile(
    rf"""(?:[-*•]\s+)?                                             # a bullet
    (?:(?:vertex|node)\s+(?=\w) | (?:N|adj\w*)[\[(](?=\w+[\])]))?  # as in "Vertex 1" or "N(1)"
    (?P<vertex>"[^"]*" | '[^']*' | [^,;:=(){{}}\[\]\t]+?) [\])]? \s*
    (?P<mark>:(?!//) | {ARROW} | =(?=\s*[\[{{]) | \s[-–|](?=\s)) \s*
    (?P<rest>.*)""",
    re.IGNORECASE | re.VERBOSE,
)
_VALUE = r"\s*(?:(\w+)\s*=\s*)?([\d.]+%?)\s*"
# (b, 3), b(3) and b:3. Each gives a name, any key, and the number.
_WEIGHTED = [
    re.compile(rf"\(\s*([^(),]+),{_VALUE}\)"),
    re.compile(rf"([^\s(),;:][^(),;:]{{0,99}}?)\s*\({_VALUE}\)"),
    re.compile(rf"([^\s(),;:][^(),;:]{{0,99}}?)\s*:{_VALUE}"),
]
_NOBODY = ("", "-", "∅", "none", "null", "nil", "/")


class Marked(NamedTuple):
    vertex: str
    mark: str
    rest: str
    tight: bool  # no space follows the mark


def marked(line: str) -> Marked | None:
    """
    >>> marked("Vertex 1 -> 2, 3")
    Marked(vertex='1', mark='->', rest='2, 3', tight=False)
    """
    if not (found := _MARKED.fullmatch(line)):
        return None
    tight = found.end("mark") == found.start("rest")
    return Marked(unquoted(found["vertex"]), found["mark"].strip(), found["rest"], tight)


def neighbours_in(text: str, spaces: bool) -> tuple[list[str], list[dict[str, object]] | None]:
    """Their names and any attributes. With ``spaces``, those part them where there are no commas.

    >>> neighbours_in("[b c]", True), neighbours_in("b(p=0.3)", True)
    ((['b', 'c'], None), (['b'], [{'p': '0.3'}]))
    """
    text = text.strip().rstrip(",;")
    if text[:1] + text[-1:] in ("[]", "{}"):
        text = text[1:-1]
    for pattern in _WEIGHTED if "(" in text or ":" in text else ():
        if not pattern.sub("", text).strip(" ,;\t"):
            found = pattern.findall(text)
            return [unquoted(each[0]) for each in found], [{key or "weight": x} for _, key, x in found]
    if re.fullmatch(r"\([^()]*\)", text):
        text = text[1:-1]
    parts = re.split(rf"[,;\t]|{ARROW}", text)
    if len(parts) == 1 and spaces:
        parts = re.findall(r'"[^"]*"|\S+', text)
    names = [unquoted(part) for part in parts]
    while names and names[-1].lower() in _NOBODY:
        names.pop()
    return [name for name in names if name], None
