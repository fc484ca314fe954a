"""The numbers that a generator takes, described once for its checks and its controls."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from stochvis.errors import InputError
from stochvis.limits import check_whole


@dataclass(frozen=True)
class Parameter:
    """A whole number if ``default`` is one, else a fraction."""

    name: str
    label: str
    default: float
    least: float
    most: float
    step: float = 1

    def check(self, value: float) -> float:
        if isinstance(self.default, int):
            return check_whole(self.label, value, int(self.least), int(self.most))
        if not self.least <= value <= self.most:
            raise InputError(f"{self.label} must be from {self.least:g} to {self.most:g}, not {value:g}.")
        return value


def checked(parameters: Sequence[Parameter], values: Mapping[str, float]) -> dict[str, Any]:
    """``values``, with defaults for those that are missing."""
    return {each.name: each.check(values.get(each.name, each.default)) for each in parameters}
