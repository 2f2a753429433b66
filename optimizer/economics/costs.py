"""Working out the declared cost lines, on the axes (years, lives, designs)."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.config.schema.study import Config
from optimizer.economics import fuel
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
    revenue_usd: Floats
    #: The price of the vessel, with no licence or interest.
    vessel_usd: Floats
    config: Config
    #: Of the vessel, in years, as year 1 starts.
    age: int = 0
    year: float = 1.0

    def __getitem__(self, driver: Driver) -> Value:
        return getattr(self, driver)

    @property
    def landed_t(self) -> Floats:
        return self.landings.landed_t

    @property
    def paid_t(self) -> Floats:
        """The tonnes on which the crew is paid."""
        on_own_catch = self.config.conventions.crew_shares_on == "own_catch"
        return self.landed_t if on_own_catch else self.landings.fleet_catch_t

    @cached_property
    def days_at_sea(self) -> Value:
        return fuel.days_at_sea(self.landings, self.config)

    @cached_property
    def diesel_gal(self) -> Floats:
        return fuel.diesel_gal(self.designs, self.landings, self.config)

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


def unit_cost_usd(term: Term, drivers: Drivers, prices: Prices) -> Floats | None:
    """What a unit of the term's driver costs in each year, $. None if its rate is zero."""
    config = drivers.config
    rate = term.rate(config, drivers.designs)
    if not isinstance(rate, np.ndarray) and not rate:
        return None
    factors = term.schedule(config).factors(config, len(prices.cost_index), drivers.age)
    return rate * (factors * getattr(prices, term.index) if term.index else factors)


def line_usd(line: Line, drivers: Drivers, prices: Prices) -> Floats:
    """Terms with one driver are gathered first, because the driver may be a large array."""
    by_driver: dict[Driver, list[Floats]] = defaultdict(list)
    for term in line.terms:
        if (unit_usd := unit_cost_usd(term, drivers, prices)) is not None:
            by_driver[term.driver].append(unit_usd)
    if not by_driver:
        return np.zeros((len(prices.cost_index), 1, 1))
    return total_usd([drivers[name] * total_usd(units) for name, units in by_driver.items()])


def operating_costs(drivers: Drivers, prices: Prices) -> dict[str, Floats]:
    """Every line, $ a year, by its column in `cash_flows.parquet`."""
    return {line.column: line_usd(line, drivers, prices) for line in cost_lines(drivers.config)}


def total_usd(lines: Sequence[Floats]) -> Floats:
    """Added from the last to the first, so that the small arrays meet before the large ones."""
    return reduce(np.add, reversed(lines))
