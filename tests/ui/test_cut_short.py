"""The planner's page says which of its searches had no proof."""

import pytest
from exchanges import with_each_search_cut_short
from visiting import visit, words

from stochvis.kidney.pool import Pool
from stochvis.scenario import KidneyScenario

SWAP = Pool.build("ab", [(0, 1), (1, 0)], score=5)


@pytest.mark.parametrize(
    ("settings", "bound"),
    [({"rounds": 2}, "at most 1.5 can"), ({"replan": True, "objective": "score"}, "a score of at most 3.5 can")],
)
def test_the_list_and_the_final_matching_each_speak_for_their_own_searches(settings, bound):
    def says():
        text = words(visit("Kidney exchange", KidneyScenario("", SWAP, 0.5, results=(), **settings), view="planner"))
        return "the plan may not be the best" in text, "Proved optimal" in text, bound in text

    whole, cut = with_each_search_cut_short(says)
    assert (whole, cut) == ((False, True, False), [(True, True, False), (True, True, False), (False, False, True)])
