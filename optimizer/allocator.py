"""Telling glibc to keep freed memory for reuse, in the command's process and a dask worker's."""

import ctypes
import platform
from functools import cache

# Parameters of mallopt(3).
_M_TRIM_THRESHOLD = -1
_M_TOP_PAD = -2
_M_MMAP_THRESHOLD = -3
_M_ARENA_MAX = -8


@cache
def keep_freed_memory() -> None:
    """Stop each tile's arrays from going back to the system, only to be asked for again.

    The page faults would add half to a chunk's time. The first value is the highest that glibc
    takes, and the last is the size of a thread's heap, which is otherwise dropped when empty.
    """
    if platform.libc_ver()[0] == "glibc":
        mallopt = ctypes.CDLL(None).mallopt
        mallopt(_M_MMAP_THRESHOLD, 32 * 2**20)
        mallopt(_M_TRIM_THRESHOLD, 256 * 2**20)
        mallopt(_M_TOP_PAD, 64 * 2**20)


def share_freed_memory() -> None:
    """For a server, whose threads come and go: with a heap each, it would grow twice as large."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
