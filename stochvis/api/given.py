"""From what a caller passes to what the library works on."""

from collections.abc import Iterable
from dataclasses import replace
from numbers import Real
from typing import Any

import networkx as nx
import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.formats.graphs.shared.records import add_pras
from stochvis.formats.pools.donors import named_donors
from stochvis.formats.pools.values import ArcValues, Pras
from stochvis.kidney.pool import Pool
from stochvis.matching.graph import DEFAULT_P, Graph
from stochvis.matching.strategies import STRATEGIES, check_ties, strategy_named
from stochvis.matching.strategies.base import Strategy
from stochvis.matching.strategies.own import Function, own
from stochvis.packing.sets import SetSystem
from stochvis.words import count


def _refusal(wanted: str, value: object) -> InputError:
    if isinstance(value, str) or hasattr(value, "__fspath__"):
        return InputError(f"{quoted(value)} is a name, not {wanted}. Open it with stochvis.read first.")
    return InputError(f"This needs {wanted}, but got {quoted(type(value).__name__)}.")


def as_graph(graph: Graph | nx.Graph | Pool) -> Graph:
    """A pool stands for its two-way swaps, as it does in a command."""
    if isinstance(graph, nx.Graph):
        return Graph.from_networkx(graph)
    if isinstance(graph, Pool):
        return graph.swaps(0).with_p(DEFAULT_P)
    if not isinstance(graph, Graph):
        raise _refusal("a stochvis or networkx graph", graph)
    return graph


def as_pool(pool: Pool | nx.DiGraph) -> Pool:
    if isinstance(pool, nx.DiGraph):
        return _from_digraph(pool)
    if isinstance(pool, Graph | nx.Graph):
        raise InputError('An undirected graph does not say who gives to whom. Read its file with kind="pool".')
    if not isinstance(pool, Pool):
        raise _refusal("a pool or a networkx DiGraph", pool)
    return pool


def _from_digraph(graph: nx.DiGraph) -> Pool:
    number, labels = {vertex: v for v, vertex in enumerate(graph)}, [str(vertex) for vertex in graph]
    arcs, donors, given, pras = list[tuple[int, int]](), list[str](), ArcValues(), Pras()

    def where() -> str:
        return f"The arc from {quoted(u)} to {quoted(v)}"

    for u, v, attributes in graph.edges(data=True):
        given.add(len(arcs), _named(attributes), where)
        arcs.append((number[u], number[v]))
        donors.append("" if attributes.get("donor") is None else str(attributes["donor"]))
    add_pras(pras, labels, [_named(attributes) for _, attributes in graph.nodes(data=True)])
    score, p, _, notes = given.finish(len(arcs))
    pra = pras.finish(notes)
    givers, several = named_donors(labels, [u for u, _ in arcs], donors, notes) if any(donors) else (None, [])
    if 0 < (unscored := int(np.isnan(score).sum())) < len(arcs):
        notes.append(f"{count(unscored, 'arc')} had no score and got 1.")
    pool = Pool.build(
        labels,
        arcs,
        [bool(alone) for _, alone in graph.nodes(data="altruist")],
        pra=[pra.get(v, np.nan) for v in range(len(labels))],
        givers=givers,
        several=several,
        score=np.nan_to_num(score, nan=1),
        p=p,
    )
    return replace(pool, notes=tuple(notes))


def _named(attributes: dict[Any, Any]) -> dict[str, object]:
    return {name: value for name, value in attributes.items() if isinstance(name, str)}


def as_sets(sets: SetSystem | Graph | nx.Graph | Iterable[Iterable[Any]]) -> SetSystem:
    if isinstance(sets, SetSystem):
        return sets
    if isinstance(sets, Graph | nx.Graph):
        return SetSystem.from_graph(as_graph(sets))
    if isinstance(sets, str) or not isinstance(sets, Iterable):
        raise _refusal("a list of sets", sets)
    number, rows = dict[str, int](), []
    for members in sets:
        if not isinstance(members, Iterable):
            raise InputError(f"{quoted(members)} is not a set of elements.")
        # Python's own sets have another order each time that it starts.
        labels = sorted(map(str, members)) if isinstance(members, set | frozenset) else map(str, members)
        rows.append([number.setdefault(label, len(number)) for label in labels])
    return SetSystem.build(number, rows)


def as_strategies(given: Iterable[str | Function], ties: str = "grow") -> dict[str, Strategy]:
    """By name. Two functions of one name are told apart by a number."""
    check_ties(ties)
    strategies: dict[str, Strategy] = {}
    for each in given:
        if not isinstance(each, str) and not callable(each):
            raise InputError(f"A strategy is a name or a function, not {quoted(each)}.")
        strategy = strategy_named(each, ties) if isinstance(each, str) else own(each, {*STRATEGIES, *strategies})
        strategies[strategy.name] = strategy
    return strategies


def as_strategy(given: str | Function, ties: str = "grow") -> Strategy:
    (strategy,) = as_strategies([given], ties).values()
    return strategy


def as_seconds(time_limit: object) -> float:
    if not isinstance(time_limit, Real) or not float(time_limit) > 0:
        raise InputError(f"The time limit must be a number of seconds above 0, not {quoted(time_limit)}.")
    return float(time_limit)
