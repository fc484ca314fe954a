"""A dictionary, in JSON or Python, from each vertex to its neighbours, or from each pair to its attributes."""

import re
from itertools import islice
from typing import Any

from stochvis.errors import InputError
from stochvis.formats.documents import identifier
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, sure_if
from stochvis.formats.graphs.node_link import EDGES, NODES, read_node_link
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Attributes, Records
from stochvis.formats.tables.headings import named_ends
from stochvis.formats.tables.rows import Row, heading
from stochvis.formats.text import is_whole, number
from stochvis.limits import check_listed

_OTHER_KEYS = {*NODES[:2], *EDGES[:3], "elements", "graph", "adjacency", "incidences", "columns"}
_SECTION = re.compile(
    r"\w*(meta(data)?|nodes|vertices|edges|links|relations(hips)?|connections|attributes|properties)\w*"
    r"|\w+(data|dict|list|info)|data|header|config|settings|(student|project|worker|job|resident|hospital|pair)s|(wo)?men"
)


def _of_pairs(document: dict[Any, Any]) -> bool:
    """As {(u, v): 0.3}. Vertices may be tuples too, but then their neighbours are."""
    return all(isinstance(key, tuple) and len(key) == 2 for key in document) and not any(
        isinstance(value, list | tuple) or (isinstance(value, dict) and any(isinstance(key, tuple) for key in value))
        for value in document.values()
    )


def fit(file: File) -> Fit:
    document = file.document
    if not isinstance(document, dict) or not document or document.keys() & _OTHER_KEYS or set(document) == {"V", "E"}:
        return NO
    if _of_pairs(document):
        return SURE
    lists_neighbours = all(isinstance(each, list | tuple | dict) for each in document.values())
    return sure_if(lists_neighbours and not _are_sections(document))


def _are_sections(document: dict[Any, Any]) -> bool:
    """Whether the keys head the parts of some other format. Vertices would list one another, or all list alike."""
    if len(document) > 20 or _are_columns(document) or _list_one_another(document):
        return False
    shapes = {_shape(around) for around in document.values() if around}
    named_so = any(_SECTION.fullmatch(heading(str(key))) for key in document)
    return named_so or len(shapes) > 1 or not shapes <= {"names", "weighted", "attributes"}


def _list_one_another(document: dict[Any, Any]) -> bool:
    keys = [*document, *(int(key) for key in document if isinstance(key, str) and is_whole(key))]
    return any(each in keys or _first(each) in keys for around in document.values() for each in islice(around, 200))


def _first(neighbour: Any) -> Any:
    """Without its weight."""
    return neighbour[0] if isinstance(neighbour, list | tuple) and neighbour else neighbour


def _shape(around: Any) -> str:
    if isinstance(around, dict):
        values = islice(around.values(), 200)
        has_text = any(isinstance(each, list) or (isinstance(each, str) and number(each) is None) for each in values)
        return "fields" if has_text else "attributes"
    first = around[0]
    if not isinstance(first, list | tuple):
        return "records" if isinstance(first, dict) else "names"
    return "weighted" if len(first) == 2 and isinstance(first[1], int | float | dict) else "pairs"


def _attributes(value: Any) -> Attributes:
    return {str(name): each for name, each in value.items()} if isinstance(value, dict) else {"weight": value}


def read_dictionary(file: File) -> Reading:
    document, records = file.document, Records(file, ordered=True)
    if not isinstance(document, dict):
        raise InputError("The text is not a dictionary in JSON or Python.")
    if _of_pairs(document):
        for (u, v), value in document.items():
            records.edge(identifier(u), identifier(v), _attributes(value))
        return records.finish()
    check_listed(sum(map(len, document.values())))
    if len(document) < 10 and _are_columns(document):
        rows = zip(*(each.values() if isinstance(each, dict) else each for each in document.values()), strict=True)
        file.document = [dict(zip(document, row, strict=True)) for row in rows]
        return read_node_link(file)
    tuples = any(isinstance(key, tuple) for key in document)
    # A data frame writes a matrix with its zeros, each column with the same keys.
    full = len({tuple(each) if isinstance(each, dict) else key for key, each in document.items()}) == 1
    for key in document:
        records.draft.alone(identifier(key))
    for key, around in document.items():
        for each in around.items() if isinstance(around, dict) else around:
            weighted = isinstance(each, list | tuple) and (isinstance(around, dict) or not tuples)
            other, value = each if weighted else (each, None)
            if not (weighted and (full or other == key) and value in (0, None)):
                records.edge(identifier(key), identifier(other), _attributes(value))
    neighbours = records.draft.ends[:, 1]
    if len(neighbours) and neighbours.min() >= len(document):  # no key is a neighbour, so they may be something else
        file.notes.append("Each key was read as a vertex, and what it holds as its neighbours.")
    return records.finish(mirrored=True)


def _are_columns(document: dict[Any, Any]) -> bool:
    """Whether the keys are those of a data frame: named as ends, of one length, and none of them a vertex."""
    keys, first = [*map(identifier, document)], [str(next(iter(each), "")) for each in document.values()]
    if len(set(map(len, document.values()))) > 1 or any(key in each for each in document.values() for key in keys):
        return False
    return any(len(keys[u]) > 1 for u, _ in named_ends(Row(0, keys), [Row(0, first)]))
