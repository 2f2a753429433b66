"""The tables that `seiner analyze` stores, as a reader sees them."""

import pandas as pd

from optimizer.report import wording
from optimizer.report.study.analysis_figures import MOST_BARS
from optimizer.report.study.charts import Measure, long_tails
from optimizer.report.study.tables import INVESTMENT, from_columns, irr_shown, result_columns
from optimizer.report.wording import Table, design, shown, span
from optimizer.text import Text, chance

_MOST_DESIGNS = 5
_SETTING = Text("Setting", "Variable")
_CHANGE = Text("Change", "Cambio")
_AND = Text("and ", "y ")
_SIDES = {"under": Text(": under ", ": menos de "), "over": Text(": over ", ": más de ")}
_NO_BREAK_EVEN = {
    "always_clears": Text("always pays", "siempre es rentable"),
    "never_clears": Text("never pays", "nunca es rentable"),
}
_OPTIMA = {"grid": Text("Grid", "Malla"), "refined": Text("Refined", "Afinado")}
_SAMPLES = {"search": Text("of the search", "de la búsqueda"), "fresh": Text("fresh", "nuevas")}


def bridge(steps: pd.DataFrame) -> Table:
    """The change is that of the NPV where the mean IRR would mislead, as on the way to today."""
    by_npv = steps["kind"].eq("today").any() or not Measure.of(steps).is_irr
    columns = {
        Text("Step", "Paso"): _labels(steps),
        Text("Best design", "Mejor diseño"): _designs(steps),
    }
    npv = {wording.MEAN_NPV: [shown(value, "usd") for value in steps["npv_mean_usd"]]}
    if by_npv:
        columns |= npv | {_CHANGE: [shown(change, "usd") for change in steps["npv_change_usd"]]}
    if irr := irr_shown(steps, long_tails(steps)):
        columns[irr[1]] = [shown(value, ".2%") for value in steps[irr[0]]]
    if not by_npv:
        points = [shown(100 * change, "+.2f") for change in steps["irr_change"]]
        columns |= {Text("Change, points", "Cambio, puntos"): points} | npv
    return from_columns(columns, left=2)


def break_evens(levels: pd.DataFrame) -> Table:
    header = [_SETTING, Text("Assumed", "Supuesto"), Text("Break-even", "Equilibrio")]
    rows = [
        (
            label,
            shown(row.base, row.spec),
            _NO_BREAK_EVEN.get(row.status) or shown(row.value, row.spec),
            shown(row.value / row.base - 1, "+.0%") if row.base else wording.NOTHING,
        )
        for label, row in zip(_labels(levels), levels.itertuples(), strict=True)
    ]
    return Table([*header, _CHANGE], rows)


def tornado(swings: pd.DataFrame, median: bool) -> Table:
    swings = swings.head(MOST_BARS)
    rows = list(swings.itertuples())
    columns = {
        _SETTING: _labels(swings),
        Text("Range tried", "Rango probado"): [span(row.low, row.high, row.spec) for row in rows],
    }
    if median or swings["irr_base"].isna().all():
        ends = [span(row.npv_low_usd, row.npv_high_usd, "usd") for row in rows]
        columns[wording.MEAN_NPV] = ends
    else:
        columns[wording.MEAN_IRR] = [span(row.irr_low, row.irr_high, ".1%") for row in rows]
    swing = Text("Swing of the NPV", "Variación del VAN")
    return from_columns(columns | {swing: [shown(row.swing_usd, "usd") for row in rows]})


def sobol(indices: pd.DataFrame) -> Table:
    """With the whole name of each group of correlated settings, which the figure may cut short."""
    columns = {
        Text("Factor", "Factor"): _labels(indices),
        Text("Alone", "Por sí solo"): [shown(x, ".0%") for x in indices["first_order"]],
        Text("With its interactions", "Con sus interacciones"): [
            shown(x, ".0%") for x in indices["total_order"]
        ],
    }
    return from_columns(columns)


def discovery(conditions: pd.DataFrame) -> Table:
    """Each row's shares are of its condition together with those above it."""
    rows = list(conditions.itertuples())
    columns = {
        Text("Condition", "Condición"): [
            (_AND if index else "") + label + _SIDES[row.side] + shown(row.bound, row.spec)
            for index, (label, row) in enumerate(zip(_labels(conditions), rows, strict=True))
        ],
        Text("Share of all failures (coverage)", "Parte de todos los fallos (cobertura)"): [
            chance(row.coverage) for row in rows
        ],
        Text("Share that fail (density)", "Parte que falla (densidad)"): [
            chance(row.density) for row in rows
        ],
    }
    return from_columns(columns)


def optimum(measured: pd.DataFrame, median: bool) -> Table:
    rows = list(measured.itertuples())
    sample = Text("{n:,} {kind}", "{n:,} {kind}")
    # The two designs often differ by less than a tenth of a point.
    results = result_columns(measured, median, ".2%")
    results.pop(wording.LIKELY_RANGE, None)
    columns = {
        wording.DESIGN_TITLE: [_OPTIMA[row.design] + ": " + design(row) for row in rows],
        Text("Simulations", "Simulaciones"): [
            sample.format(n=row.lives, kind=_SAMPLES[row.sample]) for row in rows
        ],
        **results,
        INVESTMENT: [shown(row.capex_usd, "usd") for row in rows],
    }
    return from_columns(columns, left=2)


def regret(designs: pd.DataFrame) -> Table:
    top = designs.head(_MOST_DESIGNS)
    columns = {
        wording.DESIGN_TITLE: _designs(top),
        Text("Most NPV forgone", "Máximo VAN que se deja de ganar"): [
            shown(usd, "usd") for usd in top["max_regret_usd"]
        ],
        Text("In scenario", "En el escenario"): [
            shown(row.worst_scenario_id, "d") if row.max_regret_usd else wording.NOTHING
            for row in top.itertuples()
        ],
        Text("On average", "En promedio"): [shown(usd, "usd") for usd in top["mean_regret_usd"]],
    }
    return from_columns(columns)


def _labels(table: pd.DataFrame) -> list[Text]:
    return [Text(row.label_en, row.label_es) for row in table.itertuples()]


def _designs(table: pd.DataFrame) -> list[Text]:
    return [design(row) if pd.notna(row.hold_t) else wording.NOTHING for row in table.itertuples()]
