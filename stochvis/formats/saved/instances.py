"""Graphs, set systems and pools as JSON, for scenario files and for what the browser keeps."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from stochvis.arrays import frozen
from stochvis.kidney.pool import Pool
from stochvis.limits import check_probability, check_size
from stochvis.matching.graph import EXISTS, FAILS, FREE, Graph, checked_labels, checked_probabilities
from stochvis.packing.sets import SetSystem


def _listed(array: np.ndarray | None) -> Any:
    return None if array is None else array.tolist()


def _one_or_each(p: np.ndarray) -> Any:
    return float(p[0]) if len(p) and (p == p[0]).all() else p.tolist()


def graph_to_dict(graph: Graph) -> dict[str, Any]:
    fields = {
        "labels": graph.labels,
        "edges": graph.edges.tolist(),
        "p": _one_or_each(graph.p),
        "pins": graph.pins.tolist() if graph.pins.any() else None,
        "positions": _listed(graph.positions),
        "groups": graph.groups,
        "vertex_p": _listed(graph.vertex_p),
    }
    return {name: value for name, value in fields.items() if value is not None}


def texts(values: Any, length: int | None = None) -> list[str]:
    if (
        not isinstance(values, list)
        or not all(isinstance(each, str) for each in values)
        or length not in (None, len(values))
    ):
        raise TypeError(values)
    checked_labels(set(values))
    return values


def _wholes(values: Any, width: int) -> np.ndarray:
    array = np.array(values)
    if array.size and (array.dtype.kind != "i" or array.shape[1:] != ((width,) if width else ())):
        raise TypeError(values)
    return array.astype(np.int64)


def _points(values: Any) -> np.ndarray | None:
    if values is not None and not (np.abs(np.array(values, float)) < 1e12).all():
        raise ValueError(values)
    return None if values is None else np.array(values, float)


def graph_from_dict(fields: dict[str, Any]) -> Graph:
    check_size(len(fields["labels"]), len(fields["edges"]))
    labels, pins, groups = (
        texts(fields["labels"]),
        _wholes(fields.get("pins", FREE), 0),
        fields.get("groups"),
    )
    if not np.isin(pins, (FREE, EXISTS, FAILS)).all():
        raise ValueError(pins)
    graph = Graph.build(
        labels,
        _wholes(fields["edges"], 2),
        fields["p"],
        pins=pins,
        positions=_points(fields.get("positions")),
        groups=None if groups is None else texts(groups, len(labels)),
    )
    own = fields.get("vertex_p")
    return graph if own is None else replace(graph, vertex_p=frozen(checked_probabilities(own, graph.n), np.float64))


def sets_to_dict(system: SetSystem) -> dict[str, Any]:
    return {
        "labels": system.labels,
        "sets": system.members(),
        "p": _one_or_each(system.p),
        "positions": _listed(system.positions),
    }


def sets_from_dict(fields: dict[str, Any]) -> SetSystem:
    return SetSystem.build(texts(fields["labels"]), fields["sets"], fields["p"], _points(fields["positions"]))


def pool_to_dict(pool: Pool) -> dict[str, Any]:
    return {
        "labels": pool.labels,
        "altruists": np.flatnonzero(pool.altruist).tolist(),
        "arcs": pool.arcs.tolist(),
        "patient_blood": pool.patient_blood,
        "donor_blood": pool.donor_blood,
        "pra": [None if math.isnan(each) else each for each in pool.pra.tolist()],
        "givers": pool.givers,
    }


def pool_from_dict(fields: dict[str, Any]) -> Pool:
    check_size(len(fields["labels"]), len(fields["arcs"]))
    labels = texts(fields["labels"])
    return Pool.build(
        labels,
        _wholes(fields["arcs"], 2),
        np.isin(np.arange(len(labels)), _wholes(fields["altruists"], 0)),
        patient_blood=texts(fields["patient_blood"], len(labels)),
        donor_blood=texts(fields["donor_blood"], len(labels)),
        pra=[math.nan if each is None else check_probability("A PRA", each) for each in fields["pra"]],
        givers=fields["givers"] and texts(fields["givers"], len(fields["arcs"])),
    )
