"""What ten times the edges costs, in reading an edge list, running five rounds and building the scene."""

import json
import resource
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Callable
from pathlib import Path

import networkx as nx
from common import agree, print_table, seconds

from stochvis.formats.read import parse
from stochvis.generators.families import FAMILIES
from stochvis.matching.estimates import quick_estimate
from stochvis.scenario import Scenario
from stochvis.view.scenes.matching import scenario_scene

SIZES = (100_000, 1_000_000)


def peak_megabytes(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def measure(path: Path) -> None:
    """In a process of its own, so that its peak memory is its own."""
    data = path.read_bytes()
    scenario = Scenario("", parse([("", data)]).graph)
    stages = {
        "reading": lambda: parse([("", data)]),
        "running": lambda: scenario.changed().trace,
        "the scene": lambda: scenario_scene(scenario, quick_estimate(scenario.graph)).data,
    }
    times = {name: seconds(work) for name, work in stages.items()}
    whole = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    costs = {name: (times[name], peak_megabytes(work)) for name, work in stages.items()}
    peer = seconds(lambda: agree(scenario.graph.m, nx.read_edgelist(path).number_of_edges(), "networkx"), 1)
    print(json.dumps({"stages": costs, "whole": whole, "peer": peer}))


def main() -> None:
    results = []
    with tempfile.TemporaryDirectory() as folder:
        for m in SIZES:
            edges = FAMILIES["random"].generate(n=m // 5, m=m).edges
            (path := Path(folder) / "edges").write_text("".join(f"{u} {v}\n" for u, v in edges.tolist()))
            results.append(json.loads(subprocess.check_output([sys.executable, __file__, path])))
    small, large = (result["stages"] for result in results)
    rows = (
        [name, f"{a:.2f} s, {x:.0f} MB", f"{b:.2f} s, {y:.0f} MB", f"{b / a:.1f}×", f"{y / x:.1f}×"]
        for name, (a, x), (b, y) in zip(small, small.values(), large.values(), strict=True)
    )
    print_table(["", *(f"{m:,} edges" for m in SIZES), "time", "memory"], rows)
    print(
        f"\nAt {SIZES[1]:,} edges the whole process peaks at {results[1]['whole']:.0f} MB, "
        f"and reading is {results[1]['peer'] / large['reading'][0]:.1f}× as fast as networkx's."
    )


if __name__ == "__main__":
    measure(Path(sys.argv[1])) if sys.argv[1:] else main()
