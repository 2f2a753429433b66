"""The map of the fishing grounds."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from optimizer.report.study import charts
from optimizer.report.style import BLUE, RED, new_figure, styled
from optimizer.tables.fishery import Zones
from optimizer.text import Language, Text

_LARGEST_MARK_PT2 = 170


@styled()
def grounds_map(zones: Zones, lang: Language) -> Figure:
    """The share of sets by distance and, where the table gives positions, a map beside it."""
    placed = zones.east_mi is not None
    figure = new_figure(charts.WIDTH_IN, 4.3 if placed else 2.8)
    panels = figure.subplots(1, 1 + placed, squeeze=False, width_ratios=[3, 2][: 1 + placed])[0]
    if placed:
        _map(panels[0], zones, lang)
    edges = MaxNLocator(9, steps=[1, 2, 5, 10]).tick_values(0, max(zones.distance_mi.max(), 1))
    sets, _ = np.histogram(zones.distance_mi, edges, weights=zones.sets)
    axes = panels[-1]
    axes.barh(edges[:-1], sets / sets.sum(), 0.9 * np.diff(edges), align="edge", color=BLUE)
    axes.set_xlabel(Text("Share of sets", "Proporción de lances")[lang])
    axes.set_ylabel(Text("Miles sailed to the ground", "Millas hasta el caladero")[lang])
    axes.invert_yaxis()
    charts.percent_ticks(axes.xaxis, lang)
    charts.plain_ticks(axes.yaxis, lang)
    return figure


def _map(axes: Axes, zones: Zones, lang: Language) -> None:
    assert zones.east_mi is not None
    assert zones.north_mi is not None
    area_pt2 = _LARGEST_MARK_PT2 * zones.sets / zones.sets.max() + 3 * (zones.sets > 0)
    axes.scatter(zones.east_mi, zones.north_mi, area_pt2, color=BLUE, alpha=0.7, linewidth=0)
    axes.plot(0, 0, "s", color=RED, markersize=7)
    charts.write_beside(axes, 0, 0, " " + Text("Port", "Puerto")[lang])
    axes.margins(0.08)
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_xlabel(Text("Miles from port", "Millas desde el puerto")[lang])
    axes.xaxis.set_major_formatter(_compass(Text("W", "O")[lang], "E"))
    axes.yaxis.set_major_formatter(_compass("S", "N"))


def _compass(negative: str, positive: str) -> FuncFormatter:
    return FuncFormatter(
        lambda x, _: f"{abs(x):.0f} {negative if x < 0 else positive}" if x else "0"
    )
