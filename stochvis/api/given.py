"""From what a caller passes to what the library works on."""

from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

import networkx as nx

from stochvis.api.reading import pool_in, read
from stochvis.errors import InputError, quoted
from stochvis.formats.objects import digraph_pool, document_file, is_frame
from stochvis.formats.read import parse_opened_sets
from stochvis.formats.sets.draft import SetReading
from stochvis.kidney.pool import Pool
from stochvis.matching.graph import DEFAULT_P, Graph
from stochvis.matching.strategies import STRATEGIES, check_ties, strategy_named
from stochvis.matching.strategies.base import Strategy
from stochvis.matching.strategies.own import Function, own
from stochvis.names import name_of, ordered
from stochvis.packing.sets import SetSystem


def _refusal(wanted: str, value: object) -> InputError:
    if isinstance(value, str) or hasattr(value, "__fspath__"):
        return InputError(f"{quoted(value)} is a name, not {wanted}. Open it with stochvis.read first.")
    return InputError(f"This needs {wanted}, but got {quoted(type(value).__name__)}.")


def as_graph(graph: Graph | nx.Graph | Pool) -> Graph:
    """A pool stands for its two-way swaps, as it does in a command."""
    if isinstance(graph, nx.Graph):
        return Graph.from_networkx(graph)
    if is_frame(graph):
        graph = read(graph)
    if isinstance(graph, Pool):
        return graph.swaps(0).with_p(DEFAULT_P)
    if not isinstance(graph, Graph):
        raise _refusal("a stochvis or networkx graph, or a DataFrame", graph)
    return graph


def as_pool(pool: Pool | nx.DiGraph) -> Pool:
    if isinstance(pool, nx.DiGraph):
        return digraph_pool(pool).noted_pool
    if is_frame(pool):
        return pool_in(pool)
    if isinstance(pool, Graph | nx.Graph):
        raise InputError('An undirected graph does not say who gives to whom. Read its file with kind="pool".')
    if not isinstance(pool, Pool):
        raise _refusal("a pool, a networkx DiGraph or a DataFrame", pool)
    return pool


def as_sets(sets: SetSystem | Graph | nx.Graph | Iterable[Iterable[Any]]) -> SetSystem:
    if isinstance(sets, SetSystem):
        return sets
    if isinstance(sets, Graph | nx.Graph):
        return SetSystem.from_graph(as_graph(sets))
    if is_frame(sets):
        return read(sets, kind="sets")
    if isinstance(sets, str) or not isinstance(sets, Iterable):
        raise _refusal("a list of sets", sets)
    document: Any
    if isinstance(sets, Mapping) and not isinstance(sets, nx.reportviews.OutEdgeView):
        document = {_as_key(key): _members(each) if _is_a_set(each) else each for key, each in sets.items()}
    else:
        document = [each if isinstance(each, dict) and "p" in each else _members(each) for each in ordered(sets)]
    if not document:
        return SetSystem.build((), [])
    reading = parse_opened_sets(document_file(document if isinstance(document, list) else {"sets": document}))
    assert isinstance(reading, SetReading)
    return reading.system


def _is_a_set(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, Mapping)


def _as_key(key: Any) -> Any:
    return tuple(ordered(key)) if isinstance(key, frozenset) else key


def _members(members: object) -> list[Any]:
    if not isinstance(members, Iterable):
        raise InputError(f"{quoted(members)} is not a set of elements.")
    return [*map(name_of, ordered(members))]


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
