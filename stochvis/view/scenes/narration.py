"""The sentence about each step of a matching run, computed from the trace."""

import numpy as np

from stochvis.arrays import Floats, Ints
from stochvis.matching.graph import FREE, Graph
from stochvis.matching.trace import Round, Trace
from stochvis.words import count, listed, queries, vertices


def symbol(letter: str, r: int) -> str:
    return f"${letter}_{{{r}}}$"


def plain(sentence: str) -> str:
    """For where nothing is typeset."""
    return sentence.translate(str.maketrans("", "", "${}"))


def edges(number: int) -> str:
    return count(number, "edge")


def probability(p: Floats) -> str:
    """With enough digits that a near certainty is not shown as 1, nor two different ends as the same.

    >>> probability(np.array([1 / 3])), probability(np.array([0.2, 0.9996]))
    ('probability 0.333', 'a probability from 0.2 to 0.9996')
    """
    ends = sorted({p.min(), p.max()}) if len(p) else [0]
    digits = 3
    while len({f"{end:.{digits}g}" for end in [*ends, 1]}) < len({*ends, 1}):
        digits += 1
    shown = " to ".join(f"{end:.{digits}g}" for end in ends)
    return f"probability {shown}" if len(ends) == 1 else f"a probability from {shown}"


def percentage(part: int, whole: int) -> str:
    """To the nearest, except that only nothing is 0% and only everything is 100%.

    >>> percentage(2, 3), percentage(999, 1000)
    ('67%', 'over 99%')
    """
    if 0 < 100 * part < whole:
        return "under 1%"
    return "over 99%" if 99 * whole < 100 * part < 100 * whole else f"{part / whole:.0%}"


def chances(p: Floats, noun: str = "edge") -> str:
    """How many edges or sets might exist, and how many cannot."""
    possible, never = p[p > 0], int(np.count_nonzero(p == 0))
    might = f"{count(len(possible), noun)} might exist, {'each ' * (len(possible) > 1)}with {probability(possible)}"
    unasked = f"with probability 0 {'is' if never == 1 else 'are'} never queried"
    if not never:
        return f"{might}."
    return f"{might}, and {never:,} {unasked}." if len(possible) else f"{count(never, noun)} {unasked}."


def start(graph: Graph) -> str:
    if not graph.m:
        return "This graph has no edges, so there is nothing to test and nothing to match."
    if not graph.possible.any():
        return "Every edge has probability 0, so there is nothing to test and nothing to match."
    pinned = graph.possible & (graph.pins != FREE)
    aim = "We want many pairs from few queries."
    if pinned.all():
        return f"Pins, hidden from the strategy, decide every edge. Only a query tells which exist. {aim}"
    odds = chances(graph.p[~pinned])
    if pinned.any():
        return f"{odds} Pins, hidden from the strategy, decide {int(pinned.sum()):,} more. {aim}"
    if not graph.possible.all() or graph.p.min() == 1:
        return f"{odds} {aim}"
    which = "which do" if graph.m > 1 else "whether it does"
    return f"{odds} Only a query tells {which}. We want to pair up as many vertices as we can, with few queries."


def before(r: int, size: int, n: int) -> str:
    if not size:
        return f"Round {r} starts from the empty matching {symbol('M', r - 1)}: no vertex has a partner yet."
    free = vertices(n - 2 * size)
    return f"Round {r} starts from the matching {symbol('M', r - 1)}, which has {edges(size)} and leaves {free} free."


def hope(r: int, hoped: int, size: int, likeliest: bool = False) -> str:
    which = "the likeliest of the largest matchings" if likeliest else "a largest matching"
    gap = f"{hoped - size:,} more than" if hoped > size else "no more than"
    return (
        f"Suppose that every edge that still might exist does. Then {which}, {symbol('O', r)}, "
        f"has {edges(hoped)}: {gap} {symbol('M', r - 1)}."
    )


def paths(lengths: Ints, new: int) -> str:
    """How many there are, how long, and what they cost.

    >>> paths(np.array([3, 1, 1]), 4).split(".")[0]
    '3 augmenting paths, of lengths 1, 1 and 3, need 4 new queries'
    """
    many = len(lengths) > 1
    if lengths.min() == lengths.max():
        sizes = f"{'each ' if many else ''}of length {lengths[0]}"
    elif len(lengths) <= 6:
        sizes = f"of lengths {listed(sorted(lengths))}"
    else:
        sizes = f"of lengths {lengths.min()} to {lengths.max()}"
    why = "Here a path is one edge between two free vertices"
    if lengths.max() > 1:
        why = "Swapping along a path, old edges out and new ones in, gains one pair"
    need = f"{'need' if many else 'needs'} {count(new, 'new query', 'new queries')}"
    return f"{count(len(lengths), 'augmenting path')}, {sizes}, {need}. {why}."


def asking(new: int, known: int) -> str:
    what = "the one untested edge" if new == 1 else f"the {new:,} untested edges together: no two share a vertex"
    saved = f" Earlier answers already cover {count(known, 'other new edge')} on the paths." if known else ""
    return f"Query {what}.{saved}"


def results(played_queried: int, failed: int, noun: str = "edge") -> str:
    passed = played_queried - failed
    if not played_queried:
        return "Nothing was asked"
    if played_queried == 1:
        return f"The {noun} {'fails' if failed else 'exists'}"
    if not (passed and failed):
        every = "Both" if played_queried == 2 else f"All {played_queried:,}"
        return f"{every} {noun}s {'fail' if failed else 'exist'}"
    return (
        f"{count(passed, noun)} {'exists' if passed == 1 else 'exist'} and "
        f"{failed:,} {'fails' if failed == 1 else 'fail'}"
    )


def answers(played: Round, survived: int, tried: int) -> str:
    if tried == 1:
        outcome = "the path survives" if survived else "the path is broken"
    elif survived in (0, tried):
        outcome = f"every path {'survives' if survived else 'is broken'}"
    else:
        outcome = f"{survived:,} of the {tried:,} paths {'survives' if survived == 1 else 'survive'}"
    dropped = " A failed edge is never considered again." if len(played.failed) else ""
    return f"{results(len(played.queried), len(played.failed))}, so {outcome}.{dropped}"


def after(r: int, size: int, gain: int, survived: int) -> str:
    if not gain:
        return f"The confirmed edges allow nothing larger, so {symbol('M', r)} stays at {edges(size)}."
    bonus = f" Edges left over from broken paths brought {gain - survived:,} of that gain." if gain > survived else ""
    return (
        f"A largest matching of the confirmed edges, {symbol('M', r)}, has {edges(size)}: "
        f"{gain:,} more than before.{bonus}"
    )


def done(trace: Trace[Graph]) -> str:
    size, rounds = len(trace.matching), len(trace.rounds)
    spent = f"{queries(len(trace.queried_after(rounds)))} out of {edges(trace.graph.m)}"
    if trace.optimal:
        return (
            f"Even the most hopeful matching, {symbol('O', rounds)}, is no larger than ours. "
            f"So {size:,} is provably the best for this draw, found with {spent}."
        )
    ours = f"After {count(rounds, 'round')} and {spent}, the matching has {edges(size)}."
    if size == trace.omniscient:
        return f"{ours} Knowing every edge would give no more in this draw."
    best = f"Knowing every edge would give {trace.omniscient:,}, so we have {percentage(size, trace.omniscient)}."
    if unasked := len(trace.overlooked):
        best += f" The draw has {count(unasked, 'untested edge')} of probability 0."
    return f"{ours} {best}"
