"""How a notebook finds the picture of a graph, a pool or a set system."""

from importlib import import_module


class Shown:
    """The one place where a lower part reaches a higher one, and only when a notebook asks."""

    def _repr_html_(self) -> str:
        return import_module("stochvis.api.display").instance_html(self)

    def _repr_svg_(self) -> str:
        return import_module("stochvis.api.display").instance_svg(self)
