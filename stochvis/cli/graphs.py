"""``stochvis info`` and ``stochvis run``."""

from argparse import Namespace

from stochvis.cli.report import Report, facts, table
from stochvis.cli.sources import load_graph, load_scenario
from stochvis.matching.maximum import maximum_matching
from stochvis.view.matching_scene import round_table
from stochvis.view.narration import done


def info(arguments: Namespace) -> Report:
    reading = load_graph(arguments.sources[0], arguments)
    graph = reading.graph
    data = {
        "kind": "graph",
        "vertices": graph.n,
        "edges": graph.m,
        "maximum_matching": len(maximum_matching(graph)),
    }
    return Report(data | {"notes": list(reading.notes)}, "\n".join([facts(data), *reading.notes]))


def run(arguments: Namespace) -> Report:
    trace = load_scenario(arguments).trace
    summary = done(trace).translate(str.maketrans("", "", "${}"))
    return Report(
        trace.to_dict() if arguments.json else {}, f"{table(round_table(trace))}\n\n{summary}".lstrip("\n")
    )
