"""A yearly amount, as the rates that make it.

Only the landings and the diesel are sure to differ by year, simulation and design all at once. So
rates on those two are kept apart from the rest, and a dozen lines can be added up while they are
still small arrays.
"""

from typing import Any, NamedTuple

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.compiled import inlined, step
from optimizer.lanes import WIDTH, Lanes
from optimizer.layout import Laid, Place, Span, read, worked, write


class Charge(NamedTuple):
    """Each part broadcasts to (years, lives, designs)."""

    per_t: Value = 0.0
    per_gal: Value = 0.0
    fixed: Value = 0.0

    def plus(self, other: "Charge") -> "Charge":
        return Charge(*(ours + theirs for ours, theirs in zip(self, other, strict=True)))

    def times(self, factor: Value) -> "Charge":
        return Charge(*(part if _absent(part) else part * factor for part in self))

    @property
    def is_fixed(self) -> bool:
        return _absent(self.per_t) and _absent(self.per_gal)

    def operands(self, landed_t: Floats, diesel_gal: Floats) -> tuple[Value, ...]:
        """For `charge`, which is spared reading an array that has no rate."""
        used_t = 0.0 if _absent(self.per_t) else landed_t
        return used_t, 0.0 if _absent(self.per_gal) else diesel_gal, *self

    def amount(self, landed_t: Floats, diesel_gal: Floats) -> Floats:
        years = len(landed_t)
        if self.is_fixed:
            return self.fixed + np.zeros((years, 1, 1))
        return worked(charge, self.operands(landed_t, diesel_gal), [years])[0]


def _absent(part: Value) -> bool:
    return isinstance(part, float) and not part


@inlined
def charged(operands: Any, at: Place) -> Lanes:
    landed_t, diesel_gal, per_t, per_gal, fixed = operands
    on_diesel = read(diesel_gal, at) * read(per_gal, at)
    return read(landed_t, at) * read(per_t, at) + (on_diesel + read(fixed, at))


@step
def charge(
    designs: Span,
    landed_t: Laid,
    diesel_gal: Laid,
    per_t: Laid,
    per_gal: Laid,
    fixed: Laid,
    amount: Laid,
) -> None:
    operands, (_, years, lives) = (landed_t, diesel_gal, per_t, per_gal, fixed), amount.shape
    for design in range(*designs):
        for year in range(years):
            for first in range(0, lives, WIDTH):
                write(amount, (design, year, first), charged(operands, (design, year, first)))
