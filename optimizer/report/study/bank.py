"""The loan and its cover, year by year."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from optimizer.analysis.trial import Trial
from optimizer.economics.financing import debt_cover
from optimizer.report import wording
from optimizer.report.study import charts
from optimizer.report.style import INK, RED, styled
from optimizer.report.wording import Columns, Table, shown
from optimizer.text import Language, Text, chance


def yearly_cover(trial: Trial) -> pd.DataFrame:
    """The cover of each simulation across, in each year in which a payment is always due."""
    cover = debt_cover(trial.base.margin_usd, trial.base.financing)[0][..., 0]
    return pd.DataFrame(cover, index=range(1, len(cover) + 1)).dropna()


def loan_table(trial: Trial) -> Table:
    cover = yearly_cover(trial)
    service_usd = np.mean(trial.base.terms.service_usd, axis=(1, 2))
    columns: Columns = {
        wording.YEAR: [str(year) for year in cover.index],
        Text("Principal and interest", "Capital e intereses"): [
            shown(service_usd[year - 1], "usd") for year in cover.index
        ],
        Text("Median cover", "Cobertura mediana"): [shown(x, ",.2f") for x in cover.median(axis=1)],
        Text("Chance of a cover under 1", "Probabilidad de cobertura menor que 1"): [
            chance(share) for share in cover.lt(1).mean(axis=1)
        ],
    }
    return Table.of(columns)


@styled()
def cover_figure(trial: Trial, lang: Language) -> Figure:
    cover, asked = yearly_cover(trial), trial.level("finance.min_cover")
    figure, axes = charts.chart(3.2)
    charts.bands(axes, cover.index.to_numpy(), cover.to_numpy(), lang)
    pays = Text("Just pays the loan", "Justo paga el préstamo")
    axes.axhline(1, color=INK, linewidth=1, label=pays[lang])
    if asked != 1:
        label = Text("The bank asks for {x:g}", "El banco pide {x:g}").format(x=asked)
        axes.axhline(asked, color=RED, linestyle="--", linewidth=1, label=label[lang])
    axes.set_ylabel(Text("Debt cover", "Cobertura de la deuda")[lang])
    charts.year_ticks(axes, lang)
    charts.plain_ticks(axes.yaxis, lang)
    charts.legend_above(figure, 2)
    return figure
