"""The one way in which kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile on first use, release the GIL, and keep the machine code for later runs.

    Numba caches beside the source or, where that is read-only, in the user's cache folder. It
    notices edits to a kernel's own file only, so kernels that call each other share a file.

    There is no `fastmath`: a vector lane and a scalar remainder must round alike, or results
    would depend on how the work was chunked.
    """
    options = {"nogil": True, "error_model": "numpy"}
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # No folder at all is writable, so compile in every process.
        return cast(Function, numba.njit(**options)(function))


def inlined(function: Function) -> Function:
    """A step that is pasted into the kernels that call it, so that their loops vectorise."""
    return cast(Function, numba.njit(inline="always", error_model="numpy")(function))
