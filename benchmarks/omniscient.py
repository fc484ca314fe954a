"""One omniscient sample (draw the edges at p = 0.5, find a maximum matching): stochvis against networkx."""

import time

import networkx as nx
import numpy as np

import stochvis
from stochvis.matching.blossom import matching_sizes
from stochvis.parallel import cores
from stochvis.randomness import draws


def networkx_seconds(graph: stochvis.Graph, samples: int = 5) -> float:
    start = time.perf_counter()
    exists = draws(graph.p, 1, range(samples))
    sizes = [
        len(nx.max_weight_matching(nx.Graph(graph.edges[row].tolist()), maxcardinality=True))
        for row in exists
    ]
    seconds = (time.perf_counter() - start) / samples
    if not np.array_equal(sizes, matching_sizes(graph.n, graph.edges, exists)):
        raise SystemExit("The two disagree.")
    return seconds


def stochvis_seconds(graph: stochvis.Graph, workers: int, samples: int = 5000) -> float:
    start = time.perf_counter()
    stochvis.omniscient(graph, samples, workers=workers)
    return (time.perf_counter() - start) / samples


def main() -> None:
    print(f"| vertices, edges | networkx, ms | one thread, ms | ratio | {cores()} threads, ms |")
    print("|---|---|---|---|---|")
    for n, m in [(250, 2500), (1000, 5000)]:
        graph = stochvis.Graph.from_networkx(nx.gnm_random_graph(n, m, seed=1), p=0.5)
        peer = networkx_seconds(graph)
        one, every = stochvis_seconds(graph, 1), stochvis_seconds(graph, cores())
        print(
            f"| {n:,}, {m:,} | {peer * 1e3:.0f} | {one * 1e3:.3f} | {peer / one:,.0f} | {every * 1e3:.3f} |"
        )


if __name__ == "__main__":
    main()
