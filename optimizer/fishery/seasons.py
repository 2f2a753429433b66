"""The calendar: dry-dock years, closed months and the season."""

import numpy as np

from optimizer.arrays import Bools, Floats, Ints
from optimizer.config.schema.fishing import Fishery, Operations
from optimizer.config.schema.study import Config


def recurring_years(first_year: int, every_years: int, years: int) -> Bools:
    """Whether something falls due in each year from 1."""
    since_first = np.arange(1, years + 1) - first_year
    return (since_first >= 0) & (since_first % every_years == 0)


def drydock_years(operations: Operations, years: int) -> Bools:
    return recurring_years(operations.drydock_first_year, operations.drydock_every_years, years)


def days_laid_up(config: Config, years: int) -> Ints:
    """Days spent in port at the start of each dark moon, shaped (years, moons)."""
    fishery = config.fishery
    days = fishery.days_per_moon
    lost = config.conventions.drydock_days_lost * drydock_years(config.operations, years)
    laid_up = np.clip(lost[:, None] - days * np.arange(fishery.moons_per_year), 0, days)
    laid_up[:, [month - 1 for month in fishery.closed_months]] = days
    return laid_up


def season_factors(fishery: Fishery) -> Floats:
    """The multiplier of the daily catch in each dark moon."""
    return np.array(fishery.season or [1.0] * fishery.moons_per_year)
