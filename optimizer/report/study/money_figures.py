"""Figures of the best design's money: its spread of returns, its years, and where it goes."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from optimizer.arrays import Floats
from optimizer.report.study import charts
from optimizer.report.study.charts import THOUSANDS, Measure
from optimizer.report.style import BLUE, GREEN, GREY, INK, ORANGE, RED, new_figure, styled
from optimizer.report.subject import Reading
from optimizer.report.wording import LIKELY_RANGE, LINES, YEAR
from optimizer.text import Language, Text, number

#: The share of lives at each end that is gathered into the outermost bar.
_TAIL = 0.002
_OPERATING = ("wages_usd", "fuel_usd", "insurance_usd", "drydock_usd")
_SMALL = ("provisions_usd", "lubricants_usd", "permit_usd")


@styled()
def distribution(readings: Sequence[Reading], hurdle: float, lang: Language) -> Figure:
    """A histogram for each reading of many lives, and a mark for each reading of one."""
    measure = Measure.of(pd.DataFrame([reading.results for reading in readings]))
    column = "irr" if measure.is_irr else "npv_usd"
    samples = [None if r.one_life or r.lives is None else r.lives[column] for r in readings]
    pooled = pd.concat(samples).dropna()
    low, high = np.quantile(pooled, [_TAIL, 1 - _TAIL])
    bars = int(np.clip(len(pooled) ** 0.5, 5, 70))
    edges = np.histogram_bin_edges([], bars, (low, high))
    figure, axes = charts.chart(3.1)
    colours = [*(ORANGE, GREEN)[: len(readings) - 1], BLUE]
    for reading, sample, colour in zip(readings, samples, colours, strict=True):
        label = reading.label[lang] if len(readings) > 1 else None
        if sample is None:
            axes.axvline(reading.results[measure.mean], color=colour, linewidth=2.5, label=label)
        else:
            counts, _ = np.histogram(sample.clip(edges[0], edges[-1]), edges)
            axes.stairs(
                counts / len(sample), edges, fill=True, color=colour, alpha=0.85, label=label
            )
    measure.draw_hurdle(axes, hurdle, lang, across=False)
    irr = Text("Yearly return on the owner's money (IRR)", "Rentabilidad anual del aporte (TIR)")
    npv = Text("NPV ({unit})", "VAN ({unit})").format(unit=THOUSANDS)
    axes.set_xlabel((irr if measure.is_irr else npv)[lang])
    axes.set_ylabel(Text("Share of lives", "Proporción de vidas")[lang])
    axes.grid(False, axis="x")
    measure.label_ticks(axes.xaxis, lang)
    charts.percent_ticks(axes.yaxis, lang)
    charts.legend_above(figure, 2)
    return figure


@styled()
def fan(flows_usd: Floats, lang: Language) -> Figure:
    """The owner's cash, by year and in total, from flows shaped (years from 0, lives)."""
    figure = new_figure(charts.WIDTH_IN, 5.0)
    yearly, total = figure.subplots(2, sharex=True)
    titles = (
        Text("In each year ({unit})", "En cada año ({unit})"),
        Text("Running total, not discounted ({unit})", "Acumulado, sin descontar ({unit})"),
    )
    for axes, flows, title in zip(
        (yearly, total), (flows_usd, flows_usd.cumsum(0)), titles, strict=True
    ):
        _bands(axes, flows, lang)
        axes.axhline(0, color=INK, linewidth=0.8)
        axes.set_title(title.format(unit=THOUSANDS)[lang])
        charts.thousands_ticks(axes.yaxis, lang)
    total.set(xlabel=YEAR[lang], xlim=(0, len(flows_usd) - 1))
    total.xaxis.set_major_locator(MaxNLocator(16, integer=True, steps=[1, 2, 5, 10]))
    if flows_usd.shape[1] > 1:
        figure.legend(*yearly.get_legend_handles_labels(), loc="outside upper left", ncols=3)
    return figure


def deepest_outlay_usd(flows_usd: Floats) -> float:
    """The most that the owner is ever out of pocket, in the median life."""
    return float(-np.median(flows_usd.cumsum(axis=0).min(axis=0)))


def _bands(axes: Axes, flows_usd: Floats, lang: Language) -> None:
    years = np.arange(len(flows_usd))
    p05, p25, p50, p75, p95 = np.quantile(flows_usd, [0.05, 0.25, 0.5, 0.75, 0.95], axis=1)
    half = Text("Half the lives", "La mitad de las vidas")
    axes.plot(years, p50, color=BLUE, linewidth=1.8, label=Text("Median", "Mediana")[lang])
    axes.fill_between(years, p25, p75, color=BLUE, alpha=0.3, linewidth=0, label=half[lang])
    axes.fill_between(
        years, p05, p95, color=BLUE, alpha=0.15, linewidth=0, label=LIKELY_RANGE[lang]
    )


def _outgoings_usd(mean_flows: pd.DataFrame, interest_paid: bool) -> dict[Text, float]:
    """What is paid out of the sales in the average year."""
    year = mean_flows.iloc[1:].mean()
    financial = ("interest_usd",) * interest_paid + ("principal_usd", "tax_usd")
    return {
        **{LINES[line]: year[line] for line in _OPERATING},
        Text("Food, oil and permit", "Víveres, aceite y permiso"): year[list(_SMALL)].sum(),
        **{LINES[line]: year[line] for line in financial},
    }


@styled()
def waterfall(mean_flows: pd.DataFrame, interest_paid: bool, lang: Language) -> Figure:
    """From the average year's sales down to what the owner keeps."""
    sales_usd = mean_flows["revenue_usd"].iloc[1:].mean()
    paid = _outgoings_usd(mean_flows, interest_paid)
    left_usd = sales_usd - np.cumsum(list(paid.values()))
    kept = Text("Left to the owner", "Queda para el armador")
    labels = [LINES["revenue_usd"], *paid, kept]
    amounts = np.array([sales_usd, *paid.values(), left_usd[-1]])
    starts = np.array([0, *left_usd, 0])
    figure, axes = charts.rows_chart([label[lang] for label in labels])
    colours = [BLUE, *[GREY] * len(paid), GREEN if left_usd[-1] >= 0 else RED]
    axes.barh(range(len(labels)), amounts, left=starts, height=0.62, color=colours)
    for row, (start, amount) in enumerate(zip(starts, amounts, strict=True)):
        charts.write_beside(axes, max(start, start + amount), row, number(amount, "usd", lang))
    low, high = min(left_usd[-1], 0), sales_usd
    axes.set_xlim(low, high + 0.28 * (high - low))
    axes.axvline(0, color=INK, linewidth=0.8)
    axes.set_xlabel(Text("A year ({unit})", "Por año ({unit})").format(unit=THOUSANDS)[lang])
    charts.thousands_ticks(axes.xaxis, lang)
    return figure
