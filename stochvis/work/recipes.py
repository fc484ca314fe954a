"""Names for what stochvis can make again, such as ``random_30_60_1``. Addresses hold them, so they never change."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from stochvis.errors import InputError, quoted
from stochvis.generators import layouts
from stochvis.generators.families import FAMILIES
from stochvis.generators.gallery import GALLERY, exhibit
from stochvis.generators.parameters import Parameter
from stochvis.generators.probabilities import MODELS, P, Probabilities
from stochvis.kidney.generators import POPULATIONS, SWAP_FAMILIES, generate
from stochvis.matching.graph import Graph
from stochvis.packing.instances import SET_FAMILIES, laid_out
from stochvis.trials.randomness import Stream, generator
from stochvis.view.scenes.scene import SHOW_MOST
from stochvis.work.settings import Setting

GRAPH_FAMILIES = FAMILIES | SWAP_FAMILIES

# The opening pool has few enough arrows to follow from the back of a room. A test holds its first draw to be typical.
POOL_SIZES = (Parameter("pairs", "Pairs", 9, 2, 300), Parameter("altruists", "Altruists", 1, 0, 20))
POOL_SEED = 2540

# What each page opens on, and what takes the place of anything removed.
EXAMPLES = {"graph": "karate", "sets": "random_18_14_3_1", "pool": f"saidman_9_1_{POOL_SEED}"}
# A browser may have kept a run on one of these, with no copy of it.
FORMER_EXAMPLES = ("saidman_8_1_291",)


@dataclass(frozen=True)
class Made:
    """``probabilities`` are those that a graph brings with it."""

    name: str
    instance: Any
    probabilities: Probabilities | None = None


def recipe(name: str, values: Iterable[float]) -> str:
    """
    >>> recipe("saidman", [30, 0.5, 1])
    'saidman_30_0.5_1'
    """
    return "_".join([name, *(f"{value:.16g}" for value in values)])


def _arguments(text: str, parameters: Sequence[Parameter], seeded: bool) -> dict[str, Any]:
    settings = {each.name: Setting.of("", each) for each in parameters} | ({"seed": Setting.seed("")} if seeded else {})
    _, *words = text.split("_")
    if len(words) != len(settings):
        raise InputError(f"{quoted(text)} needs {len(settings)} numbers after its name, not {len(words)}")
    return {name: setting.parsed(word) for (name, setting), word in zip(settings.items(), words, strict=True)}


def made_graph(name: str, graph: Graph, own_probabilities: bool) -> Made:
    graph = layouts.laid_out(graph) if graph.n <= SHOW_MOST else graph
    if not own_probabilities:
        return Made(name, graph)
    alike = graph.m and graph.vertex_p is None and (graph.p == graph.p[0]).all()
    return Made(name, graph, Probabilities.same(float(graph.p[0])) if alike else Probabilities("own"))


def made(kind: str, text: str) -> Made:
    """A graph, set system or pool from its recipe."""
    name = text.partition("_")[0]
    if kind == "graph" and name in GRAPH_FAMILIES:
        family = GRAPH_FAMILIES[name]
        graph = family.generate(**_arguments(text, family.parameters, family.random))
        return made_graph(f"{family.title} graph", graph, name in SWAP_FAMILIES)
    if kind == "sets" and name in SET_FAMILIES:
        sets = SET_FAMILIES[name]
        return Made(sets.title, laid_out(sets.generate(**_arguments(text, sets.parameters, bool(sets.parameters)))))
    if kind == "pool" and name in POPULATIONS:
        pairs, altruists, seed = _arguments(text, POOL_SIZES, seeded=True).values()
        pool = generate(POPULATIONS[name], pairs, altruists, generator(seed, Stream.GRAPH))
        return Made(f"{POPULATIONS[name].title} pool", pool)
    raise InputError(f"{quoted(text)} is not in the gallery or in this browser's list")


def numbers_in_recipe(kind: str, name: str) -> list[str] | None:
    """What follows this generator's name, if that kind has such a generator.

    >>> numbers_in_recipe("graph", "random"), numbers_in_recipe("pool", "grid")
    (['n', 'm', 'seed'], None)
    """
    if kind == "graph" and name in GRAPH_FAMILIES:
        parameters, seeded = GRAPH_FAMILIES[name].parameters, GRAPH_FAMILIES[name].random
    elif kind == "sets" and name in SET_FAMILIES:
        parameters, seeded = SET_FAMILIES[name].parameters, bool(SET_FAMILIES[name].parameters)
    elif kind == "pool" and name in POPULATIONS:
        parameters, seeded = POOL_SIZES, True
    else:
        return None
    return [each.name for each in parameters] + (["seed"] if seeded else [])


def generator_settings(kind: str, text: str) -> dict[str, Any]:
    """What the generator's controls show for this recipe, by key. Nothing, for what has no recipe."""
    name = text.partition("_")[0]
    if kind == "graph" and name in GRAPH_FAMILIES and text not in GALLERY:
        chosen, prefix, seed = "family", f"family {name}", "graph seed"
        arguments = _arguments(text, GRAPH_FAMILIES[name].parameters, GRAPH_FAMILIES[name].random)
    elif kind == "sets" and name in SET_FAMILIES:
        chosen, prefix, seed = "instance", f"sets {name}", "sets seed"
        arguments = _arguments(text, SET_FAMILIES[name].parameters, bool(SET_FAMILIES[name].parameters))
    elif kind == "pool" and name in POPULATIONS:
        chosen, prefix, seed = "pool generator", "pool", "pool seed"
        arguments = _arguments(text, POOL_SIZES, seeded=True)
    else:
        return {}
    return {chosen: name} | {seed if each == "seed" else f"{prefix} {each}": value for each, value in arguments.items()}


def built_in(kind: str) -> dict[str, str]:
    """The title of each that every visitor has, by its id."""
    if kind == "graph":
        return {name: each.title for name, each in GALLERY.items()}
    return {EXAMPLES[kind]: "Example sets" if kind == "sets" else "Example pool"}


@cache
def made_once(kind: str, name: str) -> Made:
    """One of the built-in ones."""
    return Made(built_in(kind)[name], exhibit(name) if kind == "graph" else made(kind, name).instance)


def probabilities_text(probabilities: Probabilities) -> str:
    """
    >>> probabilities_text(Probabilities.same(0.3)), probabilities_text(Probabilities("beta"))
    ('0.3', 'beta_5_2_1')
    """
    values = [*probabilities.arguments.values(), *[probabilities.seed] * MODELS[probabilities.model].random]
    return recipe(probabilities.model, values).removeprefix("same_")


def parse_probabilities(text: str) -> Probabilities:
    if (name := text.partition("_")[0]) not in MODELS:
        return Probabilities.same(Setting.of("", P).parsed(text))
    arguments = _arguments(text, MODELS[name].parameters, MODELS[name].random)
    seed = arguments.pop("seed", 1)
    return Probabilities(name, tuple(arguments.items()), seed)
