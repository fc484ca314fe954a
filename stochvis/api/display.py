"""What a notebook shows. The player and the charts go in frames, which keep their keys and styles to themselves."""

import base64
from collections.abc import Sequence
from functools import lru_cache
from html import escape

import pandas as pd
import plotly.graph_objects as go

from stochvis.kidney.pool import Pool
from stochvis.matching.graph import Graph
from stochvis.packing.sets import SetSystem
from stochvis.view.exports.figures import figure_html
from stochvis.view.exports.player import player_html
from stochvis.view.exports.still import groups_svg, still_svg
from stochvis.view.scenes.instances import instance_scene
from stochvis.view.scenes.narration import plain
from stochvis.view.scenes.scene import Panel

# A viewer that distrusts a notebook drops the frame and this style, which brings out what stands in for the frame.
_STYLE = (
    "<style>.stochvis > iframe + div { display: none; } @media (scripting: none) "
    "{ .stochvis > iframe { display: none; } .stochvis > iframe + div { display: block; } }</style>"
)


def _output(caption: str, content: str) -> str:
    # Without the two other classes, a label between dollar signs would be typeset.
    heading = f"<p>{escape(caption)}</p>" * bool(caption)
    return f'<div class="stochvis tex2jax_ignore mathjax_ignore">{heading}{content}</div>'


def _frame(page: str, title: str, height: int, fallback: str) -> str:
    return (
        f'{_STYLE}<iframe title="{escape(title)}" sandbox="allow-scripts allow-downloads" allow="fullscreen" '
        f'width="100%" height="{height}" style="border: 0; border-radius: 12px; max-width: 1280px" '
        f'srcdoc="{escape(page)}"></iframe><div>{fallback}</div>'
    )


def stage_html(panels: Sequence[Panel], title: str, caption: str = "", arrangement: str | None = None) -> str:
    scene = panels[0].scene
    if arrangement == "groups":
        svg, note = groups_svg([each.scene for each in panels]), ""
    else:
        svg, note = still_svg(scene), scene.data["note"]
    ending = f"{plain(scene.steps[-1].sentence)} {note}".strip()
    picture = base64.b64encode(svg.encode()).decode()
    image = f'<img alt="{escape(title)}" style="max-width: 100%" src="data:image/svg+xml;base64,{picture}">'
    page = player_html(panels, title, arrangement, framed=True)
    height = 680 if len(panels) > 1 else 560 if scene.chart else 400
    return _output(caption, _frame(page, title, height, f"{image}<p>{escape(ending)}</p>"))


def chart_html(figure: go.Figure, caption: str, frame: pd.DataFrame) -> str:
    table = _table(frame)
    numbers = f"<details><summary>Numbers</summary>{table}</details>"
    return _output(caption, _frame(figure_html(figure, "Chart"), "Chart", 380, table) + numbers)


def table_html(caption: str, frame: pd.DataFrame) -> str:
    return _output(caption, _table(frame) * bool(len(frame)))


def _table(frame: pd.DataFrame) -> str:
    return frame.to_html(index=False, border=0, max_rows=40, float_format="{:.4g}".format)


_scene = lru_cache(maxsize=1)(instance_scene)  # a notebook asks for both pictures, and a layout takes time


def instance_html(instance: Graph | Pool | SetSystem) -> str:
    return stage_html([Panel(_scene(instance))], repr(instance), repr(instance))


def instance_svg(instance: Graph | Pool | SetSystem) -> str:
    return still_svg(_scene(instance))
