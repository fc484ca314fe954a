"""Clearing kidney pools against kep_solver, and the two ways of writing our own program against each other.

kep_solver is AGPL and optional. Install it anywhere, and set KEP_PYTHON to that environment's Python.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from typing import NamedTuple
from unittest.mock import patch

from common import agree, print_table, seconds

from stochvis.kidney import clearing
from stochvis.kidney.clearing import Clearing
from stochvis.kidney.exchange import Exchange
from stochvis.kidney.generators import POPULATIONS, generate
from stochvis.kidney.pool import Pool
from stochvis.trials.randomness import Stream, generator

LIMIT = 60  # seconds

# Both sides are timed from a pool in memory to a proved optimum. With chains the peer uses its faster model, PICEF.
# Its chain cap and its total both count each altruist's last gift, to the waiting list.
PEER = """
import json, sys, time
from kep_solver.fileio import parse_json
from kep_solver.model import PICEF, TransplantCount
from kep_solver.programme import Programme

instance, (cycle_cap, chain_cap, altruists) = parse_json(sys.stdin.read()), map(int, sys.argv[1:])
chains = {"maxChainLength": chain_cap + 1, "model": PICEF} if altruists else {"maxChainLength": 0}
start = time.perf_counter()
programme = Programme([TransplantCount()], maxCycleLength=cycle_cap, description="", full_details=False, **chains)
solution, _ = programme.solve_single(instance)
print(json.dumps([round(solution.values[0]) - altruists, time.perf_counter() - start]))
"""


class Case(NamedTuple):
    population: str
    pairs: int
    altruists: int
    cycle_cap: int
    chain_cap: int
    failure: float = 0
    seed: int = 1

    def pool(self) -> Pool:
        return generate(POPULATIONS[self.population], self.pairs, self.altruists, generator(self.seed, Stream.GRAPH))

    def solve(self, pool: Pool) -> Exchange:
        return Clearing(pool, self.cycle_cap, self.chain_cap).solve(1 - self.failure, seconds=LIMIT)

    def cells(self) -> list[str]:
        caps = f"{self.cycle_cap}, {self.chain_cap}" + f"; f = {self.failure}" * bool(self.failure)
        return [f"{self.population}, {self.pairs:,} + {self.altruists}", caps]


BESIDE_THE_PEER = [
    *(Case("saidman", 256, 0, 3, 0, seed=seed) for seed in (1, 2, 3)),
    Case("saidman", 256, 12, 3, 3),
    Case("sparse", 256, 12, 3, 3),
    Case("sparse", 256, 12, 3, 6),
    Case("sparse", 256, 12, 3, 12),
    Case("sparse", 512, 25, 3, 3),
]
AT_SIZE = [
    Case("saidman", 30, 2, 3, 3, 0.5),
    Case("saidman", 100, 5, 3, 3, 0.5),
    Case("saidman", 250, 10, 3, 4, 0.5),
    Case("saidman", 1024, 51, 3, 3),
    *(Case("sparse", 1024, 51, 3, 3, seed=seed) for seed in (1, 2, 3)),
    Case("saidman", 2000, 100, 3, 3),
    Case("saidman", 512, 25, 4, 3),
    Case("sparse", 2000, 100, 3, 6, 0.5),
    Case("sparse", 512, 25, 3, 12),
    Case("saidman", 1024, 51, 3, 12, 0.3),
]


def kep_solver(case: Case, pool: Pool) -> list[float] | str:
    donors = {str(v): {"sources": [] if pool.altruist[v] else [v], "dage": 40, "matches": []} for v in range(pool.n)}
    for u, v in pool.arcs.tolist():
        donors[str(u)]["matches"].append({"recipient": v, "score": 1})
    settings = map(str, (case.cycle_cap, case.chain_cap, case.altruists))
    command = [os.environ.get("KEP_PYTHON", sys.executable), "-c", PEER, *settings]
    run = subprocess.run(command, input=json.dumps({"data": donors}), text=True, capture_output=True)
    if "No module named 'kep_solver'" in run.stderr:
        return "not run"
    run.check_returncode()
    return json.loads(run.stdout.splitlines()[-1])


def beside_the_peer() -> Iterator[list[object]]:
    for case in BESIDE_THE_PEER:
        pool = case.pool()
        best, ours, peer = case.solve(pool), seconds(lambda c=case, p=pool: c.solve(p)), kep_solver(case, pool)
        if not isinstance(peer, str):
            agree((best.expected, best.optimal), (peer[0], True), "kep_solver")
        against = [peer] * 2 if isinstance(peer, str) else [f"{peer[1]:.1f}", f"{peer[1] / ours:.0f}×"]
        yield [*case.cells(), len(best.arcs), f"{ours:.2f}", *against]


def timed(case: Case, pool: Pool) -> tuple[Exchange, str]:
    start = time.perf_counter()
    best = case.solve(pool)
    took = time.perf_counter() - start
    return best, f"{took:.2g}" + ("" if best.optimal else f", gap {best.gap / (best.expected + best.gap):.2%}")


def both_programs() -> Iterator[list[object]]:
    for case in AT_SIZE:
        pool = case.pool()
        with patch.object(clearing.Listed, "solve", return_value=None):
            best, generated = timed(case, pool)
        with patch.multiple(clearing, FEW=4_000_000, MANY=4_000_000), patch.object(clearing, "generated") as instead:
            instead.side_effect = MemoryError
            try:
                other, listed = timed(case, pool)
            except MemoryError:
                other, listed = best, "too large"
        if best.optimal and other.optimal:
            agree(round(best.expected, 5), round(other.expected, 5), "the written-out program")
        yield [*case.cells(), f"{best.expected:,.5g}", generated, listed]


def main() -> None:
    warm_up = Case("saidman", 400, 20, 3, 3)
    warm_up.solve(warm_up.pool())  # compiles the kernels
    pool = ["pairs + altruists", "caps"]
    print_table([*pool, "transplants", "stochvis, s", "kep_solver, s", "ratio"], beside_the_peer())
    print_table([*pool, "transplants", "generated, s", "written out, s"], both_programs())


if __name__ == "__main__":
    main()
