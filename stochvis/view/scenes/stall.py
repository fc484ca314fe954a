"""Theorem 5.2 in the few numbers that its argument counts. The browser paints them, in web/deck/figures/stall/."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from stochvis.arrays import NO_EDGES, Ints
from stochvis.generators.counterexamples import proof_schedule
from stochvis.matching.graph import Graph
from stochvis.matching.play import hidden_edges, play, record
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


def _followed(graph: Graph, seed: int) -> dict[str, int]:
    """A vertex of each half, whose coins are shown. In this seed's draw the bottom one fails twice, if any does."""
    first_two, group = np.concatenate(proof_schedule(graph, 2)), graph.n // len(GROUPS)
    passed = graph.degrees(first_two[hidden_edges(graph, seed)[first_two]])
    return {"top": group, "bottom": 2 * group + int(passed[2 * group : 3 * group].argmin())}


def _half(trace: Trace[Graph], groups: Sequence[str], followed: int) -> dict[str, Any]:
    """A vertex is *stranded* if none of its queries passed."""
    graph, asked = trace.graph, trace.queried_after(len(trace.rounds))
    members = np.isin(graph.groups or (), groups)
    return {
        "size": int(members.sum()),
        "matched": int(graph.degrees(trace.matching)[members].sum()),
        "stranded": int((graph.degrees(asked[trace.exists[asked]])[members] == 0).sum()),
        "coins": trace.exists[asked[(graph.edges[asked] == followed).any(axis=1)]].tolist(),
    }


def _outcome(trace: Trace[Graph], followed: dict[str, int]) -> dict[str, Any]:
    """``matchings`` has the edges by band of the first, of the second, and of all the later ones together."""
    parts = [played.queried for played in trace.rounds]
    told = [np.concatenate([NO_EDGES, *each]) for each in (parts[:1], parts[1:2], parts[2:])]
    return {
        "matchings": [_by_band(trace.graph, edges) for edges in told],
        "halves": {name: _half(trace, groups, followed[name]) for name, groups in HALVES.items()},
        "pairs": len(trace.matching),
    }


def stall(graph: Graph, rounds: int, seeds: Sequence[int], opening: int) -> dict[str, Any]:
    """On Theorem 5.2's ``graph`` and the draw of each seed: Algorithm 2 with each of its plans, and Algorithm 1.

    Every draw follows the same two vertices, which are chosen to make the point in the draw of the seed ``opening``.
    """
    plans, followed, draws = _plans(graph, rounds), _followed(graph, opening), []
    for seed in seeds:
        rival = play(graph, STRATEGIES["adaptive"], rounds, seed)
        outcomes = {
            name: _outcome(record(graph, plan, rounds, seed, rival.exists, rival.omniscient), followed)
            for name, plan in plans.items()
        }
        draws.append({"omniscient": rival.omniscient, "adaptive": len(rival.matching), "plans": outcomes})
    return {"bands": BANDS, "rounds": rounds, "p": float(graph.p[0]), "draws": draws}
