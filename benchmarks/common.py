"""What the benchmarks share."""

import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

# The browser tests already know how to start the app and Chromium.
sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "browser"))


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The best of a few runs, which is the one least disturbed."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def agree(ours: object, theirs: object, peer: str) -> None:
    if ours != theirs:
        raise SystemExit(f"stochvis gives {ours}, but {peer} gives {theirs}.")


def build_lemon(source: str, folder: str) -> Path | None:
    """None without g++ and Debian's liblemon-dev."""
    program = Path(folder) / "lemon"
    command = ["g++", "-O3", "-march=native", "-DNDEBUG", "-w", Path(__file__).with_name(source), "-o", program]
    try:
        subprocess.run(command, check=True, capture_output=True)
    except (OSError, subprocess.CalledProcessError):
        return None
    return program


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
