"""Yearly arrays. Their axes are (years, lives, designs), any of which may have length 1."""

import numpy as np

from optimizer.arrays import Floats, Ints, Value


def year_numbers(years: int) -> Ints:
    """1, 2, ... `years`, down the first axis."""
    return np.arange(1, years + 1).reshape(-1, 1, 1)


def compounded(rate: Value, periods: int) -> Floats:
    """1, 1 + rate, (1 + rate)², ... down the first axis.

    By repeated products: `**` can round differently from one shape of array to another.
    """
    return np.cumprod(np.where(year_numbers(periods) > 1, 1 + rate, 1.0), axis=0, dtype=float)
