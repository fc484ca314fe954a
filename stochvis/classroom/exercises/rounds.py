"""Exercises on augmenting paths and on the rounds of Algorithm 1."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count as upwards
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from stochvis.arrays import Ints, Mask
from stochvis.cached import cached_property
from stochvis.classroom.game import position
from stochvis.classroom.slides import Frame, Picture, Question, told
from stochvis.generators import families, layouts
from stochvis.matching.graph import Graph
from stochvis.matching.paths import Paths
from stochvis.matching.play import run
from stochvis.matching.trace import Round
from stochvis.trials.randomness import Stream, generator
from stochvis.view.scenes import narration as say
from stochvis.view.scenes.scene import Panel, Step
from stochvis.words import count


@dataclass(frozen=True)
class Moment:
    """The start of round ``r`` of Algorithm 1, and what that round went on to do."""

    graph: Graph
    r: int
    matching: Ints
    confirmed: Mask
    failed: Mask
    played: Round
    paths: Paths

    @cached_property
    def laid_out(self) -> Graph:
        return layouts.laid_out(self.graph)

    def picture(self, marks: dict[str, Ints], legend: dict[str, str]) -> Picture:
        step = Step(self.r, "queries", "", len(self.matching), {"matching": self.matching} | marks)
        return Picture((Panel(position(self.laid_out, self.confirmed, self.failed, step, legend)),), ("legend",))


class Exercise(NamedTuple):
    moment: Moment
    frame: Frame
    question: Question
    answer: Frame


def moments_of(graph: Graph, rng: Generator, ties: str) -> Iterator[Moment]:
    """The rounds after the first, in one run on this graph."""
    trace = run(graph.with_p(0.55), rounds=6, seed=int(rng.integers(2**32)), ties=ties)
    for r, played in enumerate(trace.rounds[1:], 2):
        assert played.paths is not None
        chance = trace.chance_after(r - 1)
        yield Moment(trace.graph, r, trace.matching_after(r - 1), chance == 1, chance == 0, played, played.paths)


def _moments(seed: int, ties: str, used: Sequence[Graph]) -> Iterator[Moment]:
    """On one small random graph after another.

    A graph that an earlier exercise has ``used`` would seem to have had its failed edges mended.
    """
    for attempt in upwards():
        rng = generator(seed, Stream.EXERCISES, attempt)
        graph = families.random(rng, 12, 17)
        if graph.degrees().min() == 0 or any(np.array_equal(graph.edges, each.edges) for each in used):
            continue
        yield from moments_of(graph, rng, ties)


def find_path(seed: int, used: Sequence[Graph]) -> Exercise:
    moment = next(each for each in _moments(seed, "grow", used) if each.paths and each.paths.lengths.min() >= 3)
    asking = "Click all the edges of one augmenting path. It may use any edge that has not failed."
    return Exercise(
        moment,
        told(moment.picture({}, {}), asking),
        {"kind": "path", "solution": next(iter(moment.paths)).tolist()},
        told(None, "The purple edges are one augmenting path. Any other counts too."),
    )


def next_queries(seed: int, used: Sequence[Graph]) -> Exercise:
    def has_a_decoy(each: Moment) -> bool:
        return bool(each.paths) and (~each.confirmed[each.played.optimistic]).sum() > len(each.played.queried)

    moment = next(filter(has_a_decoy, _moments(seed, "random", used)))
    hoped, legend = {"optimistic": moment.played.optimistic}, {"optimistic": "hoped for"}
    solution = moment.picture(
        hoped | {"path": moment.paths.edges, "query": moment.played.queried},
        legend | {"path": "augmenting path", "query": "query"},
    )
    asking = "Algorithm 1 hopes for the orange matching. Click the edges that it queries next."
    return Exercise(
        moment,
        told(moment.picture(hoped, legend), asking),
        {"kind": "queries", "solution": moment.played.queried.tolist()},
        told(solution, "Only the untested edges of the augmenting paths are queried."),
    )


def matching_size(seed: int, used: Sequence[Graph]) -> Exercise:
    moment = next(
        each
        for each in _moments(seed, "grow", used)
        if len(each.played.failed) and len(each.played.queried) > 2 and each.paths.lengths.max() > 1
    )
    played, old = moment.played, len(moment.matching)
    passed, size = np.setdiff1d(played.queried, played.failed), len(played.matching)
    edges = np.arange(moment.graph.m)
    moment = replace(
        moment,
        confirmed=moment.confirmed | np.isin(edges, passed),
        failed=moment.failed | np.isin(edges, played.failed),
    )
    legend = {"passed": "just passed", "broke": "just failed"}
    before = {"passed": passed, "broke": played.failed}
    after = before | {"matching": played.matching, "passed": np.setdiff1d(passed, played.matching)}
    # The first whose bound is above a wrong answer explains it.
    hints = [
        (old, f"The matching never shrinks: what was confirmed already holds {say.edges(old)}."),
        (size, "There is an augmenting path among all the confirmed edges, old and new."),
        (None, "An edge that passed adds a pair only if it completes an augmenting path of confirmed edges."),
    ]
    asking = "A round's answers have just come in. How many edges will Algorithm 1's matching have now?"
    return Exercise(
        moment,
        told(moment.picture(before, legend), asking),
        {"kind": "number", "answer": size, "unit": "", "slack": 0, "hints": hints},
        told(moment.picture(after, legend), f"The confirmed edges hold a matching of {size}, and none larger."),
    )


def is_it_done(seed: int, used: Sequence[Graph]) -> Exercise:
    done = bool(generator(seed, Stream.EXERCISES).integers(2))

    def fits(each: Moment) -> bool:  # something must still look possible, and nothing be obvious
        free = each.graph.degrees(np.flatnonzero(~each.failed)) * (1 - each.graph.degrees(each.matching))
        return bool(np.count_nonzero(free) >= 2 and done == (not each.paths) and (each.paths.lengths >= 3).all())

    moment = next(filter(fits, _moments(seed, "grow", used)))
    hoped, paths = moment.played.optimistic, moment.paths
    why = f"It is done: even if every untested edge existed, no matching would beat our {say.edges(len(hoped))}."
    if not done:
        why = (
            f"It can go on: if the untested edges existed, {count(len(paths), 'augmenting path')} would "
            f"take the matching from {len(moment.matching)} to {len(hoped)}."
        )
    options = [{"label": "It is done", "right": done}, {"label": "It can go on", "right": not done}]
    return Exercise(
        moment,
        told(moment.picture({}, {}), "Is Algorithm 1 done? Or could more queries still enlarge this matching?"),
        {"kind": "choice", "options": options, "hint": "Look for an augmenting path that has no failed edge."},
        told(None if done else moment.picture({"path": paths.edges}, {"path": "augmenting path"}), why),
    )


EXERCISES = {
    "Find an augmenting path": find_path,
    "What is queried next?": next_queries,
    "How large is the matching?": matching_size,
    "Is it done?": is_it_done,
}


def exercises(seed: int) -> dict[str, Exercise]:
    made: dict[str, Exercise] = {}
    for title, make in EXERCISES.items():
        made[title] = make(seed, [each.moment.graph for each in made.values()])
    return made
