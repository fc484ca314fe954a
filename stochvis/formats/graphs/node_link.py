"""Node-link JSON, as networkx, D3, vis, Cytoscape and graphology write it, and plain lists of edges."""

from typing import Any

from stochvis.errors import InputError
from stochvis.formats.documents import identifier
from stochvis.formats.graphs.draft import Reading
from stochvis.formats.graphs.records import Records


def _flat(entry: Any) -> dict[str, Any]:
    nested = (entry.get(name) for name in ("data", "attributes", "position"))
    return {key.lower(): value for part in (entry, *nested) if isinstance(part, dict) for key, value in part.items()}


def read_node_link(document: Any, records: Records) -> Reading:
    if isinstance(document, list):
        document = {"edges": document}
    for wrapper in ("elements", "graph"):
        if isinstance(document.get(wrapper), dict) and "nodes" in document[wrapper]:
            document = document | document[wrapper]
    nodes, edges = document.get("nodes", []), document.get("links", document.get("edges"))
    if edges is None and "adjacency" in document:
        lists = zip(nodes, document["adjacency"], strict=True)
        edges = [{"source": node["id"], "target": each["id"]} | each for node, around in lists for each in around]
    if not isinstance(edges, list):
        raise InputError('The JSON is not a graph, a kidney pool or a scenario: it has no list of "links" or "edges".')
    records.draft.directed = document.get("directed") is True

    if isinstance(nodes, dict):
        nodes = [{"id": key} | value for key, value in nodes.items()]
    nodes = [_flat(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    # Without ids, edges name a vertex by its place in the list, or else by its name.
    by_place = bool(nodes) and not any("id" in node or "key" in node for node in nodes)
    keys = [str(place) if by_place else identifier(node.get("id", node.get("key"))) for place, node in enumerate(nodes)]
    for key, node in zip(keys, nodes, strict=True):
        records.vertex(key, node)
    known, named = (
        set(keys),
        {node["name"]: key for key, node in zip(keys, nodes, strict=True) if isinstance(node.get("name"), str)},
    )

    def end(value: Any, number: int) -> str:
        if isinstance(value, dict):  # D3 puts the whole vertex there once it has run
            value = value["index" if by_place else "id"]
        key = named.get(value) if by_place and isinstance(value, str) and value in named else identifier(value)
        if key is None or (nodes and key not in known):
            raise InputError(f"Edge {number:,} of the JSON ends at a vertex that is not in its list of nodes.")
        return key

    for number, edge in enumerate(edges, 1):
        if isinstance(edge, list):
            u, v, *more = edge
            attributes = more[0] if more and isinstance(more[0], dict) else {"weight": more[0] if more else None}
        else:
            attributes = _flat(edge)
            u, v = (
                attributes[other] if other in attributes else attributes[name]
                for name, other in (("source", "from"), ("target", "to"))
            )
        records.edge(end(u, number), end(v, number), attributes)
    return records.finish("node-link JSON")
