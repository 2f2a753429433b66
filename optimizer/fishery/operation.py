"""How a study's vessels are worked: its settings and simulations, as the trip model takes them."""

from typing import TypeVar

import numpy as np

from optimizer.arrays import Bools, Floats, Value
from optimizer.config.schema.fishing import Operations
from optimizer.config.schema.study import Config
from optimizer.fishery.lives import Lives
from optimizer.fishery.seasons import days_laid_up, season_factors
from optimizer.fishery.trips import Days, Fleet, Rules
from optimizer.streams import lognormal_years

Speed = TypeVar("Speed", float, Floats)


def return_hours_per_mile(speed_kn: Speed, operations: Operations) -> Speed:
    """Hours to a ground and back, for each mile of its distance."""
    return 2 / (operations.miles_per_knot * speed_kn)


def fleet_of(hold_t: Floats, speed_kn: Floats, scale: Value, config: Config) -> Fleet:
    """`scale` is each vessel's daily catch as a multiple of the catch table's."""
    hours_per_mile = return_hours_per_mile(speed_kn, config.operations)
    return Fleet(hold_t, hours_per_mile, np.ones((1, len(hold_t))) * scale)


def days_of(lives: Lives, config: Config, months: Bools | None = None) -> Days:
    """`months`, shaped (years, moons), keeps the fishing to some of the open dark moons."""
    fishery, year_cv = config.fishery, config.conventions.year_cv
    good_years = lognormal_years(lives.year_shock, year_cv, fishery.year_persistence)
    laid_up = days_laid_up(config, lives.years)
    return Days(
        np.ascontiguousarray(lives.day_class),
        lives.class_catch_t,
        lives.class_in_port,
        np.ascontiguousarray(lives.distance_mi),
        abundance=np.ascontiguousarray(good_years * fishery.catch_level * season_factors(fishery)),
        laid_up=laid_up if months is None else np.where(months, laid_up, fishery.days_per_moon),
    )


def rules_of(config: Config) -> Rules:
    conventions, work = config.conventions, config.operations
    return Rules(
        day_by_day=conventions.trips == "day_by_day",
        trip_days=float(config.trip_days),
        steaming_costs_catch=conventions.steaming_costs_catch,
        # The recorded fleet's steaming, as the same share of a trip of this vessel's length.
        reference_h_per_mi=return_hours_per_mile(config.fishery.reference_speed_kn, work)
        * (config.trip_days / work.trip_days),
    )
