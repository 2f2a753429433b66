"""The design's five ratios against the ranges of real fleets."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from optimizer.economics.reality import MEASURES, Comparison, comparisons
from optimizer.report.study import charts
from optimizer.report.style import BLUE, GREY, INK, PALE, RED, styled
from optimizer.report.subject import Subject
from optimizer.report.wording import NOTHING, Table, shown, span
from optimizer.text import Language, Text, joined

#: Each range is drawn from 0 to 1, and a value far outside it no further off than this.
_REACH = (-0.28, 1.28)
_THIS = Text("This vessel", "Este buque")
_REAL = Text("Real fleets", "Flotas reales")
_MEDIAN = Text("Their median", "Su mediana")
_INSIDE = Text("✓ inside", "✓ dentro")
_OUTSIDE = {False: Text("✗ below", "✗ por debajo"), True: Text("✗ above", "✗ por encima")}


def checks(subject: Subject) -> list[Comparison]:
    """With no feasible design, the ranges alone."""
    if subject.feasible:
        return subject.outlook.reality
    return list(comparisons(dict.fromkeys(MEASURES, math.nan), subject.settings.market.price_year))


def table(found: Sequence[Comparison]) -> Table:
    columns = {
        "": [each.measure.label for each in found],
        _THIS: [shown(each.value, each.measure.spec) for each in found],
        Text("Finding", "Resultado"): [_finding(each) for each in found],
        _REAL: [span(each.low, each.high, each.measure.spec) for each in found],
        _MEDIAN: [shown(each.median, each.measure.spec) for each in found],
    }
    return Table.of(columns)


def sources(found: Sequence[Comparison]) -> list[Text]:
    """Each source once, after the ratios that it serves."""
    served = defaultdict(list)
    for each in found:
        served[each.measure.source].append(each.measure.label)
    return [joined(labels, "; ") + ": " + source + "." for source, labels in served.items()]


def _finding(each: Comparison) -> Text:
    if math.isnan(each.value):
        return NOTHING
    return _OUTSIDE[bool(each.value > each.high)] if each.outside else _INSIDE


@styled()
def figure(found: Sequence[Comparison], lang: Language) -> Figure:
    picture, axes = charts.chart(0.5 + 0.78 * len(found))
    axes.set(xlim=(_REACH[0] - 0.16, _REACH[1] + 0.16), ylim=(len(found) - 0.6, -0.62))
    axes.set_axis_off()
    for row, each in enumerate(found):
        spec, width = each.measure.spec, each.high - each.low
        axes.text(_REACH[0] - 0.16, row - 0.42, each.measure.label[lang], weight="bold", size=10)
        axes.hlines(row, *_REACH, color=PALE, linewidth=1)
        band = axes.barh(row, 1, 0.2, color="#BCD9EA", zorder=2)
        (tick,) = axes.plot((each.median - each.low) / width, row, "|", color=INK, ms=13)
        for value in (each.low, each.median, each.high):
            at, said = (value - each.low) / width, shown(value, spec)[lang]
            axes.text(at, row + 0.16, said, ha="center", va="top", size=9, color=GREY)
        if math.isfinite(each.value):
            at = float(np.clip((each.value - each.low) / width, *_REACH))
            mark, colour = ("X", RED) if each.outside else ("o", BLUE)
            axes.plot(at, row, mark, color=colour, ms=11, mec="white", zorder=3)
            said = (shown(each.value, spec) + (" " + _finding(each) if each.outside else ""))[lang]
            side = "left" if at < 0 else "right" if at > 1 else "center"
            axes.text(at, row - 0.15, said, ha=side, size=charts.SMALL_PT, color=colour)
    (dot,) = axes.plot([], [], "o", color=BLUE)
    names = [name[lang] for name in (_THIS, _REAL, _MEDIAN)]
    picture.legend(
        [dot, band[0], tick], names, loc="outside upper left", ncols=3, columnspacing=1.2
    )
    return picture
