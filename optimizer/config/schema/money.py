"""Settings of prices, costs and finance, in US dollars of 2007 (Coloma 2007, section 3.5)."""

from collections.abc import Container, Iterator
from itertools import pairwise
from typing import Annotated, Literal

from optimizer.config.numbers import (
    Amount,
    Count,
    Growth,
    NonNegative,
    Number,
    Persistence,
    Positive,
    Price,
    Rate,
    Share,
    Years,
)
from optimizer.config.section import Conflict, Section, setting


class Market(Section):
    fish_usd_per_t: Amount = setting(100.0, "Price of the fish landed.")
    diesel_usd_per_gal: Price = setting(1.0, "Price of diesel.")
    gasoline_usd_per_gal: Price = setting(1.4, "Price of the skiff's gasoline.")


class Escalation(Section):
    fish: Growth = setting(0.0, "Yearly rise in the fish price, from year 2.")
    fuel: Growth = setting(0.0, "Yearly rise in diesel and gasoline.")
    other_costs: Growth = setting(0.0, "Yearly rise in every other operating cost.")


class PricePaths(Section):
    fish_cv: Share = setting(0.0, "Spread of a year's fish price about its trend, over the trend.")
    diesel_cv: Share = setting(0.0, "The same for diesel.")
    persistence: Persistence = setting(
        0.6, "Share of a year's departure from the trend that lasts into the next."
    )
    correlation: Annotated[float, Number(low=-1, high=1, percent=True)] = setting(
        0.0, "Correlation between the logarithms of the two prices."
    )


class Costs(Section):
    fixed_wages_usd: Amount = setting(47_760.0, "Shore and office staff, a year.")
    crew_shares_usd_per_t: Price = setting(17.25, "The crew's pay.")
    harbour_master_usd_per_t: Price = setting(0.18, "The harbour master's share.")
    food_usd_per_head_day: Price = setting(1.5, "Food for the crew.")
    provisioned_days_per_moon: NonNegative = setting(17.0, "Days of food in each dark moon.")
    sundries_share: Rate = setting(0.02, "Cleaning and hygiene, over the cost of food.")
    lubricant_usd_per_drum: Amount = setting(900.0, "A 55-gallon drum.")
    lubricant_hp_per_drum: Positive = setting(52.3, "Installed power that uses a drum a year.")
    hp_per_kw: Positive = setting(1.341, "Converts the generator's power for that count.")
    insurance_rate: Rate = setting(0.025, "Yearly premium, over the investment.")
    permit_hold_limits_t: tuple[Positive, ...] = setting(
        (75.0, 100.0), "Largest hold in each band of the fishing permit, but the last."
    )
    permit_usd: tuple[Amount, ...] = setting((200.0, 300.0, 400.0), "Yearly fee in each band.")
    drydock_usd: Amount = setting(60_000.0, "Each dry-docking.")

    def conflicts(self) -> Iterator[Conflict]:
        limits = self.permit_hold_limits_t
        if len(self.permit_usd) != len(limits) + 1 or any(a >= b for a, b in pairwise(limits)):
            yield Conflict(
                ("permit_usd", "permit_hold_limits_t"),
                "costs.permit_hold_limits_t must rise, and costs.permit_usd have one value more.",
            )


class Finance(Section):
    hurdle_rate: Rate = setting(0.15, "The return that the owner requires, and the NPV's rate.")
    debt_share: Annotated[float, Number(high=1, percent=True, drawable=True)] = setting(
        0.7, "Share of the investment that is borrowed. The owner pays the rest in year 0."
    )
    interest_rate: Rate = setting(0.10, "Yearly interest on the balance.")
    loan_years: Years = setting(10, "Years until the loan is repaid, grace included.")
    loan_type: Literal["equal_principal", "annuity"] = setting(
        "equal_principal", "Equal instalments of principal, or equal payments in all."
    )
    grace_years: Count = setting(0, "First years in which only interest is paid.")
    tax_rate: Rate = setting(0.25, "Tax on a positive base.")
    carry_losses_forward: bool = setting(False, "A year's tax loss lowers later years' tax base.")
    residual_share: Rate = setting(0.2, "Value at the end, over the investment.")

    def conflicts(self) -> Iterator[Conflict]:
        if self.grace_years >= self.loan_years:
            yield Conflict(
                ("grace_years", "loan_years"),
                f"finance.grace_years is {self.grace_years}, which leaves none of the "
                f"{self.loan_years} finance.loan_years to repay in.",
            )


def loan_conflicts(finance: Finance, years: int, uncertain: Container[str]) -> Iterator[Conflict]:
    """A loan cannot outlast the project. The keys are from the top of the document."""
    borrows = finance.debt_share > 0 or "finance.debt_share" in uncertain
    if borrows and finance.loan_years > years:
        yield Conflict(
            ("finance.loan_years", "finance.debt_share", "simulation.years"),
            f"finance.loan_years is {finance.loan_years}, longer than the project "
            f"(simulation.years is {years}). Shorten the loan.",
        )
