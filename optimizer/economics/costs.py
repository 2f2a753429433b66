"""A seiner's yearly operating costs (Coloma 2007, section 3.5).

Terms that are the same in every life are gathered before they meet the large arrays.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.config.schema.money import Costs
from optimizer.config.schema.study import Config
from optimizer.economics.prices import Prices
from optimizer.fishery.catch import Landings, return_hours_per_mile
from optimizer.fishery.seasons import drydock_years
from optimizer.vessel.sizing import Designs


@dataclass(frozen=True)
class OperatingCosts:
    """On the axes (years, lives, designs)."""

    wages_usd: Floats
    fuel_usd: Floats
    provisions_usd: Floats
    lubricants_usd: Floats
    insurance_usd: Floats
    permit_usd: Floats
    drydock_usd: Floats

    @cached_property
    def opex_usd(self) -> Floats:
        standing = self.provisions_usd + self.lubricants_usd + self.permit_usd + self.drydock_usd
        return self.wages_usd + self.fuel_usd + (standing + self.insurance_usd)


def operating_costs(
    designs: Designs, landings: Landings, prices: Prices, investment_usd: Value, config: Config
) -> OperatingCosts:
    costs, index = config.costs, prices.cost_index
    on_own_catch = config.conventions.crew_shares_on == "own_catch"
    paid_on_t = landings.landed_t if on_own_catch else landings.fleet_catch_t
    shares_usd_per_t = costs.crew_shares_usd_per_t + costs.harbour_master_usd_per_t
    docked = drydock_years(config.operations, len(index)).reshape(-1, 1, 1)
    return OperatingCosts(
        wages_usd=paid_on_t * (shares_usd_per_t * index) + costs.fixed_wages_usd * index,
        fuel_usd=diesel_gal(designs, landings.ground_mi, config) * prices.diesel_usd_per_gal
        + gasoline_gal(config) * prices.gasoline_usd_per_gal,
        provisions_usd=provisions_usd(config) * index,
        lubricants_usd=lubricants_usd(designs, costs) * index,
        insurance_usd=costs.insurance_rate * investment_usd * index,
        permit_usd=permit_usd(designs.hold_t, costs) * index,
        drydock_usd=docked * costs.drydock_usd * index,
    )


def diesel_gal(designs: Designs, ground_mi: Floats, config: Config) -> Floats:
    """A year's diesel, given the one-way miles of all its trips.

    The engine searches for whatever hours steaming and sets leave. With `trips: by_tonnage`
    that remainder may be negative, as in the study.
    """
    work, open_share = config.operations, config.fishery.open_share
    days, sets = work.working_days * open_share, work.sets_per_year * open_share
    pursing_min = np.where(designs.pumps > 1, work.pursing_two_pumps_min, work.pursing_one_pump_min)
    sets_h = sets * (work.shooting_min + pursing_min + work.stowing_min) / 60
    sets_full_load_h = (sets / 60) * (
        work.shooting_min * work.shooting_load
        + pursing_min * work.pursing_load
        + work.stowing_min * work.stowing_load
    )
    return_h_per_mi = return_hours_per_mile(designs.speed_kn, work)
    steaming_h = (ground_mi + work.transit_mi * open_share) * return_h_per_mi
    searching_h = (days * work.engine_hours_per_day - sets_h) - steaming_h
    if config.conventions.trips == "day_by_day":
        np.maximum(searching_h, 0, out=searching_h)
    generator_gal = designs.generator_gal_h * days * work.generator_hours_per_day
    return (
        steaming_h * (work.steaming_load * designs.engine_gal_h)
        + searching_h * (work.searching_load * designs.engine_gal_h)
        + (sets_full_load_h * designs.engine_gal_h + generator_gal)
    )


def gasoline_gal(config: Config) -> float:
    """The skiff runs while the net is shot."""
    sets = config.operations.sets_per_year * config.fishery.open_share
    return config.machinery.skiff_gal_h * sets * config.operations.shooting_min / 60


def provisions_usd(config: Config) -> Value:
    costs, fishery = config.costs, config.fishery
    days = costs.provisioned_days_per_moon * fishery.moons_per_year * fishery.open_share
    return config.vessel.crew * days * costs.food_usd_per_head_day * (1 + costs.sundries_share)


def lubricants_usd(designs: Designs, costs: Costs) -> Floats:
    """Whole drums, by installed power. The rule is inferred, and matches all 21 printed designs."""
    installed_hp = designs.engine_hp + costs.hp_per_kw * designs.generator_kw
    return np.ceil(installed_hp / costs.lubricant_hp_per_drum) * costs.lubricant_usd_per_drum


def permit_usd(hold_t: Floats, costs: Costs) -> Floats:
    return np.array(costs.permit_usd)[np.searchsorted(costs.permit_hold_limits_t, hold_t)]
