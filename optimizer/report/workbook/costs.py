"""The declared cost lines as rows: `rate × driver × price index × schedule`, a term a row."""

from dataclasses import dataclass, field

import numpy as np

from optimizer.analysis.trial import Trial
from optimizer.arrays import Floats, Value
from optimizer.config.schema.study import Config
from optimizer.config.section import split_named
from optimizer.economics.lines import Driver, Line, Term, cost_lines
from optimizer.report.workbook import sheets
from optimizer.report.workbook.formulas import Row
from optimizer.report.workbook.inputs import COSTS, OWN_COSTS, PRICES, TRENDS, Inputs, name_from
from optimizer.report.workbook.sheets import Style
from optimizer.text import Text, as_text

#: The drivers that follow other cells. Any other is a row of the simulation's means.
_LIVE_DRIVERS = {
    "year": "",
    "landed_t": "{landed}",
    "paid_t": "IF({crew_paid_on}={own_catch},{landed},{fleet_t}*{landings_share})",
    "revenue_usd": "{sales}",
    "vessel_usd": "{vessel_price}",
}
_DRIVER_LABELS = {
    "days_at_sea": Text("Days at sea", "Días en el mar"),
    "diesel_gal": Text("Diesel, gallons", "Diésel, galones"),
    "hull_usd": Text("Hull and outfit when new, $", "Casco y equipo nuevos, $"),
    "machinery_usd": Text("Machinery when new, $", "Maquinaria nueva, $"),
    "net_usd": Text("Net when new, $", "Red nueva, $"),
}
#: These rates have their cell even at zero, because owners' own sheets may refer to it.
_ALWAYS = {
    *("market.diesel_usd_per_gal", "market.gasoline_usd_per_gal", "costs.crew_shares_usd_per_t"),
    *("costs.harbour_master_usd_per_t", "costs.fixed_wages_usd", "costs.food_usd_per_head_day"),
    *("costs.lubricant_usd_per_drum", "costs.permit_usd", "costs.insurance_rate"),
    "costs.drydock_usd",
}
#: And the cells of these hold a whole year's sum, which is what an owner's books show.
_BY_THE_YEAR = {"costs.food_usd_per_head_day", "costs.lubricant_usd_per_drum"}
_A_YEAR = Text(", a year", ", al año")
_OWN_NAMES = {
    "first_year": Text("_first_year", "_primer_año"),
    "every_years": Text("_every_years", "_cada_años"),
    "growth": Text("_growth", "_alza"),
}
_DUE = "IF(AND({{year}}>={first},MOD({{year}}-{first},{every})=0),1,0)"


@dataclass
class Data:
    """The rows that the simulation gives, each shaped (years from 0, simulations or 1)."""

    years: int
    rows: dict[str, Row] = field(default_factory=dict)
    values: dict[str, Floats] = field(default_factory=dict)

    def add(self, key: str, label: Text, value: Value, style: Style = sheets.WHOLE) -> str:
        """`value` is on the engine's axes, from year 1. Gives its field for a formula."""
        yearly = (value * np.ones((self.years, 1, 1)))[..., 0]
        if not np.ptp(yearly, axis=1).any():
            yearly = yearly[:, :1]
        self.rows[key] = Row(key, label, style=style)
        self.values[key] = np.pad(yearly, ((1, 0), (0, 0)))
        return f"{{{key}}}"

    def factor(self, key: str, label: Text, value: Value, style: Style = sheets.PERCENT) -> str:
        """The same for a multiplier, which needs no row if it is always 1."""
        return "" if np.allclose(value, 1, 0, 1e-12) else self.add(key, label, value, style)


@dataclass(frozen=True)
class Charge:
    """One term of a line."""

    line: Line
    row: Row
    #: The part of its formula that may differ among simulations.
    varying: str


def product(*factors: str) -> str:
    return "*".join(filter(None, factors))


def charges(trial: Trial, inputs: Inputs, data: Data) -> list[Charge]:
    """Adds the cells and the data that they need."""
    found: list[Charge] = []
    config = trial.base.drivers.config
    for line in cost_lines(config):
        for term in line.terms:
            rate = term.rate(config, trial.designs)
            if np.any(rate) or term.key in _ALWAYS:
                key = f"term_{len(found)}"
                cell, driver = _rate_and_driver(term, rate, trial, inputs, data)
                due, growth = _schedule(key, term, config, inputs, data)
                rest = product(driver, f"{{{term.index}}}" if term.index else "", growth)
                varying = product(cell if np.ptp(rate) else "1", rest)
                found.append(Charge(line, Row(key, term.label, product(cell, rest, due)), varying))
    return found


def _rate_and_driver(
    term: Term, rate: Value, trial: Trial, inputs: Inputs, data: Data
) -> tuple[str, str]:
    if term.key in _BY_THE_YEAR:
        first, later = _against_year_1(term.driver, term.label, trial, data)
        return inputs.amount(term.key, term.label + _A_YEAR, COSTS, rate * first), later
    if term.derived:
        cell = inputs.amount(term.key, term.label, COSTS, rate)
    elif split_named(Config, term.key):
        cell = inputs.setting(term.key, OWN_COSTS, name=name_from(term.label))
    else:
        cell = inputs.setting(term.key, PRICES if term.key.startswith("market.") else COSTS)
    return cell, _driver(term, trial, inputs, data)


def _driver(term: Term, trial: Trial, inputs: Inputs, data: Data) -> str:
    driver = term.driver
    if driver in _LIVE_DRIVERS:
        return _LIVE_DRIVERS[driver]
    if driver != "gasoline_gal":
        label = _DRIVER_LABELS.get(driver, as_text(driver))
        return data.add(driver, label, trial.base.drivers[driver])
    label = Text("Gasoline, gallons", "Gasolina, galones")
    first, later = _against_year_1(driver, label, trial, data)
    if "gasoline_gallons" not in inputs:
        name = Text("gasoline_gallons", "galones_gasolina")
        inputs.add(name, label + Text(" a year", " al año"), COSTS, first, sheets.COUNT)
    return product("{gasoline_gallons}", later)


def _against_year_1(driver: Driver, label: Text, trial: Trial, data: Data) -> tuple[float, str]:
    """A driver's mean in year 1, and the field of its fraction of that in each year."""
    yearly = trial.base.drivers[driver] * np.ones((data.years, 1, 1))
    first = float(yearly[0].mean())
    label += Text(": use, as a fraction of year 1", ": consumo, como fracción del año 1")
    return first, data.factor(f"{driver}_share", label, yearly / first if first else 1.0)


def _schedule(key: str, term: Term, config: Config, inputs: Inputs, data: Data) -> tuple[str, str]:
    """Whether it is due, and its growth. A built-in term's years also change the fishing."""
    schedule = term.schedule(config)
    if split_named(Config, term.key):
        block, name = term.key.rpartition(".")[0], name_from(term.label)
        first, every, _ = (
            inputs.setting(f"{block}.{part}", OWN_COSTS, name=name + ending)
            for part, ending in _OWN_NAMES.items()
        )
        due = _DUE.format(first=first, every=every)
    else:
        label = term.label + Text(" is due (1 = yes)", ": toca (1 = sí)")
        due = data.factor(f"{key}_due", label, schedule.due(data.years), sheets.WHOLE)
    if schedule.growth_key is None:
        return due, ""
    growth = inputs.setting(schedule.growth_key, TRENDS)
    return due, f"(1+{growth})^({{year}}-{schedule.base_year})"
