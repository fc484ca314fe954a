"""Questions on a round of Algorithm 1. Each takes a moment of a run, and gives None if that does not suit it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
from numpy.random import Generator

from stochvis.arrays import Ints, Mask
from stochvis.classroom.exercises.rounds import Moment, moments_of
from stochvis.classroom.quiz.variant import Form, Variant, lattice
from stochvis.view.exports.printed import item_name
from stochvis.view.scenes.scene import Board, Scene
from stochvis.words import count, listed

EDGES = 20

_LEGEND = {"matching": "our pairs", "optimistic": "hoped for", "path": "augmenting"}


def moments(rng: Generator, ties: str) -> Iterator[Moment]:
    """Of one run, on a graph of its own."""
    graph = lattice(rng, EDGES)
    return moments_of(graph, rng, ties) if graph.degrees().min() > 0 else iter(())


def _scene(moment: Moment, **marks: Ints) -> Scene:
    return moment.picture(marks, _LEGEND).panels[0].scene


def _named(moment: Moment, edges: Iterable[int]) -> tuple[str, ...]:
    return tuple(item_name(Board.of(moment.graph), edge) for edge in sorted(edges))


def _free(moment: Moment) -> list[int]:
    return [int(vertex) for vertex in np.flatnonzero(moment.graph.degrees(moment.matching) == 0)]


def _every_path(moment: Moment, among: Mask) -> list[list[int]]:
    """The vertices of each augmenting path in ``among``, from its lower end."""
    graph = moment.graph
    partner = {u: v for ends in graph.edges[moment.matching].tolist() for u, v in (ends, ends[::-1])}
    links = [each for ends in graph.edges[among].tolist() for each in (ends, ends[::-1])]

    def onward(path: list[int]) -> Iterator[list[int]]:
        for vertex in (v for u, v in links if u == path[-1] and v not in path):
            if vertex in partner:
                yield from onward([*path, vertex, partner[vertex]])
            elif vertex > path[0]:
                yield [*path, vertex]

    return sorted((path for start in _free(moment) for path in onward([start])), key=len)


def _spelt(moment: Moment, path: list[int], link: str = "–") -> str:
    return link.join(moment.graph.labels[vertex] for vertex in path)


def _edges_of(moment: Moment, paths: list[list[int]]) -> Ints:
    steps = [sorted(path[at : at + 2]) for path in paths for at in range(len(path) - 1)]
    return np.flatnonzero([ends in steps for ends in moment.graph.edges.tolist()])


def find_path(moment: Moment) -> Variant | None:
    paths = _every_path(moment, ~moment.failed)
    if not 1 <= len(paths) <= 2 or len(paths[0]) != 6:
        return None
    first, labels = paths[0], moment.graph.labels
    other = f" {_spelt(moment, paths[1])} is one too." if len(paths) > 1 else ""
    return Variant(
        "An augmenting path may use any edge that has not failed.",
        "Give the letters of one augmenting path, in order from one end to the other.",
        _scene(moment),
        Form.LETTERS,
        tuple(_spelt(moment, path, "") for path in paths),
        f"{_spelt(moment, first)} joins the free vertices {labels[first[0]]} and {labels[first[-1]]}, "
        f"and every second edge of it is one of our pairs.{other}",
        solved=_scene(moment, path=_edges_of(moment, [first])),
    )


def next_queries(moment: Moment) -> Variant | None:
    hoped, queried = moment.played.optimistic, moment.played.queried
    idle = np.setdiff1d(hoped[~moment.confirmed[hoped]], queried)
    if not (len(idle) and 2 <= len(queried) <= 4 and moment.paths.lengths.max() >= 3):
        return None
    paths = [_spelt(moment, path) for path in _every_path(moment, np.isin(np.arange(EDGES), moment.paths.edges))]
    return Variant(
        "In this round, Algorithm 1 hopes for the matching in the wide bands.",
        "Which edges does it query?",
        _scene(moment, optimistic=hoped),
        Form.SOME_OPTIONS,
        _named(moment, queried),
        f"Our pairs and the hoped-for edges form {count(len(paths), 'augmenting path')}: {listed(paths)}. "
        f"Only the untested edges there are queried, so not {listed(_named(moment, idle), 'or')}.",
        _named(moment, hoped),
    )


def who_gains(moment: Moment) -> Variant | None:
    answered, played = np.isin(np.arange(EDGES), moment.played.queried), moment.played
    broke = np.isin(np.arange(EDGES), played.failed)
    moment = replace(moment, confirmed=moment.confirmed | (answered & ~broke), failed=moment.failed | broke)
    paths, free, labels = _every_path(moment, moment.confirmed), _free(moment), moment.graph.labels
    gainers = sorted({path[end] for path in paths for end in (0, -1)})
    teased = [v for v in free if v not in gainers and moment.graph.degrees(np.flatnonzero(moment.confirmed))[v]]
    is_plain = len(gainers) == 2 * len(paths) == 2 * (len(played.matching) - len(moment.matching))
    if not (is_plain and teased and paths and len(paths[-1]) >= 4 and len(free) >= 6):
        return None
    return Variant(
        "A round's answers are in. Algorithm 1 now makes as many pairs as it can, and everyone in a pair stays in one.",
        "Which free vertices get a partner?",
        _scene(moment),
        Form.SOME_OPTIONS,
        tuple(labels[vertex] for vertex in gainers),
        f"It swaps along {listed(_spelt(moment, path) for path in paths)}, where every edge is confirmed. "
        f"A confirmed edge at {listed(labels[vertex] for vertex in teased)} completes no such path.",
        tuple(labels[vertex] for vertex in free),
        _scene(moment, path=_edges_of(moment, paths)),
    )


def why_done(moment: Moment) -> Variant | None:
    failed = np.flatnonzero(moment.failed).tolist()
    if moment.paths or not 5 <= len(failed) <= 7:
        return None
    ways = {edge: _every_path(moment, ~moment.failed | (np.arange(EDGES) == edge)) for edge in failed}
    openers = [edge for edge in failed if ways[edge]]
    if len(openers) != 1 or len(path := ways[openers[0]][0]) < 4:
        return None
    return Variant(
        "Algorithm 1 is done, since no more queries could give it another pair. Then one failure turns out to be a "
        "mistake: that edge was never tested.",
        "Which one would let Algorithm 1 go on?",
        _scene(moment),
        Form.ONE_OPTION,
        _named(moment, openers),
        f"With {_named(moment, openers)[0]} back, {_spelt(moment, path)} is an augmenting path with no failed edge. "
        "No other failed edge opens one.",
        _named(moment, failed),
        _scene(moment, path=_edges_of(moment, [path])),
    )
