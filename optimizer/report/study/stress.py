"""The vessel taken through given histories of the stock."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from optimizer.analysis.outlook.stress import Stress
from optimizer.report import wording
from optimizer.report.study import charts
from optimizer.report.style import BLUE, GREY, INK, RED, SKY, format_axis, new_figure, styled
from optimizer.report.wording import RESERVE, SHORTFALL, Table, shown
from optimizer.text import Language, Text, chance


def table(stresses: Sequence[Stress], has_loan: bool) -> Table:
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
    return Table.of(columns)


@styled()
def figure(stresses: Sequence[Stress], lang: Language) -> Figure:
    """A row for each history but the first, which is the steady stock that all are set against."""
    steady, *histories = stresses
    picture = new_figure(charts.WIDTH_IN, 1.0 + 1.05 * len(histories))
    rows = picture.subplots(len(histories), 2, sharex=True, sharey="col", squeeze=False)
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
    format_axis(level.yaxis, ".0%", lang)
    level.set_yticks(range(int(level.get_ylim()[1]) + 1))
    charts.thousands_ticks(cash.yaxis, lang)
    names = (
        Text("The stock, by year", "El recurso, por año"),
        Text("Cash flow, by year ({unit})", "Flujo por año ({unit})").format(unit=charts.THOUSANDS),
    )
    for axes, name in zip((level, cash), names, strict=True):
        charts.year_ticks(axes, lang, 4)
        axes.set_xlabel(name[lang], size=charts.SMALL_PT)
    picture.legend([line], [steady.name[lang]], loc="outside upper left")
    return picture
