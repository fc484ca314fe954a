"""Theorem 5.2 in the few numbers that its argument counts. The browser paints them, in web/deck/figures/stall/."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from stochvis.arrays import NO_EDGES, Ints
from stochvis.generators.counterexamples import proof_schedule
from stochvis.matching.graph import Graph
from stochvis.matching.play import play, record
from stochvis.matching.strategies import STRATEGIES
from stochvis.matching.strategies.base import Strategy, with_plan
from stochvis.matching.trace import Trace

# The graph's groups, in the order of their vertices, and the pairs of them that have edges.
GROUPS = ("A", "B1", "B2", "C1", "C2", "D")
BANDS = (("A", "B1"), ("A", "B2"), ("B1", "C1"), ("B2", "C2"), ("C1", "D"), ("C2", "D"))
HALVES = {"top": ("B1", "C1"), "bottom": ("B2", "C2")}


def _plans(graph: Graph, rounds: int) -> dict[str, Strategy]:
    """Algorithm 2, by where its matchings send the hubs once the rungs are used up."""
    algorithm = STRATEGIES["non-adaptive"]
    top, bottom = (proof_schedule(graph, rounds, mirrored) for mirrored in (False, True))
    return {
        "top": with_plan(algorithm, lambda *_: top),
        "bottom": with_plan(algorithm, lambda *_: bottom),
        "random": algorithm,
    }


def _by_band(graph: Graph, edges: Ints) -> list[int]:
    ends = graph.edges[edges] // (graph.n // len(GROUPS))
    return [int((ends == [GROUPS.index(u), GROUPS.index(v)]).all(axis=1).sum()) for u, v in BANDS]


def _half(trace: Trace[Graph], groups: Sequence[str]) -> dict[str, Any]:
    """A vertex is *stranded* if all its queries failed.

    The ``coins`` are those of a stranded one if they are over a twentieth of the half, and else of a matched one.
    """
    graph, asked = trace.graph, trace.queried_after(len(trace.rounds))
    members = np.flatnonzero(np.isin(graph.groups or (), groups))
    load, passed, matched = (
        graph.degrees(edges)[members] for edges in (asked, asked[trace.exists[asked]], trace.matching)
    )
    stranded = passed == 0
    like_it = stranded if stranded.mean() > 1 / 20 else matched > 0
    shown = members[np.lexsort([np.abs(load - np.median(load)), ~like_it])[0]]
    own = asked[(graph.edges[asked] == shown).any(axis=1)]
    return {
        "size": len(members),
        "matched": int(matched.sum()),
        "stranded": int(stranded.sum()),
        "fewest": int(load.min()),
        "most": int(load.max()),
        "coins": trace.exists[own].tolist(),
    }


def _outcome(trace: Trace[Graph]) -> dict[str, Any]:
    """``matchings`` has the edges by band of the first, of the second, and of all the later ones together."""
    parts = [played.queried for played in trace.rounds]
    told = [np.concatenate([NO_EDGES, *each]) for each in (parts[:1], parts[1:2], parts[2:])]
    return {
        "matchings": [_by_band(trace.graph, edges) for edges in told],
        "halves": {name: _half(trace, groups) for name, groups in HALVES.items()},
        "pairs": len(trace.matching),
    }


def stall(graph: Graph, rounds: int, seeds: Sequence[int]) -> dict[str, Any]:
    """On Theorem 5.2's ``graph`` and the draw of each seed: Algorithm 2 with each of its plans, and Algorithm 1."""
    plans, draws = _plans(graph, rounds), []
    for seed in seeds:
        rival = play(graph, STRATEGIES["adaptive"], rounds, seed)
        outcomes = {
            name: _outcome(record(graph, plan, rounds, seed, rival.exists, rival.omniscient))
            for name, plan in plans.items()
        }
        draws.append({"omniscient": rival.omniscient, "adaptive": len(rival.matching), "plans": outcomes})
    return {"bands": BANDS, "rounds": rounds, "p": float(graph.p[0]), "draws": draws}
