"""How many holds a year a vessel lands, against its daily catch. The trip model is run to say.

Twice the hold and twice the daily catch land twice as much. So one curve serves all sizes: holds
landed a year, against the daily catch for each tonne of hold.
"""

from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Self

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.conventions import Conventions
from optimizer.config.schema.fishing import Fishery, Operations
from optimizer.config.schema.study import Config, Simulation
from optimizer.config.schema.vessel import Vessel
from optimizer.config.section import defaults
from optimizer.fishery.lives import Lives, draw_lives, usual_year_cv
from optimizer.fishery.operation import days_of, fleet_of, rules_of
from optimizer.fishery.records import Records
from optimizer.fishery.seasons import season_factors
from optimizer.fishery.trips import fish_lives

#: The curve has simulations of its own, so that it depends on no study's seed, count or horizon.
_SIMULATION = Simulation.model_construct(lives=512, seed=0, years=15)
#: The holds tried, in mean days of catch: from one that never fills to one that any catch fills.
_HOLD_DAYS = np.geomspace(64, 1 / 64, 32)
#: Beyond the largest of them landings are proportional to catch, and are carried on this far.
_LINEAR_REACH = 50.0
#: The settings of the fishery that describe it as it is today. The rest act on top of the fit.
_TODAY = (
    *("moons_per_year", "days_per_moon", "season", "closed_months"),
    *("year_persistence", "reference_speed_kn"),
)


@dataclass(frozen=True)
class Conditions:
    """All that decides what a daily catch lands, but for the hold and the speed. A cache's key."""

    fishery: Fishery
    operations: Operations
    conventions: Conventions
    vessel: Vessel
    tables: tuple[bytes, ...]
    records: Records = field(compare=False)

    @classmethod
    def of(cls, config: Config, records: Records) -> Self:
        """The study's, with no catch level, stock or quota, and an uncertain year_cv central."""
        today = {name: config.fishery.value(name) for name in _TODAY}
        fishery = defaults(Fishery).with_values(today)
        rules = {"catch_basis": "scaled", "year_cv": usual_year_cv(config)}
        classes, zones = records.classes, records.zones
        tables = (classes.catch_t, classes.in_port, classes.days, zones.sets, zones.distance_mi)
        return cls(
            fishery,
            config.operations,
            config.conventions.with_values(rules),
            config.vessel,
            tuple(column.tobytes() for column in tables),
            replace(records, sample_path=None),
        )

    @property
    def config(self) -> Config:
        return Config.model_construct(
            simulation=_SIMULATION,
            fishery=self.fishery,
            operations=self.operations,
            conventions=self.conventions,
            vessel=self.vessel,
        )


def undrawn(config: Config, lives: Lives) -> Config:
    """With a drawn `year_cv` back at its central value. It bends the curve too little to follow."""
    if not np.ndim(config.conventions.year_cv):
        return config
    return config.with_values({"conventions.year_cv": lives.usual_year_cv})


@dataclass(frozen=True)
class HoldYield:
    """Both columns rise. A scale is a daily catch as a multiple of the catch table's."""

    log_scale_per_t: Floats
    log_holds: Floats

    @property
    def most_holds(self) -> float:
        """Holds a year when every day with any catch fills the hold."""
        return float(np.exp(self.log_holds[-1]))

    def landed_t(self, hold_t: float, scale: float) -> float:
        log_holds = np.interp(np.log(scale / hold_t), self.log_scale_per_t, self.log_holds)
        return float(hold_t * np.exp(log_holds))

    def scale(self, hold_t: Floats | float, landed_t: Floats | float) -> Floats:
        """The daily catch that lands so much in a year, or else as much as the hold can."""
        log_holds = np.log(landed_t / hold_t)
        return hold_t * np.exp(np.interp(log_holds, self.log_holds, self.log_scale_per_t))


@lru_cache(maxsize=2048)
def hold_yield(conditions: Conditions, speed_kn: float) -> HoldYield:
    """The curve of the median simulation, taken as the geometric mean of their mean years."""
    config, lives = conditions.config, _lives(conditions)
    day_t = conditions.records.mean_day_t * season_factors(conditions.fishery).mean()
    hold_t = _HOLD_DAYS * (day_t or 1.0)
    fleet = fleet_of(hold_t, np.full_like(hold_t, speed_kn), 1.0, config)
    landed_t, *_ = fish_lives(fleet, days_of(lives, config), rules_of(config))
    log_holds = np.log(np.maximum(landed_t.mean(axis=0) / hold_t, 1e-12)).mean(axis=0)
    rising = np.append(True, log_holds[1:] > np.maximum.accumulate(log_holds)[:-1] + 1e-9)
    columns = (-np.log(hold_t[rising]), log_holds[rising])
    return HoldYield(*(np.append(column[0] - _LINEAR_REACH, column) for column in columns))


@lru_cache(maxsize=2)
def _lives(conditions: Conditions) -> Lives:
    """In pairs, one with the other's good years as lean ones, which steadies their mean."""
    lives = draw_lives(conditions.records, conditions.config, range(_SIMULATION.lives))
    half = lives.year_shock[:, : len(lives) // 2]
    return replace(lives, year_shock=np.concatenate([half, -half], axis=1))
