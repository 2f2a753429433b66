"""Figures of the world that the design must fit: the seiners already built, and the grounds."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from optimizer.report.study import charts
from optimizer.report.style import BLUE, GREY, RED, new_figure, styled
from optimizer.tables.fishery import Zones
from optimizer.text import Language, Text
from optimizer.vessel.built import built_vessels

_DIMENSIONS = {
    "length_m": Text("Length (m)", "Eslora (m)"),
    "beam_m": Text("Beam (m)", "Manga (m)"),
    "depth_m": Text("Depth (m)", "Puntal (m)"),
}
_LARGEST_MARK_PT2 = 170


def built_seiners() -> pd.DataFrame:
    return built_vessels("purse_seiner")


@styled()
def among_built(design: pd.Series, lang: Language) -> Figure:
    """The design's main dimensions against its hold, among Ecuador's built seiners."""
    built = built_seiners()
    figure = new_figure(charts.WIDTH_IN, 2.8)
    panels = figure.subplots(1, len(_DIMENSIONS))
    for axes, (column, title) in zip(panels, _DIMENSIONS.items(), strict=True):
        axes.plot(built["capacity"], built[column], "o", color=GREY, alpha=0.55, ms=3.5, mew=0)
        axes.plot(
            design.hold_volume_m3, design[column], "*", color=RED, ms=14, mec="white", mew=0.6
        )
        axes.set_title(title[lang])
        axes.margins(0.1)
        axes.set_xlim(left=0)
        charts.plain_ticks(axes.xaxis, lang)
        charts.plain_ticks(axes.yaxis, lang)
        axes.xaxis.set_major_locator(MaxNLocator(3, steps=[1, 2, 5, 10]))
    panels[1].set_xlabel(Text("Hold volume (m³)", "Volumen de bodega (m³)")[lang])
    labels = Text("Built in Ecuador", "Construidos en Ecuador"), Text("This design", "Este diseño")
    figure.legend(panels[0].lines, [t[lang] for t in labels], loc="outside upper left", ncols=2)
    return figure


@styled()
def grounds(zones: Zones, lang: Language) -> Figure:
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
    axes.set_xlabel(Text("Miles east of port", "Millas al este del puerto")[lang])
    axes.set_ylabel(Text("Miles north of port", "Millas al norte del puerto")[lang])
    charts.plain_ticks(axes.xaxis, lang)
    charts.plain_ticks(axes.yaxis, lang)
