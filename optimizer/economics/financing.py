"""The loan, the tax and the owner's cash flow, for any vessel's yearly margin."""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.compiled import step
from optimizer.config.schema.conventions import Conventions
from optimizer.config.schema.money import Finance
from optimizer.lanes import WIDTH, positive, repeated, where
from optimizer.layout import Laid, Span, read, worked, write
from optimizer.timeline import compounded, year_numbers


@dataclass(frozen=True)
class Terms:
    """What an investment brings with it, whatever is earned: $ a year, from year 1.

    It is the account of Coloma (2007), with his errors where the conventions keep them.
    """

    principal_usd: Floats
    interest_usd: Floats
    depreciation_usd: Floats
    residual_usd: Floats
    #: Taken from the margin before it is taxed, and paid out of it afterwards.
    deductions_usd: Floats
    outgoings_usd: Floats
    #: The owner's payment in year 0.
    down_usd: Value
    tax_rate: Value
    carries_losses: bool

    @property
    def service_usd(self) -> Floats:
        """What falls due on the loan."""
        return self.principal_usd + self.interest_usd

    def operands(self) -> tuple[Value, ...]:
        """For `settle`, after the margin."""
        carried = float(self.carries_losses)
        return self.deductions_usd, self.outgoings_usd, self.down_usd, self.tax_rate, carried


@dataclass(frozen=True)
class Financing:
    """On the axes (years, lives, designs). The tax starts at year 1, and the flow at year 0."""

    terms: Terms
    tax_usd: Floats
    cash_flow_usd: Floats


def terms_of(
    investment_usd: Value,
    years: int,
    finance: Finance,
    conventions: Conventions,
    working_capital_usd: Value = 0.0,
    waiting_usd: Value = 0.0,
) -> Terms:
    """Working capital is the part of the investment that is not depreciated and comes back whole.

    `waiting_usd` is a further charge on the owner in year 0: see `Outlay`.
    """
    debt_usd = finance.debt_share * investment_usd
    principal, interest = (debt_usd * share for share in loan_schedule(finance, years))
    assets_usd = investment_usd - working_capital_usd
    depreciation = depreciation_usd(assets_usd, finance, years)
    sold = year_numbers(years) == years
    residual = sold * (assets_usd * finance.residual_share + working_capital_usd)
    deductions = interest + depreciation
    if conventions.tax_base == "cash":
        deductions = deductions + principal - residual
    paid = principal + interest if conventions.interest_paid else principal
    return Terms(
        principal,
        interest,
        depreciation,
        residual,
        deductions,
        outgoings_usd=paid - residual,
        down_usd=(1 - finance.debt_share) * investment_usd + waiting_usd,
        tax_rate=finance.tax_rate,
        carries_losses=finance.carry_losses_forward,
    )


def owners_cash_flow(margin_usd: Floats, terms: Terms) -> Financing:
    """From the margin (revenue less operating costs) to what the owner is left with, $ a year."""
    years = len(margin_usd)
    tax, flow, _ = worked(settle, (margin_usd, *terms.operands()), [years, years + 1, 1])
    return Financing(terms, tax, flow)


def unused_losses_usd(profit_usd: Floats) -> Floats:
    """The tax losses that are still to be carried forward after the last year: (lives, designs)."""
    years = len(profit_usd)
    return worked(settle, (profit_usd, 0.0, 0.0, 0.0, 0.0, 1.0), [years, years + 1, 1])[2][0]


@step
def settle(
    designs: Span,
    margin_usd: Laid,
    deductions_usd: Laid,
    outgoings_usd: Laid,
    down_usd: Laid,
    tax_rate: Laid,
    carried: Laid,
    tax_usd: Laid,
    flow_usd: Laid,
    unused_usd: Laid,
) -> None:
    """Tax is due on each year's profit, less any earlier losses if `carried`. They never expire."""
    _, years, lives = tax_usd.shape
    for design in range(*designs):
        for first in range(0, lives, WIDTH):
            start, losses = (design, 0, first), repeated(0)
            rate = read(tax_rate, start)
            write(flow_usd, start, -read(down_usd, start))
            for year in range(years):
                at = design, year, first
                margin = read(margin_usd, at)
                profit = margin - read(deductions_usd, at) - losses
                tax = rate * positive(profit)
                if carried[0, 0, 0]:
                    losses = positive(-profit)
                write(tax_usd, at, tax)
                write(flow_usd, (design, year + 1, first), margin - tax - read(outgoings_usd, at))
            write(unused_usd, start, losses)


def depreciation_usd(assets_usd: Value, finance: Finance, years: int) -> Floats:
    """Straight line to the residual value, $ a year. What is left at the sale is written off."""
    life, year = finance.depreciation_years or years, year_numbers(years)
    instalments = (year <= life) + (year == years) * max(life - years, 0)
    return instalments * (assets_usd * (1 - finance.residual_share) / life)


def loan_schedule(finance: Finance, years: int) -> tuple[Floats, Floats]:
    """Principal and interest in each year, for each dollar borrowed, over `years` ≥ its term."""
    year = year_numbers(years)
    instalments = finance.loan_years - finance.grace_years
    repaying = (year > finance.grace_years) & (year <= finance.loan_years)
    if finance.loan_type == "annuity":
        # The principal within a level payment grows at the rate of interest, and adds up to 1.
        # Found as the payment less the interest, it would be lost to rounding in a long loan.
        growth = compounded(finance.interest_rate, instalments)
        number = np.clip(year.ravel() - finance.grace_years - 1, 0, instalments - 1)
        principal = repaying * growth[number] / sum(growth)
    else:
        principal = repaying / instalments
    balance = np.cumsum(principal[::-1], axis=0)[::-1]
    return principal, finance.interest_rate * balance


def debt_cover(margin_usd: Floats, financing: Financing) -> tuple[Floats, Floats]:
    """The margin after tax as a multiple of the debt service: in each year, and in the worst.

    NaN where none is due.
    """
    given = margin_usd, financing.tax_usd, financing.terms.service_usd
    yearly, lowest = worked(cover, given, [len(margin_usd), 1])
    return yearly, lowest[0]


@step
def cover(
    designs: Span, margin_usd: Laid, tax_usd: Laid, service_usd: Laid, yearly: Laid, lowest: Laid
) -> None:
    _, years, lives = yearly.shape
    for design in range(*designs):
        for first in range(0, lives, WIDTH):
            worst = repeated(np.nan)
            for year in range(years):
                at = design, year, first
                due = read(service_usd, at)
                ratio = (read(margin_usd, at) - read(tax_usd, at)) / where(due > 0, due, np.nan)
                worst = where((due > 0) & ~(worst <= ratio), ratio, worst)
                write(yearly, at, ratio)
            write(lowest, (design, 0, first), worst)


def reserve_usd(flows_usd: Floats) -> Floats:
    """The cash to hold at delivery, $, so that the vessel's account is never overdrawn.

    `flows_usd` is the owner's cash flow from year 0. The surpluses of good years stay in the
    account, which earns no interest. The result is shaped (lives, designs).
    """
    return worked(overdraw, [flows_usd], [1])[0][0]


@step
def overdraw(designs: Span, flows_usd: Laid, deepest_usd: Laid) -> None:
    for design in range(*designs):
        for first in range(0, deepest_usd.shape[2], WIDTH):
            overdraft = deepest = repeated(0)
            for period in range(1, flows_usd.shape[1]):
                overdraft -= read(flows_usd, (design, period, first))
                deepest = where(overdraft > deepest, overdraft, deepest)
            write(deepest_usd, (design, 0, first), deepest)
