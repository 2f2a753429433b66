"""Figures of the tables that `seiner analyze` stores."""

from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from optimizer.report.study import charts
from optimizer.report.study.charts import NPV, THOUSANDS, Measure
from optimizer.report.style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY, styled
from optimizer.report.wording import ALONE, IN_ALL, VARIANCE_SHARE, design
from optimizer.text import Language, Text

MOST_BARS = 12

#: By the `kind` of a step of the bridge.
_STEPS = {
    "level": (Text("Result", "Resultado"), BLUE),
    "lives": (Text("Chance in one simulation", "Azar de una simulación"), GREY),
    "own": (Text("Your settings", "Sus parámetros"), PURPLE),
    "slip": (Text("Coloma's error", "Error de Coloma"), RED),
    "assumption": (Text("Our assumption", "Supuesto nuestro"), SKY),
    "today": (Text("From 2007 to today", "De 2007 a hoy"), GREEN),
}


def _labels(table: pd.DataFrame, lang: Language) -> list[str]:
    return table[f"label_{lang}"].tolist()


@styled()
def bridge(steps: pd.DataFrame, hurdle: float, lang: Language) -> Figure:
    """A waterfall from the first result to the last, with the result after each step."""
    measure = NPV if steps["kind"].eq("today").any() else Measure.of(steps)
    after = steps[measure.column].to_numpy()
    ends, starts = np.r_[after, after[-1]], np.r_[0, after[:-1], 0]
    kinds = np.array(["level", *steps["kind"].iloc[1:], "level"])
    last = Text("Final result", "Resultado final")[lang]
    figure, axes = charts.rows_chart([*_labels(steps, lang), last])
    for kind, (name, colour) in _STEPS.items():
        if len(rows := np.flatnonzero(kinds == kind)):
            label = None if kind == "level" else name[lang]
            widths = ends[rows] - starts[rows]
            axes.barh(rows, widths, 0.6, starts[rows], color=colour, ec=colour, lw=0.8, label=label)
    for row, (start, end) in enumerate(zip(starts, ends, strict=True)):
        charts.write_beside(axes, end, row, measure.short(end, lang), left=end < start)
    measure.draw_hurdle(axes, hurdle, lang, across=False)
    axes.margins(x=0.22)
    axes.set_xlabel(measure.title(lang))
    measure.label_ticks(axes.xaxis, lang)
    charts.legend_above(figure, 2)
    return figure


@styled()
def tornado(swings: pd.DataFrame, lang: Language) -> Figure:
    swings = swings.head(MOST_BARS)
    figure, axes = charts.rows_chart(_labels(swings, lang))
    base_usd = swings["npv_base_usd"].iloc[0]
    for column, name, colour in (
        ("npv_low_usd", Text("At its low value", "En su valor bajo"), ORANGE),
        ("npv_high_usd", Text("At its high value", "En su valor alto"), BLUE),
    ):
        widths = swings[column] - base_usd
        axes.barh(range(len(swings)), widths, 0.62, base_usd, color=colour, label=name[lang])
    axes.axvline(base_usd, color=INK, linewidth=0.8)
    zero = Text("Break-even", "Equilibrio")[lang]
    axes.axvline(0, color=INK, linestyle="--", linewidth=1, label=zero)
    axes.set_xlabel(NPV.title(lang))
    charts.thousands_ticks(axes.xaxis, lang)
    charts.legend_above(figure)
    return figure


@styled()
def sobol(indices: pd.DataFrame, lang: Language) -> Figure:
    indices = indices.head(MOST_BARS)
    figure, axes = charts.rows_chart(_labels(indices, lang))
    for order, name, colour, shift in (
        ("total_order", IN_ALL, BLUE, -0.18),
        ("first_order", ALONE, SKY, 0.18),
    ):
        rows = np.arange(len(indices)) + shift
        axes.barh(rows, indices[order], 0.34, color=colour, label=name[lang])
        axes.hlines(rows, indices[f"{order}_low"], indices[f"{order}_high"], color=INK, lw=1)
    axes.set_xlabel(VARIANCE_SHARE[lang])
    charts.percent_ticks(axes.xaxis, lang)
    charts.legend_above(figure)
    return figure


@styled()
def front(designs: pd.DataFrame, lang: Language) -> Figure:
    """One scenario's designs by mean NPV and by the mean of their worst 5% of simulations."""
    figure, axes = charts.chart(3.6)
    x, y = "npv_worst5_usd", "npv_mean_usd"
    beaten, kept = designs[~designs["on_front"]], designs[designs["on_front"]].sort_values(x)
    others = Text("Beaten on both", "Superado en ambos")[lang]
    axes.plot(beaten[x], beaten[y], ".", color=GREY, label=others, rasterized=len(beaten) > 500)
    unbeaten = Text("Not beaten on both", "No superado en ambos")[lang]
    axes.plot(kept[x], kept[y], "o-", color=BLUE, label=unbeaten)
    richest, safest = kept.iloc[0], kept.iloc[-1]
    # Nothing lies above the richest or to the right of the safest, so those places are free.
    name = partial(axes.annotate, textcoords="offset points", size=charts.SMALL_PT)
    name(design(richest)[lang], (richest[x], richest[y]), (4, 7), ha="right")
    if len(kept) > 1:
        name(design(safest)[lang], (safest[x], safest[y]), (7, 0), va="center")
    worst = Text("Mean NPV of the worst 5%", "VAN medio del peor 5%")
    axes.set(xlabel=f"{worst[lang]} ({THOUSANDS[lang]})", ylabel=NPV.title(lang))
    axes.margins(0.12)
    charts.thousands_ticks(axes.xaxis, lang)
    charts.thousands_ticks(axes.yaxis, lang)
    charts.legend_above(figure)
    return figure
