"""What the results of experiments and of clearing have in common."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd


class Result(ABC):
    @abstractmethod
    def to_dict(self) -> dict[str, Any]: ...

    @abstractmethod
    def _rows(self) -> list[dict[str, Any]]: ...

    def _columns(self) -> list[str] | None:
        """Of a table that may have no rows."""
        return None

    def to_frame(self) -> pd.DataFrame:
        """The result as a table. An ``interval`` becomes the columns ``ratio_low`` and ``ratio_high``.

        >>> import networkx as nx, stochvis
        >>> list(stochvis.compare(nx.path_graph(4), trials=10).to_frame())
        ['strategy', 'round', 'mean', 'ratio', 'ratio_stderr', 'ratio_low', 'ratio_high', 'queries']
        """
        import pandas as pd

        return pd.DataFrame(map(_flat, self._rows()), columns=self._columns())


def _flat(row: dict[str, Any]) -> dict[str, Any]:
    flat = {}
    for name, value in row.items():
        if name == "interval":
            flat["ratio_low"], flat["ratio_high"] = value or (math.nan, math.nan)
        else:
            flat[name] = math.nan if value is None else value
    return flat


def finite(value: Any) -> float | None:
    """JSON has no NaN, so a value that the trials cannot give is null."""
    return float(value) if math.isfinite(value) else None
