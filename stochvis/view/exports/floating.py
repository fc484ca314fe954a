"""The free-floating pyvis view of a graph, as one HTML page that needs no network."""

import secrets
from importlib.resources import files

from jinja2 import Environment

from stochvis.errors import InputError
from stochvis.matching.graph import Graph
from stochvis.view.scenes.scene import SHOW_ALL
from stochvis.view.style import palette
from stochvis.view.web import asset


def floating_library() -> str:
    library = files("pyvis").joinpath("templates/lib/vis-9.1.2/vis-network.min.js").read_text(encoding="utf-8")
    return library.split("//# sourceMappingURL")[0]


def floating_html(graph: Graph, title: str, dark: bool = False, library_at: str | None = None) -> str:
    """The page holds its library, unless that is at an address of the page's own server."""
    from pyvis.network import Network  # slow to import: it brings IPython

    if max(graph.n, graph.m) > SHOW_ALL:
        raise InputError(f"The floating view takes at most {SHOW_ALL:,} vertices and {SHOW_ALL:,} edges.")
    colours = palette(dark)
    network = Network(heading=title, bgcolor=colours["paper"], font_color=colours["ink"])
    # Numbers as ids, because pyvis would merge "01" with "1".
    for v, label in enumerate(graph.labels):
        network.add_node(v, label=label, color=colours["blue"], size=9)
    # add_edge searches all earlier edges for a repeat, and a Graph has none.
    network.edges = [
        {"from": u, "to": v, "title": f"p = {p:.3g}", "width": 0.5 + 3 * p, "color": colours["grey"]}
        for (u, v), p in zip(graph.edges.tolist(), graph.chance.tolist(), strict=True)
    ]
    # pyvis's own template links to a CDN and writes titles as HTML.
    values: dict[str, object] = {"library": floating_library, "library_at": library_at, "nonce": secrets.token_hex(16)}
    network.templateEnv = _OneTemplate(values)
    return str(network.generate_html())


class _OneTemplate:
    def __init__(self, values: dict[str, object]) -> None:
        self._template = Environment(autoescape=True).from_string(asset("pages/floating.html"), values)

    def get_template(self, name: str) -> object:
        return self._template
