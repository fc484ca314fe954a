"""``stochvis best`` and ``stochvis hunt``."""

import time
from argparse import Namespace
from contextlib import suppress

from stochvis.api.best import best as solved
from stochvis.cli.report import Report, facts, warn
from stochvis.cli.sources import given, load_scenario
from stochvis.cli.strategies import chosen
from stochvis.errors import InputError
from stochvis.matching.best.hunt import Hunt, Quarry
from stochvis.matching.best.parting import parting
from stochvis.matching.best.shortfall import luckiest
from stochvis.trials.progress import time_so_far
from stochvis.trials.stopping import Stopped, stoppable
from stochvis.view.scenes.best import about_ties, measure, why
from stochvis.words import count


def _edges(edges: list[list[str]]) -> str:
    return ", ".join("–".join(ends) for ends in edges)


def best(arguments: Namespace) -> Report:
    scenario = load_scenario(arguments)
    data = solved(scenario.graph, **given(arguments, "rounds")).to_dict()
    warn(["Best play goes by the probabilities alone, so the pins are ignored."] * bool(scenario.graph.pins.any()))
    return Report(data, facts({name: _edges(v) if isinstance(v, list) else f"{v:.6g}" for name, v in data.items()}))


def hunt(arguments: Namespace) -> Report:
    if arguments.vary and arguments.p is not None:
        raise InputError("Give --p or --vary, not both.")
    *_, strategy = chosen(arguments.strategies or ["adaptive"], arguments.ties or "grow").values()
    settings = given(arguments, "rounds", "p", "vertices", "edges", "seed")
    if arguments.vary:
        settings["p"] = None
    search = Hunt(Quarry(strategy, **settings))
    found = search.step()  # before the clock starts, since it may have to compile
    end = time.monotonic() + arguments.time_limit
    with suppress(Stopped), stoppable(lambda: time.monotonic() > end), time_so_far():
        while True:
            found = search.step()

    graph, parted, ties = found.graph, parting(found, strategy), about_ties(found, luckiest(found, strategy))
    data = {
        "edges": graph.labelled(),
        "p": graph.p.tolist() if arguments.vary else search.quarry.p,
        "value": found.value,
        "best": found.best,
        "ratio": found.ratio,
        "exact": found.exact,
        "interval": [found.ratio + side * found.margin / (found.best or 1) for side in (-1, 1)],
        "rests_on_ties": bool(ties),
        "tried": search.tried,
    }
    edges = (f"{u} {v} {p:g}" for (u, v), p in zip(graph.labelled(), graph.p, strict=True))
    said = [measure(found, strategy.title), why(found, parted) if parted else "", ties]
    lines = [f"The worst of {count(search.tried, 'graph')}:", "", "u v p", *edges, "", *filter(None, said)]
    return Report(data, "\n".join(lines))
