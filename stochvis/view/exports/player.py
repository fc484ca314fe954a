"""A whole run as one HTML file that plays with no server and no network."""

import json
from collections.abc import Sequence

from stochvis.view.scenes.scene import Panel
from stochvis.view.web import html_page, script, style_sheet


def player_html(panels: Sequence[Panel], title: str, arrangement: str | None = None, *, framed: bool = False) -> str:
    """One run, or two together. ``framed`` is for a frame of fixed height inside another page."""
    scene = panels[0].scene
    still = framed and len(scene.steps) == 1
    return html_page(
        "player",
        title=title,
        css=style_sheet("stage"),
        script=script("exports/player"),
        # As a string, because the template's own JSON would sort the styles out of their painting order.
        scenes=json.dumps([each.scene.data for each in panels]),
        steps=[each.at for each in panels],
        arrangement=arrangement,
        options={"kind": "still" if still else "full" if scene.chart else "compact"},
        framed=framed,
    )
