"""Stochastic matching with few queries, after Blum et al., "Ignorance is Almost Bliss" (2015).

The names in ``__all__`` are the public interface. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from stochvis.errors import InputError

__all__ = [
    "Graph",
    "InputError",
    "Known",
    "best",
    "clear",
    "compare",
    "counterexample",
    "kidney_experiment",
    "omniscient",
    "pack",
    "plan_crossmatches",
    "read",
    "run",
]

if TYPE_CHECKING:
    from stochvis.api.best import best
    from stochvis.api.experiments import compare, counterexample, omniscient
    from stochvis.api.kidney.exchange import clear
    from stochvis.api.kidney.experiment import kidney_experiment
    from stochvis.api.kidney.planner import plan_crossmatches
    from stochvis.api.reading import read
    from stochvis.api.traces import pack, run
    from stochvis.matching.graph import Graph
    from stochvis.matching.known import Known
else:
    # Imported on first use, so that `import stochvis` and `stochvis --help` do not wait for NumPy and Numba.
    _HOMES = {
        "api.best": ("best",),
        "api.experiments": ("compare", "counterexample", "omniscient"),
        "api.kidney.exchange": ("clear",),
        "api.kidney.experiment": ("kidney_experiment",),
        "api.kidney.planner": ("plan_crossmatches",),
        "api.reading": ("read",),
        "api.traces": ("pack", "run"),
        "matching.graph": ("Graph",),
        "matching.known": ("Known",),
    }

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"stochvis.{home}"), name)
        raise AttributeError(f"module 'stochvis' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
