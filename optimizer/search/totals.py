"""Sums over lives that come out the same to the last bit, in whatever order they are added.

Each value is split into a whole number and a multiple of 2^-28. Both add without rounding, for up
to 2^25 lives and a sum below 2^53, so chunks can be cut and merged in any way. The cost is an
error of at most 2^-29 in a mean.
"""

from collections.abc import Iterable, Mapping

import numpy as np

from optimizer.arrays import Floats
from optimizer.compiled import kernel

_STEPS = 2.0**28


def add_lines(totals: dict[str, Floats], lines: Mapping[str, Floats], lives: int) -> None:
    """Add lines on the axes (years, lives, designs) to totals on (2, years, designs)."""
    for name, line in lines.items():
        years, rows, designs = line.shape
        if name not in totals:
            totals[name] = np.zeros((2, years, designs))
        _add(np.ascontiguousarray(line), lives / rows, totals[name])


def means(parts: Iterable[Mapping[str, Floats]], lives: int) -> dict[str, Floats]:
    """The mean of each line, shaped (years, designs or 1), from the totals of all its parts."""
    merged: dict[str, Floats] = {}
    for totals in parts:
        merged = {name: total + merged.get(name, 0) for name, total in totals.items()}
    return {name: (whole + steps / _STEPS) / lives for name, (whole, steps) in merged.items()}


@kernel
def _add(line: Floats, times: float, total: Floats) -> None:
    years, rows, designs = line.shape
    for year in range(years):
        for row in range(rows):
            for design in range(designs):
                value = line[year, row, design]
                whole = np.rint(value)
                total[0, year, design] += times * whole
                total[1, year, design] += times * np.rint((value - whole) * _STEPS)
