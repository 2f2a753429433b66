"""The tables that `seiner analyze` stores, as a reader sees them."""

import pandas as pd

from optimizer.report import wording
from optimizer.report.study.analysis_figures import MOST_BARS
from optimizer.report.study.tables import PRICE, from_columns, result_columns
from optimizer.report.wording import Table, design, shown, span
from optimizer.text import Text

_MOST_DESIGNS = 5
_SETTING = Text("Setting", "Variable")
_NO_BREAK_EVEN = {
    "always_clears": Text("always pays", "siempre es rentable"),
    "never_clears": Text("never pays", "nunca es rentable"),
}
_OPTIMA = {"grid": Text("Grid", "Malla"), "refined": Text("Refined", "Afinado")}
_SAMPLES = {"search": Text("of the search", "de la búsqueda"), "fresh": Text("fresh", "nuevas")}


def bridge(steps: pd.DataFrame) -> Table:
    columns = {
        Text("Step", "Paso"): _labels(steps),
        Text("Best design", "Mejor diseño"): _designs(steps),
        wording.MEAN_IRR: [shown(value, ".2%") for value in steps["irr_mean"]],
        Text("Change, points", "Cambio, puntos"): [
            shown(100 * change, "+.2f") for change in steps["irr_change"]
        ],
        wording.MEAN_NPV: [shown(value, "usd") for value in steps["npv_mean_usd"]],
    }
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
    return Table([*header, Text("Change", "Cambio")], rows)


def tornado(swings: pd.DataFrame) -> Table:
    swings = swings.head(MOST_BARS)
    rows = list(swings.itertuples())
    columns = {
        _SETTING: _labels(swings),
        Text("Range tried", "Rango probado"): [span(row.low, row.high, row.spec) for row in rows],
    }
    if swings["irr_base"].notna().any():
        columns[wording.MEAN_IRR] = [span(row.irr_low, row.irr_high, ".1%") for row in rows]
    swing = Text("Swing of the NPV", "Variación del VAN")
    return from_columns(columns | {swing: [shown(row.swing_usd, "usd") for row in rows]})


def optimum(measured: pd.DataFrame) -> Table:
    rows = list(measured.itertuples())
    named = Text("{kind}: {design}", "{kind}: {design}")
    lives = Text("{n:,} {kind}", "{n:,} {kind}")
    results = result_columns(measured)
    results.pop(wording.LIKELY_RANGE, None)
    if wording.MEAN_IRR in results:  # The two designs often differ by less than a tenth of a point.
        results[wording.MEAN_IRR] = [shown(row.irr_mean, ".2%") for row in rows]
    columns = {
        wording.DESIGN_TITLE: [
            named.format(kind=_OPTIMA[r.design], design=design(r)) for r in rows
        ],
        Text("Lives", "Vidas"): [lives.format(n=r.lives, kind=_SAMPLES[r.sample]) for r in rows],
        **results,
        PRICE: [shown(row.capex_usd, "usd") for row in rows],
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
