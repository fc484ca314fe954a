"""How kernels are compiled."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache

F = TypeVar("F", bound=Callable[..., Any])


class _ForgivingCache(FunctionCache):  # type: ignore[misc]
    """A cache that is damaged, or on a full disk, costs a compilation and nothing else."""

    def load_overload(self, *signature_and_target: Any) -> Any:
        try:
            return super().load_overload(*signature_and_target)
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, *signature_and_code: Any) -> None:
        with suppress(Exception):
            super().save_overload(*signature_and_code)


class _FolderCache(_ForgivingCache):
    """It notices a change in any file of the kernel's folder."""

    def _index_key(self, *signature_and_codegen: Any) -> Any:
        sources = sorted(Path(self._py_func.__code__.co_filename).parent.glob("[!.]*.py"))
        digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()
        return super()._index_key(*signature_and_codegen), digest


def kernel(function: F, keeper: type[_ForgivingCache] = _ForgivingCache, **options: bool) -> F:
    """Compile on first call, without the GIL, and keep the result on disk where that is possible.

    Numba's cache does not notice a change in another file, so kernels that call each other share one, or else
    a folder: see ``folder_kernel``.
    """
    compiled = numba.njit(nogil=True, no_cfunc_wrapper=True, **options)(function)
    with suppress(RuntimeError):  # neither the install nor the user's cache folder can be written
        compiled._cache = keeper(function)
    return cast(F, compiled)


def inner_kernel(function: F, **options: bool) -> F:
    """For one that only other kernels call. Without a way in from Python, it compiles in half the time."""
    return cast(F, numba.njit(no_cpython_wrapper=True, no_cfunc_wrapper=True, **options)(function))


def lean_kernel(function: F) -> F:
    """For one that makes no array. It counts no references to its arguments, which would slow a recursive search."""
    return kernel(function, _nrt=False)


def lean_inner_kernel(function: F) -> F:
    """The same, and written into its callers, so that a long search can be split into steps at no cost."""
    return inner_kernel(function, _nrt=False, forceinline=True)


def lean_step(function: F) -> F:
    """A lean inner kernel with many callers. A copy in each of them would take long to compile."""
    return inner_kernel(function, _nrt=False)


def folder_kernel(function: F) -> F:
    """A lean kernel whose steps are in other files of its folder."""
    return kernel(function, _FolderCache, _nrt=False)
