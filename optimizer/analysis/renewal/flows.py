"""The owner's cash flow for each choice, over one horizon and on the same lives.

Both vessels are worked out over all the calendar years, and a choice takes the early years of one
and the later years of the other. So a year has the same fish and prices whichever is fishing.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from optimizer.analysis.inputs import YARD
from optimizer.arrays import Floats, Value
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.economics.financing import owners_cash_flow, taxable
from optimizer.economics.timeline import compounded
from optimizer.fishery.catch import fish
from optimizer.fishery.lives import Lives
from optimizer.search.evaluate import evaluate
from optimizer.vessel.investment import investment_usd
from optimizer.vessel.sizing import Designs


@dataclass(frozen=True)
class Choice:
    #: The present vessel fishes this many more years, and is then sold.
    kept_years: int
    #: Whether the new one is bought at that moment.
    renews: bool


@dataclass(frozen=True)
class Flows:
    """On the axes (years from 0, lives, 1). The owner's cash flow is the sum of the three."""

    #: The present vessel's earnings after tax, and its sale.
    present_usd: Floats
    #: The new one's down payment, and its earnings after tax and the loan.
    new_usd: Floats
    #: At the horizon: the new one's depreciated value, less what is still owed on it.
    left_usd: Floats


def choices(config: RenewalConfig) -> list[Choice]:
    """Renewing now, then in each later year that leaves a year to fish, then running it out."""
    last = min(config.present.years_left, config.simulation.years)
    renewals = range(min(last, config.simulation.years - 1) + 1)
    return [*(Choice(kept, renews=True) for kept in renewals), Choice(last, renews=False)]


def early_stops(config: RenewalConfig) -> list[Choice]:
    """Selling now, or in each year before it has run out, and buying nothing."""
    return [Choice(kept, renews=False) for kept in range(choices(config)[-1].kept_years)]


def cash_flows(
    old: Designs, new: Designs, lives: Lives, config: RenewalConfig, wanted: Sequence[Choice]
) -> Iterator[Flows]:
    """`config` has its uncertain settings drawn for these lives."""
    margin_usd = present_margin_usd(old, lives, config)
    for choice in wanted:
        flows = Flows(*np.zeros((3, lives.years + 1, len(lives), 1)))
        kept = choice.kept_years
        flows.present_usd[: kept + 1], losses_usd = _kept(margin_usd[:kept], config)
        if choice.renews:
            flows.new_usd[kept:], flows.left_usd[-1] = _bought(new, lives, config, kept, losses_usd)
        yield flows


def present_margin_usd(old: Designs, lives: Lives, config: RenewalConfig) -> Floats:
    """That of a new vessel of its size, less what age costs. It is insured at today's value.

    The days lost take their share of the year's catch, and save their share of its fuel.
    """
    present = config.present
    first_drydock = present.next_drydock_year or config.operations.drydock_first_year
    config = config.with_values(
        {YARD: present.sale_value_usd, "operations.drydock_first_year": first_drydock}
    )
    worked = np.maximum(1 - present.days_lost / (config.working_days or np.inf), 0)
    full = fish(old, lives, config)
    landings = replace(
        full, landed_t=worked * full.landed_t, fleet_catch_t=worked * full.fleet_catch_t
    )
    outcome = evaluate(old, lives, config, landings)
    more_fuel_usd = outcome.costs["fuel_usd"] * (worked * (1 + present.extra_fuel) - 1)
    upkeep_usd = present.upkeep_usd * compounded(present.upkeep_growth, lives.years)
    return outcome.margin_usd - more_fuel_usd - upkeep_usd * _cost_index(config)


def _kept(margin_usd: Floats, config: RenewalConfig) -> tuple[Value, Value]:
    """The flow of the present vessel up to its sale, and the tax losses that it leaves unused.

    It carries no loan, and its fall in value is its depreciation.
    """
    present = config.present
    if not len(margin_usd):
        return present.sale_value_usd, 0.0
    wear_usd = np.maximum(present.sale_value_usd - present.scrap_value_usd, 0)
    sold_for_usd = present.sale_value_usd - wear_usd * len(margin_usd) / present.years_left
    finance = config.finance.with_values({"debt_share": 0.0, "residual_share": 0.0})
    # What it sells for is, like working capital, not depreciated and got back whole.
    owned = owners_cash_flow(
        margin_usd, present.sale_value_usd, finance, config.conventions, sold_for_usd
    )
    owned.cash_flow_usd[0] = 0  # It is already the owner's.
    if not finance.carry_losses_forward:
        return owned.cash_flow_usd, 0.0
    profit_usd = margin_usd - owned.depreciation_usd
    return owned.cash_flow_usd, (taxable(profit_usd, True) - profit_usd).sum(axis=0)


def _bought(
    new: Designs, lives: Lives, config: RenewalConfig, year: int, losses_usd: Value
) -> tuple[Floats, Floats]:
    """The flow of a vessel bought at the end of `year`, and what is left of it at the horizon.

    It has a whole life of loan and depreciation, of which only the first years fall within the
    horizon. Its price has risen with other costs, and its dry-dockings count from its launch.
    """
    first_drydock = config.operations.drydock_first_year + year
    launched = config.with_values({"operations.drydock_first_year": first_drydock})
    fished = lives.years - year
    margin_usd = np.zeros((lives.years, len(lives), 1))
    margin_usd[:fished] = evaluate(new, lives, launched).margin_usd[year:]
    margin_usd[0] -= losses_usd  # For the tax only: they are added back below.
    price_usd = investment_usd(new, config) * _cost_index(config)[year]
    whole = owners_cash_flow(margin_usd, price_usd, config.finance, config.conventions)
    flow_usd = whole.cash_flow_usd[: fished + 1]
    flow_usd[1] += losses_usd
    flow_usd[1:] -= whole.residual_usd[:fished]
    book_usd = whole.residual_usd.sum(axis=0) + whole.depreciation_usd[fished:].sum(axis=0)
    return flow_usd, book_usd - whole.principal_usd[fished:].sum(axis=0)


def _cost_index(config: RenewalConfig) -> Floats:
    return compounded(config.escalation.other_costs, config.simulation.years)
