"""The tables that `seiner analyze` stores, as a reader sees them."""

import pandas as pd

from optimizer.report import wording
from optimizer.report.best_rows import long_tails
from optimizer.report.study.analysis_figures import MOST_BARS
from optimizer.report.study.charts import Measure
from optimizer.report.study.tables import irr_shown, result_columns
from optimizer.report.wording import CHANGE, INVESTMENT, SETTING, Table, design, points, shown, span
from optimizer.text import Text, chance

#: The title of each analysis, in the order in which they are shown.
TITLES = {
    "bridge": Text("From Coloma's result to this one", "Del resultado de Coloma a este"),
    "break_evens": Text("Break-evens", "Puntos de equilibrio"),
    "tornado": Text("What moves the result most", "Qué pesa más en el resultado"),
    "sobol": Text("Where the risk comes from", "De dónde viene el riesgo"),
    "discovery": Text("When does it fail?", "¿Cuándo falla?"),
    "optimum": Text(
        "The best design between the grid's points", "El mejor diseño entre los puntos de la malla"
    ),
    "scenarios": Text("Return against safety", "Rentabilidad frente a seguridad"),
}
_MOST_DESIGNS = 5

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
        wording.STEP: labels(steps),
        wording.BEST_DESIGN: _designs(steps),
    }
    npv = {wording.MEAN_NPV: [shown(value, "usd") for value in steps["npv_mean_usd"]]}
    if by_npv:
        columns |= npv | {CHANGE: [shown(change, "usd") for change in steps["npv_change_usd"]]}
    if irr := irr_shown(steps, long_tails(steps)):
        columns[irr[1]] = [shown(value, ".2%") for value in steps[irr[0]]]
    if not by_npv:
        moved = [points(change) for change in steps["irr_change"]]
        columns |= {Text("Change, points", "Cambio, puntos"): moved} | npv
    return Table.of(columns, left=2)


def break_evens(levels: pd.DataFrame) -> Table:
    header = [SETTING, Text("Assumed", "Supuesto"), Text("Break-even", "Equilibrio")]
    rows = [
        (
            label,
            shown(row.base, row.spec),
            _NO_BREAK_EVEN.get(row.status) or shown(row.value, row.spec),
            shown(row.value / row.base - 1, "+.0%") if row.base else wording.NOTHING,
        )
        for label, row in zip(labels(levels), levels.itertuples(), strict=True)
    ]
    return Table([*header, CHANGE], rows)


def tornado(swings: pd.DataFrame, median: bool) -> Table:
    swings = swings.head(MOST_BARS)
    rows = list(swings.itertuples())
    columns = {
        SETTING: labels(swings),
        Text("Range tried", "Rango probado"): [span(row.low, row.high, row.spec) for row in rows],
    }
    if median or swings["irr_base"].isna().all():
        ends = [span(row.npv_low_usd, row.npv_high_usd, "usd") for row in rows]
        columns[wording.MEAN_NPV] = ends
    else:
        columns[wording.MEAN_IRR] = [span(row.irr_low, row.irr_high, ".1%") for row in rows]
    swing = Text("Swing of the NPV", "Variación del VAN")
    return Table.of(columns | {swing: [shown(row.swing_usd, "usd") for row in rows]})


def sobol(indices: pd.DataFrame) -> Table:
    """With the whole name of each group of correlated settings, which the figure may cut short."""
    columns = {
        Text("Factor", "Factor"): labels(indices),
        wording.ALONE: [shown(x, ".0%") for x in indices["first_order"]],
        wording.IN_ALL: [shown(x, ".0%") for x in indices["total_order"]],
    }
    return Table.of(columns)


def discovery(conditions: pd.DataFrame) -> Table:
    """Each row's shares are of its condition together with those above it."""
    rows = list(conditions.itertuples())
    columns = {
        Text("Condition", "Condición"): [
            (_AND if index else "") + label + _SIDES[row.side] + shown(row.bound, row.spec)
            for index, (label, row) in enumerate(zip(labels(conditions), rows, strict=True))
        ],
        Text("Share of all failures (coverage)", "Parte de todos los fallos (cobertura)"): [
            chance(row.coverage) for row in rows
        ],
        Text("Share that fail (density)", "Parte que falla (densidad)"): [
            chance(row.density) for row in rows
        ],
    }
    return Table.of(columns)


def optimum(measured: pd.DataFrame, median: bool) -> Table:
    rows = list(measured.itertuples())

    # The two designs often differ by less than a tenth of a point.
    results = result_columns(measured, median, ".2%")
    results.pop(wording.LIKELY_RANGE, None)
    columns = {
        wording.DESIGN_TITLE: [_OPTIMA[row.design] + ": " + design(row) for row in rows],
        wording.SIMULATIONS: [shown(row.lives, ",") + " " + _SAMPLES[row.sample] for row in rows],
        **results,
        INVESTMENT: [shown(row.capex_usd, "usd") for row in rows],
    }
    return Table.of(columns, left=2)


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
    return Table.of(columns)


def labels(table: pd.DataFrame) -> list[Text]:
    return [Text(row.label_en, row.label_es) for row in table.itertuples()]


def _designs(table: pd.DataFrame) -> list[Text]:
    return [design(row) for row in table.itertuples()]
