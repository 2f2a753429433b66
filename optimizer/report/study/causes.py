"""What the result turns on: the price of fish, and what each simulation drew."""

import textwrap

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from optimizer.analysis.analyze.discovery import cause_named, causes
from optimizer.analysis.outlook.price_curve import price_curve
from optimizer.analysis.trial import Trial
from optimizer.report.study import charts
from optimizer.report.study.charts import NPV, SMALL_PT
from optimizer.report.style import BLUE, GREY, INK, ORANGE, PALE, new_figure, styled
from optimizer.report.subject import Reading
from optimizer.report.wording import PLANTS
from optimizer.text import Language, Text

_PRICES = 5
_MOST_CAUSES = 4
_MOST_DOTS = 1_500
#: The line joins the medians of this many groups of simulations, each of at least so many.
_GROUPS, _LEAST_IN_A_GROUP = 10, 10


@styled()
def price_figure(reading: Reading, lang: Language) -> Figure:
    """The mean NPV against the price of fish, from below the study's prices to above."""
    found, ends = reading.break_even, reading.fish_range
    assert found is not None
    marked = np.array([found.base, found.value, *(ends or ())])
    low, high = 0.85 * np.nanmin(marked), 1.15 * np.nanmax(marked) or 1.0
    prices = np.union1d(np.linspace(low, high, _PRICES), marked[1:2][np.isfinite(marked[1:2])])
    curves = price_curve(reading.trial, prices)
    figure, axes = charts.chart(3.5)
    for (plant, npv_usd), style, colour in zip(
        curves.items(), ("-", "--"), (BLUE, ORANGE), strict=True
    ):
        axes.plot(prices, npv_usd, style, color=colour, linewidth=2, label=PLANTS[plant][lang])
    axes.axhline(0, color=INK, linewidth=0.8)
    if ends:
        span = Text("Your study's range", "Rango de su estudio")
        axes.axvspan(*ends, color=PALE, alpha=0.7, linewidth=0, zorder=0, label=span[lang])
    given = Text("Its mean, {x:usd}", "Su media, {x:usd}")
    if not ends:
        given = Text("Your study, {x:usd}", "Su estudio, {x:usd}")
    axes.axvline(found.base, color=INK, ls=":", lw=1.2, label=given.format(x=found.base)[lang])
    if found.status == "found":
        even = Text("Break-even, {x:usd}", "Equilibrio, {x:usd}").format(x=found.value)
        axes.plot(found.value, 0, "o", color=INK, mec="white", ms=9, label=even[lang])
    axes.set_xlabel(Text("Fish price ($ a tonne)", "Precio del pescado ($ por tonelada)")[lang])
    axes.set(ylabel=NPV.title(lang), xlim=(low, high))
    charts.plain_ticks(axes.xaxis, lang)
    NPV.label_ticks(axes.yaxis, lang)
    charts.legend_above(figure, 2)
    return figure


def has_causes(trial: Trial) -> bool:
    """Whether the study draws anything that lasts through a simulation, and enough of them."""
    drawn = trial.config.uncertain or trial.config.fishery.stock.wanders
    return bool(drawn) and len(trial.lives) >= 2 * _LEAST_IN_A_GROUP


@styled()
def causes_figure(trial: Trial, lang: Language) -> Figure:
    """Each simulation's NPV against the causes that go most closely with it, by rank."""
    npv_usd, drawn = pd.Series(trial.base.npv_usd[:, 0]), pd.DataFrame(causes(trial))
    drawn = drawn.loc[:, drawn.nunique() > 1]
    closeness = (drawn.rank() - drawn.rank().mean()).mul(npv_usd.rank(), axis=0).sum().abs()
    keys = closeness.nlargest(_MOST_CAUSES).index
    rows = (len(keys) + 1) // 2
    figure = new_figure(charts.WIDTH_IN, 0.4 + 2.3 * rows)
    panels = figure.subplots(rows, min(len(keys), 2), sharey=True, squeeze=False)
    groups = min(_GROUPS, len(npv_usd) // _LEAST_IN_A_GROUP)
    for axes, key in zip(panels.flat, keys, strict=False):
        values, (label, spec) = drawn[key], cause_named(key)
        dots = values[:_MOST_DOTS], npv_usd[:_MOST_DOTS]
        axes.plot(*dots, ".", color=GREY, ms=4, alpha=0.5, mew=0, rasterized=True)
        group = pd.qcut(values.rank(method="first"), groups, labels=False)
        middles = values.groupby(group).median(), npv_usd.groupby(group).median()
        axes.plot(*middles, "o-", color=BLUE, ms=3, linewidth=2)
        axes.axhline(0, color=INK, linestyle="--", linewidth=1)
        axes.set_xlabel(textwrap.fill(label[lang], 32, max_lines=3, placeholder="…"), size=SMALL_PT)
        axes.set(xlim=charts.padded(charts.body(values)), ylim=charts.padded(charts.body(npv_usd)))
        (charts.percent_ticks if "%" in spec else charts.plain_ticks)(axes.xaxis, lang)
    for axes in panels.flat[len(keys) :]:
        axes.remove()
    for axes in panels[:, 0]:
        axes.set_ylabel(charts.EACH_NPV[lang], size=SMALL_PT)
    NPV.label_ticks(panels[0, 0].yaxis, lang)
    return figure
