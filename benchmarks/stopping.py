"""How soon the processor is free once nobody wants the work. Times count the server's child processes too."""

import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from pathlib import Path

import numpy as np
import psutil
from common import print_table
from driving import serving
from room import Visitor

from stochvis.ui.kidney.pools import GENERATORS

WORKING = 6  # seconds before the work is stopped
WATCHING = 10  # seconds after
GLANCE = 0.2


def cpu_seconds(process: psutil.Process) -> float:
    total = 0.0
    for each in [process, *process.children()]:
        with suppress(psutil.NoSuchProcess):
            total += sum(each.cpu_times()[:4])  # its own, and that of children that have ended
    return total


def aftermath(process: psutil.Process) -> list[str]:
    """When it was last using over a fifth of a core, and the CPU seconds that it used."""
    start, readings, busy = time.monotonic(), [cpu_seconds(process)], 0.0
    while (now := time.monotonic() - start) < WATCHING:
        time.sleep(GLANCE)
        readings.append(cpu_seconds(process))
        if readings[-1] - readings[-2] > GLANCE / 5:
            busy = now + GLANCE
    return [f"{busy:.1f}" if busy < WATCHING - 1 else f"over {WATCHING - 1}", f"{readings[-1] - readings[0]:.1f}"]


def view(visitor: Visitor, name: str) -> None:
    visitor.act(widget="View", string_array_value={"data": [name]})


def heavy_figure(visitor: Visitor) -> None:
    visitor.act("Kidney_exchange")
    view(visitor, "The paper's figure")
    for name, value in {"Longest cycle": 3, "Altruists": 20, "Pairs": 300}.items():
        visitor.act(widget=name, double_value=value)
    for _ in range(WORKING):
        time.sleep(1)
        visitor.act()


def heavy_pool(visitor: Visitor) -> None:
    """The page solves this one in its own thread."""
    visitor.act("Kidney_exchange")
    visitor.act(widget="Rounds", double_value=10)
    visitor.act(widget="Longest chain", double_value=6)
    visitor.held = {
        "Generator": {"string_value": GENERATORS["saidman"]},
        "Altruists": {"double_value": 20},
        "Pool seed": {"double_value": 1},
    }
    visitor.ask(widget="Pairs", double_value=300)
    time.sleep(WORKING)


def stop(visitor: Visitor) -> None:
    visitor.act(widget="Stop", trigger_value=True)


def shrink(visitor: Visitor) -> None:
    visitor.act(widget="Pairs", double_value=2)


CASES: dict[str, list[Callable[[Visitor], object]]] = {
    "The paper's figure: Stop": [heavy_figure, stop],
    "The paper's figure: 2 pairs, then Stop": [heavy_figure, shrink, stop],
    "The paper's figure: another page": [heavy_figure, lambda visitor: visitor.act("Rounds")],
    "The paper's figure: the tab is closed": [heavy_figure, Visitor.close],
    "One pool: 2 pairs": [heavy_pool, shrink],
    "One pool: the tab is closed": [heavy_pool, Visitor.close],
}


def in_the_app() -> Iterator[list[str]]:
    for name, (begin, *steps) in CASES.items():
        with serving() as server, Visitor(server.url) as visitor:
            begin(visitor)
            for step in steps:
                step(visitor)
            yield [name, *aftermath(psutil.Process(server.process.pid))]


def beside_others() -> Iterator[list[object]]:
    with serving() as server, ExitStack() as tabs:
        heavy: list[Visitor] = []
        for _ in range(3):
            heavy.append(tabs.enter_context(Visitor(server.url)))
            heavy_figure(heavy[-1])
            for each in heavy:
                each.act()
            with Visitor(server.url) as newcomer:
                start = time.monotonic()
                newcomer.act("Compare")
                while "CSV" not in newcomer.widgets:  # it comes with the first chart
                    newcomer.act()
                yield [len(heavy), f"{time.monotonic() - start:.1f}"]


def seconds_to_exit(process: subprocess.Popen[bytes]) -> str:
    if process.poll() is not None:
        raise SystemExit(f"{process.args} ended before it could be stopped.")
    start = time.monotonic()
    process.send_signal(signal.SIGINT)
    try:
        process.wait(WATCHING)
    except subprocess.TimeoutExpired:
        process.kill()
        return f"over {WATCHING}"
    return f"{time.monotonic() - start:.1f}"


def after_ctrl_c() -> Iterator[list[str]]:
    rng = np.random.default_rng(1)
    commands = [
        "kidney experiment --pairs 300 --altruists 20 --failure 0.9",
        "kidney solve arcs.csv --cycle-cap 4",
        "pack sets.txt --p 1",
        "pack sets.txt --p 1 --nodes 0 --structure-size 7 --strategy non-adaptive --rounds 50",
        "compare karate --rounds 1000 --trials 5000",
        "counterexample theorem-5.2 --size 1000 --trials 100000",
    ]
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(Path(folder) / "arcs.csv", rng.integers(1500, size=(24_000, 2)), "%d", ",")
        np.savetxt(Path(folder) / "sets.txt", [rng.choice(400, 3, replace=False) for _ in range(2500)], "%d")
        for command in commands:
            words, quiet = [sys.executable, "-m", "stochvis", *command.split()], subprocess.DEVNULL
            with subprocess.Popen(words, cwd=folder, stdout=quiet, stderr=quiet) as process:
                time.sleep(WORKING)
                yield [f"`{command}`", seconds_to_exit(process)]
    with serving() as server, Visitor(server.url) as visitor:
        heavy_figure(visitor)
        yield ["`app`, during the paper's figure", seconds_to_exit(server.process)]


def main() -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # in a background job the commands would ignore it
    print_table(["300 pairs, 20 altruists", "busy for, s", f"CPU seconds in the next {WATCHING}"], in_the_app())
    print_table(["visitors running that figure", "a newcomer's first karate trials, s"], beside_others())
    print_table(["command", "from Ctrl+C to its exit, s"], after_ctrl_c())


if __name__ == "__main__":
    main()
