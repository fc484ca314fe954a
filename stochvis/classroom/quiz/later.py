"""A question on each lesson after the second. Each gives None if its luck does not suit it."""

from itertools import accumulate, combinations, pairwise

import numpy as np
from numpy.random import Generator

from stochvis.arrays import NO_EDGES, Ints, Mask
from stochvis.classroom.quiz.variant import LETTERS, Form, Variant, lattice
from stochvis.generators import layouts
from stochvis.kidney.exchange import Selection
from stochvis.matching.maximum import maximum_matching
from stochvis.packing.instances import random_sets
from stochvis.view.exports.printed import item_name
from stochvis.view.scenes.scene import Board, Scene, Step
from stochvis.words import count, listed


def _scene(board: Board, legend: dict[str, str], matching: Ints = NO_EDGES, exists: Mask | None = None) -> Scene:
    """With ``exists``, every item has been tested."""
    items = len(board.items)
    step = Step(
        0, "start", "", len(matching), {"matching": matching}, answered=np.arange(0 if exists is None else items)
    )
    return Scene(board, (step,), np.zeros(items, np.bool_) if exists is None else exists, legend)


def _board(labels: str | list[str], pairs: object, positions: object, shape: str = "edge") -> Board:
    items = np.array(pairs)
    return Board(tuple(labels), items, np.ones(len(items)), shape, np.array(positions, float))


def short_paths(rng: Generator) -> Variant | None:
    """Lemma 4.2."""
    length, ours, paths = int(rng.choice([3, 5, 7])), int(rng.integers(20, 61)), int(rng.integers(15, 41))
    each = (length + 1) // 2
    if paths - ours // each < 2 or ours % each == 0:
        return None
    board = _board(LETTERS[: length + 1], list(pairwise(range(length + 1))), [(v, 0) for v in range(length + 1)])
    return Variant(
        f"We hold {ours} pairs, and the matching that we hope for has {ours + paths}. A path is short if it has at "
        f"most {length} edges, as this one does.",
        "What is the least possible number of short augmenting paths between the two matchings?",
        _scene(board, {"matching": "our pairs", "untested": "new edges"}, np.arange(1, length, 2)),
        Form.NUMBER,
        (str(paths - ours // each),),
        f"There are at least {ours + paths} − {ours} = {paths} augmenting paths, and they share no vertex. A long one "
        f"takes {each} of our pairs or more, so at most {ours // each} are long. That leaves {paths - ours // each}.",
    )


def random_picks(rng: Generator) -> Variant | None:
    """Example A.1."""
    hubs, picks, times = int(rng.integers(6, 11)), int(rng.integers(2, 4)), int(rng.integers(5, 100))
    places = [(0, 0), (2, 0), *((x, 0.5) for x in np.linspace(-1.6, 1.2, hubs))]
    board = _board(["B", "C", *map(str, range(1, hubs + 1))], [(0, v) for v in range(1, hubs + 2)], places)
    return Variant(
        f"There are {times * (hubs + 1)} vertices like B. Each has a rung to a C of its own, and an edge to each of "
        f"the same {hubs} hubs. Each picks {picks} different edges of its own to query, at random.",
        "On average, how many of them pick their rung?",
        _scene(board, {"untested": "edges of one B"}),
        Form.NUMBER,
        (str(times * picks),),
        f"Each picks {picks} of its {hubs + 1} edges, so it picks its rung with a chance of {picks}/{hubs + 1}. "
        f"Of {times * (hubs + 1)}, that is {times * picks}. The other queries go to hubs.",
    )


def sure_pairs(rng: Generator) -> Variant | None:
    """Lemma B.1."""
    plan, best = lattice(rng, int(rng.integers(8, 12))), int(rng.integers(15, 41))
    ours, board = maximum_matching(plan), Board.of(plan)
    if plan.degrees().max() > 3 or len(ours) >= np.count_nonzero(plan.degrees()) // 2:  # or halving would do
        return None
    legend = {"untested": "edges of the plan that exist", "matching": "our pairs"}
    return Variant(
        f"On a large graph, the omniscient makes {best} pairs. "
        "Of the edges in Algorithm 2's plan so far, only these exist.",
        "What is the least possible number of the omniscient's pairs outside the plan?",
        _scene(board, legend),
        Form.NUMBER,
        (str(best - len(ours)),),
        f"A largest matching of these edges has {len(ours)} pairs. The omniscient's pairs are a matching too, so at "
        f"most {len(ours)} of them lie in the plan. That leaves {best - len(ours)}.",
        solved=_scene(board, legend, ours),
    )


def largest_packing(rng: Generator) -> Variant | None:
    system = random_sets(rng, 12, 8, 3)
    members = list(map(set, system.members()))

    def packings(size: int) -> list[tuple[int, ...]]:
        groups = combinations(range(system.m), size)
        return [group for group in groups if len(set().union(*(members[each] for each in group))) == 3 * size]

    best = packings(3)
    if len(best) != 1 or len(set().union(*members)) < system.n:
        return None
    stuck = [pair for pair in packings(2) if not set(pair) <= set(best[0])]
    if not stuck:
        return None
    order = rng.permutation(system.m)  # the generator sorts its sets
    names = tuple(LETTERS[: system.m])
    board = Board(tuple(map(str, range(1, system.n + 1))), system.sets[order], system.p, "set", set_names=names)
    ours, largest = (np.sort(np.argsort(order)[list(each)]) for each in (stuck[0], best[0]))
    coming, going = ([names[each] for each in np.setdiff1d(*sides)] for sides in ((largest, ours), (ours, largest)))
    return Variant(
        "Each row is a set of three numbers. No other set fits beside our two, but a larger packing exists.",
        "Which sets make the largest packing?",
        _scene(board, {"matching": "our packing", "untested": "other sets"}, ours),
        Form.SOME_OPTIONS,
        tuple(names[each] for each in largest),
        f"Take {listed(going)} out, and {listed(coming)} fit. Any other three sets have a number twice.",
        names,
    )


def transplants(rng: Generator) -> Variant | None:
    sizes, gifts = rng.permutation([2, 3, 3]).tolist(), 4
    starts = list(accumulate(sizes, initial=0))
    rings = [layouts.circle(3, 0.42) * [1.3, 1] if size == 3 else [(-0.47, 0), (0.47, 0)] for size in sizes]
    places = [(x + 1.55 * at + 0.45, y) for at, ring in enumerate(rings) for x, y in ring]
    places += [(at, 0.68) for at in range(gifts + 1)]
    arcs = [
        (start + at, start + (at + 1) % (end - start)) for start, end in pairwise(starts) for at in range(end - start)
    ]
    arcs += pairwise(range(starts[-1], len(places)))
    chosen = Selection(tuple(tuple(range(*ends)) for ends in pairwise(starts)), (tuple(range(starts[-1], len(arcs))),))
    exists = rng.random(len(arcs)) < 0.75
    done, (chain,) = chosen.carried_out(exists), chosen.chains
    whole = sum(all(exists[list(cycle)]) for cycle in chosen.cycles)
    reach = len(np.intersect1d(done, chain))
    is_cut_midway = 0 < reach < exists[list(chain)].sum()
    if not (is_cut_midway and 0 < whole < len(sizes)):
        return None
    board = _board(rng.permutation(list(LETTERS))[: len(places)].tolist(), arcs, places, "arc")
    altruist, legend = board.labels[starts[-1]], {"confirmed": "passed", "failed": "failed", "matching": "transplant"}
    return Variant(
        f"Each arrow leads from a donor to a patient, and has had its crossmatch. {altruist} is an altruist, and the "
        "rest are couples.",
        "Which patients get a kidney?",
        _scene(board, legend, exists=exists),
        Form.SOME_OPTIONS,
        tuple(sorted(board.labels[patient] for patient in board.items[done, 1])),
        f"A cycle needs all of its arrows, which leaves {count(whole, 'cycle')}. The chain runs as far as its first "
        f"failure, at {item_name(board, chain[reach])}.",
        tuple(sorted(set(board.labels) - {altruist})),
        _scene(board, legend, done, exists),
    )
