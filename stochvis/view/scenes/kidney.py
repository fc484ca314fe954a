"""One pool, told as a story: who can give to whom, what is tested, and who gets a kidney."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from stochvis.arrays import NO_EDGES, Ints
from stochvis.kidney.clearing import Exchange
from stochvis.kidney.crossmatch import CrossmatchRound, crossmatch_rounds, final_exchange
from stochvis.scenario import KidneyScenario
from stochvis.view.scenes.lineup import Lineup, Told, picks
from stochvis.view.scenes.pool import CYCLE_NAMES, board, exchange_lineup, pool_lineup
from stochvis.view.scenes.scene import Scene, Step
from stochvis.view.scenes.steps import answer_step, query_step
from stochvis.words import count, crossmatches, listed

LEGEND = {
    "untested": "may suit",
    "confirmed": "passed",
    "failed": "failed",
    "optimistic": "chosen",
    "planned": "planned",
    "query": "test",
    "matching": "transplant",
    "matched": "receives",
}
PHASES = {"plan": "Plan", "queries": "Test", "answers": "Results", "final": "Match"}


@dataclass(frozen=True)
class PoolScenes:
    scene: Scene
    untested: Scene
    omniscient: Scene
    transplants: int
    tests: int


def described(exchange: Exchange) -> str:
    """Such as "2 two-way swaps and 1 chain"."""
    lengths = [len(cycle) for cycle in exchange.cycles]
    parts = [count(lengths.count(length), name) for length, name in CYCLE_NAMES.items() if length in lengths]
    parts += [count(len(exchange.chains), "chain")] if exchange.chains else []
    return listed(parts) if parts else "no cycle or chain"


def _unproved(exchange: Exchange) -> str:
    return "" if exchange.optimal else " (The search ran out of time, so a better choice may exist.)"


def _outcome(
    scenario: KidneyScenario, exchange: Exchange, sentence: str, r: int, answered: Ints, groups: Lineup
) -> Step:
    done = exchange.carried_out(scenario.exists)
    broke = exchange.arcs[~scenario.exists[exchange.arcs]]
    return Step(
        r,
        "done",
        sentence + _unproved(exchange),
        len(done),
        marks={"matching": done, "broke": broke, "optimistic": np.setdiff1d(exchange.arcs, done)},
        vertices={"matched": scenario.pool.arcs[done, 1]},
        answered=answered,
        focus=exchange.arcs,
        events={"transplanted": done, "failed on the day": broke},
        lineup=groups,
        told=Told.OUTCOMES,
    )


def _testing(scenario: KidneyScenario, rounds: Sequence[CrossmatchRound]) -> Iterator[Step]:
    pool, exists = scenario.pool, scenario.exists
    waiting, untested, believed = NO_EDGES, list[Exchange](), np.full(pool.m, 1 - scenario.failure)
    for r, each in enumerate(rounds, 1):
        plan, arcs = each.plan, each.plan.arcs
        again = "the most promising" if r == 1 else "the best that no earlier round took"
        sentence = (
            f"Round {r} picks {again}: {described(plan)}, with "
            f"{count(len(each.tested), 'new crossmatch', 'new crossmatches')}."
        )
        if not len(arcs):
            sentence = f"Round {r} finds no cycle or chain that is left to try."
        marks = {"optimistic": arcs, "planned": np.setdiff1d(waiting, arcs)}
        groups = exchange_lineup(pool, [plan], believed, exists)
        yield Step(
            r,
            "plan",
            sentence + _unproved(plan),
            0,
            marks,
            events={"planned": arcs},
            focus=arcs if len(arcs) else None,
            picks=picks(groups),
            lineup=groups,
            told=Told.FORECASTS,
        )
        waiting, untested = np.concatenate([waiting, each.tested]), [*untested, plan]
        if len(waiting) and (scenario.adaptive or r == len(rounds)):
            groups, failed = exchange_lineup(pool, untested, believed, exists), waiting[~exists[waiting]]
            step = partial(Step, r, size=0, focus=waiting, lineup=groups, picks=picks(groups))
            mixing = "each mixes a donor's cells with a patient's serum"
            yield query_step(
                step,
                f"The laboratory runs {crossmatches(len(waiting))}: {mixing}.",
                waiting,
                {},
            )
            results = (
                f"Passed: {len(waiting) - len(failed):,}. Failed: {len(failed):,}. "
                "One failure spoils a whole cycle, but only cuts a chain short."
            )
            yield answer_step(step, results, waiting, failed, {})
            waiting, untested, believed = NO_EDGES, [], each.chance


def pool_scenes(scenario: KidneyScenario) -> PoolScenes:
    pool, clearing, exists, seed = scenario.pool, scenario.clearing, scenario.exists, scenario.seed
    rounds = list(crossmatch_rounds(clearing, exists, scenario.failure, scenario.rounds, scenario.adaptive, seed))
    shared = board(pool, scenario.failure)
    blind, best = (final_exchange(clearing, chance, seed) for chance in (1 - scenario.failure, exists))
    believed = rounds[-1].chance if rounds else shared.p
    final = final_exchange(clearing, believed, seed) if rounds else blind
    groups = exchange_lineup(pool, [final], believed, exists)
    tested = np.concatenate([NO_EDGES, *(each.tested for each in rounds)])
    gamble, done = np.setdiff1d(final.arcs, tested), len(final.carried_out(exists))

    altruists = f" and {count(pool.altruists, 'altruist')}" if pool.altruists else ""
    star = (
        " In the graph, ★ marks a highly sensitised patient."
        if shared.captions and pool.patient_groups["sensitised"].any()
        else ""
    )
    opening = (
        f"{count(pool.pairs, 'patient')}, each with a willing donor who does not suit "
        f"them{altruists and ','}{altruists}. A donor may suit other patients, "
        f"but each crossmatch fails with a chance of {100 * scenario.failure:g}%.{star}"
    )
    matched = (
        f"The final matching uses the whole pool: {described(final)}, for {final.expected:,.1f} expected transplants. "
        f"It gambles on {count(len(gamble), 'untested transplant')}."
    )
    lost = len(final.arcs) - done
    ending = (
        f"{count(done, 'patient')} of {pool.pairs:,} {'gets' if done == 1 else 'get'} a "
        f"kidney, after {crossmatches(len(tested))}."
    )
    ending += f" {count(lost, 'planned transplant')} fell through on the day." if lost else ""
    steps = (
        Step(0, "start", opening, 0, lineup=pool_lineup(pool)),
        *_testing(scenario, rounds),
        Step(
            len(rounds),
            "final",
            matched,
            0,
            {"optimistic": final.arcs},
            events={"in the final matching": final.arcs},
            focus=final.arcs,
            picks=picks(groups),
            lineup=groups,
            told=Told.FORECASTS,
        ),
        _outcome(scenario, final, ending, len(rounds), gamble, groups),
    )
    bare = replace(shared, captions=None, item_notes=None, table=None)

    def still(title: str, exchange: Exchange, tests: int, answered: Ints) -> Scene:
        sentence = f"{count(len(exchange.carried_out(exists)), 'transplant')} after {crossmatches(tests)}."
        only = tuple(
            replace(group, forecast="", outcome="") for group in exchange_lineup(pool, [exchange], shared.p, exists)
        )
        return Scene(bare, (_outcome(scenario, exchange, sentence, 0, answered, only),), exists, {}, title=title)

    return PoolScenes(
        Scene(shared, steps, exists, LEGEND, PHASES, pick_noun="exchange"),
        still("No testing", blind, 0, blind.arcs),
        still("Testing everything", best, pool.m, np.arange(pool.m)),
        done,
        len(tested),
    )
