"""Yearly arrays as kernels take them, and back again.

The model's axes are (years, lives, designs), any of which may have length 1. A kernel wants the
lives side by side in memory, in whole vectors. What it returns is a view on the model's axes, so
the next kernel takes it with no copy.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from optimizer.arrays import Floats, Value
from optimizer.compiled import inlined
from optimizer.lanes import WIDTH, Lanes, load, repeated, store

#: Shaped (designs, years, lives). There is one life, or a multiple of `WIDTH`.
Laid: TypeAlias = Floats
#: Of a vector in it: the design, the year, and the first of its lives.
Place: TypeAlias = tuple[int, int, int]
#: The first design that a kernel is to work on, and the one after its last.
Span: TypeAlias = tuple[int, int]

_CACHE_LINE = 64


class _Storage(np.ndarray):
    """Bytes behind an aligned array. As it is of another type, views name that array as `base`."""


def laid(yearly: Value) -> Laid:
    """From anything that broadcasts to the model's axes. Spare lanes hold some like value."""
    turned = np.array(yearly, float, copy=None, ndmin=3).transpose(2, 0, 1)
    designs, years, lives = turned.shape
    if lives == 1 or lives % WIDTH == 0:
        return turned if turned.flags.carray else turned.copy()
    whole: Any = turned.base
    if _is_start_of(turned, whole):
        return whole
    copy = blank(years, lives, designs)
    copy[..., :lives], copy[..., lives:] = turned, turned[..., -1:]
    return copy


def _is_start_of(view: Floats, whole: Any) -> bool:
    """Whether it is what `unlaid` made of an array from `blank`."""
    return (
        isinstance(getattr(whole, "base", None), _Storage)
        and whole.shape == (*view.shape[:2], _in_vectors(view.shape[2]))
        and (whole.strides, whole.ctypes.data) == (view.strides, view.ctypes.data)
    )


def _in_vectors(lives: int) -> int:
    return -(-lives // WIDTH) * WIDTH


def blank(years: int, lives: int, designs: int) -> Laid:
    """For a kernel to fill."""
    return _aligned((designs, years, _in_vectors(lives)), float)


def unlaid(array: Laid, lives: int) -> Floats:
    return array[..., :lives].transpose(1, 2, 0)


def worked(work: Callable[..., None], given: Sequence[Value], years: Sequence[int]) -> list[Floats]:
    """What a step makes of whole arrays: one result for each of `years`, with that many.

    It is called with a `Span`, then each of `given`, and then the arrays to fill.
    """
    lives, designs = np.broadcast_shapes((1, 1), *(np.shape(each)[-2:] for each in given))
    results = [blank(count, lives, designs) for count in years]
    work((0, designs), *map(laid, given), *results)
    return [unlaid(result, lives) for result in results]


@inlined
def read(array: Laid, at: Place) -> Lanes:
    """An axis of length 1 is broadcast."""
    designs, years, lives = array.shape
    design, year = min(at[0], designs - 1), min(at[1], years - 1)
    if lives == 1:
        return repeated(array[design, year, 0])
    return load(array, (design, year, at[2]), WIDTH)


@inlined
def write(array: Laid, at: Place, value: Lanes) -> None:
    """An array of one design serves each in turn, and so stays in the cache."""
    store(array, (min(at[0], len(array) - 1), at[1], at[2]), value)


def zeros(shape: tuple[int, ...], dtype: Any) -> NDArray[Any]:
    """For a kernel to work in."""
    array = _aligned(shape, dtype)
    array.fill(0)
    return array


def _aligned(shape: tuple[int, ...], dtype: Any) -> NDArray[Any]:
    """An empty array that starts on a cache line, as a vector that straddles two is slow."""
    raw = _Storage(np.dtype(dtype).itemsize * math.prod(shape) + _CACHE_LINE, np.uint8)
    return np.ndarray(shape, dtype, raw, -raw.ctypes.data % _CACHE_LINE)
