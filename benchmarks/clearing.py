"""Clearing 256 Saidman pairs with cycles of up to 3, against kep_solver.

kep_solver is AGPL and optional. Install it anywhere, and set KEP_PYTHON to that environment's Python.
"""

import json
import os
import subprocess
import sys
from collections.abc import Iterator

from common import agree, print_table, seconds

from stochvis.kidney.clearing import Clearing
from stochvis.kidney.generators import POPULATIONS, generate
from stochvis.kidney.pool import Pool
from stochvis.trials.randomness import Stream, generator

# Both sides are timed from a pool in memory to a proved optimum.
PEER = """
import json, sys, time
from kep_solver.fileio import parse_json
from kep_solver.model import TransplantCount
from kep_solver.programme import Programme

instance = parse_json(sys.stdin.read())
start = time.perf_counter()
programme = Programme([TransplantCount()], maxCycleLength=3, maxChainLength=0, description="", full_details=False)
solution, _ = programme.solve_single(instance)
print(json.dumps([round(solution.values[0]), time.perf_counter() - start]))
"""


def kep_solver(pool: Pool) -> list[float] | None:
    donors = {str(v): {"sources": [v], "dage": 40, "matches": []} for v in range(pool.n)}
    for u, v in pool.arcs.tolist():
        donors[str(u)]["matches"].append({"recipient": v, "score": 1})
    command = [os.environ.get("KEP_PYTHON", sys.executable), "-c", PEER]
    run = subprocess.run(command, input=json.dumps({"data": donors}), text=True, capture_output=True)
    if "No module named 'kep_solver'" in run.stderr:
        return None
    run.check_returncode()
    return json.loads(run.stdout.splitlines()[-1])


def rows() -> Iterator[list[object]]:
    for seed in range(1, 9):
        pool = generate(POPULATIONS["saidman"], 256, 0, generator(seed, Stream.GRAPH))
        clearing = Clearing(pool, 3, 0)
        best, ours, peer = (
            clearing.solve(),
            seconds(lambda pool=pool: Clearing(pool, 3, 0).solve()),
            kep_solver(pool),
        )
        if peer:
            agree((best.expected, best.optimal), (peer[0], True), "kep_solver")
        against = [f"{peer[1]:.1f}", f"{peer[1] / ours:.0f}×"] if peer else ["not run"] * 2
        yield [seed, f"{len(clearing.cycles):,}", len(best.arcs), f"{ours:.2f}", *against]


def main() -> None:
    print_table(["pool seed", "cycles", "transplants", "stochvis, s", "kep_solver, s", "ratio"], rows())


if __name__ == "__main__":
    main()
