"""How kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F, **options: bool) -> F:
    """Compile on first call, without the GIL, and keep the result on disk where that is possible.

    Numba's cache does not notice a change in another file, so kernels that call each other share one.
    """
    try:
        return cast(F, numba.njit(nogil=True, no_cfunc_wrapper=True, cache=True, **options)(function))
    except RuntimeError:  # neither the install nor the user's cache folder can be written
        return cast(F, numba.njit(nogil=True, no_cfunc_wrapper=True, **options)(function))


def inner_kernel(function: F, **options: bool) -> F:
    """For one that only other kernels call. Without a way in from Python, it compiles in half the time."""
    return cast(F, numba.njit(no_cpython_wrapper=True, no_cfunc_wrapper=True, **options)(function))


def lean_kernel(function: F) -> F:
    """For one that makes no array. It counts no references to its arguments, which would slow a recursive search."""
    return kernel(function, _nrt=False)


def lean_inner_kernel(function: F) -> F:
    """The same, and written into its callers, so that a long search can be split into steps at no cost."""
    return inner_kernel(function, _nrt=False, forceinline=True)
