"""One exercise on each lesson after the second."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count as upwards

import numpy as np
from numpy.random import Generator

from stochvis.arrays import NO_EDGES, Ints
from stochvis.classroom.slides import Picture, Question, Slide, Special, told
from stochvis.generators import families, layouts
from stochvis.generators.counterexamples import hubs_and_rungs
from stochvis.kidney.crossmatch import final_exchange
from stochvis.kidney.generators import POPULATIONS, generate
from stochvis.matching.maximum import maximum_matching
from stochvis.packing.instances import laid_out, random_sets
from stochvis.scenario import KidneyScenario, quick_packing
from stochvis.trials.randomness import Stream, generator
from stochvis.view.scenes import pool as pools
from stochvis.view.scenes.scene import Board, Panel, Scene, Step
from stochvis.words import count


def _attempts(seed: int, lesson: int) -> Iterator[Generator]:
    return (generator(seed, Stream.LATER_EXERCISES, trial) for trial in upwards(lesson, 10))


def _picture(board: Board, marks: dict[str, Ints], legend: dict[str, str], failed: Ints = NO_EDGES) -> Picture:
    step = Step(0, "start", "", len(marks.get("matching", ())), marks, answered=failed)
    scene = Scene(board, (step,), np.zeros(len(board.items), np.bool_), legend, secret=True)
    return Picture((Panel(scene),), ("legend",), "graph")


def _number(answer: int, hint: str) -> Question:
    return {"kind": "number", "answer": answer, "unit": "", "slack": 0, "hint": hint}


def short_paths(seed: int) -> Slide:
    """Lemma 4.2."""
    rng = next(_attempts(seed, 3))
    blue, paths = int(rng.integers(10, 21)), int(rng.integers(8, 13))
    figure = Special("long-paths", {"blue": blue, "paths": paths, "limit": 5})
    asking = f"We hold {blue} blue pairs, and the hopeful matching has {blue + paths}. A path is short up to length 5."
    long = blue // 3
    why = (
        f"A long path takes 3 blue edges, so {blue} make at most {long}. Of the {paths} paths, {paths - long} are left."
    )
    return Slide(
        "How many must be short?",
        told(figure, asking, "How many of the augmenting paths must be short, at the least?"),
        _number(paths - long, "Click paths to make them long, until the blue edges run out."),
        told(None, why),
    )


def random_picks(seed: int) -> Slide:
    """Example A.1."""
    rng = next(_attempts(seed, 4))
    hubs, hit = int(rng.integers(2, 5)), int(rng.integers(2, 4))
    rungs = hit * (hubs + 1)
    asking = f"Each of the {rungs} vertices of B has one rung, to C, and an edge to each of the {hubs} hubs in A."
    why = f"Each picks its rung one time in {hubs + 1}, so on average {hit} of the {rungs} do. The rest crowd the hubs."
    return Slide(
        "Where do random picks go?",
        told(
            _picture(Board.of(hubs_and_rungs(rungs, hubs, 0.5)), {}, {}),
            asking,
            "Each of them picks one of its own edges at random. How many pick their rung, on average?",
        ),
        _number(hit, "How many edges does one vertex of B choose from?"),
        told(None, why),
    )


def sure_gain(seed: int) -> Slide:
    """Lemmas B.1 and B.2."""
    graph = next(
        each for each in (families.random(rng, 18, 22) for rng in _attempts(seed, 5)) if each.degrees().min() > 0
    )
    best = maximum_matching(graph)
    plan = best[: next(_attempts(seed, 5)).integers(2, (len(best) + 1) // 2)]
    whole, given = len(best), len(plan)
    board, legend = Board.of(layouts.laid_out(graph)), {"matching": "our pair, from the plan"}
    rest = maximum_matching(graph, ~np.isin(np.arange(graph.m), plan))
    marks = {"matching": plan}
    why = (
        f"The rest gives at least {whole} − {given} = {whole - given}, which is {whole - 2 * given} more than the plan."
    )
    return Slide(
        "What is the next matching sure of?",
        told(
            _picture(board, marks, legend),
            "Only the edges that exist are drawn.",
            f"The omniscient makes {whole} pairs, and Algorithm 2's plan so far gives {given}.",
            "From those two numbers alone, by how many pairs is its next matching sure to outnumber ours?",
        ),
        _number(whole - 2 * given, "First work out how many of the omniscient's pairs must lie outside the plan."),
        told(
            _picture(board, marks | {"optimistic": rest}, legend | {"optimistic": "next matching"}),
            f"{why} Here the next matching has {len(rest)}.",
        ),
    )


def larger_packing(seed: int) -> Slide:
    for rng in _attempts(seed, 6):
        system = random_sets(rng, 12, 7, 3)
        members, held = list(map(set, system.members())), list[int]()
        for item, each in enumerate(members):
            held += [item] * all(each.isdisjoint(members[other]) for other in held)
        best = quick_packing(system, np.ones(system.m, np.bool_)).columns
        if len(best) > len(held) and len(set().union(*members)) == system.n:
            break
    board = Board(system.labels, system.sets, system.p, "set", laid_out(system).positions)
    return Slide(
        "Find a larger packing",
        told(
            _picture(board, {"matching": np.array(held)}, {}),
            "Every set exists, and no other fits beside the blue ones.",
            "Click boxes to make a packing that is as large as can be.",
        ),
        {"kind": "maximum", "solution": best.tolist(), "hint": "Look for a blue set that blocks several others."},
        told(None, f"The largest packing has {len(best)} sets, where the stuck one had {len(held)}."),
    )


def transplants(seed: int) -> Slide:
    for rng in _attempts(seed, 7):
        run = KidneyScenario("", generate(POPULATIONS["saidman"], 7, 1, rng))
        exchange = final_exchange(run.clearing, 0.9, seed)
        exists = rng.random(run.pool.m) < 0.7
        done, failed = exchange.carried_out(exists), exchange.arcs[~exists[exchange.arcs]]
        # An arrow that passes must be lost all the same.
        if exchange.cycles and exchange.chains and 0 < len(done) < len(exchange.arcs) - len(failed):
            break
    pool, passed = run.pool, np.setdiff1d(exchange.arcs, failed)
    board, legend = pools.board(pool, run.rates), {"confirmed": "passed", "failed": "failed"}
    before = _picture(board, {"confirmed": passed}, legend, failed)
    after = _picture(board, {"confirmed": passed, "matching": done}, legend | {"matching": "transplant"}, failed)
    return Slide(
        "Who gets a kidney?",
        told(
            replace(before, hidden=("untested",)),
            f"We chose {count(len(exchange.cycles), 'cycle')} and a chain, and each arrow has had its crossmatch.",
            "How many transplants happen?",
        ),
        _number(len(done), "Follow the chain from the altruist, and then look at each cycle as a whole."),
        told(
            replace(after, hidden=("untested",)),
            "A chain runs as far as its first failure, and a cycle needs every one of its arrows.",
        ),
    )


EXERCISES = (short_paths, random_picks, sure_gain, larger_packing, transplants)
