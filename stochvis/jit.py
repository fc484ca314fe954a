"""How kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F) -> F:
    """Compile on first call, without the GIL, and keep the result on disk where that is possible.

    Numba's cache does not notice a change in another file, so kernels that call each other share one.
    """
    try:
        return cast(F, numba.njit(nogil=True, no_cfunc_wrapper=True, cache=True)(function))
    except RuntimeError:  # neither the install nor the user's cache folder can be written
        return cast(F, numba.njit(nogil=True, no_cfunc_wrapper=True)(function))


def inner_kernel(function: F) -> F:
    """For one that only other kernels call. Without a way in from Python, it compiles in half the time."""
    return cast(F, numba.njit(no_cpython_wrapper=True, no_cfunc_wrapper=True)(function))
