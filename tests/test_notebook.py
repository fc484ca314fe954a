"""Each sentence of the worked notebook, against what its cells compute. A browser test runs it in a real kernel."""

import json

import networkx as nx
import numpy as np
import pytest
from helpers import ROOT

import stochvis

CELLS = json.loads((ROOT / "docs" / "beat-algorithm-2.ipynb").read_text(encoding="utf-8"))["cells"]


@pytest.fixture(scope="module")
def names():
    found = {}
    for cell in CELLS:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), found)
    return found


def test_it_is_stored_without_outputs():
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in CELLS)


def test_what_it_says_is_so(names):
    graph, failure = names["graph"], names["failure"]
    assert (sorted(map(len, nx.bipartite.sets(graph.to_networkx()))), set(graph.p)) == ([14, 18], {0.5})

    def intervals(result):
        return [rows[2]["interval"] for rows in result.to_dict()["strategies"].values()]

    def alike(one, other):
        return one[0] < other[1] and other[0] < one[1]

    first, second, mine = intervals(names["race"])
    assert mine[0] > second[1]
    assert alike(mine, first)

    outer = np.isin(failure.graph.groups, ["A", "D"])
    assert (set(failure.graph.degrees()[outer]), set(failure.graph.p), failure.rounds) == ({3}, {0.9}, 3)
    assert failure.to_dict()["interval"][1] < failure.to_dict()["adaptive_interval"][0]
    shown = stochvis.run(failure.graph, names["loneliest_first"], 3)
    assert (len(shown.rounds), len(shown.matching) < shown.omniscient) == (2, True)
    assert not failure.graph.degrees(shown.matching_after(1))[failure.graph.edges[shown.rounds[1].queried]].any()
    # The draw that is shown is a typical one.
    runs = [stochvis.run(failure.graph, names["loneliest_first"], 3, seed) for seed in range(2, 62)]
    low, high = np.percentile([each.omniscient - len(each.matching) for each in runs], [25, 75])
    assert low <= shown.omniscient - len(shown.matching) <= high

    first, mine, mended = intervals(names["rematch"])
    assert mended[0] > mine[1]
    assert alike(mended, first)
