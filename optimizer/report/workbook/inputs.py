"""The figures that the owner may change, each under a defined name."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Any

import numpy as np

from optimizer.analysis.inputs import YARD, range_of
from optimizer.analysis.trial import Trial
from optimizer.arrays import Floats, Value
from optimizer.config.labels import label_of
from optimizer.config.numbers import Number
from optimizer.report.wording import INVESTMENT
from optimizer.report.workbook import sheets
from optimizer.report.workbook.sheets import Style
from optimizer.text import Text

_AMOUNT = Number()
_LONGEST_NAME = 24
_VESSEL = Text("Price of the vessel", "Precio del buque")

PRICES = Text("Prices", "Precios")

LOAN = Text("Loan", "Préstamo")
RETURN = Text("Tax and return", "Impuesto y rentabilidad")
TRENDS = Text("Trends", "Tendencias")
COSTS = Text("Costs, at the prices of year 1", "Costos, a precios del año 1")
OWN_COSTS = Text("Your own costs", "Sus propios costos")
METHOD = Text("How the sums are done", "Cómo se hacen las cuentas")
GROUPS = (PRICES, INVESTMENT, LOAN, RETURN, TRENDS, COSTS, OWN_COSTS, METHOD)

#: The defined name of each setting. Owners' own sheets and programs rely on them.
_NAMES = {
    "market.fish_usd_per_t": Text("fish_price", "precio_pescado"),
    "market.chilled_premium_usd_per_t": Text("chilled_premium", "sobreprecio_frio"),
    "market.diesel_usd_per_gal": Text("diesel_price", "precio_diesel"),
    "market.gasoline_usd_per_gal": Text("gasoline_price", "precio_gasolina"),
    YARD: Text("vessel_price", "precio_buque"),
    "investment.licence_usd_per_t": Text("licence_price", "precio_licencia"),
    "investment.build_years": Text("build_years", "años_construccion"),
    "finance.debt_share": Text("debt_share", "parte_financiada"),
    "finance.interest_rate": Text("interest_rate", "tasa_interes"),
    "finance.loan_years": Text("loan_years", "plazo"),
    "finance.grace_years": Text("grace_years", "gracia"),
    "finance.loan_type": Text("loan_type", "amortizacion"),
    "finance.hurdle_rate": Text("hurdle_rate", "tasa_exigida"),
    "finance.tax_rate": Text("tax_rate", "tasa_impuesto"),
    "finance.carry_losses_forward": Text("carry_losses", "compensar_perdidas"),
    "finance.residual_share": Text("residual_share", "parte_residual"),
    "finance.depreciation_years": Text("depreciation_years", "años_depreciacion"),
    "escalation.fish": Text("fish_rise", "alza_pescado"),
    "escalation.fuel": Text("fuel_rise", "alza_combustible"),
    "escalation.other_costs": Text("costs_rise", "alza_costos"),
    "costs.crew_shares_usd_per_t": Text("crew_pay", "pago_tripulacion"),
    "costs.crew_share_of_revenue": Text("crew_share", "parte_tripulacion"),
    "costs.harbour_master_usd_per_t": Text("harbour_pay", "pago_jefe_bahia"),
    "costs.fixed_wages_usd": Text("fixed_wages", "sueldos_fijos"),
    "costs.food_usd_per_head_day": Text("provisions", "viveres"),
    "costs.lubricant_usd_per_drum": Text("lubricants", "lubricantes"),
    "costs.permit_usd": Text("permit", "permiso"),
    "costs.insurance_rate": Text("insurance_rate", "tasa_seguro"),
    "costs.drydock_usd": Text("drydock_cost", "costo_dique"),
    "costs.upkeep.hull": Text("hull_upkeep", "mantenimiento_casco"),
    "costs.upkeep.machinery": Text("machinery_upkeep", "mantenimiento_maquinaria"),
    "costs.upkeep.net": Text("net_upkeep", "mantenimiento_red"),
    "costs.upkeep.ageing": Text("ageing", "envejecimiento"),
    "conventions.interest_paid": Text("interest_paid", "pagar_intereses"),
    "conventions.tax_base": Text("tax_base", "base_impuesto"),
    "conventions.crew_shares_on": Text("crew_paid_on", "base_tripulacion"),
}
_SETTINGS = {
    LOAN: ("debt_share", "interest_rate", "loan_years", "grace_years", "loan_type"),
    RETURN: ("hurdle_rate", "tax_rate", "carry_losses_forward", "residual_share"),
}


@dataclass(frozen=True)
class Input:
    name: Text
    label: Text
    group: Text
    #: A number in the range `valid`, or a key of `CHOICES`. The mean, if it is uncertain.
    value: float | bool | str
    style: Style
    valid: Number = _AMOUNT
    #: Its value in each simulation, if it is uncertain.
    draws: Floats | None = None

    @property
    def is_choice(self) -> bool:
        return isinstance(self.value, bool | str)


class Inputs(dict[str, Input]):
    """By their English names. It starts with those that no cost line declares."""

    def __init__(self, trial: Trial) -> None:
        super().__init__()
        self._drawn = drawn = trial.base.drivers.config
        self._fields: dict[str, str] = {}
        self.setting("market.fish_usd_per_t", PRICES)
        if drawn.vessel.refrigerated:
            self.setting("market.chilled_premium_usd_per_t", PRICES)
        self.setting(YARD, INVESTMENT, trial.base.outlay.vessel_usd, _VESSEL)
        self.setting("investment.licence_usd_per_t", INVESTMENT)
        self.setting("investment.build_years", INVESTMENT)
        for group, names in _SETTINGS.items():
            for name in names:
                self.setting(f"finance.{name}", group)
        years = drawn.finance.depreciation_years or drawn.simulation.years
        self.setting("finance.depreciation_years", RETURN, years)
        for name in ("fish", "fuel", "other_costs"):
            self.setting(f"escalation.{name}", TRENDS)
        for name in ("interest_paid", "tax_base", "crew_shares_on"):
            self.setting(f"conventions.{name}", METHOD)

    def setting(
        self,
        key: str,
        group: Text,
        value: Value | None = None,
        label: Text | None = None,
        name: Text | None = None,
    ) -> str:
        """Add a setting, unless it is there already. Gives its field for a formula."""
        if key not in self._fields:
            valid = range_of(key)
            self._fields[key] = self.add(
                _NAMES.get(key) or name or name_from(label or label_of(key)),
                label or label_of(key),
                group,
                self._drawn.value(key) if value is None else value,
                _style(key, valid),
                valid,
            )
        return self._fields[key]

    def amount(self, key: str, label: Text, group: Text, usd: Value) -> str:
        """Add a sum of money that is worked out from a setting, under that setting's name."""
        return self.add(_NAMES.get(key) or name_from(label), label, group, usd, sheets.DOLLARS)

    def add(
        self,
        name: Text,
        label: Text,
        group: Text,
        value: Any,
        style: Style,
        valid: Number = _AMOUNT,
    ) -> str:
        draws = None
        if isinstance(value, np.ndarray):
            draws = value.ravel() if np.ptp(value) else None
            value = float(value.flat[0] if draws is None else draws.mean())
        name = self._unused(name)
        self[name.en] = Input(name, label, group, value, style, valid, draws)
        return f"{{{name.en}}}"

    @property
    def uncertain(self) -> list[str]:
        return [name for name, given in self.items() if given.draws is not None]

    def _unused(self, name: Text) -> Text:
        tried, count = name, 1
        while tried.en in self or any(tried.es == given.name.es for given in self.values()):
            count += 1
            tried = name + f"_{count}"
        return tried


def name_from(label: Text) -> Text:
    """A defined name from any words. Its prefix keeps it from being a cell's or a built-in one."""

    def plain(words: str) -> str:
        letters = unicodedata.normalize("NFKD", words).encode("ascii", "ignore").decode()
        return "_".join(re.findall("[a-z0-9]+", letters.lower()))[:_LONGEST_NAME]

    return Text(f"line_{plain(label.en)}", f"linea_{plain(label.es)}")


def _style(key: str, valid: Number) -> Style:
    last = key.rpartition(".")[2]
    if valid.percent:
        return sheets.PERCENT
    if "usd" not in last:
        return sheets.COUNT if valid.whole else sheets.DECIMAL
    return sheets.DOLLARS if last.endswith(("_usd", "usd_per_year")) else sheets.CENTS
