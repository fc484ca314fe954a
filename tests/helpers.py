"""Independent references that several test files use."""

from functools import cache
from pathlib import Path

import networkx as nx
import numpy as np

from stochvis import Graph
from stochvis.formats.options import Options
from stochvis.formats.read import parse
from stochvis.trials.stopping import checkpoint

ROOT = Path(__file__).parents[1]
SAMPLES = ROOT / "tests" / "samples"


def reference_size(graph, edges=None):
    """The size of a maximum matching of the numbered edges, by networkx."""
    pairs = graph.edges if edges is None else graph.edges[edges]
    return len(nx.max_weight_matching(nx.Graph(pairs.tolist()), maxcardinality=True))


def is_matching(graph, edges):
    ends = graph.edges[edges].ravel().tolist()
    return len(ends) == len(set(ends))


def random_graph(rng, most=24, p=0.5):
    n = int(rng.integers(2, most))
    pairs = rng.integers(n, size=(int(rng.integers(0, 3 * n)), 2))
    return Graph.build(map(str, range(n)), pairs, p)


def edge_set(graph):
    return {frozenset(pair) for pair in graph.labelled()}


def seeded(count):
    return (np.random.default_rng(seed) for seed in range(count))


def close_to(measured, stderr, value, its_error=0.0):
    """Within four standard errors of the difference."""
    return abs(measured - value) <= 4 * np.hypot(stderr, its_error) + 1e-12


def best_disjoint(options):
    """The most value from (members, value) options that share no member, by trying everything."""
    by_least = {}
    for members, value in options:
        by_least.setdefault(min(members), []).append((frozenset(members), value))
    starts = sorted(by_least)

    @cache
    def best(at, used):
        if at == len(starts):
            return 0
        taken = (value + best(at + 1, used | members) for members, value in by_least[starts[at]] if not members & used)
        return max([best(at + 1, used), *taken])

    return best(0, frozenset())


def read(data, name="file", **options):
    return parse([(name, data.encode() if isinstance(data, str) else data)], Options(**options))


def mutations(data, count):
    """Copies with a few bytes changed, dropped, repeated or cut off."""
    for rng in seeded(count):
        damaged = bytearray(data)
        for _ in range(rng.integers(1, 4)):
            at, kind = int(rng.integers(len(damaged) + 1)), rng.integers(5)
            span = slice(at, at + int(rng.integers(1, 12)))
            if kind == 0:
                damaged[at : at + 1] = bytes([rng.integers(256)])
            elif kind == 1:
                damaged[at : at + 1] = bytes([rng.choice(list(b'0123456789-.,;"[]{}<>\n #e'))])
            elif kind == 2:
                del damaged[span]
            elif kind == 3:
                damaged[at:at] = damaged[span]
            elif rng.random() < 0.3:
                del damaged[at:]
        yield bytes(damaged)


AWKWARD = [
    "<b>x</b>",
    "=1+1",
    "a_b%",
    "**x**",
    "01",
    "1",
    "Zoë Ng",
    "#tag",
    "-5",
    "a,b;c",
    'say "hi"',
    "'=q",
    "</script>",
    "$x$",
]


def work_until_stopped(begun, ended):
    """A task with no end of its own. Setting ``ended`` from outside frees it too."""
    begun.set()
    try:
        while not ended.wait(0.001):
            checkpoint()
    finally:
        ended.set()
