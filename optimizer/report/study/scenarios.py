"""The best design of each scenario, side by side."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from optimizer.analysis.inputs import range_of
from optimizer.report import wording
from optimizer.report.settings import label_of, setting_value
from optimizer.report.study import charts
from optimizer.report.study.charts import Measure
from optimizer.report.study.tables import from_columns, result_columns
from optimizer.report.style import BLUE, ORANGE, styled
from optimizer.report.subject import CORRECTED, WITH_SLIPS
from optimizer.report.wording import Table, design, shown
from optimizer.store.run import Run
from optimizer.text import Language, Text

MOST_ROWS = 60
SCENARIO = Text("Scenario", "Escenario")


def table(run: Run) -> Table:
    firsts = _first_rows(run).head(MOST_ROWS)
    none = Text("none feasible", "ninguno factible")
    columns: dict[Text | str, list[Text] | list[str]] = {"#": [str(i) for i in firsts.index]}
    for key in run.config.sweep:
        columns[label_of(key)] = [setting_value(key, value) for value in firsts[key]]
    best = Text("Best design", "Mejor diseño")
    columns[best] = [design(row) if row.feasible else none for row in firsts.itertuples()]
    left = len(columns)
    for title, cells in result_columns(firsts).items():
        columns[title] = cells
    if len(run.corrected):
        measure = Measure.of(run.corrected)
        values = _corrected(run)[measure.mean].reindex(firsts.index)
        title = (
            Text("Corrected IRR", "TIR corregida")
            if measure.is_irr
            else Text("Corrected NPV", "VAN corregido")
        )
        columns[title] = [shown(value, ".1%" if measure.is_irr else "usd") for value in values]
    return from_columns(columns, left)


@styled()
def figure(run: Run, lang: Language) -> Figure:
    """Against the swept setting if that is one number, and otherwise by the scenario's number."""
    best, keys = run.best.set_index("scenario_id"), list(run.config.sweep)
    measure = Measure.of(best)
    picture, axes = charts.chart()
    if len(keys) == 1 and best[keys[0]].dtype.kind in "if" and best[keys[0]].notna().all():
        x = best[keys[0]]
        axes.set_xlabel(label_of(keys[0])[lang])
        (charts.percent_ticks if range_of(keys[0]).percent else charts.plain_ticks)(
            axes.xaxis, lang
        )
    else:
        x = best.index.to_series()
        axes.set_xlabel(SCENARIO[lang])
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    series = [(best, wording.LIKELY_RANGE, BLUE)]
    if len(run.corrected):
        series = [(best, WITH_SLIPS, ORANGE), (_corrected(run), CORRECTED, BLUE)]
    size = float(np.clip(200 / len(best), 2, 7))
    for results, label, colour in series:
        at, many = x[results.index], len(results) > 500
        low, high = (results[bound] for bound in measure.bounds)
        axes.vlines(at, low, high, color=colour, alpha=0.4, linewidth=0.6 * size, rasterized=many)
        named = label[lang] if len(series) > 1 else None
        axes.plot(
            at, results[measure.mean], "o", color=colour, ms=size, label=named, rasterized=many
        )
    if "finance.hurdle_rate" not in {*keys, *run.config.uncertain}:
        measure.draw_hurdle(axes, run.config.finance.hurdle_rate, lang, across=True)
    axes.set_ylabel(measure.title(lang))
    measure.label_ticks(axes.yaxis, lang)
    if axes.get_legend_handles_labels()[0]:
        charts.legend_above(picture)
    return picture


def _first_rows(run: Run) -> pd.DataFrame:
    """Each scenario's best design or, with none feasible, any one."""
    ranked = run.designs.sort_values(["scenario_id", "rank"])
    return ranked.drop_duplicates("scenario_id").set_index("scenario_id")


def _corrected(run: Run) -> pd.DataFrame:
    return run.corrected.drop_duplicates("scenario_id", keep="last").set_index("scenario_id")
