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
    """``actions`` are buttons by the picture, and None disables one."""
    is_answered = False

    def received(message: Message) -> None:
        """A second answer to one picture is dropped. It can arrive before the page has run again."""
        nonlocal is_answered
        if action := actions.get(str(message.get("action"))):
            action()
        elif message.get("key") == scene.data["key"] and not is_answered:
            is_answered = True  # first, since the second answer's run may end this one at any look at the session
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
