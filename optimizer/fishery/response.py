"""From the stock's level, which is a ratio of landings, to the daily catch that lands it.

A hold clips the good days, so twice the fish in the water lands less than twice as much. A level
of mean 1 that multiplied the daily catch would lose landings, and most for the smallest holds. So
the level is passed through the inverse of the hold's own curve, `hold_yield`.
"""

from functools import lru_cache

import numpy as np

from optimizer.arrays import Floats
from optimizer.compiled import inlined, kernel
from optimizer.config.schema.study import Config
from optimizer.fishery.hold_yield import Conditions, hold_yield
from optimizer.fishery.lives import Lives
from optimizer.fishery.stock import ceiling_lifts
from optimizer.fishery.trips import Fleet

#: Landings as a fraction of the ceiling, at which the hold is filled on every day with a catch.
_FULLNESS = np.linspace(0, 1, 1_025)


def scale_at_level(fleet: Fleet, level: Floats, lives: Lives, config: Config) -> Floats:
    """The catch scale at which each design expects `level` times today's landings.

    Shaped (years, lives, designs). No design can land more than its ceiling.
    """
    fishery = config.fishery
    if config.conventions.trips == "by_tonnage":  # The hold then clips nothing.
        return level * fleet.catch_scale
    if np.ndim(
        config.conventions.year_cv
    ):  # It is drawn, but bends the curve too little to follow.
        config = config.with_values({"conventions.year_cv": lives.usual_year_cv})
    scale_per_t = _scales_per_t(Conditions.of(config, lives.records))
    # The catch level is part of the abundance, so it is multiplied in and divided out again.
    unit = np.ones_like(fleet.catch_scale) * fleet.hold_t / np.maximum(fishery.catch_level, 1e-9)
    fullness = np.interp(np.fmax(fleet.catch_scale / unit, 0), scale_per_t, _FULLNESS)
    lifts = ceiling_lifts(fishery.stock, lives.years)
    scale = np.empty((lives.years, *fullness.shape))
    _invert(level, lifts, fullness, scale_per_t, unit, fleet.catch_scale, scale)
    return scale


@lru_cache(maxsize=64)
def _scales_per_t(conditions: Conditions) -> Floats:
    """The catch scale, for each tonne of hold, that lands each `_FULLNESS`."""
    curve = hold_yield(conditions, conditions.fishery.reference_speed_kn)
    return np.append(0.0, curve.scale(1.0, _FULLNESS[1:] * curve.most_holds))


@kernel
def _invert(
    level: Floats,
    lifts: Floats,
    fullness: Floats,
    scale_per_t: Floats,
    unit: Floats,
    today: Floats,
    scale: Floats,
) -> None:
    years, lives, designs = scale.shape
    for year in range(years):
        lift = lifts[year]
        for life in range(lives):
            given, out = level[year, life, 0], scale[year, life]
            for design in range(designs):
                ratio = given * _read(lift, fullness[life, design])
                wanted = min(ratio * fullness[life, design], 1.0)
                needed = unit[life, design] * _read(scale_per_t, wanted)
                out[design] = today[life, design] if ratio == 1 else needed


@inlined
def _read(curve: Floats, share: float) -> float:
    """A curve tabled at even steps from 0 to 1. An unsigned row spares the check for a negative."""
    place = share * (len(curve) - 1)
    row = min(int(place), len(curve) - 2)
    below, above = curve[np.uint64(row)], curve[np.uint64(row + 1)]
    return float(below + (place - row) * (above - below))
