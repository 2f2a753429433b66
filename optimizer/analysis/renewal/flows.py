"""The owner's cash flow for each choice, over one horizon and on the same lives.

Both vessels are worked out over all the calendar years, and a choice takes the early years of one
and the later years of the other. So a year has the same fish and prices whichever is fishing.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from optimizer.analysis.renewal.margins import new_margin_usd, present_margin_usd
from optimizer.arrays import Floats, Value
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.economics.financing import owners_cash_flow, terms_of, unused_losses_usd
from optimizer.fishery.lives import Lives
from optimizer.search.evaluate import seiner_terms
from optimizer.timeline import compounded
from optimizer.vessel.investment import Outlay, outlay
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

    #: The present vessel's earnings after tax, and its sale with its licence.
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
        flows.present_usd[kept] += _licence_usd(config, kept)
        if choice.renews:
            flows.new_usd[kept:], flows.left_usd[-1] = _bought(new, lives, config, kept, losses_usd)
        yield flows


def _kept(margin_usd: Floats, config: RenewalConfig) -> tuple[Value, Value]:
    """The flow of the present vessel up to its sale, and the tax losses that it leaves unused.

    It carries no loan, and its fall in value is its depreciation.
    """
    present = config.present
    if not len(margin_usd):
        return present.sale_value_usd, 0.0
    wear_usd = np.maximum(present.sale_value_usd - present.scrap_value_usd, 0)
    sold_for_usd = present.sale_value_usd - wear_usd * len(margin_usd) / present.years_left
    finance = config.finance.with_values(
        {"debt_share": 0.0, "residual_share": 0.0, "depreciation_years": None}
    )
    # What it sells for is, like working capital, not depreciated and got back whole.
    years = len(margin_usd)
    terms = terms_of(present.sale_value_usd, years, finance, config.conventions, sold_for_usd)
    owned = owners_cash_flow(margin_usd, terms)
    owned.cash_flow_usd[0] = 0  # It is already the owner's.
    if not finance.carry_losses_forward:
        return owned.cash_flow_usd, 0.0
    return owned.cash_flow_usd, unused_losses_usd(margin_usd - terms.depreciation_usd)


def _bought(
    new: Designs, lives: Lives, config: RenewalConfig, year: int, losses_usd: Value
) -> tuple[Floats, Floats]:
    """The flow of a vessel bought at the end of `year`, and what is left of it at the horizon.

    It has a whole life of loan and depreciation, of which only the first years fall within the
    horizon. Its whole outlay has risen with other costs.
    """
    fished = lives.years - year
    margin_usd = np.zeros((lives.years, len(lives), 1))
    margin_usd[:fished] = new_margin_usd(new, lives, config, year)[year:]
    margin_usd[0] -= losses_usd  # For the tax only: they are added back below.
    index = _cost_index(config, year)
    spent = Outlay(**{name: usd * index for name, usd in vars(outlay(new, config)).items()})
    terms = seiner_terms(spent, lives.years, config)
    flow_usd = owners_cash_flow(margin_usd, terms).cash_flow_usd[: fished + 1]
    flow_usd[1] += losses_usd
    flow_usd[1:] -= terms.residual_usd[:fished]
    book_usd = terms.residual_usd.sum(axis=0) + terms.depreciation_usd[fished:].sum(axis=0)
    return flow_usd, book_usd - terms.principal_usd[fished:].sum(axis=0)


def _licence_usd(config: RenewalConfig, year: int) -> Floats:
    """The present vessel's licence is sold with it, or goes towards the new one's, at one price."""
    price_usd = config.investment.licence_usd_per_t * config.present.hold_t
    return price_usd * _cost_index(config, year)


def _cost_index(config: RenewalConfig, year: int) -> Floats:
    """At the end of `year`."""
    return np.asarray(compounded(config.escalation.other_costs, year + 1)[year])
