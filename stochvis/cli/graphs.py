"""``stochvis info``, ``stochvis run`` and ``stochvis pack``."""

from argparse import Namespace
from typing import Any

from stochvis.cli.report import Report, facts, table, warn
from stochvis.cli.sources import file_bytes, given, load, load_scenario, options
from stochvis.formats.graphs.draft import Reading
from stochvis.formats.read import parse_sets
from stochvis.limits import check_whole
from stochvis.matching.maximum import maximum_matching
from stochvis.packing.sets import best_packing
from stochvis.scenario import PackingScenario, Scenario
from stochvis.view.scenes import narration
from stochvis.view.scenes.matching import round_table
from stochvis.view.scenes.packing import summary
from stochvis.view.scenes.steps import PACKING


def info(arguments: Namespace) -> Report:
    parsed = load(arguments.sources, arguments)
    data: dict[str, Any]
    if isinstance(parsed, Reading | Scenario):
        graph = parsed.graph
        data = {
            "kind": "graph",
            "vertices": graph.n,
            "edges": graph.m,
            "maximum_matching": len(maximum_matching(graph)),
        }
    elif isinstance(parsed, PackingScenario):
        data = {"kind": "sets", "elements": parsed.system.n, "sets": parsed.system.m}
    else:
        data = {
            "kind": "pool",
            "pairs": parsed.pool.pairs,
            "altruists": parsed.pool.altruists,
            "arcs": parsed.pool.m,
        }
    notes = list(getattr(parsed, "notes", ()))
    return Report(data | {"notes": notes}, "\n".join([facts(data), *notes]))


def _text(rows: list[dict[str, int]], summary: str) -> str:
    return f"{table(rows)}\n\n{summary.translate(str.maketrans('', '', '${}'))}".lstrip("\n")


def run(arguments: Namespace) -> Report:
    trace = load_scenario(arguments).trace
    return Report(trace.to_dict() if arguments.json else {}, _text(round_table(trace), narration.done(trace)))


def pack(arguments: Namespace) -> Report:
    scenario = parse_sets(file_bytes(arguments.file), options(arguments))
    if not isinstance(scenario, PackingScenario):
        warn(scenario.notes)
        scenario = PackingScenario(arguments.file, scenario.system)
    scenario = scenario.changed(**given(arguments, "p", "rounds", "seed", "strategy", "structure_size"))
    nodes = 100_000 if scenario.exists.sum() <= 200 else 200
    if arguments.nodes is not None:
        nodes = check_whole("--nodes", arguments.nodes, 0, 2**31 - 1)
    best = best_packing(scenario.system, scenario.exists, nodes=nodes, seconds=arguments.time_limit)
    trace = scenario.played(best)
    data = trace.to_dict()
    del data["optimal"]
    data["rounds"] = [
        {"queried": each["queried"], "failed": each["failed"], "packing": each["matching"]} for each in data["rounds"]
    ]
    data["omniscient_bound"] = round(best.bound)
    if trace.omniscient < data["omniscient_bound"]:
        warn([f"The omniscient packing is from {trace.omniscient} to {best.bound:.0f}. See --nodes and --time-limit."])
    return Report(data, _text(round_table(trace, PACKING), summary(trace, best, scenario.structure_size)))
