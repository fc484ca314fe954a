import pytest

import stochvis


def test_best(command):
    result = command("best", "petersen", "--p", 0.5, "--rounds", 2)
    assert [result[name] for name in ("omniscient", "adaptive", "non_adaptive")] == [126703 / 32768, 1777 / 512, 13 / 4]
    assert (len(result["first_queries"]), len(result["plan"])) == (5, 10)


@pytest.mark.parametrize("chances", [["--p", 0.3], ["--vary"]])
def test_a_find_has_the_values_of_its_graph_however_far_the_hunt_got(command, chances):
    result = command("hunt", *chances, "--vertices", 5, "--edges", 5, "--time-limit", 0.3)
    graph = stochvis.Graph.from_edges(result["edges"], result["p"])
    assert result["best"] == pytest.approx(stochvis.best(graph).adaptive)
    assert (result["exact"], result["ratio"]) == (True, result["value"] / result["best"])


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("best karate", "at most 20 edges"),
        ("run karate --strategy best-batch", "at most 20 edges"),
        ("hunt --p 0.5 --vary", "not both"),
    ],
)
def test_refusals(refusal, words, cause):
    assert cause in refusal(*words.split())
