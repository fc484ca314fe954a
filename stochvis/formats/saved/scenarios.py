"""Scenario files and links. They hold the instance and the draw themselves, not a recipe for them.

Every version ever released must keep opening: raise VERSION, add a migration, and add a sample to the tests.
"""

import json
import re
from dataclasses import replace
from typing import Any

import numpy as np

from stochvis.arrays import frozen
from stochvis.errors import InputError, PastLimit, quoted
from stochvis.formats.documents import parse_json, shaped_like
from stochvis.formats.saved.instances import (
    graph_from_dict,
    graph_to_dict,
    pool_from_dict,
    pool_to_dict,
    sets_from_dict,
    sets_to_dict,
    texts,
)
from stochvis.formats.saved.links import MAX_LINK, MOST_IN_A_LINK, packed, unpacked
from stochvis.generators.probabilities import Probabilities
from stochvis.kidney.clearing import check_caps, check_objective
from stochvis.kidney.experiment import MAX_TEST_ROUNDS, check_most_tests
from stochvis.kidney.pool import Pool
from stochvis.kidney.risk import failure_rates
from stochvis.limits import MAX_BYTES, MAX_ROUNDS, MAX_SEED, check_probability, check_whole
from stochvis.matching.graph import Graph
from stochvis.matching.strategies import check_ties, strategy_named
from stochvis.matching.strategies.own import NAME
from stochvis.packing.sets import SetSystem
from stochvis.packing.strategies import packing_strategy
from stochvis.packing.structures import MAX_STRUCTURE
from stochvis.scenario import ARRANGEMENTS, KidneyScenario, PackingScenario, Queries, Results, Scenario

FORMAT = "stochvis-scenario"
# Version 2 added the planner's results, and version 3 the queries of a strategy of one's own. Version 4 added a pool's
# scores, chances and separate donors, and the fields below. Version 5 added the arrangement by group, version 6 the tie
# rule likeliest with its choices, and version 7 the names of sets. A run is written in the first version that holds it,
# which more releases open.
VERSION = 7

# Of a kidney run. Each is written only where it differs from its default.
_SINCE_4 = ("risk", "objective", "replan", "most_tests", "ordered")

Saved = Scenario | PackingScenario | KidneyScenario


def run_to_dict(scenario: Saved) -> dict[str, Any]:
    """All but the instance, its probabilities and the draw."""
    names = ["name", "rounds", "seed", "step", *(["arrangement"] if scenario.arrangement else [])]
    if isinstance(scenario, Scenario):
        kind, own = "matching", ["strategy", "ties"]
        own += [name for name in ("queries", "choices") if getattr(scenario, name) is not None]
    elif isinstance(scenario, PackingScenario):
        kind, own = "packing", ["strategy", "structure_size"]
    else:
        kind, own = "kidney", ["failure", "cycle_cap", "chain_cap", "adaptive"]
        own += [] if scenario.results is None else ["results"]
        own += [name for name in _SINCE_4 if getattr(scenario, name) != getattr(KidneyScenario, name)]
    return {"kind": kind} | {name: getattr(scenario, name) for name in names + own}


def run_from_dict(document: Any, instance: Graph | SetSystem | Pool) -> Saved:
    """The reverse, on an instance with its own probabilities. Call it within ``shaped_like``."""
    if document.get("arrangement") not in (None, *ARRANGEMENTS):
        raise ValueError(document["arrangement"])
    least, most = (0, MAX_TEST_ROUNDS) if isinstance(instance, Pool) else (1, MAX_ROUNDS)
    common: dict[str, Any] = {
        "name": texts([document["name"]])[0],
        "rounds": check_whole("The number of rounds", document["rounds"], least, most),
        "seed": check_whole("The seed", document["seed"], 0, MAX_SEED),
        "step": check_whole("The step", document["step"], 0, MAX_SEED),
        "arrangement": document.get("arrangement"),
    }
    if isinstance(instance, Graph):
        strategy, ties = document["strategy"], document["ties"]
        check_ties(ties)
        if not NAME.fullmatch(strategy):
            raise ValueError(strategy)
        if "queries" in document:
            common["queries"] = _checked_queries(document, instance)
        if "choices" in document:
            if not strategy_named(strategy, ties).likeliest:
                raise ValueError(ties)
            common["choices"] = _recorded_edges(document["choices"], instance)
        return Scenario(source=instance, probabilities=Probabilities("own"), strategy=strategy, ties=ties, **common)
    if isinstance(instance, SetSystem):
        size = check_whole("The structure size", document["structure_size"], 1, MAX_STRUCTURE)
        packing_strategy(document["strategy"], size)
        return PackingScenario(source=instance, strategy=document["strategy"], structure_size=size, **common)
    return _kidney_run(document, instance, common)


def _kidney_run(document: Any, pool: Pool, common: dict[str, Any]) -> KidneyScenario:
    run = KidneyScenario(
        pool=pool,
        failure=check_probability("The failure rate", document["failure"]),
        cycle_cap=document["cycle_cap"],
        chain_cap=document["chain_cap"],
        adaptive=bool(document["adaptive"]),
        results=checked_results(document["results"], pool) if "results" in document else None,
        risk=document.get("risk"),
        objective=document.get("objective", KidneyScenario.objective),
        replan=document.get("replan", False),
        most_tests=document.get("most_tests"),
        ordered=checked_orders(document.get("ordered", []), pool),
        **common,
    )
    if not isinstance(run.replan, bool):
        raise TypeError(run.replan)
    check_caps(run.cycle_cap, run.chain_cap)
    check_objective(run.objective)
    check_most_tests(run.most_tests)
    failure_rates(pool, run.risk, run.failure)  # refuses a risk that the pool has no numbers for
    if run.ordered and run.results is None:
        raise KeyError("results")
    return run


def _recorded_edges(rounds: Any, graph: Graph) -> Queries:
    checked = ({check_whole("A recorded edge", edge, 0, graph.m - 1) for edge in picked} for picked in rounds)
    return tuple(tuple(sorted(edges)) for edges in checked)


def _checked_queries(document: Any, graph: Graph) -> Queries:
    queries = _recorded_edges(document["queries"], graph)
    load = graph.degrees(np.array(list(set().union(*queries)), np.int64)).max(initial=0)
    if not all(queries) or max(len(queries), load) > document["rounds"]:
        raise InputError("The recorded queries are damaged: no strategy could have made them.")
    return queries


def checked_results(results: Any, pool: Pool) -> Results:
    if not all(isinstance(passed, bool) for _, passed in results) or len(dict(results)) < len(results):
        raise ValueError(results)
    return tuple((check_whole("A result's arc", arc, 0, pool.m - 1), passed) for arc, passed in results)


def checked_orders(ordered: Any, pool: Pool) -> Queries:
    rounds = tuple(tuple(check_whole("An ordered arc", arc, 0, pool.m - 1) for arc in each) for each in ordered)
    if not all(rounds) or len(set().union(*rounds)) < sum(map(len, rounds)):
        raise InputError("The rounds that were ordered are damaged: one is empty, or a crossmatch is listed twice.")
    return rounds


def _version(scenario: Saved, run: dict[str, Any]) -> int:
    if isinstance(scenario, PackingScenario) and scenario.source.names:
        return 7
    if run.get("ties") == "likeliest":
        return 6
    if scenario.arrangement == "groups":
        return 5
    if isinstance(scenario, KidneyScenario) and (run.keys() & _SINCE_4 or not scenario.pool.is_merged):
        return 4
    return 3 if "queries" in run else 2 if "results" in run else 1


def to_dict(scenario: Saved) -> dict[str, Any]:
    if isinstance(scenario, Scenario):
        scenario, instance = scenario.recorded(), {"graph": graph_to_dict(scenario.graph)}
    elif isinstance(scenario, PackingScenario):
        instance = {"sets": sets_to_dict(scenario.system)}
    else:
        instance = {"pool": pool_to_dict(scenario.pool)}
    run, draw = run_to_dict(scenario), (scenario.exists + ord("0")).astype(np.uint8).tobytes().decode()
    return {"format": FORMAT, "version": _version(scenario, run), **run, **instance, "draw": draw}


def is_scenario(document: Any) -> bool:
    return isinstance(document, dict) and document.get("format") == FORMAT


def from_dict(document: Any, what: str = "scenario file") -> Saved:
    with shaped_like(what):
        if not is_scenario(document):
            raise TypeError(document)
        if check_whole("The version", document["version"], 1, MAX_SEED) > VERSION:
            cause = f"This {what} was made by a newer stochvis (format {document['version']})."
            raise InputError(f"{cause} Update stochvis to open it.")
        if not re.fullmatch("[01]*", document["draw"]):
            raise ValueError(document["draw"])
        readers = {"matching": _matching, "packing": _packing, "kidney": _kidney}
        if document["kind"] not in readers:
            raise InputError(f"This {what} is of a kind that this stochvis does not know: {quoted(document['kind'])}.")
        scenario, listed, kept = readers[document["kind"]](document)
        if listed != kept or len(document["draw"]) != len(kept):
            raise InputError(f"This {what} is damaged: its draw does not fit what it lists.")
        draw = np.frombuffer(document["draw"].encode(), np.uint8) == ord("1")
        scenario = replace(scenario, draw=frozen(draw, np.bool_))
        if "choices" in document:
            _ = scenario.trace  # only playing them tells whether they are damaged
        return scenario


# Each gives the scenario, the items as the file lists them, and the items as they were kept.


def _matching(document: Any) -> tuple[Any, Any, Any]:
    graph, p = graph_from_dict(document["graph"]), document["graph"]["p"]
    scenario: Any = run_from_dict(document, graph)
    if scenario.queries is None:
        strategy_named(scenario.strategy)
    elif not all(graph.possible[list(picked)].all() for picked in scenario.queries):
        raise InputError("The recorded queries are damaged: one is of an edge with p = 0.")
    if not isinstance(p, list) and graph.vertex_p is None:
        scenario = replace(scenario, probabilities=Probabilities.same(float(p)))
    return scenario, document["graph"]["edges"], graph.edges.tolist()


def _packing(document: Any) -> tuple[Any, Any, Any]:
    system, p = sets_from_dict(document["sets"]), document["sets"]["p"]
    scenario: Any = run_from_dict(document, system)
    return replace(scenario, p=None if isinstance(p, list) else float(p)), document["sets"]["sets"], system.members()


def _kidney(document: Any) -> tuple[Any, Any, Any]:
    pool = pool_from_dict(document["pool"])
    return run_from_dict(document, pool), document["pool"]["arcs"], pool.arcs.tolist()


def to_file(scenario: Saved) -> bytes:
    return json.dumps(to_dict(scenario), ensure_ascii=False, separators=(",", ":")).encode()


def fits_a_file(scenario: Saved) -> bool:
    """A file past the size limit would not open again. Nor is there one of choices that the server cannot play."""
    is_small = len(scenario.exists) <= 100_000 and scenario.rounds <= 100
    try:
        return is_small or len(to_file(scenario)) <= MAX_BYTES
    except PastLimit:
        return False


def to_link(scenario: Saved) -> str | None:
    """The value of the address's parameter ``s``, or None if it would be too long."""
    return packed(to_file(scenario)) if len(scenario.exists) <= 5 * MAX_LINK else None


def from_link(token: str) -> Saved:
    return from_dict(parse_json(unpacked(token, MOST_IN_A_LINK).decode(errors="replace")), "link")
