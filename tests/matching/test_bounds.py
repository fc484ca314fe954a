import math

import networkx as nx
import numpy as np
import pytest

from stochvis import Graph
from stochvis.matching import bounds
from stochvis.matching.compare import SHORT, compare
from stochvis.matching.strategies import STRATEGIES
from stochvis.trials.statistics import mean

KARATE = Graph.from_networkx(nx.karate_club_graph())


@pytest.mark.parametrize("p", [0.1, 0.5, 0.95])
def test_measurements_respect_the_lemmas_and_theorems(p):
    trials = compare(KARATE.with_p(p), {name: STRATEGIES[name] for name in bounds.LIMIT}, 8, 1, range(300), detail=True)
    rows = trials.rows["adaptive"]
    before = np.pad(rows["size"][:, :-1], ((0, 0), (1, 0)))
    for column, longest in enumerate(SHORT):
        assert (rows["short"][:, :, column] >= bounds.short_paths(rows["hoped"], before, longest) - 1e-9).all()
        slack = mean(rows["size"] - before - bounds.gain(trials.omniscient[:, None], before, longest, p))
        assert (slack.value >= -4 * slack.stderr).all()
    for name, limit in bounds.LIMIT.items():
        assert (trials.ratio(name).value >= limit * bounds.guaranteed_ratio(np.arange(1, 9), p)).all()


def test_the_theorems_rounds_reach_its_promise_and_do_not_overflow():
    assert bounds.guaranteed_ratio([10 ** bounds.log10_rounds(0.1, 0.5)], 0.5)[0] >= 0.9
    assert bounds.log10_rounds(0.001, 0.01) == pytest.approx(4000 + math.log10(math.log(2000)))
