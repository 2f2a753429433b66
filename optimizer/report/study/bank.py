"""The loan year by year, and the vessel through the stress histories."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from optimizer.analysis.outlook.stress import Stress
from optimizer.analysis.trial import Trial
from optimizer.economics.financing import debt_cover
from optimizer.report import wording
from optimizer.report.study import charts
from optimizer.report.study.tables import from_columns
from optimizer.report.style import BLUE, GREY, INK, RED, SKY, new_figure, styled
from optimizer.report.wording import Table, shown
from optimizer.text import Language, Text, chance, number

SHORTFALL = Text("Chance that some year falls short", "Probabilidad de que algún año no alcance")
RESERVE = Text("Cash reserve needed", "Reserva de caja necesaria")


def yearly_cover(trial: Trial) -> pd.DataFrame:
    """The cover of each simulation across, in each year in which a payment is always due."""
    cover = debt_cover(trial.base.margin_usd, trial.base.financing)[..., 0]
    return pd.DataFrame(cover, index=range(1, len(cover) + 1)).dropna()


def loan_table(trial: Trial) -> Table:
    cover, financing = yearly_cover(trial), trial.base.financing
    service_usd = np.mean(financing.principal_usd + financing.interest_usd, axis=(1, 2))
    columns: dict[Text, list[Text] | list[str]] = {
        wording.YEAR: [str(year) for year in cover.index],
        Text("Principal and interest", "Capital e intereses"): [
            shown(service_usd[year - 1], "usd") for year in cover.index
        ],
        Text("Median cover", "Cobertura mediana"): [shown(x, ",.2f") for x in cover.median(axis=1)],
        Text("Chance of a cover under 1", "Probabilidad de cobertura menor que 1"): [
            chance(share) for share in cover.lt(1).mean(axis=1)
        ],
    }
    return from_columns(columns)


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
    axes.set_ylabel(Text("Cover of the loan", "Cobertura del préstamo")[lang])
    charts.year_ticks(axes, lang)
    charts.plain_ticks(axes.yaxis, lang)
    charts.legend_above(figure, 2)
    return figure


def stress_table(stresses: Sequence[Stress], has_loan: bool) -> Table:
    columns = {
        Text("History", "Historia"): [each.name for each in stresses],
        Text("Mean level", "Nivel medio"): [shown(each.levels.mean(), ".0%") for each in stresses],
        wording.MEAN_NPV: [shown(each.npv_mean_usd, "usd") for each in stresses],
    }
    if np.isfinite(stresses[0].irr_p50):
        columns[wording.MEDIAN_IRR] = [shown(each.irr_p50, ".1%") for each in stresses]
    if has_loan:
        columns[SHORTFALL] = [chance(each.p_debt_shortfall) for each in stresses]
    columns[RESERVE] = [shown(each.reserve_p95_usd, "usd") for each in stresses]
    return from_columns(columns)


@styled()
def stress_figure(stresses: Sequence[Stress], lang: Language) -> Figure:
    """A row for each history but the first, which is the steady stock that all are set against."""
    steady, *histories = stresses
    figure = new_figure(charts.WIDTH_IN, 1.0 + 1.05 * len(histories))
    rows = figure.subplots(len(histories), 2, sharex=True, sharey="col", squeeze=False)
    edges = np.arange(len(steady.levels) + 1) + 0.5
    for (level, cash), history in zip(rows, histories, strict=True):
        flows_usd = history.cash_flow_usd[1:]
        level.stairs(history.levels, edges, fill=True, color=SKY)
        cash.stairs(flows_usd.clip(min=0), edges, fill=True, color=BLUE)
        cash.stairs(flows_usd.clip(max=0), edges, fill=True, color=RED)
        cash.axhline(0, color=GREY, linewidth=0.8)
        for axes, usual in ((level, steady.levels), (cash, steady.cash_flow_usd[1:])):
            line = axes.stairs(usual, edges, baseline=None, color=INK, linestyle=":", linewidth=1.1)
            axes.tick_params(labelsize=charts.SMALL_PT - 1)
            axes.grid(False)
        # Left out of the layout, so that it may run on over the panel beside it.
        title = level.text(0, 1.07, history.name[lang], transform=level.transAxes, weight="bold")
        title.set(in_layout=False, size=charts.SMALL_PT)
        level.set_title(" ", size=charts.SMALL_PT, pad=3)
    level.set_xlim(edges[0], edges[-1])
    level.yaxis.set_major_formatter(lambda value, _: number(value, ".0%", lang))
    level.set_yticks(range(int(level.get_ylim()[1]) + 1))
    charts.thousands_ticks(cash.yaxis, lang)
    names = (
        Text("The stock, by year", "El recurso, por año"),
        Text("Cash flow, by year ({unit})", "Flujo por año ({unit})").format(unit=charts.THOUSANDS),
    )
    for axes, name in zip((level, cash), names, strict=True):
        charts.year_ticks(axes, lang, 4)
        axes.set_xlabel(name[lang], size=charts.SMALL_PT)
    figure.legend([line], [steady.name[lang]], loc="outside upper left")
    return figure
