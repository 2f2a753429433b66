"""Phrases and formats that the screens, the report and the workbook share."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, TypeAlias

from optimizer.economics.lines import BUILT_IN
from optimizer.text import Text, as_text, chance, figure

_MOST_SPANS = 12
#: From 1,000% up, a rate has its thousands marked and no decimals.
_HUGE_RATE = 10


NOTHING = Text("–", "–")
YES, NO = Text("Yes", "Sí"), Text("No", "No")
YEAR = Text("Year", "Año")
SCENARIO = Text("Scenario", "Escenario")
SETTING = Text("Setting", "Parámetro")
CHANGE = Text("Change", "Cambio")
VESSEL = Text("Vessel", "Buque")
HOLD = Text("Hold, t", "Bodega, t")
SPEED = Text("Speed, kn", "Velocidad, nudos")
DESIGN_TITLE = Text("Design", "Diseño")
BEST_DESIGN = Text("Best design", "Mejor diseño")
NONE_FEASIBLE = Text("none feasible", "ninguno factible")
INVESTMENT = Text("Investment", "Inversión")
OWN_FUNDS = Text("Own funds", "Fondos propios")
BUILDING_INTEREST = Text("Interest while it is built", "Intereses durante la construcción")
BREAK_EVEN_PRICE = Text("Break-even fish price", "Precio de equilibrio")
MEAN_IRR = Text("Mean IRR", "TIR media")
MEDIAN_IRR = Text("Median IRR", "TIR mediana")
MEAN_NPV = Text("Mean NPV", "VAN medio")
LIKELY_RANGE = Text("9 simulations in 10", "9 de cada 10 simulaciones")
CLEARS = Text("Clears the hurdle", "Supera la tasa exigida")
SHORTFALL = Text("Chance of missing a loan payment", "Riesgo de impago del préstamo")
RESERVE = Text("Cash reserve needed", "Reserva de caja necesaria")
HURDLE = Text("Hurdle rate", "Tasa exigida")
INTERVAL = Text("{share:.0%} interval", "Intervalo del {share:.0%}")
STEP, POINTS = Text("Step", "Paso"), Text("Points", "Puntos")
SIMULATIONS = Text("Simulations", "Simulaciones")
AS_RUN = Text("As run", "Original")
VARIANCE_SHARE = Text("Share of the NPV's variance", "Parte de la varianza del VAN")
#: A factor's first-order and total Sobol indices.
ALONE = Text("Alone", "Por sí solo")
IN_ALL = Text("With its interactions", "Con sus interacciones")
DIMENSION_TITLES = {
    "length_m": Text("Length (m)", "Eslora (m)"),
    "beam_m": Text("Beam (m)", "Manga (m)"),
    "depth_m": Text("Depth (m)", "Puntal (m)"),
}
#: By `vessel.refrigerated`.
PLANTS = {
    True: Text("With refrigeration", "Con refrigeración"),
    False: Text("Without refrigeration", "Sin refrigeración"),
}

#: By the columns of `cash_flows.parquet`. A study's own costs are in `cost_lines`.
LINES = {
    "landed_t": Text("Landed, t", "Desembarque, t"),
    "revenue_usd": Text("Sales of fish", "Venta de pescado"),
    **{line.column: line.label for line in BUILT_IN},
    "opex_usd": Text("Operating costs", "Costos de operación"),
    "interest_usd": Text("Interest", "Intereses"),
    "principal_usd": Text("Loan repaid", "Abono al préstamo"),
    "depreciation_usd": Text("Depreciation", "Depreciación"),
    "residual_usd": Text("Residual value", "Valor residual"),
    "tax_usd": Text("Tax", "Impuesto"),
    "cash_flow_usd": Text("Owner's cash flow", "Flujo del armador"),
}


#: Each column's cells, by its title.
Columns: TypeAlias = Mapping[Any, Sequence[Text | str]]


@dataclass(frozen=True)
class Table:
    """The first `left` columns are words, and the rest figures."""

    header: Sequence[Text | str]
    rows: Sequence[Sequence[Text | str]]
    left: int = 1

    @classmethod
    def of(cls, columns: Columns, left: int = 1) -> "Table":
        return cls(list(columns), list(zip(*columns.values(), strict=True)), left)


def shown(value: float, spec: str) -> Text:
    """A number in both languages, or a dash where there is none."""
    if not math.isfinite(value):
        return NOTHING
    return figure(value, ",.0%" if spec.endswith("%") and value >= _HUGE_RATE else spec)


def points(change: float) -> Text:
    """A change of a rate, in percentage points."""
    return shown(100 * change, "+.2f")


def rate(value: float) -> Text:
    """A rate that somebody chose, with no idle zeros: 15%, 12.5%."""
    return as_text("{x:,.4g}%").format(x=100 * value)


def share_of(share: float) -> Text:
    """`chance` within a sentence, where Spanish gives a percentage its article."""
    text = chance(share)
    return Text(text.en, f"el {text.es}" if text.es[0].isdigit() else text.es)


def span(low: float, high: float, spec: str) -> Text:
    if math.isnan(low):
        return NOTHING
    return Text("{low} to {high}", "{low} a {high}").format(
        low=shown(low, spec), high=shown(high, spec)
    )


def in_quotes(label: Text) -> Text:
    """A label within a sentence."""
    return Text(f"“{label.en}”", f"«{label.es}»")


def design(row: Any, prefix: str = "") -> Text:
    """A design's name where room is short, from anything with `hold_t` and `speed_kn`."""
    hold_t, speed_kn = (getattr(row, prefix + name) for name in ("hold_t", "speed_kn"))
    name = Text("{t:g}\xa0t,\xa0{kn:g}\xa0kn", "{t:g}\xa0t,\xa0{kn:g}\xa0nudos")
    return NOTHING if math.isnan(hold_t) else name.format(t=hold_t, kn=speed_kn)


def scenarios_named(ids: Sequence[int]) -> Text:
    """Such as "Scenarios 0-4, 7"."""
    runs = [
        [each for _, each in members]
        for _, members in groupby(enumerate(ids), lambda pair: pair[1] - pair[0])
    ]
    spans = [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    listed = ", ".join(spans[:_MOST_SPANS]) + ", …" * (len(spans) > _MOST_SPANS)
    plural = "s" * (len(ids) > 1)
    return Text(f"Scenario{plural} {listed}", f"Escenario{plural} {listed}")
