"""The Compare page's charts of what was measured."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from stochvis.arrays import Ints
from stochvis.matching.graph import Graph
from stochvis.matching.strategies import BLIND, STRATEGIES, playable, title_of
from stochvis.matching.strategies.best import BEST, BEST_ADAPTIVE, BEST_BATCH
from stochvis.trials.statistics import mean, ratio, share_of_trials, stacked
from stochvis.trials.tally import Trials
from stochvis.view.charts.chart import EVERY_EDGE, OF_OPTIMUM, ROUNDS, Axis, Chart, Columns, Series, Values, columns_of
from stochvis.view.numbers import around, roughly
from stochvis.view.scenes.asked import asked_scene
from stochvis.view.style import BLIND_SERIES, SERIES, Look
from stochvis.words import count, listed, queries

# The headline on queries goes to whoever asks least, of those within this share of the best.
AS_GOOD = 0.02
# With this share of another's queries, a strategy asks about as many.
AS_MANY = 0.9


def look_of(name: str, among: Sequence[str] = ()) -> Look:
    """A strategy keeps its colour in every chart. Functions that came from Python follow, in the order of ``among``."""
    if name in BLIND:
        return BLIND_SERIES[BLIND[name].name]
    return SERIES[list(dict.fromkeys([*STRATEGIES, *among, *BEST])).index(name) % len(SERIES)]


def called(name: str) -> str:
    strategy = (BLIND | playable()).get(name)
    return strategy.called if strategy else name


def strategy_line(name: str, x: ArrayLike, y: Values, among: Sequence[str] = ()) -> Series:
    return Series(name, title_of(name), x, y, look_of(name, among), short=called(name))


def _standing(trials: Trials, names: Sequence[str]) -> list[str]:
    """The best first. One that may ask more than the budget is ranked only if no other is there."""
    fair = [name for name in names if _keeps_the_budget(name)] or names
    return sorted(fair, key=lambda name: -trials.rows[name]["size"][:, -1].sum())


def _keeps_the_budget(name: str) -> bool:
    return name not in STRATEGIES or STRATEGIES[name].within_budget


def _about_the_budget(names: Sequence[str]) -> str:
    outside = [called(name) for name in names if not _keeps_the_budget(name)]
    is_unfair = 0 < len(outside) < len(names)
    return f"{listed(outside)} may ask more than R at a vertex, so its line is no fair match." if is_unfair else ""


def _rounds(trials: Trials, name: str) -> Ints:
    return np.arange(trials.rows[name]["size"].shape[1]) + 1


def _table(trials: Trials, names: Sequence[str]) -> list[Columns]:
    return [
        {"strategy": name, "round": _rounds(trials, name), "trials": len(trials)}
        | columns_of("ratio", trials.ratio(name))
        | columns_of("queries", mean(trials.rows[name]["queries"]))
        for name in names
    ]


def _up_to_the_optimum(lines: Sequence[Series]) -> Axis:
    """The axis starts a little under the lowest line, so that the lines stand apart."""
    lowest = min(point.y for line in lines for point in line.points)
    return replace(OF_OPTIMUM, span=(max(0, lowest - 0.08), 1.01 + 0.04 * (1.08 - lowest)))


def _split(trials: Trials, name: str, best: Mapping[str, Sequence[float]]) -> str:
    """A strategy's loss after the last round, as what its class must lose and what it loses besides."""
    rival = BEST_BATCH if STRATEGIES[name].plan else BEST_ADAPTIVE
    limit, share = best[rival.name][-1], trials.ratio(name).at(-1)
    least, most = (100 * max(0.0, limit - float(end)) for end in (share.high, share.low))
    choices = f"{least:.1f} to {most:.1f}" if least else f"at most {most:.1f}"
    return f"For {called(name)}, the budget costs {100 * (1 - limit):.1f} points, and its choices {choices}."


def by_rounds(trials: Trials, names: Sequence[str], best: Mapping[str, Sequence[float]] | None = None) -> Chart:
    """``best`` has the exact shares of the two kinds of best play, for as many rounds as are known."""
    best, rounds = best or {}, _rounds(trials, names[0])
    lines = [strategy_line(name, rounds, trials.ratio(name), names) for name in names]
    exact = [
        Series(name, title_of(name), rounds[: len(shares)], shares, look, "bound")
        for (name, shares), look in zip(best.items(), SERIES, strict=False)
    ]
    first, *others = _standing(trials, names)
    sentence = (
        f"In {count(len(rounds), 'round')}, {called(first)} gets {roughly(trials.ratio(first), -1)} of the optimum"
    )
    last = others[-1] if others else next((name for name in names if name != first), None)
    sentence += f", and {called(last)} {roughly(trials.ratio(last), -1)}." if last else "."
    if twin := next((name for name in names if name in BLIND), None):
        name = BLIND[twin].name
        sentence = (
            f"In one round, {called(name)} gets {roughly(trials.ratio(name), 0)} by hoping for the likeliest, "
            f"and {roughly(trials.ratio(twin), 0)} by ignoring the chances."
        )
    if not trials.omniscient.any():
        sentence = "No draw had an edge to match, so every strategy counts as perfect."
    note = ""
    in_class = [name for name in names if name in ("adaptive", "non-adaptive")]
    if best and (known := len(best[BEST_ADAPTIVE.name])) < len(rounds):
        note = f"Best play is worked out up to R = {known}."
    elif best and in_class and len(trials) > 1:
        note = _split(trials, in_class[0], best)
    note = f"{note} {_about_the_budget(names)}".strip()
    table = _table(trials, names)
    table += [{"strategy": each.key, "round": each.x} | columns_of("ratio", each.y) for each in exact]
    y = _up_to_the_optimum(lines)
    return Chart("By rounds", sentence, ROUNDS, y, lines + exact, [EVERY_EDGE], note, table=table)


def _unspent_budget(trials: Trials) -> str:
    """Why planning blind can beat adapting, where the paired trials show that it does after the last round."""
    adaptive, planned = (trials.rows[name] for name in ("adaptive", "non-adaptive"))
    lead = mean(planned["size"][:, -1].astype(float) - adaptive["size"][:, -1])
    spent, offered = (rows["queries"][:, -1].mean() for rows in (adaptive, planned))
    if not (lead.value > lead.margin and spent < AS_MANY * offered):
        return ""
    return (
        f"Algorithm 2 is ahead because it asks more: {around(offered, 'query', 'queries')} against "
        f"{around(spent)}. Algorithm 1 asks only along augmenting paths, so a vertex on none sits the round out. "
        "What should it do with the rest of its budget?"
    )


def by_queries(trials: Trials, names: Sequence[str], graph: Graph) -> Chart:
    lines = [strategy_line(name, trials.rows[name]["queries"].mean(0).round(2), trials.ratio(name)) for name in names]
    ranked = _standing(trials, names)
    spent = {name: trials.rows[name]["queries"][:, -1].mean() for name in ranked}
    share = {name: trials.ratio(name).value[-1] for name in ranked}
    best = ranked[0]
    as_good = [name for name in ranked if share[name] >= share[best] - AS_GOOD]
    thrifty = min(as_good, key=spent.__getitem__, default=best)
    gets = f"{called(thrifty)} gets {roughly(trials.ratio(thrifty), -1)}"
    if thrifty == best:
        sentence = f"{gets} by asking {around(spent[best])} of the {count(graph.m, 'edge')}."
    else:
        rival = f"{called(best)} {roughly(trials.ratio(best), -1)} from {around(spent[best])}"
        sentence = f"{gets} from {around(spent[thrifty], 'query', 'queries')}, and {rival}."
    x, y = Axis("Queries spent, on average"), _up_to_the_optimum(lines)
    note = _unspent_budget(trials) if {"adaptive", "non-adaptive"} <= set(names) else ""
    return Chart("By queries spent", sentence, x, y, lines, [EVERY_EDGE], note, table=_table(trials, names))


def settling(trials: Trials, names: Sequence[str]) -> Chart:
    counts = np.union1d(np.arange(1, min(len(trials), 20) + 1), np.linspace(1, len(trials), 80).astype(int))
    lines = []
    for name in names:
        so_far = stacked([ratio(trials.rows[name]["size"][:n, -1], trials.omniscient[:n]) for n in counts])
        lines.append(strategy_line(name, counts, so_far))
    y = replace(OF_OPTIMUM, span=(max(0, min(point.y for line in lines for point in line.points) - 0.12), 1.03))
    last = trials.rows[names[0]]["size"][-1, -1]
    sentence = (
        f"In the latest trial {called(names[0])} matched {last:,} of a possible {trials.omniscient[-1]:,}. "
        f"Over all trials it stands at {roughly(trials.ratio(names[0]), -1)}."
    )
    table = [{"strategy": each.key, "trials": counts} | columns_of("ratio", each.y) for each in lines]
    return Chart("The mean settles", sentence, Axis("Trials so far", counts=True), y, lines, table=table)


def spread(trials: Trials, names: Sequence[str]) -> Chart:
    gaps = {name: trials.omniscient - trials.rows[name]["size"][:, -1] for name in names}
    bars, table = [], []
    for name, gap in gaps.items():
        values, times = np.unique(gap, return_counts=True)
        shares = share_of_trials(times / len(trials), len(trials))
        bars.append(Series(name, called(name), values, shares, look_of(name), "bars"))
        table.append({"strategy": name, "short_by": values, "trials": times} | columns_of("share", shares))
    first = gaps[names[0]]
    often = f"{(first == 0).sum():,} of {count(len(trials), 'trial')}"
    sentence = f"{called(names[0])} found a best matching in {often}, and was at worst {first.max():,} short."
    x = Axis("Pairs short of that draw's best matching", counts=True)
    return Chart("The spread of outcomes", sentence, x, Axis("Share of trials", percent=True), bars, table=table)


def per_vertex(trials: Trials, names: Sequence[str], graph: Graph) -> Chart:
    bars, most = [], {}
    for name in names:
        seen = np.flatnonzero(trials.totals[name]["vertex load"])
        shares = trials.share(name, "vertex load", max(1, graph.n)).at(seen)
        most[name] = int(seen.max(initial=0))
        bars.append(Series(name, called(name), seen, shares, look_of(name), "bars"))
    top = max(most.values())
    reached = [called(name) for name in names if most[name] == top]
    by = f", reached by {reached[0]}" if len(reached) == 1 < len(names) else ""
    sentence = (
        f"The most at one vertex was {queries(top)}{by}. "
        f"Asking everything would take up to {graph.degrees().max(initial=0):,}."
    )
    x, y = Axis("Queries at a vertex", counts=True), Axis("Share of vertices", percent=True)
    table = [{"strategy": each.key, "queries": each.x} | columns_of("share", each.y) for each in bars]
    return Chart("Queries per vertex", sentence, x, y, bars, table=table)


def most_asked(trials: Trials, name: str, graph: Graph) -> Chart:
    times = trials.totals[name]["edge asked"]
    order = np.argsort(-times, kind="stable")[: min(10_000, np.count_nonzero(times))]
    shares, pairs = times[order] / len(trials), graph.labelled(order)
    always, never = int((times == len(trials)).sum()), int((times == 0).sum())
    rest = f"{never:,} of {graph.m:,} in none" if never else "every edge in some"
    sentence = f"{called(name)} asked {count(always, 'edge')} in every trial, and {rest}."
    sources, targets = np.array(pairs, object).reshape(-1, 2).T
    table = [{"source": sources, "target": targets, "share": shares}]
    return Chart("The edges asked most", sentence, scene=asked_scene(graph, times, len(trials)), table=table)


def heat_map(by_p: Mapping[float, Trials], name: str) -> Chart:
    shares = {p: trials.ratio(name) for p, trials in by_p.items()}
    cells = stacked(shares.values())
    rounds = list(range(1, cells.value.shape[1] + 1))
    rows = [Series(str(p), f"p = {p}", rounds, share, look_of(name), "cells") for p, share in shares.items()]
    low, high = min(shares), max(shares)
    sentence = (
        f"In {count(rounds[-1], 'round')}, {called(name)} gets {roughly(shares[high], -1)} of the optimum "
        f"at p = {high}, and {roughly(shares[low], -1)} at p = {low}."
    )
    note = "Each row gives every edge the same p, in place of the graph's own chances."
    if cells.trials > 1:
        widest = math.ceil(1000 * (cells.high - cells.low).max()) / 10
        note += f" No cell's interval spans more than {widest:.1f} points."
    table = [{"p": p, "round": rounds} | columns_of("ratio", share) for p, share in shares.items()]
    y = Axis("Chance of an edge, p", ticks={p: str(p) for p in shares})
    return Chart("Over p and R", sentence, ROUNDS, y, rows, note=note, table=table)
