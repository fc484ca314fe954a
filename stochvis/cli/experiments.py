"""``stochvis compare`` and ``stochvis counterexample``."""

from argparse import Namespace
from collections.abc import Callable
from functools import partial

from stochvis.cli.report import Report, facts, finite, table
from stochvis.cli.sources import given, load_scenario
from stochvis.cli.sweeps import batches, in_order
from stochvis.errors import InputError
from stochvis.generators.counterexamples import COUNTEREXAMPLES
from stochvis.limits import MAX_ROUNDS, check_trials, check_whole
from stochvis.matching import compare as engine
from stochvis.matching.graph import Graph
from stochvis.matching.strategies import STRATEGIES, strategy_named
from stochvis.trials.statistics import mean
from stochvis.trials.tally import Trials
from stochvis.view.numbers import percent, with_margin

# Below this many edges a round is mostly Python, and threads only get in each other's way.
THREADED_EDGES = 8_000


def _run(work: Callable[[range], Trials], graph: Graph, trials: int, scheduler: str | None = None) -> Trials:
    tasks = batches(trials, max(1, min(250, 250_000 // (graph.m + graph.n + 1))))
    return Trials.joined(in_order(work, tasks, scheduler, 1 if graph.m < THREADED_EDGES else None))


def compare(arguments: Namespace) -> Report:
    scenario = load_scenario(arguments)
    graph, rounds = scenario.graph, check_whole("The number of rounds", scenario.rounds, 1, MAX_ROUNDS)
    strategies = {name: strategy_named(name, scenario.ties) for name in arguments.strategies or STRATEGIES}
    work = partial(engine.compare, graph, strategies, rounds, scenario.seed)
    trials = _run(work, graph, check_trials(arguments.trials, rounds), arguments.scheduler)

    optimum, shares = mean(trials.omniscient), {name: trials.ratio(name) for name in strategies}
    data = {
        "omniscient": {"mean": float(optimum.value), "stderr": finite(optimum.stderr)},
        "strategies": {
            name: [
                {
                    "round": r + 1,
                    "mean": float(trials.rows[name]["size"][:, r].mean()),
                    "ratio": float(share.value[r]),
                    "ratio_stderr": finite(share.stderr[r]),
                    "interval": share.interval(r),
                    "queries": float(trials.rows[name]["queries"][:, r].mean()),
                }
                for r in range(rounds)
            ]
            for name, share in shares.items()
        },
    }
    rows = [{"round": r + 1} | {name: percent(share, r) for name, share in shares.items()} for r in range(rounds)]
    heading = f"Share of the omniscient optimum, {with_margin(optimum.value, optimum.margin)}, with 95% intervals"
    return Report(data, f"{heading}\n\n{table(rows)}")


# The flags that only one construction has.
_OWN_FLAGS = {"example-3.1": ["first"], "example-a.1": ["alpha", "beta"], "theorem-5.2": ["random_ties"]}


def counterexample(arguments: Namespace) -> Report:
    name, seed = arguments.name, 1 if arguments.seed is None else arguments.seed
    for other, flags in _OWN_FLAGS.items():
        for flag in given(arguments, *flags):
            if other != name:
                raise InputError(f"--{flag.replace('_', '-')} belongs to {other}, not to {name}.")
    settings = given(arguments, "rounds", "p", *_OWN_FLAGS[name])
    example = COUNTEREXAMPLES[name](arguments.size, **settings, **({"seed": seed} if name == "example-3.1" else {}))
    graph = example.graph
    trials = _run(partial(example.trials, seed), graph, check_trials(arguments.trials, 1))

    loser, adaptive = trials.ratio("loser"), trials.ratio("adaptive")
    about = {"strategy": example.loser.name, "vertices": graph.n, "edges": graph.m, "rounds": example.rounds}
    data = about | {
        "ratio": float(loser.value[0]),
        "ratio_stderr": finite(loser.stderr[0]),
        "interval": loser.interval(0),
        "adaptive_ratio": float(adaptive.value[0]),
        "adaptive_ratio_stderr": finite(adaptive.stderr[0]),
        "adaptive_interval": adaptive.interval(0),
    }
    return Report(data, facts(about | {"ratio": percent(loser, 0), "adaptive_ratio": percent(adaptive, 0)}))
