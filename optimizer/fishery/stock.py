"""The stock's level: each year's expected landings as a fraction of today's."""

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.stock import Stock
from optimizer.fishery.lives import Lives


def stock_level(lives: Lives, stock: Stock) -> Floats:
    """The level in each year of each simulation, shaped (years, lives, 1). Today's is 1.

    If the trend is uncertain, pass the settings with their draws (`with_draws`).
    """
    level = np.ones((lives.years, len(lives), 1))
    if stock.wanders:
        level *= random_walk(lives.stock_shock, stock.step_sd, stock.persistence)
    elif stock.history:
        given = stock.history[: lives.years]
        level[: len(given)] = np.reshape(given, (-1, 1, 1))
    growth = np.ones_like(level)
    growth[1:] = 1 + stock.trend
    return level * np.cumprod(growth, axis=0)


def random_walk(shocks: Floats, step_sd: float, persistence: float) -> Floats:
    """Yearly factors of mean 1, years first, from standard normal `shocks`. No unit.

    Their logarithm is 0 in year 0 and follows `x' = persistence · x + step_sd · z`, less half its
    variance so far. Valid for a persistence of 0 to 1. See docs/risk.md for the fit to catches.
    """
    logarithm, departure, variance = np.empty_like(shocks), np.zeros_like(shocks[0]), 0.0
    for year, shock in enumerate(shocks):
        departure = persistence * departure + step_sd * shock
        variance = persistence**2 * variance + step_sd**2
        logarithm[year] = departure - variance / 2
    return np.exp(logarithm)
