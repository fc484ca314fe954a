"""Node-link documents, as networkx, D3, vis, Cytoscape and graphology write them, and plain lists of edges."""

from typing import Any

from stochvis.cached import passing_cache
from stochvis.errors import InputError, quoted
from stochvis.formats.documents import identifier
from stochvis.formats.file import File
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Attributes, Records
from stochvis.formats.options import Doubt
from stochvis.formats.tables.headings import named_ends
from stochvis.formats.tables.rows import Row
from stochvis.formats.text import number
from stochvis.limits import check_listed

NODES, EDGES = ("nodes", "vertices", "v"), ("links", "edges", "arcs", "e")
_UNKNOWN = "The JSON is not a graph, a kidney pool or a scenario in a format that can be read"

Entry = dict[str, Any]
Edge = tuple[Any, Any, Attributes]


def _flat(entry: Entry, wrappers: tuple[str, ...] = ("data", "attributes", "position")) -> Entry:
    """``{"Data": {"Id": 1}}`` as ``{"id": 1}``."""
    own = {str(key).lower(): value for key, value in entry.items()}
    nested = [own[name] for name in wrappers if isinstance(own.get(name), dict)]
    return own | {str(key).lower(): value for part in nested for key, value in part.items()} if nested else own


def _sections(document: Any) -> Entry:
    """``[[1, 2]]``, Cytoscape's ``[{"data": …}]`` and ``{"graph": {"nodes": …}}``, each as ``{"edges": …}``."""
    if document is None:
        raise InputError("The text is neither JSON nor a Python literal.")
    if isinstance(document, dict):
        own, inner = _flat(document, ()), _flat(document, ("elements", "graph"))
        if not isinstance(document := own.get("elements"), list):
            return own if any(isinstance(own.get(name), list) for name in (*EDGES, "adjacency")) else inner
    if not any(isinstance(each, dict) and "data" in each for each in document[:10]):
        return {"edges": document}
    elements = [*map(_flat, document)]
    nodes = [each for each in elements if "source" not in each]
    return {"nodes": nodes, "edges": [each for each in elements if "source" in each]}


def _nodes(listing: Any) -> list[Entry]:
    """``["a"]``, ``[{"id": "a"}]`` or ``{"a": {…}}``. A number only counts them."""
    if isinstance(listing, dict):
        return [_flat({"id": key} | value) for key, value in listing.items()]
    entries = [] if isinstance(listing, int) else listing
    return [_flat(each) if isinstance(each, dict) else {"id": each} for each in entries]


def _edge(edge: Any, place: int) -> Edge:
    """``{"from": 1, "to": 2}`` or with any keys that head a table's ends, ``[1, 2, {…}]`` or ``[1, 2, 9]``."""
    if isinstance(edge, dict):
        own = _flat(edge)
        if not (ends := _ends(tuple(own))):
            raise Doubt(f'{_UNKNOWN}: entry {place:,} has no "source" and "target".')
        return own.pop(ends[0]), own.pop(ends[1]), own
    if not isinstance(edge, list | tuple) or len(edge) < 2:
        raise InputError(f"Edge {place:,} of the list, {quoted(edge)}, is not a pair of vertices.")
    u, v, *more = edge
    if more and isinstance(more[-1], dict):
        return u, v, more[-1]
    if any(each is not None and number(str(each)) is None for each in more):
        raise InputError(f"Edge {place:,} of the list, {quoted(edge)}, is more than two vertices and a number.")
    return u, v, {"weight": more[0]} if more else {}


@passing_cache(100)
def _ends(keys: tuple[str, ...]) -> tuple[str, str] | None:
    """``from`` and ``to`` come first, since ``source`` or ``donor`` beside them says something else."""
    found = [(keys[u], keys[v]) for u, v in named_ends(Row(0, [*keys]), [Row(0, ["0"] * len(keys))])]
    return next((ends for ends in [("from", "to"), ("source", "target"), *found] if {*ends} <= {*keys}), None)


def _vertices_by_end(nodes: list[Entry], keys: list[str], edges: list[Edge], notes: list[str]) -> dict[str, str]:
    """``"source": 0`` is an id. Where the ids do not fit, it is a place in the list, as networkx 1 wrote it."""
    known, ends = {key: key for key in keys}, [end for u, v, _ in edges for end in (u, v)] if nodes else []
    if all(type(end) is int and 0 <= end < len(keys) for end in ends) and any(str(end) not in known for end in ends):
        notes.append("The edges name their ends by place in the list of nodes, from 0.")
        return {str(place): key for place, key in enumerate(keys)}
    return known


def read_node_link(file: File) -> Reading:
    sections = _sections(file.document)
    listing, edges = (next((sections[name] for name in names if name in sections), None) for names in (NODES, EDGES))
    nodes = _nodes(listing or [])
    if edges is None and "adjacency" in sections:  # networkx's list for each node
        lists = zip(nodes, sections["adjacency"], strict=True)
        edges = [{"source": node["id"], "target": each["id"]} | each for node, around in lists for each in around]
    if not isinstance(edges, list | tuple):
        raise Doubt(f'{_UNKNOWN}: it has no list of "links" or "edges".')
    check_listed(len(edges))
    edges = [_edge(edge, place) for place, edge in enumerate(edges, 1)]
    records = Records(file, ordered="directed" not in sections)
    records.draft.directed = sections.get("directed") is True
    has_ids = any("id" in node or "key" in node for node in nodes)  # D3's nodes go by their place or their name
    keys = [identifier(node.get("id", node.get("key"))) if has_ids else str(at) for at, node in enumerate(nodes)]
    named = {} if has_ids else {node.get("name"): key for key, node in zip(keys, nodes, strict=True)}
    known = _vertices_by_end(nodes, keys, edges, file.notes)

    def vertex(end: Any, place: int) -> str:
        if isinstance(end, dict):  # D3 puts the whole node there once it has run
            end = _flat(end)["index" if named else "id"]
        key = named[end] if isinstance(end, str) and end in named else identifier(end)
        if nodes and key not in known:
            raise InputError(f"Edge {place:,} ends at {quoted(key)}, a vertex that is not in its list of nodes.")
        return known.get(key, key)

    for key, node in zip(keys, nodes, strict=True):
        records.vertex(key, node)
    for place, (u, v, attributes) in enumerate(edges, 1):
        records.edge(vertex(u, place), vertex(v, place), attributes)
    return records.finish()
