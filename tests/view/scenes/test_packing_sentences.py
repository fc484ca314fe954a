"""Every number on the set packing stage, worked out again from the run's JSON and by brute force."""

import re

import pytest
from helpers import best_disjoint, seeded
from sentences import answers_told, as_sets, counters_for, counters_of, disagreement, numbers_in

from stochvis.packing.instances import SET_FAMILIES
from stochvis.packing.sets import best_packing
from stochvis.scenario import PackingScenario
from stochvis.solver.program import Solution
from stochvis.view.scenes.packing import packing_scene


def largest(sets):
    return best_disjoint((each, 1) for each in sets)


def pushed_out(packing, coming):
    return {each for each in packing if any(each & other for other in coming)}


class Reader:
    """Goes through a scene's steps, and keeps its own account of the run."""

    def __init__(self, scenario):
        system, best = scenario.system, best_packing(scenario.system, scenario.exists)
        trace = scenario.played(best)
        self.run, self.sets, self.s = trace.to_dict(), as_sets(system.labelled()), scenario.structure_size
        self.swaps = [[as_sets(system.labelled(c)) for c, _ in played.structures] for played in trace.rounds]
        self.steps = iter(packing_scene(trace, best, self.s).steps)
        self.existing, self.asked, self.packing = as_sets(self.run["existing"]), set(), set()
        self.expect("start", [len(self.sets), *sorted({system.p.min(), system.p.max()})])

    def expect(self, phase, numbers, phrase="", may_omit=()):
        """``may_omit`` are numbers that may be said in words, as in "the one set"."""
        step, size = next(self.steps), len(self.packing)
        assert (step.phase, step.size) == (phase, size)
        assert numbers_in(step.sentence) in (numbers, [each for each in numbers if each not in may_omit]), step.sentence
        assert counters_of(step) == counters_for(size, self.asked, len(self.sets))
        assert re.search(phrase, step.sentence), step.sentence
        assert not disagreement(step.sentence)

    def offer(self, swaps, *before):
        coming = set().union(*swaps)
        moves = [len(coming), len(pushed_out(self.packing, coming))] * bool(swaps)
        assert all(len(swap) <= self.s for swap in swaps)
        self.expect("structures", [*before, len(swaps), self.s, *moves])

    def ask(self, coming, *outcome):
        new = coming - self.asked
        self.asked |= new
        self.expect("queries", [len(new)], may_omit=(0, 1))
        numbers, words = answers_told(len(new & self.existing), len(new - self.existing))
        if outcome[1:] == (1,):
            words, outcome = f"{words}.* the swap {'can' if outcome[0] else 'cannot'} be made", ()
        self.expect("answers", [*numbers, *outcome], words)

    def swapped(self, swaps):
        coming = set().union(*(swap for swap in swaps if swap <= self.existing))
        return self.packing - pushed_out(self.packing, coming) | coming

    def update(self, r, packing):
        gain, self.packing = len(packing) - len(self.packing), packing
        self.expect("update", [r, len(packing), *[gain] * bool(gain)], f"{gain or 'no'} more")

    def ending(self, stuck=False):
        size, best = len(self.packing), largest(self.existing)
        ours = [self.s, size] if stuck else [len(self.run["rounds"]), len(self.asked), size]
        self.expect("done", ours + [best] * (size < best), f"give {best if size < best else 'no more'}")
        assert next(self.steps, None) is None


def readers(count, strategy):
    for seed, rng in enumerate(seeded(count)):
        system = SET_FAMILIES["random"].generate(seed, n=15, m=int(rng.integers(2, 22)), k=int(rng.integers(2, 4)))
        system = system.with_p(rng.choice([[0.3], [0.8], [0.25, 0.9]][seed % 3], system.m))
        rounds, size = rng.integers(1, 5, 2).tolist()
        yield Reader(PackingScenario("", system, strategy=strategy, structure_size=size, rounds=rounds, seed=seed))


def test_algorithm_4():
    for reader in readers(40, "adaptive"):
        for r, swaps in enumerate(reader.swaps, 1):
            reader.expect("matching", [r, r - 1, len(reader.packing)])
            if swaps:
                reader.offer(swaps)
                reader.ask(set().union(*swaps), sum(swap <= reader.existing for swap in swaps), len(swaps))
                reader.update(r, reader.swapped(swaps))
        reader.ending(stuck=not swaps)


def test_algorithm_5():
    for reader in readers(30, "non-adaptive"):
        plan, layers = set(), [as_sets(played["optimistic"]) for played in reader.run["rounds"]]
        for r, layer in enumerate(layers, 1):
            plan |= layer
            reader.expect("plan", [r, len(layer), len(plan)])
        reader.ask(plan)
        for r, (layer, swaps) in enumerate(zip(layers, reader.swaps, strict=True), 1):
            assert set().union(*swaps) <= layer
            reader.offer(swaps, r)
            reader.update(r, reader.swapped(swaps))
        reader.ending()


def test_the_exact_strategy():
    for reader in readers(20, "exact"):
        for r, played in enumerate(reader.run["rounds"], 1):
            old, hoped = reader.packing, as_sets(played["optimistic"])
            reader.expect("matching", [r, r - 1, len(old)])
            best = largest(reader.sets - (reader.asked - reader.existing))
            if best == len(old):
                assert (r, played["queried"], played["failed"], hoped) == (len(reader.run["rounds"]), [], [], old)
                break
            reader.expect("structures", [best, len(hoped - old), len(old - hoped)])
            reader.ask(hoped)
            assert len(played["matching"]) == largest(reader.asked & reader.existing)
            reader.update(r, as_sets(played["matching"]))
        reader.ending()


@pytest.mark.parametrize(("bound", "ending"), [(5.0, [2, 5]), (2.0, [])])
def test_an_optimum_that_was_not_proved_is_given_as_a_range(bound, ending):
    scenario = PackingScenario("", SET_FAMILIES["stuck"].generate(), structure_size=1, rounds=1)
    cut_short = Solution(best_packing(scenario.system, scenario.exists).columns[:1], 1, bound)
    sentence = packing_scene(scenario.played(cut_short), cut_short, 1).steps[-1].sentence
    assert numbers_in(sentence) == [1, 2, 2, *ending]
