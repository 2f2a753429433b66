"""From the stock's level, which is a ratio of landings, to the daily catch that lands it.

A hold clips the good days, so twice the fish in the water lands less than twice as much. A level
of mean 1 that multiplied the daily catch would lose landings, and most for the smallest holds. So
the level is passed through the inverse of the hold's own curve, `hold_yield`.
"""

from functools import lru_cache, partial

import numpy as np

from optimizer.arrays import Floats
from optimizer.compiled import inlined, step
from optimizer.config.schema.study import Config
from optimizer.fishery.hold_yield import Conditions, hold_yield, undrawn
from optimizer.fishery.lives import Lives
from optimizer.fishery.stock import ceiling_lifts
from optimizer.fishery.trips import Fleet
from optimizer.lanes import WIDTH, Lanes, converted, looked_up, where
from optimizer.layout import Laid, Span, read, worked, write

#: Landings as a fraction of the ceiling, at which the hold is filled on every day with a catch.
_FULLNESS = np.linspace(0, 1, 1_025)


def scale_at_level(fleet: Fleet, level: Floats, lives: Lives, config: Config) -> Floats:
    """The catch scale at which each design expects `level` times today's landings.

    Shaped (years, lives, designs). No design can land more than its ceiling.
    """
    fishery = config.fishery
    if config.conventions.trips == "by_tonnage":  # The hold then clips nothing.
        return level * fleet.catch_scale
    scale_per_t = _scales_per_t(Conditions.of(undrawn(config, lives), lives.records))
    # The catch level is part of the abundance, so it is multiplied in and divided out again.
    unit = fleet.hold_t / np.maximum(fishery.catch_level, 1e-9)
    fullness = np.interp(np.fmax(fleet.catch_scale / unit, 0), scale_per_t, _FULLNESS)
    lifts = ceiling_lifts(fishery.stock, lives.years)
    invert = partial(_invert, lifts, scale_per_t)
    return worked(invert, (level, fullness, unit, fleet.catch_scale), [lives.years])[0]


@lru_cache(maxsize=64)
def _scales_per_t(conditions: Conditions) -> Floats:
    """The catch scale, for each tonne of hold, that lands each `_FULLNESS`."""
    curve = hold_yield(conditions, conditions.fishery.reference_speed_kn)
    return np.append(0.0, curve.scale(1.0, _FULLNESS[1:] * curve.most_holds))


@step
def _invert(
    lifts: Floats,
    scale_per_t: Floats,
    designs: Span,
    level: Laid,
    fullness: Laid,
    unit: Laid,
    today: Laid,
    scale: Laid,
) -> None:
    _, years, lives = scale.shape
    for design in range(*designs):
        for year in range(years):
            for first in range(0, lives, WIDTH):
                at = design, year, first
                ratio = read(level, at) * _along(lifts[year], read(fullness, at))
                needed = read(unit, at) * _along(scale_per_t, ratio * read(fullness, at))
                write(scale, at, where(ratio == 1, read(today, at), needed))


@inlined
def _along(curve: Floats, share: Lanes) -> Lanes:
    """A curve tabled at even steps from 0 to 1. A share beyond either end is held there."""
    last = len(curve) - 1
    place = last * where(share > 0, where(share < 1, share, 1), 0)
    row = np.floor(where(place < last, place, last - 1))
    rows = converted(row, np.int32)
    below = looked_up(curve, rows)
    return below + (place - row) * (looked_up(curve[1:], rows) - below)
