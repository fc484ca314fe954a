"""From the settings of a lesson's step to its scene, its cursor and the numbers that its prose may use."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.formats.saved.scenarios import Saved, from_link
from stochvis.formats.table import Row
from stochvis.formats.text import number
from stochvis.generators.families import FAMILIES
from stochvis.generators.gallery import GALLERY, exhibit
from stochvis.generators.probabilities import Probabilities
from stochvis.kidney.clearing import check_caps
from stochvis.kidney.generators import POPULATIONS, generate
from stochvis.limits import MAX_SEED, check_probability, check_whole
from stochvis.matching import bounds
from stochvis.matching.compare import compare
from stochvis.matching.estimates import quick_estimate
from stochvis.matching.graph import Graph
from stochvis.matching.guarantees import least_p, log10_proof_rounds
from stochvis.matching.strategies import strategy_named
from stochvis.packing.strategies import packing_strategy
from stochvis.scenario import KidneyScenario, PackingScenario, Scenario, quick_packing
from stochvis.trials.randomness import Stream, generator
from stochvis.view.numbers import huge, optimum, percent
from stochvis.view.scenes.kidney import pool_scenes
from stochvis.view.scenes.matching import scenario_scene
from stochvis.view.scenes.packing import packing_scene
from stochvis.view.scenes.scene import SHOW_ALL, Scene, Step
from stochvis.words import listed

SOURCES = ("graph", "generate", "edges", "pool", "link")
SETTINGS = ("p", "strategy", "ties", "rounds", "seed", "failure", "cycles", "chains", "at", "arrangement")

SHARE_TRIALS = 300
EPSILON, SHORT = 0.1, 3

Numbers = dict[str, Callable[[], str]]


@dataclass(frozen=True)
class Staged:
    scene: Scene
    step: int
    arrangement: str | None
    numbers: Numbers


@contextmanager
def _blamed_on(row: Row) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise row.refuse(str(error)) from None


def _value(word: str) -> Any:
    value = number(word)
    if value is None:
        raise InputError(f"{quoted(word)} is not a number.")
    return int(value) if value.is_integer() else value


def _one_of(name: str, options: Mapping[str, Any]) -> Any:
    if name not in options:
        raise InputError(f"{quoted(name)} is not one of {listed(options, 'or')}.")
    return options[name]


def _arguments(words: list[str], defaults: dict[str, Any]) -> dict[str, Any]:
    for name, _, value in (word.partition("=") for word in words):
        _one_of(name, defaults)
        defaults[name] = _value(value)
    return defaults


def _source(kind: str, first: str, *rest: str) -> Saved:
    if kind == "link":
        return from_link(first.rpartition("s=")[2] if "s=" in first else first)
    if kind == "graph":
        return Scenario(_one_of(first, GALLERY).title, exhibit(first))
    if kind == "pool":
        given = _arguments(list(rest), {"pairs": 12, "altruists": 0, "seed": 1})
        pairs = check_whole("pairs", given["pairs"], 1, 60)
        return KidneyScenario(
            "",
            generate(_one_of(first, POPULATIONS), pairs, given["altruists"], generator(given["seed"], Stream.GRAPH)),
        )
    if kind == "edges":
        if odd := [word for word in (first, *rest) if len(word.split("-")) != 2 or not all(word.split("-"))]:
            raise InputError(f"{quoted(odd[0])} is not an edge such as a-b.")
        graph = Graph.from_edges((word.split("-")[0], word.split("-")[1]) for word in (first, *rest))
    else:
        family = _one_of(first, FAMILIES)
        graph = family.generate(
            **_arguments(list(rest), {each.name: each.default for each in family.parameters} | {"seed": 1})
        )
    if max(graph.n, graph.m) > SHOW_ALL:
        raise InputError(f"A lesson's graph may have at most {SHOW_ALL:,} vertices and edges.")
    return Scenario("", graph)


def _applied(scenario: Saved, name: str, word: str) -> Saved:
    if name in ("rounds", "seed"):
        return scenario.changed(
            **{name: check_whole(name, _value(word), *((1, 20) if name == "rounds" else (0, MAX_SEED)))}
        )
    if isinstance(scenario, KidneyScenario):
        if name == "failure":
            return scenario.changed(failure=check_probability(name, _value(word)))
        if name in ("cycles", "chains"):
            scenario = scenario.changed(**{f"{name[:-1]}_cap": _value(word)})
            check_caps(scenario.cycle_cap, scenario.chain_cap)
            return scenario
    elif name == "p":
        p = check_probability(name, _value(word))
        return (
            scenario.changed(probabilities=Probabilities.same(p))
            if isinstance(scenario, Scenario)
            else scenario.changed(p=p)
        )
    elif isinstance(scenario, Scenario) and name in ("strategy", "ties"):
        scenario = scenario.changed(**{name: word})
        strategy_named(scenario.strategy, scenario.ties)
        return scenario
    elif name == "strategy":
        return scenario.changed(strategy=packing_strategy(word, 1).name)
    raise InputError(f"@{name} does not apply to this kind of scenario.")


def _cursor(scene: Scene, words: list[str]) -> int:
    if words in (["start"], ["end"]):
        return 0 if words == ["start"] else len(scene.steps) - 1
    names = {phase: {phase, name.lower()} for phase, name in scene.phases.items()}
    for at, step in enumerate(scene.steps):
        if len(words) == 2 and words[0] == str(step.round) and words[1].lower() in names.get(step.phase, ()):
            return at
    phases = listed((name.lower() for name in scene.phases.values()), "or")
    raise InputError(
        f"This run has no step {quoted(' '.join(words))}. "
        f"Give start, end, or a round up to {scene.steps[-1].round} and one of {phases}."
    )


def staged(settings: Mapping[str, Row]) -> Staged:
    with _blamed_on(settings["source"]):
        scenario = _source(*settings["source"].cells)
    # Lessons from before the table speak of a pool's arrows.
    arrangement = scenario.arrangement or ("graph" if isinstance(scenario, KidneyScenario) else None)
    for name, row in settings.items():
        if name not in ("source", "at", "arrangement"):
            with _blamed_on(row):
                scenario = _applied(scenario, name, " ".join(row.cells[1:]))
    plain: dict[str, object] = {"rounds": scenario.rounds}
    if isinstance(scenario, KidneyScenario):
        scenes, pool = pool_scenes(scenario), scenario.pool
        scene = scenes.scene
        plain |= {
            "pairs": pool.pairs,
            "altruists": pool.altruists,
            "arcs": pool.m,
            "failure": f"{scenario.failure:.0%}",
            "tests": scenes.tests,
        }
        plain |= {
            "transplants": scenes.transplants,
            "untested": scenes.untested.steps[0].size,
            "omniscient": scenes.omniscient.steps[0].size,
        }
    elif isinstance(scenario, PackingScenario):
        best = quick_packing(scenario.system, scenario.exists)
        scene = packing_scene(scenario.played(best), best, scenario.structure_size)
        plain |= {"elements": scenario.system.n, "sets": scenario.system.m}
    else:
        scene = scenario_scene(scenario, quick_estimate(scenario.graph))
    at = min(scenario.step, len(scene.steps) - 1)
    if "at" in settings:
        with _blamed_on(settings["at"]):
            at = _cursor(scene, settings["at"].cells[1:])
    if "arrangement" in settings:
        with _blamed_on(settings["arrangement"]):
            arrangement = " ".join(settings["arrangement"].cells[1:]).lower()
            _one_of(arrangement, dict.fromkeys(scene.arrangements))
    plain |= {"round": scene.steps[at].round, "matched": scene.steps[at].size}
    numbers: Numbers = {name: str(value).__str__ for name, value in plain.items()}
    return Staged(
        scene,
        at,
        arrangement,
        numbers | (_matching_numbers(scenario, scene.steps[at]) if isinstance(scenario, Scenario) else {}),
    )


def _matching_numbers(scenario: Scenario, step: Step) -> Numbers:
    graph, trace, r = scenario.graph, scenario.trace, step.round
    p, asked = least_p(graph.p), trace.queried_after(r)
    plain: dict[str, object] = {
        "vertices": graph.n,
        "edges": f"{graph.m:,}",
        "p": f"{p if graph.p.any() else 0:g}",
        "omniscient": trace.omniscient,
    }
    plain |= {
        "queries": len(asked),
        "most": graph.degrees(asked).max(initial=0),
        "epsilon": EPSILON,
        "L": SHORT,
    }
    plain["theorem_rounds"] = huge(bounds.log10_rounds(EPSILON, p))
    plain["proof_rounds"] = huge(log10_proof_rounds(EPSILON, p))
    if r:
        played, before = trace.rounds[r - 1], len(trace.matching_after(r - 1))
        plain |= {"hoped": len(played.optimistic), "new": len(played.queried), "failed": len(played.failed)}
        if played.paths is not None:
            lengths = played.paths.lengths
            plain |= {
                "paths": len(lengths),
                "longest": lengths.max(initial=0),
                "short": (lengths <= SHORT).sum(),
            }
            plain["short_bound"] = int(np.ceil(bounds.short_paths(len(played.optimistic), before, SHORT)).clip(0))

    def share() -> str:
        strategies = {"it": strategy_named(scenario.strategy, scenario.ties)}
        return percent(
            compare(graph, strategies, scenario.rounds, scenario.seed, range(SHARE_TRIALS), last_only=True).ratio("it"),
            0,
        )

    return {name: str(value).__str__ for name, value in plain.items()} | {
        "expected": lambda: optimum(quick_estimate(graph)),
        "share": share,
    }
