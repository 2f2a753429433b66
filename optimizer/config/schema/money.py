"""Settings of prices, costs and finance, in US dollars of 2007 (Coloma 2007, section 3.5)."""

from collections.abc import Container, Iterator
from itertools import pairwise
from typing import Annotated, Literal

from optimizer.config.named import Named, named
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
from optimizer.config.schema.lines import CostLine
from optimizer.config.section import Conflict, Section, section, setting
from optimizer.text import Text

Multipliers = tuple[Annotated[float, Number(high=10, percent=True)], ...]


class Market(Section):
    price_year: Annotated[int, Number(low=2000, high=2100, whole=True)] = setting(
        2007, "The year of your prices. The reality check reads it; it changes no price."
    )
    fish_usd_per_t: Amount = setting(100.0, "Price of the fish landed.")
    chilled_premium_usd_per_t: Price = setting(
        0.0, "Added to that price for fish from a refrigerated vessel."
    )
    diesel_usd_per_gal: Price = setting(1.0, "Price of diesel.")
    gasoline_usd_per_gal: Price = setting(1.4, "Price of the skiff's gasoline.")


class Escalation(Section):
    fish: Growth = setting(0.0, "Yearly rise in the fish price, from year 2.")
    fuel: Growth = setting(0.0, "Yearly rise in diesel and gasoline.")
    other_costs: Growth = setting(0.0, "Yearly rise in every other operating cost.")


class PricePaths(Section):
    fish_cv: Share = setting(
        0.0, "Coefficient of variation of a year's fish price about its trend."
    )
    diesel_cv: Share = setting(0.0, "The same for diesel.")
    persistence: Persistence = setting(
        0.6, "Share of a year's departure from the trend that lasts into the next."
    )
    diesel_persistence: Persistence | None = setting(None, "The same for diesel, if it differs.")
    correlation: Annotated[float, Number(low=-1, high=1, percent=True)] = setting(
        0.0, "Correlation between the logarithms of the two prices."
    )
    fish_history: Multipliers | None = setting(
        None,
        "The fish price in years 1, 2 and so on, as a fraction of its trend (not in dollars), in "
        "place of random swings. After the last it is 1.",
    )
    diesel_history: Multipliers | None = setting(None, "The same for diesel.")


class Upkeep(Section):
    """Yearly repairs, as fractions of the estimated price of new parts, whatever a yard quotes."""

    hull: Rate = setting(0.0, "Hull, refrigeration plant and outfit, as a fraction of their price.")
    machinery: Rate = setting(0.0, "Engines, generator, gearbox and power block, likewise.")
    net: Rate = setting(0.0, "The net, likewise.")
    ageing: Growth = setting(0.0, "Rise in upkeep for each year of the vessel's age.")
    base_year: Years = setting(1, "The year of the vessel's life in which those rates apply.")


class Costs(Section):
    fixed_wages_usd: Amount = setting(47_760.0, "Shore and office staff, a year.")
    crew_shares_usd_per_t: Price = setting(17.25, "The crew's pay by the tonne.")
    crew_share_of_revenue: Rate = setting(0.0, "The crew's pay as a fraction of sales, besides.")
    harbour_master_usd_per_t: Price = setting(0.18, "The harbour master's share.")
    food_usd_per_head_day: Price = setting(1.5, "Food for the crew.")
    provisioned_days_per_moon: NonNegative = setting(17.0, "Days of food in each dark moon.")
    sundries_share: Rate = setting(0.02, "Cleaning and hygiene, as a fraction of food.")
    lubricant_usd_per_drum: Amount = setting(900.0, "A 55-gallon drum.")
    lubricant_hp_per_drum: Positive = setting(52.3, "Installed power that uses a drum a year.")
    hp_per_kw: Positive = setting(1.341, "Converts the generator's power for that count.")
    insurance_rate: Rate = setting(0.025, "Yearly premium, as a fraction of the vessel's price.")
    permit_hold_limits_t: tuple[Positive, ...] = setting(
        (75.0, 100.0), "Largest hold in each band of the fishing permit, but the last."
    )
    permit_usd: tuple[Amount, ...] = setting((200.0, 300.0, 400.0), "Yearly fee in each band.")
    drydock_usd: Amount = setting(60_000.0, "Each dry-docking.")
    drydock_hold_t: Positive = setting(100.0, "The hold of the vessel that this price is for.")
    drydock_exponent: Annotated[float, Number(high=3)] = setting(
        0.0, "Dry-docking grows as this power of the hold. The hull's area grows as 0.67."
    )
    upkeep: Upkeep = section(Upkeep, "Repairs between dry-dockings.")
    lines: Named[CostLine] = named(CostLine, "Costs of your own, each under a name of your choice.")

    def conflicts(self) -> Iterator[Conflict]:
        limits = self.permit_hold_limits_t
        if len(self.permit_usd) != len(limits) + 1 or any(a >= b for a, b in pairwise(limits)):
            yield Conflict(
                ("permit_usd", "permit_hold_limits_t"),
                Text(
                    "costs.permit_hold_limits_t must rise, and costs.permit_usd have one value "
                    "more.",
                    "costs.permit_hold_limits_t debe ser creciente, y costs.permit_usd tener un "
                    "valor más.",
                ),
                Text(
                    "The bands must rise, and have one fee more than they have limits.",
                    "Las franjas deben ser crecientes, con una tarifa más que límites.",
                ),
            )


class Finance(Section):
    hurdle_rate: Rate = setting(
        0.15, "The return that the owner requires: the discount rate of the NPV."
    )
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
    residual_share: Rate = setting(0.2, "Value at the end, as a fraction of the investment.")
    depreciation_years: Years | None = setting(
        None, "Years to write the vessel down to that value. Default: the length of the project."
    )

    def conflicts(self) -> Iterator[Conflict]:
        if self.grace_years >= self.loan_years:
            yield Conflict(
                ("grace_years", "loan_years"),
                Text(
                    f"finance.grace_years is {self.grace_years}, which leaves none of the "
                    f"{self.loan_years} finance.loan_years to repay in.",
                    f"finance.grace_years es {self.grace_years}, y no deja ninguno de los "
                    f"{self.loan_years} años de finance.loan_years para pagar.",
                ),
                Text(
                    "The years of grace must be fewer than those of the loan.",
                    "Los años de gracia deben ser menos que los del préstamo.",
                ),
            )


class OwnersFinance(Finance):
    max_equity_usd: Annotated[float, Number(large=True)] | None = setting(
        None, "The owner's own funds. A design that needs more is infeasible."
    )
    min_cover: Annotated[float, Number(low=0.1, high=10)] = setting(
        1.25, "The debt cover that the bank asks for in every year of the loan."
    )
    cover_confidence: Annotated[float, Number(low=0.01, high=1, percent=True)] = setting(
        0.9, "The share of simulations in which the largest loan must keep that cover."
    )


def loan_conflicts(finance: Finance, years: int, uncertain: Container[str]) -> Iterator[Conflict]:
    """A loan cannot outlast the project. The keys are from the top of the document."""
    borrows = finance.debt_share > 0 or "finance.debt_share" in uncertain
    if borrows and finance.loan_years > years:
        yield Conflict(
            ("finance.loan_years", "finance.debt_share", "simulation.years"),
            Text(
                f"finance.loan_years is {finance.loan_years}, longer than the project "
                f"(simulation.years is {years}). Shorten the loan.",
                f"finance.loan_years es {finance.loan_years}, más que el proyecto "
                f"(simulation.years es {years}). Acorte el préstamo.",
            ),
            Text(
                f"The loan of {finance.loan_years} years outlasts the project of {years}.",
                f"El préstamo de {finance.loan_years} años dura más que el proyecto, de {years}.",
            ),
        )
