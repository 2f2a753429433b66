"""The price of the boat and a year's accounts, in sucres (González Toala 1985, chapter 7)."""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Value
from optimizer.concepts.appraisal import Budget
from optimizer.concepts.ferrocement.boat import Boat
from optimizer.concepts.ferrocement.hold import heat_balance
from optimizer.concepts.ferrocement.scale import scale_of
from optimizer.concepts.ferrocement.settings import PUBLISHED, PUBLISHED_ENGINE_HP, Settings
from optimizer.concepts.ferrocement.sizing import trip_fuel_kg

_PUBLISHED_ICE_KG = 980.0


@dataclass(frozen=True)
class Accounts:
    """Each amount is one number, or one a draw."""

    prices: dict[str, Value]
    #: Those that are paid, so without the depreciation.
    costs: dict[str, Value]
    depreciation: Value
    revenue: Value

    @property
    def investment(self) -> Value:
        return sum(self.prices.values())

    @property
    def budget(self) -> Budget:
        return Budget(self.investment, self.revenue - sum(self.costs.values()))

    @property
    def profit(self) -> Value:
        return self.budget.margin - self.depreciation

    @property
    def simple_return(self) -> Value:
        return self.profit / self.investment

    @property
    def simple_return_published(self) -> Value:
        """González Toala's total of costs leaves out the fishers' wages."""
        return (self.profit + self.costs["fishers"]) / self.investment


def accounts(settings: Settings, boat: Boat) -> Accounts:
    prices, rates, scale = settings.prices, settings.costs, boat.scale
    hull, gear = prices.bare_hull * scale.structure, prices.fishing_gear
    by_power = (prices.engine + prices.propulsion + prices.installation) * scale.engine
    machinery = by_power + prices.auxiliaries + prices.rig * scale.length

    trips, asked = settings.fishing.trips, settings.requirements
    fuel = trips * trip_fuel_kg(settings, boat.engine_hp) * rates.fuel_per_kg
    costs: dict[str, Value] = {
        "skipper": trips * asked.trip_days * rates.skipper_per_day,
        "fishers": trips * asked.trip_days * rates.fisher_per_day * (asked.crew - 1),
        "fuel": fuel,
        "lubricant": fuel * rates.lubricant_share,
        "ice": trips * _ice_bought_kg(boat) * rates.ice_per_kg,
        "insurance": (hull + machinery) * rates.insurance_rate,
        "docking": hull * rates.docking_rate,
        "hull_upkeep": hull * rates.hull_upkeep_rate,
        "machinery_upkeep": machinery * rates.machinery_upkeep_rate,
        "gear_upkeep": gear * rates.gear_upkeep_rate,
    }
    return Accounts(
        {"bare_hull": hull, "machinery": machinery, "fishing_gear": gear},
        costs,
        depreciation=(hull + machinery) * rates.depreciation_rate,
        revenue=trips * _trip_revenue(settings, 1000 * boat.hold.measured_fish_t),
    )


def _ice_bought_kg(boat: Boat) -> float:
    """Like the prices, González Toala's own figure in proportion."""
    published = heat_balance(PUBLISHED, scale_of(PUBLISHED, PUBLISHED_ENGINE_HP))
    return _PUBLISHED_ICE_KG * boat.hold.ice_t / published.ice_t


def _trip_revenue(settings: Settings, capacity_kg: float) -> Value:
    """A hold that is too small is filled with the best fish first."""
    fishing = settings.fishing
    prime_kg = np.minimum(fishing.prime_kg, capacity_kg)
    second_kg = np.minimum(fishing.second_kg, capacity_kg - prime_kg)
    return prime_kg * fishing.prime_per_kg + second_kg * fishing.second_per_kg
