"""The game on the first screen of the app and of a site. The browser plays it, in view/web/live/opening.js."""

from typing import Any

from stochvis.formats.saved.editor_graph import to_editor
from stochvis.generators import layouts
from stochvis.matching.graph import Graph
from stochvis.scenario import Scenario
from stochvis.view.style import looks

ROUNDS = 3  # of Algorithm 1. The visitor has one.
SEED = 9  # a typical draw


def opening_graph() -> Graph:
    """A patch of triangles, whose edges are all long enough for a finger."""
    neighbours = {"A": "BDE", "B": "CEF", "C": "FG", "D": "EH", "E": "FHJ", "F": "GJK", "G": "K", "H": "J", "J": "K"}
    names = [*neighbours, "K"]
    pairs = [[names.index(u), names.index(v)] for u, others in neighbours.items() for v in others]
    places = [(x - length / 2, 0.95 * y) for y, length in enumerate([3, 4, 3]) for x in range(length)]
    return layouts.placed(Graph.build(names, pairs), places)


def opening_game() -> dict[str, Any]:
    return {"graph": to_editor(Scenario("", opening_graph())), "rounds": ROUNDS, "seed": SEED, "looks": looks()}
