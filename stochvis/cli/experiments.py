"""``stochvis compare`` and ``stochvis counterexample``."""

from argparse import Namespace
from functools import partial

from stochvis.api.experiments import Comparison, compared, defeated
from stochvis.cli.cluster import on_cluster
from stochvis.cli.report import Report, facts, table
from stochvis.cli.sources import given, load_scenario
from stochvis.cli.strategies import chosen
from stochvis.errors import InputError
from stochvis.generators.counterexamples import OWN_SETTINGS
from stochvis.matching.strategies import STRATEGIES
from stochvis.trials.statistics import mean
from stochvis.view.numbers import percent, with_margin


def compare(arguments: Namespace) -> Report:
    scenario = load_scenario(arguments)
    strategies = chosen(arguments.strategies or STRATEGIES, scenario.ties)
    cluster = partial(on_cluster, scheduler=arguments.scheduler) if arguments.scheduler else None
    trials = compared(scenario.graph, strategies, scenario.rounds, arguments.trials, scenario.seed, cluster)

    optimum, shares = mean(trials.omniscient), {name: trials.ratio(name) for name in strategies}
    rows = [
        {"round": r + 1} | {name: percent(share, r) for name, share in shares.items()} for r in range(scenario.rounds)
    ]
    heading = f"Share of the omniscient optimum, {with_margin(optimum.value, optimum.margin)}, with 95% intervals"
    return Report(Comparison(trials).to_dict(), f"{heading}\n\n{table(rows)}")


def counterexample(arguments: Namespace) -> Report:
    name, seed = arguments.name, 1 if arguments.seed is None else arguments.seed
    for flag in given(arguments, *OWN_SETTINGS):
        if OWN_SETTINGS[flag] != name:
            raise InputError(f"--{flag.replace('_', '-')} belongs to {OWN_SETTINGS[flag]}, not to {name}.")
    strategy = [None, *chosen(arguments.strategies).values()][-1]
    settings = given(arguments, "p", *OWN_SETTINGS)
    result = defeated(name, arguments.size, strategy, arguments.rounds, arguments.trials, seed, settings)
    data, (loser, adaptive) = result.to_dict(), result.shares
    about = {key: data[key] for key in ("strategy", "vertices", "edges", "rounds")}
    return Report(data, facts(about | {"ratio": percent(loser, 0), "adaptive_ratio": percent(adaptive, 0)}))
