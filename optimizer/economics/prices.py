"""Each year's prices: the first year's, their trend, and their swings about it."""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.config.schema.money import PricePaths
from optimizer.config.schema.study import Config
from optimizer.fishery.lives import Lives
from optimizer.streams import given_years, lognormal_years
from optimizer.timeline import compounded


@dataclass(frozen=True)
class Prices:
    """On the axes (years, lives, 1). An index multiplies a price of year 1."""

    fish_usd_per_t: Floats
    #: The trend in fuel, and the same with diesel's swings.
    fuel_index: Floats
    diesel_index: Floats
    #: The trend in every other cost.
    cost_index: Floats


def yearly_prices(lives: Lives, config: Config) -> Prices:
    """Year `t` has year 1's price × (1 + escalation)^(t − 1) × its swing, which has mean 1.

    A swing's logarithm is a first-order autoregression. Coloma (2007) holds every price fixed.
    """
    rise, years = config.escalation, lives.years
    fish_swing, diesel_swing = swings(lives, config.price_paths)
    fuel_index = compounded(rise.fuel, years)
    fish = landed_price_usd_per_t(config) * compounded(rise.fish, years) * fish_swing
    return Prices(fish, fuel_index, fuel_index * diesel_swing, compounded(rise.other_costs, years))


def landed_price_usd_per_t(config: Config) -> Value:
    """The fish price of year 1, $/t, with the premium if the vessel chills its catch."""
    market = config.market
    premium = market.chilled_premium_usd_per_t if config.vessel.refrigerated else 0.0
    return market.fish_usd_per_t + premium


def swings(lives: Lives, paths: PricePaths) -> tuple[Value, Value]:
    """Each year's prices of fish and of diesel, as fractions of their trends."""
    fish: Value = 1.0
    diesel: Value = 1.0
    if paths.fish_history:
        fish = given_years(paths.fish_history, lives.years)
    elif paths.fish_cv:
        fish = lognormal_years(lives.fish_shock, paths.fish_cv, paths.persistence)
    if paths.diesel_history:
        diesel = given_years(paths.diesel_history, lives.years)
    elif paths.diesel_cv:
        own = paths.persistence if paths.diesel_persistence is None else paths.diesel_persistence
        shared = _shock_correlations(paths.correlation, paths.persistence, own, lives.years)
        shock = shared * lives.fish_shock + np.sqrt(1 - shared**2) * lives.diesel_shock
        diesel = lognormal_years(shock, paths.diesel_cv, own)
    return fish, diesel


def _shock_correlations(correlation: float, first: float, second: float, years: int) -> Floats:
    """How alike each year's shocks must be, for two series to keep the stated correlation.

    Series of unequal persistence drift apart, so their later shocks must be more alike than they:
    by (1 − a·b) / √((1 − a²)(1 − b²)) for persistences a and b under 1, up to a correlation of 1.
    """
    shared = np.full((years, 1, 1), correlation)
    if first != second:
        shared[1:] *= (1 - first * second) / np.sqrt((1 - first**2) * (1 - second**2))
    return np.clip(shared, -1, 1)
