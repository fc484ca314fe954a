"""A stage on which the visitor chooses edges, for the games and the exercises."""

from typing import Any

from stochvis.classroom.game import chosen_edges
from stochvis.matching.graph import Graph
from stochvis.ui import state
from stochvis.ui.widgets.stage import Message, fill_window, stage
from stochvis.view.scenes.scene import Scene


def ask_for_edges(
    scene: Scene,
    name: str,
    graph: Graph,
    rules: dict[str, Any] | None,
    answered: Any,
    above: int = 198,
    opening: object = None,
) -> None:
    """A stage on which edges are chosen. An answer to an earlier picture, from a double click, is dropped."""

    def received(message: Message) -> None:
        if message.get("key") == scene.data["key"]:
            with state.complaining():
                answered(chosen_edges(graph, message.get("selected")))

    stage(
        scene,
        name,
        kind="compact",
        height=fill_window(above, 460),
        select=rules,
        received=received,
        opening=opening,
    )
