"""Sets in brackets, with or without names: {a, b}, {b, c} or S1 = {a, b}, also as JSON and Python write them."""

import re
from typing import Any

from stochvis.errors import InputError, quoted
from stochvis.formats.documents import identifier
from stochvis.formats.file import File
from stochvis.formats.format import Fit, sure_if
from stochvis.formats.options import PROBABILITY_NAMES
from stochvis.formats.sets.draft import SetDraft, SetReading
from stochvis.formats.sets.set_list import own_probability
from stochvis.formats.tables.header import note_title
from stochvis.formats.tables.rows import QUOTED, Row, unquoted
from stochvis.formats.text import content_lines, is_fraction, uncommented

_LABEL = r"(?:(?P<label>\b\w++(?: \w++)?)\s*[=:]\s*|\d+[.)]\s+|[-*•]\s+)?"
_SET = re.compile(
    rf"""{_LABEL}(?:frozenset\()?[({{\[](?P<members>(?>{QUOTED}|\w\([^()]*\)|[^()\[\]{{}}])*+)[)}}\]]
    (?:\)?\s*[:,]?\s*(?P<p>p\s*=\s*[\d.]+(?:,\d+)?\s*%?|[\d.]+\s*%|0?\.\d+))?""",
    re.VERBOSE,
)
_BETWEEN = re.compile(r"[\s,;.)\]}]+|(?:\b\w++\s*=\s*)?[({\[]")
_LONG_NAME = re.compile(r"\w \w+[,;\t]|[,;\t] ?\w++ (?!p\s*=)\w")
_UNIVERSE = ("u", "universe", "v", "x", "elements", "ground set")
_LISTS = ("sets", "subsets", "hyperedges", "edges", "S", "F", "E")


def fit(file: File) -> Fit:
    in_brackets = [
        line for line in file.lines if not re.search(r"\w", _BETWEEN.sub("", _SET.sub("", uncommented(line[:1000]))))
    ]
    opened = bool(file.lines) and re.match(r"(\w+\s*=\s*)?[({\[]\s*[({\[]", file.bare)
    return sure_if(file.document is not None or opened or 2 * len(in_brackets) > len(file.lines))


def read_braces(file: File) -> SetReading:
    draft = SetDraft(file.notes)
    if file.document is not None:
        _add_document(draft, file.document)
        return draft.finish()
    found, title = list[tuple[int, str, list[str], str | None]](), list[Row]()
    long_names = any(_LONG_NAME.search(each["members"]) for line in file.lines for each in _SET.finditer(line[:1000]))
    for line, content in content_lines(file.text):
        at, content = 0, uncommented(content)
        while at < len(content):
            if each := _SET.match(content, at):
                members, p = _members(Row(line, [each["members"]]), each["p"], long_names)
                found.append((line, each["label"] or "", members, p))
            elif not (each := _BETWEEN.match(content, at)):
                if found or at or len(title) > 3:
                    raise Row(line, []).refuse(f"{quoted(content[at:])} is not a set in brackets, like the others.")
                title.append(Row(line, [content]))
                break
            at = each.end()
    note_title(title, file.notes)
    if len(found) > 1 and found[0][1].lower() in _UNIVERSE and all({*each[2]} <= {*found[0][2]} for each in found):
        file.notes.append(f"{quoted(found.pop(0)[1])} lists all the elements, so it was not taken as a set.")
    for line, name, members, p in found:
        draft.add(members, f"Line {line:,}", p, name)
    return draft.finish()


def _members(row: Row, p: str | None, long_names: bool) -> tuple[list[str], str | None]:
    text = row.cells[0]
    spaced = not long_names and not re.search("[,;\t]", re.sub(QUOTED, "", text))
    cells = [*map(unquoted, re.findall(rf"{QUOTED}|\S+" if spaced else rf"{QUOTED}|[^,;\s][^,;\t]*", text))]
    if p:
        return cells, re.sub(r"^p\s*=", "", p)
    return own_probability(Row(row.line, cells), spaced)


def _add_document(draft: SetDraft, document: Any) -> None:
    if isinstance(document, dict) and document.keys() & {"nodes", "links", "data", "donors"}:
        raise InputError("This file holds a graph or a kidney pool, not sets.")
    if isinstance(document, dict):
        inner = (document[name] for name in _LISTS if name in document)
        document = next(filter(_lists_sets, inner), document)
    for name, each in document.items() if isinstance(document, dict) else enumerate(document, 1):
        p, own = None, str(name) if isinstance(document, dict) and not isinstance(name, tuple) else ""
        if isinstance(name, tuple) and not isinstance(each, list | tuple):  # as in {(a, b): 0.9}
            each = (each if isinstance(each, dict) else {"p": each}) | {"members": name}
        if isinstance(each, dict):
            p = next((each[key] for key in PROBABILITY_NAMES if key in each), None)
            own = own or next((str(each[key]) for key in ("name", "id") if each.get(key) is not None), "")
            lists = [value for value in each.values() if isinstance(value, list | tuple)]
            each = lists[0] if len(lists) == 1 else None
        if not isinstance(each, list | tuple):
            raise InputError(f"The set {quoted(name)} is not a list of elements.")
        if None in each:
            raise InputError(f"The set {quoted(name)} has an element with no name.")
        members = [*map(identifier, each)]
        if p is None and members and is_fraction(members[-1]):
            raise InputError(
                f"The set {quoted(name)} ends with {members[-1]}, which may be a probability. Write p={members[-1]}."
            )
        draft.add(members, f"The set {quoted(name)}", p, own)


def _lists_sets(collection: Any) -> bool:
    entries = collection.items() if isinstance(collection, dict) else enumerate(collection)
    return all(isinstance(key, tuple) or isinstance(each, list | tuple | dict) for key, each in entries)
