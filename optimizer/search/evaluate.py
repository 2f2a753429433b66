"""The model from end to end: designs and lives in, money out. Every result comes through here."""

from dataclasses import dataclass
from functools import cached_property, reduce

from optimizer.arrays import Floats
from optimizer.config.schema.study import Config
from optimizer.economics import fuel
from optimizer.economics.charges import Charge
from optimizer.economics.costs import Drivers, operating_costs
from optimizer.economics.financing import (
    Financing,
    Terms,
    debt_cover,
    owners_cash_flow,
    reserve_usd,
    terms_of,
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
    """Yearly lines on the axes (years, lives, designs); returns on (lives, designs).

    Each is worked out when first asked for. A sweep asks for none of them: see `tally`.
    """

    prices: Prices
    outlay: Outlay
    drivers: Drivers
    #: Each declared line, by its column in `cash_flows.parquet`.
    costs: dict[str, Charge]
    terms: Terms

    @property
    def landings(self) -> Landings:
        return self.drivers.landings

    @property
    def revenue_usd(self) -> Floats:
        return self.drivers.revenue_usd

    @cached_property
    def opex(self) -> Charge:
        return reduce(Charge.plus, self.costs.values())

    @property
    def margin(self) -> Charge:
        return self.drivers.unit_charge("revenue_usd").plus(self.opex.times(-1.0))

    @cached_property
    def margin_usd(self) -> Floats:
        return self.drivers.amount(self.margin)

    @cached_property
    def financing(self) -> Financing:
        return owners_cash_flow(self.margin_usd, self.terms)

    @cached_property
    def _discounted(self) -> tuple[Floats, Floats]:
        hurdle_rate = self.drivers.config.finance.hurdle_rate
        return npv_and_payback(self.financing.cash_flow_usd, hurdle_rate)

    @property
    def npv_usd(self) -> Floats:
        return self._discounted[0]

    @property
    def payback_years(self) -> Floats:
        return self._discounted[1]

    @cached_property
    def irr(self) -> Floats:
        return return_on_equity(self.financing.cash_flow_usd)

    @cached_property
    def min_dscr(self) -> Floats:
        return debt_cover(self.margin_usd, self.financing)[1]

    @cached_property
    def reserve_usd(self) -> Floats:
        return reserve_usd(self.financing.cash_flow_usd)

    def charges(self) -> dict[str, Charge]:
        """The lines of `cash_flows.parquet`, but for the sum of the costs, the tax and the flow."""
        drivers, terms = self.drivers, self.terms
        return {
            "landed_t": drivers.unit_charge("landed_t"),
            "trips": Charge(fixed=self.landings.trips),
            "days_at_sea": drivers.unit_charge("days_at_sea"),
            "diesel_gal": drivers.unit_charge("diesel_gal"),
            "revenue_usd": drivers.unit_charge("revenue_usd"),
            **self.costs,
            "principal_usd": Charge(fixed=terms.principal_usd),
            "interest_usd": Charge(fixed=terms.interest_usd),
            "depreciation_usd": Charge(fixed=terms.depreciation_usd),
            "residual_usd": Charge(fixed=terms.residual_usd),
        }

    def lines(self) -> dict[str, Floats]:
        """Every yearly line, likewise."""
        lines = {name: self.drivers.amount(charge) for name, charge in self.charges().items()}
        return lines | {
            "opex_usd": self.drivers.amount(self.opex),
            "tax_usd": self.financing.tax_usd,
            "cash_flow_usd": self.financing.cash_flow_usd,
        }


def evaluate(
    designs: Designs,
    lives: Lives,
    config: Config,
    landings: Landings | None = None,
    diesel_gal: Floats | None = None,
    *,
    age: int = 0,
) -> Outcome:
    """Work out feasible designs on the given lives.

    `landings` and `diesel_gal` spare that work: `stages.Draws.outcome` knows when earlier ones
    still hold. `age` is the vessel's, in years, as year 1 starts.
    """
    config = with_draws(config, lives.quantiles)
    landings = landings or fish(designs, lives, config)
    if diesel_gal is None:
        diesel_gal = fuel.diesel_gal(designs, landings, config)
    prices, spent = yearly_prices(lives, config), outlay(designs, config)
    drivers = Drivers(
        designs, landings, diesel_gal, prices.fish_usd_per_t, spent.vessel_usd, config, age
    )
    terms = seiner_terms(spent, lives.years, config)
    return Outcome(prices, spent, drivers, operating_costs(drivers, prices), terms)


def seiner_terms(spent: Outlay, years: int, config: Config) -> Terms:
    """The loan and the depreciation of a seiner bought for this outlay."""
    return terms_of(
        spent.total_usd,
        years,
        config.finance,
        config.conventions,
        working_capital_usd=spent.licence_usd,
        waiting_usd=spent.waiting_usd,
    )
