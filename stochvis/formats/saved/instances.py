"""Graphs, set systems and pools as JSON, for scenario files and for what the browser keeps."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from stochvis.arrays import frozen
from stochvis.formats.pools.values import MAX_SCORE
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
    are_texts = isinstance(values, list) and all(isinstance(each, str) for each in values)
    if not are_texts or length not in (None, len(values)):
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
    labels, pins, groups = texts(fields["labels"]), _wholes(fields.get("pins", FREE), 0), fields.get("groups")
    if not np.isin(pins, (FREE, EXISTS, FAILS)).all():
        raise ValueError(pins)
    edges, positions = _wholes(fields["edges"], 2), _points(fields.get("positions"))
    groups = None if groups is None else texts(groups, len(labels))
    graph = Graph.build(labels, edges, fields["p"], pins=pins, positions=positions, groups=groups)
    own = fields.get("vertex_p")
    return graph if own is None else replace(graph, vertex_p=frozen(checked_probabilities(own, graph.n), np.float64))


def sets_to_dict(system: SetSystem) -> dict[str, Any]:
    return {
        "labels": system.labels,
        "sets": system.members(),
        "p": _one_or_each(system.p),
        "positions": _listed(system.positions),
    } | ({"names": system.names} if system.names else {})


def sets_from_dict(fields: dict[str, Any]) -> SetSystem:
    names = texts(fields["names"], len(fields["sets"])) if "names" in fields else None
    return SetSystem.build(texts(fields["labels"]), fields["sets"], fields["p"], _points(fields["positions"]), names)


def _with_gaps(chances: np.ndarray) -> list[float | None]:
    """JSON has no NaN."""
    return [None if math.isnan(each) else each for each in chances.tolist()]


def _chances(what: str, values: Any, length: int) -> list[float]:
    if len(values) != length:
        raise ValueError(values)
    return [math.nan if each is None else check_probability(what, each) for each in values]


def _scores(values: Any, length: int) -> np.ndarray:
    scores = np.array(values, float)
    if scores.shape != (length,) or not (abs(scores) <= MAX_SCORE).all() or {*map(type, values)} - {int, float}:
        raise ValueError(values)
    return scores


def pool_to_dict(pool: Pool) -> dict[str, Any]:
    optional = {
        "several": pool.several or None,
        "score": _listed(pool.score),
        "p": None if pool.p is None else _with_gaps(pool.p),
    }
    return {
        "labels": pool.labels,
        "altruists": np.flatnonzero(pool.altruist).tolist(),
        "arcs": pool.arcs.tolist(),
        "patient_blood": pool.patient_blood,
        "donor_blood": pool.donor_blood,
        "pra": _with_gaps(pool.pra),
        "givers": pool.givers,
    } | {name: value for name, value in optional.items() if value is not None}


def pool_from_dict(fields: dict[str, Any]) -> Pool:
    check_size(len(fields["labels"]), len(fields["arcs"]))
    labels, m = texts(fields["labels"]), len(fields["arcs"])
    altruist = np.isin(np.arange(len(labels)), _wholes(fields["altruists"], 0))
    several = _wholes(fields.get("several", []), 0)
    if not np.isin(several, np.flatnonzero(~altruist)).all():
        raise ValueError(several)
    return Pool.build(
        labels,
        _wholes(fields["arcs"], 2),
        altruist,
        patient_blood=texts(fields["patient_blood"], len(labels)),
        donor_blood=texts(fields["donor_blood"], len(labels)),
        pra=_chances("A PRA", fields["pra"], len(labels)),
        givers=fields["givers"] and texts(fields["givers"], m),
        several=several.tolist(),
        score=_scores(fields["score"], m) if "score" in fields else 1.0,
        p=_chances("An arc's p", fields["p"], m) if "p" in fields else math.nan,
    )
