"""The model from end to end: designs and lives in, money out. Every result comes through here."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.study import Config
from optimizer.economics.costs import Drivers, operating_costs, total_usd
from optimizer.economics.financing import (
    Financing,
    lowest_debt_cover,
    owners_cash_flow,
    reserve_usd,
)
from optimizer.economics.prices import Prices, yearly_prices
from optimizer.economics.returns import npv_and_payback, return_on_equity
from optimizer.economics.uncertainty import with_draws
from optimizer.fishery.catch import Landings, fish
from optimizer.fishery.lives import Lives
from optimizer.vessel.investment import Outlay, outlay
from optimizer.vessel.sizing import Designs


@dataclass(frozen=True)
class Outcome:
    """Yearly lines on the axes (years, lives, designs); returns on (lives, designs)."""

    landings: Landings
    prices: Prices
    outlay: Outlay
    drivers: Drivers
    revenue_usd: Floats
    #: Each declared line, by its column in `cash_flows.parquet`.
    costs: dict[str, Floats]
    opex_usd: Floats
    margin_usd: Floats
    financing: Financing
    npv_usd: Floats
    payback_years: Floats

    @cached_property
    def irr(self) -> Floats:
        return return_on_equity(self.financing.cash_flow_usd)

    @cached_property
    def min_dscr(self) -> Floats:
        return lowest_debt_cover(self.margin_usd, self.financing)

    @cached_property
    def reserve_usd(self) -> Floats:
        return reserve_usd(self.financing.cash_flow_usd)

    @cached_property
    def mean_landed_t(self) -> Floats:
        return np.asarray(sum(self.landings.landed_t)) / len(self.landings.landed_t)

    def lines(self) -> dict[str, Floats]:
        """Every yearly line, by its column in `cash_flows.parquet`."""
        return {
            "landed_t": self.landings.landed_t,
            "trips": self.landings.trips,
            "days_at_sea": self.drivers.days_at_sea * np.ones((len(self.revenue_usd), 1, 1)),
            "diesel_gal": self.drivers.diesel_gal,
            "revenue_usd": self.revenue_usd,
            "opex_usd": self.opex_usd,
            **self.costs,
            **vars(self.financing),
        }


def evaluate(
    designs: Designs, lives: Lives, config: Config, landings: Landings | None = None, age: int = 0
) -> Outcome:
    """Work out feasible designs on the given lives.

    `landings` spare the fishing: `stages.Draws.outcome` knows when earlier ones still hold.
    `age` is the vessel's, in years, as year 1 starts.
    """
    config = with_draws(config, lives.quantiles)
    landings = landings or fish(designs, lives, config)
    prices = yearly_prices(lives, config)
    spent = outlay(designs, config)
    revenue_usd = landings.landed_t * prices.fish_usd_per_t
    drivers = Drivers(designs, landings, revenue_usd, spent.vessel_usd, config, age)
    costs = operating_costs(drivers, prices)
    opex_usd = total_usd(list(costs.values()))
    margin_usd = revenue_usd - opex_usd
    financing = financed(margin_usd, spent, config)
    returns = npv_and_payback(financing.cash_flow_usd, config.finance.hurdle_rate)
    return Outcome(
        landings,
        prices,
        spent,
        drivers,
        revenue_usd,
        costs,
        opex_usd,
        margin_usd,
        financing,
        *returns,
    )


def financed(margin_usd: Floats, spent: Outlay, config: Config) -> Financing:
    """The loan, the tax and the owner's cash flow of a seiner bought for this outlay."""
    return owners_cash_flow(
        margin_usd,
        spent.total_usd,
        config.finance,
        config.conventions,
        working_capital_usd=spent.licence_usd,
        waiting_usd=spent.waiting_usd,
    )
