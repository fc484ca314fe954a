"""From the trace of a matching strategy to its scene."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from stochvis.arrays import NO_EDGES, Ints, Mask
from stochvis.matching.estimates import Estimate
from stochvis.matching.graph import Graph
from stochvis.matching.strategies.base import Strategy
from stochvis.matching.trace import Round, Trace
from stochvis.view import narration as say
from stochvis.view.scene import Board, Pick, Point, Scene, Series, Step
from stochvis.words import count

KNOWLEDGE = {"untested": "untested", "confirmed": "confirmed", "failed": "failed"}
ADAPTIVE_LEGEND = KNOWLEDGE | {
    "matching": "matching $M$",
    "optimistic": "hoped for, $O_r$",
    "path": "augmenting path",
    "query": "query",
}
PLANNED_LEGEND = KNOWLEDGE | {
    "matching": "matching $M$",
    "optimistic": "chosen now",
    "planned": "in the plan, $W$",
    "query": "query",
}
ADAPTIVE_PHASES = {
    "matching": "Have",
    "optimistic": "Hope",
    "paths": "Paths",
    "queries": "Ask",
    "answers": "Answers",
    "update": "Update",
}
PLANNED_PHASES = {"plan": "Plan", "queries": "Ask", "answers": "Answers", "done": "Match"}


def graph_scene(graph: Graph) -> Scene:
    """The graph alone, before any run."""
    legend = {"untested": "an edge that might exist"} | _vertex_legend(graph)
    return Scene(
        Board.of(graph), (Step(0, "start", "", 0),), np.zeros(graph.m, np.bool_), legend, secret=True
    )


def matching_scene(
    trace: Trace[Graph],
    strategy: Strategy,
    expected: Estimate | None = None,
    conditional: Sequence[Estimate] = (),
) -> Scene:
    """``conditional`` holds Z_1, Z_2, …: the expected optimum after 0, 1, … rounds of answers."""
    graph = trace.graph
    exists = np.zeros(graph.m, np.bool_)
    exists[trace.existing] = True
    start = Step(0, "start", say.start(graph), 0, counters=counters(graph, NO_EDGES, 0))
    middle = _planned_steps(trace, strategy) if strategy.plan else _adaptive_steps(trace, exists)
    steps = (start, *middle, _done(trace)) if graph.m else (start,)
    return Scene(
        Board.of(graph),
        steps,
        exists,
        (PLANNED_LEGEND if strategy.plan else ADAPTIVE_LEGEND) | _vertex_legend(graph),
        PLANNED_PHASES if strategy.plan else ADAPTIVE_PHASES,
        strategy.title,
        strategy.pseudocode,
        _chart(trace, steps, expected, conditional),
    )


def _vertex_legend(graph: Graph) -> dict[str, str]:
    return {} if graph.vertex_p is None else {"chance": "vertex's chance, $p_i$"}


def counters(graph: Graph, queried: Ints, size: int) -> tuple[tuple[str, str], ...]:
    return (
        (f"{size:,}", "pairs matched"),
        (f"{len(queried):,} of {graph.m:,}", "edges queried"),
        (f"{graph.degrees(queried).max(initial=0):,}", "most at one vertex"),
    )


def answer_marks(played: Round) -> dict[str, Ints]:
    return {"passed": np.setdiff1d(played.queried, played.failed), "broke": played.failed}


def answer_events(played: Round) -> dict[str, Ints]:
    return dict(zip(("confirmed", "failed"), answer_marks(played).values(), strict=True))


def _adaptive_steps(trace: Trace[Graph], exists: Mask) -> Iterator[Step]:
    graph = trace.graph
    for r, played in enumerate(trace.rounds, 1):
        old, new, paths = trace.matching_after(r - 1), played.matching, played.paths
        asked = trace.queried_after(r)
        step = partial(Step, r, size=len(old), counters=counters(graph, trace.queried_after(r - 1), len(old)))
        yield step("matching", say.before(r, len(old), graph.n), marks={"matching": old})
        yield step(
            "optimistic",
            say.hope(r, len(played.optimistic), len(old)),
            marks={"matching": old, "optimistic": played.optimistic},
            events={f"in {say.symbol('O', r)}": played.optimistic},
        )
        if not paths:
            return
        picks = tuple(
            Pick(f"Path {i}, length {len(path)}", path) for i, path in zip(range(1, 201), paths, strict=False)
        )
        step = partial(step, focus=paths.edges, picks=picks)
        marks = {"matching": old, "path": paths.edges}
        hoped = np.intersect1d(played.optimistic, paths.edges)
        yield step(
            "paths",
            say.paths(paths.lengths, len(played.queried)),
            marks=marks | {"optimistic": np.setdiff1d(played.optimistic, old)},
            events={"on an augmenting path": paths.edges},
        )
        step = partial(step, counters=counters(graph, asked, len(old)))
        yield step(
            "queries",
            say.asking(len(played.queried), len(hoped) - len(played.queried)),
            marks=marks | {"query": played.queried},
            events={"queried": played.queried},
        )
        survived = int(paths.whole_in(exists).sum())
        yield step(
            "answers",
            say.answers(played, survived, len(paths)),
            marks=marks | answer_marks(played),
            answered=played.queried,
            events=answer_events(played),
        )
        yield Step(
            r,
            "update",
            say.after(r, len(new), len(new) - len(old), survived),
            len(new),
            marks={"matching": new},
            events={
                "joined the matching": np.setdiff1d(new, old),
                "left the matching": np.setdiff1d(old, new),
            },
            counters=counters(graph, asked, len(new)),
        )


def _planned_steps(trace: Trace[Graph], strategy: Strategy) -> Iterator[Step]:
    graph, rounds = trace.graph, len(trace.rounds)
    for r, played in enumerate(trace.rounds, 1):
        so_far = trace.queried_after(r)
        chosen = strategy.plan_sentence.format(
            r=r, R=rounds, chosen=say.edges(len(played.optimistic)), new=f"{len(played.queried):,}"
        )
        yield Step(
            r,
            "plan",
            f"{chosen} The plan holds {len(so_far):,}, and nothing has been tested.",
            0,
            marks={"planned": np.setdiff1d(so_far, played.optimistic), "optimistic": played.optimistic},
            events={"added to the plan": played.queried},
            counters=counters(graph, NO_EDGES, 0),
        )
    asked = trace.queried_after(rounds)
    whole = Round(asked, asked, np.setdiff1d(asked, trace.existing), trace.matching)
    step = partial(Step, rounds, size=0, focus=asked, counters=counters(graph, asked, 0))
    yield step(
        "queries",
        f"The whole plan, {say.edges(len(asked))}, is queried at once. No answer can change it any more.",
        marks={"query": asked},
        events={"queried": asked},
    )
    yield step(
        "answers",
        f"{say.results(len(asked), len(whole.failed))}. The matching must come from those that exist.",
        marks=answer_marks(whole),
        answered=asked,
        events=answer_events(whole),
    )


def _done(trace: Trace[Graph]) -> Step:
    rounds, matching = len(trace.rounds), trace.matching
    return Step(
        rounds,
        "done",
        say.done(trace),
        len(matching),
        marks={"matching": matching},
        events={"in the final matching": matching},
        counters=counters(trace.graph, trace.queried_after(rounds), len(matching)),
    )


def level(style: str, label: str, value: float, margin: float = 0) -> Series:
    return Series(style, label, (Point(0, 0, value, margin),), level=True)


def _chart(
    trace: Trace[Graph], steps: Sequence[Step], expected: Estimate | None, conditional: Sequence[Estimate]
) -> tuple[Series, ...]:
    at = {(step.round, step.phase): i for i, step in enumerate(steps)} | {(0, "update"): 0}

    def settled(r: int) -> int:
        return at.get((r, "update"), len(steps) - 1)

    achieved = (Point(settled(r), r, len(trace.matching_after(r))) for r in range(len(trace.rounds) + 1))
    hoped = tuple(
        Point(at[r, "optimistic"], r, len(played.optimistic))
        for r, played in enumerate(trace.rounds, 1)
        if (r, "optimistic") in at
    )
    chart = [Series("hoped", "Hoped for, $|O_r|$", hoped)] if hoped else []
    chart += [
        Series("achieved", "Matched, $|M_r|$", tuple(achieved)),
        level("omniscient", "Knowing all edges of this draw", trace.omniscient),
    ]
    if expected:
        basis = "exact" if expected.exact else f"{count(expected.samples, 'draw')}, 95%"
        chart.append(
            level("expected", f"… on average ({basis})", expected.mean, expected.interval[1] - expected.mean)
        )
    if conditional:
        points = (Point(settled(r), r, z.mean, z.interval[1] - z.mean) for r, z in enumerate(conditional))
        chart.append(Series("conditional", "… given the answers so far, $Z_{r+1}$", tuple(points)))
    return tuple(chart)


def with_starved(scene: Scene, starved: Ints, label: str) -> Scene:
    """Mark the vertices that a plan lets down, from the moment that it is complete."""
    steps = [
        replace(step, vertices={"starved": starved}) if step.phase in ("queries", "answers", "done") else step
        for step in scene.steps
    ]
    return replace(scene, steps=tuple(steps), legend=scene.legend | {"starved": label})


def round_table(trace: Trace[Graph]) -> list[dict[str, int]]:
    rows = []
    for r, played in enumerate(trace.rounds, 1):
        asked = trace.queried_after(r)
        hoped = {"Chosen": len(played.optimistic)}
        if played.paths is not None:
            hoped = {
                "Hoped for": len(played.optimistic),
                "Paths": len(played.paths),
                "Longest": int(played.paths.lengths.max(initial=0)),
            }
        rows.append(
            {
                "Round": r,
                **hoped,
                "Queried": len(played.queried),
                "Failed": len(played.failed),
                "Matched": len(played.matching),
                "Queries so far": len(asked),
                "Most at a vertex": int(trace.graph.degrees(asked).max(initial=0)),
            }
        )
    return rows
