"""Exercises, made from a seed. Each check accepts every right answer and says what is wrong with another."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count as upwards
from typing import Any, Literal, NamedTuple

import networkx as nx
import numpy as np

from stochvis.arrays import Ints, Mask
from stochvis.classroom.game import position
from stochvis.generators import families, layouts
from stochvis.matching.graph import Graph
from stochvis.matching.paths import Paths
from stochvis.matching.play import run
from stochvis.matching.trace import Round
from stochvis.trials.randomness import Stream, generator
from stochvis.view.scenes import narration as say
from stochvis.view.scenes.scene import Scene, Step
from stochvis.words import count


class Verdict(NamedTuple):
    right: bool
    why: str

    @property
    def word(self) -> str:
        return "Right." if self.right else "Wrong."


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

    def name(self, edge: int) -> str:
        return " – ".join(self.graph.labelled(np.array([edge]))[0])

    def scene(self, question: str, marks: dict[str, Ints], legend: dict[str, str]) -> Scene:
        step = Step(self.r, "queries", question, len(self.matching), {"matching": self.matching} | marks)
        return position(self.laid_out, self.confirmed, self.failed, step, legend)


@dataclass(frozen=True)
class Exercise:
    moment: Moment
    answer: Literal["edges", "number", "yes or no"]
    scene: Scene
    solution: Scene
    check: Callable[[Any], Verdict]


def _moments(seed: int, ties: str) -> Iterator[Moment]:
    """Rounds after the first, on one small random graph after another."""
    for attempt in upwards():
        rng = generator(seed, Stream.EXERCISES, attempt)
        graph = families.random(rng, 12, 17)
        if graph.degrees().min() == 0:
            continue
        trace = run(graph.with_p(0.55), rounds=6, seed=int(rng.integers(2**32)), ties=ties)
        for r, played in enumerate(trace.rounds[1:], 2):
            assert played.paths is not None
            chance = trace.chance_after(r - 1)
            yield Moment(trace.graph, r, trace.matching_after(r - 1), chance == 1, chance == 0, played, played.paths)


def check_path(moment: Moment, edges: Ints) -> Verdict:
    graph, matched = moment.graph, set(moment.matching.tolist())
    if not len(edges):
        return Verdict(False, "No edge was chosen, and a path has at least one.")
    if len(broken := edges[moment.failed[edges]]):
        return Verdict(False, f"The edge {moment.name(broken[0])} has failed, so no path can use it.")
    chosen = nx.Graph([(*graph.edges[edge].tolist(), {"matched": edge in matched}) for edge in edges.tolist()])
    if not nx.is_connected(chosen):
        return Verdict(
            False,
            "These edges are in separate pieces. A path includes the matched edges between its new ones.",
        )
    if not nx.is_tree(chosen) or max(degree for _, degree in chosen.degree) > 2:
        return Verdict(False, "These edges branch or close a cycle, so they are not a path.")
    taken = graph.degrees(moment.matching)
    for v in chosen:
        kinds = [is_matched for *_, is_matched in chosen.edges(v, data="matched")]
        if len(kinds) == 1 and taken[v]:
            return Verdict(False, f"The path ends at {graph.labels[v]}, which has a partner. Both ends must be free.")
        if kinds == [False, False]:
            return Verdict(False, f"Two new edges meet at {graph.labels[v]}. New and matched edges must take turns.")
    return Verdict(True, f"Swapping along it takes {len(edges) // 2} out and brings {len(edges) // 2 + 1} in.")


def find_path(seed: int) -> Exercise:
    moment = next(each for each in _moments(seed, "grow") if each.paths and each.paths.lengths.min() >= 3)
    question = "Choose all the edges of one augmenting path. It may use any edge that has not failed."
    solution = moment.scene(
        "This is one augmenting path. There may be others.",
        {"path": next(iter(moment.paths))},
        {"path": "augmenting path"},
    )
    return Exercise(
        moment,
        "edges",
        moment.scene(question, {}, {"query": "your choice"}),
        solution,
        lambda edges: check_path(moment, edges),
    )


def check_queries(moment: Moment, edges: Ints) -> Verdict:
    played = moment.played
    for edge in np.setdiff1d(edges, played.queried).tolist():
        if moment.confirmed[edge] or moment.failed[edge]:
            why = "has been tested already, and no edge is asked twice"
        elif edge not in played.optimistic:
            why = "is not in the hoped-for matching, so it is on none of the paths"
        else:
            why = "lies on a cycle or an even path of the difference, where swapping gains nothing"
        return Verdict(False, f"The edge {moment.name(edge)} {why}.")
    if missing := len(played.queried) - len(edges):
        return Verdict(
            False,
            f"You are {say.edges(missing)} short. Follow orange and blue in turn from "
            "each free vertex, and see whether you end at another.",
        )
    return Verdict(True, "Those are the untested edges of the augmenting paths, and nothing else is asked.")


def next_queries(seed: int) -> Exercise:
    def has_a_decoy(each: Moment) -> bool:
        return bool(each.paths) and (~each.confirmed[each.played.optimistic]).sum() > len(each.played.queried)

    moment = next(filter(has_a_decoy, _moments(seed, "random")))
    hoped, legend = (
        {"optimistic": moment.played.optimistic},
        {"optimistic": "hoped for, $O_r$", "query": "query"},
    )
    question = f"Algorithm 1 has found {say.symbol('O', moment.r)}, in orange. Choose the edges that it queries next."
    marks = hoped | {"path": moment.paths.edges, "query": moment.played.queried}
    solution = moment.scene(
        "Only the untested edges of the augmenting paths are queried.",
        marks,
        legend | {"path": "augmenting path"},
    )
    return Exercise(
        moment,
        "edges",
        moment.scene(question, hoped, legend),
        solution,
        lambda edges: check_queries(moment, edges),
    )


def matching_size(seed: int) -> Exercise:
    moment = next(
        each
        for each in _moments(seed, "grow")
        if len(each.played.failed) and len(each.played.queried) > 2 and each.paths.lengths.max() > 1
    )
    played, old, name = moment.played, len(moment.matching), say.symbol("M", moment.r)
    passed, size = np.setdiff1d(played.queried, played.failed), len(played.matching)

    def check(answer: int) -> Verdict:
        if answer == size:
            return Verdict(True, f"The confirmed edges hold a matching of {size}, and none larger.")
        if answer < old:
            return Verdict(False, f"The matching never shrinks: what was confirmed already holds {say.edges(old)}.")
        if answer < size:
            return Verdict(
                False,
                "A larger one exists. Look for an augmenting path among all the confirmed edges, old and new.",
            )
        return Verdict(
            False,
            "That is too many. An edge that passed adds a pair only if it "
            "completes an augmenting path of confirmed edges.",
        )

    edges = np.arange(moment.graph.m)
    moment = replace(
        moment,
        confirmed=moment.confirmed | np.isin(edges, passed),
        failed=moment.failed | np.isin(edges, played.failed),
    )
    marks, legend = (
        {"passed": passed, "broke": played.failed},
        {"passed": "just passed", "broke": "just failed"},
    )
    question = moment.scene(
        f"These are the answers of round {moment.r}. How many edges does {name} have?", marks, legend
    )
    after = {
        "matching": played.matching,
        "passed": np.setdiff1d(passed, played.matching),
        "broke": played.failed,
    }
    return Exercise(moment, "number", question, moment.scene(f"{name} has {say.edges(size)}.", after, legend), check)


def is_it_done(seed: int) -> Exercise:
    done = bool(generator(seed, Stream.EXERCISES).integers(2))

    def fits(each: Moment) -> bool:  # something must still look possible, and nothing be obvious
        free = each.graph.degrees(np.flatnonzero(~each.failed)) * (1 - each.graph.degrees(each.matching))
        return bool(np.count_nonzero(free) >= 2 and done == (not each.paths) and (each.paths.lengths >= 3).all())

    moment = next(filter(fits, _moments(seed, "grow")))
    hoped, paths = moment.played.optimistic, moment.paths
    why = f"It is done: even if every untested edge existed, no matching would beat our {say.edges(len(hoped))}."
    if not done:
        why = (
            f"It can go on: if the untested edges existed, {count(len(paths), 'augmenting path')} would "
            f"take the matching from {len(moment.matching)} to {len(hoped)}."
        )
    question = moment.scene("Is Algorithm 1 done? Or could more queries still enlarge this matching?", {}, {})
    solution = moment.scene(why, {"path": paths.edges}, {"path": "augmenting path"})
    return Exercise(moment, "yes or no", question, solution, lambda answer: Verdict(answer == done, why))


EXERCISES = {
    "Find an augmenting path": find_path,
    "What is queried next?": next_queries,
    "How large is the matching?": matching_size,
    "Is it done?": is_it_done,
}
