"""From the stock's level, which is a ratio of landings, to the daily catch that lands it.

A hold clips the good days, so twice the fish in the water lands less than twice as much. A level
of mean 1 that multiplied the daily catch would lose landings, and most for the smallest holds. So
the level is passed through the inverse of the hold's own response.

Expected landings, counted in holds, depend on a design only through its *intensity*: its multiple
of the tabled catch, for each tonne of hold. One curve therefore serves all designs.
"""

from functools import lru_cache

import numpy as np

from optimizer.arrays import Floats
from optimizer.compiled import inlined, kernel
from optimizer.config.schema.fishing import Fishery
from optimizer.fishery.lives import Lives
from optimizer.fishery.seasons import season_factors
from optimizer.fishery.stock import ceiling_lifts
from optimizer.fishery.trips import Days, Fleet, Rules, fish_lives
from optimizer.streams import uniforms

#: The curve is measured with the trip model on this many years, at this many intensities.
_PROBE_YEARS, _PROBES = 400, 128
#: Landings as a fraction of the ceiling, at which the hold is filled on every day with a catch.
_FULLNESS = np.linspace(0, 1, 1_025)


def scale_at_level(
    fleet: Fleet, level: Floats, lives: Lives, fishery: Fishery, rules: Rules
) -> Floats:
    """The catch scale at which each design expects `level` times today's landings.

    Shaped (years, lives, designs). No design can land more than its ceiling.
    """
    if not rules.day_by_day or not lives.class_catch_t[lives.class_days > 0].any():
        return level * fleet.catch_scale
    closed = np.array(fishery.closed_months, int) - 1
    season = tuple(np.delete(season_factors(fishery), closed).tolist())
    if not any(season):
        return level * fleet.catch_scale
    table = np.stack([lives.class_catch_t, lives.class_in_port, lives.class_days]).tobytes()
    flat = rules._replace(steaming_costs_catch=False)
    intensity = _intensities(table, season, fishery.days_per_moon, flat)
    # The catch level is part of the abundance, and so it is divided out again.
    unit = np.ones_like(fleet.catch_scale) * fleet.hold_t / np.maximum(fishery.catch_level, 1e-9)
    fullness = np.interp(np.nan_to_num(fleet.catch_scale / unit), intensity, _FULLNESS)
    lifts = ceiling_lifts(fishery.stock, lives.years)
    scale = np.empty((lives.years, *fullness.shape))
    _invert(level, lifts, fullness, intensity, unit, fleet.catch_scale, scale)
    return scale


@lru_cache(maxsize=64)
def _intensities(table: bytes, season: tuple[float, ...], moon_days: int, rules: Rules) -> Floats:
    """The intensity that lands each `_FULLNESS`, on days that are the same in every study."""
    catch_t, in_port, weights = np.frombuffer(table).reshape(3, -1)
    shape = (1, _PROBE_YEARS, len(season), moon_days)
    draws = uniforms(0, "hold response", range(_PROBE_YEARS), len(season) * moon_days)
    day_class = np.searchsorted(np.cumsum(weights)[:-1], draws * weights.sum(), "right")
    days = Days(
        day_class.astype(np.uint16).reshape(shape),
        catch_t.copy(),
        in_port > 0,
        distance_mi=np.zeros(shape[:3]),
        abundance=np.ones(shape[:3]) * season,
        laid_up=np.zeros((1, len(season)), np.int64),
    )
    # From where no trip can fill the hold to where the poorest catch does.
    caught_t = np.outer(catch_t[weights > 0], season)
    least, most = 1 / (rules.trip_days * caught_t.max()), 1.01 / caught_t[caught_t > 0].min()
    probes, ones = np.geomspace(least, most, _PROBES), np.ones(_PROBES)
    totals, _ = fish_lives(Fleet(ones, ones, np.tile(probes, (_PROBE_YEARS, 1))), days, rules)
    holds = np.maximum.accumulate(totals[0, 0].sum(axis=0))
    return np.interp(_FULLNESS * holds[-1], [0, *holds], [0, *probes])


@kernel
def _invert(
    level: Floats,
    lifts: Floats,
    fullness: Floats,
    intensity: Floats,
    unit: Floats,
    today: Floats,
    scale: Floats,
) -> None:
    years, lives, designs = scale.shape
    for year in range(years):
        for life in range(lives):
            for design in range(designs):
                full = fullness[life, design]
                ratio = level[year, life, 0] * _read(lifts[year], full)
                needed = unit[life, design] * _read(intensity, min(ratio * full, 1.0))
                scale[year, life, design] = today[life, design] if ratio == 1 else needed


@inlined
def _read(curve: Floats, share: float) -> float:
    """A curve tabled at even steps from 0 to 1."""
    place = share * (len(curve) - 1)
    row = min(int(place), len(curve) - 2)
    return float(curve[row] + (place - row) * (curve[row + 1] - curve[row]))
