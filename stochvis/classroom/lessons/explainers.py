"""@explain: figures that let the reader work one step of an argument. The browser's are in web/deck/figures/."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from stochvis.arrays import NO_EDGES
from stochvis.classroom.lessons.numbers import SHORT
from stochvis.classroom.lessons.staging import Constructed, Staged, graph_run, one_of
from stochvis.classroom.proofs.figure import proof_figure
from stochvis.classroom.slides import Special
from stochvis.errors import InputError
from stochvis.generators import layouts
from stochvis.matching.graph import Graph
from stochvis.matching.guarantees import least_p
from stochvis.matching.maximum import maximum_matching
from stochvis.matching.paths import augmenting_paths
from stochvis.matching.trace import Kind
from stochvis.view.scenes.lineup import Row
from stochvis.view.scenes.scene import Board, Panel, Scene, Step
from stochvis.view.scenes.stall import GROUPS, stall
from stochvis.words import count

MOST_PATHS = 20  # that there is room for
LEAST_P = 0.3
PAIRS, OPENING_PLAN = 10, 3
TOSSES = 12


def _swap(run: Staged, marked: Panel) -> Special:
    """The marked matching, before and after a swap along the marked path."""
    graph, before = graph_run(run.scenario).graph, marked.scene.steps[marked.step]
    matching, path = (before.marks.get(style, NO_EDGES) for style in ("matching", "path"))
    swapped = np.setxor1d(matching, path)
    if len(swapped) != len(matching) + 1 or graph.degrees(swapped).max() > 1:
        raise InputError("A swap needs @mark matching, and one of its augmenting paths after @mark path.")
    before = replace(before, sentence=f"Before the swap: {count(len(matching), 'pair')}.", answered=NO_EDGES)
    after = replace(
        before,
        phase="update",
        sentence=f"After the swap: {count(len(swapped), 'pair')}.",
        size=len(swapped),
        marks=before.marks | {"matching": swapped},
        picks=tuple(map(Row, augmenting_paths(graph, matching, swapped))),
    )
    first = replace(before, answered=np.concatenate([each.answered for each in marked.scene.steps[: marked.step + 1]]))
    return Special("swap", {}, (Panel(replace(marked.scene, steps=(first, after))),))


def _moves(run: Staged, shown: Panel) -> Special:
    """The round on show, as Algorithm 1's three moves."""
    scene, r = shown.scene, shown.scene.steps[shown.step].round
    places = {step.phase: at for at, step in enumerate(scene.steps) if step.round == r}
    if not {"optimistic", "paths", "queries", "update"} <= places.keys() or scene.by_group_alone:
        raise InputError("This needs a round in which Algorithm 1 queries, as in @at 2 hope.")
    played = graph_run(run.scenario).trace.rounds[r - 1]
    titles = [
        f"Hope for {count(len(played.optimistic), 'pair')}",
        f"Ask {count(len(played.queried), 'edge')}",
        f"Keep {count(len(played.matching), 'pair')}",
    ]
    panels = tuple(Panel(scene, places[phase]) for phase in ("optimistic", "queries", "update"))
    return Special("moves", {"titles": titles}, panels)


def _long_paths(run: Staged, shown: Panel) -> Special:
    """Lemma 4.2, with this round's numbers of blue edges and of paths."""
    trace, r = graph_run(run.scenario).trace, shown.scene.steps[shown.step].round
    paths = trace.rounds[r - 1].paths if r else None
    if not paths or len(paths) > MOST_PATHS:
        raise InputError(f"This needs a round of Algorithm 1 with 1 to {MOST_PATHS} paths, as in @at 2 hope.")
    return Special("long-paths", {"blue": len(trace.matching_after(r - 1)), "paths": len(paths), "limit": SHORT})


def _of_any_gap(kind: str, run: Staged, _shown: Panel) -> Special:
    """Lemma 4.2, Lemma 4.3 or Theorem 4.1, at any gap and size."""
    p = least_p(graph_run(run.scenario).graph.p)
    if kind != "gap" and p < LEAST_P:
        raise InputError(f"This needs a p of at least {LEAST_P}, or its numbers would not fit on the screen.")
    return Special(kind, {"p": p})


def _promise(run: Staged, shown: Panel) -> Special:
    """Theorem 4.1's rounds, beside this run's blue and orange pairs at the start of each round."""
    trace = graph_run(run.scenario).trace
    if trace.kind is not Kind.AUGMENTING:
        raise InputError("This needs a run of Algorithm 1.")
    sizes = [(len(trace.matching_after(r)), len(played.optimistic)) for r, played in enumerate(trace.rounds)]
    return Special("promise", _of_any_gap("bites", run, shown).values | {"run": sizes})


def _stall(run: Staged, _shown: Panel) -> Special:
    """Theorem 5.2, on the lesson's own draw and those of the next seeds."""
    scenario = run.scenario
    if not isinstance(scenario, Constructed) or tuple(dict.fromkeys(scenario.graph.groups or ())) != GROUPS:
        raise InputError("This needs @counterexample theorem-5.2.")
    if np.ptp(scenario.graph.p) or not scenario.graph.p.all():
        raise InputError("This needs one p above 0 for all edges.")
    seeds = range(scenario.seed, scenario.seed + TOSSES)
    return Special("stall", stall(scenario.graph, scenario.rounds, seeds, opening=scenario.seed))


def _half(_run: Staged, _shown: Panel) -> Special:
    """Lemmas B.1 and B.2 are tight on a row of paths with three edges, for a plan of each size.

    The plan takes one end of each path first. The next matching can then take the middle edge, which gains nothing.
    """
    names = [chr(ord("A") + v) for v in range(2 * PAIRS)]
    rungs, bridges = [(v, v + PAIRS) for v in range(PAIRS)], [(v, v + 1) for v in range(0, PAIRS, 2)]
    graph = Graph.build(names, rungs + bridges)
    graph = layouts.placed(graph, [(v % PAIRS, 2.2 * (v // PAIRS)) for v in range(graph.n)])
    upright, across = graph.numbers(np.array(rungs)), graph.numbers(np.array(bridges))
    order, steps = np.concatenate([upright[::2], upright[::-2]]), []
    for size in range(PAIRS + 1):
        plan = order[:size]
        rest = ~np.isin(np.arange(graph.m), plan)
        hoped = maximum_matching(graph, rest, start=across[:size])
        gain = len(maximum_matching(graph, ~rest | np.isin(np.arange(graph.m), hoped))) - size
        sentence = f"Orange gains {count(gain, 'pair')} if none fails, and a bite of that on average."
        if not gain:
            sentence = "Orange need not outnumber blue. Here it gains nothing."
        marks = {"matching": plan, "optimistic": hoped, "best": upright}
        steps.append(Step(0, "start", sentence, size, marks))
    legend = {
        "best": "the omniscient's pair",
        "matching": "our pair, from the plan",
        "optimistic": "next matching",
    }
    scene = Scene(Board.of(graph), tuple(steps), np.zeros(graph.m, np.bool_), legend, secret=True)
    return Special("half", {"pairs": PAIRS}, (Panel(scene, OPENING_PLAN),))


EXPLAINERS: dict[str, Callable[[Staged, Panel], Special]] = {
    "swap": _swap,
    "long-paths": _long_paths,
    "half": _half,
    "moves": _moves,
    "promise": _promise,
    "stall": _stall,
}
EXPLAINERS |= {kind: partial(_of_any_gap, kind) for kind in ("gap", "bite", "bites")}


def explainer(words: list[str], run: Staged, shown: Panel) -> Special:
    """``shown`` is the picture that the screen would otherwise have."""
    if words[0].lower() == "proof":
        return proof_figure(" ".join(words[1:]), graph_run(run.scenario))
    figure: Special = one_of(" ".join(words).lower(), EXPLAINERS)(run, shown)
    return figure
