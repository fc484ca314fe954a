"""The counts by group, against a count of the trace by names."""

from collections import Counter

import networkx as nx
import numpy as np
import pytest
from helpers import reference_size

from stochvis.generators.counterexamples import construction
from stochvis.matching.graph import Graph
from stochvis.matching.play import play
from stochvis.matching.strategies import STRATEGIES
from stochvis.view.scenes.counterexamples import scenes, story
from stochvis.view.scenes.groups.places import MOST_BLOCKS, OTHER_EDGES
from stochvis.view.scenes.matching import matching_scene


def grouped_at_random(groups, seed):
    rng, edges = np.random.default_rng(seed), nx.gnm_random_graph(40, 90, seed).edges
    names = [f"g{each}" for each in rng.integers(groups, size=40)]
    return Graph.build(map(str, range(40)), list(edges), 0.5, groups=names)


@pytest.mark.parametrize("strategy", ["adaptive", "non-adaptive", "random-neighbours"])
@pytest.mark.parametrize("groups", [1, 2, 3])
def test_every_step_counts_what_its_marks_show(strategy, groups):
    graph = grouped_at_random(groups, seed=groups)
    trace = play(graph, STRATEGIES[strategy], 3, 5)
    scene = matching_scene(trace, STRATEGIES[strategy])
    blocks, bands = scene.grouping.blocks, scene.grouping.bands
    pairs = [{blocks[end].name for end in band.ends} for band in bands]

    def by_band(edges):
        ends = [{graph.groups[u], graph.groups[v]} for u, v in graph.edges[np.array(list(edges), int)]]
        return list(map(ends.count, pairs))

    asked = set()
    for step, counts in zip(scene.steps, scene.grouping.steps, strict=True):
        matching, sent = step.marks.get("matching", []), step.marks.get("query", step.answered)
        asked |= set(sent)
        matched = Counter(graph.groups[v] for edge in matching for v in graph.edges[edge])
        assert (counts.pairs, counts.matched) == (by_band(matching), [matched[block.name] for block in blocks])
        assert counts.passed == by_band(step.marks.get("passed", []))
        if counts.news != "optimistic":
            shown = [sum(band.queries[: counts.rounds]) + new for band, new in zip(bands, counts.fresh, strict=True)]
            assert shown == by_band(asked)
    assert [band.edges for band in bands] == by_band(range(graph.m))
    assert sum(band.best for band in bands) == reference_size(graph, trace.existing)
    touched = set(graph.edges[list(asked)].ravel())
    unasked = Counter(name for v, name in enumerate(graph.groups) if v not in touched)
    assert [block.unasked for block in blocks] == [unasked[block.name] for block in blocks]


def test_many_groups_are_merged_and_nothing_goes_uncounted():
    graph = grouped_at_random(30, seed=1)
    grouping = matching_scene(play(graph, STRATEGIES["adaptive"], 2, 1), STRATEGIES["adaptive"]).grouping
    assert (len(grouping.blocks), grouping.bands[-1].name) == (MOST_BLOCKS, OTHER_EDGES)
    assert (sum(each.size for each in grouping.blocks), sum(each.edges for each in grouping.bands)) == (40, 90)


def test_a_graph_without_groups_has_no_such_arrangement():
    graph = Graph.from_edges(["ab", "bc"])
    assert (
        "groups" not in matching_scene(play(graph, STRATEGIES["adaptive"], 2, 1), STRATEGIES["adaptive"]).arrangements
    )


def test_after_round_two_the_proof_asks_only_b1_and_c1():
    lost, won = scenes("theorem-5.2", construction("theorem-5.2", 40), 1)
    later = {band.name for band in lost.grouping.bands if any(band.queries[2:])}
    assert later == {"A – B1", "C1 – D"}
    assert [band.best for band in lost.grouping.bands] == [band.best for band in won.grouping.bands]


def test_a_strategy_that_leaves_nobody_out_is_not_said_to_leave_out_0():
    example = construction("example-3.1", 40, first="A")
    told = story("example-3.1", example.loser, *scenes("example-3.1", example, 1))
    assert told["The queries"].startswith("Budgeted random spends")
    assert told["The queries"].endswith("It asks each of the 20 in A.")


@pytest.mark.parametrize("name", ["example-3.1", "theorem-5.2"])
def test_nobody_is_called_never_asked_while_a_query_is_still_to_come(name):
    for scene in scenes(name, construction(name, 24), 1):
        last = max(at for at, step in enumerate(scene.steps) if step.phase == "queries")
        complete = [each.complete for each in scene.grouping.steps]
        assert (any(complete[:last]), complete[-1], sorted(complete)) == (False, True, complete)
