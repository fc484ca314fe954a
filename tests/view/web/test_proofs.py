"""Every line of the two proofs, as the browser works it out, against brute force on Python's own runs."""

import json
import math
import subprocess
from collections import Counter
from functools import cache
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from helpers import reference_size

import stochvis
from stochvis import Graph
from stochvis.classroom.lessons.deck import built_in_deck
from stochvis.classroom.proofs.lines import STEPS
from stochvis.formats.saved.editor_graph import to_editor
from stochvis.matching import bounds
from stochvis.matching.guarantees import log10_proof_rounds
from stochvis.matching.oracle import Oracle
from stochvis.matching.play import play
from stochvis.matching.strategies import strategy_named
from stochvis.scenario import Scenario
from stochvis.trials.randomness import Stream, generator

KEYS = {
    strategy: [key for key, step in STEPS.items() if step.strategy == strategy and step.lines[-1].key == key]
    for strategy in bounds.LIMIT
}
KARATE = stochvis.read("karate")


@pytest.fixture
def in_browser(node):
    def call(function, cases):
        command = [node, Path(__file__).with_name("proofs_bridge.js"), function]
        done = subprocess.run(command, input=json.dumps(list(cases)), capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return call


def case(graph, settings):
    return to_editor(Scenario("", graph)), settings


def random_history(rng, strategy, vertices, edges):
    pairs = list(combinations(range(vertices), 2))
    chosen = [pairs[at] for at in rng.choice(len(pairs), edges, replace=False)]
    p = float(rng.choice([0.05, 0.2, 0.3, 0.5, 0.7, 0.9, 1]))
    settings = {
        "strategy": strategy,
        "ties": str(rng.choice(["grow", "random"])),
        "p": p,
        "limit": int(rng.choice([1, 1, 3, 3, 5, 39])),
        "round": int(rng.choice([1, 2, 2, 2, 3, 5])),
        "epsilon": float(rng.choice([0.05, 0.1, 0.25, 0.5])),
        "seed": int(rng.integers(10**6)),
    }
    return Graph.build(map(str, range(vertices)), chosen, p, positions=rng.random((vertices, 2))), settings


class BruteForce:
    """The paper's quantities on one history, straight from their definitions."""

    def __init__(self, graph, settings):
        self.graph, self.settings, self.p, self.r = graph, settings, settings["p"], settings["round"]
        self.strategy = strategy_named(settings["strategy"], settings["ties"])
        trace = play(graph, self.strategy, self.r, settings["seed"])
        *earlier, now = trace.rounds
        self.all, self.exists = frozenset(range(graph.m)), frozenset(trace.existing.tolist())
        self.asked = frozenset(edge for each in earlier for edge in each.queried.tolist())
        self.found, self.queries = self.asked & self.exists, frozenset(now.queried.tolist())
        self.held, self.hoped = set(earlier[-1].matching.tolist() if earlier else []), set(now.optimistic.tolist())
        self.size = cache(self._size)

    def _size(self, edges):
        if not edges:
            return 0
        first, ends = min(edges), self.graph.edges.tolist()
        apart = frozenset(edge for edge in edges if not {*ends[edge]} & {*ends[first]})
        return max(self.size(edges - {first}), 1 + self.size(apart))

    def mean(self, unknown, quantity):
        subsets = (frozenset(each) for k in range(len(unknown) + 1) for each in combinations(unknown, k))
        return sum(
            self.p ** len(each) * (1 - self.p) ** (len(unknown) - len(each)) * quantity(each) for each in subsets
        )

    def optimum(self, unknown, found=frozenset()):
        return self.mean(unknown, lambda drawn: self.size(drawn | found))

    @property
    def paths(self):
        difference = nx.Graph((*self.graph.edges[edge].tolist(), {"edge": edge}) for edge in self.held ^ self.hoped)
        parts = (difference.subgraph(each).edges(data="edge") for each in nx.connected_components(difference))
        parts = ({edge for *_, edge in part} for part in parts)
        return [part for part in parts if len(part & self.hoped) > len(part & self.held)]

    def mean_size(self, rounds):
        def size(drawn):
            oracle = Oracle(self.graph.m, lambda edges: np.isin(edges, list(drawn)))
            rng = generator(self.settings["seed"], Stream.TIES, 0)
            return len(list(self.strategy.play(self.graph, oracle, rounds, rng))[-1].matching)

        return self.mean(self.all, size) if rounds else 0

    def sides(self):
        """The left and the right of each line."""
        p, limit, epsilon, r = self.p, self.settings["limit"], self.settings["epsilon"], self.r
        held, hoped, paths, rest = len(self.held), len(self.hoped), self.paths, self.all - self.asked
        alpha = p ** ((limit + 1) / 2)
        gamma = alpha * (1 + 2 / (limit + 1))
        small_alpha, small_gamma = alpha / max(1, gamma), min(1, gamma)
        series = small_alpha * sum((1 - small_gamma) ** power for power in range(r))
        short = [path for path in paths if len(path) <= limit]
        counted = (len(short), float(bounds.short_paths(hoped, held, limit)))
        after, whole = self.optimum(self.queries, self.found), self.optimum(self.all)
        rounds = math.ceil(10 ** bounds.log10_rounds(epsilon, p))
        rate = min(1, p ** (2 / epsilon) * (1 + epsilon / 2))
        share = (1 if rate == 1 else -math.expm1(rounds * math.log1p(-rate))) / (1 + epsilon / 2)
        if self.settings["strategy"] == "non-adaptive":
            plan, others, grown = self.optimum(self.asked), self.optimum(rest), self.optimum(self.asked | self.queries)
            return {
                "B.1a": (self.size(self.exists), self.size(self.found) + self.size(self.exists & rest)),
                "B.1b": (whole, plan + others),
                "B.2a": (self.size(rest), others),
                "B.2b": (others, whole - plan),
                "B.2c": (whole - plan, whole / 2),
                "B.2d": (self.size(self.found), len(self.found)),
                "B.2e": counted,
                "B.2f": (after, alpha * hoped + (1 - gamma) * held),
                "B.2g": (grown, alpha * hoped + (1 - gamma) * plan),
                "B.2h": (alpha * hoped + (1 - gamma) * plan, alpha / 2 * whole + (1 - gamma) * plan),
                "5.1a": (grown, series / 2 * whole),
                "5.1b": (share / 2, (1 - epsilon) / 2),
            }
        all_odds, short_odds = (sum(p ** len(path - self.found) for path in each) for each in (paths, short))
        z, size = self.optimum(rest, self.found), self.mean_size(r)
        next_z = self.mean(self.queries, lambda drawn: self.optimum(rest - self.queries, self.found | drawn))
        rounded = 1 - epsilon / 2 - math.exp(-rate * rounds)
        return {
            "4.2a": (len(paths), hoped - held),
            "4.2b": (sum(len(path & self.held) for path in paths), held),
            "4.2c": (len(paths) - len(short), 2 / (limit + 1) * held),
            "4.2d": counted,
            "4.3a": (after - held, all_odds),
            "4.3b": (all_odds, short_odds),
            "4.3c": (short_odds, alpha * len(short)),
            "4.3d": (alpha * len(short), alpha * hoped - gamma * held),
            "4.3e": (alpha * hoped - gamma * held, float(bounds.gain(z, held, limit, p))),
            "4.3f": (after, (1 - gamma) * held + alpha * z),
            "4.1a": (next_z, z),
            "4.1b": (size, (1 - small_gamma) * self.mean_size(r - 1) + small_alpha * whole),
            "4.1c": (size, series * whole),
            "4.1d": ((limit + 1) / (limit + 3), 1 - 2 / (limit + 1)),
            "4.1e": (share, rounded),
            "4.1f": (rounded, 1 - epsilon),
        }


@pytest.mark.parametrize("strategy", KEYS)
def test_on_small_graphs_every_line_is_exact_and_holds(in_browser, strategy):
    rng, seen = np.random.default_rng(41), Counter()
    histories = [random_history(rng, strategy, int(rng.integers(5, 9)), int(rng.integers(1, 8))) for _ in range(150)]
    results = in_browser("lines", ((*case(*each), KEYS[strategy]) for each in histories))
    for history, lines in zip(histories, results, strict=True):
        sides = BruteForce(*history).sides()
        assert list(sides) == KEYS[strategy]
        for key, (left, right) in sides.items():
            line = lines[key]
            slack = right - left if line["relation"] == "≤" else left - right
            shown = [line[part] for part in ("left", "right", "slack")]
            assert [each["value"] for each in shown] == pytest.approx([left, right, slack], abs=1e-9), (key, history)
            assert not any(each["margin"] for each in shown)
            is_conditional = key in ("B.2c", "B.2h")
            assert line.get("isClaimed", True) == (not is_conditional or sides["B.2c"][0] >= sides["B.2c"][1] - 1e-9)
            if line.get("isClaimed", True):
                assert line["slack"]["value"] >= 0, (key, history)
                seen[key] += slack > 1e-9
    # The first two are always tight, and the third is in all but a few histories.
    assert {key for key in KEYS[strategy] if not seen[key]} <= {"4.2a", "4.1a", "4.3a"}


@pytest.mark.parametrize("strategy", KEYS)
def test_on_larger_graphs_no_estimate_contradicts_its_line(in_browser, strategy):
    rng = np.random.default_rng(42)
    histories = [random_history(rng, strategy, int(rng.integers(9, 26)), int(rng.integers(11, 36))) for _ in range(8)]
    for lines in in_browser("lines", ((*case(*each), KEYS[strategy]) for each in histories)):
        for key, line in lines.items():
            slack = line["slack"]
            if line["relation"] == "=":
                assert abs(slack["value"]) <= 2 * slack["margin"] + 1e-9  # four standard errors
            elif line.get("isClaimed", True):
                assert slack["value"] >= 0, key


def test_the_intervals_hold_the_truth(in_browser):
    petersen, truth = stochvis.read("petersen"), 126703 / 32768
    settings = {"strategy": "adaptive", "ties": "grow", "p": 0.5, "limit": 3, "round": 1}
    results = in_browser("lines", ((*case(petersen, settings | {"seed": seed}), ["4.1a"]) for seed in range(20)))
    estimates = [each["4.1a"][side] for each in results for side in ("left", "right")]
    assert all(0 < each["margin"] < 0.06 for each in estimates)
    assert sum(abs(each["value"] - truth) <= each["margin"] for each in estimates) >= 34  # 38 ± 1.4 are expected


def opening(name):
    values = built_in_deck(name).slide(0).frame.figure.values
    return values["opening"] | {"strategy": values["strategy"], "ties": values["ties"]}


def test_tosses_settle_above_the_bound_and_on_the_last_z(in_browser):
    settings = opening("proof-adaptive")
    (lines,) = in_browser("lines", [(*case(KARATE, settings), ["4.3f", "4.1a"])])
    ((size, optimum),) = in_browser("tosses", [(*case(KARATE, settings), 300)])
    assert abs(size["value"] - lines["4.3f"]["left"]["value"]) < 2 * size["margin"]
    assert size["value"] - size["margin"] > lines["4.3f"]["right"]["value"] + lines["4.3f"]["right"]["margin"]
    history, rng = BruteForce(KARATE, settings), np.random.default_rng(1)
    rest = np.array(sorted(history.all - history.asked))
    sizes = [reference_size(KARATE, [*history.found, *rest[rng.random(len(rest)) < 0.5]]) for _ in range(200)]
    for each in (optimum, lines["4.1a"]["right"]):
        assert abs(each["value"] - np.mean(sizes)) < 2 * each["margin"] + 4 * np.std(sizes) / 200**0.5


@pytest.mark.parametrize(("name", "least"), [("proof-adaptive", 1e6), ("proof-non-adaptive", 1e12)])
def test_a_proof_opens_on_a_typical_history_and_ends_on_the_loose_line(in_browser, name, least):
    settings = opening(name)
    graph, strategy = KARATE.with_p(settings["p"]), settings["strategy"]
    assert abs(len(BruteForce(graph, settings).held) - 13 * settings["p"]) < 1
    (found,) = in_browser("looseness", [case(graph, settings)])
    assert found["theorem"] == pytest.approx(10 ** bounds.log10_rounds(0.1, settings["p"]), rel=1e-6)
    assert found["best"]["rounds"] == math.ceil(10 ** log10_proof_rounds(0.1, settings["p"]))
    shares = stochvis.compare(graph, [strategy], 6, 1000, ties=settings["ties"]).to_dict()["strategies"][strategy]
    enough = next(each["round"] for each in shares if each["ratio"] >= 0.9 * bounds.LIMIT[strategy])
    assert found["measured"]["low"] <= enough <= found["measured"]["high"] <= 5
    assert found["fair"]["high"] < 20
    assert least < found["priced"] < found["theorem"] < 1.2 * found["priced"]


def test_a_quantity_has_one_estimate_in_all_lines_and_in_the_chart(in_browser):
    settings = opening("proof-non-adaptive")
    (lines,) = in_browser("lines", [(*case(KARATE, settings), KEYS["non-adaptive"])])
    optimum, plan = lines["B.2b"]["working"].split(" \N{MINUS SIGN} ")
    assert all(optimum in lines[key]["working"] for key in ("B.2h", "5.1a"))
    assert all(plan in lines[key]["working"] for key in ("B.2g", "B.2h"))
    (points,) = in_browser("measured", [case(KARATE, settings)])
    assert points[settings["round"]][1] == pytest.approx(
        lines["5.1a"]["left"]["value"] / lines["B.1b"]["left"]["value"]
    )
    for points in in_browser("measured", (case(KARATE, opening("proof-adaptive") | {"p": p}) for p in (0.05, 0.9, 1))):
        assert all(0 <= low <= share <= high <= 1 for _, share, low, high in points)


def test_a_typed_graph(in_browser):
    texts = ["a-b, b - c\nc-a b-a", "1 2\n2,3\n", "a-b c", "a-a", "1 2 0.5", "", "a-b " * 301]
    triangle, path, *refusals = in_browser("typed", ([text] for text in texts))
    assert (triangle["labels"], triangle["edges"]) == (list("abc"), [[0, 1], [1, 2], [0, 2]])
    assert path["edges"] == [[0, 1], [1, 2]]
    for cause, message in zip(['"c" is not', '"a-a" is not', '"1" is not', "has 0", "has 301"], refusals, strict=True):
        assert cause in message
