"""The numbers and the comparisons in the six lessons, against networkx and runs of our own."""

import math
import re
from functools import cache

import networkx as nx
import numpy as np
import pytest
from helpers import close_to, reference_size

import stochvis
from stochvis.classroom.lessons.lesson import built_in, parse_lesson
from stochvis.formats.saved.scenarios import to_link
from stochvis.generators.families import FAMILIES
from stochvis.generators.gallery import exhibit
from stochvis.generators.probabilities import Probabilities
from stochvis.kidney.generators import POPULATIONS, generate
from stochvis.matching.bounds import guaranteed_ratio
from stochvis.matching.compare import compare
from stochvis.matching.strategies import STRATEGIES
from stochvis.scenario import Scenario
from stochvis.trials.randomness import Stream, generator


@cache
def told(lesson, step):
    return built_in()[lesson].parts[step - 1].told()


def says(lesson, step, *phrases):
    assert [each for each in phrases if each not in told(lesson, step)[0]] == []


def share(lesson, step):
    """The share, and about its standard error."""
    value, low, high = re.search(r"([\d.]+)% \(([\d.]+)–([\d.]+)\)", told(lesson, step)[0]).groups()
    return float(value) / 100, (float(high) - float(low)) / 392


def shares(graph, names, rounds, trials=200):
    """From other draws than the lesson's."""
    return compare(graph, {name: STRATEGIES[name] for name in names}, rounds, 77, range(trials), last_only=True)


def agrees(lesson, step, trials, name):
    return close_to(*share(lesson, step), *trials.ratio(name).at(0)[:2])


def asked(trace):
    return [edge for each in trace.rounds for edge in each.queried]


def test_one_matching():
    name, graph = "one-matching", exhibit("florentine")
    trace = stochvis.run(graph, rounds=1, seed=6)
    passed = len(set(asked(trace)) & set(trace.existing))
    says(name, 1, "15 families and 20 possible", "probability 0.5")
    says(name, 2, f"with {reference_size(graph)} pairs")
    says(name, 3, f"Of the 7 queries, {7 - passed} failed")
    says(name, 4, f"keep {passed} pairs", f"have {reference_size(graph, trace.existing)} in this draw")
    expected = float(re.search(r"and ([\d.]+) ±", told(name, 4)[0])[1])
    assert close_to(expected, 0.01, stochvis.omniscient(graph, seed=77).mean, 0.01)
    assert close_to(*share(name, 4), 3.5 / expected)
    says(name, 5, f"{math.comb(14, 2)} queries for 14 vertices", "only 7 queries")
    assert close_to(*share(name, 5), 0.5)
    graph = FAMILIES["complete"].generate(n=14, seed=1)
    edges = asked(stochvis.run(graph, rounds=4))
    most = max(degree for _, degree in nx.Graph(graph.edges[edges].tolist()).degree)
    says(name, 6, f"took {len(edges)} queries here, at most {most} at")
    assert agrees(name, 6, shares(graph, ["adaptive"], 4), "adaptive")


def test_augmenting_paths():
    for step, phrase in enumerate(["hold 4 pairs", "has 5 pairs", "path of 9 edges", "All 5 new", "path of 7"], 1):
        says("augmenting-paths", step, phrase)
    says("augmenting-paths", 7, "now have 2 pairs")


def test_constant_rounds():
    name, graph = "constant-rounds", FAMILIES["regular"].generate(n=60, degree=4, seed=1)
    trace = stochvis.run(graph, rounds=6)
    first, second = trace.rounds[:2]
    held, hoped = len(first.queried) - len(first.failed), reference_size(graph, np.setdiff1d(range(120), first.failed))
    difference = nx.Graph(graph.edges[np.setxor1d(first.matching, second.optimistic)].tolist())
    paths = [len(each) - 1 for each in nx.connected_components(difference) if nx.is_tree(difference.subgraph(each))]
    paths = [length for length in paths if length % 2]
    assert len(paths) == hoped - held
    says(name, 1, f"hold {held} pairs", f"matching has {hoped}.")
    says(name, 2, f"gap is {hoped - held},")
    short = sum(length <= 3 for length in paths)
    says(name, 3, f"at least {math.ceil(hoped - 1.5 * held)} paths must have length 3 or less. In fact {short} do")
    found = reference_size(graph, np.intersect1d(asked(trace), trace.existing))
    says(name, 5, f"have {found} of a possible {reference_size(graph, trace.existing)};")
    assert agrees(name, 5, shares(graph, ["adaptive"], 6), "adaptive")
    says(name, 6, "400 vertices")
    assert abs(share(name, 6)[0] - share(name, 5)[0]) < 0.005
    says(name, 7, f"asks for {math.log(20) * 2**20 / 1e6:.1f} million rounds", "proof needs 4,285.")
    assert guaranteed_ratio(4284, 0.5) < 0.9 <= guaranteed_ratio(4285, 0.5)


def test_naive_testing():
    name, graph = "naive-testing", exhibit("example-3.1").with_p(0.9)
    trace, groups = stochvis.run(graph, "budgeted-random", 3), np.array(graph.groups)
    load = graph.degrees(np.array(asked(trace)))
    assert (groups[graph.edges] == ["B", "C"]).all(1).mean() > 0.5
    assert (load[groups == "B"] == 3).all()
    assert (load[groups == "A"] == 0).any()
    assert graph.degrees(stochvis.run(graph, rounds=1).rounds[0].queried)[groups == "A"].all()
    found = reference_size(graph, np.intersect1d(asked(trace), trace.existing))
    says(name, 3, f"match {found} of a possible {reference_size(graph, trace.existing)},")
    trials = shares(graph, ["budgeted-random", "adaptive"], 3)
    assert agrees(name, 3, trials, "budgeted-random")
    assert agrees(name, 4, trials, "adaptive")
    assert share(name, 3)[0] + 0.1 < share(name, 4)[0]
    trials = shares(exhibit("example-a.1"), ["random-neighbours", "adaptive"], 2)
    assert agrees(name, 6, trials, "random-neighbours")
    assert abs(share(name, 6)[0] - trials.ratio("adaptive").value[0]) < 0.05


def test_one_round_or_many():
    name, karate = "one-round-or-many", exhibit("karate")
    trials = shares(karate, ["adaptive", "non-adaptive", "sampled-matchings"], 3)
    assert agrees(name, 1, trials, "adaptive")
    assert agrees(name, 4, trials, "non-adaptive")
    says(name, 3, f"All {len(set(asked(stochvis.run(karate, 'non-adaptive', 3))))} queries")
    assert trials.rows["adaptive"]["queries"].mean() < trials.rows["non-adaptive"]["queries"].mean()
    assert trials.ratio("non-adaptive").high < trials.ratio("adaptive").low
    assert trials.ratio("sampled-matchings").high < trials.ratio("non-adaptive").low

    rivals = ["non-adaptive", "budgeted-random", "random-neighbours", "edcs"]
    settings = {key: row.cells[1] for key, row in built_in()[name].parts[5].settings.items()}
    graph = exhibit(settings["source"]).with_p(float(settings["p"]))
    trials = shares(graph, ["sampled-matchings", *rivals], int(settings["rounds"]), 400)
    assert agrees(name, 6, trials, "sampled-matchings")
    assert all(trials.ratio(each).high < trials.ratio("sampled-matchings").low for each in rivals)


def test_kidneys():
    pool = generate(POPULATIONS["saidman"], 8, 1, generator(291, Stream.GRAPH))
    suited = {
        (u, v)
        for u, donor in enumerate(pool.donor_blood)
        for v, patient in enumerate(pool.patient_blood[:8])
        if u != v and set(donor) - {"O"} <= set(patient)
    }
    assert set(map(tuple, pool.arcs.tolist())) < suited  # so an arrow needs more than the blood groups
    says("kidneys", 1, "these 8 patients", "tissue")
    says("kidneys", 3, "chance of 50%", "plan 3 rounds")
    scene = told("kidneys", 6)[1].scene
    tested = {edge for step in scene.steps if step.phase == "plan" for edge in step.marks["optimistic"]}
    says("kidneys", 4, f"order {len(tested)} crossmatches, out of {len(pool.arcs)} ")
    got, untested, best = map(int, re.findall(r"\d+", told("kidneys", 6)[0]))
    assert untested < got == len(set(pool.arcs[scene.steps[-1].marks["matching"], 1])) <= best
    says("kidneys", 3, f"transplants would be {untested} in this draw")


@pytest.mark.parametrize(("p", "text"), [([0, 0.8], "0.8 260"), ([0, 0], "0 3")])
def test_a_lessons_p_is_the_least_that_is_not_zero(p, text):
    link = to_link(Scenario("", stochvis.Graph.from_edges(["ab", "bc"], p), probabilities=Probabilities("own")))
    lesson = parse_lesson(f"# T\n## A\n@link {link}\n{{p}} {{theorem_rounds}}".encode())
    assert lesson.parts[0].told()[0] == text  # ln(20) / 0.8^20 = 259.8
