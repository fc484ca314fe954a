"""What a value from Python or JSON is called as a vertex."""

import sys
from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any

from stochvis.errors import InputError, quoted


def is_missing(value: object) -> bool:
    """None, NaN, and pandas' NA and NaT."""
    if value is None or isinstance(value, str | Real):
        return value is None or value != value
    pandas = sys.modules.get("pandas")
    return pandas is not None and (value is pandas.NA or value is pandas.NaT)


def name_of(value: object) -> str:
    """
    >>> name_of(2), name_of(2.0), name_of("2.0"), name_of([0, 1])
    ('2', '2', '2.0', '(0, 1)')
    """
    if isinstance(value, str):
        return str(value)
    if is_missing(value):
        raise InputError(f"A name is missing: there is only {quoted(value)}.")
    if isinstance(value, Real) and not isinstance(value, Integral) and float(value).is_integer():
        return str(int(float(value)))
    return str(tuple(value) if isinstance(value, list) else value)


def check_vertices(vertices: Iterable[object]) -> None:
    for vertex in filter(is_missing, vertices):
        raise InputError(f"A vertex is {quoted(vertex)}, which is no name.")


def ordered(values: Iterable[Any]) -> list[Any]:
    """Python's own sets have another order each time that it starts."""
    return sorted(values, key=str) if isinstance(values, set | frozenset) else list(values)
