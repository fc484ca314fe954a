"""``stochvis info``, ``stochvis run`` and ``stochvis pack``."""

from argparse import Namespace
from typing import Any

from stochvis.api.generated import generated
from stochvis.api.traces import packed
from stochvis.cli.report import Report, facts, table, warn
from stochvis.cli.sources import file_bytes, given, load_any, load_scenario, options
from stochvis.cli.strategies import chosen
from stochvis.errors import InputError
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.read import parse_sets
from stochvis.formats.sets.draft import SetReading
from stochvis.matching.maximum import maximum_matching
from stochvis.scenario import PackingScenario, Scenario
from stochvis.view.scenes import narration
from stochvis.view.scenes.matching import round_table
from stochvis.view.scenes.packing import summary
from stochvis.view.scenes.steps import PACKING


def info(arguments: Namespace) -> Report:
    parsed = load_any(arguments)
    data: dict[str, Any]
    if isinstance(parsed, Reading | Scenario):
        graph = parsed.graph
        data = {
            "kind": "graph",
            "vertices": graph.n,
            "edges": graph.m,
            "maximum_matching": len(maximum_matching(graph)),
        }
    elif isinstance(parsed, PackingScenario | SetReading):
        data = {"kind": "sets", "elements": parsed.system.n, "sets": parsed.system.m}
    else:
        data = {
            "kind": "pool",
            "pairs": parsed.pool.pairs,
            "altruists": parsed.pool.altruists,
            "arcs": len(parsed.pool.firsts),
        }
    notes = list(getattr(parsed, "notes", ()))
    return Report(data | {"notes": notes}, "\n".join([facts(data), *notes]))


def _text(rows: list[dict[str, int]], summary: str) -> str:
    return f"{table(rows)}\n\n{narration.plain(summary)}".lstrip("\n")


def run(arguments: Namespace) -> Report:
    scenario = load_scenario(arguments)
    for strategy in chosen(arguments.strategies).values():
        scenario = scenario.played_by(strategy)
    if not scenario.playable:
        raise InputError(
            f"This file holds what {scenario.strategy} asked in one run, and not its code. "
            "For any other run, give --strategy too."
        )
    trace = scenario.trace
    return Report(trace.to_dict() if arguments.json else {}, _text(round_table(trace), narration.done(trace)))


def pack(arguments: Namespace) -> Report:
    named = generated([arguments.file], "sets")
    scenario = (
        named
        if isinstance(named, SetReading)
        else parse_sets(file_bytes(arguments.file), options(arguments), arguments.file)
    )
    if not isinstance(scenario, PackingScenario):
        warn(scenario.notes)
        scenario = PackingScenario(arguments.file, scenario.system)
    scenario = scenario.changed(**given(arguments, "p", "rounds", "seed", "strategy", "structure_size"))
    trace = packed(scenario, arguments.nodes, arguments.time_limit)
    if trace.omniscient < (bound := trace.omniscient_bound):
        warn([f"The omniscient packing is from {trace.omniscient} to {bound}. See --nodes and --time-limit."])
    ending = summary(trace, trace.best, scenario.structure_size)
    return Report(trace.to_dict(), _text(round_table(trace, PACKING), ending))
