"""Node-link documents, as networkx, D3, vis, Cytoscape and graphology write them, and plain lists of edges."""

from typing import Any

from stochvis.errors import InputError, quoted
from stochvis.formats.documents import identifier
from stochvis.formats.file import File
from stochvis.formats.foreign import ADVICE
from stochvis.formats.format import Format, sure_if
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Attributes, Records
from stochvis.formats.text import number
from stochvis.limits import check_listed

NODES, EDGES = ("nodes", "vertices", "V"), ("links", "edges", "arcs", "E")
_ENDS = [("from", "to"), ("source", "target"), ("src", "dst"), ("u", "v"), ("node1", "node2"), ("donor", "patient")]
_UNKNOWN = "The JSON is not a graph, a kidney pool or a scenario in a format that can be read"


def _flat(entry: Any) -> dict[str, Any]:
    nested = (entry.get(name) for name in ("data", "attributes", "position"))
    return {key.lower(): value for part in (entry, *nested) if isinstance(part, dict) for key, value in part.items()}


def _lists(document: Any) -> tuple[Any, Any, bool]:
    """The vertices, the edges, and whether it says that they are directed."""
    if isinstance(document, dict) and isinstance(document.get("elements"), list):
        document = document["elements"]
    if isinstance(document, list | tuple):
        if not any(isinstance(each, dict) and "data" in each for each in document[:10]):
            return [], document, False
        elements = [_flat(each) for each in document]  # Cytoscape's one list of both
        return (
            [each for each in elements if "source" not in each],
            [each for each in elements if "source" in each],
            False,
        )
    for wrapper in ("elements", "graph"):
        if isinstance(document.get(wrapper), dict) and "nodes" in document[wrapper]:
            document = document | document[wrapper]
    nodes, edges = (next((document[name] for name in names if name in document), None) for names in (NODES, EDGES))
    if edges is None and "adjacency" in document:
        lists = zip(nodes or [], document["adjacency"], strict=True)
        edges = [{"source": node["id"], "target": each["id"]} | each for node, around in lists for each in around]
    return nodes or [], edges, document.get("directed") is True


def _has_ends(edge: Any) -> bool:
    return not isinstance(edge, dict) or any(name in _flat(edge) for names in _ENDS for name in names)


def _edge(edge: Any, place: int) -> tuple[Any, Any, Attributes]:
    if isinstance(edge, dict):
        attributes = _flat(edge)
        u, v = next((names for names in _ENDS if names[0] in attributes), _ENDS[1])
        return attributes.pop(u), attributes.pop(v), attributes
    if not isinstance(edge, list | tuple) or len(edge) < 2:
        raise InputError(f"Edge {place:,} of the list, {quoted(edge)}, is not a pair of vertices.")
    u, v, *more = edge
    if more and isinstance(more[-1], dict):
        return u, v, more[-1]
    if any(each is not None and number(str(each)) is None for each in more):
        raise InputError(f"Edge {place:,} of the list, {quoted(edge)}, is more than two vertices and a number.")
    return u, v, {"weight": more[0]} if more else {}


def read_node_link(file: File) -> Reading:
    if file.document is None:
        raise InputError("The text is neither JSON nor a Python literal.")
    nodes, edges, directed = _lists(file.document)
    if not isinstance(edges, list | tuple):
        raise InputError(f'{_UNKNOWN}: it has no list of "links" or "edges". {ADVICE}')
    if edges and not any(map(_has_ends, edges[:100])):
        raise InputError(f'{_UNKNOWN}: its entries have no "source" and "target". {ADVICE}')
    check_listed(len(edges))
    records = Records(file, ordered=not isinstance(file.document, dict) or "directed" not in file.document)
    records.draft.directed = directed

    if isinstance(nodes, int):  # only their count
        nodes = []
    if isinstance(nodes, dict):
        nodes = [{"id": key} | value for key, value in nodes.items()]
    nodes = [_flat(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    listing = [_edge(edge, place) for place, edge in enumerate(edges, 1)]
    # Without ids, edges name a vertex by its place in the list, or else by its name. So did networkx 1, with ids.
    by_place = bool(nodes) and not any("id" in node or "key" in node for node in nodes)
    keys = [str(place) if by_place else identifier(node.get("id", node.get("key"))) for place, node in enumerate(nodes)]
    for key, node in zip(keys, nodes, strict=True):
        records.vertex(key, node)
    known = {key: key for key in keys}
    named = {node["name"]: key for key, node in zip(keys, nodes, strict=True) if isinstance(node.get("name"), str)}
    places = [end for u, v, _ in listing for end in (u, v)] if nodes and not by_place else []
    if all(type(end) is int and 0 <= end < len(keys) for end in places) and any(
        str(end) not in known for end in places
    ):
        known = {str(place): key for place, key in enumerate(keys)}
        file.notes.append("The edges name their ends by place in the list of nodes, from 0.")

    def end(value: Any, place: int) -> str:
        if isinstance(value, dict):  # D3 puts the whole vertex there once it has run
            value = value["index" if by_place else "id"]
        key = named[value] if by_place and isinstance(value, str) and value in named else identifier(value)
        if nodes and key not in known:
            raise InputError(f"Edge {place:,} ends at {quoted(key)}, a vertex that is not in its list of nodes.")
        return known.get(key, key)

    for place, (u, v, attributes) in enumerate(listing, 1):
        records.edge(end(u, place), end(v, place), attributes)
    return records.finish()


FORMAT = Format(
    "node-link",
    "node-link JSON",
    "JSON or Python with `edges` or `links`, or a list of pairs",
    lambda file: sure_if(file.document is not None),
    read_node_link,
)
