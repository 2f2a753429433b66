"""Phrases and formats that the page and the workbook share."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from optimizer.economics.lines import BUILT_IN
from optimizer.text import Text, figure
from optimizer.text import chance as chance

_MOST_SPANS = 12
#: From 1,000% up, a rate has its thousands marked and no decimals.
_HUGE_RATE = 10

NOTHING = Text("–", "–")
YES, NO = Text("Yes", "Sí"), Text("No", "No")
YEAR = Text("Year", "Año")
DESIGN_TITLE = Text("Design", "Diseño")
MEAN_IRR = Text("Mean IRR", "TIR media")
MEDIAN_IRR = Text("Median IRR", "TIR mediana")
MEAN_NPV = Text("Mean NPV", "VAN medio")
LIKELY_RANGE = Text("9 simulations in 10", "9 de cada 10 simulaciones")
CLEARS = Text("Clears the hurdle", "Supera la tasa exigida")
HURDLE = Text("Hurdle rate", "Tasa exigida")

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


@dataclass(frozen=True)
class Table:
    """The first `left` columns are words, and the rest figures."""

    header: Sequence[Text | str]
    rows: Sequence[Sequence[Text | str]]
    left: int = 1


def shown(value: float, spec: str) -> Text:
    """A number in both languages, or a dash where there is none."""
    if not math.isfinite(value):
        return NOTHING
    return figure(value, ",.0%" if spec.endswith("%") and value >= _HUGE_RATE else spec)


def rate(value: float) -> Text:
    """A rate that somebody chose, with no idle zeros: 15%, 12.5%."""
    return Text("{x:,.4g}%", "{x:,.4g}%").format(x=100 * value)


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


def design(row: Any) -> Text:
    """A design's name where room is short, from anything with `hold_t` and `speed_kn`."""
    return Text("{t:g}\xa0t,\xa0{kn:g}\xa0kn", "{t:g}\xa0t,\xa0{kn:g}\xa0nudos").format(
        t=row.hold_t, kn=row.speed_kn
    )


def counted(count: int, one: Text, many: Text) -> Text:
    return Text("{n:,} {noun}", "{n:,} {noun}").format(n=count, noun=one if count == 1 else many)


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
