"""One omniscient sample (draw the edges at p = 0.5, find a maximum matching), against LEMON and networkx.

LEMON is optional: it needs g++ and Debian's liblemon-dev.
"""

import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import networkx as nx
import numpy as np
from common import agree, build_lemon, print_table, seconds

import stochvis
from stochvis.generators import counterexamples
from stochvis.generators.families import FAMILIES, numbered
from stochvis.matching.compare import compare
from stochvis.matching.maximum import maximum_size
from stochvis.matching.strategies import STRATEGIES
from stochvis.trials.randomness import draws

NETWORKX_MOST = 2_000  # vertices; it is cubic


def odd_cycles(count: int, length: int = 5) -> stochvis.Graph:
    v = np.arange(count * length)
    rings = np.column_stack([v, v - v % length + (v + 1) % length])
    return numbered(len(v), np.vstack([rings, np.column_stack([v[2:-length:length], v[length::length]])]))


def graphs() -> Iterator[tuple[str, stochvis.Graph]]:
    for n, m in [(250, 2_500), (1_000, 5_000), (10_000, 50_000), (100_000, 500_000)]:
        yield "random", FAMILIES["random"].generate(n=n, m=m)
    yield "grid", FAMILIES["grid"].generate(rows=100, columns=100)
    yield "3-regular", FAMILIES["regular"].generate(n=10_000, degree=3)
    yield "chain of 5-cycles", odd_cycles(2_000)
    yield "Example 3.1", counterexamples.example_3_1(400, p=0.5).graph
    yield "Example A.1", counterexamples.example_a_1(1024).graph
    yield "Theorem 5.2", counterexamples.theorem_5_2(400).graph


def lemon_seconds(program: Path, graph: stochvis.Graph, exists: np.ndarray, sizes: list[int]) -> float:
    lines = [f"{graph.n} {graph.m} 0.4 {len(exists)}", *(f"{u} {v}" for u, v in graph.edges.tolist())]
    text = "\n".join(lines + [(row + ord("0")).astype(np.uint8).tobytes().decode() for row in exists])
    runs = [
        subprocess.run([program], input=text, text=True, capture_output=True, check=True).stdout.split()
        for _ in range(3)
    ]
    agree(sizes, list(map(int, runs[0][:-1])), "LEMON")
    return min(float(run[-1]) for run in runs)


def networkx_seconds(graph: stochvis.Graph, exists: np.ndarray, sizes: list[int]) -> float:
    start = time.perf_counter()
    theirs = [len(nx.max_weight_matching(nx.Graph(graph.edges[row].tolist()), maxcardinality=True)) for row in exists]
    agree(sizes, theirs, "networkx")
    return (time.perf_counter() - start) / len(exists)


def our_seconds(graph: stochvis.Graph, workers: int) -> float:
    samples = max(96, 50_000_000 // (graph.m + 4 * graph.n))
    return seconds(lambda: stochvis.omniscient(graph, samples, workers=workers)) / samples


def rows(lemon: Path | None) -> Iterator[list[str]]:
    for name, graph in graphs():
        exists = draws(graph.p, 1, range(3))
        sizes = [maximum_size(graph, row) for row in exists]
        one, two = our_seconds(graph, 1), our_seconds(graph, 2)
        peers = [
            lemon_seconds(lemon, graph, exists, sizes) if lemon else None,
            networkx_seconds(graph, exists, sizes) if name == "random" and graph.n <= NETWORKX_MOST else None,
        ]
        ratios = ["not run" if peer is None else f"{peer / one:,.{1 if peer < 100 * one else 0}f}×" for peer in peers]
        yield [name, f"{graph.n:,}, {graph.m:,}", f"{one * 1e3:.3g}", *ratios, f"{one / two:.2f}×"]


def trials_against_their_matchings() -> None:
    graph = FAMILIES["random"].generate(n=250, m=2_500)
    strategies = {"adaptive": STRATEGIES["adaptive"]}
    whole = seconds(lambda: compare(graph, strategies, 10, 1, range(1000)))
    from stochvis.matching import maximum

    kernel, spent = maximum.grow_matching, [0.0]

    def timed(*arguments: object) -> object:
        start = time.perf_counter()
        result = kernel(*arguments)
        spent[0] += time.perf_counter() - start
        return result

    maximum.grow_matching = timed
    compare(graph, strategies, 10, 1, range(1000))
    maximum.grow_matching = kernel
    print(
        "\n1,000 trials of 10 adaptive rounds at 250 vertices and 2,500 edges: "
        f"{whole:.2f} s, {whole / spent[0]:.1f}× their matchings alone."
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        header = [
            "graph",
            "vertices, edges",
            "ms a sample",
            "against LEMON",
            "against networkx",
            "two threads",
        ]
        print_table(header, rows(build_lemon("lemon_samples.cpp", folder)))
    trials_against_their_matchings()


if __name__ == "__main__":
    main()
