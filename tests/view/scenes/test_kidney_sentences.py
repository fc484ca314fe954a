"""Every number on the kidney stage, worked out again by listing the pool's cycles and chains."""

import re
from collections import Counter
from itertools import pairwise

import pytest
from exchanges import expected_transplants, most_transplants, pool_routes, random_pool, routes_among
from helpers import seeded
from sentences import disagreement, numbers_in

from stochvis.kidney.pool import Pool
from stochvis.scenario import KidneyScenario
from stochvis.view.scenes.kidney import pool_scenes

KINDS = {2: "two-way swap", 3: "three-way cycle", 4: "four-way cycle", 5: "chain"}


def kinds(routes):
    """How many there are of each kind, in the order in which they are told."""
    counts = Counter(len(route) if route[0][0] == route[-1][1] else 5 for route in routes)
    return [f"{counts[kind]} {name}" for kind, name in KINDS.items() if counts[kind]]


def check(step, phase, numbers, *phrases, size=0):
    assert (step.phase, step.size, numbers_in(step.sentence)) == (phase, size, numbers), step.sentence
    assert all(re.search(phrase, step.sentence) for phrase in phrases), (step.sentence, phrases)
    assert not disagreement(step.sentence)


@pytest.mark.parametrize(("failure", "adaptive"), [(0.2, False), (0.2, True), (0.7, False), (0.7, True)])
def test_one_pool(failure, adaptive):
    for seed, rng in enumerate(seeded(12)):
        pool, caps, rounds = random_pool(rng), rng.integers(2, 5, 2).tolist(), int(rng.integers(4))
        scenario = KidneyScenario("", pool, failure, *caps, adaptive, rounds=rounds, seed=seed)
        told, arcs = pool_scenes(scenario), list(map(tuple, pool.arcs.tolist()))
        steps, passes = iter(told.scene.steps), dict(zip(arcs, scenario.exists.tolist(), strict=True))
        routes, chance = pool_routes(pool, *caps), dict.fromkeys(arcs, 1 - failure)
        altruists = pool.altruist.tolist().count(True)
        patients = len(pool.labels) - altruists

        def chosen(step, among, arcs=arcs, chance=chance):
            """The step's cycles and chains, which must be the best of ``among``, and what they are worth."""
            picked = routes_among(arcs[arc] for arc in step.marks["optimistic"])
            worth = sum(expected_transplants(route, chance) for route in picked)
            assert worth == pytest.approx(most_transplants(among, chance))
            return picked, worth

        check(next(steps), "start", [patients, *[altruists] * bool(altruists), round(100 * failure)], "fails with")
        left, tested, waiting = routes, set(), set()
        for r in range(1, rounds + 1):
            picked, _ = chosen(step := next(steps), left)
            left = [route for route in left if set(route) not in map(set, picked)]
            new = {arc for route in picked for arc in route} - tested
            tested, waiting = tested | new, waiting | new
            check(step, "plan", [r, *numbers_in(" ".join(kinds(picked))), *[len(new)] * bool(picked)], *kinds(picked))
            if waiting and (adaptive or r == rounds):
                passed = sum(passes[arc] for arc in waiting)
                check(next(steps), "queries", [len(waiting)])
                failed = len(waiting) - passed
                check(next(steps), "answers", [passed, failed], f"Passed: {passed}", f"Failed: {failed}")
                chance |= {arc: float(passes[arc]) for arc in waiting}
                waiting = set()

        final, worth = chosen(step := next(steps), routes)
        planned = {arc for route in final for arc in route}
        numbers = [*numbers_in(" ".join(kinds(final))), pytest.approx(worth, abs=0.0501), len(planned - tested)]
        check(step, "final", numbers, *kinds(final))
        done = sum(expected_transplants(route, passes) for route in final)
        lost = [len(planned) - done] * (done < len(planned))
        check(next(steps), "done", [done, patients, len(tested), *lost], size=done)
        assert (next(steps, None), told.transplants, told.tests) == (None, done, len(tested))

        best = most_transplants(routes, passes)
        check(told.omniscient.steps[0], "done", [best, len(arcs)], size=best)
        (blind,) = told.untested.steps
        gamble = routes_among(arcs[arc] for arc in [*blind.marks["matching"], *blind.marks["optimistic"]])
        odds = dict.fromkeys(arcs, 1 - failure)
        assert sum(expected_transplants(each, odds) for each in gamble) == pytest.approx(most_transplants(routes, odds))
        lucky = sum(expected_transplants(route, passes) for route in gamble)
        check(blind, "done", [lucky, 0], size=lucky)


def test_the_star_and_the_notes_mark_the_highly_sensitised():
    def scene(pra):
        return pool_scenes(KidneyScenario("", Pool.build("ab", [(0, 1), (1, 0)], pra=pra), 0.2, rounds=0)).scene

    mixed = scene([0.79, 0.8])
    assert [couple.sensitised for couple in mixed.board.couples] == [False, True]
    assert [("sensitised" in note, numbers_in(note)) for note in mixed.board.vertex_notes] == [
        (False, [79]),
        (True, [80]),
    ]
    assert mixed.board.p.tolist() == [0.8, 0.8]
    assert ["★" in scene(pra).steps[0].sentence for pra in (0.79, 0.8)] == [False, True]


def marked(step, style, arcs):
    return routes_among(arcs[arc] for arc in step.marks.get(style, ()))


def test_replanning_keeps_the_best_that_passed_and_stops_only_when_nothing_could_improve():
    stops = 0
    for seed, rng in enumerate(seeded(25)):
        pool, caps = random_pool(rng), rng.integers(2, 5, 2).tolist()
        scenario = KidneyScenario("", pool, 0.4, *caps, rounds=4, seed=seed, replan=True)
        arcs, routes = list(map(tuple, pool.arcs.tolist())), pool_routes(pool, *caps)
        passes, known = dict(zip(arcs, scenario.exists.tolist(), strict=True)), {}
        steps = pool_scenes(scenario).scene.steps
        for step, after in pairwise(steps):
            assert not disagreement(step.sentence)
            known |= {arcs[arc]: passes[arcs[arc]] for arc in step.answered}
            if step.phase != "plan":
                continue
            sure, hoped = (most_transplants(routes, dict.fromkeys(arcs, rest) | known) for rest in (False, True))
            kept, plan = marked(step, "matching", arcs), marked(step, "optimistic", arcs)
            assert sum(map(len, kept)) == sure
            assert all(known[arc] for route in kept for arc in route)
            said = [sure] * bool(sure)
            if hoped == sure:
                check(step, "plan", said, "No test could", "So testing stops")
                assert after.phase == "final"
                stops += 1
                continue
            new = len({arc for route in plan for arc in route} - known.keys())
            check(step, "plan", [*said, step.round, *numbers_in(" ".join(kinds(plan))), new, hoped], *kinds(plan))
            check(after, "queries", [new])
    assert stops > 10


def test_unequal_risk_is_told_by_who_it_falls_on():
    compared = 0
    for seed, rng in enumerate(seeded(20)):
        pool = random_pool(rng)
        scenario = KidneyScenario("", pool, risk="pra", rounds=3, seed=seed)
        steps, arcs = pool_scenes(scenario).scene.steps, list(map(tuple, pool.arcs.tolist()))
        if not arcs:
            continue
        fails = [{0.05: 5, 0.45: 20}.get(pool.pra[v], 50) for _, v in arcs]
        assert numbers_in(steps[0].sentence.partition("PRA")[2]) == sorted({min(fails), max(fails)})
        chance = {arc: 1 - rate / 100 for arc, rate in zip(arcs, fails, strict=True)}
        first = marked(steps[1], "optimistic", arcs)
        assert sum(expected_transplants(route, chance) for route in first) == pytest.approx(
            most_transplants(pool_routes(pool, 3, 3), chance)
        )
        sensitised = {v for v in range(pool.n) if pool.pra[v] >= 0.8}
        for step in steps:
            theirs, others = (
                [not scenario.exists[arc] for arc in step.answered if (arcs[arc][1] in sensitised) == kind]
                for kind in (True, False)
            )
            if step.phase == "answers" and theirs and others:
                assert numbers_in(step.sentence)[2:] == [sum(theirs), len(theirs), sum(others), len(others)]
                compared += 1
        served = sensitised & {arcs[arc][1] for arc in steps[-1].marks["matching"]}
        assert (f"sensitised: {len(served)} of {len(sensitised)}." in steps[-1].sentence) == bool(sensitised)
    assert compared > 5


def test_each_donor_has_an_arc_of_their_own_and_only_true_blood_groups_are_said_to_suit():
    arcs, blood = [(0, 1), (0, 1), (1, 0)], {"patient_blood": ["O", "A"], "donor_blood": ["A/O", "B"]}
    pool = Pool.build("ab", arcs, givers=["$x$", "y", "z"], several=[0], **blood)
    data = pool_scenes(KidneyScenario("", pool)).scene.data
    assert (data["givers"], data["twins"]) == (["$x$", "y", "z"], [[0, 2], [1, 2], [0, 1]])
    assert data["steps"][0]["sentence"].startswith("2 patients, 1 with several donors.")
    assert data["itemNotes"][:2] == ["", ""]
    assert "group B does not suit the patient's O" in data["itemNotes"][2]
