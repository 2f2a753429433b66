"""Sums over lives that come out the same to the last bit, in whatever order they are added.

Each value is split into a whole number and a multiple of 2^-28. Both add without rounding, for up
to 2^25 lives and a sum below 2^53, so chunks can be cut and merged in any way. The cost is an
error of at most 2^-29 in a mean.

A total is shaped (2, years, designs): the whole numbers, and then the multiples.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from optimizer.arrays import Floats
from optimizer.compiled import inlined, shared, step
from optimizer.economics.charges import charged
from optimizer.lanes import WIDTH, load, repeated, summed, where
from optimizer.layout import Laid, read

_STEPS = 2.0**28
_LANE_NUMBERS = np.arange(WIDTH, dtype=float)


@shared
def _split(value: Any) -> tuple[Any, Any]:
    whole = np.rint(value)
    return whole, np.rint((value - whole) * _STEPS)


def constant_total(line: Floats, lives: int) -> Floats:
    """Of a line that is the same in every life, shaped (years, 1, designs)."""
    return lives * np.array(_split(line[:, 0]))


@step
def add_up(design: int, line: Laid, lives: int, total: Floats) -> None:
    """Fill in one design's total, over the first `lives` of the line."""
    _add_up(read, line, design, lives, total)


@step
def add_up_charge(design: int, operands: Any, lives: int, total: Floats) -> None:
    """The same for a `Charge`, which is never written out."""
    _add_up(charged, operands, design, lives, total)


@inlined
def _add_up(value_of: Any, line: Any, design: int, lives: int, total: Floats) -> None:
    for year in range(total.shape[1]):
        wholes = steps = repeated(0)
        for first in range(0, lives, WIDTH):
            value = value_of(line, (design, year, first))
            if lives - first < WIDTH:
                value = where(load(_LANE_NUMBERS, (0,), WIDTH) < lives - first, value, 0)
            whole, fraction = _split(value)
            wholes, steps = wholes + whole, steps + fraction
        total[0, year, design], total[1, year, design] = summed(wholes), summed(steps)


def means(totals: Mapping[str, Floats], lives: int) -> dict[str, Floats]:
    """The mean of each line, shaped (years, designs)."""
    return {name: (whole + steps / _STEPS) / lives for name, (whole, steps) in totals.items()}
