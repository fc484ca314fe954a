"""The steps of the rounds of crossmatches: each plan, the tests and their results."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from stochvis.arrays import NO_EDGES, Floats, Ints
from stochvis.kidney.crossmatch import CrossmatchRound
from stochvis.kidney.exchange import Exchange
from stochvis.scenario import KidneyScenario
from stochvis.view.scenes.kidney import words
from stochvis.view.scenes.lineup import Lineup, Told, picks
from stochvis.view.scenes.pool import exchange_lineup
from stochvis.view.scenes.scene import Step
from stochvis.view.scenes.steps import answer_step, query_step
from stochvis.words import count, crossmatches


def testing_steps(scenario: KidneyScenario, rounds: Sequence[CrossmatchRound], believed: Floats) -> Iterator[Step]:
    """``believed`` is each arc's chance before any test."""
    waiting, untested = NO_EDGES, list[Exchange]()
    for r, each in enumerate(rounds, 1):
        lined_up = partial(exchange_lineup, scenario.pool, chance=believed, exists=scenario.exists, kept=each.kept)
        kept = NO_EDGES if each.kept is None else each.kept.arcs
        steps = [_plan_step(scenario, r, each, waiting, lined_up([each.plan]))]
        waiting, untested = np.concatenate([waiting, each.tested]), [*untested, each.plan]
        if len(waiting) and (scenario.planning != "at-once" or r == len(rounds)):
            steps += _laboratory_steps(scenario, r, waiting, lined_up(untested))
            waiting, untested, believed = NO_EDGES, [], each.chance
        yield from (_keeping(step, kept) if len(kept) else step for step in steps)


def _keeping(step: Step, kept: Ints) -> Step:
    """What is kept looks as Algorithm 1's matching does, but nobody has received a kidney yet."""
    return replace(
        step,
        marks=step.marks | {"matching": kept},
        vertices={"matched": NO_EDGES},
        events={"kept": kept} | step.events if step.phase == "plan" else step.events,
        focus=kept if step.focus is None else np.union1d(step.focus, kept),
    )


def _plan_sentence(scenario: KidneyScenario, r: int, planned: CrossmatchRound) -> str:
    plan, kept, tests = planned.plan, planned.kept, len(planned.tested)
    chosen = f"{words.described(plan)}, with {count(tests, 'new crossmatch', 'new crossmatches')}."
    if kept is not None and not len(plan.arcs):
        return f"{words.nothing_improves(scenario, kept, plan)} So testing stops."
    if kept is not None:
        verb = "keeps that, and tries" if len(kept.arcs) else "tries"
        hope = words.what_is_hoped(scenario, kept, plan, tests)
        sentence = f"{words.what_is_kept(scenario, kept)} Round {r} {verb} {chosen} {hope}"
    elif len(plan.arcs):
        sentence = (
            f"Round {r} picks {'the most promising' if r == 1 else 'the best that no earlier round took'}: {chosen}"
        )
    else:
        within = "" if scenario.most_tests is None else " within the limit on tests"
        sentence = f"Round {r} finds no cycle or chain that is left to try{within}."
    return sentence + words.unproved(plan)


def _plan_step(scenario: KidneyScenario, r: int, planned: CrossmatchRound, earlier: Ints, groups: Lineup) -> Step:
    """``earlier`` is what other rounds have planned, and is still untested."""
    arcs = planned.plan.arcs
    return Step(
        r,
        "plan",
        _plan_sentence(scenario, r, planned),
        0,
        {"optimistic": arcs, "planned": np.setdiff1d(earlier, arcs)},
        events={"planned": arcs},
        focus=arcs if len(arcs) else None,
        picks=picks(groups),
        lineup=groups,
        told=Told.FORECASTS,
    )


def _laboratory_steps(scenario: KidneyScenario, r: int, tested: Ints, groups: Lineup) -> Iterator[Step]:
    failed = tested[~scenario.exists[tested]]
    step = partial(Step, r, size=0, focus=tested, lineup=groups, picks=picks(groups))
    mixing = "each mixes a donor's cells with a patient's serum"
    yield query_step(step, f"The laboratory runs {crossmatches(len(tested))}: {mixing}.", tested, {})
    lesson = _who_failed(scenario, tested) or "One failure spoils a whole cycle, but only cuts a chain short."
    yield answer_step(
        step, f"Passed: {len(tested) - len(failed):,}. Failed: {len(failed):,}. {lesson}", tested, failed, {}
    )


def _who_failed(scenario: KidneyScenario, tested: Ints) -> str:
    """Where the risk is unequal, and both kinds of patient were tested."""
    pool = scenario.pool
    sensitised, failed = pool.patient_groups["sensitised"][pool.arcs[tested, 1]], ~scenario.exists[tested]
    if scenario.risk is None or sensitised.all() or not sensitised.any():
        return ""
    theirs, others = (f"{failed[group].sum():,} of {group.sum():,}" for group in (sensitised, ~sensitised))
    return f"For highly sensitised patients {theirs} failed, and for the others {others}."
