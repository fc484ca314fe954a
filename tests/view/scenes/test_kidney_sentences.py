"""Every number on the kidney stage, worked out again by listing the pool's cycles and chains."""

import re
from collections import Counter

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
    assert ["★" in caption for caption in mixed.board.captions] == [False, True]
    assert [("sensitised" in note, numbers_in(note)) for note in mixed.board.vertex_notes] == [
        (False, [79]),
        (True, [80]),
    ]
    assert mixed.board.p.tolist() == [0.8, 0.8]
    assert ["★" in scene(pra).steps[0].sentence for pra in (0.79, 0.8)] == [False, True]
