"""Each year's prices: the first year's, their trend, and their swings about it."""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.study import Config
from optimizer.economics.timeline import compounded
from optimizer.fishery.lives import Lives
from optimizer.streams import lognormal_years


@dataclass(frozen=True)
class Prices:
    """On the axes (years, lives, 1). `cost_index` is 1 in year 1, and scales all other costs."""

    fish_usd_per_t: Floats
    diesel_usd_per_gal: Floats
    gasoline_usd_per_gal: Floats
    cost_index: Floats


def yearly_prices(lives: Lives, config: Config) -> Prices:
    market, rise, paths, years = config.market, config.escalation, config.price_paths, lives.years
    fuel_index = compounded(rise.fuel, years)
    fish = market.fish_usd_per_t * compounded(rise.fish, years)
    diesel = market.diesel_usd_per_gal * fuel_index
    if paths.fish_cv or paths.diesel_cv:
        own_share = np.sqrt(1 - paths.correlation**2)
        diesel_shock = paths.correlation * lives.fish_shock + own_share * lives.diesel_shock
        fish = fish * lognormal_years(lives.fish_shock, paths.fish_cv, paths.persistence)
        diesel = diesel * lognormal_years(diesel_shock, paths.diesel_cv, paths.persistence)
    gasoline = market.gasoline_usd_per_gal * fuel_index
    return Prices(fish, diesel, gasoline, compounded(rise.other_costs, years))
