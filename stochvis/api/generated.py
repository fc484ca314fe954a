"""Generated graphs, pools and sets by the names that addresses give them, such as ``random_300_900_1``."""

import re
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from stochvis.errors import InputError, quoted
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.sets.draft import SetReading
from stochvis.words import listed
from stochvis.work.recipes import made, numbers_in_recipe

NOUNS = {"pool": "a pool", "graph": "a graph", "sets": "sets"}

_RECIPE = re.compile(r"([a-z-]+)((?:_-?[\d.]+(?:e-\d+)?)*)")


def generated(sources: Sequence[object], *kinds: str) -> Reading | PoolReading | SetReading | None:
    """What the only source names, which must be of one of the ``kinds``, if any are given. A file comes first.

    >>> generated(["grid_2_3"]).graph, generated(["grid.csv"])
    (Graph(6 vertices, 7 edges), None)
    """
    if len(sources) != 1 or not isinstance(source := sources[0], str | PathLike):
        return None
    if not (recipe := _RECIPE.fullmatch(str(source).lower())):
        return None
    forms = {kind: numbers for kind in NOUNS if (numbers := numbers_in_recipe(kind, recipe[1])) is not None}
    if not forms or Path(source).is_file():
        return None
    fitting = [kind for kind, numbers in forms.items() if len(numbers) == recipe[2].count("_")]
    if not fitting:
        names = (
            f"{'_'.join([recipe[1], *map(str.upper, numbers)])} for {NOUNS[kind]}" for kind, numbers in forms.items()
        )
        raise InputError(f"There is no file {quoted(source, 200)}. The generator is written {listed(names, 'or')}.")
    if not (candidates := [kind for kind in kinds or NOUNS if kind in fitting]):
        wanted = listed((NOUNS[each] for each in kinds), "or")
        raise InputError(f"{quoted(source, 200)} names {NOUNS[fitting[0]]}, and this needs {wanted}.")
    # A population names a pool, and also a graph of two-way swaps. The first that takes these numbers is meant.
    refusals = []
    for kind in candidates:
        try:
            return _reading(kind, made(kind, recipe[0]).instance)
        except InputError as error:
            refusals.append(str(error).rstrip("."))
    raise InputError(f"{quoted(source, 200)}: {refusals[0]}.")


def _reading(kind: str, instance: Any) -> Reading | PoolReading | SetReading:
    if kind == "sets":
        return SetReading(instance, (), "generator")
    return Reading(instance, "generator") if kind == "graph" else PoolReading(instance, "generator")
