"""The data of the Explore page: graphs with their places. The browser does the rest, in view/web/explore."""

from functools import cache
from typing import Any

from stochvis.formats.saved.editor_graph import EDIT_EDGES, EDIT_VERTICES, to_editor
from stochvis.formats.saved.links import MAX_LINK
from stochvis.generators.families import FAMILIES
from stochvis.generators.gallery import GALLERY
from stochvis.limits import MAX_ROUNDS
from stochvis.scenario import Scenario
from stochvis.view.scenes.live import kit

# By the names that the app's addresses give them: a family, its parameters and any seed.
GENERATED = ("complete_14", "grid_4_8", "random_30_60_1", "random_100_300_1", "geometric_300_6_1")


def _generated(recipe: str) -> Scenario:
    name, *numbers = recipe.split("_")
    family = FAMILIES[name]
    values = dict(zip([*(each.name for each in family.parameters), "seed"], map(int, numbers), strict=False))
    graph = family.generate(**values)
    return Scenario(f"{family.title}, {graph.n} vertices", graph)


@cache
def explore_data() -> dict[str, Any]:
    runs = {name: Scenario.from_gallery(name) for name in GALLERY} | {name: _generated(name) for name in GENERATED}
    return {
        "gallery": {name: {"name": run.name} | to_editor(run) for name, run in runs.items()},
        "kit": kit(),
        "limits": {"vertices": EDIT_VERTICES, "edges": EDIT_EDGES, "rounds": MAX_ROUNDS, "link": MAX_LINK},
    }
