"""Working out the declared cost lines, on the axes (years, lives, designs)."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.config.schema.study import Config
from optimizer.economics import fuel
from optimizer.economics.charges import Charge
from optimizer.economics.lines import Driver, Line, Term, cost_lines
from optimizer.economics.prices import Prices
from optimizer.fishery.catch import Landings
from optimizer.vessel.investment import item_prices_usd
from optimizer.vessel.sizing import Designs

#: The items of the estimate that are kept up as machinery. But for the net, the rest go as hull.
_MACHINERY = ("engine", "skiff", "generator", "gearbox", "power_block")


@dataclass(frozen=True)
class Drivers:
    """The yearly quantities that costs are charged on. Each is worked out when first needed."""

    designs: Designs
    landings: Landings
    diesel_gal: Floats
    fish_usd_per_t: Floats
    #: The price of the vessel, with no licence or interest.
    vessel_usd: Floats
    config: Config
    #: Of the vessel, in years, as year 1 starts.
    age: int = 0
    year: float = 1.0

    def __getitem__(self, driver: Driver) -> Value:
        return getattr(self, driver)

    def unit_charge(self, driver: Driver) -> Charge:
        """What a rate of 1 on a driver comes to."""
        if driver == "revenue_usd":
            return Charge(per_t=self.fish_usd_per_t)
        quantity = self[driver]
        if quantity is self.landed_t:
            return Charge(per_t=1.0)
        return Charge(per_gal=1.0) if quantity is self.diesel_gal else Charge(fixed=quantity)

    def amount(self, charge: Charge) -> Floats:
        return charge.amount(self.landed_t, self.diesel_gal)

    @property
    def landed_t(self) -> Floats:
        return self.landings.landed_t

    @cached_property
    def revenue_usd(self) -> Floats:
        return self.amount(self.unit_charge("revenue_usd"))

    @property
    def paid_t(self) -> Floats:
        """The tonnes on which the crew is paid."""
        on_own_catch = self.config.conventions.crew_shares_on == "own_catch"
        return self.landed_t if on_own_catch else self.landings.fleet_catch_t

    @cached_property
    def days_at_sea(self) -> Value:
        return fuel.days_at_sea(self.landings, self.config)

    @cached_property
    def gasoline_gal(self) -> Value:
        return fuel.gasoline_gal(self.landings, self.config)

    @cached_property
    def head_days(self) -> Value:
        """Days of food for one person (Coloma 2007, section 3.5)."""
        config, fishery = self.config, self.config.fishery
        days = config.costs.provisioned_days_per_moon * fishery.moons_per_year * fishery.open_share
        return config.vessel.crew * days * self.landings.worked_share

    @cached_property
    def drums(self) -> Floats:
        """Whole drums of lubricant, by installed power: inferred, from all 21 printed designs."""
        costs, designs = self.config.costs, self.designs
        installed_hp = designs.engine_hp + costs.hp_per_kw * designs.generator_kw
        return np.ceil(installed_hp / costs.lubricant_hp_per_drum)

    @cached_property
    def _items_usd(self) -> dict[str, Value]:
        """Upkeep follows the price of new parts, not what a yard asks or a buyer would pay."""
        return item_prices_usd(self.designs, self.config)

    @cached_property
    def hull_usd(self) -> Value:
        """The new price of the hull, the plant and the outfit, $."""
        others = (*_MACHINERY, "net")
        return sum(usd for item, usd in self._items_usd.items() if item not in others)

    @cached_property
    def machinery_usd(self) -> Value:
        return sum(self._items_usd[item] for item in _MACHINERY)

    @property
    def net_usd(self) -> Value:
        return self._items_usd["net"]


def _unit_cost_usd(term: Term, drivers: Drivers, prices: Prices) -> Floats | None:
    """What a unit of the term's driver costs in each year, $. None if its rate is zero."""
    config = drivers.config
    rate = term.rate(config, drivers.designs)
    if not isinstance(rate, np.ndarray) and not rate:
        return None
    factors = term.schedule(config).factors(config, len(prices.cost_index), drivers.age)
    return rate * (factors * getattr(prices, term.index) if term.index else factors)


def line_charge(line: Line, drivers: Drivers, prices: Prices) -> Charge:
    charges = (
        drivers.unit_charge(term.driver).times(unit_usd)
        for term in line.terms
        if (unit_usd := _unit_cost_usd(term, drivers, prices)) is not None
    )
    return reduce(Charge.plus, charges, Charge())


def operating_costs(drivers: Drivers, prices: Prices) -> dict[str, Charge]:
    """Every line, $ a year, by its column in `cash_flows.parquet`."""
    return {line.column: line_charge(line, drivers, prices) for line in cost_lines(drivers.config)}
