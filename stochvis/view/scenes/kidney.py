"""One pool, told as a story: who can give to whom, what is tested, and who gets a kidney."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from stochvis.arrays import NO_EDGES, Ints
from stochvis.generators import layouts
from stochvis.kidney.clearing import Exchange
from stochvis.kidney.crossmatch import CrossmatchRound, crossmatch_rounds, final_exchange
from stochvis.kidney.pool import HIGHLY_SENSITISED, Pool
from stochvis.scenario import KidneyScenario
from stochvis.view.scenes.scene import MOST_PICKS, Board, Pick, Scene, Step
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
    names = {2: "two-way swap", 3: "three-way cycle", 4: "four-way cycle"}
    parts = [count(lengths.count(length), name) for length, name in names.items() if length in lengths]
    parts += [count(len(exchange.chains), "chain")] if exchange.chains else []
    return listed(parts) if parts else "no cycle or chain"


def board(pool: Pool, failure: float) -> Board:
    def about(v: int) -> str:
        donor = f"Donor: blood group {pool.donor_blood[v]}." if pool.donor_blood[v] else ""
        if pool.altruist[v]:
            return f"An altruist, with no patient. {donor}"
        patient = f"Patient: blood group {pool.patient_blood[v]}." if pool.patient_blood[v] else ""
        return f"{patient} {_sensitivity(pool, v)} {donor}".strip()

    def why(u: int, v: int) -> str:
        known = pool.donor_blood[u] and pool.patient_blood[v]
        blood = f"The donor's group {pool.donor_blood[u]} suits the patient's {pool.patient_blood[v]}." if known else ""
        return f"{blood} {_sensitivity(pool, v)}".strip()

    def caption(v: int) -> str:
        if pool.altruist[v]:
            return f"altruist, gives {pool.donor_blood[v]}" if pool.donor_blood[v] else "altruist"
        parts = [
            f"{verb} {group}"
            for verb, group in (("needs", pool.patient_blood[v]), ("gives", pool.donor_blood[v]))
            if group
        ]
        return ", ".join(parts) + (" ★" if pool.pra[v] >= HIGHLY_SENSITISED else "")

    small = pool.n <= 40
    return Board(
        pool.labels,
        pool.arcs,
        np.full(pool.m, 1 - failure),
        "arc",
        layouts.ellipse(pool.n) if small else None,
        captions=tuple(map(caption, range(pool.n))) if small else None,
        vertex_notes=tuple(map(about, range(pool.n))),
        item_notes=tuple(why(u, v) for u, v in pool.arcs.tolist()) if pool.m <= 20_000 else None,
    )


def _sensitivity(pool: Pool, v: int) -> str:
    if math.isnan(pool.pra[v]):
        return ""
    reacts = "Highly sensitised: reacts" if pool.pra[v] >= HIGHLY_SENSITISED else "Reacts"
    return f"{reacts} to {pool.pra[v]:.0%} of donors."


def _picks(exchange: Exchange) -> tuple[Pick, ...]:
    routes = [("Cycle", route) for route in exchange.cycles] + [("Chain", route) for route in exchange.chains]
    return tuple(
        Pick(f"{kind} {i}, of {len(route)}", np.array(route)) for i, (kind, route) in enumerate(routes[:MOST_PICKS], 1)
    )


def _unproved(exchange: Exchange) -> str:
    return "" if exchange.optimal else " (The search ran out of time, so a better choice may exist.)"


def _outcome(scenario: KidneyScenario, exchange: Exchange, sentence: str, r: int, answered: Ints) -> Step:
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
    )


def _testing(scenario: KidneyScenario, rounds: Sequence[CrossmatchRound]) -> Iterator[Step]:
    waiting = NO_EDGES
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
        yield Step(
            r,
            "plan",
            sentence + _unproved(plan),
            0,
            marks,
            events={"planned": arcs},
            focus=arcs if len(arcs) else None,
            picks=_picks(plan),
        )
        waiting = np.concatenate([waiting, each.tested])
        if len(waiting) and (scenario.adaptive or r == len(rounds)):
            step, failed = partial(Step, r, size=0, focus=waiting), waiting[~scenario.exists[waiting]]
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
            waiting = NO_EDGES


def pool_scenes(scenario: KidneyScenario) -> PoolScenes:
    pool, clearing, exists, seed = scenario.pool, scenario.clearing, scenario.exists, scenario.seed
    rounds = list(crossmatch_rounds(clearing, exists, scenario.failure, scenario.rounds, scenario.adaptive, seed))
    blind, best = (final_exchange(clearing, chance, seed) for chance in (1 - scenario.failure, exists))
    final = final_exchange(clearing, rounds[-1].chance, seed) if rounds else blind
    tested = np.concatenate([NO_EDGES, *(each.tested for each in rounds)])
    gamble, done = np.setdiff1d(final.arcs, tested), len(final.carried_out(exists))

    altruists = f" and {count(pool.altruists, 'altruist')}" if pool.altruists else ""
    star = " ★ marks a highly sensitised patient." if pool.n <= 40 and pool.patient_groups["sensitised"].any() else ""
    opening = (
        f"{count(pool.pairs, 'patient')}, each with a willing donor who does not suit "
        f"them{altruists and ','}{altruists}. An arrow says "
        f"that a donor may suit another patient, but {scenario.failure:.0%} fail the crossmatch.{star}"
    )
    matched = (
        f"The final matching uses the whole pool: {described(final)}, for {final.expected:,.1f} expected transplants. "
        f"It gambles on {count(len(gamble), 'untested arrow')}."
    )
    lost = len(final.arcs) - done
    ending = (
        f"{count(done, 'patient')} of {pool.pairs:,} {'gets' if done == 1 else 'get'} a "
        f"kidney, after {crossmatches(len(tested))}."
    )
    ending += f" {count(lost, 'planned transplant')} fell through on the day." if lost else ""
    steps = (
        Step(0, "start", opening, 0),
        *_testing(scenario, rounds),
        Step(
            len(rounds),
            "final",
            matched,
            0,
            {"optimistic": final.arcs},
            events={"in the final matching": final.arcs},
            focus=final.arcs,
            picks=_picks(final),
        ),
        _outcome(scenario, final, ending, len(rounds), gamble),
    )
    shared = board(pool, scenario.failure)
    bare = Board(pool.labels, pool.arcs, shared.p, "arc", shared.positions, vertex_notes=shared.vertex_notes)

    def still(title: str, exchange: Exchange, tests: int, answered: Ints) -> Scene:
        sentence = f"{count(len(exchange.carried_out(exists)), 'transplant')} after {crossmatches(tests)}."
        return Scene(bare, (_outcome(scenario, exchange, sentence, 0, answered),), exists, {}, title=title)

    return PoolScenes(
        Scene(shared, steps, exists, LEGEND, PHASES, pick_noun="exchange"),
        still("No testing", blind, 0, blind.arcs),
        still("Testing everything", best, pool.m, np.arange(pool.m)),
        done,
        len(tested),
    )
