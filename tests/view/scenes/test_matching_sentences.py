"""Every number on the matching stage, worked out again from the run's JSON with networkx."""

import re

import networkx as nx
import numpy as np
import pytest
from helpers import random_graph, seeded
from sentences import answers_told, as_sets, counters_for, counters_of, disagreement, numbers_in

from stochvis.generators.probabilities import Probabilities
from stochvis.matching.strategies import STRATEGIES
from stochvis.scenario import Scenario
from stochvis.view.scenes.matching import round_table, scenario_scene


def largest(edges):
    return len(nx.max_weight_matching(nx.Graph(list(map(tuple, edges))), maxcardinality=True))


def augmenting(matching, hoped):
    difference = nx.Graph(list(map(tuple, matching ^ hoped)))
    parts = [as_sets(difference.edges(part)) for part in nx.connected_components(difference)]
    return [part for part in parts if len(part & hoped) > len(part & matching)]


class Reader:
    """Goes through a scene's steps, and keeps its own account of the run."""

    def __init__(self, scenario):
        graph, self.run = scenario.graph, scenario.trace.to_dict()
        self.steps = iter(scenario_scene(scenario).steps)
        self.n, self.p = graph.n, dict(zip(map(frozenset, graph.labelled()), graph.p.tolist(), strict=True))
        self.existing, self.asked, self.size = as_sets(self.run["existing"]), set(), 0

    def expect(self, phase, numbers, *phrases):
        step = next(self.steps)
        assert (step.phase, step.size, numbers_in(step.sentence)) == (phase, self.size, numbers), step.sentence
        assert counters_of(step) == counters_for(self.size, self.asked, len(self.p))
        assert all(re.search(phrase, step.sentence) for phrase in phrases), (step.sentence, phrases)
        assert not disagreement(step.sentence)

    def opening(self):
        chances = [p for p in self.p.values() if p]
        never = len(self.p) - len(chances)
        self.expect("start", [len(chances), *sorted({min(chances), max(chances)}), *[never, 0] * bool(never)])

    def adaptive_round(self, r, old, hoped):
        """Whether the run goes on."""
        size = self.size
        self.expect("matching", [r, r - 1, *[size, self.n - 2 * size] * bool(size)], rf"\$M_\{{{r - 1}\}}\$")
        best = largest({edge for edge, p in self.p.items() if p} - (self.asked - self.existing))
        gap = [best - size] * (best > size)
        self.expect(
            "optimistic", [r, best, *gap, r - 1], rf"\$O_.* {best} edges?: {best - size or 'no'} more than \$M_"
        )
        if not gap:
            return False

        paths = augmenting(old, hoped)
        coming, lengths = set().union(*paths) - old, sorted(map(len, paths))
        new, known = coming - self.asked, len(coming & self.asked)
        shown = lengths if len(set(lengths)) > 1 and len(paths) <= 6 else sorted({lengths[0], lengths[-1]})
        self.expect("paths", [*gap, *shown, len(new)], "is one edge" if lengths[-1] == 1 else "gains one pair")

        assert len(set().union(*new)) == 2 * len(new), "no two share a vertex"
        self.asked |= new
        self.expect("queries", [len(new)] * (len(new) > 1) + [known] * bool(known))

        numbers, words = answers_told(len(new & self.existing), len(new - self.existing))
        survived = sum(path <= self.existing for path in paths)
        if 0 < survived < len(paths):
            numbers, outcome = [*numbers, survived, len(paths)], f"paths survive{'s' * (survived == 1)}"
        else:
            outcome = f"{'the' if len(paths) == 1 else 'every'} path {'survives' if survived else 'is broken'}"
        self.expect("answers", numbers, words, rf"{outcome}\.{'$' if new <= self.existing else ' A failed edge'}")

        self.size = largest(self.asked & self.existing)
        gain = self.size - size
        extra = [gain - survived] * (gain > survived)
        self.expect("update", [r, self.size, *[gain] * bool(gain), *extra], r"\$M_", "more than" if gain else "stays")
        return True

    def ending(self, proved):
        rounds, best, spent = len(self.run["rounds"]), largest(self.existing), [len(self.asked), len(self.p)]
        if proved:
            assert self.size == best
            self.expect("done", [rounds, best, *spent], r"\$O_", "provably the best")
        elif self.size == best:
            self.expect("done", [rounds, *spent, best], "would give no more")
        else:
            self.expect("done", [rounds, *spent, self.size, best, pytest.approx(100 * self.size / best, abs=0.5)])
        assert next(self.steps, None) is None


def scenarios(count, **settings):
    for seed, rng in enumerate(seeded(count)):
        graph = random_graph(rng, most=26)
        graph = graph.with_p(rng.choice([[0.3], [0.8], [0.25, 0.9], [0, 0.35, 0.7]][seed % 4], graph.m))
        if graph.p.any():
            yield Scenario("", graph, Probabilities("own"), seed=seed, rounds=int(rng.integers(1, 6)), **settings)


def read_algorithm_1(scenario):
    reader, old = Reader(scenario), set()
    reader.opening()
    for r, played in enumerate(reader.run["rounds"], 1):
        hoped = as_sets(played["optimistic"])
        assert reader.adaptive_round(r, old, hoped) or r == len(reader.run["rounds"])
        old = as_sets(played["matching"])
    reader.ending(proved=reader.size == len(hoped))


@pytest.mark.parametrize("ties", ["grow", "random"])
def test_algorithm_1(ties):
    for scenario in scenarios(60, ties=ties):
        read_algorithm_1(scenario)


def test_rare_rounds_where_edges_of_broken_paths_count():
    def uses_a_known_edge(trace, r, played):
        return len(np.setdiff1d(played.paths.edges, trace.matching_after(r))) > len(played.queried)

    def gains_beyond_its_paths(trace, r, played):
        return len(played.matching) > len(trace.matching_after(r)) + played.paths.whole_in(trace.exists).sum()

    karate = Scenario.from_gallery("karate").changed(ties="random", rounds=8)
    for rare in (uses_a_known_edge, gains_beyond_its_paths):
        runs = (karate.changed(seed=seed) for seed in range(500))
        read_algorithm_1(next(run for run in runs if any(rare(run.trace, *at) for at in enumerate(run.trace.rounds))))


@pytest.mark.parametrize("name", [name for name, strategy in STRATEGIES.items() if strategy.plan])
def test_the_planned_strategies(name):
    for scenario in scenarios(20, strategy=name):
        reader, plan, rounds = Reader(scenario), set(), scenario.rounds
        reader.opening()
        for r, played in enumerate(reader.run["rounds"], 1):
            batch = as_sets(played["optimistic"])
            numbers = {
                "non-adaptive": [r, largest({edge for edge, p in reader.p.items() if p} - plan)],
                "budgeted-random": [len(batch), rounds],
                "random-neighbours": [len(batch), len(batch - plan)],
                "sampled-matchings": [r, len(batch), len(batch - plan)],
                "edcs": [r, rounds, len(batch)],
            }[name]
            plan |= batch
            reader.expect("plan", [*numbers, len(plan)])
        reader.asked = plan
        reader.expect("queries", [len(plan)])
        reader.expect("answers", *answers_told(len(plan & reader.existing), len(plan - reader.existing)))
        reader.size = largest(plan & reader.existing)
        reader.ending(proved=False)


def test_the_table_of_rounds():
    for scenario in scenarios(12):
        run, asked, old = scenario.trace.to_dict(), set(), set()
        existing = as_sets(run["existing"])
        for r, (row, played) in enumerate(zip(round_table(scenario.trace), run["rounds"], strict=True), 1):
            hoped = as_sets(played["optimistic"])
            paths = augmenting(old, hoped)
            new = set().union(*paths) - asked
            asked, old = asked | new, as_sets(played["matching"])
            size, queries, _, most = counters_for(largest(asked & existing), asked, 0)
            longest = np.max([0, *map(len, paths)])
            assert list(row.values()) == [
                *(r, len(hoped), len(paths), longest, len(new), len(new - existing)),
                *(size, queries, most),
            ]
