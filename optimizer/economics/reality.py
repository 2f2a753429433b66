"""A vessel's costs and landings as ratios, and the range of each in real fleets.

A kW-day is a kilowatt of main engine for a day at sea. The fleets are mostly European, and their
vessels old, so the physical ratios carry over better than the share of revenue.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.study import Config
from optimizer.economics.fuel import LITRES_PER_GAL
from optimizer.economics.lines import cost_lines
from optimizer.economics.uncertainty import at_medians
from optimizer.hull.water import KW_PER_HP
from optimizer.text import Text, figure
from optimizer.timeline import compounded
from optimizer.vessel.sizing import Designs

#: US consumer prices of 2000-26, as a fraction of 2007's (US Bureau of Labor Statistics, CPI-U).
_CONSUMER_PRICES = (
    *(0.83, 0.85, 0.87, 0.89, 0.91, 0.94, 0.97, 1.00, 1.04, 1.03, 1.05, 1.08, 1.11, 1.12),
    *(1.14, 1.14, 1.16, 1.18, 1.21, 1.23, 1.25, 1.31, 1.41, 1.47, 1.51, 1.55, 1.59),
)
_FIRST_YEAR = 2000
#: Their mean yearly rise over 2007-25, which is assumed to go on.
_INFLATION = 0.025

_ACCOUNTS = Text(
    "64 yearly accounts of fleets of 18-40 m seiners in Spain, Portugal, Italy and Croatia, "
    "2008-16 (EU STECF)",
    "64 cuentas anuales de flotas de cerqueros de 18-40 m de España, Portugal, Italia y Croacia, "
    "2008-16 (CCTEP de la UE)",
)


@dataclass(frozen=True)
class Measure:
    """A ratio, with its lowest, median and highest value in real fleets. Money is of 2007."""

    label: Text
    #: The format of its values, for `text.number`.
    spec: str
    low: float
    median: float
    high: float
    source: Text


#: By their columns in `designs.parquet`.
MEASURES = {
    "diesel_l_per_kw_day": Measure(
        Text("Diesel, litres a kW-day", "Diésel, litros por kW-día"),
        ".1f",
        1.1,
        3.2,
        5.1,
        _ACCOUNTS,
    ),
    "diesel_l_per_t": Measure(
        Text("Diesel, litres a tonne landed", "Diésel, litros por tonelada desembarcada"),
        *(",.0f", 15, 50, 152),
        Text(
            "eleven small pelagic species (Seafood Carbon Emissions Tool, Dalhousie University)",
            "once especies de pelágicos pequeños (Seafood Carbon Emissions Tool, Universidad "
            "Dalhousie)",
        ),
    ),
    "repairs_usd_per_kw_day": Measure(
        Text("Repairs and dry-docking, a kW-day", "Reparaciones y dique, por kW-día"),
        *("usd.2", 0.19, 0.93, 1.77),
        _ACCOUNTS,
    ),
    "crew_share": Measure(
        Text("Wages, as a share of sales", "Sueldos y partes, como parte de las ventas"),
        *(".0%", 0.22, 0.46, 0.57),
        _ACCOUNTS,
    ),
    "landed_t_per_hold_t": Measure(
        Text("Yearly landings a tonne of hold, t", "Desembarque anual por tonelada de bodega, t"),
        *(".1f", 16, 42, 86),
        Text(
            "nine Ecuadorian seiners, at 16-37 (Coloma 2007), and 50 Mexican, at 16-86 (CONAPESCA)",
            "nueve cerqueros ecuatorianos, con 16-37 (Coloma 2007), y 50 mexicanos, con 16-86 "
            "(CONAPESCA)",
        ),
    ),
}
_OUTSIDE = Text(
    "{label}: {value}, against {low} to {high}", "{label}: {value}, frente a {low} a {high}"
)


def measures(lines: Mapping[str, Floats], designs: Designs, config: Config) -> dict[str, Floats]:
    """Each of `MEASURES` for each design, from mean yearly lines shaped (years, designs or 1).

    Repairs are in dollars of `market.price_year`: the rise in costs since year 1 is taken out.
    """

    def whole_life(column: str) -> Floats:
        return np.asarray(sum(lines[column]))

    def per(amount: Any, base: Floats) -> Floats:
        return amount / np.where(base > 0, base, np.nan)

    years = config.simulation.years
    index = compounded(at_medians(config).escalation.other_costs, years)[..., 0]
    counted = {
        kind: [line.column for line in cost_lines(config) if line.counts_as == kind]
        for kind in ("crew", "repairs")
    }
    kw_days = KW_PER_HP * designs.engine_hp * whole_life("days_at_sea")
    litres, landed_t = LITRES_PER_GAL * whole_life("diesel_gal"), whole_life("landed_t")
    repairs_usd = sum(sum(lines[column] / index) for column in counted["repairs"])
    return {
        "diesel_l_per_kw_day": per(litres, kw_days),
        "diesel_l_per_t": per(litres, landed_t),
        "repairs_usd_per_kw_day": per(repairs_usd, kw_days),
        "crew_share": per(sum(map(whole_life, counted["crew"])), whole_life("revenue_usd")),
        "landed_t_per_hold_t": landed_t / (years * designs.hold_t),
    }


def consumer_prices(year: int) -> float:
    """US consumer prices in a year from 2000, as a fraction of those of 2007."""
    known = min(year - _FIRST_YEAR, len(_CONSUMER_PRICES) - 1)
    return _CONSUMER_PRICES[known] * (1 + _INFLATION) ** (year - _FIRST_YEAR - known)


@dataclass(frozen=True)
class Comparison:
    """One design's ratio against real fleets', with money in the dollars of the study's prices."""

    key: str
    measure: Measure
    value: float
    low: float
    median: float
    high: float

    @property
    def outside(self) -> bool:
        """Judged as shown, so that a figure is never said to miss a bound that it prints as."""
        value, *bounds = self._figures
        return value not in bounds and (self.value < self.low or self.value > self.high)

    @property
    def phrase(self) -> Text:
        value, low, high = self._figures
        return _OUTSIDE.format(label=self.measure.label, value=value, low=low, high=high)

    @property
    def _figures(self) -> list[Text]:
        return [figure(each, self.measure.spec) for each in (self.value, self.low, self.high)]


def comparisons(ratios: Mapping[str, Any], price_year: int) -> Iterator[Comparison]:
    """`ratios` holds one design's `MEASURES`, as its row of `designs.parquet` does."""
    for key, measure in MEASURES.items():
        scale = consumer_prices(price_year) if "_usd" in key else 1.0
        real = (scale * value for value in (measure.low, measure.median, measure.high))
        yield Comparison(key, measure, float(ratios[key]), *real)
