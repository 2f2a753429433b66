"""The stock's level: each year's expected landings as a fraction of today's."""

import math
from functools import lru_cache
from statistics import NormalDist

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.stock import Stock
from optimizer.fishery.lives import Causes, Lives
from optimizer.streams import given_years
from optimizer.timeline import compounded


def stock_level(lives: Lives | Causes, stock: Stock) -> Floats:
    """The level in each year of each simulation, shaped (years, lives, 1). Today's is 1.

    If the trend is uncertain, pass the settings with their draws (`with_draws`).
    """
    level = np.ones((lives.years, len(lives), 1))
    if stock.wanders:
        level *= random_walk(lives.stock_shock, stock.step_sd, stock.persistence)
    elif stock.history:
        level *= given_years(stock.history, lives.years)
    return level * compounded(stock.trend, lives.years)


def random_walk(shocks: Floats, step_sd: float, persistence: float) -> Floats:
    """Yearly factors of mean 1, years first, from standard normal `shocks`. No unit.

    Their logarithm is 0 in year 0 and follows `x' = persistence · x + step_sd · z`, less half its
    variance so far. Valid for a persistence of 0 to 1. docs/model/risk.md has the fit.
    """
    logarithm = step_sd * shocks
    for year in range(1, len(shocks)):
        logarithm[year] += persistence * logarithm[year - 1]
    variance = log_variances(step_sd, persistence, len(shocks))
    return np.exp(logarithm - variance.reshape(-1, 1, 1) / 2)


def log_variances(step_sd: float, persistence: float, years: int) -> Floats:
    """The variance of that logarithm in years 1, 2 and so on."""
    return step_sd**2 * np.cumsum([persistence ** (2 * lag) for lag in range(years)])


def ceiling_lifts(stock: Stock, years: int) -> Floats:
    """Factors on the level that give back what a design's ceiling cuts off the greatest booms.

    A row a year. Along it, today's landings go in even steps from none to all of the ceiling.
    """
    if not stock.wanders:
        return np.ones((years, 2))
    return np.stack([*map(_lifts, log_variances(stock.step_sd, stock.persistence, years))])


@lru_cache(maxsize=1_024)
def _lifts(variance: float) -> Floats:
    """The `k` for which `min(k · level, ceiling)` has mean 1, in today's landings.

    With `cut = ceiling / k`, the lognormal's limited mean `m = E[min(level, cut)]` has a closed
    form. Then `k = 1 / m` and `1 / ceiling = m / cut`, so no root is sought.
    """
    sd, below = math.sqrt(variance), np.vectorize(NormalDist().cdf)
    scores = np.linspace(sd + 6, -4, 400)
    cut = np.exp(sd * scores - variance / 2)
    kept = below(scores - sd) + cut * below(-scores)
    return np.exp(np.interp(np.linspace(0, 1, 257), kept / cut, -np.log(kept + 1e-300)))
