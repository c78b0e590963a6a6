"""How kernels are compiled."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import UserProvidedCacheLocator
from numba.extending import overload

from engine.kernel_cache import cache_folder, set_of

Function = TypeVar("Function", bound=Callable[..., Any])

# Without numba's runtime there is no reference counting of arrays, which otherwise dominates small frames.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_INNER: dict[str, Any] = _OPTIONS | {"no_cpython_wrapper": True}


def kernel(function: Function) -> Function:
    """A function that only other kernels call."""
    return cast(Function, numba.njit(**_INNER)(function))


def inline(function: Function) -> Function:
    """A small kernel whose values must stay in registers."""
    return cast(Function, numba.njit(forceinline=True, **_INNER)(function))


def inlined_early(function: Function) -> Function:
    """A kernel that is pasted into its callers, and never compiled alone.

    numba optimises a kernel's callees again with it, so each level of calls above a large kernel costs seconds.
    """
    return cast(Function, numba.njit(inline="always", **_INNER)(function))


def implements(operation: Callable[..., Any], model: type) -> Callable[[Function], Function]:
    """What a kernel's call of `operation` means when its first argument is this named tuple."""

    def register(function: Function) -> Function:
        def choose(first: Any, *others: Any) -> Function | None:
            return function if first.instance_class is model else None

        overload(operation, jit_options=cast(Any, _INNER), strict=False, inline="always")(choose)
        return function

    return register


class _SharedCache(UserProvidedCacheLocator):
    """numba names its folder after the source's full path, so that every copy of frel would compile again."""

    def __init__(self, function: Any, source: str) -> None:
        super().__init__(function, source)
        self._cache_path = str(cache_folder(set_of(Path(source))))

    @classmethod
    def from_function(cls, function: Any, source: str) -> "_SharedCache":
        return cls(function, source)


def entry(function: Function) -> Function:
    """A kernel that Python calls. It is cached on disk, and lets other threads run."""
    config: Any = numba.config
    previous, config.CACHE_LOCATOR_CLASSES = config.CACHE_LOCATOR_CLASSES, f"{__name__}.{_SharedCache.__name__}"
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, **_OPTIONS)(function))
    finally:
        config.CACHE_LOCATOR_CLASSES = previous
