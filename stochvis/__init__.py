"""Stochastic matching with few queries, after Blum et al., "Ignorance is Almost Bliss" (2015).

The names in ``__all__`` are the public interface. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from stochvis.errors import InputError

if TYPE_CHECKING:
    from stochvis.matching.estimates import omniscient
    from stochvis.matching.graph import Graph
    from stochvis.matching.play import run

__all__ = ["Graph", "InputError", "omniscient", "run"]

# Imported on first use, so that `stochvis --help` does not wait for NumPy and Numba.
_HOMES = {"Graph": "graph", "omniscient": "estimates", "run": "play"}


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(import_module(f"stochvis.matching.{_HOMES[name]}"), name)
    raise AttributeError(f"module 'stochvis' has no attribute {name!r}")
