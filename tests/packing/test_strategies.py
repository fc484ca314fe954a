"""What the set packing strategies ask, and how the exact one breaks ties."""

from dataclasses import replace

import numpy as np
import pytest
from helpers import best_disjoint, seeded

from stochvis import InputError
from stochvis.matching.oracle import Oracle
from stochvis.packing import strategies
from stochvis.packing.instances import SET_FAMILIES
from stochvis.packing.sets import best_packing
from stochvis.packing.strategies import PACKING_STRATEGIES, packing_strategy

STUCK = SET_FAMILIES["stuck"].generate()


def played(name, system, exists, rounds):
    return list(PACKING_STRATEGIES[name].play(system, Oracle.from_draw(exists), rounds, None))


def test_algorithm_5_asks_for_its_plan_once_whatever_the_answers():
    system, batches = SET_FAMILIES["random"].generate(n=12, m=21).with_p([0, 0.3, 0.8] * 7), []
    for answer in (True, False):

        def always(edges, answer=answer):
            batches.append(edges.tolist())
            return np.full(len(edges), answer)

        rounds = strategies.non_adaptive(system, Oracle(system.m, always), 2, None)
        plan = sorted(each for layer in rounds for each in layer.queried)
    assert batches == [plan, plan]


def test_among_largest_packings_the_exact_strategy_favours_what_it_has():
    def most_kept(system, among, favoured):
        """The size of a largest packing, and the most favoured sets that one can hold."""
        options = ((system.members()[each], 100 + (each in favoured)) for each in among)
        return divmod(best_disjoint(options), 100)

    for seed, rng in enumerate(seeded(25)):
        system = SET_FAMILIES["random"].generate(seed, n=9, m=14, k=2 + seed % 2)
        exists, confirmed, left, old = rng.random(14) < 0.7, set(), set(range(14)), set()
        for each in played("exact", system, exists, 4):
            hoped, packing = set(each.optimistic), set(each.matching)
            assert (len(hoped), len(hoped & confirmed)) == most_kept(system, left, confirmed)
            confirmed, left = confirmed | set(each.queried) - set(each.failed), left - set(each.failed)
            assert (len(packing), len(packing & old)) == most_kept(system, confirmed, old)
            old = packing


def test_the_short_search_among_ties_never_costs_a_set(monkeypatch):
    def hurried(system, among, weights=None, **limits):
        best = best_packing(system, among, weights, **limits)
        return best if weights is None else replace(best, columns=best.columns[1:])

    monkeypatch.setattr(strategies, "best_packing", hurried)
    assert len(played("exact", STUCK, np.ones(5, bool), 1)[0].matching) == 3


def test_a_round_that_cannot_be_solved_in_time_is_refused(monkeypatch):
    monkeypatch.setattr(strategies, "EXACT_SECONDS", 1e-9)
    with pytest.raises(InputError, match="Use fewer sets"):
        played("exact", SET_FAMILIES["random"].generate(n=30, m=60), np.ones(60, bool), 1)


def test_an_unknown_strategy_is_named():
    with pytest.raises(InputError, match='"edcs" for sets; choose from adaptive, non-adaptive, exact'):
        packing_strategy("edcs", 3)
