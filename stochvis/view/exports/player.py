"""A whole run as one HTML file that plays with no server and no network."""

import json

from jinja2 import Environment

from stochvis.view.scenes.scene import Scene
from stochvis.view.web import asset, script, style_sheet


def player_html(
    scene: Scene, title: str, step: int = 0, arrangement: str | None = None, *, framed: bool = False
) -> str:
    """``framed`` is for a frame of fixed height inside another page."""
    still = framed and len(scene.steps) == 1
    return (
        Environment(autoescape=True)
        .from_string(asset("pages/player.html"))
        .render(
            title=title,
            css=style_sheet("stage"),
            script=script("stage/stage"),
            # As a string, because the template's own JSON would sort the styles out of their painting order.
            scene=json.dumps(scene.data),
            step=min(step, len(scene.steps) - 1),
            arrangement=arrangement,
            options={"kind": "still" if still else "full" if scene.chart else "compact"},
            framed=framed,
        )
    )
