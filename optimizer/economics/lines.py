"""Every yearly cost, declared once.

A line is a sum of terms, and a term is `driver × rate × price index × schedule`. The engine, the
stored run, the workbook, the report and the renewal all read these declarations. A new cost is one
more entry in `BUILT_IN`; a user's is an entry under `costs.lines`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.config.schema.lines import Basis
from optimizer.config.schema.study import Config
from optimizer.fishery.seasons import recurring_years
from optimizer.text import Text
from optimizer.timeline import compounded
from optimizer.vessel.sizing import Designs

#: The quantities of `costs.Drivers` that a rate can be charged on.
Driver: TypeAlias = Literal[
    "year",
    "landed_t",
    "paid_t",
    "revenue_usd",
    "days_at_sea",
    "diesel_gal",
    "gasoline_gal",
    "head_days",
    "drums",
    "vessel_usd",
    "hull_usd",
    "machinery_usd",
    "net_usd",
]
#: The indices of `prices.Prices` that a rate can follow. Each is 1 in year 1, but for swings.
Index: TypeAlias = Literal["cost_index", "fuel_index", "diesel_index"]


@dataclass(frozen=True)
class Schedule:
    """When a term falls due, and how it grows beyond its price index. Years count from launch."""

    first_year: int = 1
    every_years: int = 1
    #: The setting that gives its yearly growth, and the year in which the rate applies as stated.
    growth_key: str | None = None
    base_year: int = 1

    def due(self, years: int, age: int = 0) -> Floats:
        """1 in the years in which it is paid, for a vessel that is `age` years old in year 1."""
        due = recurring_years(self.first_year - age, self.every_years, years)
        return due.reshape(-1, 1, 1).astype(float)

    def factors(self, config: Config, years: int, age: int = 0) -> Floats:
        """The multiplier of the rate in each year."""
        if self.growth_key is None:
            return self.due(years, age)
        steps = np.arange(1, years + 1) + age - self.base_year
        growth = compounded(config.value(self.growth_key), int(np.abs(steps).max()) + 1)
        grown = growth[np.abs(steps)]
        return self.due(years, age) * np.where(steps.reshape(-1, 1, 1) < 0, 1 / grown, grown)


@dataclass(frozen=True)
class Term:
    label: Text
    driver: Driver
    #: The setting that holds its rate: dollars, of year 1, for each unit of the driver.
    key: str
    #: Works out the rate where it is not that setting as it stands.
    derived: Callable[[Config, Designs], Value] | None = None
    index: Index | None = "cost_index"
    schedule: Callable[[Config], Schedule] = lambda config: Schedule()

    def rate(self, config: Config, designs: Designs) -> Value:
        return self.derived(config, designs) if self.derived else config.value(self.key)


@dataclass(frozen=True)
class Line:
    name: str
    label: Text
    terms: tuple[Term, ...]
    #: Where it is counted when costs are set against real fleets' accounts.
    counts_as: Literal["crew", "repairs"] | None = None

    @property
    def column(self) -> str:
        """Its name in `cash_flows.parquet`."""
        return f"{self.name}_usd"


def _food_usd_per_head_day(config: Config, designs: Designs) -> Value:
    return config.costs.food_usd_per_head_day * (1 + config.costs.sundries_share)


def _permit_usd(config: Config, designs: Designs) -> Floats:
    costs = config.costs
    return np.array(costs.permit_usd)[np.searchsorted(costs.permit_hold_limits_t, designs.hold_t)]


def _drydock_usd(config: Config, designs: Designs) -> Floats:
    costs = config.costs
    return costs.drydock_usd * (designs.hold_t / costs.drydock_hold_t) ** costs.drydock_exponent


def _drydock_years(config: Config) -> Schedule:
    return Schedule(config.operations.drydock_first_year, config.operations.drydock_every_years)


def _ageing(config: Config) -> Schedule:
    return Schedule(growth_key="costs.upkeep.ageing", base_year=config.costs.upkeep.base_year)


def _upkeep(en: str, es: str, driver: Driver) -> Term:
    return Term(
        Text(en, es), driver, f"costs.upkeep.{driver.removesuffix('_usd')}", schedule=_ageing
    )


def _single(name: str, label: Text, driver: Driver, key: str, **more: object) -> Line:
    return Line(name, label, (Term(label, driver, key, **more),))  # type: ignore[arg-type]


_DRYDOCK = Text("Dry-docking", "Dique seco")

#: All but upkeep, the share of sales and the scaling of dry-docking are Coloma's (section 3.5).
BUILT_IN = (
    Line(
        "wages",
        Text("Wages and shares", "Sueldos y partes"),
        (
            Term(
                Text("Crew's pay by the tonne", "Pago a la tripulación por tonelada"),
                "paid_t",
                "costs.crew_shares_usd_per_t",
            ),
            Term(
                Text("Crew's share of sales", "Parte de la tripulación en la venta"),
                "revenue_usd",
                "costs.crew_share_of_revenue",
                index=None,
            ),
            Term(
                Text("Harbour master's share", "Parte del jefe de bahía"),
                "paid_t",
                "costs.harbour_master_usd_per_t",
            ),
            Term(Text("Fixed wages", "Sueldos fijos"), "year", "costs.fixed_wages_usd"),
        ),
        "crew",
    ),
    Line(
        "fuel",
        Text("Fuel", "Combustible"),
        (
            Term(
                Text("Diesel", "Diésel"),
                "diesel_gal",
                "market.diesel_usd_per_gal",
                index="diesel_index",
            ),
            Term(
                Text("Gasoline", "Gasolina"),
                "gasoline_gal",
                "market.gasoline_usd_per_gal",
                index="fuel_index",
            ),
        ),
    ),
    _single(
        "provisions",
        Text("Provisions", "Víveres"),
        "head_days",
        "costs.food_usd_per_head_day",
        derived=_food_usd_per_head_day,
    ),
    _single(
        "lubricants", Text("Lubricants", "Lubricantes"), "drums", "costs.lubricant_usd_per_drum"
    ),
    _single("insurance", Text("Insurance", "Seguro"), "vessel_usd", "costs.insurance_rate"),
    _single(
        "permit",
        Text("Fishing permit", "Permiso de pesca"),
        "year",
        "costs.permit_usd",
        derived=_permit_usd,
    ),
    Line(
        "drydock",
        _DRYDOCK,
        (Term(_DRYDOCK, "year", "costs.drydock_usd", _drydock_usd, schedule=_drydock_years),),
        "repairs",
    ),
    Line(
        "repairs",
        Text("Repairs and upkeep", "Reparaciones y mantenimiento"),
        (
            _upkeep("Upkeep of hull and outfit", "Mantenimiento de casco y equipo", "hull_usd"),
            _upkeep("Upkeep of machinery", "Mantenimiento de maquinaria", "machinery_usd"),
            _upkeep("Upkeep of the net", "Mantenimiento de la red", "net_usd"),
        ),
        "repairs",
    ),
)


#: What each kind of rate under `costs.lines` is charged on, and the index that it follows.
_OWN_RATES: dict[Basis, tuple[Driver, Index | None]] = {
    "usd_per_year": ("year", "cost_index"),
    "usd_per_t": ("landed_t", "cost_index"),
    "usd_per_day": ("days_at_sea", "cost_index"),
    "share_of_revenue": ("revenue_usd", None),
    "share_of_investment": ("vessel_usd", "cost_index"),
}


def cost_lines(config: Config) -> tuple[Line, ...]:
    """The built-in lines, then the user's."""
    return (*BUILT_IN, *(_own_line(name, config) for name in config.costs.lines))


def _own_line(name: str, config: Config) -> Line:
    given, label, block = config.costs.lines[name], Text(name, name), f"costs.lines.{name}"
    driver, index = _OWN_RATES[given.basis]
    schedule = Schedule(given.first_year, given.every_years, f"{block}.growth")
    term = Term(label, driver, f"{block}.{given.basis}", index=index, schedule=lambda _: schedule)
    return Line(name, label, (term,), given.counts_as)
