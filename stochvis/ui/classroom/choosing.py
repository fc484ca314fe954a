"""A stage on which the players of a game choose edges."""

from collections.abc import Callable, Mapping
from typing import Any

from stochvis.arrays import Ints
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
    answered: Callable[[Ints], None],
    actions: Mapping[str, Callable[[], None] | None],
    opening: object,
) -> None:
    """``actions`` are buttons by the picture, and None disables one. An answer to an earlier picture, from a double
    click, is dropped."""

    def received(message: Message) -> None:
        if action := actions.get(str(message.get("action"))):
            action()
        elif message.get("key") == scene.data["key"]:
            with state.complaining():
                answered(chosen_edges(graph, message.get("selected")))

    stage(
        scene,
        name,
        kind="compact",
        height=fill_window(198, 460),
        select=rules,
        received=received,
        opening=opening,
        actions=[(label, bool(action)) for label, action in actions.items()],
    )
