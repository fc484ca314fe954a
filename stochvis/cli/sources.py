"""From the SOURCE words of a command to what they hold."""

import sys
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from stochvis.api.generated import generated
from stochvis.api.reading import path_bytes
from stochvis.cli.report import warn
from stochvis.errors import InputError
from stochvis.formats.file import File
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.options import Options
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.read import Parsed, holds_sets, parse_opened, parse_opened_sets
from stochvis.formats.sets.draft import SetReading
from stochvis.generators.gallery import GALLERY
from stochvis.generators.probabilities import Probabilities
from stochvis.kidney.pool import Pool
from stochvis.limits import MAX_BYTES, check_probability
from stochvis.matching.graph import DEFAULT_P
from stochvis.scenario import KidneyScenario, PackingScenario, Scenario
from stochvis.words import listed


def file_bytes(source: str, hint: str = "") -> bytes:
    return sys.stdin.buffer.read(MAX_BYTES + 1) if source == "-" else path_bytes(source, hint)


def options(arguments: Namespace) -> Options:
    flags = given(arguments, "header", "matrix", "encoding", "format", "ends", "two_sided")
    if "ends" in flags:
        flags["ends"] = tuple(flags["ends"])
    return Options(getattr(arguments, "p_column", None), **flags)


def given(arguments: Namespace, *names: str) -> dict[str, Any]:
    """The flags among ``names`` that the user set."""
    return {name: value for name in names if (value := getattr(arguments, name, None)) is not None}


def opened(sources: Sequence[str], arguments: Namespace, arcs: bool = False) -> list[File]:
    hint = "" if arcs or Path(sources[0]).suffix else f", and the gallery has only {', '.join(GALLERY)}"
    return [File.open(Path(source).name, file_bytes(source, hint), options(arguments), arcs) for source in sources]


def from_gallery(sources: Sequence[str]) -> Reading | None:
    if len(sources) > 1 or (name := sources[0].lower()) not in GALLERY or Path(sources[0]).is_file():
        return None
    graph = GALLERY[name].make()
    return Reading(graph, "gallery", ("Pinned edges exist or fail whatever p is.",) if graph.pins.any() else ())


def load_any(arguments: Namespace) -> Parsed | SetReading:
    if named := from_gallery(arguments.sources) or generated(arguments.sources):
        return named
    files = opened(arguments.sources, arguments)
    return parse_opened_sets(files[0]) if holds_sets(files) else parse_opened(files)


def load_scenario(arguments: Namespace) -> Scenario:
    """The source, with each flag that was given laid over it."""
    named = from_gallery(arguments.sources) or generated(arguments.sources, "pool", "graph")
    parsed = named or parse_opened(opened(arguments.sources, arguments))
    assert not isinstance(parsed, SetReading)
    if isinstance(parsed, PackingScenario):
        raise InputError("This scenario is about set packing. Run it with `stochvis pack`.")
    if isinstance(parsed, KidneyScenario | PoolReading):
        swaps = (
            parsed.pool.swaps(parsed.rates)
            if isinstance(parsed, KidneyScenario)
            else parsed.pool.swaps(0).with_p(DEFAULT_P)
        )
        parsed = Reading(swaps, "pool", ("This is a kidney pool, so the edges are its two-way swaps.",))
    if isinstance(parsed, Reading):
        warn(parsed.notes)
        parsed = Scenario(arguments.sources[0], parsed.graph, Probabilities("own"))
    flags = given(arguments, "rounds", "seed", "ties")
    if arguments.p is not None:
        flags["probabilities"] = Probabilities.same(check_probability("--p", arguments.p))
    return parsed.changed(**flags)


def load_pool(arguments: Namespace) -> PoolReading | KidneyScenario:
    parsed = generated(arguments.files, "pool") or parse_opened(opened(arguments.files, arguments, arcs=True))
    if not isinstance(parsed, PoolReading | KidneyScenario):
        raise InputError("This file holds an undirected graph or sets, not a kidney pool.")
    return parsed


def pool_and_caps(source: PoolReading | KidneyScenario, arguments: Namespace) -> tuple[Pool, dict[str, Any]]:
    """The pool with its notes, and a scenario's caps. Those are all that ``solve`` and ``experiment`` take from one."""
    if isinstance(source, PoolReading):
        return source.noted_pool, {}
    unused = [
        f"--{name.replace('_', '-')}" + ("" if saved is True else f" {saved}")
        for name in ("risk", "objective", "replan", "most_tests")
        if getattr(arguments, name, "no such flag") is None
        and (saved := getattr(source, name)) != getattr(KidneyScenario, name)
    ]
    notes = (f"Only the scenario's pool and caps were used. It also has {listed(unused)}.",) if unused else ()
    return replace(source.pool, notes=notes), {"cycle_cap": source.cycle_cap, "chain_cap": source.chain_cap}
