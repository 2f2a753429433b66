"""The best design of each scenario, side by side."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from optimizer.analysis.inputs import range_of
from optimizer.config.labels import label_of
from optimizer.report import wording
from optimizer.report.best_rows import corrected_rows, first_rows, long_tails
from optimizer.report.settings import swept
from optimizer.report.study import charts
from optimizer.report.study.charts import Measure
from optimizer.report.study.tables import result_columns
from optimizer.report.style import BLUE, ORANGE, styled
from optimizer.report.subject import CORRECTED, WITH_ERRORS
from optimizer.report.wording import Table, design, shown
from optimizer.search.notices import DESIGN
from optimizer.store.results import Results
from optimizer.text import Language, Text

MOST_ROWS = 60


def favourite(run: Results) -> Text:
    """The design that is best most often."""
    wins = run.best["design_id"].value_counts()
    winner = run.best[run.best["design_id"] == wins.index[0]].iloc[0]
    count = run.designs["scenario_id"].nunique()
    if wins.iloc[0] == count:
        text = Text(
            "The same design is best in every scenario: {design}.",
            "El mismo diseño es el mejor en todos los escenarios: {design}.",
        )
    else:
        text = Text(
            "No design is best in every scenario. None wins more often than {design}, with "
            "{wins:,} of the {count:,}.",
            "Ningún diseño es el mejor en todos los escenarios. Ninguno gana más veces que el de "
            "{design}, con {wins:,} de los {count:,}.",
        )
    return text.format(design=DESIGN.format(**winner), wins=wins.iloc[0], count=count)


def table(run: Results) -> Table:
    firsts = first_rows(run).head(MOST_ROWS)
    columns: dict[Text | str, list[Text] | list[str]] = {"#": [str(i) for i in firsts.index]}
    values = swept(run.config)[:MOST_ROWS]
    for key in run.config.sweep:
        columns[label_of(key)] = [scenario[key] for scenario in values]
    columns[wording.BEST_DESIGN] = [_winner(row) for row in firsts.itertuples()]
    left = len(columns)
    columns.update(result_columns(firsts, long_tails(firsts)).items())
    if len(run.corrected):
        measure = Measure.of(run.corrected)
        corrected = corrected_rows(run)[measure.column].reindex(firsts.index)
        title = (
            Text("Corrected IRR", "TIR corregida")
            if measure.is_irr
            else Text("Corrected NPV", "VAN corregido")
        )
        columns[title] = [shown(value, ".1%" if measure.is_irr else "usd") for value in corrected]
    return Table.of(columns, left)


@styled()
def figure(run: Results, lang: Language) -> Figure:
    """Against the swept setting if that is one number, and otherwise by the scenario's number."""
    best, keys = run.best.set_index("scenario_id"), list(run.config.sweep)
    measure = Measure.of(pd.concat([best, corrected_rows(run)]) if len(run.corrected) else best)
    picture, axes = charts.chart()
    if len(keys) == 1 and best[keys[0]].dtype.kind in "if" and best[keys[0]].notna().all():
        x = best[keys[0]]
        axes.set_xlabel(label_of(keys[0])[lang])
        (charts.percent_ticks if range_of(keys[0]).percent else charts.plain_ticks)(
            axes.xaxis, lang
        )
    else:
        x = best.index.to_series()
        axes.set_xlabel(wording.SCENARIO[lang])
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    series = [(best, wording.LIKELY_RANGE, BLUE)]
    if len(run.corrected):
        series = [(best, WITH_ERRORS, ORANGE), (corrected_rows(run), CORRECTED, BLUE)]
    size = float(np.clip(200 / len(best), 2, 7))
    for results, label, colour in series:
        at, many = x[results.index], len(results) > 500
        low, high = (results[bound] for bound in measure.bounds)
        axes.vlines(at, low, high, color=colour, alpha=0.4, linewidth=0.6 * size, rasterized=many)
        named = label[lang] if len(series) > 1 else None
        axes.plot(
            at, results[measure.column], "o", color=colour, ms=size, label=named, rasterized=many
        )
    if "finance.hurdle_rate" not in {*keys, *run.config.uncertain}:
        measure.draw_hurdle(axes, run.config.finance.hurdle_rate, lang, across=True)
    axes.set_ylabel(measure.title(lang))
    measure.label_ticks(axes.yaxis, lang)
    if axes.get_legend_handles_labels()[0]:
        charts.legend_above(picture)
    return picture


def _winner(row: Any) -> Text:
    if not row.feasible:
        return wording.NONE_FEASIBLE
    return design(row) if row.stable else design(row) + "\xa0✗"
