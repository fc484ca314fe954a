"""A plan: the crossmatches that the planner has ordered for a pool, and their results. It stays with its pool."""

from dataclasses import replace
from typing import Any

import numpy as np

from stochvis.formats.documents import shaped_like
from stochvis.formats.saved.scenarios import checked_orders, checked_results, checked_switch
from stochvis.kidney.pool import Pool
from stochvis.scenario import KidneyScenario
from stochvis.work.shelf import Entry, Settings, Shelf


def is_under_way(run: KidneyScenario) -> bool:
    return bool(run.results or run.ordered)


def plan_of(run: KidneyScenario) -> Settings:
    return {"results": [*map(list, run.results or ())], "ordered": [*map(list, run.ordered)], "replan": run.replan}


def with_plan(run: KidneyScenario, plan: Settings) -> KidneyScenario:
    results = checked_results(plan.get("results", []), run.pool)
    ordered = checked_orders(plan.get("ordered", []), run.pool)
    # A plan that is under way goes on as it began. One from before re-planning does not say how that was.
    replan = checked_switch(plan.get("replan", False)) if results or ordered else run.replan
    return replace(run, results=results, ordered=ordered, replan=replan)


def includes(plan: Settings, other: Settings) -> bool:
    """Whether every crossmatch that the ``other`` has ordered, and every result, is here too."""

    def held(plan: Settings) -> set[Any]:
        return {*map(tuple, plan.get("results") or ())}.union(*plan.get("ordered") or ())

    return held(other) <= held(plan)


def planned(shelf: Shelf) -> list[Entry]:
    """The pools that the planner has had: first those with orders out, then those with results, the newest first."""

    def urgency(entry: Entry) -> tuple[bool, bool]:
        awaited = set().union(*entry.settings.get("ordered") or ()) - {arc for arc, _ in entry.results}
        return not awaited, not entry.results

    return sorted((each for each in shelf.entries("pool") if "results" in each.settings), key=urgency)


def resumed(run: KidneyScenario, entry: Entry, shelf: Shelf) -> KidneyScenario:
    """A pool that comes again keeps the results that it had, also if it was kept without its scores and donors."""
    if run.results:
        return run
    if entry.results:
        return with_plan(run, entry.settings)
    if earlier := _merged_copy(run.pool, entry, shelf):
        run = _with_merged_results(run, earlier)
    elif not run.ordered:
        run = with_plan(run, entry.settings)
    if run.results:  # they are its own, even if it is turned down for now
        shelf.put(replace(entry, settings=plan_of(run)))
    return run


def _merged_copy(pool: Pool, entry: Entry, shelf: Shelf) -> Entry | None:
    with_results = (other for other in shelf.entries("pool") if other.size == entry.size and other.results)
    return next((other for other in with_results if _is_merged(other, pool)), None)


def _with_merged_results(run: KidneyScenario, merged: Entry) -> KidneyScenario:
    """Where two donors shared an arc, its result does not say whose it was. It stays with the merged pool."""
    pool = run.pool
    alone = np.diff(pool.firsts, append=pool.m) == 1
    with shaped_like("pool in this browser's storage"):
        results = checked_results(merged.results, pool.merged)
    return replace(run, results=tuple((int(pool.firsts[arc]), ok) for arc, ok in results if alone[arc]))


def _is_merged(entry: Entry, pool: Pool) -> bool:
    """Whether the entry is this pool with only who can give to whom."""
    return pool.digest != pool.merged.digest == entry.content.instance.digest
