"""Scenario files and links. They hold the instance and the draw themselves, not a recipe for them.

Every version ever released must keep opening: raise VERSION, add a migration, and add a sample to the tests.
"""

import json
import math
import re
from dataclasses import replace
from typing import Any

import numpy as np

from stochvis.arrays import frozen
from stochvis.errors import InputError, quoted
from stochvis.formats.documents import parse_json, shaped_like
from stochvis.formats.saved.links import MAX_LINK, packed, unpacked
from stochvis.generators.probabilities import Probabilities
from stochvis.kidney.clearing import check_caps
from stochvis.kidney.experiment import MAX_TEST_ROUNDS
from stochvis.kidney.pool import Pool
from stochvis.limits import MAX_BYTES, MAX_ROUNDS, MAX_SEED, check_probability, check_size, check_whole
from stochvis.matching.graph import EXISTS, FAILS, FREE, Graph, checked_labels, checked_probabilities
from stochvis.matching.strategies import strategy_named
from stochvis.packing.sets import SetSystem
from stochvis.packing.strategies import packing_strategy
from stochvis.packing.structures import MAX_STRUCTURE
from stochvis.scenario import ARRANGEMENTS, KidneyScenario, PackingScenario, Scenario

FORMAT = "stochvis-scenario"
VERSION = 1

Saved = Scenario | PackingScenario | KidneyScenario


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


def _texts(values: Any, length: int | None = None) -> list[str]:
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
        _texts(fields["labels"]),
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
        groups=None if groups is None else _texts(groups, len(labels)),
    )
    own = fields.get("vertex_p")
    return graph if own is None else replace(graph, vertex_p=frozen(checked_probabilities(own, graph.n), np.float64))


def to_dict(scenario: Saved) -> dict[str, Any]:
    fields: dict[str, Any]
    if isinstance(scenario, Scenario):
        fields = {
            "kind": "matching",
            "strategy": scenario.strategy,
            "ties": scenario.ties,
            "graph": graph_to_dict(scenario.graph),
        }
    elif isinstance(scenario, PackingScenario):
        system = scenario.system
        fields = {"kind": "packing", "strategy": scenario.strategy, "structure_size": scenario.structure_size}
        fields["sets"] = {
            "labels": system.labels,
            "sets": system.members(),
            "p": _one_or_each(system.p),
            "positions": _listed(system.positions),
        }
    else:
        pool = scenario.pool
        fields = {"kind": "kidney"} | {
            name: getattr(scenario, name) for name in ("failure", "cycle_cap", "chain_cap", "adaptive")
        }
        fields["pool"] = {
            "labels": pool.labels,
            "altruists": np.flatnonzero(pool.altruist).tolist(),
            "arcs": pool.arcs.tolist(),
            "patient_blood": pool.patient_blood,
            "donor_blood": pool.donor_blood,
            "pra": [None if math.isnan(each) else each for each in pool.pra.tolist()],
            "givers": pool.givers,
        }
    common = {name: getattr(scenario, name) for name in ("name", "rounds", "seed", "step")}
    common |= {"arrangement": scenario.arrangement} if scenario.arrangement else {}
    draw = (scenario.exists + ord("0")).astype(np.uint8).tobytes().decode()
    return {"format": FORMAT, "version": VERSION, **common, **fields, "draw": draw}


def is_scenario(document: Any) -> bool:
    return isinstance(document, dict) and document.get("format") == FORMAT


def from_dict(document: Any, what: str = "scenario file") -> Saved:
    with shaped_like(what):
        if not is_scenario(document):
            raise TypeError(document)
        if check_whole("The version", document["version"], 1, MAX_SEED) > VERSION:
            raise InputError(
                f"This {what} was made by a newer stochvis (format {document['version']}). Update stochvis to open it."
            )
        if not re.fullmatch("[01]*", document["draw"]):
            raise ValueError(document["draw"])
        if document.get("arrangement") not in (None, *ARRANGEMENTS):
            raise ValueError(document["arrangement"])
        common = {
            "arrangement": document.get("arrangement"),
            "name": _texts([document["name"]])[0],
            "rounds": check_whole(
                "The number of rounds", document["rounds"], int(document["kind"] != "kidney"), MAX_ROUNDS
            ),
            "seed": check_whole("The seed", document["seed"], 0, MAX_SEED),
            "step": check_whole("The step", document["step"], 0, MAX_SEED),
            "draw": frozen(np.frombuffer(document["draw"].encode(), np.uint8) == ord("1"), np.bool_),
        }
        readers = {"matching": _matching, "packing": _packing, "kidney": _kidney}
        if document["kind"] not in readers:
            raise InputError(f"This {what} is of a kind that this stochvis does not know: {quoted(document['kind'])}.")
        scenario, listed, kept = readers[document["kind"]](document, common)
        if listed != kept or len(scenario.exists) != len(kept):
            raise InputError(f"This {what} is damaged: its draw does not fit what it lists.")
        return scenario


def _matching(document: Any, common: dict[str, Any]) -> tuple[Saved, Any, Any]:
    graph, p = graph_from_dict(document["graph"]), document["graph"]["p"]
    strategy_named(document["strategy"], document["ties"])
    probabilities = (
        Probabilities("own") if isinstance(p, list) or graph.vertex_p is not None else Probabilities.same(float(p))
    )
    scenario = Scenario(
        source=graph,
        probabilities=probabilities,
        strategy=document["strategy"],
        ties=document["ties"],
        **common,
    )
    return scenario, document["graph"]["edges"], graph.edges.tolist()


def _packing(document: Any, common: dict[str, Any]) -> tuple[Saved, Any, Any]:
    fields, size = (
        document["sets"],
        check_whole("The structure size", document["structure_size"], 1, MAX_STRUCTURE),
    )
    system = SetSystem.build(_texts(fields["labels"]), fields["sets"], fields["p"], _points(fields["positions"]))
    packing_strategy(document["strategy"], size)
    p = None if isinstance(fields["p"], list) else float(fields["p"])
    scenario = PackingScenario(source=system, p=p, strategy=document["strategy"], structure_size=size, **common)
    return scenario, fields["sets"], system.members()


def _kidney(document: Any, common: dict[str, Any]) -> tuple[Saved, Any, Any]:
    fields = document["pool"]
    check_size(len(fields["labels"]), len(fields["arcs"]))
    check_caps(document["cycle_cap"], document["chain_cap"])
    check_whole("The number of rounds", document["rounds"], 0, MAX_TEST_ROUNDS)
    labels = _texts(fields["labels"])
    pool = Pool.build(
        labels,
        _wholes(fields["arcs"], 2),
        np.isin(np.arange(len(labels)), _wholes(fields["altruists"], 0)),
        patient_blood=_texts(fields["patient_blood"], len(labels)),
        donor_blood=_texts(fields["donor_blood"], len(labels)),
        pra=[math.nan if each is None else check_probability("A PRA", each) for each in fields["pra"]],
        givers=fields["givers"] and _texts(fields["givers"], len(fields["arcs"])),
    )
    settings = {
        "cycle_cap": document["cycle_cap"],
        "chain_cap": document["chain_cap"],
        "adaptive": bool(document["adaptive"]),
    }
    scenario = KidneyScenario(
        pool=pool, failure=check_probability("The failure rate", document["failure"]), **settings, **common
    )
    return scenario, fields["arcs"], pool.arcs.tolist()


def to_file(scenario: Saved) -> bytes:
    return json.dumps(to_dict(scenario), ensure_ascii=False, separators=(",", ":")).encode()


def fits_a_file(scenario: Saved) -> bool:
    """A file past the size limit would not open again."""
    return len(scenario.exists) <= 100_000 or len(to_file(scenario)) <= MAX_BYTES


def to_link(scenario: Saved) -> str | None:
    """The value of the address's parameter ``s``, or None if it would be too long."""
    return packed(to_file(scenario)) if len(scenario.exists) <= 5 * MAX_LINK else None


def from_link(token: str) -> Saved:
    return from_dict(parse_json(unpacked(token, MAX_BYTES).decode(errors="replace")), "link")
