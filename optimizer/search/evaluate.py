"""The model from end to end: designs and lives in, money out. Every result comes through here."""

from collections.abc import Hashable
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.study import Config
from optimizer.economics.costs import OperatingCosts, operating_costs
from optimizer.economics.financing import Financing, lowest_debt_cover, owners_cash_flow
from optimizer.economics.prices import yearly_prices
from optimizer.economics.returns import npv_and_payback, return_on_equity
from optimizer.economics.uncertainty import with_draws
from optimizer.fishery.catch import Boats, Landings, fish
from optimizer.fishery.lives import Lives
from optimizer.vessel.investment import investment_usd
from optimizer.vessel.sizing import Designs

_MONEY_CONVENTIONS = {"interest_paid", "tax_base", "crew_shares_on"}


@dataclass(frozen=True)
class Outcome:
    """Yearly lines on the axes (years, lives, designs); returns on (lives, designs)."""

    landings: Landings
    revenue_usd: Floats
    costs: OperatingCosts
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

    def lines(self) -> dict[str, Floats]:
        """Every yearly line, by its column in `cash_flows.parquet`."""
        return {
            "landed_t": self.landings.landed_t,
            "trips": self.landings.trips,
            "revenue_usd": self.revenue_usd,
            "opex_usd": self.costs.opex_usd,
            **vars(self.costs),
            **vars(self.financing),
        }


def evaluate(
    designs: Designs, lives: Lives, config: Config, landings: Landings | None = None
) -> Outcome:
    """Work out feasible designs on the given lives.

    `landings` from an earlier outcome spare the fishing, if its `fishing_key` was the same.
    """
    config = with_draws(config, lives.quantiles)
    landings = landings or fish(designs, lives, config)
    prices = yearly_prices(lives, config)
    capex_usd = investment_usd(designs, config)
    revenue_usd = landings.landed_t * prices.fish_usd_per_t
    costs = operating_costs(designs, landings, prices, capex_usd, config)
    margin_usd = revenue_usd - costs.opex_usd
    financing = owners_cash_flow(margin_usd, capex_usd, config.finance, config.conventions)
    npv_usd, payback_years = npv_and_payback(financing.cash_flow_usd, config.finance.hurdle_rate)
    return Outcome(landings, revenue_usd, costs, margin_usd, financing, npv_usd, payback_years)


def fishing_key(designs: Designs, config: Config) -> Hashable:
    """Equal for two scenarios when they have the same lives and land the same fish in them."""
    rules = tuple(value for name, value in config.conventions if name not in _MONEY_CONVENTIONS)
    vessels = np.stack([getattr(designs, field.name) for field in fields(Boats)]).tobytes()
    uncertain = tuple(config.uncertain.items())
    return config.simulation, config.fishery, config.operations, rules, uncertain, vessels
