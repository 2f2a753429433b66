"""The loan, the tax and the owner's cash flow, for any vessel's yearly margin."""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.compiled import kernel
from optimizer.config.schema.conventions import Conventions
from optimizer.config.schema.money import Finance
from optimizer.economics.timeline import compounded, year_numbers


@dataclass(frozen=True)
class Financing:
    """Yearly lines from year 1, on the axes (years, lives, designs). The flow starts at year 0."""

    principal_usd: Floats
    interest_usd: Floats
    depreciation_usd: Floats
    residual_usd: Floats
    tax_usd: Floats
    cash_flow_usd: Floats


def owners_cash_flow(
    margin_usd: Floats,
    investment_usd: Value,
    finance: Finance,
    conventions: Conventions,
    working_capital_usd: Value = 0.0,
    waiting_usd: Value = 0.0,
) -> Financing:
    """From the margin (revenue less operating costs) to what the owner is left with, $ a year.

    It is the account of Coloma (2007), with his errors where `conventions` keep them.

    Working capital is the part of the investment that is not depreciated and comes back whole.
    `waiting_usd` is a further charge on the owner in year 0: see `Outlay`.
    """
    years = len(margin_usd)
    year = year_numbers(years)
    debt_usd = finance.debt_share * investment_usd
    principal, interest = (debt_usd * share for share in loan_schedule(finance, years))
    assets_usd = investment_usd - working_capital_usd
    depreciation = depreciation_usd(assets_usd, finance, years)
    residual = (year == years) * (assets_usd * finance.residual_share + working_capital_usd)

    deductions = interest + depreciation
    if conventions.tax_base == "cash":
        deductions = deductions + principal - residual
    tax = finance.tax_rate * taxable(margin_usd - deductions, finance.carry_losses_forward)

    service = principal + interest if conventions.interest_paid else principal
    flow = np.empty((years + 1, *tax.shape[1:]))
    flow[0] = -(1 - finance.debt_share) * investment_usd - waiting_usd
    np.subtract(margin_usd, tax, out=flow[1:])
    flow[1:] -= service - residual
    return Financing(principal, interest, depreciation, residual, tax, flow)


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


def taxable(base_usd: Floats, carry_losses_forward: bool) -> Floats:
    """The positive part of each year's base, less any earlier losses, which never expire."""
    if not carry_losses_forward:
        return np.maximum(base_usd, 0)
    result, losses = np.empty_like(base_usd), 0.0
    for year, base in enumerate(base_usd):
        result[year] = np.maximum(base - losses, 0)
        losses = np.maximum(losses - base, 0)
    return result


def debt_cover(margin_usd: Floats, financing: Financing) -> Floats:
    """Each year's margin after tax, as a multiple of its debt service. NaN where none is due."""
    service = financing.principal_usd + financing.interest_usd
    return (margin_usd - financing.tax_usd) / np.where(service > 0, service, np.nan)


def lowest_debt_cover(margin_usd: Floats, financing: Financing) -> Floats:
    """That of the worst year. NaN with no loan."""
    return np.fmin.reduce(debt_cover(margin_usd, financing), axis=0)


@kernel
def reserve_usd(flows_usd: Floats) -> Floats:
    """The cash to hold at delivery, $, so that the vessel's account is never overdrawn.

    `flows_usd` is the owner's cash flow from year 0. The surpluses of good years stay in the
    account, which earns no interest. The result is shaped (lives, designs).
    """
    periods, lives, designs = flows_usd.shape
    balance, reserve = np.zeros((lives, designs)), np.zeros((lives, designs))
    for period in range(1, periods):
        for life in range(lives):
            for design in range(designs):
                balance[life, design] += flows_usd[period, life, design]
                reserve[life, design] = max(reserve[life, design], -balance[life, design])
    return reserve
