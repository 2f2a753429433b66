"""A yearly cost that the user adds, under `costs.lines`."""

from typing import ClassVar, Literal, cast, get_args

from optimizer.config.named import NamedEntry
from optimizer.config.numbers import Amount, Growth, Price, Rate, Years
from optimizer.config.section import setting

Basis = Literal[
    "usd_per_year", "usd_per_t", "usd_per_day", "share_of_revenue", "share_of_investment"
]

#: The built-in lines, and the other columns `<name>_usd` of a run's cash flows.
RESERVED_NAMES = frozenset(
    ["wages", "fuel", "provisions", "lubricants", "insurance", "permit", "drydock", "repairs"]
) | {"opex", "revenue", "principal", "interest", "depreciation", "residual", "tax", "cash_flow"}


class CostLine(NamedEntry):
    """A cost with exactly one rate."""

    rates: ClassVar[tuple[str, ...]] = get_args(Basis)
    reserved_names: ClassVar[frozenset[str]] = RESERVED_NAMES

    usd_per_year: Amount | None = setting(None, "A fixed sum, in each year that the line is due.")
    usd_per_t: Price | None = setting(None, "For each tonne landed.")
    usd_per_day: Amount | None = setting(None, "For each day at sea.")
    share_of_revenue: Rate | None = setting(None, "As a fraction of the year's revenue.")
    share_of_investment: Rate | None = setting(None, "As a fraction of the vessel's price.")
    first_year: Years = setting(1, "The first year in which it is due.")
    every_years: Years = setting(1, "Years from one payment to the next. 100 pays it only once.")
    growth: Growth = setting(0.0, "Its yearly rise from year 2, on top of any escalation.")
    counts_as: Literal["crew", "repairs"] | None = setting(
        None, "What it counts with against real fleets' costs. In a renewal, repairs go by age."
    )

    @property
    def basis(self) -> Basis:
        """The name of the rate that is given."""
        return cast(Basis, next(name for name in self.rates if getattr(self, name) is not None))

    @property
    def rate(self) -> float:
        return cast(float, getattr(self, self.basis))
