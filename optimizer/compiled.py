"""The one way in which kernels are compiled."""

import sys
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile on first use, release the GIL, and keep the machine code for later runs.

    Numba caches beside the source or, where that is read-only, in the user's cache folder.

    There is no `fastmath`: a vector lane and a scalar remainder must round alike, or results
    would depend on how the work was chunked.
    """
    return _compiled(function, allocates=True)


def step(function: Function) -> Function:
    """A kernel that makes no array, and so is spared counting references to those that it reads."""
    return _compiled(function, allocates=False)


def _compiled(function: Function, *, allocates: bool) -> Function:
    # Numba names the cache after this, and by itself notices edits to the kernel's own file only.
    function.__qualname__ += f"_{_checksum(function.__module__):08x}"
    options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": allocates}
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # No folder at all is writable, so compile in every process.
        return cast(Function, numba.njit(**options)(function))


def inlined(function: Function) -> Function:
    """Pasted into the kernels that call it, so that its values stay in registers."""
    return cast(Function, numba.njit(inline="always", error_model="numpy")(function))


def shared(function: Function) -> Function:
    """A formula that serves both kernels and, as it stands, NumPy's arrays."""
    return cast(Function, register_jitable(inline="always")(function))


@cache
def _checksum(name: str) -> int:
    """Of a module's source, and that of the modules whose kernels it imports."""
    module = sys.modules[name]
    checksum = zlib.crc32(Path(str(module.__file__)).read_bytes())
    imported = {
        each.__module__ for each in vars(module).values() if type(each).__module__[:6] == "numba."
    }
    ours = (other for other in imported - {name} if other.startswith(f"{__package__}."))
    return (checksum + sum(map(_checksum, ours))) % 2**32
