"""Figures of the best design's money: its range of results, its years, and where it goes."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from optimizer.arrays import Floats
from optimizer.config.schema.study import Config
from optimizer.economics.lines import cost_lines
from optimizer.report.best_rows import long_tails
from optimizer.report.study import charts
from optimizer.report.study.charts import NPV, THOUSANDS, Measure
from optimizer.report.style import BLUE, GREEN, GREY, INK, ORANGE, RED, new_figure, styled
from optimizer.report.subject import Reading
from optimizer.report.wording import LINES, SIMULATIONS, Table, shown
from optimizer.text import Language, Text, number

_EACH_IRR = Text(
    "Yearly return on the owner's money (IRR)", "Rentabilidad anual de sus fondos (TIR)"
)


@styled()
def distribution(readings: Sequence[Reading], hurdle: float, lang: Language) -> Figure:
    """The IRR of every simulation. The NPV comes first where there are long tails, or no IRR."""
    results = pd.DataFrame([reading.results for reading in readings])
    rates = Measure.ranking(results, "irr_p50")
    measures = list(dict.fromkeys([Measure.of(results), *[rates] * long_tails(results)]))
    figure = new_figure(charts.WIDTH_IN, 0.9 + 2.2 * len(measures))
    panels = figure.subplots(len(measures), squeeze=False)[:, 0]
    for axes, measure in zip(panels, measures, strict=True):
        _histogram(axes, readings, measure, lang)
        measure.draw_hurdle(axes, hurdle, lang, across=False)
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper left", ncols=2)
    return figure


def _histogram(axes: Axes, readings: Sequence[Reading], measure: Measure, lang: Language) -> None:
    """Bars for each reading of many simulations, and a line for each reading of one."""
    column = "irr" if measure.is_irr else "npv_usd"
    samples = [
        None if each.one_life or not each.outlook else getattr(each.trial.base, column)[:, 0]
        for each in readings
    ]
    drawn = [sample for sample in samples if sample is not None]
    ends = np.array([charts.body(sample) for sample in drawn])
    bars = int(np.clip(sum(map(len, drawn)) ** 0.5, 5, 70))
    edges = np.histogram_bin_edges([], bars, (ends.min(), ends.max()))
    colours = [*(ORANGE, GREEN)[: len(readings) - 1], BLUE]
    for reading, sample, colour in zip(readings, samples, colours, strict=True):
        label = reading.label[lang] if len(readings) > 1 else None
        if sample is None:
            axes.axvline(reading.results[measure.column], color=colour, linewidth=2.5, label=label)
        else:
            counts, _ = np.histogram(sample.clip(edges[0], edges[-1]), edges)
            shares = counts / len(sample)
            axes.stairs(shares, edges, fill=True, color=colour, alpha=0.85, label=label)
    axes.set_xlabel((charts.EACH_NPV if measure == NPV else _EACH_IRR)[lang])
    axes.set_ylabel(SIMULATIONS[lang])
    axes.grid(False, axis="x")
    measure.label_ticks(axes.xaxis, lang)
    charts.percent_ticks(axes.yaxis, lang)


@styled()
def fan(flows_usd: Floats, lang: Language) -> Figure:
    """The owner's cash, by year and in total, from flows shaped (years from 0, simulations)."""
    figure = new_figure(charts.WIDTH_IN, 5.0)
    yearly, total = figure.subplots(2, sharex=True)
    titles = (
        Text("In each year ({unit})", "En cada año ({unit})"),
        Text("Running total, not discounted ({unit})", "Acumulado, sin descontar ({unit})"),
    )
    for axes, flows, title in zip(
        (yearly, total), (flows_usd, flows_usd.cumsum(0)), titles, strict=True
    ):
        charts.bands(axes, np.arange(len(flows)), flows, lang)
        axes.axhline(0, color=INK, linewidth=0.8)
        axes.set_title(title.format(unit=THOUSANDS)[lang])
        charts.thousands_ticks(axes.yaxis, lang)
    total.set_xlim(0, len(flows_usd) - 1)
    charts.year_ticks(total, lang)
    if flows_usd.shape[1] > 1:
        shown_once = yearly.get_legend_handles_labels()
        figure.legend(
            *shown_once, loc="outside upper left", ncols=3, columnspacing=1, handlelength=1
        )
    return figure


def deepest_outlay_usd(flows_usd: Floats) -> float:
    """The most that the owner is ever out of pocket, in the median simulation."""
    return float(-np.median(flows_usd.cumsum(axis=0).min(axis=0)))


def _costs_usd(mean_flows: pd.DataFrame, config: Config) -> list[tuple[Text, float]]:
    """Every cost line in the average year. A run made before a line was declared paid none."""
    year = mean_flows.iloc[1:].mean()
    return [(line.label, year.get(line.column, 0.0)) for line in cost_lines(config)]


def costs_table(mean_flows: pd.DataFrame, config: Config) -> Table:
    year = mean_flows.iloc[1:].mean()
    landed_t, sales_usd = (year[column] or np.nan for column in ("landed_t", "revenue_usd"))
    header = (
        Text("Cost", "Costo"),
        Text("A year", "Por año"),
        Text("A tonne", "Por tonelada"),
        Text("Share of sales", "Parte de las ventas"),
    )
    rows = [
        (label, shown(usd, "usd"), shown(usd / landed_t, "usd.2"), shown(usd / sales_usd, ".1%"))
        for label, usd in (*_costs_usd(mean_flows, config), (LINES["opex_usd"], year["opex_usd"]))
    ]
    return Table(header, rows)


@styled()
def waterfall(mean_flows: pd.DataFrame, config: Config, lang: Language) -> Figure:
    """From the average year's sales down to what the owner keeps."""
    year = mean_flows.iloc[1:].mean()
    financial = ("interest_usd",) * config.conventions.interest_paid + ("principal_usd", "tax_usd")
    paid = [*_costs_usd(mean_flows, config), *((LINES[line], year[line]) for line in financial)]
    names, paid_usd = zip(*paid, strict=True)
    sales_usd = year["revenue_usd"]
    left_usd = sales_usd - np.cumsum(paid_usd)
    labels = [LINES["revenue_usd"], *names, Text("Left to the owner", "Queda para el armador")]
    amounts = np.array([sales_usd, *paid_usd, left_usd[-1]])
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
