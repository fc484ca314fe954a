"""One likeliest maximum matching, against LEMON's exact one. LEMON is optional: it needs g++ and liblemon-dev."""

import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from common import agree, build_lemon, print_table

from stochvis import Graph
from stochvis.generators.families import FAMILIES
from stochvis.generators.probabilities import Probabilities
from stochvis.matching.likeliest import likeliest_matching

CHANCES = {"per edge": Probabilities("edges", (("low", 0.05), ("high", 0.95))), "per vertex": Probabilities("beta")}


def graphs() -> Iterator[tuple[str, Graph]]:
    for n in (200, 1_000, 1_999, 4_999, 10_000):
        yield "random", FAMILIES["random"].generate(n=n, m=5 * n)
    yield "grid", FAMILIES["grid"].generate(rows=100, columns=100)
    yield "preferential", FAMILIES["preferential"].generate(n=10_000, links=2)


def by_lemon(program: Path, graph: Graph) -> tuple[float, list[int]]:
    """A pair is worth more than any augmenting path can cost."""
    cost = np.rint(-1e9 * np.log(graph.p)).astype(np.int64)
    rows = np.column_stack([graph.edges, graph.n * cost.max() - cost]).tolist()
    text = "\n".join([f"{graph.n} {graph.m}", *(" ".join(map(str, row)) for row in rows)])
    took, *edges = subprocess.run([program], input=text, text=True, capture_output=True, check=True).stdout.split()
    return float(took), list(map(int, edges))


def rows(lemon: Path | None) -> Iterator[list[str]]:
    for name, source in graphs():
        for chances, probabilities in CHANCES.items():
            graph, start = probabilities.apply(source), time.perf_counter()
            ours = likeliest_matching(graph, graph.possible, graph.p)
            took, peer = time.perf_counter() - start, ["not run"] * 2
            if lemon:
                its_time, theirs = by_lemon(lemon, graph)
                agree(len(ours), len(theirs), "LEMON")
                lost = 1 - np.exp(np.log(graph.p[ours]).sum() - np.log(graph.p[theirs]).sum())
                peer = [f"{its_time / took:.2g}×", f"{max(0, lost):.2%}"]
            yield [name, f"{graph.n:,}, {graph.m:,}", chances, f"{took:.2g}", *peer]


def main() -> None:
    for n in (100, 300):  # the library is loaded, here and in a child process
        warm = CHANCES["per edge"].apply(FAMILIES["cycle"].generate(n=n))
        likeliest_matching(warm, warm.possible, warm.p)
    with tempfile.TemporaryDirectory() as folder:
        header = ["graph", "vertices, edges", "chances", "seconds", "against LEMON", "likelihood lost"]
        print_table(header, rows(build_lemon("lemon_weighted.cpp", folder)))
